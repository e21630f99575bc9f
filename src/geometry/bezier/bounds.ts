/** Tight boxes round curves of the Bézier family. Below, u is 2^-53. */
import { ROUNDING } from '../../exact/double-double.js';
import { controlsStart, degreeOf, Form, VALUE_STRIDE } from '../model/curve-table.js';
import type { Scene } from '../model/scene.js';
import { ControlNet } from './control-net.js';
import { split, splitError } from './de-casteljau.js';

/** Each halving brings the control points four times nearer to the curve. */
const MOST_DEPTH = 24;

const net = new ControlNet();
/** Two halves for each depth. */
const halves = new Float64Array(net.points.length * (MOST_DEPTH + 1));

export function writeBounds(scene: Scene, curve: number, out: Float64Array, at: number): void {
  const { table } = scene;
  if (table.forms[curve] === Form.bezier && scene.trim === 0 && degreeOf(table, curve) <= 3) {
    for (let axis = 0; axis < 2; axis++) writeCubicRange(scene, curve, axis, out, at + axis);
    return;
  }
  const { points, spans, degree, isWeighted, size, error } = net.load(scene, curve);
  const margin = error + (MOST_DEPTH + 1) * degree * splitError(isWeighted) * size;
  for (let side = 0; side < 4; side++) {
    const sense = side < 2 ? -1 : 1;
    let reach = Number.NEGATIVE_INFINITY;
    for (let span = 0; span < spans; span++) {
      halves.set(points.subarray(net.startOf(span), net.startOf(span + 1)));
      reach = farthest(0, side & 1, sense, reach, 0);
    }
    out[at + side] = sense * (spans > 0 ? reach + margin : reach);
  }
}

/** The greater of `reach` and a bound on sense * coordinate, for the control points at `from`. */
function farthest(from: number, axis: number, sense: number, reach: number, depth: number): number {
  const last = from + 3 * net.degree;
  const reached = Math.max(reach, sense * halves[from + axis], sense * halves[last + axis]);
  let hull = reached;
  for (let at = from + 3; at < last; at += 3) hull = Math.max(hull, sense * halves[at + axis]);
  if (!(hull - reached > net.error) || depth === MOST_DEPTH) return hull;
  const left = net.startOf(2 * depth + 2);
  const right = net.startOf(2 * depth + 3);
  split(halves, from, net.degree, net.isWeighted, 0.5, 0.5, left, right);
  // The half with the farther end goes first, so that the other is seldom split.
  const isLeftFirst = sense * halves[from + axis] > sense * halves[last + axis];
  const known = farthest(isLeftFirst ? left : right, axis, sense, reached, depth + 1);
  return farthest(isLeftFirst ? right : left, axis, sense, known, depth + 1);
}

/** For a cubic, or a quadratic raised to one: the range of one coordinate, at `at` and two places on. */
function writeCubicRange({ table }: Scene, curve: number, axis: number, out: Float64Array, at: number): void {
  const controls = table.controls as Float64Array;
  const inner = controlsStart(table, curve) + axis;
  const start = table.values[curve * VALUE_STRIDE + axis];
  const stop = table.values[curve * VALUE_STRIDE + 2 + axis];
  const isCubic = degreeOf(table, curve) === 3;
  const second = isCubic ? controls[inner] : (start + 2 * controls[inner]) / 3;
  const third = isCubic ? controls[inner + 2] : (stop + 2 * controls[inner]) / 3;
  let low = Math.min(start, stop);
  let high = Math.max(start, stop);
  if (second < low || second > high || third < low || third > high) {
    // The curve is start + 3ct + 3bt^2 + at^3. The roots found are those of a slope whose terms are a few u off.
    const c = second - start;
    const b = third - second - c;
    const a = stop - start - 3 * (third - second);
    const larger = -(b + (b < 0 ? -1 : 1) * Math.sqrt(Math.max(b * b - a * c, 0)));
    for (let root = 0; root < 2; root++) {
      const t = root === 0 ? larger / a : c / larger;
      if (!(t > 0 && t < 1)) continue;
      const value = start + t * (3 * c + t * (3 * b + t * a));
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  // The three terms add up to at most 26 sizes, and each takes under nine roundings.
  const margin = 256 * ROUNDING * Math.max(Math.abs(start), Math.abs(second), Math.abs(third), Math.abs(stop));
  out[at] = low - margin;
  out[at + 2] = high + margin;
}
