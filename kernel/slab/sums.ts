/**
 * Weights that stand at groups, with the sum before each group kept as they change. The sums are in three *levels*: a cell
 * of one stands for a *row* of about the cube root of n cells of the level below, and holds the weight before it in its own
 * row. So a *reader* loads three numbers, and a change adds to three rows, in loops whose lengths never vary.
 *
 * Credits use the transpose: a reader adds its own weight to three cells, and the readers past a group are summed on demand.
 */
import { sumOfLanes } from '../shared/lanes';
import { allocateZeros } from '../shared/stack';
import { addTo, cell } from './items';
import { wantsCredit } from './job';

/** Enough for 2^24 groups. */
const LONGEST_ROW = 256;
/** A row's worth of zeros, then of ones. From the right place, it picks the cells of a row that come after one. */
const MASKS = memory.data(8 * LONGEST_ROW, 16);
memory.fill(cell(MASKS, LONGEST_ROW), 255, 4 * LONGEST_ROW);

let rowShift: i32 = 0;
/** The lowest level comes first, and the cells of the other two start at these indices. */
let middle: i32 = 0;
let top: i32 = 0;
export let groupSums: usize = 0;
export let groupReaders: usize = 0;
let wholeWeight: i32 = 0;
let readerWeight: i32 = 0;

/** Makes room for groups 0 to `last`. The caller puts their weights in groupSums, and then calls finishSums. */
export function startSums(last: i32): void {
  rowShift = max(2, (34 - clz(last)) / 3);
  middle = ((last >> rowShift) + 1) << rowShift;
  top = middle + (((last >> (2 * rowShift)) + 1) << rowShift);
  const bytes = (<usize>(top + (1 << rowShift))) << 2;
  groupSums = allocateZeros(bytes);
  if (wantsCredit) groupReaders = allocateZeros(bytes);
  readerWeight = 0;
}

export function finishSums(): void {
  const sums = groupSums;
  for (let row = 0; row <= top; row += 1 << rowShift) {
    let within = 0;
    for (let at = cell(sums, row), end = cell(at, 1 << rowShift); at < end; at += 4) {
      const weight = load<i32>(at);
      store<i32>(at, within);
      within += weight;
    }
    if (row < top)
      store<i32>(cell(sums, row < middle ? middle + (row >> rowShift) : top + ((row - middle) >> rowShift)), within);
    else wholeWeight = within;
  }
}

// @inline
function middleOf(group: i32): i32 {
  return middle + (group >> rowShift);
}

// @inline
function topOf(group: i32): i32 {
  return top + (group >> (2 * rowShift));
}

// @inline
function rowOf(array: usize, index: i32): usize {
  return cell(array, index & (-1 << rowShift));
}

// @inline
function maskAfter(index: i32): usize {
  return cell(MASKS, LONGEST_ROW - 1 - (index & ~(-1 << rowShift)));
}

// @inline
function addAfter(index: i32, amount: v128): void {
  const mask = maskAfter(index);
  const row = rowOf(groupSums, index);
  for (let at: usize = 0, end = (<usize>4) << rowShift; at < end; at += 16)
    v128.store(row + at, i32x4.add(v128.load(row + at), v128.and(amount, v128.load(mask + at))));
}

// @inline
function readersAfter(index: i32): v128 {
  const mask = maskAfter(index);
  const row = rowOf(groupReaders, index);
  let sum = i32x4.splat(0);
  for (let at: usize = 0, end = (<usize>4) << rowShift; at < end; at += 16)
    sum = i32x4.add(sum, v128.and(v128.load(row + at), v128.load(mask + at)));
  return sum;
}

export function changeWeight(group: i32, change: i32): void {
  wholeWeight += change;
  addAfter(group, i32x4.splat(change));
  addAfter(middleOf(group), i32x4.splat(change));
  addAfter(topOf(group), i32x4.splat(change));
}

/** The weight at this group and later, less the weight before. */
export function balanceAt(group: i32): i32 {
  const before = load<i32>(cell(groupSums, group)) + load<i32>(cell(groupSums, middleOf(group)));
  return wholeWeight - 2 * (before + load<i32>(cell(groupSums, topOf(group))));
}

export function addReader(group: i32, weight: i32): void {
  readerWeight += weight;
  addTo(cell(groupReaders, group), weight);
  addTo(cell(groupReaders, middleOf(group)), weight);
  addTo(cell(groupReaders, topOf(group)), weight);
}

/** What one unit of weight at this group has added to the readers' balances so far, each times the reader's weight. */
export function earnedAt(group: i32): i32 {
  const later = i32x4.add(i32x4.add(readersAfter(group), readersAfter(middleOf(group))), readersAfter(topOf(group)));
  return readerWeight - 2 * inline.always(sumOfLanes(later));
}

/** After the last reader: puts earnedAt of each group up to `last` in groupReaders. */
export function closeReaders(last: i32): void {
  for (let group = 0, later = readerWeight; group <= last; group++) {
    later -= load<i32>(cell(groupReaders, group));
    store<i32>(cell(groupReaders, group), readerWeight - 2 * later);
  }
}
