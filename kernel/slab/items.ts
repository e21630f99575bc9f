/**
 * An *item* is a point of one side, known by its address; addresses ascend with x. Its weight against an item of the
 * other side steps at two addresses, LOW and HIGH: from 0 to w to 0 if it is *ranged*, from w to 0 to -w if it is
 * *signed*. A *list* is an ascending array of items of one side.
 */

export const ITEM_SHIFT: usize = 5;
const Y: usize = 8;
const LOW: usize = 16;
const HIGH: usize = 20;
/** 2w, plus 1 if signed. */
const WEIGHT: usize = 24;
const CREDIT: usize = 28;

export function itemAt(list: usize, index: i32): usize {
  return load<usize>(list + ((<usize>index) << 2));
}

export function setItem(list: usize, index: i32, item: usize): void {
  store<usize>(list + ((<usize>index) << 2), item);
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
  const pastLow = <i32>(other >= load<usize>(item, LOW));
  const pastHigh = <i32>(other >= load<usize>(item, HIGH));
  return (word >> 1) * ((pastLow ^ (word & 1)) - pastHigh);
}

/** Whether first < step <= first + span. */
export function isWithin(step: usize, first: usize, span: usize): i32 {
  return <i32>(step - first - 1 < span);
}

/** 1 if the item's weight may change between the other side's items first and first + span. */
export function isStepping(item: usize, first: usize, span: usize): i32 {
  return isWithin(lowOf(item), first, span) | isWithin(highOf(item), first, span);
}

/** 1 unless the item's weight is 0 all along. */
export function isLive(item: usize, first: usize, span: usize): i32 {
  return inline.always(isStepping(item, first, span)) | <i32>(inline.always(weightOf(item, first)) !== 0);
}

export function signOf(weight: i32): i32 {
  return <i32>(weight > 0) - <i32>(weight < 0);
}

/** An item's credit is its share of the sum, for one copy of its curve. It may wrap on the way. */
export function addCredit(item: usize, amount: i32): void {
  store<i32>(item, load<i32>(item, CREDIT) + amount, CREDIT);
}
