import type { Problem, Tally } from '../../geometry/model/problem.js';
import { Shape } from '../../geometry/model/scene.js';
import type { Work } from '../../parallel/work.js';
import type { Method } from '../shared/method.js';
import { countCellAdaptively } from './count/adaptive.js';
import { commonRadius } from './count/admit.js';
import { type Cluster, clustersOf } from './count/clusters.js';
import { type CellCounter, countCell } from './count/count-cell.js';
import { countDisks } from './count/disks.js';
import { Frame } from './count/frame.js';
import { countArcs } from './count/grid.js';
import { countSegments } from './count/segments.js';
import { countSharedCarriers } from './count/shared-carriers.js';
import { Ledger } from './ledger.js';
import { DEFAULT_TUNING, type Tuning } from './tuning.js';

/** The paper's algorithm, for arcs of one radius or for segments. Its time hardly depends on the count. */
export const cutting: Method = tunedMethod('cutting', DEFAULT_TUNING);

/** The paper's algorithm in the form that is faster when the intersections are few. */
export const cuttingAdaptive: Method = tunedMethod('cutting-adaptive', DEFAULT_TUNING);

/** @internal */
export function tunedMethod(name: 'cutting' | 'cutting-adaptive', tuning: Tuning): Method {
  const counter = name === 'cutting' ? countCell : countCellAdaptively;
  return {
    name,
    tasks: [],
    solve: (problem: Problem): Work<Tally> => solve(new Ledger(problem, tuning), name, counter),
  };
}

function* solve(ledger: Ledger, name: string, counter: CellCounter): Work<Tally> {
  const { scene, distance, perCurve } = ledger.problem;
  const unit = distance ?? commonRadius(scene, name);
  if (distance === undefined) for (const type of typesOf(ledger, unit === undefined)) ledger.enter(`type${type}`, 0);
  const curves = Array.from(scene.shapes.keys()).filter(
    (curve: number): boolean => scene.shapes[curve] !== Shape.nothing,
  );
  const copies = countSharedCarriers(curves, ledger);
  yield 0;
  const originals = curves.filter((curve: number): boolean => ledger.weights[curve] > 0);
  for (const cluster of clustersOf(scene, originals)) {
    const before = ledger.progress;
    const share = cluster.curves.length / originals.length;
    yield* countCluster(cluster, unit, ledger, counter, share);
    ledger.progress = before + share;
  }
  if (perCurve) for (const [copy, original] of copies) perCurve[copy] = perCurve[original];
  return ledger.tally();
}

/** The paper's types that can occur, so that the stats show each of them, and in order. */
function typesOf({ hasColours }: Ledger, isStraight: boolean): string[] {
  const long = hasColours ? ['1.1', '1.2', '1.3'] : ['1.1', '1.3'];
  const mixed = hasColours ? ['3', '4'] : ['3'];
  const combine = (heads: string[], tails: string[]): string[] =>
    heads.flatMap((head: string): string[] => tails.map((tail: string): string => `${head}.${tail}`));
  return isStraight
    ? [...combine(long, ['1']), '2', ...combine(mixed, ['1.1'])]
    : [...combine(long, ['1', '2']), '2', ...combine(mixed, ['1.1', '1.2.1', '1.2.2', '2'])];
}

/** `unit` is the radius or the distance; segments have none. */
function* countCluster(
  { curves, bounds }: Cluster,
  unit: number | undefined,
  ledger: Ledger,
  counter: CellCounter,
  share: number,
): Work<void> {
  if (curves.length <= ledger.tuning.fewCurves) return yield* testCurves(curves, 'smallCells', ledger);
  const { scene, distance } = ledger.problem;
  const diagonal = Math.hypot(bounds.right - bounds.left, bounds.high - bounds.low);
  const frame = new Frame(scene, curves, bounds, unit ?? diagonal, ledger.random);
  if (!frame.isPrecise) yield* testCurves(curves, 'degenerate', ledger);
  else if (distance !== undefined) yield* countDisks(curves, frame, ledger, share);
  else if (unit !== undefined) yield* countArcs(curves, frame, ledger, counter, share);
  else yield* countSegments(curves, frame, ledger, counter, share);
}

/** All pairs by the exact pair test: for a few curves, or for curves so small that doubles can hardly place them. */
function* testCurves(curves: readonly number[], heading: string, ledger: Ledger): Work<void> {
  for (let index = 0; index < curves.length; index++) {
    const curve = curves[index];
    let tests = 0;
    for (let earlier = 0; earlier < index; earlier++) {
      const other = curves[earlier];
      if (!ledger.isWanted(curve, other)) continue;
      ledger.enterPair(heading, curve, other, ledger.scorer.score(curve, other));
      tests++;
    }
    ledger.directPairTests += tests;
    ledger.note('exactPairTests', tests);
    if (ledger.isDueAfter(32 * tests)) yield ledger.progress;
  }
}
