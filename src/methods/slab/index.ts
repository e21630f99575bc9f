/**
 * The slab method. For the curves that it takes,
 *
 *     count = the gap formula over all pairs, by side counts
 *           + the pairs at shared vertices, in bulk
 *           + for each side test too close to call, its term by the exact sign
 *           + for each suspect, its exact count less the formula's
 *           + for each carrier, its exact count less the formula's.
 *
 * docs/how-it-works.md derives it.
 */
import { InputError } from '../../base/errors.js';
import { allocate } from '../../base/memory.js';
import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { Shape } from '../../geometry/model/scene.js';
import { chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { creditCopies, findGroups, GROUP_TASKS, type Groups } from '../shared/groups.js';
import { nearBreakpointsTask } from './breakpoints.js';
import { BUILD_TASKS, buildModel } from './build.js';
import { carrierTask } from './carriers.js';
import { type Engine, listJobs, planTasks, sideCountTask } from './jobs.js';
import { releaseScratch } from './kernel.js';
import { findKinds, KIND_TASKS, type Kinds, LEFT_OUT } from './kinds.js';
import { isLineOrArc, MOST_RADII, sampleScene } from './sample.js';
import type { Tuning } from './side-count.js';
import { pieceTypesOf } from './terms.js';

export type { Tuning };

export const SLAB_TASKS: readonly Task<never, unknown>[] = [
  ...KIND_TASKS,
  ...GROUP_TASKS,
  ...BUILD_TASKS,
  nearBreakpointsTask,
  carrierTask,
  sideCountTask,
];

const TUNING: Tuning = { smallBlock: 30, testsPerPoint: 40 };

/** Which curves the method takes. The caller counts the pairs that have another curve. */
export interface SlabPlan {
  /** 1 for a curve that is taken, or is a copy of another. */
  readonly settled: Uint8Array;
  readonly weights: Int32Array;
  /** @internal */
  readonly parts: { readonly radii: Float64Array; readonly kinds: Kinds; readonly groups: Groups };
}

/** It takes segments, and arcs of each radius that about `leastOfRadius` of the wanted curves have. */
export function* planSlab(
  problem: Problem,
  wanted: Uint8Array | undefined,
  leastOfRadius: number,
  runtime: Runtime,
): Work<SlabPlan> {
  const sampled = sampleScene(problem.scene, wanted, leastOfRadius);
  const kinds = yield* findKinds(problem.scene, wanted, sampled, runtime);
  const groups = yield* findGroups(problem, runtime, wanted, kinds.kinds);
  const settled = markSettled(kinds.kinds, groups.weights, runtime);
  return { settled, weights: groups.weights, parts: { radii: sampled.radii, kinds, groups } };
}

/** The plan for the method under its own name, or for a part of an input whose whole `planOrRefuse` has taken. */
export function planAll(problem: Problem, runtime: Runtime): Work<SlabPlan> {
  return planSlab(problem, undefined, Math.min(500, problem.scene.table.count / 1000), runtime);
}

/** Under its own name the method leaves out single points, and at most a tenth of the other segments and arcs. */
export function* planOrRefuse(problem: Problem, runtime: Runtime): Work<SlabPlan> {
  const { shapes } = problem.scene;
  const remedy = "use `method: 'auto'`";
  if (shapes.some((shape: Shape): boolean => shape > Shape.point && !isLineOrArc(shape))) {
    throw new InputError(`the slab method takes no Béziers or ellipses; ${remedy}`);
  }
  const plan = yield* planAll(problem, runtime);
  let left = 0;
  for (let curve = 0; curve < shapes.length; curve++) if (!plan.settled[curve] && shapes[curve] > Shape.point) left++;
  if (left <= Math.max(4, shapes.length / 10)) return plan;
  throw new InputError(
    `the slab method takes segments and arcs of up to ${MOST_RADII} common radii, but ${left} of these ${shapes.length} ` +
      `curves have rare radii or are too small for their coordinates; ${remedy}`,
  );
}

/** Counts the pairs of settled curves. Per-curve counts of the other pairs must be in already: copies get theirs here. */
export function* countSlab(problem: Problem, plan: SlabPlan, runtime: Runtime, tuning: Tuning = TUNING): Work<Tally> {
  const { radii, kinds, groups } = plan.parts;
  const { model, breakpoints } = yield* buildModel(problem, radii, kinds, groups, runtime);
  const engine: Engine = { model, breakpoints, tuning };
  const { kindStarts } = model;
  const curvesOf = (kind: number): { from: number; to: number } => ({
    from: kindStarts[kind],
    to: kindStarts[kind + 1],
  });
  const tasks = planTasks(listJobs(model, pieceTypesOf(model), breakpoints.keys.length, curvesOf), runtime.threads);
  const tally = addTallies([
    groups.tally,
    ...(yield* each(nearBreakpointsTask, engine, chunksOf(breakpoints.keys.length), 0.02)),
    ...(yield* each(carrierTask, engine, chunksOf(model.count), 0.02)),
    ...(yield* each(sideCountTask, { ...engine, tasks }, tasks.length, 0.98)),
  ]);
  releaseScratch();
  if (!Number.isInteger(tally.intersections)) throw new Error('the slab method ended on half an intersection');
  const { perCurve } = problem;
  const { credits } = model;
  if (perCurve && credits) {
    for (let curve = 0; curve < credits.length; curve++) perCurve[curve] += credits[curve] >> 1;
    creditCopies(groups, perCurve);
  }
  return tally;
}

function markSettled(kinds: Uint8Array, weights: Int32Array, { shared }: Runtime): Uint8Array {
  const settled = allocate(Uint8Array, kinds.length, shared);
  for (let curve = 0; curve < kinds.length; curve++)
    settled[curve] = Number(kinds[curve] !== LEFT_OUT || weights[curve] === 0);
  return settled;
}
