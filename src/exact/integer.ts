/** What big integers lack. */

export type Sign = -1 | 0 | 1;

export function absolute(value: bigint): bigint {
  return value < 0n ? -value : value;
}

/** The number of bits in |value|, or up to three more. */
export function roughBitLength(value: bigint): number {
  return 4 * absolute(value).toString(16).length;
}

/** The square root, rounded down. */
export function wholeRoot(value: bigint): bigint {
  if (value < 2n) return value;
  const halfShift = BigInt(Math.max(0, roughBitLength(value) / 2 - 400));
  const guess = BigInt(Math.ceil(Math.sqrt(Number(value >> (2n * halfShift))))) << halfShift;
  // From any guess, one Newton step lands on or above the answer, and later steps descend to it.
  let root = (guess + value / guess) >> 1n;
  while (root * root > value) root = (root + value / root) >> 1n;
  return root;
}

/** The quotient, within a relative 2^-53 + 2^-63 where it is a normal double. */
export function divideToNumber(numerator: bigint, denominator: bigint): number {
  const shift = 68 + roughBitLength(denominator) - roughBitLength(numerator);
  const quotient = Number((numerator << BigInt(Math.max(shift, 0))) / (denominator << BigInt(Math.max(-shift, 0))));
  // In two steps, since 2^-shift alone may be out of range.
  return quotient * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
}

/** A double as a fraction whose denominator is a power of two: its binary value, not its decimal. */
export function binaryFraction(value: number): { numerator: bigint; denominator: bigint } {
  let scaled = value;
  let shift = 0n;
  for (; !Number.isInteger(scaled); shift += 16n) scaled *= 65536;
  return { numerator: BigInt(scaled), denominator: 1n << shift };
}
