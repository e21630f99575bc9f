import type { Problem } from '../../src/geometry/model/problem.js';
import type { Tuning } from '../../src/methods/cutting/tuning.js';
import type { Method } from '../../src/methods/shared/method.js';
import { Scorer } from '../../src/methods/shared/score.js';
import { ONE_THREAD, runNow } from '../../src/parallel/work.js';

/** Cut-offs so low that a few dozen curves reach every part of the algorithm. */
export const TINY: Tuning = { seed: 1, ratio: 2, fineness: 3, fewPieces: 3, fewShort: 0, fewCentres: 2, fewRegions: 1 };

export function solve(method: Method, problem: Problem) {
  return runNow(method.solve(problem, ONE_THREAD));
}

export function answer(method: Method, problem: Problem) {
  const perCurve = new Int32Array(problem.scene.table.count);
  const { intersections, overlaps } = solve(method, { ...problem, perCurve });
  return { intersections, overlaps, perCurve: [...perCurve] };
}

/** Every pair by the exact pair test. */
export function countAllPairs(problem: Problem) {
  const { count } = problem.scene.table;
  const scorer = new Scorer(problem);
  const total = { intersections: 0, overlaps: 0, perCurve: new Array<number>(count).fill(0) };
  for (let second = Math.max(0, problem.firstBlue); second < count; second++) {
    for (let first = 0; first < (problem.firstBlue < 0 ? second : problem.firstBlue); first++) {
      const score = scorer.score(first, second);
      if (score < 0) total.overlaps++;
      if (score <= 0) continue;
      total.intersections += score;
      total.perCurve[first] += score;
      total.perCurve[second] += score;
    }
  }
  return total;
}
