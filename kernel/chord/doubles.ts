/**
 * The search for the crossings that parity misses, two at a time. A pair goes to near-pairs.ts if its gap passes a quick
 * test. That is a function of the two chords alone, whichever of them asks. Rows and buckets only pass by such pairs as
 * near-pairs.ts would, since what fails its first test on an interval fails on each part of it.
 */
import { add, all, leastOf, mostOf, mul, mulAdd, pinned, size, sub, times } from '../shared/lanes';
import { Cell } from './cell';
import { Chord, FLOAT_ERROR } from './chord';
import { judgeIfFull, queuePair } from './near-pairs';
import { chordIn, Group, Index, listGroups, MOST_HALF, Rack, rackAt, roomOf } from './shelves';

/** This and the factor in `atEndsOf` allow for y up to MOST_HALF. */
const OVER_HALF = memory.data<f32>([0.51, 0.51, 0.51, 0.51], 16);
/** Up to MOST_HALF, the most that the twist term u³ - 3u/4 and its slope can be. */
const MOST_TWISTED: f32 = 0.27;
const MOST_TWISTED_SLOPE: f32 = 2.29;
const ROOM_PER_TWIST: f32 = MOST_TWISTED + 2 * MOST_HALF * MOST_TWISTED_SLOPE;

/**
 * The quick test, for a gap value + slope y + bend y² with y from -1 to 1. If it bends up and has two zeros, it is above 0 at
 * both ends, and its value is at most half of |slope|. The room allows for all errors, and for the twist.
 */
// @inline
function mayCrossTwice(value: v128, opposite: v128, steepness: v128, atEnds: v128, room: v128): v128 {
  const highest = mul(steepness, v128.load(OVER_HALF));
  const missUp = f32x4.pmax(sub(steepness, atEnds), sub(value, highest));
  const missDown = f32x4.pmax(add(steepness, atEnds), sub(opposite, highest));
  return f32x4.le(f32x4.pmin(missUp, missDown), room);
}

/** The mean at the two ends. */
// @inline
function atEndsOf(value: v128, bend: v128): v128 {
  return mulAdd(bend, all(1.011), value);
}

/** For each chord of a group and any of a rack: if they are near, their values differ by at most this, and their slopes by twice. */
// @inline
function reachInto(rack: Rack, group: usize): v128 {
  const bend = add(size(sub(v128.load(group, Group.bend), rack.termOfCentre(2))), rack.termOfRadius(2));
  const twist = add(size(sub(v128.load(group, Group.twist), rack.termOfCentre(3))), rack.termOfRadius(3));
  // The rounding covers this search and the later test: see docs/proofs.md, "Chords".
  const room = add(v128.load(group, Group.room), all(rack.room + 16 * FLOAT_ERROR));
  return mulAdd(bend, all(1.011), mulAdd(twist, all(MOST_TWISTED + MOST_HALF * MOST_TWISTED_SLOPE), room));
}

/** The first and the last of a rack's items that lie within a reach of some keys, in lanes 0 and 1. */
// @inline
function itemsWithin(rack: Rack, keys: v128, reach: v128): v128 {
  return rack.itemsOf(f32x4.shuffle(leastOf(sub(keys, reach)), mostOf(add(keys, reach)), 0, 4, 0, 4));
}

/** Of the asking group: the means at the ends, and the twists as room. */
const askers = memory.data(32, 16);

// @inline
function laneAgainst(
  own: usize,
  lane: usize,
  value: v128,
  slope: v128,
  atEnds: v128,
  twist: v128,
  room: v128,
  unsigned: v128,
): v128 {
  const at = own + 4 * lane;
  const ownValue = v128.load32_splat(at, Group.value);
  const ofTwist = v128.and(sub(v128.load32_splat(askers + 4 * lane, 16), twist), unsigned);
  return mayCrossTwice(
    sub(ownValue, value),
    sub(value, ownValue),
    v128.and(sub(v128.load32_splat(at, Group.slope), slope), unsigned),
    sub(v128.load32_splat(askers + 4 * lane), atEnds),
    add(add(v128.load32_splat(at, Group.room), room), ofTwist),
  );
}

/** Bit 4i + j is for lane i of an asking group and lane j of another. These are the bits with i < j. */
const LATER_LANES: i32 = 0b0000_1000_1100_1110;

