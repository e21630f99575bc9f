/** Plans in which one method counts the curves that it takes, and another what it leaves. */
import { firstAbove } from '../base/search.js';
import { pickRows } from '../geometry/model/curve-table-operations.js';
import { Shape } from '../geometry/model/scene.js';
import { countCells, inspect, makeCells, shareOfCells, type TreePlanner } from '../methods/chord/index.js';
import { countPairs } from '../methods/pairs/index.js';
import { countPiles, type Pile } from '../methods/piles/index.js';
import { closeBooks, countInBulk } from '../methods/shared/bulk.js';
import { type Books, openBooks } from '../methods/shared/ledger.js';
import type { Method, Plan } from '../methods/shared/method.js';
import { addTallies, type Outcome, type Problem, type Tally } from '../methods/shared/problem.js';
import { renumberTouches } from '../methods/shared/touches.js';
import { countSlab, type SlabChoice, type SlabTuning } from '../methods/slab/index.js';
import { type Runtime, type Work, within } from '../parallel/work.js';
import { PreparedDrawing } from '../prepared/drawing.js';
import { type Groups, originalOf, restrictGroups } from '../prepared/groups.js';

/** What every step of a plan works with. */
export interface Setting {
  readonly problem: Problem;
  readonly drawing: PreparedDrawing;
  readonly runtime: Runtime;
}

export function planWithSlab(setting: Setting, choice: SlabChoice, tuning?: SlabTuning): Plan {
  const { problem, drawing, runtime } = setting;
  function* run(): Work<Outcome> {
    const groups = restrictGroups(yield* drawing.groups(runtime), choice.kinds, runtime);
    const books = openBooks(problem, runtime, groups.weights);
    const rest = yield* countRest(setting, 'slab', choice.kinds, groups, books);
    return closeBooks(books, groups, [rest, yield* countSlab(problem, choice, groups, books, runtime, tuning)]);
  }
  return { run };
}

/** With `wanted`, it takes only the curves that are marked there. The budget limits its trial and its forecast, and not its count. */
export function planWithChord(setting: Setting, wanted?: Uint8Array, planner?: TreePlanner): Plan {
  const { problem, drawing, runtime } = setting;
  /** The first share also has all that lies in no cell. */
  function* runShare(index: number, count: number): Work<Outcome & { digest: string }> {
    // What is left to pairs would all fall to the first share.
    const inspection = yield* inspect(drawing, count > 1 ? undefined : wanted, runtime);
    const groups = restrictGroups(yield* drawing.groups(runtime), inspection.taken, runtime);
    const books = openBooks({ ...problem, budget: undefined }, runtime, groups.weights);
    const cells = yield* makeCells(problem, drawing, inspection, groups, index === 0 ? books : {}, runtime, planner);
    const { nodes, digest } = shareOfCells(cells.tree, index, count);
    const [forecast] = cells.tree.costs;
    if (forecast > (problem.budget ?? Infinity)) return { ...addTallies([]), stats: { overruns: 1, forecast }, digest };
    const tallies =
      index === 0 ? [cells.atVertices, yield* countRest(setting, 'chord', inspection.taken, groups, books)] : [];
    const inCells = yield* countCells(cells, count > 1 ? nodes : [0], books, runtime);
    return { ...closeBooks(books, groups, [...tallies, { ...inCells, methods: ['chord'] }]), digest };
  }
  return { run: (): Work<Outcome> => runShare(0, 1), runShare };
}

/** All pairs with a curve of a pile, and a plan of their own for the other curves. */
export function planWithPiles({ problem, drawing, runtime }: Setting, piles: Pile[], planRest: Method['plan']): Plan {
  const { scene, firstBlue } = problem;
  function* run(): Work<Outcome> {
    const groups = yield* drawing.groups(runtime);
    const isPiled = new Uint8Array(scene.table.count);
    for (const { members } of piles) for (const curve of members) isPiled[curve] = 1;
    const rows = Int32Array.from(isPiled.keys()).filter((row): boolean => !isPiled[originalOf(groups, row)]);
    const originals = rows.filter((row): boolean => groups.weights[row] > 0);
    const piled = yield* within(0.3, countPiles(problem, groups, piles, originals, runtime));
    piled.stats.piledCurves = isPiled.length - rows.length;

    const rest = new PreparedDrawing(pickRows(scene.table, rows), firstBlue < 0 ? -1 : firstAbove(rows, firstBlue - 1));
    const asked = { ...problem, scene: yield* rest.scene(runtime), firstBlue: rest.firstBlue };
    const found = yield* (yield* planRest(asked, rest, runtime)).run();
    const { perCurve } = piled;
    for (let at = 0; perCurve && found.perCurve && at < rows.length; at++) perCurve[rows[at]] += found.perCurve[at];
    renumberTouches(found.touches, (curve): number => rows[curve]);
    return { ...addTallies([piled, found]), perCurve };
  }
  return { run };
}

/** All that a method leaves: the pairs among copies, those within groups, and those with a curve that it has not taken. */
function* countRest(setting: Setting, name: string, taken: Uint8Array, groups: Groups, books: Books): Work<Tally> {
  const { problem, drawing, runtime } = setting;
  const { shapes } = problem.scene;
  let pairsCurves = 0;
  for (let curve = 0; curve < taken.length; curve++) {
    pairsCurves += Number(!taken[curve] && groups.weights[curve] > 0 && shapes[curve] !== Shape.nothing);
  }
  const stats = { [`${name}Curves`]: taken.length - pairsCurves, pairsCurves };
  const methods = pairsCurves < taken.length ? [name] : [];
  const tallies = [{ intersections: 0, overlaps: 0, stats, methods }, yield* countInBulk(problem, books, groups)];
  if (pairsCurves === 0) return addTallies(tallies);
  const left = yield* within(pairsCurves / taken.length, countPairs(problem, drawing, books, runtime, taken));
  return addTallies([...tallies, { ...left, methods: ['pairs'] }]);
}
