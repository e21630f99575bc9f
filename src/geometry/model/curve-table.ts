/**
 * Curves as they were given, in flat arrays. A row's numbers stand for their shortest decimals,
 * and they alone define the curve: everything else is derived from them.
 */

/** How a row's numbers are read. Unused numbers are 0. */
export enum Form {
  /** cx, cy, r. Full sweeps are stored so. */
  circle = 0,
  /** cx, cy, r, start, end: counter-clockwise, with |end - start| under a turn. Equal angles make a point. */
  degrees = 1,
  radians = 2,
  /** x1, y1, x2, y2. Equal ends make a point; every form with equal ends, and bulge 0, is stored so. */
  segment = 3,
  /** x1, y1, x2, y2, bulge */
  bulge = 4,
  /** x1, y1, x2, y2, r, with the bits LARGE and COUNTER_CLOCKWISE added to the form. */
  ends = 8,
}

export const LARGE: number = 1;
export const COUNTER_CLOCKWISE: number = 2;

/** Numbers in a row of `values`. */
export const VALUE_STRIDE: number = 5;

/** The node of an end that is no joint. */
export const NO_NODE: number = -1;

/** The most curves in one count. Totals then stay below 2^53, and per-curve sums within 32 bits. */
export const MOST_CURVES: number = 30_000_000;

/** Plain data, so that it can be posted to a worker. */
export interface CurveTable {
  readonly count: number;
  readonly forms: Uint8Array;
  readonly values: Float64Array;
  /**
   * Two a curve: the nodes at (x1, y1) and at (x2, y2). Ends with one node are a joint, and have equal coordinates.
   * Only forms given by their ends have nodes. Absent when there are no joints.
   */
  readonly nodes?: Int32Array;
  /**
   * By curve: the number of its path. The pieces of a path are consecutive rows, each of which starts where the one
   * before stops. Numbers ascend, with gaps. Absent when every curve stands alone.
   */
  readonly paths?: Int32Array;
  /** By curve: the number of its object, whose paths are consecutive. Absent when every path is an object. */
  readonly objects?: Int32Array;
}

/** Whether a form's first four numbers are its ends. */
export function isGivenByEnds(form: number): boolean {
  return form >= Form.segment;
}

/** The largest of a row's coordinates and, with a centre, its radius. */
export function sizeOfRow({ forms, values }: CurveTable, curve: number): number {
  const row = curve * VALUE_STRIDE;
  const fourth = isGivenByEnds(forms[curve]) ? Math.abs(values[row + 3]) : 0;
  return Math.max(Math.abs(values[row]), Math.abs(values[row + 1]), Math.abs(values[row + 2]), fourth);
}
