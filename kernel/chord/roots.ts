/**
 * A span meets a wall where a cubic G(t) = X(t) - wall W(t) is 0, and the Bernstein coefficients of G and G' tell where that is.
 * The bounds are derived in docs/proofs.md, under "Walls".
 */
import { Record } from '../../src/methods/chord/layout';
import { MONOTONE, NEARLY_HALF, Part, ROUNDING } from './part';
import { along, smaller } from './point';
import { boundOfTerms, degreeOf, expandAbout, expanded, termOf } from './taylor';

const MOST_DEPTH: i32 = 40;
/** Near a root, only one or two intervals of each depth are halved. Many more mean that the errors hide G all along. */
const MOST_HALVINGS: i32 = 16 * MOST_DEPTH;
const MOST_NEWTON_STEPS: i32 = 60;

let g0: f64;
let g1: f64;
let g2: f64;
let g3: f64;
/** Rounding included, G is off by at most originError + t noise, and G' by slopeError. */
let originError: f64;
let noise: f64;
let slopeError: f64;
let halvings: i32;

/** For each crossing, its parameter and the bound on that parameter's error. */
export const roots = memory.data(48, 8);
export let rootCount: i32;

// @inline
function valueAt(t: f64): f64 {
  return g0 + t * (g1 + t * (g2 + t * g3));
}

// @inline
function errorAt(t: f64): f64 {
  return originError + t * noise;
}

/** The blossom of G': G' itself where the two are equal. */
// @inline
function slopeAt(s: f64, t: f64): f64 {
  return g1 + g2 * (s + t) + 3 * g3 * s * t;
}

/** A root's blur grows as the least slope falls. So an interval on which that is far below the mean is halved first. */
// @inline
function isSharp(leastRise: f64, rise: f64, depth: i32): bool {
  return 64 * leastRise > abs(rise) || depth > 16;
}

/** Appends the roots between two parameters, at which G has the given values. False if they are not certain. */
function isolate(from: f64, to: f64, first: f64, last: f64, depth: i32): bool {
  if (!(smaller(abs(first) - 2 * errorAt(from), abs(last) - 2 * errorAt(to)) > 0)) return false;
  const firstSlope = slopeAt(from, from);
  const middleSlope = slopeAt(from, to);
  const lastSlope = slopeAt(to, to);
  const sign = copysign<f64>(1, firstSlope);
  const leastSlope = smaller(abs(firstSlope), smaller(sign * middleSlope, sign * lastSlope)) - slopeError;
  const crosses = first > 0 !== last > 0;
  if (leastSlope > slopeError) {
    if (!crosses) return true;
    if (isSharp(leastSlope * (to - from), last - first, depth))
      return solve(from, to, first, last, firstSlope, leastSlope);
  }
  const third = (to - from) / 3;
  const side = copysign<f64>(1, first);
  const inner = smaller(side * (first + third * firstSlope), side * (last - third * lastSlope));
  if (!crosses && inner > 2 * errorAt(to) + third * slopeError) return true;
  if (depth === MOST_DEPTH || ++halvings > MOST_HALVINGS) return false;
  const middle = from + NEARLY_HALF * (to - from);
  const value = valueAt(middle);
  return isolate(from, middle, first, value, depth + 1) && isolate(middle, to, value, last, depth + 1);
}

// @inline
function addRoot(t: f64, leastSlope: f64): bool {
  store<f64>(roots + (rootCount << 4), t);
  store<f64>(roots + (rootCount++ << 4), (2 * errorAt(t)) / leastSlope, 8);
  return true;
}

