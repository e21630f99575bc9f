/**
 * A *fan* is the short chords that leave one vertex, its *spokes*. Two spokes meet again only if they share a direction;
 * and two on one ray, only if they also share a curvature. Sorting finds those pairs.
 */
import { headingOf, Record } from '../../src/methods/chord/layout';
import { sortWords } from '../shared/sort';
import { allocate, mark, release } from '../shared/stack';
import { ALL, Cell } from './cell';
import { FLOAT_ERROR } from './chord';
import { Fit } from './fit';
import { Part, rayOf, vertexOf } from './part';
import { larger, scaled, smaller, xOf, yOf } from './point';

/** Spokes then stay well within a quarter turn of their rays. */
const MOST_REACH: f64 = 0.45;
const START_SLACK: f64 = 1 / 16.0;

@unmanaged
export class Spoke {
  part: Part;
  /** 0 for a chord in no fan. */
  vertex: i32;
  ray: i32;
  heading: f32;
  /** The headings of its tangents are within this of `heading`. */
  reach: f32;
  leastCurvature: f32;
  mostCurvature: f32;
  /** Its length along its own line. Infinite unless it leaves the vertex within START_SLACK times its reach of `heading`. */
  length: f32;
}

export const SPOKE_BYTES: i32 = 32;

export function spokeAt(spokes: usize, at: i32): Spoke {
  return changetype<Spoke>(spokes + at * SPOKE_BYTES);
}

function headingsApart(first: f64, second: f64): f64 {
  return smaller(abs(first - second), 4 - abs(first - second));
}

/** For the spoke's part, untrimmed, and its fit along its own line. It stays out of the fan if it turns too much. */
export function describeSpoke(spoke: Spoke, part: Part, along: v128, fit: Fit): void {
  const end = <i32>(vertexOf(part, 0) === 0);
  const way: f64 = end ? -1 : 1;
  const away = scaled(along, way);
  const heading = load<f32>(part.span + (end << 2), Record.headings);
  const turn = abs(fit.slope) + fit.turn();
  const reach = headingsApart(heading, headingOf(xOf(away), yOf(away))) + turn + FLOAT_ERROR;
  if (!(reach < MOST_REACH)) return;
  // Curvature is the second derivative over (1 + slope²)^(3/2), whose inverse is at least 1 - 1.5 slope².
  const spread = 3.01 * abs(fit.twist) * (fit.half + fit.blur) + fit.bendError + FLOAT_ERROR * abs(fit.bend) + 1e-30;
  const least = way * fit.bend - spread;
  const most = way * fit.bend + spread;
  const shrink = 1 - 1.5 * turn * turn;
  spoke.vertex = vertexOf(part, end);
  spoke.ray = rayOf(part, end);
  spoke.heading = heading;
  spoke.reach = <f32>reach;
  spoke.leastCurvature = <f32>smaller(least, least * shrink);
  spoke.mostCurvature = <f32>larger(most, most * shrink);
  const x = -way * fit.half;
  const slope = fit.slope + x * (2 * fit.bend + 3 * fit.twist * x);
  const leaves = headingOf(xOf(away) - slope * yOf(away), yOf(away) + slope * xOf(away));
  const ofBlur = 2 * fit.blur * (abs(fit.bend) + spread);
  const isSharp = headingsApart(heading, leaves) + fit.slopeError + ofBlur + FLOAT_ERROR < START_SLACK * reach;
  spoke.length = isSharp ? <f32>(2.002 * (fit.half + fit.blur)) : <f32>Infinity;
}

function carrierOf(spoke: Spoke): i32 {
  return load<i32>(spoke.part.span, Record.carrier);
}

/** For two spokes whose headings are this far apart: whether their curvatures can bring them together again. */
function mayConverge(right: Spoke, left: Spoke, apart: f64): bool {
  const turn = larger(right.reach, left.reach);
  const least = apart - START_SLACK * (<f64>right.reach + <f64>left.reach);
  const closing = (<f64>right.mostCurvature - <f64>left.leastCurvature) * smaller(right.length, left.length);
  return !(least > 0 && larger(right.length, left.length) < Infinity && least > closing * (1 + 9 * turn * turn));
}

/** By ray, and then by least curvature. Two stable sorts move the spokes there and back. */
export function sortSpokes(spokes: usize, count: i32): usize {
  const marked = mark();
  const other = allocate(count * SPOKE_BYTES);
  for (let pass = 0; pass < 2; pass++) {
    const source = pass ? other : spokes;
    const unsorted = allocate(count << 3);
    for (let at = 0; at < count; at++) {
      const bits = reinterpret<i32>(spokeAt(source, at).leastCurvature);
      store<i32>(unsorted + (at << 3), at);
      store<i32>(unsorted + (at << 3), pass ? spokeAt(source, at).ray : bits ^ ((bits >> 31) | (1 << 31)), 4);
    }
    const words = sortWords(unsorted, count, 32);
    for (let at = 0; at < count; at++) {
      const from = changetype<usize>(spokeAt(source, load<i32>(words + (at << 3))));
      const to = changetype<usize>(spokeAt(pass ? spokes : other, at));
      v128.store(to, v128.load(from));
      v128.store(to, v128.load(from, 16), 16);
    }
    release(unsorted);
  }
  release(marked);
  return spokes;
}

export function countFan(cell: Cell, spokes: usize, count: i32): void {
  for (let from = 0, to = 0; from < count; from = to) {
    while (to < count && spokeAt(spokes, to).ray === spokeAt(spokes, from).ray) to++;
    for (let at = from, unlike = from; at < to; at++) {
      const spoke = spokeAt(spokes, at);
      while (unlike < to && (unlike <= at || carrierOf(spokeAt(spokes, unlike)) === carrierOf(spoke))) unlike++;
      for (let next = unlike; next < to && spokeAt(spokes, next).leastCurvature <= spoke.mostCurvature; next++) {
        cell.settle(spoke.part, spokeAt(spokes, next).part, ALL, 0);
      }
      askNeighbours(cell, spokes, count, at, to, 1, count - (to - from));
      askNeighbours(cell, spokes, count, at, from - 1, -1, count - (to - from));
    }
  }
}

/** Goes round the vertex, through the `others` on other rays. The spoke with more reach asks; of equals, the earlier. */
function askNeighbours(cell: Cell, spokes: usize, count: i32, asker: i32, from: i32, step: i32, others: i32): void {
  const spoke = spokeAt(spokes, asker);
  for (let next = from; others > 0; others--, next += step) {
    const laps = next < 0 ? -1 : <i32>(next >= count);
    const at = next - laps * count;
    const other = spokeAt(spokes, at);
    const apart = abs(<f64>other.heading - <f64>spoke.heading + 4 * laps);
    if (apart > 2 * spoke.reach) return;
    const asks = other.reach < spoke.reach || (other.reach === spoke.reach && at > asker);
    if (!asks || apart > <f64>spoke.reach + <f64>other.reach) continue;
    if (mayConverge(step > 0 ? spoke : other, step > 0 ? other : spoke, apart))
      cell.settle(spoke.part, other.part, ALL, 0);
  }
}
