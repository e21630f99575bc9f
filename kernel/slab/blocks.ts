/** The side count of a *block*, two lists against each other: make it smaller until sweeps are cheap. */
import { isLive, itemAt, setItem, xOf, yOf } from './items';
import { countEach, radius } from './job';
import {
  bandOf,
  firstHalfWidth,
  firstKey,
  fitKeys,
  isCurved,
  marginBand,
  secondHalfWidth,
  secondKey,
  widestBand,
} from './keys';
import { sweepSettled } from './settled';
import { chooseSplit } from './split';
import { allocate, mark, release } from './stack';
import { estimateBand, estimateSettled, firstSample, secondSample, takeSample } from './survey';
import { sweep } from './sweep';

/** A block of at most this many pairs for each of its points is tested pair by pair. */
let smallBlock: f64 = 0;
/** A split pays when the band has more tests than this for each point that the split would sweep again. */
let testsPerPoint: f64 = 0;

/** What a block costs before its first point, in points. */
const BLOCK_COST: f64 = 200;
const UNKNOWN = 0;

export function tune(small: f64, tests: f64): void {
  smallBlock = small;
  testsPerPoint = tests;
}

/** `side` is what every test in the block gives, or UNKNOWN. */
export function countBlock(first: usize, firstCount: i32, second: usize, secondCount: i32, side: i32): void {
  if (firstCount === 0 || secondCount === 0) return;
  const marked = mark();
  if (<f64>firstCount * secondCount <= smallBlock * (firstCount + secondCount)) {
    countEach(first, firstCount, second, secondCount);
  } else reduceBlock(first, firstCount, second, secondCount, side);
  release(marked);
}

/** The test is symmetric, so a step that treats the second list runs on the block turned round. */
function reduceBlock(first: usize, firstCount: i32, second: usize, secondCount: i32, side: i32): void {
  takeSample(firstSample, first, firstCount, second, secondCount);
  takeSample(secondSample, second, secondCount, first, firstCount);
  const firstStepping = firstSample.stepping;
  const secondStepping = secondSample.stepping;
  if (firstSample.live < 0.7) dropDead(first, firstCount, second, secondCount, side);
  else if (secondSample.live < 0.7) dropDead(second, secondCount, first, firstCount, side);
  else if (min(firstStepping, secondStepping) > 0.5) {
    if (firstCount > secondCount) split(first, firstCount, firstCount >> 1, second, secondCount, side);
    else split(second, secondCount, secondCount >> 1, first, firstCount, side);
  } else if (side !== UNKNOWN || !narrowBand(first, firstCount, second, secondCount)) {
    if (firstStepping <= secondStepping) sweepBlock(first, firstCount, second, secondCount, side);
    else sweepBlock(second, secondCount, first, firstCount, side);
  }
}

function dropDead(list: usize, count: i32, other: usize, otherCount: i32, side: i32): void {
  const first = itemAt(other, 0);
  const span = itemAt(other, otherCount - 1) - first;
  const kept = allocate((<usize>count) << 2);
  let keptCount = 0;
  for (let index = 0; index < count; index++) {
    const item = itemAt(list, index);
    setItem(kept, keptCount, item);
    keptCount += inline.always(isLive(item, first, span));
  }
  countBlock(kept, keptCount, other, otherCount, side);
}

function split(list: usize, count: i32, place: i32, other: usize, otherCount: i32, side: i32): void {
  countBlock(list, place, other, otherCount, side);
  countBlock(list + ((<usize>place) << 2), count - place, other, otherCount, side);
}

/** Counts the block in parts and returns true, if its band holds enough tests to repay that. */
function narrowBand(first: usize, firstCount: i32, second: usize, secondCount: i32): bool {
  fitKeys(first, firstCount, second, secondCount);
  if (widestBand() <= 2 * marginBand) return false;
  // The band goes as the product of the widths, but along a chord as their sum.
  const splitsFirst = isCurved || radius === 0 ? firstCount > secondCount : firstHalfWidth > secondHalfWidth;
  const tests = estimateBand() * firstCount * secondCount;
  const excess = tests / (testsPerPoint * (BLOCK_COST + (splitsFirst ? secondCount : firstCount)));
  if (excess <= 1) return false;
  if (excess > 2) {
    const firstSettled = estimateSettled(firstSample, secondSample);
    const secondSettled = estimateSettled(secondSample, firstSample);
    if (firstSettled >= max(0.25, secondSettled)) {
      if (peelSettled(first, firstCount, second, secondCount)) return true;
    } else if (secondSettled >= 0.25 && peelSettled(second, secondCount, first, firstCount)) return true;
  }
  if (splitsFirst) split(first, firstCount, chooseSplit(first, firstCount), second, secondCount, UNKNOWN);
  else split(second, secondCount, chooseSplit(second, secondCount), first, firstCount, UNKNOWN);
  return true;
}

/** Counts apart the items that are clear of the band for all the other list, unless they prove too few. */
function peelSettled(list: usize, count: i32, other: usize, otherCount: i32): bool {
  fitKeys(list, count, other, otherCount);
  let extremes = f64x2.splat(-Infinity);
  for (let index = 0; index < otherCount; index++) {
    const item = itemAt(other, index);
    const key = inline.always(secondKey(xOf(item), yOf(item)));
    extremes = f64x2.pmax(extremes, f64x2.replace_lane(f64x2.splat(key), 1, -key));
  }
  const most = f64x2.extract_lane(extremes, 0);
  const least = -f64x2.extract_lane(extremes, 1);
  const above = allocate((<usize>count) << 2);
  const below = allocate((<usize>count) << 2);
  const unknown = allocate((<usize>count) << 2);
  let aboveCount = 0;
  let belowCount = 0;
  for (let index = 0; index < count; index++) {
    const item = itemAt(list, index);
    const key = inline.always(firstKey(xOf(item), yOf(item)));
    const band = inline.always(bandOf(xOf(item)));
    setItem(above, aboveCount, item);
    setItem(below, belowCount, item);
    setItem(unknown, index - aboveCount - belowCount, item);
    aboveCount += <i32>(key + least > band);
    belowCount += <i32>(key + most < -band);
  }
  if (8 * (aboveCount + belowCount) < count) return false;
  countBlock(above, aboveCount, other, otherCount, 1);
  countBlock(below, belowCount, other, otherCount, -1);
  countBlock(unknown, count - aboveCount - belowCount, other, otherCount, UNKNOWN);
  return true;
}

/** A sweep leaves out the queries that step. They are the targets of a second; what that leaves is a smaller block. */
function sweepBlock(first: usize, firstCount: i32, second: usize, secondCount: i32, side: i32): void {
  const firstRest = allocate((<usize>firstCount + 1) << 2);
  const firstLeft = sweepOnce(first, firstCount, second, secondCount, firstRest, side);
  if (firstLeft === 0) return;
  const secondRest = allocate((<usize>secondCount + 1) << 2);
  const secondLeft = sweepOnce(second, secondCount, firstRest, firstLeft, secondRest, side);
  countBlock(firstRest, firstLeft, secondRest, secondLeft, side);
}

function sweepOnce(queries: usize, queryCount: i32, targets: usize, count: i32, rest: usize, side: i32): i32 {
  if (side === UNKNOWN) return sweep(queries, queryCount, targets, count, rest);
  return sweepSettled(queries, queryCount, targets, count, rest, side);
}
