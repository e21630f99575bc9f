/** Tests the bands of aimed queries. Every lane counts as side 1 until it is found below, and doubts are settled after. */

import { sumOfLanes } from '../shared/lanes';
import { AIM_DOUBT, AIM_FLOOR, AIM_GROUP, AIM_LENGTH, AIMS, aimedX, aimedY } from './aim';
import { addCredit, cell, copiesOf, itemAt, signOf, weightOf, weightsAgainst } from './items';
import { decide, record, wantsCredit } from './job';
import { CIRCLES, CIRCLES_IN_DOUBLES, LINES, lanes, noteTests, testGroup } from './lanes';
import { BATCH, STAGED_ITEMS, STAGED_STEPS, STAGED_WEIGHTS } from './stage';
import { ownerOf, placeOf, STEP_BYTES } from './steps';
import { addReader, balanceAt, changeWeight, earnedAt } from './sums';
import { GROUP_ITEMS, GROUP_SHIFT, GROUP_WEIGHTS, groups, laneOf, slots, steppingTargets } from './targets';

/** For credits: for each slot, twice the weight of the queries whose bands found it below. */
let debts: usize = 0;
let nextStep: usize = 0;
const doubted = memory.data(4 * BATCH + 4);

export function startBands(steps: usize, slotDebts: usize): void {
  nextStep = steps;
  debts = slotDebts;
}

/** Counts the staged queries that do not step against all targets, whose weights step as the queries pass. */
export function testConstantQueries(size: i32): void {
  const count = wantsCredit ? testWithCredit(size) : testWithoutCredit(size);
  for (let at = 0; at < count; at++) {
    const index = load<i32>(cell(doubted, at));
    const isConstant = load<i32>(cell(STAGED_WEIGHTS, index)) !== 0 && load<i32>(cell(STAGED_STEPS, index)) === 0;
    if (isConstant) settleDoubts(index);
  }
}

// One copy of the loop for each case, with no branch on the case inside it.
function testWithoutCredit(size: i32): i32 {
  if (lanes === LINES) return inline.always(testBatch(size, LINES, false));
  if (lanes === CIRCLES) return inline.always(testBatch(size, CIRCLES, false));
  return inline.always(testBatch(size, CIRCLES_IN_DOUBLES, false));
}

function testWithCredit(size: i32): i32 {
  if (lanes === LINES) return inline.always(testBatch(size, LINES, true));
  if (lanes === CIRCLES) return inline.always(testBatch(size, CIRCLES, true));
  return inline.always(testBatch(size, CIRCLES_IN_DOUBLES, true));
}

/** Returns the number of queries that it put in `doubted`. */
function testBatch(size: i32, kind: i32, hasCredit: bool): i32 {
  const base = groups;
  let sum: i64 = 0;
  let tests: i64 = 0;
  let doubts = 0;
  for (let index = 0; index < size; index++) {
    const aim = (<usize>index) << 2;
    const item = load<usize>(aim, STAGED_ITEMS);
    while (placeOf(nextStep) <= item) inline.always(takeStep(hasCredit));
    const weight = load<i32>(aim, STAGED_WEIGHTS) & ~load<i32>(aim, STAGED_STEPS);
    const group = load<i32>(aim, AIMS + AIM_GROUP);
    const length = load<usize>(aim, AIMS + AIM_LENGTH);
    const x = inline.always(aimedX(aim, kind));
    const y = inline.always(aimedY(aim, kind));
    const floor = v128.load32_splat(aim, AIMS + AIM_FLOOR);
    const debt = i32x4.splat(2 * weight);
    let below = i32x4.splat(0);
    // As unsigned words, negative floats are the largest. So this ends as the least value that is not negative.
    let nearest = i32x4.splat(-1);
    let owing = debts + ((<usize>group) << 4);
    let at = base + ((<usize>group) << GROUP_SHIFT);
    const end = at + (length << GROUP_SHIFT);
    do {
      const values = inline.always(testGroup(at, x, y, floor, kind));
      const isBelow = i32x4.shr_s(values, 31);
      below = i32x4.add(below, v128.and(v128.load(at, GROUP_WEIGHTS), isBelow));
      nearest = i32x4.min_u(nearest, values);
      if (hasCredit) v128.store(owing, i32x4.add(v128.load(owing), v128.and(debt, isBelow)));
      owing += 16;
      at += 1 << GROUP_SHIFT;
    } while (at < end);
    if (v128.any_true(i32x4.le_u(nearest, v128.load32_splat(aim, AIMS + AIM_DOUBT))))
      store<i32>(cell(doubted, doubts++), index);
    const found = inline.always(balanceAt(group)) - 2 * inline.always(sumOfLanes(below));
    sum += <i64>weight * found;
    tests += length;
    if (!hasCredit) continue;
    addCredit(item, signOf(weight) * found);
    inline.always(addReader(group, weight));
  }
  record(sum, 0, 4 * tests);
  noteTests(4 * tests, 0);
  return doubts;
}

