/**
 * The cosine and sine of a true angle, in doubles. The language promises no accuracy for Math.sin, so the reduction and
 * the series are done here, the same on every engine. Below, u is 2^-53.
 */
import { type Angle, angleFromDegrees, angleFromRadians, roundedDirection, SNAP_PARTS } from './angle.js';
import { decimalResidual } from './decimal.js';
import { productError } from './wide.js';

/** Pi minus Math.PI. */
const PI_LOW = 1.2246467991473532e-16;
/** Larger angles are reduced with big integers. */
const LARGEST_QUICK = 2 ** 40;

/**
 * Writes the cosine and sine of quarters * pi/2 + angle, for |angle| <= 0.786. The series are cut below u/50. Their
 * leading terms are exact and the rest, at most 0.3, carries under 3.3u of relative error, so each is within 1.5u.
 */
function writeReduced(quarters: number, angle: number, out: Float64Array, at: number): void {
  const z = angle * angle;
  const sineTail = 1 / 362880 - z * (1 / 39916800 - z * (1 / 6227020800 - z * (1 / 1307674368e3 - z / 355687428096e3)));
  const cosineTail = 1 / 40320 - z * (1 / 3628800 - z * (1 / 479001600 - z * (1 / 87178291200 - z / 20922789888e3)));
  const sine = angle - angle * z * (1 / 6 - z * (1 / 120 - z * (1 / 5040 - z * sineTail)));
  const cosine = 1 - z * (1 / 2 - z * (1 / 24 - z * (1 / 720 - z * cosineTail)));
  // Turned without branches, which random angles would mispredict. Adding 0 turns -0 into 0.
  const isOdd = quarters & 1;
  out[at + isOdd] = cosine * (1 - (quarters & 2)) + 0;
  out[at + 1 - isOdd] = sine * (1 - ((quarters + 1) & 2)) + 0;
}

function writeExactly(angle: Angle, out: Float64Array, at: number): void {
  out.set(roundedDirection(angle), at);
}

/**
 * Within 4.5u: 1.5u from the series, 1.3u from rounding the reduced angle, and 1.6u because an angle under 256 degrees
 * is taken for its decimal. (At a reduced angle near 0 the last is 2.3u, and the others vanish.)
 */
export function writeDirectionOfDegrees(degrees: number, out: Float64Array, at: number): void {
  const size = Math.abs(degrees);
  if (size > LARGEST_QUICK) {
    writeExactly(angleFromDegrees(degrees), out, at);
    return;
  }
  const quarters = Math.floor(degrees * (1 / 90) + 0.5);
  const reduced = degrees - 90 * quarters + (size < 256 ? 0 : decimalResidual(degrees));
  writeReduced(quarters, reduced * (Math.PI / 180), out, at);
}

/** Within 3u, for radians + residual as they stand: nothing is snapped. */
export function writeDirection(radians: number, residual: number, out: Float64Array, at: number): void {
  const quarters = Math.floor(radians * (2 / Math.PI) + 0.5);
  const low = residual - productError(quarters, Math.PI / 2) - quarters * (PI_LOW / 2);
  writeReduced(quarters, radians - quarters * (Math.PI / 2) + low, out, at);
}

/** The multiple of pi/12 that an angle in radians means; Infinity if it means none; NaN if doubles cannot tell. */
export function snappedTwelfths(radians: number): number {
  const twelfths = radians * (12 / Math.PI);
  const nearest = Math.floor(twelfths + 0.5);
  if (nearest === 0) return radians === 0 ? 0 : Number.POSITIVE_INFINITY;
  // The decimal, the constant and the product put at most 3.4u, or 0.38 parts, into the miss.
  const miss = Math.abs((twelfths - nearest) / nearest) * SNAP_PARTS;
  if (miss > 1.4) return Number.POSITIVE_INFINITY;
  return miss < 0.6 && Math.abs(radians) < LARGEST_QUICK ? nearest : Number.NaN;
}

/** Within 4.5u, as for degrees. */
export function writeDirectionOfRadians(radians: number, out: Float64Array, at: number): void {
  const twelfths = snappedTwelfths(radians);
  const size = Math.abs(radians);
  if (Number.isFinite(twelfths)) writeDirectionOfDegrees(15 * twelfths, out, at);
  else if (Number.isNaN(twelfths) || size > LARGEST_QUICK) writeExactly(angleFromRadians(radians), out, at);
  else writeDirection(radians, size < 4 ? 0 : decimalResidual(radians), out, at);
}
