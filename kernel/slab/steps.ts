/** The steps of some items' weights, in the order in which a pass over the other list meets them. */
import { Item } from '../../src/methods/slab/layout';
import { sortWords } from '../shared/sort';
import { allocate } from '../shared/stack';
import { highOf, itemAt, lowOf } from './items';

/** A step is two words: the index of its item, and the first item of the other list that it affects. */
export const STEP_BYTES: usize = 8;

/** For the items of a list, against the items `first` to `last`. A step that none reaches ends them. */
export function sortSteps(list: usize, count: i32, first: usize, last: usize): usize {
  const span = last - first;
  const unsorted = allocate((2 * <usize>count + 2) * STEP_BYTES);
  let end = unsorted;
  for (let at = 0; at < count; at++) {
    const item = itemAt(list, at);
    const low = lowOf(item) - first;
    const high = highOf(item) - first;
    store<i32>(end, at);
    store<usize>(end, low >> Item.shift, 4);
    end += <usize>(low - 1 < span) * STEP_BYTES;
    store<i32>(end, at);
    store<usize>(end, high >> Item.shift, 4);
    end += <usize>(<i32>(high - 1 < span) & <i32>(high !== low)) * STEP_BYTES;
  }
  const bytes = end - unsorted;
  const sorted = sortWords(unsorted, <i32>(bytes / STEP_BYTES), 32 - <i32>clz(span >> Item.shift));
  for (let step = sorted; step < sorted + bytes; step += STEP_BYTES) {
    store<usize>(step, first + (load<usize>(step, 4) << Item.shift), 4);
  }
  store<usize>(sorted + bytes, last + 1, 4);
  return sorted;
}

export function ownerOf(step: usize): i32 {
  return load<i32>(step);
}

export function placeOf(step: usize): usize {
  return load<usize>(step, 4);
}