function takeStep(hasCredit: bool): void {
  const slot = load<i32>(cell(slots, load<i32>(cell(steppingTargets, ownerOf(nextStep)))));
  const lane = inline.always(laneOf(slot));
  const target = load<usize>(lane, GROUP_ITEMS);
  const before = load<i32>(lane, GROUP_WEIGHTS);
  const after = inline.always(weightOf(target, placeOf(nextStep)));
  nextStep += STEP_BYTES;
  store<i32>(lane, after, GROUP_WEIGHTS);
  inline.always(changeWeight(slot >> 2, after - before));
  if (!hasCredit) return;
  addCredit(
    target,
    (signOf(before) - signOf(after)) * (inline.always(earnedAt(slot >> 2)) - load<i32>(cell(debts, slot))),
  );
}

/** The band of a staged query that steps, against targets that do not. What lies outside it is the caller's. */
export function testSteppingQuery(index: i32): void {
  const aim = (<usize>index) << 2;
  const item = load<usize>(aim, STAGED_ITEMS);
  const group = load<usize>(aim, AIMS + AIM_GROUP);
  const length = load<usize>(aim, AIMS + AIM_LENGTH);
  const x = inline.always(aimedX(aim, lanes));
  const y = inline.always(aimedY(aim, lanes));
  const floor = v128.load32_splat(aim, AIMS + AIM_FLOOR);
  let below = i32x4.splat(0);
  let nearest = i32x4.splat(-1);
  for (let next = group; next < group + length; next++) {
    const at = groups + (next << GROUP_SHIFT);
    const values = inline.always(testGroup(at, x, y, floor, lanes));
    const own = v128.and(inline.always(weightsAgainst(item, v128.load(at, GROUP_ITEMS))), i32x4.shr_s(values, 31));
    const signs = i32x4.max_s(i32x4.min_s(own, i32x4.splat(1)), i32x4.splat(-1));
    below = i32x4.add(below, i32x4.mul(signs, v128.load(at, GROUP_WEIGHTS)));
    nearest = i32x4.min_u(nearest, values);
    if (wantsCredit) v128.store(debts + (next << 4), i32x4.add(v128.load(debts + (next << 4)), i32x4.shl(own, 1)));
  }
  const found = -2 * sumOfLanes(below);
  record(<i64>copiesOf(item) * found, 0, 4 * <i64>length);
  noteTests(4 * <i64>length, 0);
  if (wantsCredit) addCredit(item, found);
  if (v128.any_true(i32x4.le_u(nearest, v128.load32_splat(aim, AIMS + AIM_DOUBT)))) settleDoubts(index);
}

function settleDoubts(index: i32): void {
  const aim = (<usize>index) << 2;
  const item = itemAt(STAGED_ITEMS, index);
  const start = groups + (load<usize>(aim, AIMS + AIM_GROUP) << GROUP_SHIFT);
  const end = start + (load<usize>(aim, AIMS + AIM_LENGTH) << GROUP_SHIFT);
  for (let at = start; at < end; at += 1 << GROUP_SHIFT) {
    const x = inline.always(aimedX(aim, lanes));
    const y = inline.always(aimedY(aim, lanes));
    const values = inline.always(testGroup(at, x, y, v128.load32_splat(aim, AIMS + AIM_FLOOR), lanes));
    let unsure = i32x4.bitmask(i32x4.le_u(values, v128.load32_splat(aim, AIMS + AIM_DOUBT)));
    noteTests(0, popcnt(unsure));
    for (; unsure !== 0; unsure &= unsure - 1) inline.always(decide(item, itemAt(at + GROUP_ITEMS, ctz(unsure)), 1));
  }
}
