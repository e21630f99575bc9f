/**
 * The chord method. For the curves that it takes,
 *
 *     count = the sure crossings in each cell
 *           + the pairs at shared vertices, among copies and on one carrier, in bulk
 *           + for each pair in doubt, its exact count less what those have for it.
 *
 * docs/how-it-works.md says why that is exact.
 */
import { allocate } from '../../base/memory.js';
import { bytesBeyondRows } from '../../geometry/model/curve-table-operations.js';
import { type AnyTask, chunksOf, each, type Runtime, type Work } from '../../parallel/work.js';
import { type Lists, listByKey } from '../../prepared/alike.js';
import type { PreparedDrawing } from '../../prepared/drawing.js';
import type { Groups } from '../../prepared/groups.js';
import type { Books } from '../shared/ledger.js';
import { addTallies, type Problem, type Tally } from '../shared/problem.js';
import { type Inspection, inspectTask } from './inspect.js';
import { releaseKernel } from './kernel.js';
import { findPasses, NO_PASSES, passTask } from './passes.js';
import { planTask, planTree } from './plan.js';
import { curvesOfRoot, Pass, type Roster } from './roster.js';
import { subtreeTask } from './subtrees.js';
import { type Box, cutSubtrees, cutToFit, scratchOf, type Tree } from './tree.js';
import { lostVertexTask, scratchOfVertices, vertexTask } from './vertices.js';

export { inspect } from './inspect.js';
export { shareOfCells } from './share.js';
export { findLine } from './shear.js';

/** Any tree gives the same count. Tests bring their own, with small cells and walls in awkward places. */
export type TreePlanner = (roster: Roster, root: Box) => Tree;

export const CHORD_TASKS: readonly AnyTask[] = [
  inspectTask,
  passTask,
  vertexTask,
  lostVertexTask,
  planTask,
  subtreeTask,
];

/** More tasks hold less in memory and share out better, but each has to look through all the curves. */
const LEAST_TASKS = 10;
const TASKS_PER_THREAD = 5;
/** In nanoseconds, as the tree's costs are. Tasks end often enough to be cancelled, and are worth their start. */
const LEAST_TASK_COST = 1e7;
/** A task loads its curves anew, which a smaller one would not repay. */
const TASK_COST_PER_CURVE = 1000;
/** In bytes, the scratch memory that one task should keep to, less half of what is held. */
const ROOM_PER_CURVE = 144;
const LEAST_ROOM = 48e6;
/** For an end at a vertex, garbage included. */
const BYTES_PER_END = 36;
const LARGE_COUNT = 1 << 16;

export interface Cells {
  /** What vertices and control points take. Not every input has them, and tasks then have less room. */
  readonly heldBytes: number;
  readonly roster: Roster;
  readonly tree: Tree;
  /** The pairs at vertices. */
  readonly atVertices: Tally;
}

export function* makeCells(
  problem: Problem,
  drawing: PreparedDrawing,
  { root, untrimmed, spanCounts, boxes, headings, coarse }: Inspection,
  { weights, leaders }: Groups,
  books: Books,
  runtime: Runtime,
  plan?: TreePlanner,
): Work<Cells> {
  const { shared } = runtime;
  const { ends } = yield* drawing.vertices(runtime);
  const germsOf = (count: number): Pick<Roster, 'vertices' | 'rays' | 'jets' | 'sheaves'> => ({
    vertices: allocate(Int32Array, count, shared),
    rays: allocate(Int32Array, count, shared),
    jets: allocate(Uint8Array, count, shared),
    sheaves: allocate(Uint8Array, count, shared),
  });
  let roster: Roster = {
    problem,
    untrimmed,
    weights,
    leaders,
    spanCounts,
    boxes,
    headings,
    coarse,
    passes: NO_PASSES,
    ...germsOf(headings.length),
  };
  const curves = curvesOfRoot(roster, root);
  const found = yield* findPasses(roster, curves, ends, runtime);
  const count = found.values.length / Pass.stride;
  let passes: Lists | undefined;
  if (count > 0) {
    roster = {
      ...roster,
      passes: found,
      headings: allocate(Float64Array, headings.length + 2 * count, shared),
      ...germsOf(headings.length + 2 * count),
    };
    roster.headings.set(headings);
    passes = listByKey(
      count,
      ends.starts.length - 1,
      (pass): number => found.values[pass * Pass.stride + Pass.vertex],
      shared,
    );
  }
  const scratch = scratchOfVertices(ends);
  const atVertices = addTallies(
    yield* each(vertexTask, { roster, ends, passes, books }, scratch.length, 0.01, scratch),
  );
  if (count > 0) atVertices.stats.passes = count;
  if (problem.scene.trim > 0) {
    const lost = (yield* drawing.untrimmed().vertices(runtime)).ends;
    const first = 1 + ends.items.length + 2 * count;
    yield* each(lostVertexTask, { roster, ends: lost, first }, chunksOf(lost.items.length), 0.01);
  }
  // Reading leaves about as much again as the table keeps.
  const heldBytes = BYTES_PER_END * ends.items.length + 2 * bytesBeyondRows(problem.scene.table);
  return { roster, atVertices, heldBytes, tree: plan ? plan(roster, root) : yield* planTree(roster, curves, root) };
}

/** Counts in the cells under some nodes. */
export function* countCells(
  { roster, tree, heldBytes }: Cells,
  nodes: readonly number[],
  books: Books,
  runtime: Runtime,
): Work<Tally> {
  const cost = nodes.reduce((sum: number, node: number): number => sum + tree.costs[node], 0);
  const { threads } = runtime;
  const share = Math.max(cost / (TASKS_PER_THREAD * threads), TASK_COST_PER_CURVE * roster.spanCounts.length);
  const limit = Math.min(tree.costs[0] / LEAST_TASKS, cost / threads, threads > 1 ? share : Infinity);
  const room = Math.max(LEAST_ROOM, ROOM_PER_CURVE * roster.spanCounts.length - heldBytes / 2);
  const tops = nodes
    .flatMap((node: number): number[] => cutSubtrees(tree, node, Math.max(limit, LEAST_TASK_COST)))
    .flatMap((node: number): number[] => cutToFit(tree, node, room))
    .sort((a: number, b: number): number => tree.costs[b] - tree.costs[a]);
  const scratch = tops.map((top: number): number => scratchOf(tree, top));
  const tally = addTallies(yield* each(subtreeTask, { roster, tree, tops, books }, tops.length, 0.99, scratch));
  if (roster.spanCounts.length > LARGE_COUNT) releaseKernel();
  return tally;
}
