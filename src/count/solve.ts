/** One count, from a table to a tally: outlines, the method, then joints. */
import { InputError } from '../base/errors.js';
import { allocate } from '../base/memory.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import type { Problem, Stats, Tally } from '../geometry/model/problem.js';
import { describe, isObject } from '../input/values.js';
import { countPairs } from '../methods/pairs/index.js';
import type { Method } from '../methods/shared/method.js';
import type { Runtime, Work } from '../parallel/work.js';
import { countAuto, countBySlab } from './choice.js';
import { countJoints } from './joints.js';
import { buildScene } from './outlines.js';
import type { Prepared } from './prepare.js';
import { type Shard, solveShard } from './shard.js';

export type MethodChoice = 'auto' | 'slab' | 'pairs' | Method;

export interface Request extends Omit<Prepared, 'red' | 'blue'> {
  readonly method: MethodChoice;
  readonly perCurve: boolean;
  readonly shard?: Shard;
  readonly distance?: number;
}

export interface CountResult {
  /** The number of curves, of both inputs together. */
  curves: number;
  intersections: number;
  overlaps: number;
  /** The method that did the work. With `auto` it is `pairs`, `slab` or `slab+pairs`. */
  method: string;
  /** When asked for: the intersections on each curve, in input order, with those of `against` last. */
  perCurve?: Int32Array;
  /** Counts of the work done. Their names depend on the method. */
  stats: Stats;
}

const BUILT_IN = { auto: countAuto, slab: countBySlab, pairs: countPairs } as const;

export function methodOf(value: unknown = 'auto'): MethodChoice {
  if (value === 'auto' || value === 'slab' || value === 'pairs') return value;
  if (isObject(value) && typeof value.solve === 'function') return value as unknown as Method;
  throw new InputError(
    `method is ${describe(value)}; give 'auto', 'slab', 'pairs', or a method imported from 'arcross/cutting'`,
  );
}

export function* solve(request: Request, runtime: Runtime): Work<CountResult> {
  const { table, firstBlue, shard, method } = request;
  const perCurve = request.perCurve ? allocate(Int32Array, table.count, runtime.shared) : undefined;
  const solvePart = (part: CurveTable, partBlue: number, counts: Int32Array | undefined): Work<Tally> =>
    solveTable(request, part, partBlue, counts, runtime);
  const { intersections, overlaps, stats } = yield* shard
    ? solveShard(table, firstBlue, shard, perCurve, solvePart)
    : solvePart(table, firstBlue, perCurve);
  const result: CountResult = { curves: table.count, intersections, overlaps, method: nameOf(method, stats), stats };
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
  const tally = yield* typeof method === 'string' ? BUILT_IN[method](problem, runtime) : method.solve(problem);
  if (table.nodes) tally.intersections -= yield* countJoints(problem, runtime);
  return tally;
}

function nameOf(method: MethodChoice, { slabCurves = 0, pairsCurves = 0 }: Stats): string {
  if (method !== 'auto') return typeof method === 'string' ? method : method.name;
  if (slabCurves === 0) return 'pairs';
  return pairsCurves === 0 ? 'slab' : 'slab+pairs';
}
