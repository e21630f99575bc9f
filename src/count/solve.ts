/** One count, from a table to a tally: the scene, the method, then joints or whole paths. */
import { allocate } from '../base/memory.js';
import { emptyTally, type Problem, type Stats, type Tally } from '../geometry/model/problem.js';
import type { Scene } from '../geometry/model/scene.js';
import type { Method } from '../methods/shared/method.js';
import type { Runtime, Work } from '../parallel/work.js';
import { countPaths, piecesArePaths } from '../paths/count.js';
import { pathStarts, sumsOfRuns } from '../paths/path-index.js';
import { countWithoutJoints } from './joints.js';
import { METHODS, nameOfWork } from './methods.js';
import type { Prepared } from './prepare.js';
import { buildScene } from './scenes.js';
import { countInScope } from './scopes.js';
import type { Shard } from './shard.js';
import { type Part, solvePart } from './split.js';

export interface Request extends Omit<Prepared, 'red' | 'blue'> {
  readonly method: Method;
  readonly perCurve: boolean;
  readonly shard?: Shard;
  readonly distance?: number;
  readonly onScene?: (scene: Scene) => void;
}

export interface CountResult {
  /** The number of curves, of both inputs together. */
  curves: number;
  /** By path: the number of paths, of both inputs together. */
  paths?: number;
  intersections: number;
  overlaps: number;
  /** The method that did the work. Several are joined by `+`, as in `slab+pairs`. */
  method: string;
  /** When asked for: the intersections on each curve or path, in input order, with those of `against` last. */
  perCurve?: Int32Array;
  /** Counts of the work done. Their names depend on the method. */
  stats: Stats;
  /** For a part by cells. Parts add up to the whole only if this is the same in all. */
  cells?: string;
}

export function* solve(request: Request, runtime: Runtime): Work<CountResult> {
  const { table, shard, method, by } = request;
  const perCurve = request.perCurve ? allocate(Int32Array, table.count, runtime.shared) : undefined;
  const { intersections, overlaps, stats, cells }: Part = yield* shard
    ? solvePart(request, shard, perCurve, runtime, solveTable)
    : solveTable(request, perCurve, runtime);
  const name = nameOfWork(method, stats);
  const result: CountResult = {
    curves: table.count,
    intersections,
    overlaps,
    method: stats.smallObjects > 0 && method !== METHODS.auto && !name.endsWith('pairs') ? `${name}+pairs` : name,
    stats,
  };
  if (cells) result.cells = cells;
  if (by === 'path') {
    const starts = pathStarts(table);
    result.paths = starts.length - 1;
    if (perCurve) result.perCurve = sumsOfRuns(perCurve, starts);
  } else if (perCurve) result.perCurve = runtime.shared ? new Int32Array(perCurve) : perCurve;
  return result;
}

function* solveTable(request: Request, perCurve: Int32Array | undefined, runtime: Runtime, built?: Scene): Work<Tally> {
  const { table, firstBlue, method, open, trim, distance, by } = request;
  // A shard keeps objects whole, so its red and blue have none in common.
  if (firstBlue >= 0 && request.scope === 'self') return emptyTally();
  const scope = firstBlue >= 0 ? 'all' : request.scope;
  const problem: Problem = {
    scene: built ?? (yield* buildScene(request, runtime)),
    open,
    firstBlue,
    distance,
    perCurve,
  };
  if (!request.shard) request.onScene?.(problem.scene);
  const countPieces = (pieces: Problem): Work<Tally> => countInScope(pieces, scope, method, runtime);
  if (by === 'path' && !(yield* piecesArePaths(problem.scene, runtime))) {
    return yield* countPaths(problem, scope, countPieces, runtime);
  }
  if (table.nodes && !open && trim === 0) return yield* countWithoutJoints(problem, scope, countPieces, runtime);
  return yield* countPieces(problem);
}
