/**
 * The parity of the crossings among long chords: it is odd just where their ends alternate round the wall. Ends are
 * sorted by a *key*, their place on the wall. A pair with two keys too near for their order to be sure is settled alone.
 */
import { sortWords } from '../shared/sort';
import { allocate, allocateZeros, mark, release } from '../shared/stack';
import { Cell, PARITY } from './cell';
import { chordAt } from './chord';
import { blurOf, Part } from './part';

const KEY_BITS: i32 = 32;
/** The wall is 8 long. The last keys are kept free for rounding. */
const KEYS_PER_UNIT: f64 = 536870911;

@unmanaged
class Ends {
  /** The lower key and the higher. */
  opening: u32;
  closing: u32;
  /** Keys that differ by more than the larger reach of their two chords are in their true order. */
  reach: u32;
  weight: i32;
  /** For its opening and for its closing: how many chords opened before, and the weight of the rivals' ends before. */
  rank: i32;
  passed: i32;
  closingRank: i32;
  passedAtClosing: i32;
}

function endsAt(all: usize, chord: i32): Ends {
  return changetype<Ends>(all + <usize>chord * offsetof<Ends>());
}

/** The keys of a part's start and stop, in lanes 0 and 2. */
// @inline
function keysOf(cell: Cell, part: Part): v128 {
  const xs = f64x2.shuffle(part.start, part.stop, 0, 2);
  const ys = f64x2.shuffle(part.start, part.stop, 1, 3);
  const low = changetype<usize>(cell) + offsetof<Cell>('low');
  const high = changetype<usize>(cell) + offsetof<Cell>('high');
  const isLeft = f64x2.eq(xs, v128.load64_splat(low));
  const isUpright = v128.or(isLeft, f64x2.eq(xs, v128.load64_splat(high)));
  const isLate = v128.or(isLeft, f64x2.eq(ys, v128.load64_splat(high, 8)));
  const start = cell.placeOf(part.start);
  const stop = cell.placeOf(part.stop);
  const place = v128.bitselect(f64x2.shuffle(start, stop, 1, 3), f64x2.shuffle(start, stop, 0, 2), isUpright);
  const within = f64x2.pmax(f64x2.pmin(place, f64x2.splat(1)), f64x2.splat(-1));
  // The bottom, right, top and left walls have their middles at 1, 3, 5 and 7.
  const middle = f64x2.add(v128.and(isUpright, f64x2.splat(2)), f64x2.splat(1));
  const around = v128.bitselect(f64x2.sub(f64x2.splat(4), within), within, isLate);
  // Adding 2^52 leaves the nearest whole number in the low bits.
  return f64x2.add(f64x2.mul(f64x2.add(middle, around), f64x2.splat(KEYS_PER_UNIT)), f64x2.splat(4503599627370496));
}

/** From `LATER + 4 * (7 - child)` on: ones for the children before that one, and then zeros. */
const LATER = memory.data<i32>([-1, -1, -1, -1, -1, -1, -1, 0, 0, 0, 0, 0, 0, 0, 0], 16);

/**
 * A tree of counters with eight children a node. A counter holds the weight added under the children that come after it.
 * Each level starts after the one below it.
 */
// @inline
function addAndSumAfter(addTo: usize, sumFrom: usize, size: i32, rank: i32, weights: v128): i32 {
  let sum = 0;
  for (let level: usize = 0; size > 0; size >>= 3, rank >>= 3) {
    sum += load<i32>(sumFrom + level + (rank << 2));
    const node = addTo + level + ((rank & ~7) << 2);
    const masks = LATER + ((~rank & 7) << 2);
    v128.store(node, i32x4.add(v128.load(node), v128.and(weights, v128.load(masks))));
    v128.store(node, i32x4.add(v128.load(node, 16), v128.and(weights, v128.load(masks, 16))), 16);
    level += ((size | 7) + 1) << 2;
  }
  return sum;
}

/** In a word, openings are numbered up from 0 and closings down from the top. So chords with equal keys nest. */
function chordOf(word: usize, count: i32): i32 {
  const end = load<i32>(word);
  return min(end, 2 * count - 1 - end);
}

function keyAt(word: usize): u32 {
  return load<u32>(word, 4);
}

export function countAlongWalls(cell: Cell, chords: usize, count: i32): void {
  if (count < 2) return;
  const marked = mark();
  const all = allocate(count * offsetof<Ends>());
  const unsorted = allocate(count << 4);
  let mostReach: u32 = 0;
  const keysPerBlur = 2.001 * KEYS_PER_UNIT * cell.flat.scale;
  for (let index = 0; index < count; index++) {
    const chord = chordAt(chords, index);
    const ends = endsAt(all, index);
    const keys = keysOf(cell, chord.part);
    const start = <u32>i32x4.extract_lane(keys, 0);
    const stop = <u32>i32x4.extract_lane(keys, 2);
    ends.opening = min(start, stop);
    ends.closing = max(start, stop);
    // Each of two keys is off by its blur, and rounding to whole numbers costs 1 here and 1 in the keys.
    ends.reach = 2 + <u32>reinterpret<u64>(keysPerBlur * blurOf(chord.part) + 4503599627370496);
    ends.weight = chord.weight;
    mostReach = max(mostReach, ends.reach);
    const closing = 2 * count - 1 - index;
    store<u64>(unsorted + (index << 3), ((<u64>ends.opening) << 32) | <u64>index);
    store<u64>(unsorted + (closing << 3), ((<u64>ends.closing) << 32) | <u64>closing);
  }
  const words = sortWords(unsorted, 2 * count, KEY_BITS);
  countAlternations(cell, chords, all, words, count);

  const last = words + (count << 4);
  for (let word = words; word < last - 8; word += 8) {
    if (keyAt(word + 8) - keyAt(word) > mostReach) continue;
    const first = word;
    while (word < last - 8 && keyAt(word + 8) - keyAt(word) <= mostReach) word += 8;
    settleCluster(cell, chords, all, count, first, word + 8);
  }
  release(marked);
}

