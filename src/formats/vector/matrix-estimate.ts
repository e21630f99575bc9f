/**
 * An affine map in double-doubles, with bounds on its error. It is the filter for a transform: where it can tell the
 * double that a result rounds to, no decimal need be worked out. Below, w is 2^-100, the error of one operation.
 */
import { decimalResidual } from '../../exact/decimal.js';
import { setTwelfths } from '../../exact/direction.js';
import { DoubleDouble, FINE_ROUNDING } from '../../exact/double-double.js';
import { type Decimal, subtract, toNumber } from './decimal-math.js';

/** Covers underflow. An overflow gives NaN, which fails every test. */
const LEAST_ERROR = 1e-250;
/** The low half of a smaller square could underflow. */
const LEAST_GAIN = 1e-100;
const ZERO = new DoubleDouble().set(0, 0);
const ONE = new DoubleDouble().set(1, 0);
const RADIANS_A_DEGREE = new DoubleDouble().divide(setTwelfths(new DoubleDouble(), 1), new DoubleDouble().set(15, 0));

const [givenX, givenY, sum, term] = [new DoubleDouble(), new DoubleDouble(), new DoubleDouble(), new DoubleDouble()];

/** Within a relative 2w. */
export function loadDecimal(target: DoubleDouble, value: Decimal): DoubleDouble {
  const high = toNumber(value);
  if (!Number.isFinite(high)) return target.set(Number.NaN, 0);
  return target.set(high, decimalResidual(high) + (typeof value === 'number' ? 0 : toNumber(subtract(value, high))));
}

function toDoubleDouble(value: Decimal): DoubleDouble {
  return value === 0 ? ZERO : value === 1 ? ONE : loadDecimal(new DoubleDouble(), value);
}

/** Sets the target to a x + c y. */
function combine(
  target: DoubleDouble,
  a: DoubleDouble,
  x: DoubleDouble,
  c: DoubleDouble,
  y: DoubleDouble,
): DoubleDouble {
  return target.multiply(a, x).add(target, term.multiply(c, y));
}

/** The double that all numbers within `error` of a value round to, or NaN. */
function roundIfSure({ high, low }: DoubleDouble, error: number): number {
  return high + (low + error) === high && high + (low - error) === high ? high : Number.NaN;
}

export class MatrixEstimate {
  /** In the order of a Matrix. They are never changed. */
  readonly entries: readonly DoubleDouble[];
  /** The sum of the sizes of a, b, c and d, and a bound on the sum of their errors. */
  readonly gain: number;
  readonly gainError: number;
  /** A bound on the terms that were summed into e and f, and one on the sum of their errors. */
  readonly reach: number;
  private readonly reachError: number;

  private constructor(entries: readonly DoubleDouble[], gainError: number, reach: number, reachError: number) {
    this.entries = entries;
    this.gain =
      Math.abs(entries[0].high) + Math.abs(entries[1].high) + Math.abs(entries[2].high) + Math.abs(entries[3].high);
    this.reach = Math.max(reach, Math.abs(entries[4].high) + Math.abs(entries[5].high));
    this.gainError = gainError + 4 * FINE_ROUNDING * this.gain + LEAST_ERROR;
    this.reachError = reachError + 4 * FINE_ROUNDING * this.reach + LEAST_ERROR;
  }

  static of(matrix: readonly Decimal[], reach: number): MatrixEstimate {
    return new MatrixEstimate(matrix.map(toDoubleDouble), 0, reach, 0);
  }

  /**
   * For up to 1000 degrees, whose reduction to within 45 of a quarter turn is off by under 60w radians. The series are cut
   * below w/100, and as their terms shrink by a third or more they add under 10w. So each entry is within 2^7 w.
   */
  static ofRotation(degrees: number): MatrixEstimate {
    const quarters = Math.round(degrees / 90);
    const angle = loadDecimal(givenX, degrees)
      .subtract(givenX, term.set(90 * quarters, 0))
      .multiply(givenX, RADIANS_A_DEGREE);
    const square = givenY.multiply(angle, angle);
    const seriesFrom = (order: number): DoubleDouble => {
      const series = new DoubleDouble().set(1, 0);
      for (let at = order; at > 1; at -= 2) {
        series
          .multiply(series, square)
          .divide(series, term.set(at * (at - 1), 0))
          .subtract(ONE, series);
      }
      return series;
    };
    let [cosine, sine] = [seriesFrom(28), new DoubleDouble().multiply(seriesFrom(27), angle)];
    for (let turned = 0; turned < (quarters & 3); turned++) [cosine, sine] = [sine.scale(-1), cosine];
    const entries = [cosine, sine, new DoubleDouble().subtract(ZERO, sine), cosine, ZERO, ZERO];
    return new MatrixEstimate(entries, 2 ** 9 * FINE_ROUNDING, 0, 0);
  }

  /** The sum of entries' sizes is submultiplicative, and each new entry takes at most four operations. */
  after(inner: MatrixEstimate, isInnerShift: boolean): MatrixEstimate {
    const [a, b, c, d, e, f] = this.entries;
    const [p, q, r, s, x, y] = inner.entries;
    const shiftX = new DoubleDouble().add(combine(sum, a, x, c, y), e);
    const shiftY = new DoubleDouble().add(combine(sum, b, x, d, y), f);
    const reach = this.reach + this.gain * inner.reach;
    const outerGain = this.gain + this.gainError;
    const reachError = this.reachError + outerGain * inner.reachError + this.gainError * inner.reach;
    if (isInnerShift) return new MatrixEstimate([a, b, c, d, shiftX, shiftY], this.gainError, reach, reachError);
    const entries = [
      combine(new DoubleDouble(), a, p, c, q),
      combine(new DoubleDouble(), b, p, d, q),
      combine(new DoubleDouble(), a, r, c, s),
      combine(new DoubleDouble(), b, r, d, s),
      shiftX,
      shiftY,
    ];
    const gainError = outerGain * inner.gainError + (this.gainError + 4 * FINE_ROUNDING * this.gain) * inner.gain;
    return new MatrixEstimate(entries, gainError, reach, reachError);
  }

  /**
   * Where a point or a vector goes, or undefined. Reading the operands and the four operations add under 8w of the
   * terms' size, and a transform's own rounding to 30 digits under 7w.
   */
  place(x: number, y: number, isVector: boolean): [x: number, y: number] | undefined {
    const { entries } = this;
    const error =
      (this.gainError + 16 * FINE_ROUNDING * this.gain) * (Math.abs(x) + Math.abs(y)) +
      (isVector ? LEAST_ERROR : this.reachError + 16 * FINE_ROUNDING * this.reach);
    loadDecimal(givenX, x);
    loadDecimal(givenY, y);
    combine(sum, entries[0], givenX, entries[2], givenY);
    const placedX = roundIfSure(isVector ? sum : sum.add(sum, entries[4]), error);
    combine(sum, entries[1], givenX, entries[3], givenY);
    const placedY = roundIfSure(isVector ? sum : sum.add(sum, entries[5]), error);
    return Number.isNaN(placedX + placedY) ? undefined : [placedX, placedY];
  }

  /** What becomes of a length along x, or NaN. The hypotenuse is off by no more than its sides, and six operations. */
  scaleLength(length: number): number {
    const [a, b] = this.entries;
    combine(sum, a, a, b, b).root(sum).multiply(sum, loadDecimal(givenX, length));
    const error = (this.gainError + 16 * FINE_ROUNDING * this.gain) * Math.abs(length) + LEAST_ERROR;
    return this.gain > LEAST_GAIN ? roundIfSure(sum, error) : Number.NaN;
  }
}
