import { hashDouble } from '../../base/random.js';
import { controlsStart, degreeOf, Form, VALUE_STRIDE } from '../model/curve-table.js';
import type { Scene } from '../model/scene.js';

/** Equal for copies, forward or in reverse. Other curves on one carrier are left to the pair test. */
export function copyHash({ table }: Scene, curve: number): number {
  const controls = table.controls as Float64Array;
  const row = curve * VALUE_STRIDE;
  const start = controlsStart(table, curve);
  const hashPoint = (numbers: Float64Array, at: number): number =>
    hashDouble(hashDouble(0, numbers[at]), numbers[at + 1]);
  let hash = hashPoint(table.values, row) + hashPoint(table.values, row + 2);
  const stop = start + (table.forms[curve] > Form.rational ? 4 : 2 * degreeOf(table, curve) - 2);
  for (let at = start; at < stop; at += 2) hash += 3 * hashPoint(controls, at);
  return hash | 0;
}
