/**
 * Counts the *queries* of a list whose weights do not step, against all *targets* of another. Queries come in order of x,
 * and the targets' weights step as they pass. A query reads the weight below its band, and tests the band in float lanes.
 */
import { addCredit, isStepping, itemAt, setItem, signOf, weightOf, xOf, yOf } from './items';
import { margin, radius, record, sideOf, suspect, wantsCredit } from './job';
import { bandOf, firstKey, firstMiddle, fitKeys, marginBand, secondHalfWidth, secondMiddle } from './keys';
import { allocate, mark, release } from './stack';
import { placeOf, STEP_BYTES, slotOf } from './steps';
import {
  bucketsOf,
  buildTargets,
  CROWD,
  GROUP_ITEMS,
  GROUP_SHIFT,
  GROUP_WEIGHTS,
  GROUP_Y,
  groups,
  hasCrowds,
  keyScale,
  lastBucket,
  middleKey,
  SPARE_GROUPS,
  searchBucket,
  starts,
  steps,
  targetCount,
} from './targets';
import {
  bandDebts,
  buildWeights,
  creditTargets,
  groupQueries,
  groupSums,
  stepWeight,
  stretchQueries,
  stretchShift,
  stretchSums,
  sumOfLanes,
  targetWeight,
} from './weights';

/** Queries are aimed, then tested, a batch at a time: the loads of the first loop then overlap. */
const BATCH = 128;
/** An aimed query: x, y and the doubt as floats, then its item, its weight, and its band's first group and length. */
const QUERY_BYTES: usize = 32;
const FLOAT_ROUNDING: f64 = 1.0 / 16777216;

let batch: usize = 0;
let batchEnd: usize = 0;
/** Short bands are lengthened to this many groups, so that the loop over a band has one length to predict. */
let usualLength: i32 = 0;
let steppingCount: i32 = 0;
let nextStep: usize = 0;
let queryWeight: i32 = 0;
/** The targets that are suspects with the present query. */
let doubted: usize = 0;

/** Writes the queries that step to `stepping`, uncounted, and returns their number. */
export function sweep(queries: usize, queryCount: i32, targets: usize, count: i32, stepping: usize): i32 {
  const marked = mark();
  const firstQuery = itemAt(queries, 0);
  const firstTarget = itemAt(targets, 0);
  const targetSpan = itemAt(targets, count - 1) - firstTarget;
  steppingCount = 0;
  fitKeys(queries, queryCount, targets, count);
  buildTargets(targets, count, firstQuery, itemAt(queries, queryCount - 1) - firstQuery);
  if (targetCount > 0) {
    buildWeights();
    batch = allocate(<usize>(BATCH + 1) * QUERY_BYTES);
    doubted = allocate((<usize>targetCount) << 2);
    nextStep = steps;
    queryWeight = 0;
    for (let from = 0; from < queryCount; from += BATCH) {
      aim(queries + ((<usize>from) << 2), min(BATCH, queryCount - from), firstTarget, targetSpan, stepping);
      if (radius === 0) wantsCredit ? testLinesWithCredit(firstQuery) : testLines(firstQuery);
      else wantsCredit ? testCirclesWithCredit(firstQuery) : testCircles(firstQuery);
    }
    if (wantsCredit) creditTargets(queryWeight);
  }
  record(0, <i64>queryCount + count, 0);
  release(marked);
  return steppingCount;
}

function aim(queries: usize, count: i32, first: usize, span: usize, stepping: usize): void {
  const middle = f64x2.splat(middleKey);
  const scale = f64x2.splat(keyScale);
  const last = f64x2.splat(lastBucket);
  let end = batch;
  let lengths = 0;
  let stepped = steppingCount;
  for (let index = 0; index < count; index++) {
    const item = itemAt(queries, index);
    const x = xOf(item);
    const key = inline.always(firstKey(x, yOf(item)));
    const band = inline.always(bandOf(x));
    const keys = f64x2.replace_lane(f64x2.splat(-key - band), 1, band - key);
    const buckets = inline.always(bucketsOf(keys, middle, scale, last));
    let from = load<i32>(starts + ((<usize>i32x4.extract_lane(buckets, 0)) << 2));
    let to = load<i32>(starts + ((<usize>i32x4.extract_lane(buckets, 2)) << 2), 4);
    if (hasCrowds && to - from > CROWD) {
      from = searchBucket(i32x4.extract_lane(buckets, 0), -key - band, false);
      to = searchBucket(i32x4.extract_lane(buckets, 2), band - key, true);
    }
    if (radius === 0) inline.always(writeLineQuery(end, x - firstMiddle, key + middleKey));
    else inline.always(writeCircleQuery(end, x - secondMiddle, yOf(item) + middleKey));
    const length = ((to + 3) >> 2) - (from >> 2);
    const weight = inline.always(weightOf(item, first));
    const steps = inline.always(isStepping(item, first, span));
    const isKept = <i32>(weight !== 0) & (steps ^ 1);
    store<usize>(end, item, 12);
    store<i32>(end, weight, 16);
    store<i32>(end, from >> 2, 20);
    store<i32>(end, length, 24);
    end += <usize>isKept * QUERY_BYTES;
    lengths += length & -isKept;
    setItem(stepping, stepped, item);
    stepped += steps;
  }
  batchEnd = end;
  steppingCount = stepped;
  usualLength = min(SPARE_GROUPS, 1 + lengths / max(1, <i32>((end - batch) / QUERY_BYTES)));
}

