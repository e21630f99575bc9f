/** Jobs that count. The worker keeps its last count, so that a moved curve costs one pass over the others. */
import { OVERLAP, PairTest } from '../../src/geometry/pair-test.js';
import { type Findings, find, MOST_MARKS, withMarks } from '../../src/plot/findings.js';
import { type Colouring, colourCurves } from '../../src/plot/legend.js';
import { applyMove, type Curves, hasNodes, inputsOf, type Move } from '../model.js';
import type { Progress } from './index.js';

export interface Rules {
  readonly open: boolean;
  readonly joints: boolean;
}

export interface Answer extends Colouring {
  readonly findings: Findings;
}

interface Sums {
  intersections: number;
  overlaps: number;
  perCurve: Int32Array;
}

let last: { curves: Curves; rules: Rules; findings: Findings };

export async function count(
  { curves, rules }: { curves: Curves; rules: Rules },
  onProgress: Progress,
): Promise<Answer> {
  const [red, against] = inputsOf(curves);
  last = { curves, rules, findings: await find(red, { ...rules, against, onProgress }, MOST_MARKS) };
  return lastAnswer();
}

/** Follows a finished `count`. */
export async function recountAfter(move: Move, report: Progress): Promise<Answer> {
  const { curves, rules, findings } = last;
  if (hasNodes(curves.scene.table, move.curve)) {
    // The pair test knows nothing of joints. The curve has none once it has moved.
    applyMove(curves.scene, move);
    return count(last, report);
  }
  const sums = { ...findings, perCurve: Int32Array.from(findings.perCurve) };
  addMeetings(sums, move.curve, -1);
  applyMove(curves.scene, move);
  addMeetings(sums, move.curve, 1);
  const [red, against] = inputsOf(curves);
  last.findings = withMarks(sums, red, { ...rules, against }, MOST_MARKS);
  return lastAnswer();
}

function addMeetings(sums: Sums, curve: number, sign: number): void {
  const { scene, firstBlue } = last.curves;
  const test = new PairTest(scene);
  const from = curve < firstBlue ? firstBlue : 0;
  const to = firstBlue >= 0 && curve >= firstBlue ? firstBlue : scene.table.count;
  for (let other = from; other < to; other++) {
    const found = other === curve ? 0 : test.count(curve, other, last.rules.open);
    if (found === OVERLAP) sums.overlaps += sign;
    else {
      sums.intersections += sign * found;
      sums.perCurve[curve] += sign * found;
      sums.perCurve[other] += sign * found;
    }
  }
}

function lastAnswer(): Answer {
  const { curves, findings } = last;
  return { findings, ...colourCurves(curves.scene.table.count, curves.firstBlue, findings) };
}
