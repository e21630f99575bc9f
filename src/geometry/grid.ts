/**
 * Zeros without big integers. A *grid* is the multiples of 1/10^k. If a filter's inputs truly lie on a grid, a sum of
 * their products is a multiple of 1/10^2k; so if the filter shows it to be smaller than that, it is 0.
 * These functions may say no to numbers that do lie on the grid, but never say yes wrongly.
 */
import { isOnGrid } from '../exact/decimal.js';
import { snappedTwelfths } from '../exact/direction.js';
import { Form, isGivenByEnds, VALUE_STRIDE } from './curve-table.js';
import type { End } from './orientation.js';
import { OUTLINE_STRIDE, Outline, type Scene } from './scene.js';

function isCircleOnGrid(values: Float64Array, row: number, grid: number): boolean {
  return isOnGrid(values[row], grid) && isOnGrid(values[row + 1], grid) && isOnGrid(values[row + 2], grid);
}

export function isEndOnGrid({ table, trim, outlines }: Scene, curve: number, end: End, grid: number): boolean {
  if (trim > 0) return false;
  const form = table.forms[curve];
  if (isGivenByEnds(form)) {
    const x = curve * OUTLINE_STRIDE + Outline.x1 + 2 * end;
    return isOnGrid(outlines[x], grid) && isOnGrid(outlines[x + 1], grid);
  }
  const row = curve * VALUE_STRIDE;
  const angle = table.values[row + 3 + end];
  const degrees = form === Form.degrees ? angle : 15 * snappedTwelfths(angle);
  const isOnAxis = 90 * Math.floor(degrees * (1 / 90) + 0.5) === degrees && Math.abs(degrees) < 1e15;
  return isOnAxis && isCircleOnGrid(table.values, row, grid);
}

/** For a segment, whether both ends lie on the grid; for the rest, the centre and the radius. */
export function isCarrierOnGrid(scene: Scene, curve: number, grid: number): boolean {
  const form = scene.table.forms[curve];
  if (!isGivenByEnds(form)) return isCircleOnGrid(scene.table.values, curve * VALUE_STRIDE, grid);
  if (!isEndOnGrid(scene, curve, 0, grid) || !isEndOnGrid(scene, curve, 1, grid)) return false;
  return form === Form.segment || isDerivedCircleOnGrid(scene, curve, grid);
}

/** For an arc whose ends lie on the grid: rounds its circle to the grid, and checks that against the row. */
function isDerivedCircleOnGrid({ table, outlines }: Scene, curve: number, grid: number): boolean {
  const at = curve * OUTLINE_STRIDE;
  const radius = stepsOf(outlines[at + Outline.r], grid);
  const cx = stepsOf(outlines[at + Outline.cx], grid);
  const cy = stepsOf(outlines[at + Outline.cy], grid);
  const startX = stepsOf(outlines[at + Outline.x1], grid) - cx;
  const startY = stepsOf(outlines[at + Outline.y1], grid) - cy;
  const stopX = stepsOf(outlines[at + Outline.x2], grid) - cx;
  const stopY = stepsOf(outlines[at + Outline.y2], grid) - cy;
  // Under these limits the arithmetic is exact, and the true centre is far less than a step from the outline's.
  if (!(radius < 2 ** 26 && outlines[at + Outline.error] * grid < 1 / 8)) return false;
  if (startX * startX + startY * startY !== radius * radius) return false;
  if (stopX * stopX + stopY * stopY !== radius * radius) return false;
  const last = table.values[curve * VALUE_STRIDE + 4];
  const isDiameter = startX === -stopX && startY === -stopY;
  if (table.forms[curve] === Form.bulge) return isDiameter && Math.abs(last) === 1;
  // Two circles of the given radius pass through the ends. The other's centre is on the grid too, a step away or more.
  return isOnGrid(last, grid) && (stepsOf(last, grid) === radius || (isDiameter && stepsOf(last, grid) < radius));
}

function stepsOf(value: number, grid: number): number {
  return Math.floor(value * grid + 0.5);
}