/** Lists the groups that may be near a group of long chords. In its own shelf, whose row it names, only it and later ones. */
// @inline
function listNear(index: Index, shelf: Rack, own: usize, ownRow: i32, listStop: usize): usize {
  const rows = itemsWithin(shelf, v128.load(own, Group.slope), times(2, reachInto(shelf, own)));
  const firstGroup: usize = ownRow < 0 ? 0 : own;
  const carrier = load<i32>(own, Group.soleCarrier) < 0 ? -2 : load<i32>(own, Group.soleCarrier);
  let stop = listStop;
  for (let at = ownRow < 0 ? i32x4.extract_lane(rows, 0) : ownRow; at <= i32x4.extract_lane(rows, 1); at++) {
    const row = rackAt(shelf.items, at);
    if (row.size === 0) continue;
    const buckets = itemsWithin(row, v128.load(own, Group.value), reachInto(row, own));
    const from = max(index.groupFrom(row, i32x4.extract_lane(buckets, 0)), firstGroup);
    stop = listGroups(stop, from, index.groupAfter(row, i32x4.extract_lane(buckets, 1)), carrier);
  }
  return stop;
}

/** Writes each listed group that has near pairs, and their bits, from `hits` on. Returns where those stop. */
function testListed(start: usize, stop: usize, own: usize, hits: usize): usize {
  v128.store(askers, atEndsOf(v128.load(own, Group.value), v128.load(own, Group.bend)));
  v128.store(askers, times(ROOM_PER_TWIST, v128.load(own, Group.twist)), 16);
  const unsigned = pinned(i32x4.splat(i32.MAX_VALUE));
  let next = hits;
  for (let entry = start; entry < stop; entry += 4) {
    const group = load<usize>(entry);
    const value = v128.load(group, Group.value);
    const slope = v128.load(group, Group.slope);
    const atEnds = atEndsOf(value, v128.load(group, Group.bend));
    const twist = times(ROOM_PER_TWIST, v128.load(group, Group.twist));
    const room = v128.load(group, Group.room);
    // Each result passes through memory, or V8 would work on all four at once and run out of registers.
    const first = pinned(laneAgainst(own, 0, value, slope, atEnds, twist, room, unsigned));
    const early = pinned(i16x8.narrow_i32x4_s(first, laneAgainst(own, 1, value, slope, atEnds, twist, room, unsigned)));
    const third = pinned(laneAgainst(own, 2, value, slope, atEnds, twist, room, unsigned));
    const late = i16x8.narrow_i32x4_s(third, laneAgainst(own, 3, value, slope, atEnds, twist, room, unsigned));
    const pairs = i8x16.bitmask(i8x16.narrow_i16x8_s(early, late)) & select(LATER_LANES, -1, group === own);
    store<usize>(next, group);
    store<i32>(next, pairs, 4);
    next += ((pairs + 0xffff) >> 13) & 8;
  }
  return next;
}

/** For a group of long chords, in a row of a shelf. A fat one also asks the thin shelf of its axes. */
export function findDoublesOfGroup(cell: Cell, index: Index, shelf: Rack, thin: Rack, own: usize, ownRow: i32): void {
  let stop = listNear(index, shelf, own, ownRow, index.listed);
  if (thin !== shelf && thin.size) stop = listNear(index, thin, own, -1, stop);
  const lastHit = testListed(index.listed, stop, own, index.hits);
  for (let hit = index.hits; hit < lastHit; ) {
    const pairs = load<i32>(hit, 4);
    queuePair(cell, chordIn(own, ctz(pairs) >> 2), chordIn(load<usize>(hit), ctz(pairs) & 3), true);
    judgeIfFull(cell);
    store<i32>(hit, pairs & (pairs - 1), 4);
    hit += (<usize>((pairs & (pairs - 1)) === 0)) << 3;
  }
}

function termOf(terms: v128, term: i32): f32 {
  return term === 1
    ? f32x4.extract_lane(terms, 1)
    : term === 2
      ? f32x4.extract_lane(terms, 2)
      : f32x4.extract_lane(terms, 3);
}

