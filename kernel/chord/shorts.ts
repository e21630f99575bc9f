/**
 * Short chords against each other, four pairs at a time. Continued along its own line, a short chord parts the plane. Two
 * whose directions all differ cross just if each parts the ends of the other. Pairs in one fan are left to fans.ts.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { add, cross, dot, mul, pinned, sub, sumOfLanes } from '../shared/lanes';
import { allocate, allocateZeros, mark, release } from '../shared/stack';
import { Axes } from './axes';
import { ALL, Cell } from './cell';
import { FLOAT_ERROR } from './chord';
import { countFan, describeSpoke, SPOKE_BYTES, sortSpokes, spokeAt } from './fans';
import { Fit, fitPart } from './fit';
import { EITHER_TRIMMED, Part, partAt, STRADDLING, untrimmed, vertexOf } from './part';
import { larger, pointOf, scaled, sizeOf, xOf, yOf } from './point';
import { addCredits } from './shelves';

/** Byte offsets of a group's columns. The chord is middle + x along + bend (x² - half²) across, for |x| ≤ half. */
enum Short {
  middleX = 0,
  middleY = 16,
  alongX = 32,
  alongY = 48,
  half = 64,
  bend = 80,
  /** The bounds on its distance from that parabola, on its distance from its line, and on its slope. */
  error = 96,
  thickness = 112,
  turn = 128,
  weights = 144,
  parts = 176,
  credits = 192,
  bytes = 208,
}

const axes = changetype<Axes>(memory.data(offsetof<Axes>(), 16));
const fit = changetype<Fit>(memory.data(offsetof<Fit>(), 16));
const untrimmedPart = memory.data(Size.part, 16);

/** Fits a part along its own line, in units that make the cell at most 2 wide. Returns that line's unit vector. */
function fitAlongItself(cell: Cell, part: Part): v128 {
  const chord = f64x2.sub(part.stop, part.start);
  const rough = sizeOf(chord) > 0 ? scaled(chord, 1 / sizeOf(chord)) : pointOf(1, 0);
  const along = scaled(rough, 1 / sqrt(xOf(rough) * xOf(rough) + yOf(rough) * yOf(rough)));
  const sides = f64x2.sub(cell.high, cell.low);
  axes.setAlong(cell.flat.origin, scaled(along, 2 / larger(xOf(sides), yOf(sides))));
  if (fitPart(part, axes, fit)) {
    // No crossing on a straddling part may pass for sure.
    if (part.flags & STRADDLING) fit.slopeError = 2;
    return along;
  }
  fit.middle = xOf(fit.start);
  fit.value = yOf(fit.start);
  fit.half = fit.slope = fit.bend = fit.twist = fit.sagError = fit.bendError = 0;
  fit.endError = 1.5 * fit.radius;
  fit.slopeError = 2;
  return along;
}

/** `fit` holds the part's along its own line. */
function writeShort(cell: Cell, lane: usize, part: Part, along: v128): void {
  const sag = fit.bend * fit.half * fit.half;
  const across = fit.value + sag;
  const rounding = FLOAT_ERROR * (4 + abs(fit.middle) + abs(across) + fit.half);
  // Along its own line the odd part of the cubic is twist (x³ - half² x), which is at most 0.385 twist half³.
  const error =
    1.001 * (fit.mostError() + (abs(fit.slope) + abs(fit.twist) * fit.half * fit.half) * fit.half * 0.39) + rounding;
  store<f32>(lane, <f32>(fit.middle * xOf(along) - across * yOf(along)), Short.middleX);
  store<f32>(lane, <f32>(fit.middle * yOf(along) + across * xOf(along)), Short.middleY);
  store<f32>(lane, <f32>xOf(along), Short.alongX);
  store<f32>(lane, <f32>yOf(along), Short.alongY);
  store<f32>(lane, <f32>fit.half, Short.half);
  store<f32>(lane, <f32>fit.bend, Short.bend);
  store<f32>(lane, <f32>error, Short.error);
  store<f32>(lane, <f32>(error + 1.001 * abs(sag)), Short.thickness);
  store<f32>(lane, <f32>(1.001 * (abs(fit.slope) + fit.turn()) + FLOAT_ERROR), Short.turn);
  const weight = load<i32>(part.span, Record.weight);
  store<i32>(lane, cell.weightFor(weight, false), Short.weights);
  store<i32>(lane, cell.weightFor(weight, true), Short.weights + 16);
  store<usize>(lane, changetype<usize>(part), Short.parts);
}

