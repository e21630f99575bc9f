/**
 * One pass over the marks in order of x. Marks of two curves at nearly one x make a suspect, since rounding may have
 * swapped them; this also finds the contacts that no band holds. Ends at one vertex are counted in bulk instead.
 */
import type { Tally } from '../../geometry/model/problem.js';
import { CHUNK, type Task } from '../../parallel/work.js';
import type { Marks } from './build.js';
import { Doubt } from './formula.js';
import { STRAIGHT } from './kinds.js';
import { Ledger } from './ledger.js';
import type { Curves, Model } from './model.js';
import { compareVertices, isSameVertex, isVertex, leanBound, vertexTerm } from './vertices.js';

/** A task takes the runs of equal x that start in its chunk. */
export const nearMarksTask: Task<{ model: Model; marks: Marks }, Tally> = {
  name: 'slab.nearMarks',
  run({ model, marks: { keys, payloads } }: { model: Model; marks: Marks }, chunk: number): Tally {
    const ledger = new Ledger(model);
    const { tolerance } = model;
    const stop = Math.min((chunk + 1) * CHUNK, keys.length - 1);
    let from = chunk * CHUNK;
    while (from > 0 && from < stop && keys[from - 1] === keys[from]) from++;
    for (let to = from + 1; from < stop; from = to++) {
      const x = keys[from];
      if (keys[to] - x > tolerance) continue;
      while (to < keys.length && keys[to] === x) to++;
      if (to - from > 1) countRun(ledger, payloads, from, to);
      for (let near = to; near < keys.length && keys[near] - x <= tolerance; near++) {
        for (let at = from; at < to; at++) ledger.doubt(Doubt.marks, payloads[at], payloads[near]);
      }
    }
    return ledger.close();
  },
};

/** A run falls into *sites*: the ends at one vertex, or the other marks of one carrier. Only pairs across sites are suspects. */
function countRun(ledger: Ledger, payloads: Int32Array, from: number, to: number): void {
  const { curves } = ledger;
  let alike = from + 1;
  while (alike < to && isSameVertex(curves, payloads[from], payloads[alike])) alike++;
  if (alike === to) {
    countVertex(ledger, payloads, from, to);
    return;
  }
  const tags = payloads.slice(from, to);
  if (tags.length > 2) tags.sort((a, b): number => compareSites(curves, a, b) || a - b);
  for (let start = 0, stop = 1; start < tags.length; start = stop++) {
    while (stop < tags.length && compareSites(curves, tags[start], tags[stop]) === 0) stop++;
    if (stop - start > 1 && isVertex(curves, tags[start])) countVertex(ledger, tags, start, stop);
    for (let other = stop; other < tags.length; other++) {
      for (let at = start; at < stop; at++) ledger.doubt(Doubt.marks, tags[at], tags[other]);
    }
  }
}

function compareSites(curves: Curves, a: number, b: number): number {
  if (isVertex(curves, a) !== isVertex(curves, b)) return isVertex(curves, a) ? -1 : 1;
  return isVertex(curves, a) ? compareVertices(curves, a, b) : curves.carrier(a >> 2) - curves.carrier(b >> 2);
}

/** Scratch: weights by colour and side, of all the ends at a vertex and of those on one carrier. */
const atVertex = new Float64Array(4);
const onCarrier = new Float64Array(4);

/** The tags ascend, so the ends of one carrier stand together. Their pairs belong to the carrier's count. */
function countVertex(ledger: Ledger, tags: Int32Array, from: number, to: number): void {
  const { curves } = ledger;
  const { open, firstBlue } = curves.model.problem;
  const otherColour = firstBlue < 0 ? 0 : 2;
  addWeights(curves, tags, from, to, atVertex);
  for (let start = from, stop = from + 1; start < to; start = stop++) {
    while (stop < to && curves.carrier(tags[stop] >> 2) === curves.carrier(tags[start] >> 2)) stop++;
    addWeights(curves, tags, start, stop, onCarrier);
    for (let at = start; at < stop; at++) {
      const same = cellOf(curves, tags[at]) ^ otherColour;
      const credit =
        vertexTerm(open, true) * (atVertex[same] - onCarrier[same]) +
        vertexTerm(open, false) * (atVertex[same ^ 1] - onCarrier[same ^ 1]);
      ledger.twice += (credit * curves.weight(tags[at] >> 2)) / 2;
      ledger.credit(tags[at] >> 2, credit);
    }
  }
  // Kinds ascend too, and straight is the first.
  if (curves.kind(tags[to - 1] >> 2) !== STRAIGHT) doubtParallels(ledger, tags.subarray(from, to));
}

function cellOf(curves: Curves, tag: number): number {
  return 2 * curves.colour(tag >> 2) + ((curves.facing(tag >> 2, tag & 3) + 1) >> 1);
}

function addWeights(curves: Curves, tags: Int32Array, from: number, to: number, cells: Float64Array): void {
  cells[0] = cells[1] = cells[2] = cells[3] = 0;
  for (let at = from; at < to; at++) cells[cellOf(curves, tags[at])] += curves.weight(tags[at] >> 2);
}

function doubtParallels(ledger: Ledger, tags: Int32Array): void {
  const { curves } = ledger;
  const ends = Array.from(tags, (tag: number): [number, number] => [leanBound(curves, tag, -1), tag]);
  ends.sort((a, b): number => a[0] - b[0]);
  for (let at = 0; at < ends.length; at++) {
    const tag = ends[at][1];
    const most = leanBound(curves, tag, 1);
    for (let other = at + 1; other < ends.length && ends[other][0] <= most; other++) {
      ledger.doubt(Doubt.marks, tag, ends[other][1]);
    }
  }
}
