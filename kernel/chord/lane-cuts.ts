/**
 * The usual cases of a part at a wall, for two parts at once: it stays off the wall, or its G runs one way and crosses once.
 * The steps and their bounds are those of `findRoots` and `isolate` in roots.ts, without a branch. What one lane finds does not
 * depend on the other. Each step is a loop of its own, short enough for the processor to work on several pairs at a time.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { FETCH_BYTES, Part, partAt, ROUNDING } from './part';

const MOST_NEWTON_STEPS: i32 = 6;

/** Two parts that lie next to each other, at a wall. */
@unmanaged
export class Cuts {
  /** The parameter of the crossing, its coordinate along the wall, and its blur. */
  t: v128;
  along: v128;
  blur: v128;

  g0: v128;
  g1: v128;
  g2: v128;
  g3: v128;
  w1: v128;
  w2: v128;
  w3: v128;
  from: v128;
  to: v128;
  originError: v128;
  noise: v128;
  slopeError: v128;
  leastSlope: v128;

  /** A bit for each lane: its one crossing is certain; it surely misses the wall; its coordinate across the wall runs one way. */
  areSingle: i32;
  areOff: i32;
  areMonotone: i32;
  parts: usize;
}

const MOST_PAIRS: i32 = <i32>FETCH_BYTES / (2 * Size.part) + 1;
export const CUTS_BYTES: usize = 272;
export const allCuts = memory.data(MOST_PAIRS * <i32>CUTS_BYTES, 16);
/** Lists of cuts: those with a crossing, and those that Newton's method has yet to finish. */
const crossing = memory.data(4 * MOST_PAIRS + 4);
const unfinished = memory.data(4 * MOST_PAIRS + 4);

// @inline
function both(first: usize, second: usize, offset: usize): v128 {
  return v128.load64_lane(second + offset, v128.load64_zero(first + offset), 1);
}

// @inline
function plus(a: v128, b: v128): v128 {
  return f64x2.add(a, b);
}

// @inline
function minus(a: v128, b: v128): v128 {
  return f64x2.sub(a, b);
}

// @inline
function by(a: v128, b: v128): v128 {
  return f64x2.mul(a, b);
}

// @inline
function cubicAt(t: v128, c0: v128, c1: v128, c2: v128, c3: v128): v128 {
  return plus(c0, by(t, plus(c1, by(t, plus(c2, by(t, c3))))));
}

// @inline
function slopeAt(t: v128, c1: v128, c2: v128, c3: v128): v128 {
  return plus(c1, by(t, plus(plus(c2, c2), by(plus(plus(c3, c3), c3), t))));
}

// @inline
function signOf(a: v128): v128 {
  return i64x2.shl(i64x2.shr_u(a, 63), 63);
}

// @inline
function weightsOf(cuts: Cuts): v128 {
  return plus(plus(f64x2.splat(1), f64x2.abs(cuts.w1)), plus(f64x2.abs(cuts.w2), f64x2.abs(cuts.w3)));
}

/**
 * Fills `allCuts` for a list of parts, after whose last there must be another. The verdicts hold for spans of degree 3 at most.
 * Only the pairs from `screened` on are asked whether they are off the wall, or monotone.
 */
export function findCuts(start: usize, screened: usize, stop: usize, axis: i32, wall: f64): void {
  const own = (<usize>axis) << 3;
  let listStop = crossing;
  for (let parts = start, at = allCuts; parts < stop; parts += 2 * Size.part, at += CUTS_BYTES) {
    changetype<Cuts>(at).parts = parts;
    writeG(changetype<Cuts>(at), own, wall);
  }
  for (let parts = start, at = allCuts; parts < stop; parts += 2 * Size.part, at += CUTS_BYTES) {
    const cuts = changetype<Cuts>(at);
    aim(cuts);
    if (parts + Size.part >= screened) screen(cuts);
    store<usize>(listStop, at);
    listStop += (<usize>(cuts.areSingle !== 0)) << 2;
  }
  let left = refine(crossing, listStop);
  for (let step = 0; step < MOST_NEWTON_STEPS && left > unfinished; step++) left = refine(unfinished, left);
  for (let entry = crossing; entry < listStop; entry += 4) place(load<Cuts>(entry), own);
}

