/**
 * An *item* is a point of one side, known by its address; addresses ascend with x. Its weight against an item of the
 * other side steps at two addresses, low and high: from 0 to w to 0 if it is *ranged*, from w to 0 to -w if it is
 * *signed*. A *list* is an ascending array of items of one side.
 */

export const ITEM_SHIFT: usize = 5;
const Y: usize = 8;
/** Four words follow the two doubles. */
export const LOW: usize = 16;
const HIGH: usize = 20;
/** 2w, plus 1 if signed. */
const WEIGHT: usize = 24;
const CREDIT: usize = 28;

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
  return load<f64>(item, Y);
}

export function lowOf(item: usize): usize {
  return load<usize>(item, LOW);
}

export function highOf(item: usize): usize {
  return load<usize>(item, HIGH);
}

export function weightOf(item: usize, other: usize): i32 {
  const word = load<i32>(item, WEIGHT);
  return (word >> 1) * ((<i32>(other >= lowOf(item)) ^ (word & 1)) - <i32>(other >= highOf(item)));
}

/** The same in four lanes. */
export function weightsOf(lows: v128, highs: v128, words: v128, others: v128): v128 {
  const size = i32x4.shr_s(words, 1);
  const isSigned = i32x4.shr_s(i32x4.shl(words, 31), 31);
  const rise = v128.andnot(size, v128.xor(i32x4.gt_s(lows, others), isSigned));
  return i32x4.sub(rise, v128.andnot(size, i32x4.gt_s(highs, others)));
}

/** One item's weights against four others. */
export function weightsAgainst(item: usize, others: v128): v128 {
  const words = v128.load32_splat(item, WEIGHT);
  return inline.always(weightsOf(v128.load32_splat(item, LOW), v128.load32_splat(item, HIGH), words, others));
}

/** Turns the item's weights round. */
export function negate(item: usize): void {
  const word = load<i32>(item, WEIGHT);
  store<i32>(item, 2 * (word & 1) - word, WEIGHT);
}

export function signOf(weight: i32): i32 {
  return <i32>(weight > 0) - <i32>(weight < 0);
}

/** An item's credit is its share of the sum, for one copy of its curve. It may wrap on the way. */
export function addCredit(item: usize, amount: i32): void {
  addTo(item + CREDIT, amount);
}

export function sumOfLanes(lanes: v128): i32 {
  const halves = i32x4.add(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return i32x4.extract_lane(i32x4.add(halves, i32x4.shuffle(halves, halves, 1, 0, 3, 2)), 0);
}

/** The size of the item's weights. */
export function copiesOf(item: usize): i32 {
  return abs(load<i32>(item, WEIGHT) >> 1);
}

/** Also clears the credit. */
export function setSteps(item: usize, low: usize, high: usize): void {
  store<usize>(item, low, LOW);
  store<usize>(item, high, HIGH);
  store<i32>(item, 0, CREDIT);
}
