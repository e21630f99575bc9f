/** The sweep between two true angles, against whole half turns. */
import { angleFromDegrees, angleFromRadians, compareWithHalfTurns, subtractAngles } from './angle.js';
import { readDecimal } from './decimal.js';
import { setTwelfths, snappedTwelfths } from './direction.js';
import { DoubleDouble, FINE_ROUNDING } from './double-double.js';

// Scratch numbers.
const lead = new DoubleDouble();
const term = new DoubleDouble();

/** The sign of end - start - so many half turns, for the two angles that stand at `at`. */
export function compareSweep(values: Float64Array, at: number, inDegrees: boolean, halfTurns: number): number {
  const start = values[at];
  const end = values[at + 1];
  // Three readings and two sums, of numbers that are together no larger than this.
  const bound = 4 * FINE_ROUNDING * (Math.abs(start) + Math.abs(end) + Math.abs(halfTurns) * (inDegrees ? 180 : 4));
  if (inDegrees) {
    lead
      .subtract(readDecimal(lead, values, at + 1), readDecimal(term, values, at))
      .subtract(lead, term.set(180 * halfTurns, 0));
    // A decimal has at most 17 digits, so a lead that is not 0 is at least this.
    const least = 1e-17 * Math.min(Math.abs(start) || 1, Math.abs(end) || 1, 1);
    if (Math.abs(lead.high) <= bound && 2 * bound < least) return 0;
  } else {
    const first = snappedTwelfths(start);
    const second = snappedTwelfths(end);
    if (Number.isFinite(second - first)) return Math.sign(second - first - 12 * halfTurns);
    lead.subtract(readRadians(lead, values, at + 1, second), readRadians(term, values, at, first));
    lead.subtract(lead, setTwelfths(term, 12 * halfTurns));
  }
  if (Math.abs(lead.high) > bound + 2 ** -900) return Math.sign(lead.high);
  const exact = inDegrees ? angleFromDegrees : angleFromRadians;
  return compareWithHalfTurns(subtractAngles(exact(end), exact(start)), halfTurns);
}

/** NaN if it is unknown whether the angle snaps. */
function readRadians(target: DoubleDouble, values: Float64Array, at: number, twelfths: number): DoubleDouble {
  return twelfths === Number.POSITIVE_INFINITY ? readDecimal(target, values, at) : setTwelfths(target, twelfths);
}
