/**
 * Turns the bounds at which weights step, which the host gives as values of x, into items of the other side. Items at a bound's
 * very x are ordered by their carriers, which ascend.
 */
import { Item } from '../../src/methods/slab/layout';
import { allocate, mark, release } from '../shared/stack';
import { cell, setSteps, xOf } from './items';

/** How an item's weight depends on the other side's x. Ranges are strict at both bounds. */
export enum Rule {
  /** A range, in which a tie is outside. */
  range,
  /** A range, in which a tie goes by carrier. */
  rangeByCarrier,
  /** A sign, by the low bound alone. A tie goes by carrier, and one carrier gives 0. */
  sign,
}

const BATCH = 128;
/** For each bound of a batch: its rank, and the first and last item of its stretch. */
const RANKS = memory.data(2 * 4 * BATCH);
const STRETCHES = memory.data(2 * 8 * BATCH, 8);

/** The other side's x and carriers, and the first item in each of some equal stretches of x. */
let xs: usize = 0;
let carriers: usize = 0;
let size: i32 = 0;
let starts: usize = 0;
let least: f64 = 0;
let scale: f64 = 0;

/** Links `count` items. Each has two doubles at `bounds` and a word at `ownCarriers`. */
export function link(
  items: usize,
  bounds: usize,
  ownCarriers: usize,
  count: i32,
  others: usize,
  otherCarriers: usize,
  otherCount: i32,
  rule: Rule,
): void {
  const marked = mark();
  carriers = otherCarriers;
  indexSide(others, otherCount);
  for (let index = 0; index < count; index++) {
    const place = (index % BATCH) << 1;
    if (place === 0)
      rankBatch(bounds + ((<usize>index) << 4), 2 * min(BATCH, count - index), rule === Rule.sign ? 2 : 1);
    const lowX = load<f64>(bounds + ((<usize>index) << 4));
    const highX = rule === Rule.sign ? lowX : load<f64>(bounds + ((<usize>index) << 4), 8);
    const carrier = load<i32>(cell(ownCarriers, index));
    let low = load<i32>(cell(RANKS, place));
    let high = rule === Rule.sign ? low : load<i32>(cell(RANKS, place), 4);
    low = inline.always(passTies(low, lowX, rule === Rule.range ? i32.MAX_VALUE : carrier + <i32>(rule !== Rule.sign)));
    if (rule !== Rule.range) high = inline.always(passTies(high, highX, carrier + <i32>(rule === Rule.sign)));
    // An empty range steps nowhere.
    const kept = -(<usize>(<i32>(low < high) | <i32>(rule === Rule.sign)));
    const item = items + ((<usize>index) << Item.shift);
    setSteps(item, (others + ((<usize>low) << Item.shift)) & kept, (others + ((<usize>high) << Item.shift)) & kept);
  }
  release(marked);
}

function xAt(index: i32): f64 {
  return load<f64>(xs + ((<usize>index) << 3));
}

function indexSide(items: usize, count: i32): void {
  size = count;
  xs = allocate((<usize>count + 4) << 3);
  for (let index = 0; index < count + 4; index++) {
    store<f64>(xs + ((<usize>index) << 3), index < count ? xOf(items + ((<usize>index) << Item.shift)) : NaN);
  }
  // The outermost items are left to the outer stretches, since slopes have long tails.
  least = xAt(count >> 8);
  scale = count / (xAt(count - 1 - (count >> 8)) - least + 1e-30);
  // Two empty stretches stand for what is before and after all items.
  starts = allocate((<usize>count + 5) << 2);
  memory.fill(starts, 0, (<usize>count + 5) << 2);
  for (let index = 0; index < count; index++)
    store<i32>(cell(starts, inline.always(stretchOf(xAt(index)))), index + 1, 4);
  for (let at = starts, most = 0; at < cell(starts, count + 5); at += 4) {
    most = max(most, load<i32>(at));
    store<i32>(at, most);
  }
}

/** From 1 to size + 1. */
function stretchOf(x: f64): i32 {
  const place = f64x2.pmin(f64x2.pmax(f64x2.splat((x - least) * scale), f64x2.splat(0)), f64x2.splat(size));
  // Adding 2^52 leaves the nearest whole number in the low bits.
  return i32x4.extract_lane(f64x2.add(place, f64x2.splat(4503599627370496)), 0) + 1;
}

/** The lookups fall far apart in memory. In short loops with no branch, many of them overlap. */
function rankBatch(bounds: usize, count: i32, stride: i32): void {
  const first = xAt(0);
  const last = xAt(size - 1);
  for (let at = 0; at < count; at += stride) {
    const x = load<f64>(bounds + ((<usize>at) << 3));
    store<i32>(
      cell(RANKS, at),
      max(inline.always(stretchOf(x)) & -(<i32>(x >= first)), (size + 2) & -(<i32>(x > last))),
    );
  }
  for (let at = 0; at < count; at += stride) {
    store<u64>(STRETCHES + ((<usize>at) << 3), load<u64>(cell(starts, load<i32>(cell(RANKS, at)))));
  }
  for (let at = 0; at < count; at += stride) {
    // Only to fetch the lines: the next loop overwrites it.
    const from = load<i32>(STRETCHES + ((<usize>at) << 3));
    store<i32>(cell(RANKS, at), load<i32>(xs + ((<usize>from) << 3), 12) ^ load<i32>(cell(carriers, from)));
  }
  for (let at = 0; at < count; at += stride) {
    const stretch = STRETCHES + ((<usize>at) << 3);
    store<i32>(
      cell(RANKS, at),
      inline.always(rankOf(load<f64>(bounds + ((<usize>at) << 3)), load<i32>(stretch), load<i32>(stretch, 4))),
    );
  }
}

/** The number of items left of x, which lies in the stretch of the items from `from` to `to`. */
function rankOf(x: f64, from: i32, to: i32): i32 {
  while (to - from > 4) {
    const middle = (from + to) >> 1;
    const isLeft = xAt(middle) < x;
    from = select<i32>(middle + 1, from, isLeft);
    to = select<i32>(to, middle, isLeft);
  }
  const front = f64x2.lt(v128.load(xs + ((<usize>from) << 3)), f64x2.splat(x));
  const back = f64x2.lt(v128.load(xs + ((<usize>from) << 3), 16), f64x2.splat(x));
  return from + popcnt(i32x4.bitmask(i32x4.shuffle(front, back, 0, 2, 4, 6)));
}

/** Moves a rank past the items at x whose carriers are below `tie`. */
function passTies(rank: i32, x: f64, tie: i32): i32 {
  if (xAt(rank + 1) <= x) return searchTies(rank, x, tie);
  return rank + (<i32>(xAt(rank) <= x) & <i32>(load<i32>(cell(carriers, rank)) < tie));
}

/** Steps double, so that a short run of ties costs little. */
function searchTies(from: i32, x: f64, tie: i32): i32 {
  let step = 1;
  for (; isBefore(from + step - 1, x, tie); step <<= 1) from += step;
  for (step >>= 1; step > 0; step >>= 1) from += step & -isBefore(from + step - 1, x, tie);
  return from;
}

function isBefore(index: i32, x: f64, tie: i32): i32 {
  return index < size ? <i32>(xAt(index) <= x) & <i32>(load<i32>(cell(carriers, index)) < tie) : 0;
}
