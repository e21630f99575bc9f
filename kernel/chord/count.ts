/** The count in one cell: parity and double crossings for the pairs with a long chord, and all for the others. */
import { Record, Result, Size } from '../../src/methods/chord/layout';
import { allocate, release } from '../shared/stack';
import { ALL, Cell, openCell, PARITY } from './cell';
import { CHORD_BYTES, Chord, chordAt, FLOAT_ERROR, isSteepIn, MOST_TURN } from './chord';
import { findDoubles, findDoublesOfGroup } from './doubles';
import { Fit, fitPart } from './fit';
import { chordsStop, findLongChords, othersStop } from './long-chords';
import { judgeQueue, openQueue } from './near-pairs';
import { canHalve, copyPart, halve, Part, partAt, STRADDLING } from './part';
import { isInPencil, vertexOfSpan } from './pencils';
import { pointOf } from './point';
import { report } from './results';
import { buildIndex, chordIn, Group, Index, payCredits, rackAt } from './shelves';
import { countShorts } from './shorts';
import { countSides } from './sides';
import { countAlongWalls } from './walls';

/** A part that is still too bent when its box is this small, against a cell of 2, is known by that box alone. */
const SMALLEST_BOX: f64 = 1 / 256.0;

const fit = changetype<Fit>(memory.data(offsetof<Fit>(), 16));

/** Counts in the topmost list, whose parts lie in the given cell. */
export function countCell(
  start: usize,
  stop: usize,
  minX: f64,
  minY: f64,
  maxX: f64,
  maxY: f64,
  hasColours: bool,
  givesCredit: bool,
): f64 {
  release(stop);
  const cell = openCell(pointOf(minX, minY), pointOf(maxX, maxY));
  cell.hasColours = hasColours;
  cell.givesCredit = givesCredit;
  const asker = changetype<Chord>(allocate(CHORD_BYTES));
  openQueue(cell);
  const others = allocate(((stop - start) / Size.part) << 2);
  const chords = allocate(((stop - start) / Size.part + 4) * CHORD_BYTES);
  findLongChords(cell, start, stop, chords, others);
  const longCount = <i32>((chordsStop - chords) / CHORD_BYTES);
  let otherCount = <i32>((othersStop - others) >> 2);
  release(chordsStop);
  countAlongWalls(cell, chords, longCount);
  const index = buildIndex(cell, chords, longCount, otherCount);
  if (!areInOnePencil(chords, longCount)) countLongDoubles(cell, index, asker);

  // Halving a part adds its second half to the end of this list.
  const shorts = allocate(otherCount * Size.part);
  for (let at = 0; at < otherCount; at++) copyPart(shorts + at * Size.part, partAt(load<usize>(others + (at << 2))));
  for (let at = 0; at < otherCount; ) {
    const part = partAt(shorts + at * Size.part);
    const isSteep = isSteepIn(cell, part);
    const isChord = fitPart(part, cell.axesOf(isSteep), fit) && fit.turn() < MOST_TURN;
    if (!isChord && fit.radius > SMALLEST_BOX + 8 * fit.blur && canHalve(part)) {
      halve(part, allocate(Size.part));
      otherCount++;
    } else {
      if (longCount) askLongChords(cell, index, asker, part, isSteep, isChord && !(part.flags & STRADDLING));
      at++;
    }
  }
  countShorts(cell, shorts, otherCount);
  if (givesCredit) payCredits(cell, index);

  report(Result.longChords, longCount);
  report(Result.shortChords, otherCount);
  report(Result.shortPairs, cell.shortPairs);
  report(Result.nearPairs, cell.nearPairs);
  report(Result.steps, cell.steps);
  report(Result.doubts, cell.doubts);
  release(stop);
  return cell.total;
}

