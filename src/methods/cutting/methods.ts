import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { each, type Runtime, type Work } from '../../parallel/work.js';
import { creditCopies, findGroups, GROUP_TASKS } from '../shared/groups.js';
import type { Method } from '../shared/method.js';
import { commonRadius } from './count/admit.js';
import { releaseKernel } from './count/kernel.js';
import { squaresTask } from './count/squares.js';
import { planTiling } from './count/tiling.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

type Name = 'cutting' | 'cutting-adaptive';

/** The paper's algorithm, for arcs of one radius or for segments. Its time hardly depends on the count. */
export const cutting: Method = tunedMethod('cutting', DEFAULT_TUNING);

/** The paper's algorithm in the form that is faster when the intersections are few. */
export const cuttingAdaptive: Method = tunedMethod('cutting-adaptive', DEFAULT_TUNING);

/** @internal */
export function tunedMethod(name: Name, tuning: Tuning): Method {
  return {
    name,
    tasks: [...GROUP_TASKS, squaresTask],
    solve: (problem: Problem, runtime: Runtime): Work<Tally> => solve(problem, runtime, name, tuning),
  };
}

function* solve(problem: Problem, runtime: Runtime, name: Name, tuning: Tuning): Work<Tally> {
  const unit = problem.distance ?? commonRadius(problem.scene, name);
  const groups = yield* findGroups(problem, runtime);
  const { weights, leaders } = groups;
  const tiling = planTiling(problem, groups, unit, tuning.seed, runtime);
  const job = { problem, weights, leaders, tiling, tuning, isAdaptive: name === 'cutting-adaptive' };
  const tallies = yield* each(squaresTask, job, tiling.runs.length - 1, 0.99);
  releaseKernel();
  if (problem.perCurve) creditCopies(groups, problem.perCurve);
  const { intersections, overlaps } = groups.tally;
  const stats = {
    ...typesOf(problem, unit === undefined),
    ...(intersections > 0 && { sameCarrier: intersections }),
    allPairs: pairsOf(problem),
    directPairTests: 0,
    steps: 0,
    exactFallbacks: groups.tally.stats.exactFallbacks,
  };
  return addTallies([{ intersections, overlaps, stats }, ...tallies]);
}

/** The paper's types that can occur, so that the stats show each of them, and in order. */
function typesOf({ firstBlue, distance }: Problem, isStraight: boolean): Record<string, number> {
  if (distance !== undefined) return {};
  const combine = (heads: string[], tails: string[]): string[] =>
    heads.flatMap((head: string): string[] => tails.map((tail: string): string => `${head}.${tail}`));
  const types = [
    ...combine(firstBlue < 0 ? ['1.1', '1.3'] : ['1.1', '1.2', '1.3'], isStraight ? ['1'] : ['1', '2']),
    '2',
    ...combine(firstBlue < 0 ? ['3'] : ['3', '4'], isStraight ? ['1.1'] : ['1.1', '1.2.1', '1.2.2', '2']),
  ];
  return Object.fromEntries(types.map((type: string): [string, number] => [`type${type}`, 0]));
}

function pairsOf({ firstBlue, scene: { table } }: Problem): number {
  return firstBlue < 0 ? Math.abs((table.count * (table.count - 1)) / 2) : firstBlue * (table.count - firstBlue);
}
