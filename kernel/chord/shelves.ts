/**
 * The index of a cell's long chords. There are four *shelves*: flat and steep, each with its fat chords before its thin.
 * A shelf has *rows* by slope, and a row is in order of value, to within a *bucket*. Chords lie four to a *group*.
 */
import { add, all, gather, mulAdd, storeTransposed, sumOfLanes } from '../shared/lanes';
import { allocate, allocateZeros } from '../shared/stack';
import { Cell } from './cell';
import { CHORD_BYTES, Chord, chordAt } from './chord';

/** Byte offsets of a group's columns, of four lanes each. */
export enum Group {
  value = 0,
  slope = 16,
  bend = 32,
  twist = 48,
  error = 64,
  /** For a red asker, and for a blue one. */
  weights = 80,
  /** A word: the carrier of all four chords, or -1. And a word: the next group that differs in that. */
  soleCarrier = 112,
  nextCarrier = 116,
  /** What the errors add to the test for a double crossing: see doubles.ts. */
  room = 128,
  /** Their addresses. */
  chords = 144,
  credits = 160,
  /** Two words: credit from red and from blue askers, for this group and all after it. */
  creditsFromHere = 176,
  bytes = 192,
}

/** Fills the last lanes of a row. It weighs nothing, so no filter counts it or doubts it. */
const BLANK = memory.data(CHORD_BYTES, 16);

/** A chord's share of what errors may add to a gap and its slope, over an interval of this half width. */
// @inline
export function roomOf(error: v128, slopeError: v128, half: v128): v128 {
  return mulAdd(add(half, half), slopeError, error);
}

/** No long chord reaches farther from the middle of its cell. */
export const MOST_HALF: f32 = 1.005;

/** A chord is fat if it is this many times the mean. Alone on their shelves, the thin ones have tight bounds. */
const FAT: f32 = 1.4;
const ROWS_PER_ROOT: f32 = 0.2;
const MOST_SAMPLED: i32 = 512;

const TWO_TO_THE_23 = memory.data<f32>([8388608, 8388608, 8388608, 8388608], 16);

/** A shelf, whose items are rows; or a row, whose items are buckets. */
@unmanaged
export class Rack {
  /** The terms of its chords lie within `radius` of `centre`. While it is built, these hold their least and most. */
  centre: v128;
  radius: v128;
  /** The most of their errors in value, slope and bend, and of their slopes. */
  errors: v128;
  /** The item of a key is (key - least) * scale, to the nearest. */
  least: f32;
  scale: f32;
  lastItem: f32;
  items: usize;
  size: i32;
  /** The most room of its chords. */
  room: f32;

  @inline
  itemsOf(keys: v128): v128 {
    const at = changetype<usize>(this);
    const offset = f32x4.sub(keys, v128.load32_splat(at, offsetof<Rack>('least')));
    const position = f32x4.mul(offset, v128.load32_splat(at, offsetof<Rack>('scale')));
    const within = f32x4.pmin(f32x4.pmax(f32x4.splat(0), position), v128.load32_splat(at, offsetof<Rack>('lastItem')));
    // Adding 2^23 leaves the nearest whole number in the low bits.
    const shift = v128.load(TWO_TO_THE_23);
    return v128.xor(f32x4.add(within, shift), shift);
  }

  /** For a row: the number of the first group that has lanes of a bucket, and of the one after the last. */
  @inline
  firstGroupOf(bucket: i32): usize {
    return load<usize>(this.items + (bucket << 2)) >> 2;
  }

  @inline
  groupAfter(bucket: i32): usize {
    return (load<usize>(this.items + (bucket << 2), 4) + 3) >> 2;
  }

