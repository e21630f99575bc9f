/**
 * Zeros without big integers. A *grid* is the multiples of 1/10^k. If a filter's inputs truly lie on a grid, a sum of
 * their products is a multiple of 1/10^2k; so if the filter shows it to be smaller than that, it is 0.
 * These functions may say no to numbers that do lie on the grid, but never say yes wrongly.
 */
import { areOnGrid, isOnGrid } from '../../../exact/decimal.js';
import { Form, isGivenByEnds, VALUE_STRIDE } from '../../model/curve-table.js';
import { Estimate, type Scene } from '../../model/scene.js';
import { type End, isTrimmed, trimOfEnd } from '../orientation.js';
import { degreesOfEnd } from './given.js';

/** An end's angle in steps of 15 degrees, less any half turns; -1 if it is no such multiple. */
function stepOfEnd(scene: Scene, curve: number, end: End): number {
  const degrees = degreesOfEnd(scene.table, curve, end);
  const steps = Math.floor(degrees * (1 / 15) + 0.5);
  const isMultiple = 15 * steps === degrees && Math.abs(steps) < 1e9;
  return isMultiple && trimOfEnd(scene, curve, end) === 0 ? ((steps | 0) + 12e8) % 12 : -1;
}

export function isEndOnGrid(scene: Scene, curve: number, end: End, grid: number): boolean {
  if (!isGivenByEnds(scene.table.forms[curve])) {
    return stepOfEnd(scene, curve, end) % 6 === 0 && isCarrierOnGrid(scene, curve, grid);
  }
  const x = curve * Estimate.stride + Estimate.x1 + 2 * end;
  return trimOfEnd(scene, curve, end) === 0 && areOnGrid(scene.estimates, x, x + 2, grid);
}

/** For a segment, whether both ends lie on the grid; for the rest, the centre and the radius. */
export function isCarrierOnGrid(scene: Scene, curve: number, grid: number): boolean {
  const { forms, values } = scene.table;
  const row = curve * VALUE_STRIDE;
  if (!isGivenByEnds(forms[curve])) return areOnGrid(values, row, row + 3, grid);
  if (isTrimmed(scene, curve) || !areOnGrid(values, row, row + 4, grid)) return false;
  return forms[curve] === Form.segment || isDerivedCircleOnGrid(scene, curve, grid);
}

/**
 * Whether the side of an end of `a` against `b` is a multiple of half of 1/grid^2. At a multiple of 30 or 45 degrees an
 * end has an irrational part along an axis or a diagonal, which drops out if it is at right angles to the normal of the
 * line, or to the line of the centres.
 */
export function isSideOnGrid(scene: Scene, a: number, end: End, b: number, grid: number): boolean {
  const { table, estimates } = scene;
  if (isGivenByEnds(table.forms[a])) return isEndOnGrid(scene, a, end, grid) && isCarrierOnGrid(scene, b, grid);
  const step = stepOfEnd(scene, a, end);
  if (step < 0 || !isCarrierOnGrid(scene, a, grid) || !isCarrierOnGrid(scene, b, grid)) return false;
  if (step % 6 === 0) return true;
  const at = b * Estimate.stride;
  const row = a * VALUE_STRIDE;
  const isLine = table.forms[b] === Form.segment;
  const normalX = isLine
    ? estimates[at + Estimate.y1] - estimates[at + Estimate.y2]
    : estimates[at + Estimate.cx] - table.values[row];
  const normalY = isLine
    ? estimates[at + Estimate.x2] - estimates[at + Estimate.x1]
    : estimates[at + Estimate.cy] - table.values[row + 1];
  // Each is off by at most 4 errors, and the grid is so coarse that an error is under 1/16 of a step.
  const stepsX = stepsOf(normalX, grid);
  const stepsY = stepsOf(normalY, grid);
  if (step === 2 || step === 10) return stepsX === 0;
  if (step === 4 || step === 8) return stepsY === 0;
  return (step === 3 && stepsX === -stepsY) || (step === 9 && stepsX === stepsY);
}

/** Whether a heading is a multiple of 1/grid^2 or, on a diagonal, of that over sqrt 2. */
export function isHeadingOnGrid(scene: Scene, a: number, end: End, b: number, grid: number): boolean {
  const isPlain = isGivenByEnds(scene.table.forms[a]) || stepOfEnd(scene, a, end) % 3 === 0;
  return isPlain && isCarrierOnGrid(scene, a, grid) && isCarrierOnGrid(scene, b, grid);
}

/** For an arc whose ends lie on the grid: rounds its circle to the grid, and checks that against the row. */
function isDerivedCircleOnGrid({ table, estimates }: Scene, curve: number, grid: number): boolean {
  const at = curve * Estimate.stride;
  const radius = stepsOf(estimates[at + Estimate.r], grid);
  const cx = stepsOf(estimates[at + Estimate.cx], grid);
  const cy = stepsOf(estimates[at + Estimate.cy], grid);
  const startX = stepsOf(estimates[at + Estimate.x1], grid) - cx;
  const startY = stepsOf(estimates[at + Estimate.y1], grid) - cy;
  const stopX = stepsOf(estimates[at + Estimate.x2], grid) - cx;
  const stopY = stepsOf(estimates[at + Estimate.y2], grid) - cy;
  // Under these limits the arithmetic is exact, and the true centre is far less than a step from the estimate's.
  if (!(radius < 2 ** 26 && estimates[at + Estimate.error] * grid < 1 / 8)) return false;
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
