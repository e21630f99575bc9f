/** Counts by piece within objects or between them. An object is a run of rows, so its scene is a view of the whole. */
import { allocate } from '../base/memory.js';
import { VALUE_STRIDE } from '../geometry/model/curve-table.js';
import { addTallies, type Problem, type Tally } from '../geometry/model/problem.js';
import { Estimate } from '../geometry/model/scene.js';
import type { Method } from '../methods/shared/method.js';
import { CHUNK, each, ONE_THREAD, type Runtime, runNow, type Task, type Work, within } from '../parallel/work.js';
import { objectStarts } from '../paths/path-index.js';
import type { Scope } from '../paths/scope.js';
import { METHODS } from './methods.js';

/** A method that is asked for by name leaves objects of up to this many pieces to `pairs`, and the result says so. */
const MOST_FOR_PAIRS = 256;
/** A task takes objects until it has about this many pieces. */
const PIECES_PER_TASK = CHUNK / 4;

interface SmallObjects {
  readonly problem: Problem;
  readonly method: 'auto' | 'pairs';
  /** For each task: the first row and the stop of each of its objects. */
  readonly ranges: readonly Int32Array[];
}

export const objectsTask: Task<SmallObjects, Tally> = {
  name: 'objects',
  run({ problem, method, ranges }: SmallObjects, index: number): Tally {
    const bounds = ranges[index];
    const tallies: Tally[] = [];
    for (let at = 0; at < bounds.length; at += 2) {
      tallies.push(runNow(METHODS[method].solve(partOf(problem, bounds[at], bounds[at + 1]), ONE_THREAD)));
    }
    return addTallies(tallies);
  },
};

export function* countInScope(problem: Problem, scope: Scope, method: Method, runtime: Runtime): Work<Tally> {
  if (scope === 'all') return yield* method.solve(problem, runtime);
  const count = scope === 'self' ? countSelf : countOthers;
  return yield* count(problem, objectStarts(problem.scene.table), method, runtime);
}

/** Large objects share the threads in turn. Small ones get a thread each. */
function* countSelf(problem: Problem, starts: Int32Array, method: Method, runtime: Runtime): Work<Tally> {
  const isAuto = method === METHODS.auto;
  const tallies: Tally[] = [];
  const ranges: number[][] = [];
  let left = starts[starts.length - 1] - starts[0];
  let smallObjects = 0;
  for (let object = 0, room = 0; object + 1 < starts.length; object++) {
    const from = starts[object];
    const size = starts[object + 1] - from;
    if (size > (isAuto ? CHUNK : MOST_FOR_PAIRS)) {
      tallies.push(yield* within(size / left, method.solve(partOf(problem, from, from + size), runtime)));
      left -= size;
    } else if (size > 1) {
      if (room <= 0) {
        ranges.push([]);
        room = PIECES_PER_TASK;
      }
      ranges[ranges.length - 1].push(from, from + size);
      room -= size;
      smallObjects++;
    }
  }
  const small: SmallObjects = {
    problem,
    method: isAuto ? 'auto' : 'pairs',
    ranges: ranges.map((bounds) => Int32Array.from(bounds)),
  };
  tallies.push({ intersections: 0, overlaps: 0, stats: { smallObjects } });
  return addTallies([...tallies, ...(yield* each(objectsTask, small, ranges.length, 1))]);
}

/**
 * The whole count, less each object's own. An object that holds a quarter of the pieces would then be counted twice at
 * great cost, so the rows are first cut in two between objects, and the sides counted against each other.
 */
function* countOthers(problem: Problem, starts: Int32Array, method: Method, runtime: Runtime): Work<Tally> {
  const objects = starts.length - 1;
  if (objects < 2) return addTallies([]);
  const from = starts[0];
  const to = starts[objects];
  const hasLarge = starts.some((start, object): boolean => 4 * (starts[object + 1] - start) >= to - from);
  if (hasLarge && to - from > MOST_FOR_PAIRS) {
    const middle = (from + to) / 2;
    let cut = 1;
    while (cut + 1 < objects && starts[cut + 1] - middle < middle - starts[cut]) cut++;
    const firstBlue = starts[cut] - from;
    return addTallies([
      yield* within(
        0.6,
        addCount(problem, 1, runtime, (apart) => method.solve({ ...partOf(apart, from, to), firstBlue }, runtime)),
      ),
      yield* within(0.5, countOthers(problem, starts.subarray(0, cut + 1), method, runtime)),
      yield* countOthers(problem, starts.subarray(cut), method, runtime),
    ]);
  }
  const countWhole = (apart: Problem): Work<Tally> => method.solve(partOf(apart, from, to), runtime);
  const countOwn = (apart: Problem): Work<Tally> =>
    countSelf({ ...apart, touches: undefined }, starts, method, runtime);
  return addTallies([
    yield* within(0.8, addCount(problem, 1, runtime, countWhole)),
    yield* addCount(problem, -1, runtime, countOwn),
  ]);
}

/** Adds a count, or takes it off. It gets per-curve counts of its own, since a method expects those to start at 0. */
function* addCount(
  problem: Problem,
  sign: number,
  runtime: Runtime,
  count: (apart: Problem) => Work<Tally>,
): Work<Tally> {
  const { perCurve } = problem;
  const own = perCurve && allocate(Int32Array, perCurve.length, runtime.shared);
  const { intersections, overlaps, stats } = yield* count({ ...problem, perCurve: own });
  for (let row = 0; perCurve && own && row < own.length; row++) perCurve[row] += sign * own[row];
  return { intersections: sign * intersections, overlaps: sign * overlaps, stats };
}

function partOf(problem: Problem, from: number, to: number): Problem {
  const { scene, touches } = problem;
  const { forms, values, controls } = scene.table;
  const table = {
    count: to - from,
    forms: forms.subarray(from, to),
    values: values.subarray(from * VALUE_STRIDE, to * VALUE_STRIDE),
    controls,
  };
  return {
    ...problem,
    scene: {
      ...scene,
      table,
      trims: scene.trims?.subarray(2 * from, 2 * to),
      shapes: scene.shapes.subarray(from, to),
      estimates: scene.estimates.subarray(from * Estimate.stride, to * Estimate.stride),
    },
    perCurve: problem.perCurve?.subarray(from, to),
    touches: touches && { ...touches, firstRow: touches.firstRow + from },
  };
}
