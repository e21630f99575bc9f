/**
 * One pass over the breakpoints in order of x. Those of two curves at nearly one x make a suspect, since rounding may have
 * swapped them; this also finds the contacts that no band holds. Ends at one vertex are counted in bulk instead.
 */

import { CHUNK, type Task } from '../../parallel/work.js';
import { budgeted } from '../shared/budget.js';
import type { Tally } from '../shared/problem.js';
import { Account, Cost } from './account.js';
import type { Breakpoints } from './build.js';
import { Doubt } from './formula.js';
import { STRAIGHT } from './kinds.js';
import type { Curves, Model } from './model.js';
import { areCutsApart, compareVertices, isSameVertex, isVertex, leanBound, vertexTerm } from './vertices.js';

/** A task takes the runs of equal x that start in its chunk. */
export const nearBreakpointsTask: Task<{ model: Model; breakpoints: Breakpoints }, Tally> = budgeted({
  name: 'slab.nearBreakpoints',
  run({ model, breakpoints: { keys, payloads } }: { model: Model; breakpoints: Breakpoints }, chunk: number): Tally {
    const account = new Account(model);
    const { tolerance } = model;
    const stop = Math.min((chunk + 1) * CHUNK, keys.length - 1);
    let from = chunk * CHUNK;
    while (from > 0 && from < stop && keys[from - 1] === keys[from]) from++;
    account.ledger.foresee((): number => Cost.suspect * countNearEnds({ keys, payloads }, from, stop, tolerance));
    for (let to = from + 1; from < stop; from = to++) {
      const x = keys[from];
      if (keys[to] - x > tolerance) continue;
      while (to < keys.length && keys[to] === x) to++;
      if (to - from > 1) countRun(account, payloads, from, to);
      for (let near = to; near < keys.length && keys[near] - x <= tolerance; near++) {
        for (let at = from; at < to; at++) suspectBreakpoints(account, payloads[at], payloads[near]);
      }
    }
    return account.ledger.close();
  },
});

/** The pairs of an end in a range and a breakpoint just beyond its x. A crowd of ends is known by this before it is worked on. */
function countNearEnds({ keys, payloads }: Breakpoints, from: number, stop: number, tolerance: number): number {
  let pairs = 0;
  for (let at = from, beyond = from, far = from; at < stop; at++) {
    const x = keys[at];
    if (keys[at + 1] - x > tolerance || (payloads[at] & 2) !== 0) continue;
    for (beyond = Math.max(beyond, at); beyond < keys.length && keys[beyond] === x; ) beyond++;
    for (far = Math.max(far, beyond); far < keys.length && keys[far] - x <= tolerance; ) far++;
    pairs += far - beyond;
  }
  return pairs;
}

function suspectBreakpoints(account: Account, first: number, second: number): void {
  if (!areCutsApart(account.curves, first, second)) account.suspect(Doubt.breakpoints, first, second);
}

/** A run falls into *bunches*: the ends at a vertex, or a carrier's other breakpoints. Pairs across bunches are suspects. */
function countRun(account: Account, payloads: Int32Array, from: number, to: number): void {
  const { curves } = account;
  let alike = from + 1;
  while (alike < to && isSameVertex(curves, payloads[from], payloads[alike])) alike++;
  if (alike === to) {
    countVertex(account, payloads, from, to);
    return;
  }
  const tags = payloads.slice(from, to);
  if (tags.length > 2) tags.sort((a, b): number => compareBunches(curves, a, b) || a - b);
  for (let start = 0, stop = 1; start < tags.length; start = stop++) {
    while (stop < tags.length && compareBunches(curves, tags[start], tags[stop]) === 0) stop++;
    if (stop - start > 1 && isVertex(curves, tags[start])) countVertex(account, tags, start, stop);
    for (let other = stop; other < tags.length; other++) {
      for (let at = start; at < stop; at++) suspectBreakpoints(account, tags[at], tags[other]);
    }
  }
}

function compareBunches(curves: Curves, a: number, b: number): number {
  if (isVertex(curves, a) !== isVertex(curves, b)) return isVertex(curves, a) ? -1 : 1;
  return isVertex(curves, a) ? compareVertices(curves, a, b) : curves.carrier(a >> 2) - curves.carrier(b >> 2);
}

/** Scratch: some of the curves at a vertex, and their carriers. */
const sources: number[] = [];
const carriers: number[] = [];

/** The tags ascend, so the ends of one carrier stand together. Their pairs belong to the carrier's count. */
function countVertex(account: Account, tags: Int32Array, from: number, to: number): void {
  const { ledger, curves } = account;
  const { open } = ledger.problem;
  // All the ends, and then those on each side, for what a pair on one side has beyond the others.
  for (let side = -1; side <= 1; side++) {
    let count = 0;
    for (let at = from; at < to; at++) {
      const curve = tags[at] >> 2;
      sources[count] = curves.source(curve);
      carriers[count] = curves.carrier(curve);
      count += Number(side !== -curves.facing(curve, tags[at] & 3));
    }
    const amount = side === 0 ? vertexTerm(open, false) : vertexTerm(open, true) - vertexTerm(open, false);
    ledger.addAcrossCarriers(sources, carriers, count, amount);
  }
  // Kinds ascend too, and straight is the first.
  if (curves.kind(tags[to - 1] >> 2) !== STRAIGHT) doubtParallels(account, tags.subarray(from, to));
}

function doubtParallels(account: Account, tags: Int32Array): void {
  const { curves } = account;
  const ends = Array.from(tags, (tag: number): [number, number] => [leanBound(curves, tag, -1), tag]);
  ends.sort((a, b): number => a[0] - b[0]);
  for (let at = 0; at < ends.length; at++) {
    const tag = ends[at][1];
    const most = leanBound(curves, tag, 1);
    for (let other = at + 1; other < ends.length && ends[other][0] <= most; other++) {
      account.suspect(Doubt.breakpoints, tag, ends[other][1]);
    }
  }
}
