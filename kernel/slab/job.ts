/** The side count being run: its test, and what it has found. */
import { addCredit, signOf, weightOf, xOf, yOf } from './items';

/** Tells the host of two items with weights whose test is too close to call. */
declare function suspect(first: usize, second: usize): void;

/** 0 for the test against a line. */
export let radius: f64 = 0;
export let margin: f64 = 0;
export let wantsCredit: bool = false;
export let total: i64 = 0;
export let pointsBucketed: i64 = 0;
export let bandTests: i64 = 0;

export function startJob(testRadius: f64, testMargin: f64, credit: bool): void {
  radius = testRadius;
  margin = testMargin;
  wantsCredit = credit;
  total = pointsBucketed = bandTests = 0;
}

export function record(sum: i64, points: i64, tests: i64): void {
  total += sum;
  pointsBucketed += points;
  bandTests += tests;
}

/** The side test, or 0 within the margin. It must round just as `sideOf` in src/methods/slab/terms.ts does. */
export function sideOf(a: usize, b: usize): i32 {
  const xa = xOf(a);
  const xb = xOf(b);
  const y = yOf(a) + yOf(b);
  if (radius === 0) {
    const gap = y - xa * xb;
    const doubt = margin * (1 + (abs(xa) + abs(xb)));
    return <i32>(gap > doubt) - <i32>(gap < -doubt);
  }
  const power = y * abs(y) + (xa - xb) * (xa - xb) - radius * radius;
  return <i32>(power > margin) - <i32>(power < -margin);
}

/** Decides in doubles a pair that has been counted as `assumed`, and corrects the count. */
export function decide(a: usize, b: usize, assumed: i32): void {
  const weightA = inline.always(weightOf(a, b));
  const weightB = inline.always(weightOf(b, a));
  if (weightA === 0 || weightB === 0) return;
  const side = inline.always(sideOf(a, b));
  total += <i64>weightA * <i64>(weightB * (side - assumed));
  if (side === 0) suspect(a, b);
  if (!wantsCredit) return;
  addCredit(a, signOf(weightA) * weightB * (side - assumed));
  addCredit(b, signOf(weightB) * weightA * (side - assumed));
}
