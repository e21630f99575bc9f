/** Signs that can be read off the rows, because doubles and their decimals have one order. */
import { isOnGrid } from '../../../exact/decimal.js';
import { snappedTwelfths } from '../../../exact/direction.js';
import { type CurveTable, Form, isGivenByEnds, VALUE_STRIDE } from '../../model/curve-table.js';
import { Estimate, type Scene } from '../../model/scene.js';
import { type End, isClockwise, lowEnd, trimOfEnd } from '../orientation.js';
import { FilterSign } from './filter.js';

/** Whether two rows agree in their first `count` numbers. */
export function startAlike({ values }: CurveTable, a: number, b: number, count: number): boolean {
  for (let field = 0; field < count; field++) {
    if (values[a * VALUE_STRIDE + field] !== values[b * VALUE_STRIDE + field]) return false;
  }
  return true;
}

export function isSameRow(table: CurveTable, a: number, b: number): boolean {
  return table.forms[a] === table.forms[b] && startAlike(table, a, b, VALUE_STRIDE);
}

export function areGivenByCentres({ forms }: CurveTable, a: number, b: number): boolean {
  return !isGivenByEnds(forms[a]) && !isGivenByEnds(forms[b]);
}

/** Where in `values` an end's x stands, for a row given by its ends. */
export function indexOfEnd(table: CurveTable, curve: number, end: End): number {
  return curve * VALUE_STRIDE + 2 * (end ^ Number(isClockwise(table, curve)));
}

/** Whether two ends stand where their rows put them, at equal coordinates. */
export function isSameGivenEnd(scene: Scene, a: number, end: End, b: number, endOfB: End): boolean {
  const { table, estimates } = scene;
  const first = a * Estimate.stride + Estimate.x1 + 2 * end;
  const second = b * Estimate.stride + Estimate.x1 + 2 * endOfB;
  if (estimates[first] !== estimates[second] || estimates[first + 1] !== estimates[second + 1]) return false;
  const areGiven = isGivenByEnds(table.forms[a]) && isGivenByEnds(table.forms[b]);
  return areGiven && trimOfEnd(scene, a, end) + trimOfEnd(scene, b, endOfB) === 0;
}

/** Whether a point and a segment all have one x, or one y, or lie on one diagonal through the origin. */
export function isOnPlainLine(values: Float64Array, point: number, segment: number): boolean {
  const x = values[point];
  const y = values[point + 1];
  const x1 = values[segment];
  const y1 = values[segment + 1];
  const x2 = values[segment + 2];
  const y2 = values[segment + 3];
  if ((x === x1 && x === x2) || (y === y1 && y === y2)) return true;
  return (x === y && x1 === y1 && x2 === y2) || (x === -y && x1 === -y1 && x2 === -y2);
}

/** An end's angle in degrees, for a row given by angles. Not finite for radians that mean no multiple of pi/12. */
export function degreesOfEnd({ forms, values }: CurveTable, curve: number, end: End): number {
  const angle = values[curve * VALUE_STRIDE + 3 + end];
  return forms[curve] === Form.degrees ? angle : 15 * snappedTwelfths(angle);
}

/** As `Signs.ahead`, for ends that trimming has moved alike or not at all. */
export function aheadAsGiven(scene: Scene, a: number, end: End, b: number, endOfB: End): number {
  const trim = trimOfEnd(scene, a, end);
  if (trim !== trimOfEnd(scene, b, endOfB)) return FilterSign.unknown;
  const { table } = scene;
  const { forms, values } = table;
  if (forms[b] === Form.segment) {
    const low = lowEnd(table, b);
    if (forms[a] !== Form.segment || (trim > 0 && (end ^ lowEnd(table, a)) !== (endOfB ^ low)))
      return FilterSign.unknown;
    const first = a * VALUE_STRIDE + 2 * end;
    const second = b * VALUE_STRIDE + 2 * endOfB;
    const lead = values[first] - values[second] || values[first + 1] - values[second + 1];
    return signOf(low === 0 ? lead : -lead);
  }
  if (trim > 0 && end !== endOfB) return FilterSign.unknown;
  if (areGivenByCentres(table, a, b))
    return startAlike(table, a, b, 3) ? aheadByAngles(table, a, end, b, endOfB) : FilterSign.unknown;
  return isSameGivenEnd(scene, a, end, b, endOfB) || (end === endOfB && isSameRow(table, a, b))
    ? 0
    : FilterSign.unknown;
}

/** The sign of the sine of the difference. Doubles under a quarter turn apart have decimals under half a turn apart. */
function aheadByAngles(table: CurveTable, a: number, end: End, b: number, endOfB: End): number {
  const given = table.values[a * VALUE_STRIDE + 3 + end] - table.values[b * VALUE_STRIDE + 3 + endOfB];
  if (given === 0 && table.forms[a] === table.forms[b]) return 0;
  const first = degreesOfEnd(table, a, end);
  const second = degreesOfEnd(table, b, endOfB);
  if (Math.abs(first - second) < 90) return signOf(first - second);
  if (first === Number.POSITIVE_INFINITY && first === second && Math.abs(given) < 1) return signOf(given);
  if (!isOnGrid(first, 1e9) || !isOnGrid(second, 1e9)) return FilterSign.unknown;
  const steps = Math.floor(first * 1e9 + 0.5) - Math.floor(second * 1e9 + 0.5);
  const halfTurns = Math.floor(steps / 180e9);
  return halfTurns * 180e9 === steps ? 0 : 1 - 2 * (halfTurns & 1);
}

/** Math.sign may give -0, which is no small integer to an engine. */
function signOf(value: number): number {
  return +(value > 0) - +(value < 0);
}