  @inline
  termOfCentre(term: usize): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * term);
  }

  @inline
  termOfRadius(term: usize): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * term, offsetof<Rack>('radius'));
  }

  @inline
  mostError(): v128 {
    return v128.load32_splat(changetype<usize>(this), offsetof<Rack>('errors'));
  }

  @inline
  add(chord: Chord): void {
    this.centre = f32x4.pmin(this.centre, chord.terms);
    this.radius = f32x4.pmax(this.radius, chord.terms);
    this.errors = f32x4.pmax(this.errors, v128.load(changetype<usize>(chord), offsetof<Chord>('error')));
    this.size++;
  }

  /** For a shelf: takes its bounds from its rows, once those have all their chords. */
  takeInRows(): void {
    this.size = 0;
    for (let at = 0; at <= <i32>this.lastItem; at++) {
      const row = rackAt(this.items, at);
      this.centre = f32x4.pmin(this.centre, row.centre);
      this.radius = f32x4.pmax(this.radius, row.radius);
      this.errors = f32x4.pmax(this.errors, row.errors);
      this.size += row.size;
    }
    this.close();
  }

  /** Spreads items over the range that one term has so far. */
  spread(term: usize, items: i32): void {
    const least = load<f32>(changetype<usize>(this) + 4 * term);
    const most = load<f32>(changetype<usize>(this) + 4 * term, offsetof<Rack>('radius'));
    this.scale = <f32>items / max<f32>(most - least, 1e-6);
    this.least = this.size ? least + 0.5 / this.scale : 0;
    this.lastItem = <f32>(items - 1);
  }

  /** Once all chords are added. */
  close(): void {
    const centre = f32x4.mul(f32x4.add(this.centre, this.radius), f32x4.splat(0.5));
    this.radius = f32x4.sub(this.radius, centre);
    this.centre = centre;
    this.room = f32x4.extract_lane(this.errors, 0) + 2 * MOST_HALF * f32x4.extract_lane(this.errors, 1);
  }
}

const RACK_BYTES: i32 = 80;

export function rackAt(racks: usize, index: i32): Rack {
  return changetype<Rack>(racks + index * RACK_BYTES);
}

function allocateRacks(count: i32): usize {
  const racks = allocateZeros(count * RACK_BYTES);
  for (let index = 0; index < count; index++) {
    rackAt(racks, index).centre = f32x4.splat(Infinity);
    rackAt(racks, index).radius = f32x4.splat(-Infinity);
  }
  return racks;
}

/** A row's table holds, for each bucket and one more, the number of its first lane among all groups. */
@unmanaged
export class Index {
  shelves: usize;
  groups: usize;
  groupsStop: usize;
  /** For each group and one more, two words: the sums of the red and the blue asker's weights over the groups before. */
  weightsBefore: usize;
  /** Room for some lists of groups, each once, and for `listGroups` to write past their stops. */
  listed: usize;
  listBytes: usize;
  /** The same for one list, with a word for each group. */
  hits: usize;

  @inline
  listAt(list: i32): usize {
    return this.listed + <usize>list * this.listBytes;
  }

  @inline
  groupAt(number: usize): usize {
    return this.groups + number * Group.bytes;
  }

  @inline
  groupFrom(row: Rack, bucket: i32): usize {
    return this.groupAt(row.firstGroupOf(bucket));
  }

  @inline
  groupAfter(row: Rack, bucket: i32): usize {
    return this.groupAt(row.groupAfter(bucket));
  }
}

export const LISTS: i32 = 5;

const EIGHT_GROUPS = memory.data<i32>(
  [
    0,
    Group.bytes,
    2 * Group.bytes,
    3 * Group.bytes,
    4 * Group.bytes,
    5 * Group.bytes,
    6 * Group.bytes,
    7 * Group.bytes,
  ],
  16,
);

/**
 * Adds the groups from one address up to another to a list, and returns its new stop. From a long range it leaves out those
 * that lie wholly on one carrier, which could be very many. A short range takes no loop.
 */
// @inline
export function listGroups(listStop: usize, from: usize, to: usize, carrier: i32): usize {
  let stop = listStop;
  if (to - from <= 8 * Group.bytes) {
    v128.store(stop, i32x4.add(i32x4.splat(<i32>from), v128.load(EIGHT_GROUPS)));
    v128.store(stop, i32x4.add(i32x4.splat(<i32>from), v128.load(EIGHT_GROUPS, 16)), 16);
    return stop + (to - from) / (Group.bytes / 4);
  }
  for (let group = from; group < to; ) {
    const isSkipped = load<i32>(group, Group.soleCarrier) === carrier;
    store<usize>(stop, group);
    if (isSkipped) group = load<usize>(group, Group.nextCarrier);
    else {
      stop += 4;
      group += Group.bytes;
    }
  }
  return stop;
}

