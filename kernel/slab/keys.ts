/**
 * Over a block the test is nearly a sum of two keys. With H the half circle, or the product for lines:
 *
 *     | ya + yb - H(xa, xb) - (key(a) + key(b)) | + (the height of the margin) <= band(xa)
 *
 * for every pair with weights. So outside the band the sign of the keys' sum is the test's, and is not 0.
 */
import { itemAt, xOf } from './items';
import { keyMargin, radius } from './job';
import { STAGED_KEYS, STAGED_X, STAGED_Y } from './stage';

export let firstMiddle: f64 = 0;
export let secondMiddle: f64 = 0;
export let firstHalfWidth: f64 = 0;
export let secondHalfWidth: f64 = 0;
/** The band is leastBand + bandSlope * |xa - firstMiddle|. */
export let leastBand: f64 = 0;
export let bandSlope: f64 = 0;
/** The part of leastBand that no split of the block removes. */
export let marginBand: f64 = 0;
/** Whether the keys follow the circle. If not, each is y less a multiple of x, plus a shift. */
export let isCurved: bool = false;
let firstSlope: f64 = 0;
let secondSlope: f64 = 0;
let firstShift: f64 = 0;
let middleHeight: f64 = 0;

const STEEPEST_CHORD: f64 = 1024;

export function fitKeys(first: usize, firstCount: i32, second: usize, secondCount: i32): void {
  const firstLeft = xOf(itemAt(first, 0));
  const firstRight = xOf(itemAt(first, firstCount - 1));
  const secondLeft = xOf(itemAt(second, 0));
  const secondRight = xOf(itemAt(second, secondCount - 1));
  firstMiddle = (firstLeft + firstRight) / 2;
  secondMiddle = (secondLeft + secondRight) / 2;
  firstHalfWidth = max(firstRight - firstMiddle, firstMiddle - firstLeft);
  secondHalfWidth = max(secondRight - secondMiddle, secondMiddle - secondLeft);
  if (radius === 0) fitLine();
  else fitCircle(firstLeft - secondRight, firstRight - secondLeft);
}

/** xa * xb is linear in each about the middles, but for the product of the two offsets. */
function fitLine(): void {
  isCurved = false;
  firstSlope = secondMiddle;
  secondSlope = firstMiddle;
  firstShift = -firstMiddle * secondMiddle;
  // The margin is over a hundred roundings of these numbers, so a second one covers the keys' own.
  marginBand = 2 * keyMargin * (1 + abs(firstMiddle) + firstHalfWidth + abs(secondMiddle) + secondHalfWidth);
  leastBand = marginBand;
  bandSlope = secondHalfWidth;
}

/** xa - xb runs from `from` to `to`. */
function fitCircle(from: f64, to: f64): void {
  const reach = max(-from, to);
  const lowestSquare = radius * radius - reach * reach;
  // |y^2 - H^2| <= margin puts y within margin / H of H, and always within sqrt(2 margin).
  // Twice that covers the roundings of H, whose square is off by a small part of the margin.
  const isInside = lowestSquare > 4 * keyMargin;
  marginBand = isInside ? (2 * keyMargin) / sqrt(lowestSquare) : 4 * sqrt(keyMargin);
  fitChord(min(max(from, -radius), radius), max(min(to, radius), -radius));
  if (!isInside) return;
  // What is left of H is at most |xa - firstMiddle| times the most that H' changes over the second half width.
  // H' changes fastest at the far end, and is convex there, so |H''| = r^2 / H^3 at its two ends bounds the mean.
  const innerSquare = radius * radius - (reach - secondHalfWidth) * (reach - secondHalfWidth);
  const bend = (1 / (lowestSquare * sqrt(lowestSquare)) + 1 / (innerSquare * sqrt(innerSquare))) / 2;
  const slope = radius * radius * bend * secondHalfWidth * (1 + marginBand / sqrt(lowestSquare));
  if (marginBand + (slope * firstHalfWidth) / 2 > leastBand) return;
  isCurved = true;
  middleHeight = heightAt(firstMiddle - secondMiddle);
  leastBand = marginBand;
  bandSlope = slope;
}

/** For a block at the circle's side, where H has no bounded slope. Beyond the side, weights are 0. */
function fitChord(from: f64, to: f64): void {
  const chord = to > from ? (heightAt(to) - heightAt(from)) / (to - from) : 0;
  const slope = min(max(chord, -STEEPEST_CHORD), STEEPEST_CHORD);
  const peak = min(max((-slope * radius) / sqrt(1 + slope * slope), from), to);
  const middle = firstMiddle - secondMiddle;
  // H is concave: less a line, it is least at an end and most where its slope is the line's.
  const least = min(heightAt(from) - slope * (from - middle), heightAt(to) - slope * (to - middle));
  const most = heightAt(peak) - slope * (peak - middle);
  isCurved = false;
  firstSlope = slope;
  secondSlope = -slope;
  firstShift = -(least + most) / 2;
  // Rounding can give weights to a pair just past the side, by far less than margin / radius.
  marginBand += (abs(slope) * keyMargin) / radius;
  leastBand = marginBand + abs(most - least) / 2;
  bandSlope = 0;
}

function heightAt(offset: f64): f64 {
  return sqrt(max(radius * radius - offset * offset, 0));
}

/** Fills in the keys of a staged batch of the first list, or of the second. */
export function stageKeys(size: i32, isFirst: bool): void {
  const end = (<usize>(size + 3) >> 2) << 5;
  const middle = f64x2.splat(isFirst === isCurved ? secondMiddle : firstMiddle);
  if (isCurved) {
    const shift = f64x2.splat(isFirst ? 0 : middleHeight);
    const square = f64x2.splat(radius * radius);
    for (let at: usize = 0; at < end; at += 16) {
      const offset = f64x2.sub(v128.load(at, STAGED_X), middle);
      const height = f64x2.sqrt(f64x2.sub(square, f64x2.mul(offset, offset)));
      v128.store(at, f64x2.sub(f64x2.add(v128.load(at, STAGED_Y), shift), height), STAGED_KEYS);
    }
    return;
  }
  const shift = f64x2.splat(isFirst ? firstShift : 0);
  const slope = f64x2.splat(isFirst ? firstSlope : secondSlope);
  for (let at: usize = 0; at < end; at += 16) {
    const height = f64x2.mul(slope, f64x2.sub(v128.load(at, STAGED_X), middle));
    v128.store(at, f64x2.sub(f64x2.add(v128.load(at, STAGED_Y), shift), height), STAGED_KEYS);
  }
}

export function stagedKey(index: i32): f64 {
  return load<f64>((<usize>index) << 3, STAGED_KEYS);
}

export function widestBand(): f64 {
  return leastBand + bandSlope * firstHalfWidth;
}
