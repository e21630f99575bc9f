/**
 * Finds the long chords among the parts of a cell. The usual kinds of part are queued, and fitted four at a time in floats.
 * A part that fails there, or is of another kind, is fitted in doubles. Either way its chord depends on it and the cell alone.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { add, all, isUnder, mul, mulAdd, signedBy, size, storeTransposed, sub, times } from '../shared/lanes';
import { Cell } from './cell';
import {
  CHORD_BYTES,
  Chord,
  FLOAT_ERROR,
  MOST_BEND,
  MOST_BLUR,
  MOST_TURN,
  MOST_TWIST,
  setIfLong,
  wallsAt,
} from './chord';
import { Fit } from './fit';
import { fitArcs, fitCubics, LaneFits } from './lane-fits';
import { blurOf, CIRCULAR, FETCH_BYTES, fetchSpans, Part, PLAIN_CUBIC, partAt, ROUNDING, STRADDLING } from './part';
import { larger, scaled, smaller, xOf, yOf } from './point';

/** Byte offsets in a queued part. Points and vectors are floats, x before y, in the cell's flat axes. */
enum Queued {
  ends = 0,
  part = 16,
  weight = 20,
  carrier = 24,
  /** What `wallsAt` says of the start, and two bits up, of the stop. */
  walls = 28,
  blur = 32,
  /** Of an arc. */
  curvature = 36,
  slip = 40,
  /** Of a cubic: its drift, and its four terms about its middle. */
  drift = curvature,
  terms = 48,
  bytes = 80,
}

const QUEUE_BYTES: i32 = (<i32>FETCH_BYTES / Size.part + 4) * Queued.bytes;
/** In a cell that is longer than this against its width, floats could underflow. */
const MOST_ASPECT: f64 = 64;
/** A narrower chord would have a large error in its slope. */
const LEAST_WIDTH: f32 = 1 / 256.0;

const arcs = memory.data(QUEUE_BYTES, 16);
const cubics = memory.data(QUEUE_BYTES, 16);
/** Four queued parts, with a vector for each of their numbers. */
const columns = memory.data(4 * Queued.bytes, 16);
const fits = changetype<LaneFits>(memory.data(offsetof<LaneFits>(), 16));
const fit = changetype<Fit>(memory.data(offsetof<Fit>(), 16));

/** Where the next long chord goes, and the address of the next other part. */
export let chordsStop: usize = 0;
export let othersStop: usize = 0;

/** There must be room for four chords more than there are parts. */
export function findLongChords(cell: Cell, start: usize, stop: usize, chords: usize, others: usize): void {
  chordsStop = chords;
  othersStop = others;
  const axes = cell.flat;
  const takesFloats = axes.coarseUnit < MOST_ASPECT * smaller(xOf(axes.units), yOf(axes.units));
  for (let first = start; first < stop; first += FETCH_BYTES) {
    const last = min(first + FETCH_BYTES, stop);
    fetchSpans(first, last, Record.noise, Record.weight);
    let arcsStop = arcs;
    let cubicsStop = cubics;
    for (let at = first; at < last; at += Size.part) {
      const part = partAt(at);
      const walls = wallsAt(cell, part.start) | (wallsAt(cell, part.stop) << 2);
      // Each end must be on one wall, which makes 5, 6, 9 or 10.
      if (!((0b11001100000 >> walls) & 1) || part.flags & STRADDLING) addOther(part);
      else if (takesFloats && part.flags & CIRCULAR) {
        queueArc(cell, part, walls, arcsStop);
        arcsStop += Queued.bytes;
      } else if (takesFloats && part.flags & PLAIN_CUBIC) {
        queueCubic(cell, part, walls, cubicsStop);
        cubicsStop += Queued.bytes;
      } else fitInDoubles(cell, part);
    }
    for (let at = arcs; at < arcsStop; at += 4 * Queued.bytes) fitQueuedArcs(cell, at, arcsStop);
    for (let at = cubics; at < cubicsStop; at += 4 * Queued.bytes) fitQueuedCubics(cell, at, cubicsStop);
  }
}

function addOther(part: Part): void {
  store<usize>(othersStop, changetype<usize>(part));
  othersStop += 4;
}

function fitInDoubles(cell: Cell, part: Part): void {
  if (setIfLong(cell, part, fit, changetype<Chord>(chordsStop))) chordsStop += CHORD_BYTES;
  else addOther(part);
}

// @inline
function inFloats(first: v128, second: v128): v128 {
  return f32x4.shuffle(f32x4.demote_f64x2_zero(first), f32x4.demote_f64x2_zero(second), 0, 1, 4, 5);
}

