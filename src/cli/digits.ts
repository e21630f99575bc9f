/** Numbers as the bytes that String gives, without making a string: that would take half the time of a listing. */

/** No number takes more bytes. */
export const LONGEST_NUMBER: number = 32;

const ZERO = 0x30;
const POINT = 0x2e;
const MINUS = 0x2d;
/** All of them are exact doubles. */
const POWERS = Float64Array.from({ length: 23 }, (_: unknown, power: number): number => Number(`1e${power}`));
const SPLITTER = 2 ** 27 + 1;
/** `rest` below is rounded once, by under 1e-8, and all else is exact. A closer call than this goes to String. */
const DOUBT = 1e-6;

const bits = new DataView(new ArrayBuffer(8));

/** Returns where the number stops. */
export function writeNumber(bytes: Uint8Array, at: number, value: number): number {
  const size = Math.abs(value);
  const start = value < 0 ? at + 1 : at;
  bytes[at] = MINUS;
  if ((size | 0) === size) {
    let length = 1;
    while (size >= POWERS[length]) length++;
    writeDigits(bytes, start, length, size | 0);
    return start + length;
  }
  const stop = size > 1e-5 && size < 1e15 ? writeShortest(bytes, start, size) : -1;
  if (stop >= 0) return stop;
  const text = String(value);
  for (let index = 0; index < text.length; index++) bytes[at + index] = text.charCodeAt(index);
  return at + text.length;
}

function writeDigits(bytes: Uint8Array, at: number, length: number, whole: number): void {
  for (let place = at + length - 1, rest = whole; place >= at; place--) {
    const tenth = (rest / 10) | 0;
    bytes[place] = ZERO + rest - 10 * tenth;
    rest = tenth;
  }
}

/**
 * Scales the number exactly to 17 digits before the point. A decimal reads back as it if it lies within half a unit in
 * the last place, which is then from 0.55 to 11.2. So the shortest is the nearest multiple of 100, 10 or 1 that does.
 * Returns -1 when in doubt.
 */
function writeShortest(bytes: Uint8Array, at: number, size: number): number {
  bits.setFloat64(0, size);
  const exponentBits = bits.getUint32(0) & 0x7ff00000;
  bits.setUint32(0, exponentBits);
  bits.setUint32(4, 0);
  const binade = bits.getFloat64(0);
  // The doubles below a power of two lie closer than those above.
  if (binade === size) return -1;
  let scale = 16 - Math.floor(((exponentBits >> 20) - 1023) * Math.LOG10E * Math.LN2);
  if (size * POWERS[scale] >= 1e17) scale--;
  const power = POWERS[scale];
  const product = size * power;
  let upper = Math.floor(product / 1e8);
  const rest = product - upper * 1e8 + productError(size, power, product);
  const reach = binade * 2 ** -53 * power;

  let lower = 0;
  for (let step = 100; ; step /= 10) {
    lower = Math.floor(rest / step + 0.5) * step;
    const distance = Math.abs(lower - rest);
    if (Math.abs(distance - reach) < DOUBT || step / 2 - distance < DOUBT) return -1;
    if (distance < reach) break;
  }
  const carry = Math.floor(lower / 1e8);
  upper += carry;
  if (upper < 1e8 || upper >= 1e9) return -1;

  // The digits go one place to the right, or after the zeros of a small number; then the whole part moves back.
  const wholeDigits = 17 - scale;
  const first = at + (wholeDigits > 0 ? 1 : 2 - wholeDigits);
  for (let place = at; place < first; place++) bytes[place] = ZERO;
  writeDigits(bytes, first, 9, upper | 0);
  writeDigits(bytes, first + 9, 8, (lower - carry * 1e8) | 0);
  const point = at + Math.max(1, wholeDigits);
  for (let place = at; place < at + wholeDigits; place++) bytes[place] = bytes[place + 1];
  bytes[point] = POINT;
  let stop = first + 17;
  while (bytes[stop - 1] === ZERO) stop--;
  return stop - 1 === point ? point : stop;
}

/** a * b - product, exactly (Dekker). */
function productError(a: number, b: number, product: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  return aHigh * bHigh - product + aHigh * (b - bHigh) + (a - aHigh) * bHigh + (a - aHigh) * (b - bHigh);
}
