/**
 * The parity of a short chord's crossings with the long ones: it is odd for those that part its two ends. In a row, only
 * the chords in a band round each end need a test, and against that end alone. Those between the bands part the ends, and
 * the others do not. The groups in all bands are listed first, and then tested in a few long loops.
 */
import { add, all, mul, mulAdd, pinned, size, sub, sumOfLanes } from '../shared/lanes';
import { Cell } from './cell';
import { Chord, FLOAT_ERROR, STEEPEST } from './chord';
import { addCredits, chordIn, Group, Index, LISTS, listGroups, Rack, rackAt } from './shelves';

/** u, u², u³ - 3u/4 and v, each for the start in lanes 0 and 1, and for the stop in lanes 2 and 3. */
@unmanaged
class Places {
  u: v128;
  square: v128;
  cube: v128;
  v: v128;
}

/** List 2e holds the bands of end e where that is the lower end, and the next where it is the upper. This one has those that overlap. */
const BOTH_ENDS: i32 = 4;

const places = changetype<Places>(memory.data(offsetof<Places>(), 16));
const listStops = memory.data(4 * LISTS);
/** The index's hits hold the groups with lanes that were not sure, each plus a bit for every such lane. */
let unsureStop: usize = 0;

/** `ends` holds u and v of the start and of the stop, in the shelves' axes, each within `blur`. Returns the weight found. */
export function countSides(
  cell: Cell,
  index: Index,
  isSteep: bool,
  asker: Chord,
  ends: v128,
  blur: f32,
  share: i32,
): i32 {
  places.u = f32x4.shuffle(ends, ends, 0, 0, 2, 2);
  places.v = f32x4.shuffle(ends, ends, 1, 1, 3, 3);
  places.square = mul(places.u, places.u);
  places.cube = mul(places.u, sub(places.square, all(0.75)));
  for (let list = 0; list < LISTS; list++) store<usize>(listStops + (list << 2), index.listAt(list));
  let found = 0;
  for (let at = 0; at < 2; at++) {
    const shelf = rackAt(index.shelves, 2 * <i32>isSteep + at);
    if (shelf.size) found += listBands(index, shelf, asker, blur, cell.givesCredit);
  }
  const margin = all((1 + STEEPEST) * blur);
  unsureStop = index.hits;
  found += cell.givesCredit ? testCrediting(index, asker, margin) : testPlainly(index, asker, margin);
  // A doubt may start another count, which leaves this cell's lists alone, but not the other things here.
  for (let entry = index.hits, last = unsureStop; entry < last; entry += 4) {
    const group = load<usize>(entry) & ~15;
    for (let lanes = load<i32>(entry) & 15; lanes; lanes &= lanes - 1) {
      const chord = chordIn(group, ctz(lanes));
      if (chord.weight !== 0) cell.settle(asker.part, chord.part, share, 0);
    }
  }
  return found;
}

/** The cubic of four chords, less their constant terms. */
// @inline
function riseOf(slope: v128, bend: v128, twist: v128, u: v128, square: v128, cube: v128): v128 {
  return mulAdd(twist, cube, mulAdd(slope, u, mul(bend, square)));
}

/** For the groups from one number up to another. */
// @inline
function addToList(index: Index, list: i32, from: usize, to: usize, carrier: i32): void {
  const stop = listStops + (list << 2);
  store<usize>(stop, listGroups(load<usize>(stop), index.groupAt(from), index.groupAt(to), carrier));
}

/** Lists the groups of a shelf's bands, and returns the weight of the chords between them. */
function listBands(index: Index, shelf: Rack, asker: Chord, blur: f32, givesCredit: bool): i32 {
  const u = places.u;
  const square = places.square;
  const cube = places.cube;
  const v = places.v;
  const sizeOfU = pinned(size(u));
  const sizeOfCube = pinned(size(cube));
  const sides = pinned(f32x4(-1, 1, -1, 1));
  // The band and the lanes each round ten times, on terms that sum to less than 10: 12.5 FLOAT_ERROR in all.
  const margin = pinned(all(1.001 * (1 + STEEPEST) * blur + 16 * FLOAT_ERROR));
  const colour = (<usize>(asker.weight < 0)) << 2;
  const before = index.weightsBefore + colour;
  let sum = 0;
  const lastRow = changetype<usize>(rackAt(shelf.items, <i32>shelf.lastItem));
  for (let row = rackAt(shelf.items, 0); changetype<usize>(row) <= lastRow; row = rackAt(changetype<usize>(row), 1)) {
    if (row.size === 0) continue;
    const rise = riseOf(row.termOfCentre(1), row.termOfCentre(2), row.termOfCentre(3), u, square, cube);
    const spread = riseOf(row.termOfRadius(1), row.termOfRadius(2), row.termOfRadius(3), sizeOfU, square, sizeOfCube);
    const band = add(add(spread, row.mostError()), margin);
    const buckets = row.itemsOf(mulAdd(band, sides, sub(v, rise)));
    const swapped = i32x4.shuffle(buckets, buckets, 2, 3, 0, 1);
    const lower = i32x4.min_s(buckets, swapped);
    const upper = i32x4.max_s(buckets, swapped);
    const first = row.firstGroupOf(i32x4.extract_lane(lower, 0));
    const pause = row.groupAfter(i32x4.extract_lane(lower, 1));
    const resume = row.firstGroupOf(i32x4.extract_lane(upper, 0));
    const last = row.groupAfter(i32x4.extract_lane(upper, 1));
    if (pause > resume) {
      addToList(index, BOTH_ENDS, first, last, asker.carrier);
      continue;
    }
    sum += load<i32>(before + (resume << 3)) - load<i32>(before + (pause << 3));
    if (givesCredit) {
      creditFrom(index.groupAt(pause) + colour, abs(asker.weight));
      creditFrom(index.groupAt(resume) + colour, -abs(asker.weight));
    }
    // Bit 0 if the start's band begins later than the stop's, and bit 1 if it ends later.
    const later = i32x4.bitmask(i32x4.gt_s(buckets, swapped));
    addToList(index, 2 * (later & 1), first, pause, asker.carrier);
    addToList(index, 3 - (later & 2), resume, last, asker.carrier);
  }
  return sum;
}

