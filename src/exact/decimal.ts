/** A double stands for its *decimal*: the shortest one that reads back as it, which is what String prints. */
import { binaryFraction, divideToNumber } from './integer.js';
import { productError } from './wide.js';

const bigPowers: bigint[] = [1n];

function bigPowerOfTen(exponent: number): bigint {
  while (bigPowers.length <= exponent) bigPowers.push(10n * bigPowers[bigPowers.length - 1]);
  return bigPowers[exponent];
}

/** The decimal is digits / 10^places; places may be negative. */
function parseDecimal(value: number): { digits: bigint; places: number } {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const text = String(value);
  const mark = text.indexOf('e');
  const mantissa = mark < 0 ? text : text.slice(0, mark);
  const exponent = mark < 0 ? 0 : Number(text.slice(mark + 1));
  const point = mantissa.indexOf('.');
  if (point < 0) return { digits: BigInt(mantissa), places: -exponent };
  const fraction = mantissa.slice(point + 1);
  return { digits: BigInt(mantissa.slice(0, point) + fraction), places: fraction.length - exponent };
}

/** The decimals of some doubles, over one power of ten. */
export function toFractions(values: readonly number[]): { numerators: bigint[]; denominator: bigint } {
  const decimals = values.map(parseDecimal);
  let most = 0;
  for (const { places } of decimals) most = Math.max(most, places);
  return {
    numerators: decimals.map(({ digits, places }): bigint => digits * bigPowerOfTen(most - places)),
    denominator: bigPowerOfTen(most),
  };
}

const bits = new DataView(new ArrayBuffer(8));

/** The whole number e with 2^e <= |value| < 2^(e+1), for a normal double. */
function binaryExponent(value: number): number {
  bits.setFloat64(0, value, true);
  return ((bits.getInt32(4, true) >>> 20) & 0x7ff) - 1023;
}

const LOG10_OF_2 = Math.LN2 / Math.LN10;
const EXACT_POWERS = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
];

/**
 * A large power of ten s such that a sum of products of two multiples of 1/s, if it is at most `size`, must be 0:
 * size * s^2 < 1. NaN when not even whole numbers will do.
 */
export function gridForZero(size: number): number {
  const places = Math.floor(-(binaryExponent(size) + 1) * (LOG10_OF_2 / 2));
  return places < 0 ? Number.NaN : EXACT_POWERS[Math.min(places, 22)];
}

/** True only if the decimal is a multiple of 1/grid, for a power of ten up to 1e22. Gives up past 15 digits. */
export function isOnGrid(value: number, grid: number): boolean {
  // Two decimals of up to 15 digits never read as one double, so one that reads as the value is its decimal.
  const steps = Math.floor(value * grid + 0.5);
  return steps / grid === value && Math.abs(steps) <= 1e15;
}

const WIDEST_EXPONENT = 400;
/** By binary exponent, filled on demand: the power of ten that scales an ulp into [1, 10), in two parts; half that ulp. */
const scalings = new Float64Array(3 * (2 * WIDEST_EXPONENT + 1));

function fillScaling(exponent: number, at: number): void {
  const places = -Math.floor((exponent - 52) * LOG10_OF_2);
  const power = Number(`1e${places}`);
  scalings[at] = power;
  scalings[at + 1] = exactResidual(power);
  scalings[at + 2] = power * 2 ** (exponent - 53);
}

function exactResidual(value: number): number {
  const decimal = toFractions([value]);
  const binary = binaryFraction(value);
  return divideToNumber(
    decimal.numerators[0] * binary.denominator - binary.numerator * decimal.denominator,
    decimal.denominator * binary.denominator,
  );
}

/** The decimal minus the double, within 2^-100 of the double's size. */
export function decimalResidual(value: number): number {
  if (Number.isSafeInteger(value)) return 0;
  const exponent = binaryExponent(value);
  if (Math.abs(exponent) > WIDEST_EXPONENT) return exactResidual(value);
  const at = 3 * (exponent + WIDEST_EXPONENT);
  if (scalings[at] === 0) fillScaling(exponent, at);
  // Once scaled, the numbers that read as the value fill an interval from 1 to 10 wide. The shortest is the multiple
  // of ten in it, if there is one, and else the nearest whole number. `offset` is off by less than 2^-47.
  const power = scalings[at];
  const reach = scalings[at + 2];
  const scaled = value * power;
  const tens = Math.floor(scaled * 0.1);
  const offset = scaled - 8 * tens - 2 * tens + (productError(value, power) + value * scalings[at + 1]);
  const toTen = 10 * Math.floor(offset * 0.1 + 0.5) - offset;
  const margin = 2 ** -40;
  if (Math.abs(toTen) < reach / 2 - margin) return toTen / power;
  const toWhole = Math.floor(offset + 0.5) - offset;
  // Below a power of two the interval reaches only half as far.
  const isLopsided = Math.abs(scaled) === reach * 2 ** 53;
  const isTie = Math.abs(Math.abs(toTen) - reach) < margin || Math.abs(toWhole) > 0.5 - margin;
  if (isLopsided || isTie) return exactResidual(value);
  return (Math.abs(toTen) < reach ? toTen : toWhole) / power;
}