function areInOnePencil(chords: usize, count: i32): bool {
  for (let end: usize = 0; end < 2 && count > 0; end++) {
    const vertex = vertexOfSpan(chordAt(chords, 0).part, end);
    let at = 0;
    while (at < count && isInPencil(chordAt(chords, at).part, vertex)) at++;
    if (at === count) return true;
  }
  return false;
}

/** Each long chord asks those that lie after it in its own axes, and a steep one also asks the flat ones. */
function countLongDoubles(cell: Cell, index: Index, asker: Chord): void {
  const steepestFlat = steepestIn(index, false);
  for (let at = 0; at < 4; at++) {
    const shelf = rackAt(index.shelves, at);
    const thin = rackAt(index.shelves, at | 1);
    for (let rowNumber = 0; shelf.size && rowNumber <= <i32>shelf.lastItem; rowNumber++) {
      const row = rackAt(shelf.items, rowNumber);
      if (row.size === 0) continue;
      const mayAskAcross = at >= 2 && f32x4.extract_lane(row.errors, 3) * steepestFlat >= 0.999;
      const stop = index.groupAfter(row, <i32>row.lastItem);
      for (let group = index.groupFrom(row, 0); group < stop; group += Group.bytes) {
        findDoublesOfGroup(cell, index, shelf, thin, group, rowNumber);
        for (let lane = 0; mayAskAcross && lane < 4; lane++) askAcross(cell, index, chordIn(group, lane), asker, false);
      }
    }
  }
  judgeQueue(cell);
}

function steepestIn(index: Index, isSteep: bool): f32 {
  const fat = rackAt(index.shelves, 2 * <i32>isSteep);
  const thin = rackAt(index.shelves, 2 * <i32>isSteep + 1);
  return f32x4.extract_lane(f32x4.pmax(fat.errors, thin.errors), 3);
}

/** The asker's pairs are judged at once, since its room is used again. */
function askShelves(cell: Cell, index: Index, asker: Chord, isSteep: bool, leastSteepness: f32): void {
  for (let at = 0; at < 2; at++) {
    const shelf = rackAt(index.shelves, 2 * <i32>isSteep + at);
    if (shelf.size) findDoubles(cell, index, shelf, asker, leastSteepness);
  }
  judgeQueue(cell);
}

/** A chord shares a direction with one of the other axes only if their slopes multiply to 1. It is then fitted anew. */
function askAcross(cell: Cell, index: Index, chord: Chord, asker: Chord, isSteep: bool): void {
  const leastSteepness: f32 = 1 / chord.steepest;
  if (steepestIn(index, isSteep) < leastSteepness) return;
  if (fitPart(chord.part, cell.axesOf(isSteep), fit)) asker.set(chord.part, fit);
  else asker.setUnknown(chord.part);
  askShelves(cell, index, asker, isSteep, leastSteepness);
}

/** `fit` holds the part's in its own axes. One that is no chord stands as a point, blurred to the size of its box. */
function askLongChords(cell: Cell, index: Index, asker: Chord, part: Part, isSteep: bool, isChord: bool): void {
  const given = f32x4.shuffle(
    f32x4.demote_f64x2_zero(fit.start),
    f32x4.demote_f64x2_zero(isChord ? fit.stop : fit.start),
    0,
    1,
    4,
    5,
  );
  const ends = f32x4.pmin(f32x4.pmax(given, f32x4.splat(-1)), f32x4.splat(1));
  const blur = <f32>(isChord ? fit.blur : fit.radius) + FLOAT_ERROR / 8;
  asker.set(part, fit);
  const share = isChord ? PARITY : ALL;
  let found = countSides(cell, index, isSteep, asker, ends, blur, share);
  found += countSides(cell, index, !isSteep, asker, f32x4.shuffle(ends, ends, 1, 0, 3, 2), blur, share);
  if (isChord) {
    askShelves(cell, index, asker, isSteep, 0);
    askAcross(cell, index, asker, asker, !isSteep);
  }
  cell.addFound(part, load<i32>(part.span, Record.weight), found);
}
