/** Splits a list of parts at a wall. A part whose crossings cannot be certified goes to both sides, straddling. */
import { Record, Result, Size } from '../../src/methods/chord/layout';
import { allocate, mark, release } from '../shared/stack';
import { allCuts, CUTS_BYTES, Cuts, findCuts } from './lane-cuts';
import {
  copyPart,
  cutAt,
  FETCH_BYTES,
  fetchSpans,
  HIGHER,
  joinAt,
  MONOTONE,
  Part,
  partAt,
  pointAt,
  pointError,
  STRADDLING,
  unpackBlur,
} from './part';
import { along, smaller, xOf, yOf } from './point';
import { report } from './results';
import { findRoots, rootCount, roots } from './roots';

/** Whether both ends of a part are surely off a wall. */
// @inline
function isClearOf(part: Part, first: f64, last: f64): bool {
  return smaller(abs(first) - 2 * unpackBlur(part.startBlur), abs(last) - 2 * unpackBlur(part.stopBlur)) > 0;
}

/**
 * If a part passes through a vertex at all, it does so at the parameter that is returned, with the blur that is reported.
 * NaN if that cannot be told. The vertex is a decimal within a rounding of (x, y), which doubling the blur covers.
 */
export function findPass(address: usize, x: f64, y: f64): f64 {
  const part = partAt(address);
  const chord = f64x2.abs(f64x2.sub(part.stop, part.start));
  const axis = <i32>(yOf(chord) > xOf(chord));
  const wall = axis ? y : x;
  const isClear = isClearOf(part, (along(part.start, axis) - wall) / 2, (along(part.stop, axis) - wall) / 2);
  if (!isClear || !findRoots(part, axis, wall) || rootCount !== 1) return NaN;
  report(Result.blur, 2 * load<f64>(part.span, Record.speed) * load<f64>(roots, 8));
  return load<f64>(roots);
}

// The kept side is written over the list as it is read. What finds no room there waits in the spill, between the two lists.
let kept: usize;
let unread: usize;
let spilt: usize;
let movedStart: usize;
let moved: usize;

// @inline
function emit(part: Part, isKept: bool): void {
  if (!isKept) {
    copyPart(moved, part);
    moved += Size.part;
  } else if (kept < unread) {
    copyPart(kept, part);
    kept += Size.part;
  } else {
    copyPart(spilt, part);
    spilt += Size.part;
  }
}

/** Makes room for all that one block of parts may become: each is cut at most three times. */
function reserve(): void {
  if (spilt + 2 * FETCH_BYTES > movedStart) {
    const shift = (((moved - movedStart) / 4) & ~63) + 2 * FETCH_BYTES;
    allocate(shift);
    memory.copy(movedStart + shift, movedStart, moved - movedStart);
    movedStart += shift;
    moved += shift;
  }
  if (moved + 2 * FETCH_BYTES > mark()) allocate(4 * FETCH_BYTES);
}

/**
 * The parts of a block that may have to be cut lie round the middle of this room: those that are known to be monotone below it,
 * and the others from there up.
 */
const waiting = memory.data(2 * (<i32>FETCH_BYTES + Size.part), 64) + FETCH_BYTES + Size.part;
const scratch = memory.data(2 * Size.part, 16);

function cut(source: Part, axis: i32, wall: f64, keepsHigh: bool): void {
  const isClear = isClearOf(source, along(source.start, axis) - wall, along(source.stop, axis) - wall);
  let startIsKept = along(source.start, axis) > wall === keepsHigh;
  let part = partAt(scratch);
  copyPart(scratch, source);
  if (!isClear || !findRoots(part, axis, wall)) {
    part.flags |= STRADDLING;
    emit(part, true);
    emit(part, false);
    return;
  }
  const speed = load<f64>(part.span, Record.speed);
  for (let root = 0; root < rootCount; root++) {
    const t = load<f64>(roots + (root << 4));
    const near = pointAt(part.span, t);
    const point = axis ? f64x2.replace_lane(near, 1, wall) : f64x2.replace_lane(near, 0, wall);
    const rest = scratch + (~root & 1) * Size.part;
    cutAt(part, rest, t, point, pointError + speed * load<f64>(roots + (root << 4), 8));
    emit(part, startIsKept);
    startIsKept = !startIsKept;
    part = partAt(rest);
  }
  emit(part, startIsKept);
}

/** The part has left a free place in the kept list. */
// @inline
function cutSingle(part: Part, flags: u32, lane: usize, isOnWall: v128, wall: f64, startIsKept: bool): void {
  const before = select<usize>(kept, moved, startIsKept);
  const after = select<usize>(moved, kept, startIsKept);
  const point = v128.bitselect(f64x2.splat(wall), v128.load64_splat(lane, offsetof<Cuts>('along')), isOnWall);
  copyPart(before, part);
  copyPart(after, part);
  const t = load<f64>(lane, offsetof<Cuts>('t'));
  joinAt(partAt(before), partAt(after), flags, t, point, load<f64>(lane, offsetof<Cuts>('blur')));
  kept += Size.part;
  moved += Size.part;
}