/**
 * The lanes compute y + yb - x * xb. Where that is near 0, |yb| is at most |y| + |x * xb|, and the seven roundings
 * move it by under 6u (|y| + |x * xb|), with u = 2^-24. Farther out it grows faster than its error.
 */
function writeLineQuery(query: usize, x: f64, y: f64): void {
  store<f32>(query, <f32>x);
  store<f32>(query, <f32>y, 4);
  store<f32>(query, <f32>(marginBand + 8 * FLOAT_ROUNDING * (abs(y) + abs(x) * secondHalfWidth)), 8);
}

/**
 * The lanes compute dy |dy| + dx^2, against r^2. Near there |dx| and |dy| are at most r, and together are off by at most
 * e = 2u (|x| + |y| + 2r). The squares are then off by e (2r + e), and the last four roundings add 4u r^2.
 */
function writeCircleQuery(query: usize, x: f64, y: f64): void {
  const error = 2.125 * FLOAT_ROUNDING * (abs(x) + abs(y) + 2 * radius);
  store<f32>(query, <f32>x);
  store<f32>(query, <f32>y, 4);
  store<f32>(query, <f32>(2 * margin + error * (2 * radius + error) + 4 * FLOAT_ROUNDING * radius * radius), 8);
}

// One copy of the loop for each case, with no branch on the case inside it.
function testLines(first: usize): void {
  inline.always(testBatch(first, true, false));
}

function testLinesWithCredit(first: usize): void {
  inline.always(testBatch(first, true, true));
}

function testCircles(first: usize): void {
  inline.always(testBatch(first, false, false));
}

function testCirclesWithCredit(first: usize): void {
  inline.always(testBatch(first, false, true));
}

/** A query's sum of weight * side is the targets' whole weight, less its *debt*: the sum of weight * (1 - side). */
function testBatch(first: usize, isLine: bool, hasCredit: bool): void {
  let sum: i64 = 0;
  let tests: i64 = 0;
  for (let query = batch; query < batchEnd; query += QUERY_BYTES) {
    const item = load<usize>(query, 12);
    for (; placeOf(nextStep, first) <= item; nextStep += STEP_BYTES) {
      stepWeight(slotOf(nextStep), placeOf(nextStep, first), queryWeight);
    }
    const weight = load<i32>(query, 16);
    const group = load<usize>(query, 20);
    const length = max(load<i32>(query, 24), usualLength);
    const stretch = group >> <usize>stretchShift;
    const x = v128.load32_splat(query);
    const y = v128.load32_splat(query, 4);
    const level = f32x4.splat(<f32>(radius * radius));
    const lower = f32x4.sub(level, v128.load32_splat(query, 8));
    const upper = f32x4.add(level, v128.load32_splat(query, 8));
    let below = i32x4.splat(0);
    let debt = 2 * (load<i32>(groupSums + (group << 2)) + load<i32>(stretchSums + (stretch << 2)));
    let doubts = 0;
    let debts = bandDebts + (group << 4);
    let at = groups + (group << GROUP_SHIFT);
    const end = at + ((<usize>length) << GROUP_SHIFT);
    do {
      const weights = v128.load(at, GROUP_WEIGHTS);
      const dy = f32x4.add(y, v128.load(at, GROUP_Y));
      const dx = isLine ? f32x4.mul(x, v128.load(at)) : f32x4.sub(x, v128.load(at));
      const value = isLine ? f32x4.sub(dy, dx) : f32x4.add(f32x4.mul(dy, f32x4.abs(dy)), f32x4.mul(dx, dx));
      const isBelow = f32x4.lt(value, lower);
      below = i32x4.add(below, v128.and(weights, isBelow));
      if (hasCredit) v128.store(debts, i32x4.add(v128.load(debts), v128.and(i32x4.splat(2 * weight), isBelow)));
      const unsure = v128.and(weights, v128.xor(isBelow, f32x4.le(value, upper)));
      if (v128.any_true(unsure)) {
        for (let lanes = i32x4.bitmask(i32x4.ne(unsure, i32x4.splat(0))); lanes !== 0; lanes &= lanes - 1) {
          const lane = (<usize>ctz(lanes)) << 2;
          const target = load<usize>(at + lane, GROUP_ITEMS);
          const side = inline.always(sideOf(item, target));
          debt += load<i32>(at + lane, GROUP_WEIGHTS) * (1 - side);
          if (hasCredit) store<i32>(debts + lane, load<i32>(debts + lane) + weight * (1 - side));
          if (side === 0) setItem(doubted, doubts++, target);
        }
      }
      debts += 16;
      at += 1 << GROUP_SHIFT;
    } while (at < end);
    const found = targetWeight - debt - 2 * inline.always(sumOfLanes(below));
    sum += <i64>weight * found;
    tests += length;
    if (hasCredit) {
      addCredit(item, signOf(weight) * found);
      queryWeight += weight;
      store<i32>(groupQueries + (group << 2), load<i32>(groupQueries + (group << 2)) + weight);
      store<i32>(stretchQueries + (stretch << 2), load<i32>(stretchQueries + (stretch << 2)) + weight);
    }
    while (doubts > 0) suspect(item, itemAt(doubted, --doubts));
  }
  record(sum, 0, 4 * tests);
}