/** A chord alternates with those that have one end between its own: all such ends, less twice the chords nested in it. */
function countAlternations(cell: Cell, chords: usize, all: usize, words: usize, count: i32): void {
  // If every chord weighs 1, a word of bits stands for the two lowest levels. Each tree has its bits before it.
  const bitBytes = ((count >> 7) + 1) << 4;
  const treeBytes = bitBytes + (((count + (count >> 2) + 96) << 2) & ~15);
  const colours = <i32>cell.hasColours;
  const trees = allocateZeros(treeBytes << colours);
  const closings = allocate((count + 1) << 2);
  let nextClosing = closings;
  let opened = 0;
  let passed = 0;
  let passedBlue = 0;
  for (let word = words; word < words + (count << 4); word += 8) {
    const index = chordOf(word, count);
    const isClosing = <usize>(load<i32>(word) >= count);
    const ends = changetype<usize>(endsAt(all, index));
    const weight = endsAt(all, index).weight;
    store<i32>(ends + 8 * isClosing, opened, offsetof<Ends>('rank'));
    store<i32>(ends + 8 * isClosing, select(passedBlue, passed, colours & <i32>(weight > 0)), offsetof<Ends>('passed'));
    store<i32>(nextClosing, index);
    nextClosing += 4 * isClosing;
    opened += 1 - <i32>isClosing;
    passed += max(weight, 0);
    passedBlue -= min(weight, 0);
  }
  const shift = passed + passedBlue === 2 * count ? 6 : 0;
  let total: i64 = 0;
  for (let closing = closings; closing < nextClosing; closing += 4) {
    const ends = endsAt(all, load<i32>(closing));
    const weight = abs(ends.weight);
    const own = <i32>(ends.weight < 0);
    const ownTree = trees + own * treeBytes;
    const rivalTree = trees + (own ^ colours) * treeBytes;
    const rank = ends.rank;
    let nested = addAndSumAfter(
      ownTree + bitBytes,
      rivalTree + bitBytes,
      count >> shift,
      rank >> shift,
      i32x4.splat(weight),
    );
    if (shift) {
      const word = (rank >> 6) << 3;
      nested += <i32>popcnt(load<u64>(rivalTree + word) >> rank);
      store<u64>(ownTree + word, load<u64>(ownTree + word) | ((<u64>1) << rank));
    }
    // With one input, its own opening is among the ends that passed.
    const found = ends.passedAtClosing - ends.passed - (weight & (colours - 1)) - 2 * nested;
    total += <i64>found * weight;
    if (cell.givesCredit) chordAt(chords, load<i32>(closing)).credit = found;
  }
  cell.total += <f64>(total >> 1);
}

/** Whether two chords run together along one carrier. They nest, and so need no correction. */
function areTwins(chords: usize, all: usize, first: i32, second: i32): bool {
  const haveOneKeys =
    load<u64>(changetype<usize>(endsAt(all, first))) === load<u64>(changetype<usize>(endsAt(all, second)));
  return haveOneKeys && chordAt(chords, first).carrier === chordAt(chords, second).carrier;
}

/** Of two chords, the one with more reach looks for the other; and of two with the same, the earlier. */
function settleCluster(cell: Cell, chords: usize, all: usize, count: i32, start: usize, stop: usize): void {
  for (let twins = start, after = start; twins < stop; twins = after) {
    while (after < stop && areTwins(chords, all, chordOf(twins, count), chordOf(after, count))) after += 8;
    for (let word = twins; word < after; word += 8) {
      const index = chordOf(word, count);
      const reach = endsAt(all, index).reach;
      let from = twins;
      while (from > start && keyAt(word) - keyAt(from - 8) <= reach) from -= 8;
      for (let other = from; other < stop; other += 8) {
        if (other === twins) other = after;
        if (other === stop || (other > word && keyAt(other) - keyAt(word) > reach)) break;
        const rival = chordOf(other, count);
        const itsReach = endsAt(all, rival).reach;
        if (itsReach > reach || (itsReach === reach && rival <= index)) continue;
        const pairing = 2 * <i32>(load<i32>(word) >= count) + <i32>(load<i32>(other) >= count);
        settleNear(cell, chords, all, index, rival, pairing);
      }
    }
  }
}

/** A pair may be near at several pairings of its ends. Only the first of them settles it. */
function settleNear(cell: Cell, chords: usize, all: usize, first: i32, second: i32, pairing: i32): void {
  const a = endsAt(all, first);
  const b = endsAt(all, second);
  for (let earlier = 0; earlier < pairing; earlier++) {
    const own = earlier & 2 ? a.closing : a.opening;
    const other = earlier & 1 ? b.closing : b.opening;
    if (max(own, other) - min(own, other) <= a.reach) return;
  }
  // The verdict of the sorted order, ties and all.
  const outer = a.rank < b.rank ? a : b;
  const inner = a.rank < b.rank ? b : a;
  const innerIsEarlier = first < second === (inner === a);
  const closesLater = inner.closing > outer.closing || (inner.closing === outer.closing && innerIsEarlier);
  const counted = <i32>(inner.opening <= outer.closing && closesLater);
  cell.settle(chordAt(chords, first).part, chordAt(chords, second).part, PARITY, counted);
}
