/** The steps of the targets' weights, in the order in which a sweep over the queries meets them. */
import { highOf, ITEM_SHIFT, isWithin, lowOf } from './items';
import { sortWords } from './sort';

/** A step is a word: the target's slot, and above it the number of the first query item that it affects. */
export const STEP_BYTES: usize = 8;

/** Appends the item's steps at `end`, without a branch, and returns the new end. */
export function addSteps(end: usize, item: usize, slot: u32, first: usize, span: usize): usize {
  const low = lowOf(item);
  const high = highOf(item);
  store<u32>(end, slot);
  store<usize>(end, (low - first) >> ITEM_SHIFT, 4);
  end += (<usize>isWithin(low, first, span)) << 3;
  store<u32>(end, slot);
  store<usize>(end, (high - first) >> ITEM_SHIFT, 4);
  return end + ((<usize>(isWithin(high, first, span) & <i32>(high !== low))) << 3);
}

/** Returns the sorted steps. A last one, which no query reaches, ends them. */
export function sortSteps(start: usize, end: usize, span: usize): usize {
  const sorted = sortWords(start, <i32>((end - start) >> 3), 32 - <i32>clz(span >> ITEM_SHIFT));
  store<usize>(sorted + end - start, (span >> ITEM_SHIFT) + 1, 4);
  return sorted;
}

export function slotOf(step: usize): u32 {
  return load<u32>(step);
}

export function placeOf(step: usize, first: usize): usize {
  return first + (load<usize>(step, 4) << ITEM_SHIFT);
}
