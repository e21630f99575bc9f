/** One part of a count: by the chord method's cells where that will do, and otherwise by rows. */
import type { CurveTable } from '../geometry/model/curve-table.js';
import type { Problem, Tally } from '../geometry/model/problem.js';
import type { Scene } from '../geometry/model/scene.js';
import type { Method } from '../methods/shared/method.js';
import { planAll, planOrRefuse } from '../methods/slab/index.js';
import type { Runtime, Work } from '../parallel/work.js';
import { choose } from './choice.js';
import { countByChord, countWithSlab } from './combine.js';
import { METHODS } from './methods.js';
import { buildScene } from './scenes.js';
import { type Shard, solveShard } from './shard.js';
import type { Request } from './solve.js';

export interface Part extends Tally {
  cells?: string;
}

type SolveTable = (request: Request, perCurve: Int32Array | undefined, runtime: Runtime, scene?: Scene) => Work<Tally>;

/** The slab method takes every part of an input whose whole it takes. */
const SLAB_IN_PART: Method = {
  ...METHODS.slab,
  *solve(problem: Problem, runtime: Runtime): Work<Tally> {
    return yield* countWithSlab(problem, yield* planAll(problem, runtime), runtime);
  },
};

export function* solvePart(
  request: Request,
  shard: Shard,
  perCurve: Int32Array | undefined,
  runtime: Runtime,
  solveTable: SolveTable,
): Work<Part> {
  const { table, firstBlue, open } = request;
  let { method } = request;
  if (method === METHODS.slab) {
    yield* planOrRefuse({ scene: yield* buildScene(request, runtime), open, firstBlue }, runtime);
    method = SLAB_IN_PART;
  } else if (maySplitByCells(request, shard)) {
    const scene = yield* buildScene(request, runtime);
    if (method === METHODS.chord || choose({ scene, open, firstBlue }, runtime).name === 'chord') {
      let cells: string | undefined;
      const onSplit = (digest: string): void => {
        cells = digest;
      };
      const solve = (problem: Problem): Work<Tally> => countByChord(problem, runtime, { shard: { ...shard, onSplit } });
      // Joints come off in the first part.
      const own = shard.index === 1 ? table : { ...table, nodes: undefined };
      const tally = yield* solveTable(
        { ...request, table: own, method: { ...method, solve } },
        perCurve,
        runtime,
        scene,
      );
      return { ...tally, cells };
    }
  }
  const solveJob = (job: CurveTable, jobBlue: number, counts: Int32Array | undefined): Work<Tally> =>
    solveTable({ ...request, method, table: job, firstBlue: jobBlue }, counts, runtime);
  return yield* solveShard(table, firstBlue, shard, perCurve, solveJob, wholesOf(request));
}

/** Whole paths, and the joints of Béziers, need to hear of all contacts of a pair, which cells would spread over parts. */
function maySplitByCells({ method, table, open, trim, by, scope }: Request, { split }: Shard): boolean {
  const isWanted = method === METHODS.chord ? split !== 'rows' : method === METHODS.auto && split === 'cells';
  return isWanted && by === 'piece' && scope === 'all' && !(table.nodes && table.controls && !open && trim === 0);
}

/** What a part by rows must keep whole. */
function wholesOf({ table: { paths, objects }, by, scope }: Request): Int32Array | undefined {
  if (scope !== 'all') return objects ?? paths;
  return by === 'path' ? paths : undefined;
}
