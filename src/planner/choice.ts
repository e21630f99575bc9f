/** `auto`: the method with the least estimated cost. It depends on the input alone, so that all shards choose alike. */
import { familyOf } from '../geometry/families.js';
import { isGivenByEnds } from '../geometry/model/curve-table.js';
import { Estimate, type Scene, Shape } from '../geometry/model/scene.js';
import type { Problem } from '../methods/shared/problem.js';
import { isLineOrArc, SAME_RADIUS, sampleRadii } from '../methods/slab/sample.js';
import type { Runtime } from '../parallel/work.js';
import { type Census, type Sampled, takeCensus } from './crowding.js';

/** Nanoseconds on one core, roughly. */
enum Cost {
  /** What the pairs method pays for each pair that shares an end, besides the cost that its family gives. */
  sharedEnd = 150,
  /** For each curve. The slab method pays it for each kind of curve, and both pay it for each cube root of neighbours. */
  slabCurve = 1500,
  slabRoot = 70,
  chordCurve = 3000,
  chordRoot = 1200,
  /** For each curve, of using two methods. */
  sharing = 1000,
  /** Of planning and of starting a kernel. */
  slabStart = 5e7,
  chordStart = 2e8,
}

const FEWEST_CURVES = 256;
const SHARES_BY_CHANCE = 4;

type CurveTest = (curve: number) => boolean;

export interface Choice {
  readonly name: 'pairs' | 'slab' | 'chord';
  readonly cost: number;
  /** What the pairs method would cost for all curves. */
  readonly pairsCost: number;
  /** What the chord method would cost for all curves, if nothing were in doubt. Absent for a few curves. */
  readonly chordCost?: number;
  /** Whether some curves of the sample share an end. */
  readonly sharesEnds?: boolean;
  /** If set, the method takes only the curves with more neighbours than `least`, and leaves the rest to pairs. */
  readonly crowd?: { readonly census: Census; readonly least: number };
  /** For slab: how many curves make a radius worth its pass over the others. */
  readonly leastOfRadius?: number;
}

export function choose(problem: Problem, runtime: Runtime): Choice {
  const { scene, firstBlue } = problem;
  const { count } = scene.table;
  if (count < FEWEST_CURVES || firstBlue === 0 || firstBlue === count) return { name: 'pairs', cost: 0, pairsCost: 0 };
  const { census, sample } = takeCensus(problem, runtime);
  const sum = (costOf: (sampled: Sampled) => number): number =>
    sample.reduce((total: number, sampled: Sampled): number => total + sampled.share * costOf(sampled), 0);
  const neighbours = sum((sampled): number => sampled.neighbours);
  const costOfPair = ({ curve }: Sampled): number => familyOf(scene.table, curve).pairCost;
  const cheapest = sample.reduce((least, sampled): number => Math.min(least, costOfPair(sampled)), Infinity);
  const dearest = sample.reduce((most, sampled): number => Math.max(most, costOfPair(sampled)), 0);
  // A pair is cheap only if both of its curves are.
  const cheap =
    sum((sampled): number => (costOfPair(sampled) === cheapest ? sampled.neighbours : 0)) / (neighbours || 1);
  const atEnds = (Cost.sharedEnd * estimateSharedEnds(problem, sample)) / (neighbours || 1);
  const perNeighbour = dearest - (dearest - cheapest) * cheap * cheap + atEnds;
  const chordCost = Cost.chordStart + sum(({ neighbours }) => Cost.chordCurve + Cost.chordRoot * cubeRoot(neighbours));
  const pairsCost = perNeighbour * neighbours;
  let best: Choice = { name: 'pairs', cost: pairsCost, pairsCost, chordCost };
  if (best.cost < Cost.slabStart + Cost.sharing * count) return best;

  // Neighbours are seen in whole shares, so this many may be an accident of the sample.
  const chance = SHARES_BY_CHANCE * Math.max(sample[0].share, sample[sample.length - 1].share);
  const consider = (
    choice: Pick<Choice, 'name' | 'leastOfRadius'>,
    takes: CurveTest,
    fixed: number,
    perRoot: number,
  ): void => {
    const costOf = (around: number): number => fixed + perRoot * cubeRoot(Math.max(around, chance));
    const least = Math.max(chance, costOf(costOf(costOf(0) / perNeighbour) / perNeighbour) / perNeighbour);
    for (const crowd of [undefined, { census, least }]) {
      // A pair is paid half by each curve; but a curve that is left to the pairs method may pay for both.
      const curves = sum(({ curve, neighbours: around }): number =>
        takes(curve) && (!crowd || around > least) ? costOf(around) : 2 * perNeighbour * around,
      );
      const cost =
        (choice.name === 'slab' ? Cost.slabStart : Cost.chordStart) + curves + (crowd ? Cost.sharing * count : 0);
      if (cost < best.cost) best = { ...choice, cost, crowd, pairsCost, chordCost };
    }
  };
  const leastOfRadius = Math.min(count / 16, (Cost.slabCurve * count * count) / best.cost);
  const { kinds, takes } = findSlabCurves(scene, sample, leastOfRadius);
  const passes = Math.max(1, (kinds + 0.5) / 1.5);
  consider({ name: 'slab', leastOfRadius }, takes, passes * Cost.slabCurve, passes * Cost.slabRoot);
  consider({ name: 'chord' }, (): boolean => true, Cost.chordCurve, Cost.chordRoot);
  return { ...best, sharesEnds: atEnds > 0 };
}

/** The pairs that have an end in common. */
function estimateSharedEnds({ scene: { table, estimates } }: Problem, sample: Sampled[]): number {
  const seen = new Map<number, number>();
  let pairs = 0;
  for (const { curve, share } of sample) {
    if (!isGivenByEnds(table.forms[curve])) continue;
    for (let at = curve * Estimate.stride + Estimate.x1, end = 0; end < 2; end++, at += 2) {
      const key = estimates[at] + Math.SQRT2 * estimates[at + 1];
      pairs += share * (seen.get(key) ?? 0);
      seen.set(key, (seen.get(key) ?? 0) + share);
    }
  }
  return pairs;
}

/** Near enough, and unlike Math.cbrt the same on every machine. */
function cubeRoot(value: number): number {
  const fourth = Math.sqrt(Math.sqrt(value));
  const sixteenth = Math.sqrt(Math.sqrt(fourth));
  return fourth * sixteenth * Math.sqrt(Math.sqrt(sixteenth));
}

/** Whether the slab method would take every curve, in one or two kinds. */
export function suitsSlab(scene: Scene): boolean {
  const { kinds, takes } = findSlabCurves(scene, [], scene.table.count / 16);
  return kinds <= 2 && scene.shapes.every((_, curve: number): boolean => takes(curve));
}

/** Roughly which curves the slab method would take, and in how many kinds: one for each common radius, one for segments. */
function findSlabCurves(scene: Scene, sample: Sampled[], leastOfRadius: number): { kinds: number; takes: CurveTest } {
  const { shapes, estimates } = scene;
  const radii = sampleRadii(scene, undefined, leastOfRadius);
  const takes = (curve: number): boolean => {
    const own = estimates[curve * Estimate.stride + Estimate.r];
    const isCommon = (radius: number): boolean => Math.abs(own - radius) <= SAME_RADIUS * radius;
    return shapes[curve] === Shape.segment || (isLineOrArc(shapes[curve]) && radii.some(isCommon));
  };
  return { kinds: radii.length + Number(sample.some(({ curve }): boolean => shapes[curve] === Shape.segment)), takes };
}
