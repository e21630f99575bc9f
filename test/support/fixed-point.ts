/** Real numbers for the oracle: big integers in units of 2^-bits. Nothing here comes from src. */

/** A number's shortest decimal, as digits * 10^exponent. */
export function decimalOf(value: number): { digits: bigint; exponent: number } {
  const [mantissa, power] = value.toExponential().split('e');
  const [whole, fraction = ''] = mantissa.split('.');
  return { digits: BigInt(whole + fraction), exponent: Number(power) - fraction.length };
}

export const magnitude = (value: bigint) => (value < 0n ? -value : value);
export const bitsIn = (value: bigint) => magnitude(value).toString(32).length * 5;

function integerRoot(value: bigint): bigint {
  if (value < 1n << 52n) return BigInt(Math.floor(Math.sqrt(Number(value))));
  const shift = BigInt((bitsIn(value) >> 2) - 4);
  const guess = (integerRoot(value >> (2n * shift)) + 1n) << shift;
  return (guess + value / guess) >> 1n;
}

export class FixedPoint {
  readonly bits: bigint;
  readonly one: bigint;
  /** Half the bits are kept against rounding: anything smaller than this is 0. */
  readonly tiny: bigint;
  readonly pi: bigint;
  private readonly directions = new Map<bigint, [bigint, bigint]>();

  constructor(bits: number) {
    this.bits = BigInt(bits);
    this.one = 1n << this.bits;
    this.tiny = 1n << (this.bits / 2n);
    // x + sin x triples the correct digits of pi.
    let pi = 3n * this.one;
    for (let correct = 2; correct < 3 * bits; correct *= 3) pi += this.series(pi)[1];
    this.pi = pi;
  }

  times = (a: bigint, b: bigint) => (a * b) >> this.bits;
  over = (a: bigint, b: bigint) => (a << this.bits) / b;
  root = (a: bigint) => integerRoot(a << this.bits);
  sign = (a: bigint) => (a > this.tiny ? 1 : a < -this.tiny ? -1 : 0);

  /** The decimal of a number, times 10^shift. */
  read(value: number, shift = 0): bigint {
    const { digits, exponent } = decimalOf(value);
    const power = 10n ** BigInt(Math.abs(exponent + shift));
    return exponent + shift < 0 ? (digits << this.bits) / power : (digits << this.bits) * power;
  }

  /** The nearest double to a number over 10^shift. */
  write(value: bigint, shift: number): number {
    return Number(`${(value * 10n ** 40n) >> this.bits}e${-40 - shift}`);
  }

  /** The cosine and the sine. */
  direction(angle: bigint): [bigint, bigint] {
    if (this.directions.size > 4096) this.directions.clear();
    const direction = this.directions.get(angle) ?? this.series(angle % (2n * this.pi));
    this.directions.set(angle, direction);
    return direction;
  }

  /** The series at a small part of the angle, doubled back up. */
  private series(angle: bigint): [bigint, bigint] {
    const halvings = 12n;
    const sums = [0n, 0n, 0n, 0n];
    for (let order = 0, term = this.one; term !== 0n; ) {
      sums[order++ % 4] += term;
      term = ((term * angle) >> (this.bits + halvings)) / BigInt(order);
    }
    let [x, y] = [sums[0] - sums[2], sums[1] - sums[3]];
    for (let step = 0n; step < halvings; step++) [x, y] = [(x * x - y * y) >> this.bits, (2n * x * y) >> this.bits];
    return [x, y];
  }
}

const made = new Map<number, FixedPoint>();

export function fixedPoint(leastBits: number): FixedPoint {
  const bits = 128 * Math.ceil(leastBits / 128);
  const numbers = made.get(bits) ?? new FixedPoint(bits);
  made.set(bits, numbers);
  return numbers;
}