function laneOf(groups: usize, at: i32): usize {
  return groups + (at >> 2) * Short.bytes + ((at & 3) << 2);
}

/** Puts the lanes, which are in the order of the parts, in the order of the spokes. One column moves at a time. */
function followSpokes(groups: usize, spokes: usize, parts: usize, count: i32): void {
  const sources = allocate(count << 3);
  for (let at = 0; at < count; at++) {
    store<usize>(
      sources + (at << 3),
      laneOf(groups, <i32>((changetype<usize>(spokeAt(spokes, at).part) - parts) / Size.part)),
    );
  }
  for (let column: usize = 0; column < <usize>Short.credits; column += 16) {
    for (let at = 0; at < count; at++)
      store<i32>(sources + (at << 3), load<i32>(load<usize>(sources + (at << 3)) + column), 4);
    for (let at = 0; at < count; at++) store<i32>(laneOf(groups, at) + column, load<i32>(sources + (at << 3), 4));
  }
  release(sources);
}

export function countShorts(cell: Cell, parts: usize, count: i32): void {
  if (count < 2) return;
  const marked = mark();
  const spokes = allocate(count * SPOKE_BYTES);
  const groups = allocateZeros(((count + 3) >> 2) * Short.bytes);
  let hasSpokes = false;
  for (let at = 0; at < count; at++) {
    const part = partAt(parts + at * Size.part);
    const spoke = spokeAt(spokes, at);
    memory.fill(changetype<usize>(spoke), 0, SPOKE_BYTES);
    spoke.part = part;
    const along = fitAlongItself(cell, part);
    writeShort(cell, laneOf(groups, at), part, along);
    const whole = part.flags & EITHER_TRIMMED ? untrimmed(part, untrimmedPart) : part;
    if (!(vertexOf(whole, 0) | vertexOf(whole, 1))) continue;
    describeSpoke(spoke, whole, whole === part ? along : fitAlongItself(cell, whole), fit);
    hasSpokes = true;
  }
  if (hasSpokes) {
    sortSpokes(spokes, count);
    followSpokes(groups, spokes, parts, count);
  }
  const listed = allocate(count + 8);

  for (let from = 0, to = 1; from < count; from = to++) {
    const vertex = spokeAt(spokes, from).vertex;
    while (vertex && to < count && spokeAt(spokes, to).vertex === vertex) to++;
    if (to - from > 1) countFan(cell, changetype<usize>(spokeAt(spokes, from)), to - from);
    if (to < count) for (let at = from; at < to; at++) askShorts(cell, groups, at, to, count, listed);
  }
  for (let at = 0; at < count; at++)
    cell.credit(spokeAt(spokes, at).part.span, load<i32>(laneOf(groups, at), Short.credits));
  release(marked);
}

/** How far a point lies above a chord that is continued along its line, given the point's place on and across that line. */
// @inline
function heightOf(x: v128, y: v128, half: v128, bend: v128): v128 {
  return f32x4.sub(y, f32x4.mul(bend, f32x4.pmin(f32x4.sub(f32x4.mul(x, x), f32x4.mul(half, half)), f32x4.splat(0))));
}

/** From `LATER + 4 * (3 - lane)` on: zeros for the lanes before that one, and then ones. */
const LATER = memory.data<i32>([0, 0, 0, -1, -1, -1, -1], 16);
/** After `askAsLines`, the list holds the groups with lanes that are left, each plus a bit for every such lane. */
let listStop: usize = 0;