// @inline
function queue(cell: Cell, part: Part, walls: i32, entry: usize): void {
  v128.store(entry, inFloats(cell.placeOf(part.start), cell.placeOf(part.stop)), Queued.ends);
  store<usize>(entry, changetype<usize>(part), Queued.part);
  store<i32>(entry, load<i32>(part.span, Record.weight), Queued.weight);
  store<i32>(entry, load<i32>(part.span, Record.carrier), Queued.carrier);
  store<i32>(entry, walls, Queued.walls);
  store<f32>(entry, <f32>(blurOf(part) * cell.flat.scale), Queued.blur);
}

// @inline
function queueArc(cell: Cell, part: Part, walls: i32, entry: usize): void {
  const span = part.span;
  queue(cell, part, walls, entry);
  store<f32>(entry, <f32>(load<f64>(span, Record.curvature) * cell.flat.coarseUnit), Queued.curvature);
  store<f32>(entry, <f32>((4 * load<f64>(span, Record.noise)) / load<f64>(span, Record.speed)), Queued.slip);
}

// @inline
function queueCubic(cell: Cell, part: Part, walls: i32, entry: usize): void {
  const span = part.span;
  queue(cell, part, walls, entry);
  // The true part lies within r of t.
  const t = 0.5 * (part.from + part.to);
  const r = 0.5 * (part.to - part.from) + blurOf(part) / load<f64>(span, Record.speed) + 4 * ROUNDING;
  const third = v128.load(span, Record.third);
  const step = scaled(third, t);
  const h2 = f64x2.add(v128.load(span, Record.second), step);
  const h1 = f64x2.add(v128.load(span, Record.first), scaled(h2, t));
  const point = cell.placeOf(f64x2.add(v128.load(span, Record.origin), scaled(h1, t)));
  const once = scaled(cell.stretches, r);
  const twice = scaled(once, r);
  const velocity = f64x2.mul(f64x2.add(h1, scaled(f64x2.add(h2, step), t)), once);
  const bend = f64x2.mul(f64x2.add(h2, f64x2.add(step, step)), twice);
  v128.store(entry, inFloats(point, velocity), Queued.terms);
  v128.store(entry, inFloats(bend, f64x2.mul(third, scaled(twice, r))), Queued.terms + 16);
  const ofPoints = load<f64>(span, Record.error) + load<f64>(span, Record.noise);
  const drift = (ofPoints + 2 * larger(r, r * r) * load<f64>(span, Record.wobble)) * cell.flat.scale;
  store<f32>(entry, <f32>drift, Queued.drift);
}

/** The four numbers that lie at an offset in each of four entries. */
// @inline
function column(offset: usize): v128 {
  return v128.load(columns + 4 * offset);
}

// @inline
function transpose(entries: usize, offset: usize): void {
  const at = entries + offset;
  storeTransposed(
    columns + 4 * offset,
    16,
    v128.load(at),
    v128.load(at, Queued.bytes),
    v128.load(at, 2 * Queued.bytes),
    v128.load(at, 3 * Queued.bytes),
  );
}

/** u (axis 0) or v (axis 1) of the points at an offset. */
// @inline
function along(offset: usize, axis: usize, isSteep: v128): v128 {
  return v128.bitselect(column(offset + 4 - 4 * axis), column(offset + 4 * axis), isSteep);
}

/** Sets the ends of the fits, and returns the lanes that are steep. */
// @inline
function openLanes(entries: usize): v128 {
  transpose(entries, Queued.ends);
  transpose(entries, Queued.part);
  transpose(entries, Queued.blur);
  const isSteep = f32x4.gt(size(sub(column(12), column(4))), size(sub(column(8), column(0))));
  fits.startU = along(Queued.ends, 0, isSteep);
  fits.startV = along(Queued.ends, 1, isSteep);
  fits.stopU = along(Queued.ends + 8, 0, isSteep);
  fits.stopV = along(Queued.ends + 8, 1, isSteep);
  fits.blur = add(times(1.001, column(Queued.blur)), all(FLOAT_ERROR / 16));
  return isSteep;
}

function fitQueuedArcs(cell: Cell, entries: usize, stop: usize): void {
  const isSteep = openLanes(entries);
  const unitX = all(<f32>(xOf(cell.flat.units) / cell.flat.coarseUnit));
  const unitY = all(<f32>(yOf(cell.flat.units) / cell.flat.coarseUnit));
  const unitU = v128.bitselect(unitY, unitX, isSteep);
  const unitV = v128.bitselect(unitX, unitY, isSteep);
  const hasFit = fitArcs(fits, unitU, unitV, signedBy(isSteep, column(Queued.curvature)), column(Queued.slip));
  addChords(cell, entries, stop, isSteep, hasFit);
}

