import type { Problem, Tally } from '../../geometry/model/problem.js';
import { OVERLAP } from '../../geometry/pair-test.js';
import { Scorer } from '../shared/score.js';
import { type Filter, Mode, type Slots } from './filter.js';

/** Sums what the filter certifies and what the pair test says of the rest. */
export class Counter {
  private intersections: number = 0;
  private overlaps: number = 0;
  private pairTests: number = 0;
  private filterTests: number = 0;
  private readonly problem: Problem;
  private readonly weights: Int32Array | undefined;
  private readonly scorer: Scorer;

  constructor(problem: Problem, weights: Int32Array | undefined) {
    this.problem = problem;
    this.weights = weights;
    this.scorer = new Scorer(problem);
  }

  addPair(first: number, second: number): void {
    this.pairTests++;
    const score = this.scorer.score(first, second);
    if (score === 0) return;
    const copiesOfFirst = this.weights ? this.weights[first] : 1;
    const copiesOfSecond = this.weights ? this.weights[second] : 1;
    if (score === OVERLAP) {
      this.overlaps += copiesOfFirst * copiesOfSecond;
      return;
    }
    this.intersections += score * copiesOfFirst * copiesOfSecond;
    const { perCurve } = this.problem;
    if (!perCurve) return;
    Atomics.add(perCurve, first, score * copiesOfSecond);
    Atomics.add(perCurve, second, score * copiesOfFirst);
  }

  /** Tries some slots against the filter's host. What is certified for each curve stays in its slot. */
  addProbes({ kernel, pairs }: Filter, { from, to }: Slots): void {
    const mode = this.problem.distance === undefined ? Mode.count : Mode.within;
    for (let slot = from; slot < to; ) {
      slot = kernel.probe(slot, to, mode);
      this.intersections += kernel.lastIntersections();
      this.filterTests += kernel.lastFiltered();
      for (let at = 0, stop = 2 * kernel.lastPairs(); at < stop; at += 2) this.addPair(pairs[at], pairs[at + 1]);
    }
  }

  tally(): Tally {
    const { intersections, overlaps, filterTests, pairTests } = this;
    return {
      intersections,
      overlaps,
      stats: { filterTests, pairTests, exactFallbacks: this.scorer.test.exactFallbacks },
    };
  }
}
