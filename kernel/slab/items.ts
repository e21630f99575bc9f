/**
 * An *item* is a point of one side, known by its address; addresses ascend with x. Its weight against an item of the
 * other side steps at two addresses, low and high: from 0 to w to 0 if it is *ranged*, from w to 0 to -w if it is
 * *signed*. A *list* is an ascending array of items of one side.
 */

import { Item } from '../../src/methods/slab/layout';

/** The address of a word in an array. */
export function cell(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

export function addTo(address: usize, amount: i32): void {
  store<i32>(address, load<i32>(address) + amount);
}

export function itemAt(list: usize, index: i32): usize {
  return load<usize>(cell(list, index));
}

export function setItem(list: usize, index: i32, item: usize): void {
  store<usize>(cell(list, index), item);
}

export function xOf(item: usize): f64 {
  return load<f64>(item);
}

export function yOf(item: usize): f64 {
  return load<f64>(item, Item.y);
}

/** *Twins* are items at one point. */
export function areTwins(item: usize, other: usize): bool {
  return i64x2.all_true(f64x2.eq(v128.load(item), v128.load(other)));
}

export function lowOf(item: usize): usize {
  return load<usize>(item, Item.low);
}

export function highOf(item: usize): usize {
  return load<usize>(item, Item.high);
}

export function weightOf(item: usize, other: usize): i32 {
  const word = load<i32>(item, Item.weight);
  return (word >> 1) * ((<i32>(other >= lowOf(item)) ^ (word & 1)) - <i32>(other >= highOf(item)));
}

/** How the weight changes at the low address, and at the high one. */
export function lowStep(item: usize): i32 {
  const word = load<i32>(item, Item.weight);
  return (word >> 1) * (1 - 2 * (word & 1));
}

export function highStep(item: usize): i32 {
  return -(load<i32>(item, Item.weight) >> 1);
}

/** The weights of four items against four others. */
export function weightsOf(lows: v128, highs: v128, words: v128, others: v128): v128 {
  const size = i32x4.shr_s(words, 1);
  const isSigned = i32x4.shr_s(i32x4.shl(words, 31), 31);
  const rise = v128.andnot(size, v128.xor(i32x4.gt_s(lows, others), isSigned));
  return i32x4.sub(rise, v128.andnot(size, i32x4.gt_s(highs, others)));
}

/** One item's weights against four others. */
export function weightsAgainst(item: usize, others: v128): v128 {
  const words = v128.load32_splat(item, Item.weight);
  return inline.always(weightsOf(v128.load32_splat(item, Item.low), v128.load32_splat(item, Item.high), words, others));
}

/** Turns the item's weights round. */
export function negate(item: usize): void {
  const word = load<i32>(item, Item.weight);
  store<i32>(item, 2 * (word & 1) - word, Item.weight);
}

export function signOf(weight: i32): i32 {
  return <i32>(weight > 0) - <i32>(weight < 0);
}

/** An item's credit is its share of the sum, for one copy of its curve. It may wrap on the way. */
export function addCredit(item: usize, amount: i32): void {
  addTo(item + Item.credit, amount);
}

/** The size of the item's weights. */
export function copiesOf(item: usize): i32 {
  return abs(load<i32>(item, Item.weight) >> 1);
}

/** Also clears the credit. */
export function setSteps(item: usize, low: usize, high: usize): void {
  store<usize>(item, low, Item.low);
  store<usize>(item, high, Item.high);
  store<i32>(item, 0, Item.credit);
}