/** Asks the chords from `from` on. Each step gives the same bits, but for the sign, if asker and lane change places. */
function askShorts(cell: Cell, groups: usize, asker: i32, from: i32, count: i32, listed: usize): void {
  const own = laneOf(groups, asker);
  const part = load<Part>(own, Short.parts);
  const weight = load<i32>(part.span, Record.weight);
  const start = laneOf(groups, from & ~3);
  const stop = laneOf(groups, (count + 3) & ~3);
  const firstLanes = v128.load(LATER + 4 * (3 - (from & 3)));
  cell.shortPairs += count - from;
  const asLines = cell.givesCredit
    ? askAsLines(own, weight, start, stop, firstLanes, listed, true)
    : askAsLines(own, weight, start, stop, firstLanes, listed, false);
  cell.addFound(part, weight, asLines + askAsParabolas(cell, own, weight, listed, listStop));
}

/** Settles the pairs that miss or cross by more than their thickness, which are most. Returns the weight found. */
// @inline
function askAsLines(
  own: usize,
  weight: i32,
  start: usize,
  stop: usize,
  firstLanes: v128,
  listed: usize,
  givesCredit: bool,
): i32 {
  const unsigned = pinned(i32x4.splat(i32.MAX_VALUE));
  const colour = (<usize>(weight < 0)) << 4;
  let lanes = firstLanes;
  let found = i32x4.splat(0);
  let next = listed;
  for (let group = start; group < stop; group += Short.bytes) {
    const ax = v128.load32_splat(own, Short.alongX);
    const ay = v128.load32_splat(own, Short.alongY);
    const bx = v128.load(group, Short.alongX);
    const by = v128.load(group, Short.alongY);
    const dx = sub(v128.load(group, Short.middleX), v128.load32_splat(own, Short.middleX));
    const dy = sub(v128.load(group, Short.middleY), v128.load32_splat(own, Short.middleY));
    const sine = v128.and(cross(ax, ay, bx, by), unsigned);
    const clearance = f32x4.pmax(
      sub(v128.and(cross(ax, ay, dx, dy), unsigned), mul(v128.load(group, Short.half), sine)),
      sub(v128.and(cross(dx, dy, bx, by), unsigned), mul(v128.load32_splat(own, Short.half), sine)),
    );
    const thickness = add(v128.load32_splat(own, Short.thickness), v128.load(group, Short.thickness));
    const isSteep = f32x4.gt(sine, add(v128.load32_splat(own, Short.turn), v128.load(group, Short.turn)));
    const crosses = v128.and(i32x4.shr_s(add(clearance, thickness), 31), isSteep);
    const weights = v128.and(v128.load(group + colour, Short.weights), lanes);
    const counted = v128.and(crosses, weights);
    found = i32x4.add(found, counted);
    if (givesCredit) {
      addCredits(group + Short.credits, v128.and(i32x4.gt_s(counted, i32x4.splat(0)), i32x4.splat(abs(weight))));
    }
    // A weight is never negative, so the sign of its opposite says whether the lane is asked.
    const left = i32x4.bitmask(v128.andnot(i32x4.neg(weights), v128.or(crosses, f32x4.gt(clearance, thickness))));
    store<usize>(next, group + left);
    next += ((left + 15) >> 2) & 4;
    lanes = i32x4.splat(-1);
  }
  listStop = next;
  return sumOfLanes(found);
}

