/** Pi, cosines and sines in fixed point, to any precision: a number is a big integer in units of 2^-bits. */

let known = { bits: 0n, pi: 0n };

/** atan(1 / divisor), off by at most two units a term. */
function arcCotangent(divisor: bigint, bits: bigint): bigint {
  let sum = 0n;
  let power = (1n << bits) / divisor;
  for (let odd = 1n; power !== 0n; odd += 2n) {
    sum += power / odd;
    power /= -divisor * divisor;
  }
  return sum;
}

/** Pi within two units, by Machin's formula. */
export function fixedPi(bits: bigint): bigint {
  if (known.bits < bits + 32n) {
    const wider = 2n * bits + 32n;
    known = { bits: wider, pi: 16n * arcCotangent(5n, wider) - 4n * arcCotangent(239n, wider) };
  }
  return known.pi >> (known.bits - bits);
}

/** The cosine and sine of an angle of at most 0.8 radians, each off by at most two units a term of its series. */
export function fixedCosineAndSine(angle: bigint, bits: bigint): [bigint, bigint] {
  let cosine = 0n;
  let sine = 0n;
  let term = 1n << bits;
  for (let order = 1n; term !== 0n; order += 2n) {
    cosine += term;
    term = ((term * angle) >> bits) / order;
    sine += term;
    term = ((term * angle) >> bits) / (-1n - order);
  }
  return [cosine, sine];
}