/** Each of the other parts in the cell will have to pass through every row. */
export function buildIndex(cell: Cell, chords: usize, count: i32, others: i32): Index {
  const index = changetype<Index>(allocate(offsetof<Index>()));
  index.shelves = allocateRacks(4);
  // A sample places the shelves and their rows. Any places would do, since the bounds come from all the chords.
  const step = 1 + count / MOST_SAMPLED;
  let fatness: f32 = 0;
  for (let at = 0; at < count; at += step) fatness += chordAt(chords, at).fatness();
  const thinnestFat = (FAT * fatness * <f32>step) / <f32>count;
  for (let at = 0; at < count; at += step) shelfOf(index, chordAt(chords, at), thinnestFat).add(chordAt(chords, at));

  let rowCount = 0;
  for (let at = 0; at < 4; at++) {
    const shelf = rackAt(index.shelves, at);
    const ownRows = rowsOf(shelf, step, others);
    shelf.spread(1, ownRows);
    shelf.items = rowCount * RACK_BYTES;
    rowCount += ownRows;
  }
  const rows = allocateRacks(rowCount);
  for (let at = 0; at < 4; at++) rackAt(index.shelves, at).items += rows;
  for (let at = 0; at < count; at++) {
    const chord = chordAt(chords, at);
    const shelf = shelfOf(index, chord, thinnestFat);
    const row = rackAt(shelf.items, i32x4.extract_lane(shelf.itemsOf(chord.terms), 1));
    row.add(chord);
    chord.destination = changetype<usize>(row);
  }
  for (let at = 0; at < 4; at++) rackAt(index.shelves, at).takeInRows();

  const lanes = fillBuckets(rows, rowCount, chords, count);
  index.groups = allocate(((lanes >> 2) + 1) * Group.bytes);
  index.weightsBefore = allocate(2 * lanes + 8);
  index.listBytes = lanes + 32;
  index.listed = allocate(<usize>LISTS * index.listBytes);
  index.hits = allocate(2 * lanes + 8);
  index.groupsStop = index.groups + (lanes >> 2) * Group.bytes;
  for (let at = 0; at < rowCount; at++) {
    const row = rackAt(rows, at);
    const last = index.groups + ((load<i32>(row.items) + row.size - 1) >> 2) * Group.bytes;
    if (row.size) v128.store(last, i32x4.splat(<i32>BLANK), Group.chords);
  }
  for (let at = 0; at < count; at++) {
    const chord = chordAt(chords, at);
    const lane = load<usize>(chord.destination);
    store<usize>(chord.destination, lane + 1);
    store<Chord>(index.groups + (lane >> 2) * Group.bytes + ((lane & 3) << 2), chord, Group.chords);
  }
  for (let group = index.groups; group < index.groupsStop; group += Group.bytes) fillGroup(cell, group);
  linkGroups(index);
  return index;
}

// @inline
function shelfOf(index: Index, chord: Chord, thinnestFat: f32): Rack {
  return rackAt(index.shelves, 2 * <i32>chord.destination + <i32>(chord.fatness() <= thinnestFat));
}

/** Short chords do best with some √size rows. Long ones want rows as narrow as the range of slopes that they search. */
function rowsOf(shelf: Rack, step: i32, others: i32): i32 {
  if (shelf.size === 0) return 1;
  const chords = <f32>(shelf.size * step);
  const ranges = f32x4.sub(shelf.radius, shelf.centre);
  const searched = f32x4.extract_lane(ranges, 2) + f32x4.extract_lane(shelf.errors, 1);
  const forLong = min<f32>(f32x4.extract_lane(ranges, 1) / searched, chords / <f32>(others + 16));
  return <i32>ceil(max<f32>(ROWS_PER_ROOT * sqrt(chords), forLong));
}

/** Leaves in each chord's destination the word that counts its bucket's lanes. Returns the number of lanes, in whole groups. */
function fillBuckets(rows: usize, rowCount: i32, chords: usize, count: i32): i32 {
  let tables = allocateZeros((count / 2 + 2 * rowCount) << 2);
  for (let at = 0; at < rowCount; at++) {
    const row = rackAt(rows, at);
    row.spread(0, row.size / 2 + 1);
    row.close();
    row.items = tables;
    tables += (row.size / 2 + 2) << 2;
  }
  for (let at = 0; at < count; at++) {
    const chord = chordAt(chords, at);
    const row = changetype<Rack>(chord.destination);
    chord.destination = row.items + ((i32x4.extract_lane(row.itemsOf(chord.terms), 0) + 1) << 2);
    store<i32>(chord.destination, load<i32>(chord.destination) + 1);
  }
  // A bucket's first lane goes in the word after its own, which counts up from there to the next bucket's.
  let lanes = 0;
  for (let at = 0; at < rowCount; at++) {
    const row = rackAt(rows, at);
    for (let word = row.items; word < row.items + ((row.size / 2 + 2) << 2); word += 4) {
      const inBucket = load<i32>(word);
      store<i32>(word, lanes);
      lanes += inBucket;
    }
    lanes = (lanes + 3) & ~3;
  }
  return lanes;
}

