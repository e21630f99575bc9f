import { compareEitherWay, compareRows } from '../../geometry/model/curve-table-operations.js';
import type { Problem } from '../../geometry/model/problem.js';
import type { Scene } from '../../geometry/model/scene.js';
import { OVERLAP } from '../../geometry/pair-test.js';
import type { Ledger } from './ledger.js';

/**
 * Lets one curve of each set of copies stand for the rest: it gets their number as its weight, and they get 0, and it as
 * their leader. Counts the pairs among copies, and returns the originals.
 */
export function mergeCopies(ledger: Ledger, curves: number[], weights: Int32Array, leaders: Int32Array): number[] {
  return groupCopies(ledger.problem, curves).map((group: number[]): number => {
    const original = group[0];
    const copies = group.slice(1);
    weights[original] = 1 + copies.length;
    for (const copy of copies) {
      weights[copy] = 0;
      leaders[copy] = original;
    }
    if (copies.length === 0 || ledger.problem.firstBlue >= 0) return original;
    const score = ledger.scorer.score(original, copies[0]);
    if (score === OVERLAP) ledger.overlaps += (weights[original] * copies.length) / 2;
    else ledger.addShare(original, score * copies.length);
    return original;
  });
}

/** Sorts the curves, and parts them into *copies*: curves with equal rows and trims, and one colour. */
function groupCopies({ scene, firstBlue, touches }: Problem, curves: number[]): number[][] {
  // A count by path tells a curve's ends apart. Otherwise a Bézier in reverse is a copy too.
  const compareCurves = touches || scene.trim > 0 ? compareRows : compareEitherWay;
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
