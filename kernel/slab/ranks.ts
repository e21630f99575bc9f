/** An item's *rank* in a list is the number of the list's items before it. One list at a time is indexed for that. */
import { Item } from '../../src/methods/slab/layout';
import { allocateZeros } from '../shared/stack';
import { itemAt } from './items';

/** A list sparser than this is searched instead. */
const MOST_SPAN_PER_ITEM: usize = 256;

let list: usize = 0;
let size: i32 = 0;
let first: usize = 0;
let past: usize = 0;
/** For each 32 items from the first on, two words: which of them are in the list, and the rank of the first. */
let table: usize = 0;

export function indexList(items: usize, count: i32): void {
  list = items;
  size = count;
  first = itemAt(items, 0);
  past = itemAt(items, count - 1) + Item.bytes;
  const span = (past - first) >> Item.shift;
  table = 0;
  if (span > MOST_SPAN_PER_ITEM * count) return;
  const bytes = ((span >> 5) + 1) << 3;
  const start = allocateZeros(bytes);
  const origin = first;
  let bits: u32 = 0;
  let word: usize = 0;
  for (let index = 0; index < count; index++) {
    const place = (itemAt(items, index) - origin) >> Item.shift;
    bits = select<u32>(bits, 0, place >> 5 === word) | (1 << (<u32>place));
    word = place >> 5;
    store<u32>(start + (word << 3), bits);
  }
  for (let at = start, rank: u32 = 0; at < start + bytes; at += 8) {
    store<u32>(at, rank, 4);
    rank += popcnt(load<u32>(at));
  }
  table = start;
}

export function rankOf(item: usize): i32 {
  if (table === 0) return search(item);
  const place = (min(max(item, first), past) - first) >> Item.shift;
  const at = table + ((place >> 5) << 3);
  return load<i32>(at, 4) + popcnt(load<i32>(at) & ~(-1 << (<i32>place)));
}

function search(item: usize): i32 {
  let from = 0;
  for (let to = size; from < to; ) {
    const middle = (from + to) >> 1;
    const isBefore = itemAt(list, middle) < item;
    from = select<i32>(middle + 1, from, isBefore);
    to = select<i32>(to, middle, isBefore);
  }
  return from;
}
