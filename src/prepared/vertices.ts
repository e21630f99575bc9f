/**
 * A *vertex* is a point that two or more ends share by their given coordinates. An end is numbered 2 * row for the row's
 * first point, and one more for its last.
 */
import { classesOf } from '../base/lists.js';
import { allocate } from '../base/memory.js';
import { hashDouble } from '../base/random.js';
import { type CurveTable, compareEnds, offsetOfEnd, returnsToStart } from '../geometry/model/curve-table.js';
import { isGivenEnd, type Scene } from '../geometry/model/scene.js';
import { type AnyTask, CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../parallel/work.js';
import { findAlike, hashTasks, joinLists, type Lists, packLists } from './alike.js';
import { pathStarts } from './path-index.js';

export interface Vertices {
  /** By vertex: its ends, ascending. */
  readonly ends: Lists;
  /** By end: one more than the index of its vertex, or 0 if it is at none. */
  readonly numbers: Int32Array;
}

interface Search {
  readonly scene: Scene;
  readonly hashes: Int32Array;
}

/** Says whether any end is given. Equal coordinates have equal bits, since a table holds no -0. */
const hashTask: Task<Search, boolean> = {
  name: 'vertices.hash',
  run({ scene, hashes }: Search, chunk: number): boolean {
    const { values } = scene.table;
    let hasAny = false;
    for (let end = chunk * CHUNK, stop = Math.min(end + CHUNK, hashes.length); end < stop; end++) {
      if (!isGivenEnd(scene, end >> 1, end & 1)) continue;
      hashes[end] = hashDouble(hashDouble(0, values[offsetOfEnd(end)]), values[offsetOfEnd(end) + 1]) || 1;
      hasAny = true;
    }
    return hasAny;
  },
};

const findTask: Task<Search, Lists> = {
  name: 'vertices.find',
  run({ scene: { table }, hashes }: Search, task: number): Lists {
    const { starts, items } = findAlike(hashes, task, hashTasks(table.count));
    const compare = (a: number, b: number): number => compareEnds(table, a, b);
    // Lists of one point move down in place. The few with two points of one hash are sorted out apart.
    const sorted: number[][] = [];
    let count = 0;
    for (let list = 1, from = 0; list < starts.length; list++) {
      const to = starts[list];
      let at = from + 1;
      while (at < to && compare(items[from], items[at]) === 0) at++;
      if (at < to) sorted.push(...classesOf(items.subarray(from, to), compare).filter(({ length }) => length > 1));
      else {
        for (at = from; at < to; at++) items[starts[count] + at - from] = items[at];
        starts[count + 1] = starts[count++] + to - from;
      }
      from = to;
    }
    const whole = { starts: starts.subarray(0, count + 1), items: items.subarray(0, starts[count]) };
    return joinLists([whole, packLists(sorted)], false);
  },
};

export const VERTEX_TASKS: readonly AnyTask[] = [hashTask, findTask];

export function* findVertices(scene: Scene, { shared }: Runtime): Work<Vertices> {
  const { count } = scene.table;
  const search: Search = { scene, hashes: allocate(Int32Array, 2 * count, shared) };
  const hasAny = (yield* each(hashTask, search, chunksOf(2 * count), 0.005)).includes(true);
  const ends = joinLists(yield* each(findTask, search, hasAny ? hashTasks(count) : 0, 0.005), shared);
  const { starts, items } = ends;
  // The hashes have served, and their room is used again.
  const numbers = hasAny ? search.hashes.fill(0) : search.hashes;
  for (let at = 0, number = 0; at < items.length; at++) {
    if (at === starts[number]) number++;
    numbers[items[at]] = number;
  }
  return { ends, numbers };
}

/** Whether two pieces of a path join at a vertex that has further ends. */
export function hasBusyJoint(table: CurveTable, { ends, numbers }: Vertices): boolean {
  const starts = pathStarts(table);
  for (let path = 0; path + 1 < starts.length; path++) {
    const first = starts[path];
    const last = starts[path + 1] - 1;
    const isRing = first < last && returnsToStart(table, first, last);
    for (let row = isRing ? first : first + 1; row <= last; row++) {
      if (ends.starts[numbers[2 * row]] - ends.starts[numbers[2 * row] - 1] > 2) return true;
    }
  }
  return false;
}