/** For one chord of any length. It asks only the chords that may be as steep as `leastSteepness`. */
export function findDoubles(cell: Cell, index: Index, shelf: Rack, asker: Chord, leastSteepness: f32): void {
  const terms = asker.terms;
  const value = f32x4.extract_lane(terms, 0);
  const slope = termOf(terms, 1);
  const bend = termOf(terms, 2);
  const middle = (asker.left + asker.right) / 2;
  const half = (asker.right - asker.left) / 2;
  // The search is wider than the test in near-pairs.ts by the rounding of both. The terms of a long chord sum to less than 10.
  const rounding: f32 = 8 * FLOAT_ERROR * (5 + abs(value) + abs(slope) + abs(bend));
  const ownError: f32 = 1.001 * asker.error + rounding;
  const ownSlopeError: f32 = 1.001 * asker.slopeError + rounding;

  const farthest = f32x4.add(f32x4.abs(f32x4.sub(terms, shelf.centre)), shelf.radius);
  // A long chord reaches no farther than |u| = 1.005, and u³ - 3u/4 has a slope of at most 9/4.
  const reach: f32 =
    2.01 * termOf(farthest, 2) + 2.25 * termOf(farthest, 3) + ownSlopeError + f32x4.extract_lane(shelf.errors, 1);
  const rows = shelf.itemsOf(f32x4(slope - reach, slope + reach, 0, 0));
  for (let at = i32x4.extract_lane(rows, 0); at <= i32x4.extract_lane(rows, 1); at++) {
    const row = rackAt(shelf.items, at);
    if (row.size === 0 || f32x4.extract_lane(row.errors, 3) < leastSteepness) continue;
    const gap = f32x4.sub(terms, row.centre);
    const most = f32x4.add(f32x4.abs(gap), row.radius);
    const mostBend = termOf(most, 2);
    const mostTwist = termOf(most, 3);
    const slopeRadius = termOf(row.radius, 1);
    const bendRadius = termOf(row.radius, 2) * abs(middle);
    const slopeError: f32 = ownSlopeError + f32x4.extract_lane(row.errors, 1) + 2.25 * mostTwist;
    const gapBend = termOf(gap, 2) * middle;
    const gapSlope = termOf(gap, 1);
    if (abs(gapSlope + 2 * gapBend) > slopeRadius + 2 * (bendRadius + mostBend * half) + slopeError) continue;
    const centre = value + middle * (gapSlope + gapBend);
    const error: f32 = ownError + f32x4.extract_lane(row.errors, 0) + 0.25 * mostTwist;
    const radius: f32 = (slopeRadius + bendRadius) * abs(middle) + (mostBend * half + slopeError) * half + error;
    const buckets = row.itemsOf(f32x4(centre - radius, centre + radius, 0, 0));
    const from = index.groupFrom(row, i32x4.extract_lane(buckets, 0));
    const to = index.groupAfter(row, i32x4.extract_lane(buckets, 1));
    scan(cell, asker, from, to, leastSteepness);
  }
}

// @inline
function own(asker: Chord, offset: usize): v128 {
  return v128.load32_splat(changetype<usize>(asker) + offset);
}

/** The quick test on the asker's own interval. */
function scan(cell: Cell, asker: Chord, from: usize, to: usize, leastSteepness: f32): void {
  const left = max(asker.left, -MOST_HALF);
  const right = min(asker.right, MOST_HALF);
  const middle = all((left + right) / 2);
  const half = all((right - left) / 2 + FLOAT_ERROR / 8);
  const room = roomOf(own(asker, offsetof<Chord>('error')), own(asker, offsetof<Chord>('slopeError')), half);
  const perTwist = pinned(mulAdd(half, all(2 * MOST_TWISTED_SLOPE), all(MOST_TWISTED)));
  for (let group = from; group < to; group += Group.bytes) {
    if (load<i32>(group, Group.soleCarrier) === asker.carrier) {
      group = load<usize>(group, Group.nextCarrier) - Group.bytes;
      continue;
    }
    const bend = sub(own(asker, 8), v128.load(group, Group.bend));
    const lean = mul(bend, middle);
    const rise = add(sub(own(asker, 4), v128.load(group, Group.slope)), lean);
    const value = mulAdd(rise, middle, sub(own(asker, 0), v128.load(group, Group.value)));
    const slope = mul(add(rise, lean), half);
    const atEnds = atEndsOf(value, mul(bend, mul(half, half)));
    const twist = size(sub(own(asker, 12), v128.load(group, Group.twist)));
    const rooms = mulAdd(twist, perTwist, add(room, v128.load(group, Group.room)));
    const mayCross = mayCrossTwice(value, f32x4.neg(value), size(slope), atEnds, rooms);
    for (let lanes = i32x4.bitmask(mayCross); lanes; lanes &= lanes - 1) {
      const chord = chordIn(group, ctz(lanes));
      queuePair(cell, asker, chord, chord.steepest >= leastSteepness);
    }
    judgeIfFull(cell);
  }
}
