/** The slab or the chord method for the curves that it takes, and the pairs method for each pair with another. */
import { addTallies, type Problem, type Stats, type Tally } from '../geometry/model/problem.js';
import { Shape } from '../geometry/model/scene.js';
import { countCells, type Planner, planChord, shareOfCells } from '../methods/chord/index.js';
import { countPairs, type Selection } from '../methods/pairs/index.js';
import { creditCopies } from '../methods/shared/groups.js';
import { countSlab, planOrRefuse, type SlabPlan, type Tuning } from '../methods/slab/index.js';
import { type Runtime, type Work, within } from '../parallel/work.js';
import type { Shard } from './shard.js';

export function* countBySlab(problem: Problem, runtime: Runtime): Work<Tally> {
  return yield* countWithSlab(problem, yield* planOrRefuse(problem, runtime), runtime);
}

export function* countWithSlab(problem: Problem, plan: SlabPlan, runtime: Runtime, tuning?: Tuning): Work<Tally> {
  const rest = yield* countRest(problem, { settled: plan.settled, weights: plan.weights }, 'slabCurves', runtime);
  return addTallies([rest, yield* countSlab(problem, plan, runtime, tuning)]);
}

interface ChordOptions {
  readonly wanted?: Uint8Array;
  readonly planner?: Planner;
  /** Counts only this share of the cells, and hears what names the split. The first also has all that lies in no cell. */
  readonly shard?: Shard & { onSplit(digest: string): void };
}

export function* countByChord(
  problem: Problem,
  runtime: Runtime,
  { wanted, planner, shard }: ChordOptions = {},
): Work<Tally> {
  const isFirst = !shard || shard.index === 1;
  const plan = yield* planChord(problem, runtime, isFirst, wanted, planner);
  const { taken, weights } = plan.roster;
  const share = shard && shareOfCells(plan.tree, shard.index - 1, shard.count);
  if (share) shard.onSplit(share.digest);
  const tallies = isFirst
    ? [plan.tally, yield* countRest(problem, { settled: taken, weights }, 'chordCurves', runtime)]
    : [];
  tallies.push(yield* countCells(plan, share?.nodes ?? [0], runtime));
  if (problem.perCurve) creditCopies(plan.groups, problem.perCurve);
  return addTallies(tallies);
}

function* countRest(problem: Problem, selection: Selection, nameOfSettled: string, runtime: Runtime): Work<Tally> {
  const { settled } = selection;
  const { shapes } = problem.scene;
  let pairsCurves = 0;
  for (let curve = 0; curve < settled.length; curve++)
    pairsCurves += Number(!settled[curve] && shapes[curve] !== Shape.nothing);
  const stats: Stats = { [nameOfSettled]: settled.length - pairsCurves, pairsCurves };
  const sizes: Tally = { intersections: 0, overlaps: 0, stats };
  if (pairsCurves === 0) return sizes;
  return addTallies([sizes, yield* within(pairsCurves / settled.length, countPairs(problem, runtime, selection))]);
}
