import { allocate } from '../../base/memory.js';
import { familyOfPair } from '../../geometry/families.js';
import { OVERLAP, PairTest } from '../../geometry/pair-test.js';
import type { Runtime } from '../../parallel/work.js';
import { colourOf } from '../../prepared/rivalry.js';
import { BUDGET_UNIT, Overrun } from './budget.js';
import type { Problem, Stats, Tally } from './problem.js';
import { Touch, TouchLog } from './touches.js';

/** What the tasks of one run share. Curves are the scene's. */
export interface Books {
  /** A curve of weight w stands for w copies. */
  readonly weights?: Int32Array;
  /** If per-curve counts are wanted: the intersections on one copy of each curve. Tasks add to it with Atomics. */
  readonly credits?: Int32Array;
  /** If touches are wanted: one number, which counts those that all tasks have logged. */
  readonly logged?: Int32Array;
  /** If the run has a budget: one number, which is what is left of it. */
  readonly budget?: Int32Array;
}

export function openBooks(problem: Problem, { shared }: Runtime, weights?: Int32Array): Books {
  const units = Math.min((problem.budget ?? 0) / BUDGET_UNIT, 2 ** 30);
  return {
    budget: units > 0 ? allocate(Int32Array, 1, shared).fill(units) : undefined,
    weights,
    credits: problem.wantsPerCurve ? allocate(Int32Array, problem.scene.table.count, shared) : undefined,
    logged: problem.wantsTouches ? allocate(Int32Array, 1, shared) : undefined,
  };
}

/** What one task adds to a count: totals, credits, touches and stats. Amounts may be negative, to correct others. */
export class Ledger {
  readonly problem: Problem;
  readonly test: PairTest;
  intersections: number = 0;
  overlaps: number = 0;
  private readonly weights: Int32Array | undefined;
  private readonly credits: Int32Array | undefined;
  private readonly log: TouchLog | undefined;
  private readonly budget: Int32Array | undefined;
  private unpaid: number = 0;
  private readonly unit: number;
  private readonly stats: Stats = {};

  /** An intersection counts as `unit`, in all amounts and credits: a method that counts in halves gives 2. */
  constructor(problem: Problem, { weights, credits, logged, budget }: Books, unit: number = 1) {
    if (budget && Atomics.load(budget, 0) < 0) throw new Overrun();
    this.budget = budget;
    this.problem = problem;
    this.test = new PairTest(problem.scene);
    this.weights = weights;
    this.credits = credits;
    this.log = logged && new TouchLog(problem, this.test, logged);
    this.unit = unit;
  }

  weight(curve: number): number {
    return this.weights ? this.weights[curve] : 1;
  }

  /** Adds to one curve's sum, and not to the total. */
  credit(curve: number, amount: number): void {
    if (this.credits && amount !== 0) Atomics.add(this.credits, curve, amount);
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

  /** As PairTest.count; or, for a problem with a distance, 2 if the centres are within it and 0 if not. */
  score(first: number, second: number): number {
    const { open, distance } = this.problem;
    if (distance !== undefined) return 2 * Number(this.test.areCentresWithin(first, second, distance));
    return this.log ? this.log.count(first, second) : this.test.count(first, second, open);
  }

  /** Adds the exact count of two rivals, less the amount that has been, or will be, counted for them elsewhere. */
  settlePair(first: number, second: number, counted: number = 0): void {
    const { exactFallbacks } = this.test;
    const score = this.score(first, second);
    if (this.budget) {
      const { testCost, fallbackCost } = familyOfPair(this.problem.scene.table, first, second);
      this.spend(testCost + fallbackCost * (this.test.exactFallbacks - exactFallbacks));
    }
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
      blue += this.weight(curves[at]) * colourOf(this.problem, curves[at]);
    }
    for (let at = from; at < to; at++) {
      const curve = curves[at];
      const rivals =
        this.problem.firstBlue < 0 ? all - this.weight(curve) : colourOf(this.problem, curve) ? all - blue : blue;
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

  /** Tells the log that a curve passes once through an end, whose pairs with it are counted in bulk. */
  notePass(end: number, curve: number): void {
    if (this.problem.open) this.log?.write(end >> 1, curve, (end & 1) + 2 * Touch.between);
  }

  /** Takes some nanoseconds off the budget, if there is one. */
  spend(cost: number): void {
    this.unpaid += cost;
    if (this.unpaid < BUDGET_UNIT || !this.budget) return;
    const units = Math.floor(this.unpaid / BUDGET_UNIT);
    this.unpaid -= units * BUDGET_UNIT;
    if (Atomics.sub(this.budget, 0, units) < units) throw new Overrun();
  }

  /** Overruns at once if work that is sure to be paid for later costs more than is left. */
  foresee(leastCost: () => number): void {
    if (!this.budget || Math.floor(leastCost() / BUDGET_UNIT) <= Atomics.load(this.budget, 0)) return;
    Atomics.store(this.budget, 0, -1);
    throw new Overrun();
  }

  /** Adds to a figure of the stats. */
  note(name: string, amount: number = 1): void {
    this.stats[name] = (this.stats[name] ?? 0) + amount;
  }

  /** Its intersections may end in a fraction, which other tasks make whole. */
  close(): Tally {
    const stats = { ...this.stats, exactFallbacks: this.test.exactFallbacks };
    return {
      intersections: this.intersections / this.unit,
      overlaps: this.overlaps,
      stats,
      touches: this.log?.close(),
    };
  }
}
