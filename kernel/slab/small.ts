/** Blocks too small to repay buckets: every pair is tested, in lanes of doubles. */

import { Item } from '../../src/methods/slab/layout';
import { sumOfLanes } from '../shared/lanes';
import { addCredit, cell, copiesOf, itemAt, weightsAgainst, weightsOf, xOf, yOf } from './items';
import { decide, margin, radius, record, sideOfItems, wantsCredit } from './job';
import { sidesOf } from './side';
import { BATCH, STAGED_ITEMS, STAGED_X, STAGED_Y, stage } from './stage';

const LOWS: usize = memory.data(4 * BATCH, 16);
const HIGHS: usize = memory.data(4 * BATCH, 16);
const WORDS: usize = memory.data(4 * BATCH + 16, 16);
const CREDITS: usize = memory.data(4 * BATCH, 16);

/** The second list should be the longer. */
export function countSmall(first: usize, firstCount: i32, second: usize, secondCount: i32): void {
  for (let from = 0; from < secondCount; from += BATCH) {
    const size = stage(second, from, secondCount, 0, 0);
    for (let at: usize = 0; at < (<usize>size) << 2; at += 4) {
      const item = load<usize>(at, STAGED_ITEMS);
      store<i32>(at, load<i32>(item, Item.low), LOWS);
      store<i32>(at, load<i32>(item, Item.high), HIGHS);
      store<i32>(at, load<i32>(item, Item.weight), WORDS);
      store<i32>(at, 0, CREDITS);
    }
    v128.store(cell(WORDS, size), i32x4.splat(0));
    for (let row = 0; row < firstCount; row++) {
      if (radius === 0) inline.always(countRow(itemAt(first, row), size, true));
      else inline.always(countRow(itemAt(first, row), size, false));
    }
    for (let index = 0; wantsCredit && index < size; index++) {
      const item = itemAt(STAGED_ITEMS, index);
      addCredit(item, load<i32>(cell(CREDITS, index)));
    }
  }
  record(0, 0, <i64>firstCount * secondCount);
}

function countRow(item: usize, size: i32, isLine: bool): void {
  const address = i32x4.splat(<i32>item);
  const x = f64x2.splat(xOf(item));
  const y = f64x2.splat(yOf(item));
  const one = i32x4.splat(1);
  const minusOne = i32x4.splat(-1);
  let sum = i32x4.splat(0);
  let doubts = i32x4.splat(0);
  for (let at: usize = 0; at < (<usize>size) << 2; at += 16) {
    const others = inline.always(weightsOf(v128.load(at, LOWS), v128.load(at, HIGHS), v128.load(at, WORDS), address));
    let own = inline.always(weightsAgainst(item, v128.load(at, STAGED_ITEMS)));
    const front = inline.always(stagedSides(x, y, 2 * at, isLine));
    const sides = i32x4.shuffle(front, inline.always(stagedSides(x, y, 2 * at + 16, isLine)), 0, 2, 4, 6);
    doubts = v128.or(doubts, v128.andnot(i32x4.min_u(i32x4.min_u(own, others), one), sides));
    own = i32x4.mul(own, sides);
    sum = i32x4.add(sum, i32x4.mul(i32x4.max_s(i32x4.min_s(own, one), minusOne), others));
    if (!wantsCredit) continue;
    const earned = i32x4.mul(i32x4.max_s(i32x4.min_s(others, one), minusOne), own);
    v128.store(at, i32x4.add(v128.load(at, CREDITS), earned), CREDITS);
  }
  const found = inline.always(sumOfLanes(sum));
  record(<i64>copiesOf(item) * found, 0, 0);
  if (wantsCredit) addCredit(item, found);
  if (v128.any_true(doubts)) reportDoubts(item, size);
}

function reportDoubts(item: usize, size: i32): void {
  for (let index = 0; index < size; index++) {
    const other = itemAt(STAGED_ITEMS, index);
    if (inline.always(sideOfItems(item, other)) === 0) decide(item, other, 0);
  }
}

function stagedSides(x: v128, y: v128, at: usize, isLine: bool): v128 {
  return inline.always(sidesOf(isLine, radius, margin, x, y, v128.load(at, STAGED_X), v128.load(at, STAGED_Y)));
}