/** For the listed lanes. Returns the weight found, and settles those that stay open. */
function askAsParabolas(cell: Cell, own: usize, weight: i32, start: usize, stop: usize): i32 {
  const part = load<Part>(own, Short.parts);
  const zero = i32x4.splat(0);
  let found = zero;
  for (let entry = start; entry < stop; entry += 4) {
    const group = load<usize>(entry) & ~15;
    const ax = v128.load32_splat(own, Short.alongX);
    const ay = v128.load32_splat(own, Short.alongY);
    const bx = v128.load(group, Short.alongX);
    const by = v128.load(group, Short.alongY);
    const dx = f32x4.sub(v128.load(group, Short.middleX), v128.load32_splat(own, Short.middleX));
    const dy = f32x4.sub(v128.load(group, Short.middleY), v128.load32_splat(own, Short.middleY));
    const halfOfA = v128.load32_splat(own, Short.half);
    const halfOfB = v128.load(group, Short.half);
    const sine = cross(ax, ay, bx, by);
    // In the axes of a, the ends of b lie at (x, y) ± (run, rise). In the axes of b, those of a lie at -(x, y) ± ...
    const yOfB = cross(ax, ay, dx, dy);
    const yOfA = cross(dx, dy, bx, by);
    const riseOfB = f32x4.mul(halfOfB, sine);
    const riseOfA = f32x4.neg(f32x4.mul(halfOfA, sine));
    const clearance = f32x4.pmax(
      f32x4.sub(f32x4.abs(yOfB), f32x4.abs(riseOfB)),
      f32x4.sub(f32x4.abs(yOfA), f32x4.abs(riseOfA)),
    );
    const weights = v128.load(group + 16 * <usize>(weight < 0), Short.weights);
    const isAsked = i32x4.ne(v128.and(i32x4.splat(load<i32>(entry)), i32x4(1, 2, 4, 8)), zero);
    const thickness = f32x4.add(v128.load32_splat(own, Short.thickness), v128.load(group, Short.thickness));
    const cosine = dot(ax, ay, bx, by);
    const xOfB = dot(ax, ay, dx, dy);
    const xOfA = f32x4.neg(dot(dx, dy, bx, by));
    const distance = f32x4.sub(f32x4.pmax(f32x4.abs(xOfA), f32x4.abs(xOfB)), f32x4.add(halfOfA, halfOfB));
    const isNear = v128.andnot(isAsked, f32x4.gt(f32x4.pmax(clearance, distance), thickness));
    const runOfB = f32x4.mul(halfOfB, cosine);
    const runOfA = f32x4.mul(halfOfA, cosine);
    const bendOfA = v128.load32_splat(own, Short.bend);
    const bendOfB = v128.load(group, Short.bend);
    const b0 = heightOf(f32x4.sub(xOfB, runOfB), f32x4.sub(yOfB, riseOfB), halfOfA, bendOfA);
    const b1 = heightOf(f32x4.add(xOfB, runOfB), f32x4.add(yOfB, riseOfB), halfOfA, bendOfA);
    const a0 = heightOf(f32x4.sub(xOfA, runOfA), f32x4.sub(yOfA, riseOfA), halfOfB, bendOfB);
    const a1 = heightOf(f32x4.add(xOfA, runOfA), f32x4.add(yOfA, riseOfA), halfOfB, bendOfB);
    const nearest = f32x4.pmin(f32x4.pmin(f32x4.abs(a0), f32x4.abs(a1)), f32x4.pmin(f32x4.abs(b0), f32x4.abs(b1)));
    const isSure = v128.and(
      f32x4.gt(f32x4.abs(sine), f32x4.add(v128.load32_splat(own, Short.turn), v128.load(group, Short.turn))),
      f32x4.gt(nearest, f32x4.add(v128.load32_splat(own, Short.error), v128.load(group, Short.error))),
    );
    const crosses = v128.and(i32x4.shr_s(v128.and(v128.xor(a0, a1), v128.xor(b0, b1)), 31), v128.and(isSure, isNear));
    found = i32x4.add(found, v128.and(crosses, weights));
    if (cell.givesCredit) addCredits(group + Short.credits, v128.and(crosses, i32x4.splat(abs(weight))));
    const open = i32x4.bitmask(v128.andnot(isNear, isSure));
    if (open) cell.settleLanes(part, group + Short.parts, open, ALL);
  }
  return sumOfLanes(found);
}
