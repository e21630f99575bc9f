/** Points in unit disks, counted in batch, as by Katz and Sharir: one condition, for each two nearby squares. */
import { Outline } from '../../../geometry/model/scene.js';
import type { Work } from '../../../parallel/work.js';
import { FEATURE_STRIDE, within } from '../batch/conditions.js';
import { countBatch } from '../batch/count-batch.js';
import { enterAll, type Query } from '../batch/query.js';
import type { Ledger } from '../ledger.js';
import type { Frame } from './frame.js';
import { Squares } from './squares.js';

/** What a pair within the distance adds to the count. */
const SCORE = 2;

/** Counts the centres that are within 1 of each other in the frame. */
export function* countDisks(curves: readonly number[], frame: Frame, ledger: Ledger, share: number): Work<void> {
  const { side } = ledger.tuning;
  const { outlines } = ledger.problem.scene;
  const features = new Float64Array(curves.length * FEATURE_STRIDE);
  const reds = new Squares();
  const blues = ledger.hasColours ? new Squares() : reds;
  curves.forEach((curve: number, item: number): void => {
    const at = curve * Outline.stride;
    const { x, y, slack } = frame.place(outlines[at + Outline.cx], outlines[at + Outline.cy], 0, 0);
    features.set([x, y, 1, slack], item * FEATURE_STRIDE);
    (ledger.isBlue(curve) ? blues : reds).add(Math.floor(x / side), Math.floor(y / side), item);
  });
  const owners = Int32Array.from(curves);
  const query: Query = {
    roster: { owners, features, stride: FEATURE_STRIDE, margin: frame.margin, isHalfPlane: (): boolean => false },
    conditions: [within(0, 0, 1)],
    points: SCORE,
    heading: 'nearbySquares',
    onDoubt(first: number, second: number): void {
      ledger.note('exactPairTests');
      ledger.enterPair('degenerate', curves[first], curves[second], ledger.scorer.score(curves[first], curves[second]));
    },
  };
  const inOneSquare: Query = { ...query, heading: 'sameSquare' };
  const reach = Math.ceil((1 + frame.margin) / side);
  for (const { column, row, members } of reds) {
    // A square's diagonal is shorter than 1.
    if (blues === reds) enterAmong(inOneSquare, members, ledger);
    else enterAll(inOneSquare, { firsts: members, seconds: blues.membersAt(column, row), open: 0 }, ledger);
    for (let right = -reach; right <= reach; right++) {
      for (let up = -reach; up <= reach; up++) {
        const order = right || up;
        const others = blues.membersAt(column + right, row + up);
        if (order === 0 || (order < 0 && blues === reds) || others.length === 0) continue;
        yield* countBatch(query, members, others, ledger);
      }
    }
    ledger.progress += (share * members.length) / reds.entries;
    if (ledger.isDueAfter(256)) yield ledger.progress;
  }
}

/** Enters every pair among some items, but for those among the copies of one. */
function enterAmong({ roster, heading }: Query, items: readonly number[], ledger: Ledger): void {
  const curves = items.map((item: number): number => roster.owners[item]);
  const total = curves.reduce((sum: number, curve: number): number => sum + ledger.weights[curve], 0);
  for (const curve of curves) {
    const weight = ledger.weights[curve];
    ledger.enter(heading, (SCORE / 2) * weight * (total - weight));
    ledger.credit(curve, SCORE * (total - weight));
  }
}
