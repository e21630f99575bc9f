/**
 * Long curves can lie in each other's boxes by the billion and yet never meet, as hatching and contours do. Counts then
 * sieve out the curves that meet nothing, or only a few busy ones, before the listing tests any pair.
 */
import { allocate } from '../../base/memory.js';
import { seededRandom } from '../../base/random.js';
import { pickRows } from '../../geometry/model/curve-table-operations.js';
import { PairTest } from '../../geometry/pair-test.js';
import { Touch } from '../../methods/shared/touches.js';
import type { Runtime, Work } from '../../parallel/work.js';
import { choose } from '../../planner/choice.js';
import { METHODS } from '../../planner/methods.js';
import { PreparedDrawing } from '../../prepared/drawing.js';
import { BOX_STRIDE, boxesMeet } from '../../prepared/tiles/boxes.js';
import { type Selection, writeBox } from '../../prepared/tiles/classes.js';
import { checkTouches } from '../paths/contacts.js';

/** A round pays if testing the nearby pairs would cost this many times as much as counting. */
const LEAST_GAIN = 3;
/** If more of so many nearby pairs meet than `MOST_HITS`, the rows cost as much as the tests, and no sieve can help. */
const TRIED_PAIRS = 512;
const MOST_HITS = 2;
/** A curve is busy if it meets at least this share of the others, so that its rows repay testing it against all. */
const BUSY = 1 / 32;
const MOST_ROUNDS = 8;

const selections = new WeakMap<PreparedDrawing, Selection | undefined>();

/**
 * Curves of weight 0 meet nothing, and those that are `taken` meet no other such. Undefined if no sieve would pay.
 * A drawing is sieved once, so a listing on one thread may have that done on many beforehand.
 */
export function* sieve(drawing: PreparedDrawing, runtime: Runtime): Work<Selection | undefined> {
  if (!selections.has(drawing)) selections.set(drawing, yield* select(drawing, drawing.forLater(runtime)));
  return selections.get(drawing);
}

function* select(whole: PreparedDrawing, runtime: Runtime): Work<Selection | undefined> {
  const { table, trim } = whole;
  // Path by path, a trim depends on the other pieces, which a later round would lack.
  const rounds = (yield* whole.scene(runtime)).trims ? 1 : MOST_ROUNDS;
  let selection: Required<Selection> | undefined;
  let rows: Int32Array = new Int32Array(0);
  for (let round = 0, drawing = whole; round < rounds && (yield* isWorthCounting(drawing, runtime)); round++) {
    if (!selection) {
      const weights = allocate(Int32Array, table.count, runtime.shared).fill(1);
      selection = { taken: allocate(Uint8Array, table.count, runtime.shared), weights };
      rows = weights.map((_, row): number => row);
    }
    const meetings = yield* countMeetings(drawing, runtime);
    const left = rows.filter((_, at): boolean => meetings[at] > 0 && meetings[at] < BUSY * rows.length);
    for (let at = 0; at < rows.length; at++) {
      if (meetings[at] > 0) continue;
      if (round === 0) selection.weights[rows[at]] = 0;
      else selection.taken[rows[at]] = 1;
    }
    if (left.length === rows.length) break;
    rows = left;
    const firstBlue = whole.firstBlue < 0 ? -1 : rows.filter((row): boolean => row < whole.firstBlue).length;
    drawing = new PreparedDrawing(pickRows(table, rows), firstBlue, trim);
  }
  return selection;
}

function* isWorthCounting(drawing: PreparedDrawing, runtime: Runtime): Work<boolean> {
  const { table, firstBlue } = drawing;
  const search = { scene: yield* drawing.scene(runtime), firstBlue, open: false, margin: 0 };
  const { cost, pairsCost } = choose(search, runtime);
  if (!(pairsCost > LEAST_GAIN * cost)) return false;
  const test = new PairTest(search.scene);
  const draw = seededRandom(1);
  const boxes = new Float64Array(2 * BOX_STRIDE);
  const [reds, blueFrom] = firstBlue < 0 ? [table.count, 0] : [firstBlue, firstBlue];
  let hits = 0;
  for (let tried = 0, draws = 0; tried < TRIED_PAIRS && draws < table.count && hits <= MOST_HITS; draws++) {
    const [first, second] = [Math.floor(draw() * reds), blueFrom + Math.floor(draw() * (table.count - blueFrom))];
    writeBox(search, first, boxes, 0);
    writeBox(search, second, boxes, 1);
    if (first === second || !boxesMeet(boxes, 0, boxes, 1)) continue;
    tried++;
    hits += Number(test.count(first, second, false) !== 0);
  }
  return hits <= MOST_HITS;
}

/** By curve: its intersections, or 1 if it has none but may overlap another. */
function* countMeetings(drawing: PreparedDrawing, runtime: Runtime): Work<Int32Array> {
  const scene = yield* drawing.scene(runtime);
  const problem = { scene, firstBlue: drawing.firstBlue, open: false, wantsPerCurve: true, wantsTouches: true };
  const { perCurve, overlaps, touches } = yield* (yield* METHODS.auto.plan(problem, drawing, runtime)).run();
  const meetings = perCurve as Int32Array;
  if (overlaps === 0) return meetings;
  checkTouches(touches ?? []);
  const { weights, leaders } = yield* drawing.groups(runtime);
  for (let curve = 0; curve < meetings.length; curve++)
    meetings[curve] ||= Number(weights[curve] !== 1 || leaders[curve] >= 0);
  for (const entries of touches ?? []) {
    for (let at = 0; at < entries.length; at += Touch.stride)
      for (const curve of entries.subarray(at, at + 2)) meetings[curve] ||= 1;
  }
  return meetings;
}
