/**
 * Weights that stand at groups, with the sum before each group kept as they change. The sums are in two levels, of
 * *stretches* of about sqrt(n) groups, so that a *reader* loads two numbers and a change makes a few vector additions.
 *
 * Credits use the transpose: a reader adds its own weight to two numbers, and the readers past a group are summed on demand.
 */
import { sumOfLanes } from '../shared/lanes';
import { allocate, allocateZeros } from '../shared/stack';
import { addTo, cell } from './items';
import { wantsCredit } from './job';

export let stretchShift: i32 = 0;
let stretchCount: i32 = 0;
/** For a group, the weight before it in its stretch; for a stretch, the weight before it. */
export let groupSums: usize = 0;
export let stretchSums: usize = 0;
let wholeWeight: i32 = 0;
export let groupReaders: usize = 0;
let stretchReaders: usize = 0;
let readerWeight: i32 = 0;

/** Makes room for groups 0 to `last`. The caller puts their weights in groupSums, and then calls finishSums. */
export function startSums(last: i32): void {
  stretchShift = max(2, (32 - clz(last)) >> 1);
  stretchCount = (last >> stretchShift) + 1;
  const groupBytes = (<usize>stretchCount) << (<usize>(stretchShift + 2));
  const stretchBytes = (<usize>stretchCount + 4) << 2;
  groupSums = allocateZeros(groupBytes);
  stretchSums = allocate(stretchBytes);
  if (!wantsCredit) return;
  groupReaders = allocateZeros(groupBytes);
  stretchReaders = allocateZeros(stretchBytes);
  readerWeight = 0;
}

export function finishSums(): void {
  let before = 0;
  for (let stretch = 0, at = groupSums; stretch < stretchCount; stretch++) {
    let within = 0;
    for (const end = cell(at, 1 << stretchShift); at < end; at += 4) {
      const weight = load<i32>(at);
      store<i32>(at, within);
      within += weight;
    }
    store<i32>(cell(stretchSums, stretch), before);
    before += within;
  }
  wholeWeight = before;
}

/** All ones in the lanes that come after `index` in its vector. */
function lanesAfter(index: i32): v128 {
  return v128.load(cell(memory.data<i32>([0, 0, 0, 0, -1, -1, -1], 16), 3 - (index & 3)));
}

/** Adds to the cells after `index`, up to `stop` rounded up to a vector. */
function addAfter(array: usize, index: i32, stop: i32, amount: v128): void {
  let at = cell(array, index & ~3);
  v128.store(at, i32x4.add(v128.load(at), v128.and(amount, inline.always(lanesAfter(index)))));
  const end = cell(array, stop);
  for (at += 16; at < end; at += 16) v128.store(at, i32x4.add(v128.load(at), amount));
}

function sumAfter(array: usize, index: i32, stop: i32): v128 {
  let at = cell(array, index & ~3);
  let sum = v128.and(v128.load(at), inline.always(lanesAfter(index)));
  const end = cell(array, stop);
  for (at += 16; at < end; at += 16) sum = i32x4.add(sum, v128.load(at));
  return sum;
}

export function changeWeight(group: i32, change: i32): void {
  const stretch = group >> stretchShift;
  wholeWeight += change;
  inline.always(addAfter(groupSums, group, (stretch + 1) << stretchShift, i32x4.splat(change)));
  inline.always(addAfter(stretchSums, stretch, stretchCount, i32x4.splat(change)));
}

/** The weight at this group and later, less the weight before. */
export function balanceAt(group: i32): i32 {
  return wholeWeight - 2 * (load<i32>(cell(groupSums, group)) + load<i32>(cell(stretchSums, group >> stretchShift)));
}

export function addReader(group: i32, weight: i32): void {
  readerWeight += weight;
  addTo(cell(groupReaders, group), weight);
  addTo(cell(stretchReaders, group >> stretchShift), weight);
}

/** What one unit of weight at this group has added to the readers' balances so far, each times the reader's weight. */
export function earnedAt(group: i32): i32 {
  const stretch = group >> stretchShift;
  const near = inline.always(sumAfter(groupReaders, group, (stretch + 1) << stretchShift));
  return readerWeight - 2 * sumOfLanes(i32x4.add(near, inline.always(sumAfter(stretchReaders, stretch, stretchCount))));
}

/** After the last reader: puts earnedAt of each group up to `last` in groupReaders. */
export function closeReaders(last: i32): void {
  for (let group = 0, later = readerWeight; group <= last; group++) {
    later -= load<i32>(cell(groupReaders, group));
    store<i32>(cell(groupReaders, group), readerWeight - 2 * later);
  }
}
