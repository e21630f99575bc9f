/**
 * The second filter: the commonest signs again, in double-doubles, from the rows' decimals. It settles near misses in
 * the last digits, and zeros among decimals of up to 13 digits. The proof of `productBound` holds with FINE_ROUNDING for u.
 * Points, radii and segments are passed as indices into a table's values.
 */
import { areOnGrid, gridForZero, readDecimal } from '../../../exact/decimal.js';
import { DoubleDouble, FINE_ROUNDING } from '../../../exact/double-double.js';
import { FilterSign, productBound } from './filter.js';

/** The six numbers that a sign depends on. */
const inputs = new Float64Array(6);

// Scratch numbers.
const dx = new DoubleDouble();
const dy = new DoubleDouble();
const first = new DoubleDouble();
const second = new DoubleDouble();
const value = new DoubleDouble();

/** 1 if a point lies to the left of a segment's line, 0 on it, -1 to its right; or unknown. */
export function fineSideOfLine(values: Float64Array, point: number, segment: number): number {
  for (let field = 0; field < 4; field++) inputs[field] = values[segment + field];
  inputs[4] = values[point];
  inputs[5] = values[point + 1];
  dx.subtract(readDecimal(dx, inputs, 4), readDecimal(first, inputs, 0));
  dy.subtract(readDecimal(dy, inputs, 5), readDecimal(second, inputs, 1));
  first.subtract(readDecimal(value, inputs, 2), first);
  second.subtract(readDecimal(value, inputs, 3), second);
  value.subtract(first.multiply(first, dy), second.multiply(second, dx));
  return judge();
}

/** The sign of |radius + otherRadius| minus the distance between two points; or unknown. */
export function fineReach(values: Float64Array, from: number, to: number, radius: number, otherRadius: number): number {
  for (let axis = 0; axis < 2; axis++) {
    inputs[axis] = values[from + axis];
    inputs[2 + axis] = values[to + axis];
  }
  inputs[4] = radius;
  inputs[5] = otherRadius;
  dx.subtract(readDecimal(dx, inputs, 2), readDecimal(first, inputs, 0));
  dy.subtract(readDecimal(dy, inputs, 3), readDecimal(first, inputs, 1));
  value.add(readDecimal(first, inputs, 4), readDecimal(second, inputs, 5)).multiply(value, value);
  value.subtract(value, dx.multiply(dx, dx)).subtract(value, dy.multiply(dy, dy));
  return judge();
}

function judge(): number {
  let largest = 0;
  for (let at = 0; at < 6; at++) largest = Math.max(largest, Math.abs(inputs[at]));
  // There are at most six factors, each a sum of two inputs.
  const bound = productBound(FINE_ROUNDING * largest, 12 * largest);
  if (Math.abs(value.high) > bound) return value.high > 0 ? 1 : -1;
  return areOnGrid(inputs, 0, 6, gridForZero(2 * bound)) ? 0 : FilterSign.unknown;
}