// @inline
function writeG(cuts: Cuts, own: usize, wall: f64): void {
  const parts = cuts.parts;
  const a = partAt(parts).span;
  const b = partAt(parts + Size.part).span;
  cuts.from = both(parts, parts + Size.part, offsetof<Part>('from'));
  cuts.to = both(parts, parts + Size.part, offsetof<Part>('to'));
  const w1 = both(a, b, Record.weights);
  const w2 = both(a, b, Record.weights + 8);
  const w3 = both(a, b, Record.weights + 16);
  const g0 = minus(both(a + own, b + own, Record.origin), f64x2.splat(wall));
  cuts.w1 = w1;
  cuts.w2 = w2;
  cuts.w3 = w3;
  cuts.g0 = g0;
  cuts.g1 = plus(both(a + own, b + own, Record.first), by(g0, w1));
  cuts.g2 = plus(both(a + own, b + own, Record.second), by(g0, w2));
  cuts.g3 = plus(both(a + own, b + own, Record.third), by(g0, w3));
  const weights = weightsOf(cuts);
  const originError = plus(both(a, b, Record.error), by(by(f64x2.splat(9 * ROUNDING), f64x2.abs(g0)), weights));
  const noise = both(a, b, Record.noise);
  cuts.noise = noise;
  cuts.originError = originError;
  cuts.slopeError = by(weights, plus(by(f64x2.splat(5), both(a, b, Record.wobble)), by(f64x2.splat(3), originError)));
}

/** Finds the lanes that cross once. Newton's method starts at the root of a parabola, which for a conic is G itself. */
// @inline
function aim(cuts: Cuts): void {
  const from = cuts.from;
  const to = cuts.to;
  const g1 = cuts.g1;
  const g2 = cuts.g2;
  const g3 = cuts.g3;
  const atFrom = cubicAt(from, cuts.g0, g1, g2, g3);
  const atTo = cubicAt(to, cuts.g0, g1, g2, g3);
  const sign = signOf(atTo);
  const firstSlope = slopeAt(from, g1, g2, g3);
  const middleSlope = plus(plus(g1, by(g2, plus(from, to))), by(by(plus(plus(g3, g3), g3), from), to));
  const slopes = f64x2.pmin(
    v128.xor(firstSlope, sign),
    f64x2.pmin(v128.xor(middleSlope, sign), v128.xor(slopeAt(to, g1, g2, g3), sign)),
  );
  const leastSlope = minus(slopes, cuts.slopeError);
  const width = minus(to, from);
  const total = minus(atTo, atFrom);
  const mostError = plus(cuts.originError, by(to, cuts.noise));
  const crosses = f64x2.gt(
    f64x2.pmin(f64x2.neg(v128.xor(atFrom, sign)), v128.xor(atTo, sign)),
    plus(mostError, mostError),
  );
  const isSharp = f64x2.gt(by(by(f64x2.splat(64), leastSlope), width), f64x2.abs(total));
  const isSingle = v128.and(v128.and(crosses, isSharp), f64x2.gt(leastSlope, cuts.slopeError));
  const rise = by(firstSlope, width);
  const twice = plus(atFrom, atFrom);
  const root = f64x2.sqrt(f64x2.abs(minus(by(rise, rise), by(plus(twice, twice), minus(total, rise)))));
  cuts.t = minus(from, f64x2.div(by(twice, width), plus(rise, v128.xor(root, sign))));
  cuts.leastSlope = leastSlope;
  cuts.areSingle = i64x2.bitmask(isSingle);
  cuts.areOff = cuts.areMonotone = 0;
}

