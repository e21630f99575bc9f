/** The *stage* holds a batch of a list as columns, so that loops over it run in full vectors. */
import { Item } from '../../src/methods/slab/layout';
import { cell, itemAt, setItem, weightsOf } from './items';

export const BATCH: i32 = 256;
/** Lanes past the batch's end repeat its last item, with no weight. */
export const STAGED_ITEMS: usize = memory.data(4 * BATCH + 16, 16);
export const STAGED_X: usize = memory.data(8 * BATCH, 16);
export const STAGED_Y: usize = memory.data(8 * BATCH, 16);
export const STAGED_KEYS: usize = memory.data(8 * BATCH, 16);
/** The weight against the first item of the other list. */
export const STAGED_WEIGHTS: usize = memory.data(4 * BATCH + 16, 16);
/** All ones if the weight may change along the other list. */
export const STAGED_STEPS: usize = memory.data(4 * BATCH + 16, 16);

/** Stages the list's items from `from` on, and returns their number. The other list runs from item `first` to `last`. */
export function stage(list: usize, from: i32, count: i32, first: usize, last: usize): i32 {
  const size = min(BATCH, count - from);
  memory.copy(STAGED_ITEMS, cell(list, from), (<usize>size) << 2);
  v128.store(cell(STAGED_ITEMS, size), i32x4.splat(<i32>itemAt(STAGED_ITEMS, size - 1)));
  const firsts = i32x4.splat(<i32>first);
  const lasts = i32x4.splat(<i32>last);
  for (let at: usize = 0; at < (<usize>size) << 2; at += 16) {
    const a = load<usize>(at, STAGED_ITEMS);
    const b = load<usize>(at, STAGED_ITEMS + 4);
    const c = load<usize>(at, STAGED_ITEMS + 8);
    const d = load<usize>(at, STAGED_ITEMS + 12);
    inline.always(stagePoints(2 * at, v128.load(a), v128.load(b)));
    inline.always(stagePoints(2 * at + 16, v128.load(c), v128.load(d)));
    const wordsA = v128.load(a, Item.low);
    const wordsB = v128.load(b, Item.low);
    const wordsC = v128.load(c, Item.low);
    const wordsD = v128.load(d, Item.low);
    const front = i32x4.shuffle(wordsA, wordsB, 0, 4, 1, 5);
    const back = i32x4.shuffle(wordsC, wordsD, 0, 4, 1, 5);
    const lows = i64x2.shuffle(front, back, 0, 2);
    const highs = i64x2.shuffle(front, back, 1, 3);
    const words = i64x2.shuffle(
      i32x4.shuffle(wordsA, wordsB, 2, 6, 3, 7),
      i32x4.shuffle(wordsC, wordsD, 2, 6, 3, 7),
      0,
      2,
    );
    const lowSteps = v128.xor(i32x4.gt_s(lows, firsts), i32x4.gt_s(lows, lasts));
    const highSteps = v128.xor(i32x4.gt_s(highs, firsts), i32x4.gt_s(highs, lasts));
    v128.store(at, inline.always(weightsOf(lows, highs, words, firsts)), STAGED_WEIGHTS);
    v128.store(at, v128.or(lowSteps, highSteps), STAGED_STEPS);
  }
  v128.store(cell(STAGED_WEIGHTS, size), i32x4.splat(0));
  v128.store(cell(STAGED_STEPS, size), i32x4.splat(0));
  return size;
}

function stagePoints(at: usize, one: v128, other: v128): void {
  v128.store(at, i64x2.shuffle(one, other, 0, 2), STAGED_X);
  v128.store(at, i64x2.shuffle(one, other, 1, 3), STAGED_Y);
}

/** Four doubles of a column, less a number, as floats. `at` counts bytes of words. */
export function floatsOf(column: usize, at: usize, less: v128): v128 {
  const front = f32x4.demote_f64x2_zero(f64x2.sub(v128.load(column + 2 * at), less));
  return i64x2.shuffle(front, f32x4.demote_f64x2_zero(f64x2.sub(v128.load(column + 2 * at, 16), less)), 0, 2);
}

/** Whether a staged item has any weight. */
export function isLive(index: i32): i32 {
  return <i32>((load<i32>(cell(STAGED_WEIGHTS, index)) | load<i32>(cell(STAGED_STEPS, index))) !== 0);
}

/** Writes the batch's live items to a list, from its place `count` on, and returns the new count. */
export function keepLive(size: i32, list: usize, count: i32): i32 {
  for (let index = 0; index < size; index++) {
    setItem(list, count, itemAt(STAGED_ITEMS, index));
    count += inline.always(isLive(index));
  }
  return count;
}

/** Appends `from` plus the index of each staged item that steps to an array, and returns the new count. */
export function listSteps(size: i32, from: i32, array: usize, count: i32): i32 {
  for (let start = 0; start < size; start += 64) {
    let bits: u64 = 0;
    for (let lane = 0; lane < min(64, size - start); lane += 4) {
      bits |= (<u64>i32x4.bitmask(v128.load(cell(STAGED_STEPS, start + lane)))) << lane;
    }
    for (; bits !== 0; bits &= bits - 1) store<i32>(cell(array, count++), from + start + <i32>ctz(bits));
  }
  return count;
}
