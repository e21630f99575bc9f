/**
 * Double-double numbers: the unevaluated sum of two doubles, about 106 bits. Each operation writes to the number it is
 * called on, which may be an operand too, so that hot loops allocate nothing.
 */

/** The relative error of one rounding to a double. Comments call it u. */
export const ROUNDING: number = 2 ** -53;

/** Bounds the error of one operation, relative to its result or, for a sum, to the sum of its operands' sizes. */
export const FINE_ROUNDING: number = 2 ** -100;

/** What rounding took from a * b, exactly. This is Dekker's product: halves of 26 bits multiply exactly. */
export function productError(a: number, b: number): number {
  const aSplit = (2 ** 27 + 1) * a;
  const aHigh = aSplit - (aSplit - a);
  const aLow = a - aHigh;
  const bSplit = (2 ** 27 + 1) * b;
  const bHigh = bSplit - (bSplit - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

export class DoubleDouble {
  /** The nearest double. Both fields start as NaN so that engines store them as doubles from the first. */
  high: number = Number.NaN;
  low: number = Number.NaN;

  /** The low part is at most a few ulps of the high one. */
  set(high: number, low: number): this {
    this.high = high;
    this.low = low;
    return this;
  }

  add(a: DoubleDouble, b: DoubleDouble): this {
    return this.combine(a, b, 1);
  }

  subtract(a: DoubleDouble, b: DoubleDouble): this {
    return this.combine(a, b, -1);
  }

  multiply(a: DoubleDouble, b: DoubleDouble): this {
    const product = a.high * b.high;
    const low = productError(a.high, b.high) + (a.high * b.low + a.low * b.high);
    this.high = product + low;
    this.low = low - (this.high - product);
    return this;
  }

  divide(a: DoubleDouble, b: DoubleDouble): this {
    const quotient = a.high / b.high;
    check.set(quotient, 0).multiply(check, b);
    const low = (a.high - check.high + (a.low - check.low)) / b.high;
    this.high = quotient + low;
    this.low = low - (this.high - quotient);
    return this;
  }

  /** The square root of a positive number. */
  root(a: DoubleDouble): this {
    const root = Math.sqrt(a.high);
    check.set(root, 0).multiply(check, check);
    const low = (a.high - check.high + (a.low - check.low)) / (2 * root);
    this.high = root + low;
    this.low = low - (this.high - root);
    return this;
  }

  /** Multiplies by plus or minus a power of two, or by 0: exact. */
  scale(factor: number): this {
    this.high *= factor;
    this.low *= factor;
    return this;
  }

  /** Knuth's sum of the high parts, which is exact, and then the low parts. */
  private combine(a: DoubleDouble, b: DoubleDouble, sign: number): this {
    const first = a.high;
    const second = sign * b.high;
    const sum = first + second;
    const part = sum - first;
    const low = first - (sum - part) + (second - part) + (a.low + sign * b.low);
    this.high = sum + low;
    this.low = low - (this.high - sum);
    return this;
  }
}

/** A first guess at a quotient or a root, multiplied back. */
const check = new DoubleDouble();
