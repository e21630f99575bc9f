/**
 * From rows to estimates. Below, u is 2^-53. Besides bounding the error, `error` is at least u times each of the seven
 * numbers, which the filters rely on.
 */

import { expandDegrees, expandRadians } from '../../exact/direction.js';
import { ROUNDING } from '../../exact/double-double.js';
import { quotientToNumber, sign, squareRoot } from '../../exact/surd.js';
import { compareSweep } from '../../exact/sweep.js';
import { cross, minus } from '../../exact/vector.js';
import { type CurveTable, Form, VALUE_STRIDE } from '../model/curve-table.js';
import { Estimate, type Scene, Shape } from '../model/scene.js';
import { exactCurve, radial, steepness } from './exact-curve.js';
import { FineCircle } from './fine-circle.js';
import { isClockwise, isTrimmed } from './orientation.js';
import { trimEstimate } from './trim.js';

export function estimate(scene: Scene, curve: number): void {
  const { table, shapes, estimates } = scene;
  const form = table.forms[curve];
  if (form === Form.segment) shapes[curve] = estimateSegment(table, curve, estimates);
  else if (form < Form.segment) shapes[curve] = estimateByCentre(table, curve, estimates);
  else shapes[curve] = estimateByEnds(table, curve, estimates);
  if (isTrimmed(scene, curve)) trimEstimate(scene, curve);
}

function estimateSegment({ values }: CurveTable, curve: number, estimates: Float64Array): number {
  const row = curve * VALUE_STRIDE;
  const at = curve * Estimate.stride;
  const x1 = values[row];
  const y1 = values[row + 1];
  const x2 = values[row + 2];
  const y2 = values[row + 3];
  estimates[at + Estimate.x1] = x1;
  estimates[at + Estimate.y1] = y1;
  estimates[at + Estimate.x2] = x2;
  estimates[at + Estimate.y2] = y2;
  estimates[at + Estimate.error] = ROUNDING * Math.max(Math.abs(x1), Math.abs(y1), Math.abs(x2), Math.abs(y2));
  return x1 === x2 && y1 === y2 ? Shape.point : Shape.segment;
}

function estimateByCentre({ forms, values }: CurveTable, curve: number, estimates: Float64Array): number {
  const row = curve * VALUE_STRIDE;
  const at = curve * Estimate.stride;
  const form = forms[curve];
  const cx = values[row];
  const cy = values[row + 1];
  const r = values[row + 2];
  const centreSize = Math.max(Math.abs(cx), Math.abs(cy));
  const shape = form === Form.circle ? Shape.circle : shapeOfSweep(form, values, row + 3);
  if (shape !== Shape.point) {
    estimates[at + Estimate.cx] = cx;
    estimates[at + Estimate.cy] = cy;
    estimates[at + Estimate.r] = r;
  }
  if (shape === Shape.circle) {
    estimates[at + Estimate.error] = ROUNDING * Math.max(centreSize, r);
    return shape;
  }
  for (let end = 0; end < 2; end++) {
    const x = at + Estimate.x1 + 2 * end;
    estimates[x] = values[row + 3 + end];
    if (form === Form.degrees) expandDegrees(estimates, x);
    else expandRadians(estimates, x);
    estimates[x] = cx + r * estimates[x];
    estimates[x + 1] = cy + r * estimates[x + 1];
  }
  if (shape === Shape.point) estimates.copyWithin(at + Estimate.x2, at + Estimate.x1, at + Estimate.x2);
  // The direction brings 4.5u r; the decimals of r and the centre, the product and the sum bring 3u r + 2u |centre|.
  estimates[at + Estimate.error] = ROUNDING * (8 * r + 2.001 * centreSize);
  return shape;
}

/** The shape of the arc whose two angles stand at `at`. */
function shapeOfSweep(form: number, values: Float64Array, at: number): number {
  const start = values[at];
  const end = values[at + 1];
  if (start === end) return Shape.point;
  const halfTurns = (end - start) * (form === Form.degrees ? 1 / 180 : 1 / Math.PI);
  // Snapping moves an angle by up to 9.1u of its size, and its decimal and the arithmetic add under 5u.
  const doubt = 16 * ROUNDING * (Math.abs(start) + Math.abs(end)) * (form === Form.degrees ? 1 / 180 : 1 / Math.PI);
  if (Math.abs(halfTurns - Math.floor(halfTurns + 0.5)) > doubt + Number.MIN_VALUE) {
    return Shape.minorArc + (Math.floor(halfTurns) & 1);
  }
  return shapeOfCloseSweep(form === Form.degrees, values, at);
}

/** For a sweep near a whole number of half turns. Snapping can make it exactly 0 or a full turn. */
function shapeOfCloseSweep(inDegrees: boolean, values: Float64Array, at: number): number {
  const direction = compareSweep(values, at, inDegrees, 0);
  if (direction === 0) return Shape.point;
  const pastHalf = compareSweep(values, at, inDegrees, direction);
  if (pastHalf === direction && compareSweep(values, at, inDegrees, 2 * direction) !== -direction) return Shape.circle;
  return pastHalf > 0 ? Shape.majorArc : Shape.minorArc;
}

const circle = new FineCircle();

function estimateByEnds(table: CurveTable, curve: number, estimates: Float64Array): number {
  const { values } = table;
  const row = curve * VALUE_STRIDE;
  const at = curve * Estimate.stride;
  const first = isClockwise(table, curve) ? 2 : 0;
  estimates[at + Estimate.x1] = values[row + first];
  estimates[at + Estimate.y1] = values[row + first + 1];
  estimates[at + Estimate.x2] = values[row + 2 - first];
  estimates[at + Estimate.y2] = values[row + 3 - first];
  circle.load(table, curve);
  if (!(circle.error < (ROUNDING / 2) * extentOf(circle))) placeExactly(table, curve);
  estimates[at + Estimate.cx] = circle.x.high;
  estimates[at + Estimate.cy] = circle.y.high;
  estimates[at + Estimate.r] = circle.radius.high;
  estimates[at + Estimate.error] = 2 * ROUNDING * extentOf(circle);
  return circle.isMajor ? Shape.majorArc : Shape.minorArc;
}

function extentOf({ x, y, radius }: FineCircle): number {
  return Math.max(Math.abs(x.high), Math.abs(y.high)) + radius.high;
}

function placeExactly(table: CurveTable, curve: number): void {
  const { carrier, ends } = exactCurve(table, curve);
  circle.x.set(quotientToNumber(carrier.linear.x, 2n * carrier.square), 0);
  circle.y.set(quotientToNumber(carrier.linear.y, 2n * carrier.square), 0);
  circle.radius.set(quotientToNumber(squareRoot(steepness(carrier)), 2n * carrier.square), 0);
  // An arc is major when its centre lies to the right of its chord.
  circle.isMajor = sign(cross(minus(ends[1].base, ends[0].base), radial(ends[0], carrier))) > 0;
}
