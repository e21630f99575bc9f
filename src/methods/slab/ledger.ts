/** What one task adds to the count. Sums are doubled until the end, since a term is half an intersection. */

import type { Tally } from '../../geometry/model/problem.js';
import { OVERLAP } from '../../geometry/pair-test.js';
import { Scorer } from '../shared/score.js';
import { doubtCode, Formula } from './formula.js';
import { Curves, type Model } from './model.js';

export class Ledger {
  readonly curves: Curves;
  readonly formula: Formula;
  twice: number = 0;
  pointsBucketed: number = 0;
  bandTests: number = 0;
  private overlaps: number = 0;
  private suspects: number = 0;
  private readonly scorer: Scorer;
  private readonly credits: Int32Array | undefined;
  private readonly hasColours: boolean;

  constructor(model: Model) {
    this.curves = new Curves(model);
    this.formula = new Formula(this.curves);
    this.scorer = new Scorer(model.problem);
    this.credits = model.credits;
    this.hasColours = model.problem.firstBlue >= 0;
  }

  /** Whether the pair is one of those that are counted. */
  pairs(first: number, second: number): boolean {
    return !this.hasColours || this.curves.colour(first) !== this.curves.colour(second);
  }

  /** Adds a doubled amount for each pair of copies of two curves. */
  addPair(first: number, second: number, amount: number): void {
    if (amount === 0) return;
    const { curves } = this;
    this.twice += amount * curves.weight(first) * curves.weight(second);
    this.credit(first, amount * curves.weight(second));
    this.credit(second, amount * curves.weight(first));
  }

  credit(curve: number, amount: number): void {
    if (this.credits && amount !== 0) Atomics.add(this.credits, curve, amount);
  }

  /** Reports a doubt between two tagged parts (4 * curve + part). At a pair's first, its exact count replaces the formula's. */
  doubt(doubt: number, firstTag: number, secondTag: number): void {
    const { curves, formula } = this;
    const first = firstTag >> 2;
    const second = secondTag >> 2;
    if (curves.carrier(first) === curves.carrier(second) || !this.pairs(first, second)) return;
    const code = doubtCode(doubt, first, firstTag & 3, second, secondTag & 3);
    const counted = formula.ofPair(first, second, code);
    if (formula.firstDoubt !== code) return;
    this.suspects++;
    const score = this.scorer.score(curves.source(first), curves.source(second));
    if (score === OVERLAP) this.overlaps += curves.weight(first) * curves.weight(second);
    this.addPair(first, second, (score === OVERLAP ? 0 : 2 * score) - counted);
  }

  /** Its intersections may end in a half, which another task makes whole. */
  close(): Tally {
    const { pointsBucketed, bandTests, suspects } = this;
    const stats = { pointsBucketed, bandTests, suspects, exactFallbacks: this.scorer.test.exactFallbacks };
    return { intersections: this.twice / 2, overlaps: this.overlaps, stats };
  }
}