/** The cuts that the lanes leave come last, because they may use up more places in the kept list than their parts have freed. */
function cutWaiting(start: usize, stop: usize, axis: i32, wall: f64, keepsHigh: bool): void {
  fetchSpans(start, stop, 0, Record.speed);
  copyPart(stop, partAt(start));
  findCuts(start, waiting, stop, axis, wall);
  const isOnWall = i64x2.eq(i64x2(0, 1), i64x2.splat(axis));
  let others = start;
  for (let at = start, index: usize = 0; at < stop; at += Size.part, index++) {
    const part = partAt(at);
    const cuts = changetype<Cuts>(allCuts + (index >> 1) * CUTS_BYTES);
    const lane = <i32>index & 1;
    const first = load<f64>(at + (axis << 3)) - wall;
    const last = load<f64>(at + (axis << 3), 16) - wall;
    const isCubic = <i32>!(part.flags & HIGHER);
    const isPlain = <i32>isClearOf(part, first, last) & isCubic;
    const isMonotone = (cuts.areMonotone >> lane) & isCubic;
    const flags = part.flags | ((isMonotone * MONOTONE) << axis);
    const startIsKept = first > 0 === keepsHigh;
    if (isPlain & (cuts.areSingle >> lane)) {
      cutSingle(part, flags, changetype<usize>(cuts) + 8 * lane, isOnWall, wall, startIsKept);
      continue;
    }
    const isWhole = <usize>(isPlain & (isMonotone | (cuts.areOff >> lane)) & <i32>(first > 0 === last > 0));
    const target = select<usize>(select<usize>(kept, moved, startIsKept), others, isWhole);
    copyPart(target, part);
    partAt(target).flags = flags;
    kept += (isWhole & <usize>startIsKept) * Size.part;
    moved += (isWhole & ~(<usize>startIsKept)) * Size.part;
    others += (isWhole ^ 1) * Size.part;
  }
  for (let at = start; at < others; at += Size.part) cut(partAt(at), axis, wall, keepsHigh);
}

/** More room than this between the two lists is closed up, since it would lie idle until the whole of one side is counted. */
const MOST_GAP: usize = 1 << 19;

/** The list must be the topmost. One side stays at its start, and the other becomes a new topmost list. */
export function split(start: usize, stop: usize, axis: i32, wall: f64, keepsHigh: bool): void {
  release(stop);
  kept = start;
  spilt = stop;
  movedStart = stop + ((stop - start) / (32 * Size.part) + 1) * Size.part;
  moved = movedStart;
  allocate(movedStart - stop);
  for (let block = start; block < stop; block = unread) {
    unread = min(block + FETCH_BYTES, stop);
    reserve();
    let nextKept = kept;
    let nextMoved = moved;
    let firstWaiting = waiting;
    let waitingStop = waiting;
    for (let at = block; at < unread; at += Size.part) {
      const part = partAt(at);
      const first = load<f64>(at + (axis << 3)) - wall;
      const last = load<f64>(at + (axis << 3), 16) - wall;
      const isMonotone = <usize>(part.flags >> axis) & MONOTONE;
      const isWhole = <usize>isClearOf(part, first, last) & isMonotone & <usize>(first > 0 === last > 0);
      const isKept = <usize>(first > 0 === keepsHigh);
      const toWait = select<usize>(firstWaiting - Size.part, waitingStop, isMonotone);
      copyPart(select<usize>(select<usize>(nextKept, nextMoved, isKept), toWait, isWhole), part);
      nextKept += (isWhole & isKept) * Size.part;
      nextMoved += (isWhole & ~isKept) * Size.part;
      firstWaiting -= (isMonotone ^ isWhole) * Size.part;
      waitingStop += (isMonotone ^ 1) * Size.part;
    }
    kept = nextKept;
    moved = nextMoved;
    cutWaiting(firstWaiting, waitingStop, axis, wall, keepsHigh);
  }
  memory.copy(kept, stop, spilt - stop);
  const keptStop = kept + spilt - stop;
  if (movedStart - keptStop > MOST_GAP) {
    memory.copy(keptStop, movedStart, moved - movedStart);
    moved -= movedStart - keptStop;
    movedStart = keptStop;
  }
  report(Result.keptStop, <f64>keptStop);
  report(Result.movedStart, <f64>movedStart);
  report(Result.movedStop, <f64>moved);
}