// @inline
export function chordIn(group: usize, lane: i32): Chord {
  return load<Chord>(group + (lane << 2), Group.chords);
}

/** A blank lane takes the numbers of the first, so that it widens no search. */
function fillGroup(cell: Cell, group: usize): void {
  const addresses = v128.load(group, Group.chords);
  const isBlank = i32x4.eq(addresses, i32x4.splat(<i32>BLANK));
  const sources = v128.bitselect(v128.load32_splat(group, Group.chords), addresses, isBlank);
  const a = <usize>i32x4.extract_lane(sources, 0);
  const b = <usize>i32x4.extract_lane(sources, 1);
  const c = <usize>i32x4.extract_lane(sources, 2);
  const d = <usize>i32x4.extract_lane(sources, 3);
  storeTransposed(group + Group.value, 16, v128.load(a), v128.load(b), v128.load(c), v128.load(d));
  const error = gather(a, b, c, d, offsetof<Chord>('error'));
  const slopeError = gather(a, b, c, d, offsetof<Chord>('slopeError'));
  v128.store(group, error, Group.error);
  v128.store(group, roomOf(error, slopeError, all(MOST_HALF)), Group.room);
  const weights = v128.andnot(gather(a, b, c, d, offsetof<Chord>('weight')), isBlank);
  const zero = i32x4.splat(0);
  v128.store(group, cell.hasColours ? i32x4.max_s(i32x4.neg(weights), zero) : weights, Group.weights);
  v128.store(group, i32x4.max_s(weights, zero), Group.weights + 16);
  v128.store(group, zero, Group.credits);
  const carriers = gather(a, b, c, d, offsetof<Chord>('carrier'));
  const first = i32x4.extract_lane(carriers, 0);
  store<i32>(group, select(first, -1, i32x4.all_true(i32x4.eq(carriers, i32x4.splat(first)))), Group.soleCarrier);
}

function linkGroups(index: Index): void {
  let red = 0;
  let blue = 0;
  for (let group = index.groups, before = index.weightsBefore; group <= index.groupsStop; group += Group.bytes) {
    store<i32>(before, red);
    store<i32>(before, blue, 4);
    before += 8;
    store<u64>(group, 0, Group.creditsFromHere);
    red += sumOfLanes(v128.load(group, Group.weights));
    blue += sumOfLanes(v128.load(group, Group.weights + 16));
  }
  for (let group = index.groupsStop, next = group, last = -1; group > index.groups; ) {
    const after = group;
    group -= Group.bytes;
    const sole = load<i32>(group, Group.soleCarrier);
    if (sole !== last) next = after;
    last = sole;
    store<usize>(group, next, Group.nextCarrier);
  }
}

export function addCredits(address: usize, amounts: v128): void {
  v128.store(address, i32x4.add(v128.load(address), amounts));
}

/** Passes the credits of all lanes on to their spans. */
export function payCredits(cell: Cell, index: Index): void {
  let fromRed = 0;
  let fromBlue = 0;
  for (let group = index.groups; group < index.groupsStop; group += Group.bytes) {
    fromRed += load<i32>(group, Group.creditsFromHere);
    fromBlue += load<i32>(group, Group.creditsFromHere + 4);
    for (let lane = group; lane < group + 16 && load<usize>(lane, Group.chords) !== BLANK; lane += 4) {
      const chord = chordIn(lane, 0);
      const ranges =
        (load<i32>(lane, Group.weights) ? fromRed : 0) + (load<i32>(lane, Group.weights + 16) ? fromBlue : 0);
      cell.credit(chord.part.span, chord.credit + load<i32>(lane, Group.credits) + ranges);
    }
  }
}
