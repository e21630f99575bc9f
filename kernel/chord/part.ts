/**
 * A *part* is a stretch of a span. The true part runs between true points of the curve: its ends, or its exact crossings
 * with walls. Each lies within a *blur* of the recorded end in both coordinates, and within blur / speed of the recorded
 * parameter. Every verdict in this kernel is about true parts.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { scaled } from './point';
import { degreeOf, termOf } from './taylor';

export const ROUNDING: f64 = 1.1102230246251565e-16;

/** Flags, shifted by the axis: the part's x, or y, runs one way. */
export const MONOTONE: u32 = 1;
/** A flag: the part came too near a wall to be cut there, and so lies in both cells. No crossing is counted on it. */
export const STRADDLING: u32 = 4;
/** Flags, shifted by the end: the part starts, or stops, where its record does. */
export const OUTER: u32 = 8;
/** Flags, shifted by the end, in place of those: the part starts, or stops, at a trim. Its span runs on to the untrimmed end. */
export const TRIMMED: u32 = 32;
export const EITHER_TRIMMED: u32 = 3 * TRIMMED;
/** Flags for the kind of its span, which save a look at that: circular, a cubic without weights, or of a higher degree. */
export const CIRCULAR: u32 = 128;
export const PLAIN_CUBIC: u32 = 256;
export const HIGHER: u32 = 512;

export function kindOf(span: usize): u32 {
  if (degreeOf(span) > 3) return HIGHER;
  if (load<f64>(span, Record.curvature) !== 0) return CIRCULAR;
  const weights = v128.or(v128.load(span, Record.weights), v128.load64_zero(span, Record.weights + 16));
  return v128.any_true(f64x2.abs(weights)) ? 0 : PLAIN_CUBIC;
}

@unmanaged
export class Part {
  start: v128;
  stop: v128;
  from: f64;
  to: f64;
  span: usize;
  flags: u32;
  /** The upper halves of doubles, rounded up. */
  startBlur: u32;
  stopBlur: u32;
}

export function partAt(address: usize): Part {
  return changetype<Part>(address);
}

// @inline
export function copyPart(target: usize, part: Part): void {
  const source = changetype<usize>(part);
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  v128.store(target, v128.load(source, 48), Size.part - 16);
}

function packBlur(blur: f64): u32 {
  return <u32>(reinterpret<u64>(blur) >> 32) + 1;
}

export function unpackBlur(packed: u32): f64 {
  return reinterpret<f64>((<u64>packed) << 32);
}

// @inline
export function blurOf(part: Part): f64 {
  return unpackBlur(max(part.startBlur, part.stopBlur));
}

/** The bound on the error of the last point that `pointAt` gave. */
export let pointError: f64 = 0;

// @inline
export function pointAt(span: usize, t: f64): v128 {
  const weights = span + Record.weights;
  const share = t / (1 + t * (load<f64>(weights) + t * (load<f64>(weights, 8) + t * load<f64>(weights, 16))));
  let third = f64x2.splat(0);
  for (let power = degreeOf(span); power > 3; power--) third = scaled(f64x2.add(third, termOf(span, power)), t);
  const higher = f64x2.add(v128.load(span, Record.second), scaled(f64x2.add(v128.load(span, Record.third), third), t));
  const offset = scaled(f64x2.add(v128.load(span, Record.first), scaled(higher, t)), share);
  pointError = load<f64>(span, Record.error) + share * load<f64>(span, Record.noise);
  return f64x2.add(v128.load(span, Record.origin), offset);
}

/** Ends the part at a point, and writes the rest of it to `rest`. */
// @inline
export function cutAt(part: Part, rest: usize, t: f64, point: v128, blur: f64): void {
  copyPart(rest, part);
  joinAt(part, partAt(rest), part.flags, t, point, blur);
}

/** Makes two copies of a part that has these flags into its stretches before and after a point. */
// @inline
export function joinAt(part: Part, second: Part, flags: u32, t: f64, point: v128, blur: f64): void {
  part.stop = second.start = point;
  part.to = second.from = t;
  part.flags = flags & ~((OUTER | TRIMMED) << 1);
  second.flags = flags & ~(OUTER | TRIMMED);
  part.stopBlur = second.startBlur = packBlur(blur);
}

/** Sets the part's start (0) or stop (1) to the point at a parameter, which lies within blur / speed of the true one. */
export function setEnd(part: Part, end: i32, t: f64, blur: f64): void {
  const at = changetype<usize>(part);
  v128.store(at + (end << 4), pointAt(part.span, t), offsetof<Part>('start'));
  store<f64>(at + (end << 3), t, offsetof<Part>('from'));
  store<u32>(at + (end << 2), packBlur(pointError + blur), offsetof<Part>('startBlur'));
}

/**
 * The part with what a trim took off it put back, written to `room`. It holds the part, and has the vertex that the trim
 * removed. So if two such meet nowhere else, the parts do not meet. A span that is trimmed has no blur at its own ends.
 */
export function untrimmed(part: Part, room: usize): Part {
  copyPart(room, part);
  const whole = partAt(room);
  for (let end = 0; end < 2; end++) {
    if (!(part.flags & (TRIMMED << end))) continue;
    setEnd(whole, end, end, 0);
    whole.flags ^= (OUTER | TRIMMED) << end;
  }
  return whole;
}

/** A little off the middle, where tidy input has its crossings. */
export const NEARLY_HALF: f64 = 0.4871639;

export function halve(part: Part, rest: usize): void {
  const t = part.from + NEARLY_HALF * (part.to - part.from);
  const point = pointAt(part.span, t);
  cutAt(part, rest, t, point, pointError);
}

/** Whether a cut near the middle surely falls within the true part. */
export function canHalve(part: Part): bool {
  return (part.to - part.from - 8 * ROUNDING * part.to) * load<f64>(part.span, Record.speed) > 16 * blurOf(part);
}

/** The vertex at the part's start (0) or stop (1), or 0. */
// @inline
export function vertexOf(part: Part, end: i32): i32 {
  return part.flags & (OUTER << end) ? load<i32>(part.span + (end << 2), Record.vertices) : 0;
}

export function rayOf(part: Part, end: i32): i32 {
  return load<i32>(part.span + (end << 2), Record.rays);
}

/** Parts whose spans are fetched together. */
export const FETCH_BYTES: usize = 64 * Size.part;
// biome-ignore lint/correctness/noUnusedVariables: it is never read, and only gives the loads below a use.
let fetched: u32 = 0;

/**
 * Spans lie far apart, and WebAssembly has no prefetch. A tight loop of loads waits for many at once. It touches each span
 * from its start to the word at `last`; or, for a circular one, from `firstOfCircular`.
 */
// @inline
export function fetchSpans(start: usize, stop: usize, firstOfCircular: usize, last: usize): void {
  let seen: u32 = 0;
  for (let at = start; at < stop; at += Size.part) {
    const span = partAt(at).span;
    const first = select<usize>(firstOfCircular, 0, partAt(at).flags & CIRCULAR);
    seen ^= load<u32>(span + first) ^ load<u32>(span + max<usize>(first, 64)) ^ load<u32>(span + last);
  }
  fetched = seen;
}
