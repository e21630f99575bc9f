/** The curves on the page, and the one change that can be made to them. Workers keep copies in step by the same moves. */

import { fillOutlines } from '../src/geometry/circular/outline.js';
import { CurveSet } from '../src/geometry/model/curve-set.js';
import { type CurveTable, isGivenByEnds, NO_NODE, VALUE_STRIDE } from '../src/geometry/model/curve-table.js';
import type { Scene } from '../src/geometry/model/scene.js';

/** Plain data, so that it can be posted to a worker. */
export interface Curves {
  readonly scene: Scene;
  /** With two inputs, the number of the first curve of the second. Otherwise -1. */
  readonly firstBlue: number;
}

export interface Model extends Curves {
  readonly name: string;
  /** For each input, the ids that differ from the curves' numbers. */
  readonly ids: readonly (string | undefined)[][];
  readonly notes: readonly string[];
  readonly yDown: boolean;
}

/** A curve's new row of numbers. */
export interface Move {
  readonly curve: number;
  readonly row: readonly number[];
}

export function idOf({ ids, firstBlue }: Model, curve: number): string {
  const isBlue = firstBlue >= 0 && curve >= firstBlue;
  const index = isBlue ? curve - firstBlue : curve;
  return ids[Number(isBlue)][index] ?? String(index);
}

/** The one or two inputs, as the library takes them. They share the scene's memory. */
export function inputsOf({ scene: { table }, firstBlue }: Curves): CurveSet[] {
  if (firstBlue < 0) return [new CurveSet(table)];
  const part = (from: number, to: number): CurveSet =>
    new CurveSet({
      count: to - from,
      forms: table.forms.subarray(from, to),
      values: table.values.subarray(from * VALUE_STRIDE, to * VALUE_STRIDE),
    });
  return [part(0, firstBlue), part(firstBlue, table.count)];
}

export function hasNodes({ nodes }: CurveTable, curve: number): boolean {
  return nodes !== undefined && (nodes[2 * curve] !== NO_NODE || nodes[2 * curve + 1] !== NO_NODE);
}

/** The move by dx, dy; none if rounding would make the curve's two ends one. */
export function moveBy({ forms, values }: CurveTable, curve: number, dx: number, dy: number): Move | undefined {
  const before = values.subarray(curve * VALUE_STRIDE, (curve + 1) * VALUE_STRIDE);
  const shifted = isGivenByEnds(forms[curve]) ? 4 : 2;
  const row = Array.from(before, (value: number, at: number): number => value + (at >= shifted ? 0 : at & 1 ? dy : dx));
  const isPoint = (ends: ArrayLike<number>): boolean => shifted === 4 && ends[0] === ends[2] && ends[1] === ends[3];
  return isPoint(row) && !isPoint(before) ? undefined : { curve, row };
}

/** A moved curve leaves its joints behind. */
export function applyMove(scene: Scene, { curve, row }: Move): void {
  scene.table.values.set(row, curve * VALUE_STRIDE);
  scene.table.nodes?.fill(NO_NODE, 2 * curve, 2 * curve + 2);
  fillOutlines(scene, curve, curve + 1);
}
