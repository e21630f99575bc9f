import { seededRandom } from '../../base/random.js';
import type { Problem, Stats, Tally } from '../../geometry/model/problem.js';
import { Scorer } from '../shared/score.js';
import type { Tuning } from './tuning.js';

/** Steps of a few nanoseconds between two reports of progress. */
const STEPS_IN_SLICE = 200_000;

/** The running state of one count. Every intersection is entered once, under one *heading* of the stats. */
export class Ledger {
  readonly problem: Problem;
  readonly tuning: Tuning;
  readonly scorer: Scorer;
  readonly random: () => number;
  /** By curve: the number of copies that it stands for, or 0 if another stands for it. */
  readonly weights: Int32Array;
  /** By curve: one curve of its carrier. Pairs on one carrier are counted apart, and by no cell. */
  readonly carriers: Int32Array;
  overlaps: number = 0;
  /** Pairs that were looked at one by one, in doubles or exactly, each as often as it was. */
  directPairTests: number = 0;
  /** The fraction done. */
  progress: number = 0;
  private readonly headings: Stats = {};
  private readonly work: Stats = {};
  private steps: number = 0;

  constructor(problem: Problem, tuning: Tuning) {
    const { count } = problem.scene.table;
    this.problem = problem;
    this.tuning = tuning;
    this.scorer = new Scorer(problem);
    this.random = seededRandom(tuning.seed);
    this.weights = new Int32Array(count).fill(1);
    this.carriers = Int32Array.from({ length: count }, (_: unknown, curve: number): number => curve);
  }

  get hasColours(): boolean {
    return this.problem.firstBlue >= 0;
  }

  isBlue(curve: number): boolean {
    return this.hasColours && curve >= this.problem.firstBlue;
  }

  /** Whether it is for the cells to count this pair. */
  isWanted(first: number, second: number): boolean {
    if (this.carriers[first] === this.carriers[second]) return false;
    return !this.hasColours || this.isBlue(first) !== this.isBlue(second);
  }

  /** Enters intersections whose curves are credited apart. */
  enter(heading: string, intersections: number): void {
    this.headings[heading] = (this.headings[heading] ?? 0) + intersections;
  }

  /** Adds to the count of each copy of a curve. */
  credit(curve: number, intersections: number): void {
    const { perCurve } = this.problem;
    if (perCurve) Atomics.add(perCurve, curve, intersections);
  }

  enterPair(heading: string, first: number, second: number, points: number): void {
    if (points === 0) return;
    const { weights } = this;
    this.enter(heading, points * weights[first] * weights[second]);
    this.credit(first, points * weights[second]);
    this.credit(second, points * weights[first]);
  }

  /** Adds to a figure of the stats that is no count of intersections. */
  note(name: string, amount: number = 1): void {
    this.work[name] = (this.work[name] ?? 0) + amount;
  }

  /** Adds to the steps done, and says whether it is time to yield. */
  isDueAfter(steps: number): boolean {
    this.steps += steps;
    if (this.steps < STEPS_IN_SLICE) return false;
    this.steps = 0;
    return true;
  }

  tally(): Tally {
    const { headings, work, overlaps, directPairTests } = this;
    const intersections = Object.values(headings).reduce((sum: number, count: number): number => sum + count, 0);
    const { exactFallbacks } = this.scorer.test;
    return { intersections, overlaps, stats: { ...headings, ...work, directPairTests, exactFallbacks } };
  }
}
