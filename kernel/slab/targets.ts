/**
 * The targets of a sweep, in buckets by key. A target's *slot* is its place in that order. Four slots make a *group*,
 * one cache line: their x and y as floats about the block's middle, their present weights, and their items.
 */
import { isLive, itemAt, weightOf, xOf, yOf } from './items';
import { radius } from './job';
import { secondKey, secondMiddle } from './keys';
import { drawBelow, sortRecords } from './sort';
import { allocate, allocateZeros } from './stack';
import { addSteps, STEP_BYTES, sortSteps } from './steps';

export const GROUP_SHIFT: usize = 6;
export const GROUP_Y: usize = 16;
export const GROUP_WEIGHTS: usize = 32;
export const GROUP_ITEMS: usize = 48;
/** Groups of weight 0 after the last, for bands that run past it. */
export const SPARE_GROUPS: i32 = 32;
/** A bucket with more targets than this is sorted, so that a band can be found inside it. */
export const CROWD: i32 = 64;
const RANGE_SAMPLES = 24;
/** Adding this leaves a double's nearest whole number in its low 32 bits. */
const ROUNDER: f64 = 6755399441055744;

export let targetCount: i32 = 0;
export let groupCount: i32 = 0;
export let groups: usize = 0;
export let steps: usize = 0;
/** The first slot of each bucket, and one more. */
export let starts: usize = 0;
/** Also taken off the targets' y, and added to the queries', to keep both small as floats. */
export let middleKey: f64 = 0;
export let keyScale: f64 = 0;
export let lastBucket: f64 = 0;
export let hasCrowds: bool = false;
/** For each target: its key, its item and its bucket. In slot order if there are crowds. */
let records: usize = 0;

/** The buckets of two keys, in lanes 0 and 2. It never falls as a key rises, which is all that bands need. */
export function bucketsOf(keys: v128, middle: v128, scale: v128, last: v128): v128 {
  const place = f64x2.add(f64x2.mul(f64x2.sub(keys, middle), scale), f64x2.mul(last, f64x2.splat(0.5)));
  return f64x2.add(f64x2.pmin(f64x2.pmax(place, f64x2.splat(0)), last), f64x2.splat(ROUNDER));
}

export function laneOf(slot: u32): usize {
  return groups + ((<usize>(slot >> 2)) << GROUP_SHIFT) + ((<usize>(slot & 3)) << 2);
}

/** Buckets the items of a list that have a weight against some query from first to first + span. */
export function buildTargets(list: usize, count: i32, first: usize, span: usize): void {
  records = allocate((<usize>count + 1) << 4);
  let end = records;
  for (let index = 0; index < count; index++) {
    const item = itemAt(list, index);
    store<f64>(end, inline.always(secondKey(xOf(item), yOf(item))));
    store<usize>(end, item, 8);
    end += (<usize>inline.always(isLive(item, first, span))) << 4;
  }
  targetCount = <i32>((end - records) >> 4);
  if (targetCount === 0) return;
  fitBuckets();
  countBuckets();
  if (hasCrowds) sortCrowds();
  fillGroups(first, span);
}

/** The range comes from a sample, so that a few far keys cannot crowd the rest. They go to the outer buckets. */
function fitBuckets(): void {
  let least = Infinity;
  let most = -Infinity;
  for (let sample = 0; sample < min(RANGE_SAMPLES, targetCount); sample++) {
    const index = targetCount > RANGE_SAMPLES ? drawBelow(targetCount) : <u32>sample;
    const key = load<f64>(records + ((<usize>index) << 4));
    least = min(least, key);
    most = max(most, key);
  }
  middleKey = (least + most) / 2;
  lastBucket = <f64>(targetCount + 2);
  keyScale = lastBucket / (1.6 * (most - least) + 1e-30);
}

/** Leaves each bucket's first slot one cell late: handing out the slots then moves it into place. */
function countBuckets(): void {
  const cells = allocateZeros((<usize>targetCount + 6) << 2);
  const middle = f64x2.splat(middleKey);
  const scale = f64x2.splat(keyScale);
  const last = f64x2.splat(lastBucket);
  const end = records + ((<usize>targetCount) << 4);
  for (let record = records; record < end; record += 16) {
    const bucket = i32x4.extract_lane(inline.always(bucketsOf(v128.load64_zero(record), middle, scale, last)), 0);
    const cell = cells + 4 + ((<usize>bucket) << 2);
    store<usize>(record, cell, 12);
    store<i32>(cell, load<i32>(cell) + 1);
  }
  let crowded = 0;
  const stop = cells + ((<usize>targetCount + 5) << 2);
  for (let cell = cells + 4, slot = 0; cell < stop; cell += 4) {
    const size = load<i32>(cell);
    store<i32>(cell, slot);
    slot += size;
    crowded |= CROWD - size;
  }
  starts = cells;
  hasCrowds = crowded < 0;
}

function sortCrowds(): void {
  const bytes = (<usize>targetCount) << 4;
  const sorted = allocate(bytes);
  for (let record = records; record < records + bytes; record += 16) {
    const cell = load<usize>(record, 12);
    const slot = load<usize>(cell);
    store<usize>(cell, slot + 1);
    v128.store(sorted + (slot << 4), v128.load(record));
  }
  const stop = starts + ((<usize>targetCount + 5) << 2);
  for (let cell = starts + 4, from: usize = 0; cell < stop; cell += 4) {
    const to = load<usize>(cell);
    if (to - from > <usize>CROWD) sortRecords(sorted + (from << 4), sorted + (to << 4));
    store<usize>(cell, from);
    from = to;
  }
  records = sorted;
}

function fillGroups(first: usize, span: usize): void {
  groupCount = (targetCount + 3) >> 2;
  groups = allocate((<usize>(groupCount + SPARE_GROUPS + 1)) << GROUP_SHIFT);
  memory.fill(groups + ((<usize>(groupCount - 1)) << GROUP_SHIFT), 0, (<usize>(SPARE_GROUPS + 2)) << GROUP_SHIFT);
  const unsorted = allocate((2 * <usize>targetCount + 2) * STEP_BYTES);
  let stepsEnd = unsorted;
  const end = records + ((<usize>targetCount) << 4);
  for (let record = records; record < end; record += 16) {
    const item = load<usize>(record, 8);
    const cell = load<usize>(record, 12);
    const slot = load<u32>(cell);
    store<u32>(cell, slot + 1);
    const lane = inline.always(laneOf(slot));
    store<f32>(lane, <f32>(xOf(item) - secondMiddle));
    store<f32>(lane, <f32>((radius === 0 ? load<f64>(record) : yOf(item)) - middleKey), GROUP_Y);
    store<i32>(lane, inline.always(weightOf(item, first)), GROUP_WEIGHTS);
    store<usize>(lane, item, GROUP_ITEMS);
    stepsEnd = inline.always(addSteps(stepsEnd, item, slot, first, span));
  }
  steps = sortSteps(unsorted, stepsEnd, span);
}

/** The first slot of a bucket whose key is not below `key`; or, if the bucket is not sorted, one of its two ends. */
export function searchBucket(bucket: i32, key: f64, orLast: bool): i32 {
  let from = load<i32>(starts + ((<usize>bucket) << 2));
  let to = load<i32>(starts + ((<usize>bucket) << 2), 4);
  if (to - from <= CROWD) return orLast ? to : from;
  while (from < to) {
    const middle = (from + to) >> 1;
    if (load<f64>(records + ((<usize>middle) << 4)) < key) from = middle + 1;
    else to = middle;
  }
  return from;
}
