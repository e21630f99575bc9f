/**
 * The targets' weights below each group, kept through their steps. The sums stand in two levels, of *stretches* of about
 * sqrt(n) groups, so that a query reads two numbers and a step makes a few vector additions.
 *
 * Credits use the transpose: a query adds its weight to two numbers, and a step reads back what the target has earned.
 */
import { addCredit, signOf, weightOf } from './items';
import { wantsCredit } from './job';
import { allocate, allocateZeros } from './stack';
import {
  GROUP_ITEMS,
  GROUP_SHIFT,
  GROUP_WEIGHTS,
  groupCount,
  groups,
  laneOf,
  SPARE_GROUPS,
  targetCount,
} from './targets';

export let stretchShift: i32 = 0;
let stretchCount: i32 = 0;
/** For a group, the weight before it in its stretch; for a stretch, the weight before it. */
export let groupSums: usize = 0;
export let stretchSums: usize = 0;
export let targetWeight: i32 = 0;
/** The weights of the queries so far, by the group and by the stretch where their bands start. */
export let groupQueries: usize = 0;
export let stretchQueries: usize = 0;
/** For a slot, the sum of weight * (1 - side) over the queries whose bands held it. */
export let bandDebts: usize = 0;

function cell(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

export function buildWeights(): void {
  stretchShift = max(2, (32 - clz(groupCount)) >> 1);
  stretchCount = (groupCount >> stretchShift) + 1;
  const groupBytes = (<usize>stretchCount) << (<usize>(stretchShift + 2));
  const stretchBytes = (<usize>stretchCount + 4) << 2;
  groupSums = allocate(groupBytes);
  stretchSums = allocate(stretchBytes);
  let before = 0;
  for (let stretch = 0, group = 0; stretch < stretchCount; stretch++) {
    let within = 0;
    for (const stop = min((stretch + 1) << stretchShift, groupCount + 1); group < stop; group++) {
      store<i32>(cell(groupSums, group), within);
      within += inline.always(sumOfLanes(v128.load(groups + ((<usize>group) << GROUP_SHIFT), GROUP_WEIGHTS)));
    }
    store<i32>(cell(stretchSums, stretch), before);
    before += within;
  }
  targetWeight = before;
  if (!wantsCredit) return;
  groupQueries = allocateZeros(groupBytes);
  stretchQueries = allocateZeros(stretchBytes);
  bandDebts = allocateZeros((<usize>(groupCount + SPARE_GROUPS + 1)) << 4);
}

export function sumOfLanes(lanes: v128): i32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

/** All ones in the lanes that come after `index` in its vector. */
function lanesAfter(index: i32): v128 {
  return i32x4.gt_s(i32x4(0, 1, 2, 3), i32x4.splat(index & 3));
}

/** Adds to the cells after `index`, up to `stop` rounded up to a vector. */
function addAfter(array: usize, index: i32, stop: i32, amount: v128): void {
  let at = cell(array, index & ~3);
  v128.store(at, i32x4.add(v128.load(at), v128.and(amount, lanesAfter(index))));
  const end = cell(array, stop);
  for (at += 16; at < end; at += 16) v128.store(at, i32x4.add(v128.load(at), amount));
}

function sumAfter(array: usize, index: i32, stop: i32): v128 {
  let at = cell(array, index & ~3);
  let sum = v128.and(v128.load(at), lanesAfter(index));
  const end = cell(array, stop);
  for (at += 16; at < end; at += 16) sum = i32x4.add(sum, v128.load(at));
  return sum;
}

/** Gives a target its weight against the queries from `place` on. `queryWeight` sums the queries before. */
export function stepWeight(slot: u32, place: usize, queryWeight: i32): void {
  const lane = inline.always(laneOf(slot));
  const item = load<usize>(lane, GROUP_ITEMS);
  const before = load<i32>(lane, GROUP_WEIGHTS);
  const after = inline.always(weightOf(item, place));
  const change = i32x4.splat(after - before);
  const group = <i32>(slot >> 2);
  const stretch = group >> stretchShift;
  const stop = (stretch + 1) << stretchShift;
  store<i32>(lane, after, GROUP_WEIGHTS);
  targetWeight += after - before;
  inline.always(addAfter(groupSums, group, stop, change));
  inline.always(addAfter(stretchSums, stretch, stretchCount, change));
  if (!wantsCredit) return;
  const later = i32x4.add(sumAfter(groupQueries, group, stop), sumAfter(stretchQueries, stretch, stretchCount));
  const earned = queryWeight - 2 * sumOfLanes(later) - load<i32>(cell(bandDebts, slot));
  addCredit(item, (signOf(before) - signOf(after)) * earned);
}

/** After the last query. */
export function creditTargets(queryWeight: i32): void {
  let later = queryWeight;
  for (let slot = 0; slot < targetCount; slot++) {
    if ((slot & 3) === 0) later -= load<i32>(cell(groupQueries, slot >> 2));
    const lane = inline.always(laneOf(slot));
    const earned = queryWeight - 2 * later - load<i32>(cell(bandDebts, slot));
    addCredit(load<usize>(lane, GROUP_ITEMS), signOf(load<i32>(lane, GROUP_WEIGHTS)) * earned);
  }
}
