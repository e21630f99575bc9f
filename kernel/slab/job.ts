/** The side count being run: its test, and what it has found. */
import { addCredit, signOf, weightOf, xOf, yOf } from './items';
import { sideOf } from './side';

/** Tells the host of two items with weights whose test is too close to call. */
declare function doubt(first: usize, second: usize): void;
/** The same of every pair of two lists, whatever their weights. */
export declare function doubtAll(first: usize, firstCount: i32, second: usize, secondCount: i32): void;

/** 0 for the test against a line. */
export let radius: f64 = 0;
export let margin: f64 = 0;
export let keyMargin: f64 = 0;
export let wantsCredit: bool = false;
export let total: i64 = 0;
export let pointsBucketed: i64 = 0;
export let bandTests: i64 = 0;

export function startJob(testRadius: f64, testMargin: f64, widerMargin: f64, credit: bool): void {
  radius = testRadius;
  margin = testMargin;
  keyMargin = widerMargin;
  wantsCredit = credit;
  total = pointsBucketed = bandTests = 0;
}

export function record(sum: i64, points: i64, tests: i64): void {
  total += sum;
  pointsBucketed += points;
  bandTests += tests;
}

export function sideOfItems(a: usize, b: usize): i32 {
  return inline.always(sideOf(radius, margin, xOf(a), yOf(a), xOf(b), yOf(b)));
}

/** Decides in doubles a pair that has been counted as `assumed`, and corrects the count. */
export function decide(a: usize, b: usize, assumed: i32): void {
  const weightA = inline.always(weightOf(a, b));
  const weightB = inline.always(weightOf(b, a));
  if (weightA === 0 || weightB === 0) return;
  const side = inline.always(sideOfItems(a, b));
  total += <i64>weightA * <i64>(weightB * (side - assumed));
  if (side === 0) doubt(a, b);
  if (!wantsCredit) return;
  addCredit(a, signOf(weightA) * weightB * (side - assumed));
  addCredit(b, signOf(weightB) * weightA * (side - assumed));
}