function fitQueuedCubics(cell: Cell, entries: usize, stop: usize): void {
  const isSteep = openLanes(entries);
  transpose(entries, Queued.terms);
  transpose(entries, Queued.terms + 16);
  const hasFit = fitCubics(
    fits,
    along(Queued.terms, 0, isSteep),
    along(Queued.terms + 8, 0, isSteep),
    along(Queued.terms + 16, 0, isSteep),
    along(Queued.terms + 24, 0, isSteep),
    along(Queued.terms, 1, isSteep),
    along(Queued.terms + 8, 1, isSteep),
    along(Queued.terms + 16, 1, isSteep),
    along(Queued.terms + 24, 1, isSteep),
    column(Queued.drift),
  );
  addChords(cell, entries, stop, isSteep, hasFit);
}

/** As `staysOutside` in chord.ts, for an end that is not on the walls u = ±1. */
// @inline
function staysOutside(u: v128, v: v128, walls: v128, across: v128): v128 {
  const x = sub(u, fits.middle);
  const room = sub(all(1), signedBy(x, u));
  const bend = add(fits.bend, times(3, mul(fits.twist, x)));
  const slope = signedBy(v128.xor(x, v), mulAdd(x, add(fits.bend, bend), fits.slope));
  const fall = sub(f32x4.pmin(signedBy(v, bend), all(0)), mul(room, size(fits.twist)));
  return v128.or(i32x4.eq(walls, across), f32x4.gt(mulAdd(room, fall, slope), all(4 * FLOAT_ERROR)));
}

/** As `setIfLong` and `Chord.set`, for the entries before `stop`. */
function addChords(cell: Cell, entries: usize, stop: usize, isSteep: v128, hasFit: v128): void {
  const m = fits.middle;
  const twist = fits.twist;
  const left = f32x4.pmin(fits.startU, fits.stopU);
  const right = f32x4.pmax(fits.startU, fits.stopU);
  const margin = add(fits.blur, all(FLOAT_ERROR / 8));
  const reach = add(f32x4.pmax(sub(m, left), sub(right, m)), margin);
  const turn = mulAdd(mulAdd(times(3, size(twist)), reach, times(2, size(fits.bend))), reach, fits.slopeError);
  const isMild = v128.and(isUnder(size(fits.bend), <f32>MOST_BEND), isUnder(size(twist), <f32>MOST_TWIST));
  const isTame = v128.and(isMild, v128.and(isUnder(turn, <f32>MOST_TURN), isUnder(size(fits.slope), 1.07)));
  const isSharp = v128.and(isUnder(fits.blur, <f32>MOST_BLUR / 2), isUnder(sub(left, right), -LEAST_WIDTH));
  const across = i32x4.sub(i32x4.splat(1), isSteep);
  const walls = column(Queued.walls);
  const parts = v128.and(
    staysOutside(fits.startU, fits.startV, v128.and(walls, i32x4.splat(3)), across),
    staysOutside(fits.stopU, fits.stopV, i32x4.shr_u(walls, 2), across),
  );
  const count = min(<i32>(stop - entries) / Queued.bytes, 4);
  const areLong = i32x4.bitmask(v128.and(v128.and(hasFit, parts), v128.and(isTame, isSharp)));

  const inner = sub(fits.bend, mul(m, twist));
  const c0 = sub(fits.value, mul(m, sub(fits.slope, mul(m, inner))));
  const c2 = sub(fits.bend, times(3, mul(m, twist)));
  const c1 = add(sub(fits.slope, mul(m, add(fits.bend, c2))), times(0.75, twist));
  const rounding = times(FLOAT_ERROR, add(add(all(4), size(c0)), add(size(c1), size(c2))));
  const chords = chordsStop;
  storeTransposed(chords, CHORD_BYTES, c0, c1, c2, twist);
  storeTransposed(
    chords + offsetof<Chord>('error'),
    CHORD_BYTES,
    add(times(1.002, fits.error), rounding),
    add(times(1.002, fits.slopeError), add(rounding, rounding)),
    add(times(1.002, fits.bendError), rounding),
    add(times(1.002, add(size(fits.slope), turn)), rounding),
  );
  const bounds = chords + offsetof<Chord>('left');
  storeTransposed(
    bounds,
    CHORD_BYTES,
    sub(left, margin),
    add(right, margin),
    column(Queued.part),
    column(Queued.weight),
  );
  const rest = chords + offsetof<Chord>('carrier');
  storeTransposed(rest, CHORD_BYTES, column(Queued.carrier), i32x4.neg(isSteep), all(0), all(0));
  if (!(~areLong & ((1 << count) - 1))) {
    chordsStop += count * CHORD_BYTES;
    return;
  }
  // No chord is written over before it has been moved, since each lane adds one at most.
  for (let lane = 0; lane < count; lane++) {
    if ((areLong >> lane) & 1) {
      memory.copy(chordsStop, chords + lane * CHORD_BYTES, CHORD_BYTES);
      chordsStop += CHORD_BYTES;
    } else fitInDoubles(cell, load<Part>(entries + lane * Queued.bytes, Queued.part));
  }
}
