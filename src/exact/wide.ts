/**
 * Double-double numbers: the unevaluated sum of two doubles, about 106 bits. Each operation writes to the number it is
 * called on, which may be an operand too, so that hot loops allocate nothing.
 */

/** The relative error of one rounding to a double. Comments call it u. */
export const ROUNDING: number = 2 ** -53;

/** Bounds the error of one operation, relative to its result or, for a sum, to the sum of its operands' sizes. */
export const WIDE_ROUNDING: number = 2 ** -100;

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from a * b, exactly (Dekker's product). */
export function productError(a: number, b: number): number {
  const aSplit = SPLITTER * a;
  const aHigh = aSplit - (aSplit - a);
  const aLow = a - aHigh;
  const bSplit = SPLITTER * b;
  const bHigh = bSplit - (bSplit - b);
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/** What rounding took from a + b, exactly (Knuth's sum). */
function sumError(a: number, b: number): number {
  const sum = a + b;
  const bPart = sum - a;
  return a - (sum - bPart) + (b - bPart);
}

export class Wide {
  /** The nearest double. Both fields start as NaN so that engines store them as doubles from the first. */
  high: number = Number.NaN;
  low: number = Number.NaN;

  set(high: number, low: number): this {
    this.high = high + low;
    this.low = sumError(high, low);
    return this;
  }

  add(a: Wide, b: Wide): this {
    return this.set(a.high + b.high, sumError(a.high, b.high) + (a.low + b.low));
  }

  subtract(a: Wide, b: Wide): this {
    return this.set(a.high - b.high, sumError(a.high, -b.high) + (a.low - b.low));
  }

  multiply(a: Wide, b: Wide): this {
    return this.set(a.high * b.high, productError(a.high, b.high) + (a.high * b.low + a.low * b.high));
  }

  divide(a: Wide, b: Wide): this {
    const quotient = a.high / b.high;
    const rest = a.high - quotient * b.high - productError(quotient, b.high) + (a.low - quotient * b.low);
    return this.set(quotient, rest / b.high);
  }

  /** The square root of a positive number. */
  root(a: Wide): this {
    const root = Math.sqrt(a.high);
    return this.set(root, (a.high - root * root - productError(root, root) + a.low) / (2 * root));
  }

  /** Multiplies by plus or minus a power of two, or by 0: exact. */
  scale(factor: number): this {
    this.high *= factor;
    this.low *= factor;
    return this;
  }
}
