/** One ellipse within another, as contours are. This is a measurement, and decides no count. */
import { type CurveTable, controlsStart, Form, VALUE_STRIDE } from '../model/curve-table.js';
import { magnitude } from './control-net.js';

/**
 * A lower bound on the distance of two whole ellipses, but for rounding; 0 or less if it tells nothing, as for other curves.
 * The map that takes the first to the unit circle takes the second to an ellipse whose points lie between two distances
 * from 0. The map back shrinks no length by more than the first's shorter semi-axis.
 */
export function boundNested(table: CurveTable, first: number, second: number): number {
  const { forms, values, controls } = table;
  if (!controls || forms[first] !== Form.ellipse || forms[second] !== Form.ellipse) return 0;
  const own = controlsStart(table, first);
  const other = controlsStart(table, second);
  const [ux, uy, vx, vy] = [controls[own], controls[own + 1], controls[own + 2], controls[own + 3]];
  const area = ux * vy - uy * vx;
  const alongU = (x: number, y: number): number => (x * vy - y * vx) / area;
  const alongV = (x: number, y: number): number => (ux * y - uy * x) / area;
  const dx = values[second * VALUE_STRIDE] - values[first * VALUE_STRIDE];
  const dy = values[second * VALUE_STRIDE + 1] - values[first * VALUE_STRIDE + 1];
  const offset = magnitude(alongU(dx, dy), alongV(dx, dy));
  const [shorter, longer] = semiAxesOf(
    alongU(controls[other], controls[other + 1]),
    alongV(controls[other], controls[other + 1]),
    alongU(controls[other + 2], controls[other + 3]),
    alongV(controls[other + 2], controls[other + 3]),
  );
  return Math.max(shorter - offset - 1, 1 - longer - offset) * semiAxesOf(ux, uy, vx, vy)[0];
}

/** The ellipse u cos t + v sin t is the sum of two circles that turn opposite ways. */
function semiAxesOf(ux: number, uy: number, vx: number, vy: number): [shorter: number, longer: number] {
  const forward = magnitude(ux + vy, uy - vx) / 2;
  const backward = magnitude(ux - vy, uy + vx) / 2;
  return [Math.abs(forward - backward), forward + backward];
}