// @inline
function creditFrom(group: usize, amount: i32): void {
  store<i32>(group, load<i32>(group, Group.creditsFromHere) + amount, Group.creditsFromHere);
}

function testPlainly(index: Index, asker: Chord, margin: v128): i32 {
  return testLists(index, asker, margin, false);
}

function testCrediting(index: Index, asker: Chord, margin: v128): i32 {
  return testLists(index, asker, margin, true);
}

/** One of the numbers of an end, in all lanes. */
// @inline
function ofEnd(end: i32, offset: usize): v128 {
  return v128.load32_splat(changetype<usize>(places) + offset + (end << 3));
}

/** How far four chords lie above a point. */
// @inline
function heightOf(group: usize, u: v128, square: v128, cube: v128, v: v128): v128 {
  const straight = mulAdd(v128.load(group, Group.slope), u, sub(v128.load(group, Group.value), v));
  return add(straight, mulAdd(v128.load(group, Group.twist), cube, mul(v128.load(group, Group.bend), square)));
}

// @inline
function heightOverEnd(group: usize, end: i32): v128 {
  return heightOf(group, ofEnd(end, 0), ofEnd(end, 16), ofEnd(end, 32), ofEnd(end, 48));
}

/** Returns the weights of the lanes that surely part the ends, which are negative in `parts`. Lists those that are not sure. */
// @inline
function judge(
  group: usize,
  colour: usize,
  parts: v128,
  nearest: v128,
  margin: v128,
  weight: i32,
  givesCredit: bool,
): v128 {
  const isUnsure = f32x4.le(nearest, add(v128.load(group, Group.error), margin));
  const weights = v128.and(v128.andnot(i32x4.shr_s(parts, 31), isUnsure), v128.load(group + colour, Group.weights));
  if (givesCredit) {
    addCredits(group + Group.credits, v128.and(i32x4.gt_s(weights, i32x4.splat(0)), i32x4.splat(abs(weight))));
  }
  const lanes = i32x4.bitmask(isUnsure);
  if (lanes) {
    store<usize>(unsureStop, group + lanes);
    unsureStop += 4;
  }
  return weights;
}

// @inline
function testLists(index: Index, asker: Chord, margin: v128, givesCredit: bool): i32 {
  const unsigned = pinned(i32x4.splat(i32.MAX_VALUE));
  const weight = asker.weight;
  const colour = (<usize>(weight < 0)) << 4;
  let found = i32x4.splat(0);
  for (let list = 0; list < BOTH_ENDS; list++) {
    const u = ofEnd(list >> 1, 0);
    const square = ofEnd(list >> 1, 16);
    const cube = ofEnd(list >> 1, 32);
    const v = ofEnd(list >> 1, 48);
    // A chord parts the ends if it lies above the lower one, or below the upper one.
    const turn = pinned(i32x4.splat(~list << 31));
    for (let entry = index.listAt(list), stop = load<usize>(listStops + (list << 2)); entry < stop; entry += 4) {
      const group = load<usize>(entry);
      const height = heightOf(group, u, square, cube, v);
      const weights = judge(
        group,
        colour,
        v128.xor(height, turn),
        v128.and(height, unsigned),
        margin,
        weight,
        givesCredit,
      );
      found = i32x4.add(found, weights);
    }
  }
  for (let entry = index.listAt(BOTH_ENDS), stop = load<usize>(listStops, 4 * BOTH_ENDS); entry < stop; entry += 4) {
    const group = load<usize>(entry);
    const atStart = heightOverEnd(group, 0);
    const atStop = heightOverEnd(group, 1);
    const nearest = f32x4.pmin(v128.and(atStart, unsigned), v128.and(atStop, unsigned));
    found = i32x4.add(found, judge(group, colour, v128.xor(atStart, atStop), nearest, margin, weight, givesCredit));
  }
  return sumOfLanes(found);
}