/** Newton's method within a bracket. It starts at the root of a parabola, which for a conic is G itself. */
// @inline
function solve(from: f64, to: f64, first: f64, last: f64, firstSlope: f64, leastSlope: f64): bool {
  const rise = firstSlope * (to - from);
  const root = sqrt(abs(rise * rise - 4 * first * (last - first - rise)));
  let t = from - (2 * first * (to - from)) / (rise + copysign(root, rise));
  for (let step = 0; step < MOST_NEWTON_STEPS && rootCount < 3; step++) {
    if (!(t > from && t < to)) t = (from + to) / 2;
    const value = valueAt(t);
    if (abs(value) <= errorAt(t)) return addRoot(t, leastSlope);
    if (step > 2) {
      if (value > 0 === first > 0) from = t;
      else to = t;
    }
    t -= value / slopeAt(t, t);
  }
  return false;
}

/** As `isolate`, for a span of a higher degree. G is then its expansion about the middle, with g0 added. */
function isolateHigher(part: Part, axis: i32, from: f64, to: f64, depth: i32): bool {
  const span = part.span;
  const middle = from + NEARLY_HALF * (to - from);
  const radius = to - middle;
  expandAbout(span, middle);
  if (abs(g0 + along(expanded(0), axis)) > along(boundOfTerms(span, 1, 0, radius), axis) + 2 * errorAt(to)) return true;
  const leastSlope = abs(along(expanded(1), axis)) - along(boundOfTerms(span, 2, 1, radius), axis) - slopeError;
  if (!(leastSlope > slopeError && isSharp(leastSlope, along(expanded(1), axis), depth))) {
    if (depth === MOST_DEPTH || ++halvings > MOST_HALVINGS) return false;
    return isolateHigher(part, axis, from, middle, depth + 1) && isolateHigher(part, axis, middle, to, depth + 1);
  }
  if (depth === 0) part.flags |= MONOTONE << axis;
  const first = higherAt(span, axis, from);
  const last = higherAt(span, axis, to);
  if (!(smaller(abs(first) - 2 * errorAt(from), abs(last) - 2 * errorAt(to)) > 0)) return false;
  if (first > 0 === last > 0) return true;
  let t = from + ((to - from) * first) / (first - last);
  for (let step = 0; step < MOST_NEWTON_STEPS && rootCount < 3; step++) {
    if (!(t > from && t < to)) t = (from + to) / 2;
    const value = higherAt(span, axis, t);
    if (abs(value) <= errorAt(t)) return addRoot(t, leastSlope);
    if (value > 0 === first > 0) from = t;
    else to = t;
    t -= value / higherSlope;
  }
  return false;
}

/** G' where `higherAt` last gave G. */
let higherSlope: f64;

function higherAt(span: usize, axis: i32, t: f64): f64 {
  let value: f64 = 0;
  higherSlope = 0;
  for (let power = degreeOf(span); power >= 0; power--) {
    higherSlope = higherSlope * t + value;
    value = value * t + (power ? along(termOf(span, power), axis) : g0);
  }
  return value;
}

/** Leaves a part's crossings with a wall in `roots`. False if they are not certain. */
export function findRoots(part: Part, axis: i32, wall: f64): bool {
  const span = part.span;
  const column = span + (axis << 3);
  const offset = wall - load<f64>(column, Record.origin);
  g0 = -offset;
  const w1 = load<f64>(span, Record.weights);
  const w2 = load<f64>(span, Record.weights + 8);
  const w3 = load<f64>(span, Record.weights + 16);
  g1 = load<f64>(column, Record.first) - offset * w1;
  g2 = load<f64>(column, Record.second) - offset * w2;
  g3 = load<f64>(column, Record.third) - offset * w3;
  const weights = 1 + abs(w1) + abs(w2) + abs(w3);
  noise = load<f64>(span, Record.noise);
  originError = load<f64>(span, Record.error) + 9 * ROUNDING * abs(offset) * weights;
  slopeError = weights * (5 * load<f64>(span, Record.wobble) + 3 * originError);
  rootCount = halvings = 0;
  if (degreeOf(span) > 3) return isolateHigher(part, axis, part.from, part.to, 0);
  return isolate(part.from, part.to, valueAt(part.from), valueAt(part.to), 0);
}
