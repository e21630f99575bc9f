import { sampleBelow } from '../base/random.js';
import { Shape } from '../geometry/model/scene.js';
import { findLine } from '../methods/chord/index.js';
import { pairs } from '../methods/pairs/index.js';
import { findPiles } from '../methods/piles/index.js';
import type { Plan } from '../methods/shared/method.js';
import type { Outcome, Problem } from '../methods/shared/problem.js';
import { chooseAll, chooseCurves, type SlabChoice } from '../methods/slab/index.js';
import { type Runtime, type Work, within } from '../parallel/work.js';
import type { PreparedDrawing } from '../prepared/drawing.js';
import { choose, suitsSlab } from './choice.js';
import { planWithChord, planWithPiles, planWithSlab } from './combine.js';
import { markCrowded } from './crowding.js';
import { estimateTouches } from './touches.js';

/** The first budget, against the cost of the chord method on an easy input of this size. */
const FIRST_BUDGET = 0.3;
/** The chord method goes ahead at once if its forecast is at most this many times that cost. Budgets grow by as much. */
const PATIENCE = 4;
/** A contact with a pile costs about what one of its curves would. So many for each pay at once, and so many after an overrun. */
const FEW_CROSSERS = 2;
const MANY_CROSSERS = 64;
/** Roughly the nanoseconds that the slab method pays for an end on a curve. */
const TOUCH_COST = 400;
const SAMPLED_FOR_LINE = 64;

/** The slab method would be in doubt about every two such segments that run alongside, and the chord method shears them apart. */
function liesAlongLine({ scene }: Problem): boolean {
  const sample = sampleBelow(scene.table.count, SAMPLED_FOR_LINE);
  const segments = sample.filter((curve: number): boolean => scene.shapes[curve] === Shape.segment);
  return 2 * segments.length > sample.length && findLine(scene, segments) !== undefined;
}

export function* planAuto(problem: Problem, drawing: PreparedDrawing, runtime: Runtime): Work<Plan> {
  const { name, crowd, leastOfRadius = 0, chordCost, pairsCost, sharesEnds } = choose(problem, runtime);
  function* byPiles(crossersPerMember: number): Work<Plan | undefined> {
    if (problem.distance !== undefined) return undefined;
    const piles = findPiles(problem.scene, yield* drawing.groups(runtime), crossersPerMember);
    return piles.length > 0 ? planWithPiles({ problem, drawing, runtime }, piles, planAuto) : undefined;
  }
  if (name !== 'pairs') {
    const piled = yield* byPiles(FEW_CROSSERS);
    if (piled) return piled;
  }
  const wanted = crowd && (yield* markCrowded(crowd.census, crowd.least, runtime));
  if (chordCost === undefined) return yield* pairs.plan(problem, drawing, runtime);
  const choice = name === 'slab' ? yield* chooseCurves(problem, wanted, leastOfRadius, runtime) : undefined;

  function* attempt(choice: SlabChoice | undefined, budget: number): Work<Outcome> {
    const setting = { problem: { ...problem, budget }, drawing, runtime };
    const plan = choice ? planWithSlab(setting, choice) : yield* pairs.plan(setting.problem, drawing, runtime);
    return yield* within(0.9, plan.run());
  }
  const byChord = (budget?: number): Plan =>
    planWithChord({ problem: { ...problem, budget }, drawing, runtime }, name === 'chord' ? wanted : undefined);

  /**
   * The chord method knows its cost from a trial. While that is over the budget, it takes turns with the other method on growing
   * budgets, so the whole costs a small multiple of the cheaper of the two. `inCells` is its first turn, if it has had that.
   */
  function* takeTurns(chordBudget: number, inCells?: Outcome): Work<Outcome> {
    let found = inCells ?? (yield* byChord(chordBudget).run());
    if (!found.stats.overruns) return found;
    for (let budget = PATIENCE * chordBudget; found.stats.overruns; budget *= PATIENCE) {
      found = yield* attempt(choice, Math.min(found.stats.forecast, budget));
      if (found.stats.overruns) found = yield* byChord(budget).run();
    }
    return replanned(found);
  }
  if (name === 'chord') return { ...byChord(), run: (): Work<Outcome> => takeTurns(PATIENCE * pairsCost) };

  const [firstBudget, chordBudget] = [FIRST_BUDGET * chordCost, PATIENCE * chordCost];
  function* run(): Work<Outcome> {
    let inCells: Outcome | undefined;
    if (choice && (liesAlongLine(problem) || (sharesEnds && TOUCH_COST * estimateTouches(problem) > firstBudget))) {
      inCells = yield* byChord(chordBudget).run();
      if (!inCells.stats.overruns) return inCells;
    }
    let found = yield* attempt(choice, firstBudget);
    if (!found.stats.overruns) return found;
    const piled = yield* byPiles(MANY_CROSSERS);
    if (piled) found = yield* piled.run();
    else if (!choice && suitsSlab(problem.scene))
      found = yield* attempt(yield* chooseAll(problem, runtime), firstBudget);
    return replanned(found.stats.overruns ? yield* takeTurns(chordBudget, inCells) : found);
  }
  return { run };
}

function replanned(found: Outcome): Outcome {
  return { ...found, stats: { ...found.stats, replans: 1 } };
}
