/** Arcs are worked on counter-clockwise. End 0 is where a curve then starts, and end 1 where it stops. */
import { COUNTER_CLOCKWISE, type CurveTable, Form, VALUE_STRIDE } from '../model/curve-table.js';
import { type Scene, trimOf } from '../model/scene.js';

export type End = 0 | 1;

/** Whether a row runs clockwise, so that its (x1, y1) is end 1. */
export function isClockwise(table: CurveTable, curve: number): boolean {
  const form = table.forms[curve];
  if (form === Form.bulge) return table.values[curve * VALUE_STRIDE + 4] < 0;
  return form >= Form.ends && (form & COUNTER_CLOCKWISE) === 0;
}

/** The end of a segment that comes first by x and then by y. Doubles and their decimals have one order. */
export function lowEnd({ values }: CurveTable, curve: number): End {
  const row = curve * VALUE_STRIDE;
  return (values[row] - values[row + 2] || values[row + 1] - values[row + 3]) < 0 ? 0 : 1;
}

export function trimOfEnd(scene: Scene, curve: number, end: End): number {
  return scene.trims ? trimOf(scene, curve, end ^ Number(isClockwise(scene.table, curve))) : scene.trim;
}

export function isTrimmed(scene: Scene, curve: number): boolean {
  return trimOf(scene, curve, 0) + trimOf(scene, curve, 1) > 0;
}

export function otherEnd(end: End): End {
  return (1 - end) as End;
}
