/** What the chord method knows of the curves that it takes, and which of them come near a cell. */
import { familyOf } from '../../geometry/families.js';
import type { Scene } from '../../geometry/model/scene.js';
import type { Groups } from '../../prepared/groups.js';
import type { Problem } from '../shared/problem.js';
import type { Box, Zoom } from './tree.js';
import type { Untrimmed } from './trims.js';

/** A *pass* is a vertex that lies on a curve, between its ends. The curve is cut there, so that it joins the vertex's fan. */
export interface Passes {
  /** By curve, and one more: the number of its first pass. Empty if no curve has any. */
  readonly starts: Int32Array;
  /** `Pass.stride` numbers each, in order along each curve. */
  readonly values: Float64Array;
}

export enum Pass {
  curve,
  /** The index of its span, and the parameter there, with its blur. */
  span,
  t,
  blur,
  /** Its index among the drawing's vertices. */
  vertex,
  heading,
  stride,
}

export function passCount({ starts }: Passes, curve: number): number {
  return starts.length > 0 ? starts[curve + 1] - starts[curve] : 0;
}

export interface Roster extends Pick<Groups, 'weights' | 'leaders'> {
  readonly problem: Problem;
  readonly untrimmed: Untrimmed;
  /** By curve: how many records its spans fill, or 0 if the method does not take it. */
  readonly spanCounts: Uint8Array;
  /** Four a curve: floats near its box. */
  readonly boxes: Float32Array;
  /** An error that is large against the size of most curves. */
  readonly coarse: number;
  readonly passes: Passes;
  /**
   * The rest are by *germ*. The curves' ends come first, in the scene's order, and then two for each pass: the one that
   * leads on, and the one that leads back. This is the number of its vertex, lost or not, or 0 if no taken curve joins it.
   */
  readonly vertices: Int32Array;
  /** The germs at a vertex that are exactly tangent share a *ray*. Rays ascend by vertex, and then by heading. */
  readonly rays: Int32Array;
  /** The cubics on a ray that also have their next two control points in common share a *jet*. 0 for any other germ. */
  readonly jets: Uint8Array;
  /** Rays that are within a rounding of each other share a *sheaf*, if they are known to ascend exactly. Else 0. */
  readonly sheaves: Uint8Array;
  readonly headings: Float64Array;
}

/** So few curves are still in the cache when the caller comes to them. */
const BATCH = 4096;

/** The curves that may reach a box, less copies, in batches that each last until the next. */
export function* curvesNear(roster: Roster, cell: Box, zoom?: Zoom): Generator<Int32Array> {
  const [box, boxes] = boxesOf(roster, cell, zoom);
  const walls = Float64Array.from(box);
  const curves = new Int32Array(BATCH + 1);
  for (let from = 0, { length } = roster.spanCounts; from < length; from += BATCH) {
    const size = listByBoxes(roster, box, boxes, from, Math.min(from + BATCH, length), curves);
    yield curves.subarray(0, zoom?.boxes ? size : keepReaching(roster.problem.scene, curves, size, walls));
  }
}

function keepReaching(scene: Scene, curves: Int32Array, size: number, walls: Float64Array): number {
  let kept = 0;
  for (let at = 0; at < size; at++) {
    curves[kept] = curves[at];
    kept += Number(familyOf(scene.table, curves[at]).mayReach(scene, curves[at], walls));
  }
  return kept;
}

/** All the curves that the method takes, less copies. */
export function curvesOfRoot(roster: Roster, root: Box): Int32Array {
  const curves = new Int32Array(roster.spanCounts.length + 1);
  return curves.subarray(0, listByBoxes(roster, root, roster.boxes, 0, roster.spanCounts.length, curves));
}

/** Returns how many it has listed. Rounding to floats keeps order, so none is lost. */
function listByBoxes(
  { spanCounts, weights }: Roster,
  box: Box,
  boxes: Float32Array,
  from: number,
  to: number,
  curves: Int32Array,
): number {
  const minX = Math.fround(box[0]);
  const minY = Math.fround(box[1]);
  const maxX = Math.fround(box[2]);
  const maxY = Math.fround(box[3]);
  let size = 0;
  for (let curve = from, at = 4 * from; curve < to; curve++, at += 4) {
    const meets =
      Number(boxes[at] <= maxX) &
      Number(boxes[at + 1] <= maxY) &
      Number(boxes[at + 2] >= minX) &
      Number(boxes[at + 3] >= minY);
    curves[size] = curve;
    size += meets & Number(spanCounts[curve] > 0) & Number(weights[curve] > 0);
  }
  return size;
}

/** If so, `curvesNear` has the curve for every box that holds this one. */
export function isNear(roster: Roster, curve: number, cell: Box, zoom: Zoom | undefined): boolean {
  const { scene } = roster.problem;
  const [box, boxes] = boxesOf(roster, cell, zoom);
  for (let side = 0; side < 4; side++) {
    const gap = boxes[4 * curve + (side ^ 2)] - Math.fround(box[side]);
    if (side < 2 ? gap < 0 : gap > 0) return false;
  }
  return zoom?.boxes !== undefined || familyOf(scene.table, curve).mayReach(scene, curve, Float64Array.from(box));
}

/** A zoom without boxes of its own goes by the cell on which it opens. */
function boxesOf({ boxes }: Roster, cell: Box, zoom: Zoom | undefined): [Box, Float32Array] {
  return zoom?.boxes ? [cell, zoom.boxes] : [zoom?.outer ?? cell, boxes];
}
