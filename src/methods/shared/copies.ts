import { compareEitherWay, compareRows } from '../../geometry/model/curve-table-operations.js';
import type { Problem, Tally } from '../../geometry/model/problem.js';
import type { Scene } from '../../geometry/model/scene.js';
import { OVERLAP } from '../../geometry/pair-test.js';
import type { Scorer } from './score.js';

/**
 * Lets one curve of each set of copies stand for the rest: it gets their number as its weight, and they get 0. Adds the
 * pairs among copies to the tally, and to the original's per-curve count. Returns the originals.
 */
export function mergeCopies(
  problem: Problem,
  scorer: Scorer,
  curves: number[],
  weights: Int32Array,
  tally: Pick<Tally, 'intersections' | 'overlaps'>,
  onCopy: (copy: number, original: number) => void,
): number[] {
  const { firstBlue, perCurve } = problem;
  const originals: number[] = [];
  for (const same of groupCopies(problem, curves)) {
    const [original] = same;
    const copies = same.length;
    originals.push(original);
    weights[original] = copies;
    for (let at = 1; at < copies; at++) {
      weights[same[at]] = 0;
      onCopy(same[at], original);
    }
    if (copies === 1 || firstBlue >= 0) continue;
    const score = scorer.score(original, same[1]);
    if (score === OVERLAP) tally.overlaps += (copies * (copies - 1)) / 2;
    else {
      tally.intersections += (score * copies * (copies - 1)) / 2;
      if (perCurve) Atomics.add(perCurve, original, score * (copies - 1));
    }
  }
  return originals;
}

/** Sorts the curves, and parts them into *copies*: curves with equal rows and trims, and one colour. */
function groupCopies({ scene, firstBlue, touches }: Problem, curves: number[]): number[][] {
  // A count by path tells a curve's ends apart. Otherwise a Bézier in reverse is a copy too.
  const compareCurves = touches || scene.trims ? compareRows : compareEitherWay;
  const compare = (a: number, b: number): number =>
    compareCurves(scene.table, a, b) || compareTrims(scene, a, b) || Number(a < firstBlue) - Number(b < firstBlue);
  const groups: number[][] = [];
  curves.sort(compare).forEach((curve: number, at: number): void => {
    if (at > 0 && compare(curves[at - 1], curve) === 0) groups[groups.length - 1].push(curve);
    else groups.push([curve]);
  });
  return groups;
}

/** Two infinite trims differ by NaN, which passes for equal. */
function compareTrims({ trims }: Scene, a: number, b: number): number {
  return (trims && (trims[2 * a] - trims[2 * b] || trims[2 * a + 1] - trims[2 * b + 1])) || 0;
}
