/** Exact tests for points in a line, on the decimals of doubles. Below, u is 2^-53. */
import { gridForZero, isOnGrid, toFractions } from '../../exact/decimal.js';
import { ROUNDING } from '../../exact/double-double.js';

/** Positive if d - c points to the left of b - a, and negative if to the right. 0 if they are parallel, or either is 0. */
export function turnBetween(
  ax: number,
  ay: number,
  bx: number,
  by: number,
  cx: number,
  cy: number,
  dx: number,
  dy: number,
): number {
  if ((ax === bx || cy === dy) && (ay === by || cx === dx)) return 0;
  // A difference is off by at most 2u times its size, the sum of its operands' sizes. So a product inherits 2u times
  // each factor's size times the other factor, and a term in u^2. Its own two roundings add half as much.
  const turn = (bx - ax) * (dy - cy) - (by - ay) * (dx - cx);
  const bound = errorOfProduct(ax, bx, cy, dy) + errorOfProduct(ay, by, cx, dx);
  if (Math.abs(turn) > bound) return turn;
  const numbers = [ax, ay, bx, by, cx, cy, dx, dy];
  const grid = gridForZero(2 * bound);
  if (numbers.every((value): boolean => isOnGrid(value, grid))) return 0;
  const [x1, y1, x2, y2, x3, y3, x4, y4] = toFractions(numbers).numerators;
  return Math.sign(Number((x2 - x1) * (y4 - y3) - (y2 - y1) * (x4 - x3)));
}

/** For (b - a) * (d - c). */
function errorOfProduct(a: number, b: number, c: number, d: number): number {
  const first = Math.abs(a) + Math.abs(b);
  const second = Math.abs(c) + Math.abs(d);
  return 4 * ROUNDING * (first * (Math.abs(d - c) + 2 * ROUNDING * second) + second * Math.abs(b - a));
}

/** Whether points, as x and y of each, lie in order on the segment from the first to the last. */
export function runsStraight(points: ArrayLike<number>): boolean {
  const last = points.length - 2;
  const x1 = points[0];
  const y1 = points[1];
  const x2 = points[last];
  const y2 = points[last + 1];
  for (let at = 2; at < last; at += 2) {
    const x = points[at];
    const y = points[at + 1];
    if (turnBetween(x1, y1, x2, y2, x1, y1, x, y) !== 0) return false;
    if (!isBetween(points[at - 2], x, x2) || !isBetween(points[at - 1], y, y2)) return false;
  }
  return true;
}

function isBetween(from: number, value: number, to: number): boolean {
  return Math.min(from, to) <= value && value <= Math.max(from, to);
}
