/** `auto` and `slab`: the slab method for the curves that it takes, and the pairs method for each pair with another. */
import { InputError } from '../base/errors.js';
import { addTallies, type Problem, type Tally } from '../geometry/model/problem.js';
import { Shape } from '../geometry/model/scene.js';
import { type ChordPlan, type Tuning as ChordTuning, countCells, planChord } from '../methods/chord/index.js';
import { countPairs } from '../methods/pairs/index.js';
import { creditCopies } from '../methods/shared/groups.js';
import { countSlab, MOST_RADII, planSlab, type SlabPlan, type Tuning } from '../methods/slab/index.js';
import { type Runtime, type Work, within } from '../parallel/work.js';
import { CROWDED, findCrowd } from './crowding.js';

export function* countAuto(problem: Problem, runtime: Runtime): Work<Tally> {
  const crowd = yield* findCrowd(problem, runtime);
  if (!crowd) return yield* countPairs(problem, runtime);
  // A radius costs the slab method a pass over all its curves, and saves its own curves their neighbours.
  const leastOfRadius = Math.min(crowd.size / 4, (CROWDED * crowd.size) / (2 * crowd.neighbours));
  return yield* countBoth(problem, yield* planSlab(problem, crowd.crowded, leastOfRadius, runtime), runtime);
}

/** Under its own name the slab method leaves out single points, and at most a tenth of the other curves. */
export function* countBySlab(problem: Problem, runtime: Runtime): Work<Tally> {
  const { shapes } = problem.scene;
  const plan = yield* planSlab(problem, undefined, Math.min(500, shapes.length / 1000), runtime);
  let left = 0;
  for (let curve = 0; curve < shapes.length; curve++) if (!plan.settled[curve] && shapes[curve] > Shape.point) left++;
  if (left > Math.max(4, shapes.length / 10)) {
    throw new InputError(
      `the slab method takes segments and arcs of up to ${MOST_RADII} common radii, but ${left} of these ${shapes.length} ` +
        'curves have rare radii or are too small for their coordinates; use the method auto or pairs',
    );
  }
  return yield* countBoth(problem, plan, runtime);
}

export function* countBoth(problem: Problem, plan: SlabPlan, runtime: Runtime, tuning?: Tuning): Work<Tally> {
  const { settled, weights } = plan;
  let pairsCurves = 0;
  for (let curve = 0; curve < settled.length; curve++) pairsCurves += 1 - settled[curve];
  const slabCurves = settled.length - pairsCurves;
  const tallies: Tally[] = [{ intersections: 0, overlaps: 0, stats: { slabCurves, pairsCurves } }];
  if (pairsCurves > 0) {
    tallies.push(yield* within(pairsCurves / settled.length, countPairs(problem, runtime, { settled, weights })));
  }
  tallies.push(yield* countSlab(problem, plan, runtime, tuning));
  return addTallies(tallies);
}

export function* countByChord(problem: Problem, runtime: Runtime, tuning?: ChordTuning): Work<Tally> {
  const plan: ChordPlan = yield* planChord(problem, runtime, undefined, tuning);
  const { taken, weights } = plan.drawing;
  const tallies = [plan.tally];
  if (taken.some((is, curve) => !is && problem.scene.shapes[curve] !== Shape.nothing))
    tallies.push(yield* countPairs(problem, runtime, { settled: taken, weights }));
  tallies.push(yield* countCells(plan, [0], runtime));
  if (problem.perCurve) creditCopies(plan.groups, problem.perCurve);
  return addTallies(tallies);
}
