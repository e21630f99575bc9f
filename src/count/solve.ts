/** One count, from a table to a tally: outlines, the method, then joints. */
import { allocate } from '../base/memory.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import type { Problem, Stats, Tally } from '../geometry/model/problem.js';
import type { Method } from '../methods/shared/method.js';
import type { Runtime, Work } from '../parallel/work.js';
import { countJoints } from './joints.js';
import { nameOfWork } from './methods.js';
import { buildScene } from './outlines.js';
import type { Prepared } from './prepare.js';
import { type Shard, solveShard } from './shard.js';

export interface Request extends Omit<Prepared, 'red' | 'blue'> {
  readonly method: Method;
  readonly perCurve: boolean;
  readonly shard?: Shard;
  readonly distance?: number;
}

export interface CountResult {
  /** The number of curves, of both inputs together. */
  curves: number;
  /** By path: the number of paths, of both inputs together. */
  paths?: number;
  intersections: number;
  overlaps: number;
  /** The method that did the work. With `auto` it is `pairs`, `slab` or `slab+pairs`. */
  method: string;
  /** When asked for: the intersections on each curve or path, in input order, with those of `against` last. */
  perCurve?: Int32Array;
  /** Counts of the work done. Their names depend on the method. */
  stats: Stats;
}

export function* solve(request: Request, runtime: Runtime): Work<CountResult> {
  const { table, firstBlue, shard, method } = request;
  if (request.by !== 'piece' || request.scope !== 'all') throw new Error('whole paths and scopes are not built yet');
  const perCurve = request.perCurve ? allocate(Int32Array, table.count, runtime.shared) : undefined;
  const solvePart = (part: CurveTable, partBlue: number, counts: Int32Array | undefined): Work<Tally> =>
    solveTable(request, part, partBlue, counts, runtime);
  const { intersections, overlaps, stats } = yield* shard
    ? solveShard(table, firstBlue, shard, perCurve, solvePart)
    : solvePart(table, firstBlue, perCurve);
  const result: CountResult = {
    curves: table.count,
    intersections,
    overlaps,
    method: nameOfWork(method, stats),
    stats,
  };
  if (perCurve) result.perCurve = runtime.shared ? new Int32Array(perCurve) : perCurve;
  return result;
}

function* solveTable(
  { method, open, trim, distance }: Request,
  table: CurveTable,
  firstBlue: number,
  perCurve: Int32Array | undefined,
  runtime: Runtime,
): Work<Tally> {
  const problem: Problem = { scene: yield* buildScene(table, trim, runtime), open, firstBlue, distance, perCurve };
  const tally = yield* method.solve(problem, runtime);
  if (table.nodes) tally.intersections -= yield* countJoints(problem, runtime);
  return tally;
}
