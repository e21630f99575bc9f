import type { Problem, Stats, Tally } from '../../geometry/model/problem.js';
import { OVERLAP } from '../../geometry/pair-test.js';
import { Scorer } from './score.js';

/**
 * What one task adds to a count: totals, per-curve sums and stats. Curves are the scene's. A curve of *weight* w stands
 * for w copies, and its *credit* is the count on one of them. Amounts may be negative, to correct others.
 */
export class Ledger {
  readonly problem: Problem;
  readonly scorer: Scorer;
  intersections: number = 0;
  overlaps: number = 0;
  private readonly weights: Int32Array | undefined;
  private readonly perCurve: Int32Array | undefined;
  private readonly unit: number;
  private readonly stats: Stats = {};

  /** An intersection counts as `unit`, in all amounts and in `perCurve`: a method that counts in halves gives 2. */
  constructor(problem: Problem, weights?: Int32Array, unit: number = 1) {
    this.problem = problem;
    this.scorer = new Scorer(problem);
    this.weights = weights;
    this.perCurve = problem.perCurve;
    this.unit = unit;
  }

  weight(curve: number): number {
    return this.weights ? this.weights[curve] : 1;
  }

  /** 1 for a curve of the second input, else 0. */
  colour(curve: number): number {
    const { firstBlue } = this.problem;
    return Number(firstBlue >= 0 && curve >= firstBlue);
  }

  /** Whether a pair counts: with two inputs, only red against blue does. */
  areRivals(first: number, second: number): boolean {
    const { firstBlue } = this.problem;
    return firstBlue < 0 || first < firstBlue !== second < firstBlue;
  }

  /** Adds to one curve's sum, and not to the total. */
  credit(curve: number, amount: number): void {
    if (this.perCurve && amount !== 0) Atomics.add(this.perCurve, curve, amount);
  }

  /** Adds one curve's side of some pairs. Their other curves must get theirs too, since the total takes half. */
  addShare(curve: number, amount: number): void {
    this.intersections += (amount * this.weight(curve)) / 2;
    this.credit(curve, amount);
  }

  /** Adds an amount for each pair of copies of two rivals. */
  addPair(first: number, second: number, amount: number): void {
    if (amount === 0) return;
    this.addShare(first, amount * this.weight(second));
    this.addShare(second, amount * this.weight(first));
  }

  /** Adds the exact count of two rivals, less the amount that has been, or will be, counted for them elsewhere. */
  settlePair(first: number, second: number, counted: number = 0): void {
    const score = this.scorer.score(first, second);
    if (score === OVERLAP) this.overlaps += this.weight(first) * this.weight(second);
    this.addPair(first, second, (score === OVERLAP ? 0 : this.unit * score) - counted);
  }

  /** Adds an amount for each pair of rivals in a range of a list, in linear time. A curve's own copies are no such pair. */
  addAmong(curves: ArrayLike<number>, from: number, to: number, amount: number): void {
    if (amount === 0 || to - from < 2) return;
    let all = 0;
    let blue = 0;
    for (let at = from; at < to; at++) {
      all += this.weight(curves[at]);
      blue += this.weight(curves[at]) * this.colour(curves[at]);
    }
    for (let at = from; at < to; at++) {
      const curve = curves[at];
      const rivals = this.problem.firstBlue < 0 ? all - this.weight(curve) : this.colour(curve) ? all - blue : blue;
      this.addShare(curve, amount * rivals);
    }
  }

  /**
   * The same, but for the pairs on one carrier, which are counted along it: the rule for curves that share an end.
   * `carriers` runs beside `curves`, and its equal numbers stand together.
   */
  addAcrossCarriers(curves: ArrayLike<number>, carriers: ArrayLike<number>, count: number, amount: number): void {
    this.addAmong(curves, 0, count, amount);
    for (let from = 0, to = 1; from < count; from = to++) {
      while (to < count && carriers[to] === carriers[from]) to++;
      this.addAmong(curves, from, to, -amount);
    }
  }

  /** Adds a count whose curves have their credits already. */
  addTally({ intersections, overlaps }: Tally): void {
    this.intersections += this.unit * intersections;
    this.overlaps += overlaps;
  }

  /** Adds to a figure of the stats. */
  note(name: string, amount: number = 1): void {
    this.stats[name] = (this.stats[name] ?? 0) + amount;
  }

  /** Its intersections may end in a fraction, which other tasks make whole. */
  close(): Tally {
    const stats = { ...this.stats, exactFallbacks: this.scorer.test.exactFallbacks };
    return { intersections: this.intersections / this.unit, overlaps: this.overlaps, stats };
  }
}