/** By the Bernstein coefficients of G and W. A rational Bézier with positive weights runs one way if its control points do. */
// @inline
function screen(cuts: Cuts): void {
  const from = cuts.from;
  const to = cuts.to;
  const third = by(minus(to, from), f64x2.splat(1 / 3.0));
  const first = cubicAt(from, cuts.g0, cuts.g1, cuts.g2, cuts.g3);
  const last = cubicAt(to, cuts.g0, cuts.g1, cuts.g2, cuts.g3);
  const second = plus(first, by(third, slopeAt(from, cuts.g1, cuts.g2, cuts.g3)));
  const nextToLast = minus(last, by(third, slopeAt(to, cuts.g1, cuts.g2, cuts.g3)));
  const side = signOf(first);
  const inner = f64x2.pmin(v128.xor(second, side), v128.xor(nextToLast, side));
  const outer = f64x2.pmin(v128.xor(first, side), v128.xor(last, side));
  const error = plus(cuts.originError, by(to, cuts.noise));
  cuts.areOff = i64x2.bitmask(f64x2.gt(f64x2.pmin(inner, outer), plus(plus(error, error), by(third, cuts.slopeError))));

  const a = cubicAt(from, f64x2.splat(1), cuts.w1, cuts.w2, cuts.w3);
  const d = cubicAt(to, f64x2.splat(1), cuts.w1, cuts.w2, cuts.w3);
  const b = plus(a, by(third, slopeAt(from, cuts.w1, cuts.w2, cuts.w3)));
  const c = minus(d, by(third, slopeAt(to, cuts.w1, cuts.w2, cuts.w3)));
  const step = minus(by(second, a), by(first, b));
  const sign = signOf(step);
  const later = f64x2.pmin(
    v128.xor(minus(by(nextToLast, b), by(second, c)), sign),
    v128.xor(minus(by(last, c), by(nextToLast, d)), sign),
  );
  const bound = by(by(f64x2.splat(8), weightsOf(cuts)), plus(error, cuts.slopeError));
  const isSteady = f64x2.gt(f64x2.pmin(v128.xor(step, sign), later), bound);
  cuts.areMonotone = i64x2.bitmask(v128.and(isSteady, f64x2.gt(f64x2.pmin(b, c), f64x2.splat(0))));
}

/** One step of Newton's method for a list of cuts. A lane that is done stays as it is. Returns where the unfinished stop. */
function refine(start: usize, stop: usize): usize {
  let next = unfinished;
  for (let entry = start; entry < stop; entry += 4) {
    const cuts = load<Cuts>(entry);
    const t = cuts.t;
    const value = cubicAt(t, cuts.g0, cuts.g1, cuts.g2, cuts.g3);
    const isDone = f64x2.le(f64x2.abs(value), plus(cuts.originError, by(t, cuts.noise)));
    cuts.t = minus(t, v128.andnot(f64x2.div(value, slopeAt(t, cuts.g1, cuts.g2, cuts.g3)), isDone));
    // Until `place`, the blur marks the lanes that are done.
    cuts.blur = isDone;
    store<Cuts>(next, cuts);
    next += (<usize>((cuts.areSingle & ~i64x2.bitmask(isDone)) !== 0)) << 2;
  }
  return next;
}

/** As `pointAt`, for the other coordinate. */
// @inline
function place(cuts: Cuts, own: usize): void {
  const t = cuts.t;
  const a = partAt(cuts.parts).span;
  const b = partAt(cuts.parts + Size.part).span;
  const c = a + 8 - own;
  const d = b + 8 - own;
  cuts.areSingle &= i64x2.bitmask(v128.and(cuts.blur, v128.and(f64x2.gt(t, cuts.from), f64x2.lt(t, cuts.to))));
  const share = f64x2.div(t, cubicAt(t, f64x2.splat(1), cuts.w1, cuts.w2, cuts.w3));
  const higher = plus(both(c, d, Record.second), by(both(c, d, Record.third), t));
  cuts.along = plus(both(c, d, Record.origin), by(plus(both(c, d, Record.first), by(higher, t)), share));
  const error = plus(cuts.originError, by(t, cuts.noise));
  const pointError = plus(both(a, b, Record.error), by(share, cuts.noise));
  cuts.blur = plus(pointError, by(both(a, b, Record.speed), f64x2.div(plus(error, error), cuts.leastSlope)));
}
