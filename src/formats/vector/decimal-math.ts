/** Sums and products of decimals without rounding, so that 0.1 + 0.2 is 0.3. */
import { InputError } from '../../base/errors.js';
import { angleFromRadians } from '../../exact/angle.js';
import { bigPowerOfTen, POWERS_OF_TEN, parseDecimal } from '../../exact/decimal.js';
import { absolute, roughBitLength, wholeRoot } from '../../exact/integer.js';
import { fixedCosineAndSine, fixedPi } from '../../exact/trigonometry.js';
import { memoize } from './memo.js';

/** digits / 10^places */
interface LongDecimal {
  readonly digits: bigint;
  readonly places: number;
}

/** A finite number stands for its shortest decimal. */
export type Decimal = number | LongDecimal;

/** The digits of a quotient, a root, a sine or a cosine. */
const DIGITS = 50;
/** Two decimals of up to 15 digits never read as one double, so doubles can stand in for them. */
const SHORT = 1e15;

function lengthen(value: Decimal): LongDecimal {
  if (typeof value !== 'number') return value;
  if (!Number.isFinite(value)) throw new InputError(`a coordinate comes to ${value}; rescale the drawing`);
  return parseDecimal(value);
}

/** The places of a short decimal, or Infinity. */
function placesOf(value: number): number {
  for (let places = 0; places <= 15; places++) {
    const digits = Math.round(value * POWERS_OF_TEN[places]);
    if (!(Math.abs(digits) < SHORT)) break;
    if (digits / POWERS_OF_TEN[places] === value) return places;
  }
  return Infinity;
}

/** The nearest double. */
export function toNumber(value: Decimal): number {
  return typeof value === 'number' ? value : Number(`${value.digits}e${-value.places}`);
}

export function negate(value: Decimal): Decimal {
  return typeof value === 'number' ? 0 - value : { digits: -value.digits, places: value.places };
}

export function add(a: Decimal, b: Decimal): Decimal {
  if (a === 0) return b;
  if (b === 0) return a;
  if (typeof a === 'number' && typeof b === 'number') {
    // The finest power of ten at which the sum is still short.
    const size = Math.abs(a) + Math.abs(b);
    let places = 15;
    while (places > 0 && size * POWERS_OF_TEN[places] >= SHORT) places--;
    const scale = POWERS_OF_TEN[places];
    const first = Math.floor(a * scale + 0.5);
    const second = Math.floor(b * scale + 0.5);
    if (size < SHORT && first / scale === a && second / scale === b) return (first + second) / scale;
  }
  const first = lengthen(a);
  const second = lengthen(b);
  const places = Math.max(first.places, second.places);
  const digits =
    first.digits * bigPowerOfTen(places - first.places) + second.digits * bigPowerOfTen(places - second.places);
  return digits === 0n ? 0 : { digits, places };
}

export function subtract(a: Decimal, b: Decimal): Decimal {
  return add(a, negate(b));
}

export function multiply(a: Decimal, b: Decimal): Decimal {
  if (a === 0 || b === 0) return 0;
  if (a === 1) return b;
  if (b === 1) return a;
  if (a === -1) return negate(b);
  if (typeof a === 'number' && typeof b === 'number') {
    const first = placesOf(a);
    const second = placesOf(b);
    if (first + second <= 22) {
      const digits = Math.round(a * POWERS_OF_TEN[first]) * Math.round(b * POWERS_OF_TEN[second]);
      if (Math.abs(digits) < SHORT) return digits / POWERS_OF_TEN[first + second];
    }
  }
  const first = lengthen(a);
  const second = lengthen(b);
  return { digits: first.digits * second.digits, places: first.places + second.places };
}

/** a * x + b * y */
export function dot(a: Decimal, x: Decimal, b: Decimal, y: Decimal): Decimal {
  return add(multiply(a, x), multiply(b, y));
}

/** The nearest multiple of 10^-places. */
export function roundToPlaces(value: Decimal, places: number): Decimal {
  const long = lengthen(value);
  if (long.places <= places) return value;
  const unit = bigPowerOfTen(long.places - places);
  const size = (absolute(long.digits) + unit / 2n) / unit;
  return size === 0n ? 0 : { digits: long.digits < 0n ? -size : size, places };
}

function roughDigitCount(digits: bigint): number {
  return Math.ceil(roughBitLength(digits) * Math.log10(2));
}

/** Keeps about a hundred digits, so that long chains of products stay cheap. */
export function shorten(value: Decimal): Decimal {
  if (typeof value === 'number') return value;
  return roundToPlaces(value, value.places + 2 * DIGITS - roughDigitCount(value.digits));
}

/** Exact if the quotient has at most DIGITS digits. The divisor is not 0. */
export function divide(a: Decimal, b: Decimal): Decimal {
  if (a === 0) return 0;
  const top = lengthen(a);
  const bottom = lengthen(b);
  const shift = DIGITS + roughDigitCount(bottom.digits);
  return { digits: (top.digits * bigPowerOfTen(shift)) / bottom.digits, places: top.places + shift - bottom.places };
}

/** The length of a vector, exact if it has at most DIGITS digits. */
export function hypotenuse(x: Decimal, y: Decimal): Decimal {
  if (x === 0 || y === 0) return toNumber(add(x, y)) < 0 ? negate(add(x, y)) : add(x, y);
  const { digits, places } = lengthen(dot(x, x, y, y));
  const shift = 2 * DIGITS + (places & 1);
  return { digits: wholeRoot(digits * bigPowerOfTen(shift)), places: (places + shift) / 2 };
}

/** The angle from 0 up to 360 that points the same way. */
export function withinTurn(degrees: Decimal): Decimal {
  if (typeof degrees === 'number' && degrees >= 0 && degrees < 360) return degrees;
  const { digits, places } = lengthen(degrees);
  const turn = 360n * bigPowerOfTen(Math.max(places, 0));
  const rest = (((digits * bigPowerOfTen(Math.max(-places, 0))) % turn) + turn) % turn;
  return rest === 0n ? 0 : { digits: rest, places: Math.max(places, 0) };
}

type Direction = readonly [cosine: Decimal, sine: Decimal];

const BITS = 180n;

/** The cosine and the sine, rounded to DIGITS places. So they are exact where they are 0, a half or 1. */
export const directionOf: (degrees: Decimal) => Direction = memoize((degrees: Decimal): Direction => {
  const { digits, places } = lengthen(withinTurn(degrees));
  const quarter = 90n * bigPowerOfTen(places);
  const quarters = (digits + quarter / 2n) / quarter;
  const rest = digits - quarters * quarter;
  let direction: Direction = [1, 0];
  if (rest !== 0n) {
    const [cosine, sine] = fixedCosineAndSine((rest * fixedPi(BITS)) / (2n * quarter), BITS);
    direction = [fromFixed(cosine), fromFixed(sine)];
  }
  for (let turned = 0n; turned < quarters; turned++) direction = [negate(direction[1]), direction[0]];
  return direction;
});

function fromFixed(fixed: bigint): Decimal {
  return { digits: (fixed * bigPowerOfTen(DIGITS) + (1n << (BITS - 1n))) >> BITS, places: DIGITS };
}

/** Multiples of π/12 are recognised as they are in tables. */
export function toDegrees(radians: number): number {
  const { halfTurns, radians: rest } = angleFromRadians(radians);
  return rest === 0n ? 15 * Number(halfTurns) : (radians * 180) / Math.PI;
}
