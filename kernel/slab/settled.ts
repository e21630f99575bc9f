/** The sweep for a block in which every test is known to give side 1: only the weights are left to add up. */

import { allocate, mark, release } from '../shared/stack';
import { addCredit, cell, itemAt, signOf, weightOf } from './items';
import { record, wantsCredit } from './job';
import { Rest } from './rest';
import { BATCH, listSteps, STAGED_STEPS, STAGED_WEIGHTS, stage } from './stage';
import { ownerOf, placeOf, STEP_BYTES, sortSteps } from './steps';

/** Counts all but the pairs in which both weights step, and writes those items to the rest's lists. */
export function sweepSettled(first: usize, firstCount: i32, second: usize, secondCount: i32, rest: Rest): void {
  const marked = mark();
  const indices = allocate((<usize>max(firstCount, secondCount)) << 2);
  const firstSums = allocate((<usize>firstCount + 1) << 2);
  const secondSums = allocate((<usize>secondCount + 1) << 2);
  rest.keepFirst(first, indices, sumConstant(first, firstCount, second, secondCount, firstSums, indices));
  rest.keepSecond(second, indices, sumConstant(second, secondCount, first, firstCount, secondSums, indices));
  const firstWeight = load<i32>(cell(firstSums, firstCount));
  const secondWeight = load<i32>(cell(secondSums, secondCount));
  record(<i64>firstWeight * secondWeight, 0, 0);
  addStepping(rest.second, rest.secondCount, first, firstCount, firstSums, secondWeight);
  addStepping(rest.first, rest.firstCount, second, secondCount, secondSums, firstWeight);
  release(marked);
}

/** Writes the prefix sums of the weights that do not step, and the indices of those that do, whose number it returns. */
function sumConstant(list: usize, count: i32, other: usize, otherCount: i32, sums: usize, indices: usize): i32 {
  let steppingCount = 0;
  let sum = 0;
  store<i32>(sums, 0);
  for (let from = 0; from < count; from += BATCH) {
    const size = stage(list, from, count, itemAt(other, 0), itemAt(other, otherCount - 1));
    const start = cell(sums, from + 1);
    for (let at: usize = 0; at < (<usize>size) << 2; at += 4) {
      sum += load<i32>(at, STAGED_WEIGHTS) & ~load<i32>(at, STAGED_STEPS);
      store<i32>(start + at, sum);
    }
    steppingCount = listSteps(size, from, indices, steppingCount);
  }
  return steppingCount;
}

/** Items that step, against the constant weights of a list. Those are also credited here with `otherWeight`. */
function addStepping(items: usize, itemCount: i32, list: usize, count: i32, sums: usize, otherWeight: i32): void {
  const first = itemAt(list, 0);
  const last = itemAt(list, count - 1);
  const whole = load<i32>(cell(sums, count));
  let weight = 0;
  for (let at = 0; at < itemCount; at++) {
    const own = inline.always(weightOf(itemAt(items, at), first));
    weight += own;
    if (wantsCredit) addCredit(itemAt(items, at), signOf(own) * whole);
  }
  let sum = <i64>weight * whole;
  let index = 0;
  for (let step = sortSteps(items, itemCount, first, last); ; step += STEP_BYTES) {
    const place = placeOf(step);
    for (; wantsCredit && index < count && itemAt(list, index) < place; index++) {
      const own = load<i32>(cell(sums, index), 4) - load<i32>(cell(sums, index));
      addCredit(itemAt(list, index), signOf(own) * (otherWeight + weight));
    }
    if (place > last) break;
    index = inline.always(advance(list, index, count, place));
    const item = itemAt(items, ownerOf(step));
    const before = inline.always(weightOf(item, place - 1));
    const after = inline.always(weightOf(item, place));
    const later = whole - load<i32>(cell(sums, index));
    sum += <i64>(after - before) * later;
    weight += after - before;
    if (wantsCredit) addCredit(item, (signOf(after) - signOf(before)) * later);
  }
  record(sum, 0, 0);
}

/** The first index from `index` on whose item is at `place` or later. There is one. */
function advance(list: usize, index: i32, count: i32, place: usize): i32 {
  const places = i32x4.splat(<i32>place);
  for (; index + 8 <= count; index += 8) {
    const front = i32x4.lt_s(v128.load(cell(list, index)), places);
    const before = i16x8.bitmask(i16x8.narrow_i32x4_s(front, i32x4.lt_s(v128.load(cell(list, index), 16), places)));
    if (before !== 0xff) return index + popcnt(before);
  }
  while (itemAt(list, index) < place) index++;
  return index;
}
