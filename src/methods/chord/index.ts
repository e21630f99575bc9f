/**
 * The chord method. For the curves that it takes,
 *
 *     count = the sure crossings in each cell
 *           + the pairs at shared vertices, among copies and on one carrier, in bulk
 *           + for each pair in doubt, its exact count less what those have for it.
 *
 * docs/how-it-works.md says why that is exact.
 */
import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { GROUP_TASKS } from '../shared/groups.js';
import { releaseKernel } from './kernel.js';
import { planTree } from './plan.js';
import { inspectTask, type Prepared, prepareRoster } from './roster.js';
import { subtreeTask } from './subtrees.js';
import { cutSubtrees, type Tree } from './tree.js';
import { vertexTask } from './vertices.js';

export { shareOfCells } from './tree.js';

/** Any tree gives the same count. Tests bring their own, with small cells and walls in awkward places. */
export type Planner = typeof planTree;

export const CHORD_TASKS: readonly Task<never, unknown>[] = [inspectTask, ...GROUP_TASKS, vertexTask, subtreeTask];

/** More tasks hold less in memory and share out better, but each has to look through all the curves. */
const LEAST_TASKS = 10;
const TASKS_PER_THREAD = 5;
/** In nanoseconds, as the tree's costs are. Tasks end often enough to be cancelled, and are worth their start. */
const LEAST_TASK_COST = 1e7;
/** A task loads its curves anew, which a smaller one would not repay. */
const TASK_COST_PER_CURVE = 1000;
const LARGE_COUNT = 1 << 16;

export interface ChordPlan extends Prepared {
  readonly tree: Tree;
}

/** Takes the wanted curves, or all, as far as they have spans. With `credits`, per-curve counts get the bulk cases here. */
export function* planChord(
  problem: Problem,
  runtime: Runtime,
  credits: boolean,
  wanted?: Uint8Array,
  plan: Planner = planTree,
): Work<ChordPlan> {
  const prepared = yield* prepareRoster(credits ? problem : { ...problem, perCurve: undefined }, runtime, wanted);
  return { ...prepared, roster: { ...prepared.roster, problem }, tree: plan(prepared.roster, prepared.root) };
}

/** Counts in the cells under some nodes. The plan's own tally, and the credit of copies, are left to the caller. */
export function* countCells({ roster, tree }: ChordPlan, nodes: readonly number[], runtime: Runtime): Work<Tally> {
  const cost = nodes.reduce((sum: number, node: number): number => sum + tree.costs[node], 0);
  const { threads } = runtime;
  const share = Math.max(cost / (TASKS_PER_THREAD * threads), TASK_COST_PER_CURVE * roster.taken.length);
  const limit = Math.min(tree.costs[0] / LEAST_TASKS, cost / threads, threads > 1 ? share : Infinity);
  const tops = nodes
    .flatMap((node: number): number[] => cutSubtrees(tree, node, Math.max(limit, LEAST_TASK_COST)))
    .sort((a: number, b: number): number => tree.costs[b] - tree.costs[a]);
  const tally = addTallies(yield* each(subtreeTask, { roster, tree, tops }, tops.length, 0.99));
  if (roster.taken.length > LARGE_COUNT) releaseKernel();
  return tally;
}
