/**
 * A task counts in the cells of one subtree. A pair that is in doubt somewhere gets its exact count, less all that the
 * cells and the vertices have for it. To learn that, its two curves go down the whole tree alone; and so that it is
 * settled once, only the first of its doubts does so.
 */

import type { Task } from '../../parallel/work.js';
import { type Books, Ledger } from '../shared/ledger.js';
import type { Tally } from '../shared/problem.js';
import { type DoubtHandler, type Kernel, kernelOfThread, type List, type Loaded } from './kernel.js';
import { Result } from './layout.js';
import { curvesNear, isNear, type Roster } from './roster.js';
import { type Box, descend, type Tree, unboxed, type Zoom } from './tree.js';
import { countAtVertices } from './vertices.js';
import { clipTo, followSteps, walk } from './walk.js';

interface Subtrees {
  readonly roster: Roster;
  readonly tree: Tree;
  readonly tops: readonly number[];
  readonly books: Books;
}

const MOST_REMEMBERED = 1 << 16;

type Doubt = Parameters<DoubtHandler>;

export const subtreeTask: Task<Subtrees, Tally> = {
  name: 'chord.subtree',
  run({ roster, tree, tops, books }: Subtrees, index: number): Tally {
    const { problem } = roster;
    const top = tops[index];
    const kernel = kernelOfThread();
    const ledger = new Ledger(problem, books);
    const { zoom, steps, box: topBox } = descend(tree, top);
    const parts = kernel.load(
      roster,
      curvesNear(roster, topBox, zoom),
      zoom,
      (all: List): List => followSteps(kernel, zoom ? clipTo(kernel, all, zoom.box) : all, steps),
    );
    /** By pair: the cell of its first doubt. Two curves that run together are in doubt all the way. */
    const firstCells = new Map<number, number>();
    const visit = (cell: number, box: Box, list: List): boolean => {
      const onDoubt = (...doubt: Doubt): void => {
        const pair = doubt[0] * roster.spanCounts.length + doubt[1];
        if ((firstCells.get(pair) ?? cell) !== cell) return;
        if (firstCells.size === MOST_REMEMBERED) firstCells.clear();
        firstCells.set(pair, settleIfFirst(kernel, roster, tree, ledger, cell, doubt));
      };
      const sure = kernel.count(list, box, problem.firstBlue >= 0, books.credits !== undefined, onDoubt);
      ledger.intersections += sure;
      ledger.note('cells');
      for (let at = Result.longChords; at < Result.count; at++) ledger.note(Result[at], kernel.result(at));
      return true;
    };
    const pay = (loaded: Loaded): void => {
      if (books.credits) kernel.forEachCredit(loaded, (curve, credit): void => ledger.credit(curve, credit));
    };
    walk({ kernel, roster, tree, visit, pay }, top, topBox, parts.list, zoom);
    pay(parts);
    return ledger.close();
  },
};

/** Returns the cell of the pair's first doubt, or -1 if all are void. */
function settleIfFirst(
  kernel: Kernel,
  roster: Roster,
  tree: Tree,
  ledger: Ledger,
  cellOfDoubt: number,
  doubt: Doubt,
): number {
  const [first, second] = doubt;
  let counted = countAtVertices(roster, first, second);
  let [isFirst, firstCell] = [false, -1];
  const visit = (cell: number, box: Box, list: List, zoom: Zoom | undefined): boolean => {
    let least: Doubt | undefined;
    counted += kernel.count(list, box, roster.problem.firstBlue >= 0, false, (...found: Doubt): void => {
      if (!least || compareDoubts(found, least) < 0) least = found;
    });
    if (isFirst || !least) return true;
    // A straddling part may stand in a cell that its curve misses. Not every task would load it, so its doubts are void.
    if (![first, second].every((curve): boolean => isNear(roster, curve, box, zoom))) return true;
    firstCell = cell;
    isFirst = cell === cellOfDoubt && compareDoubts(least, doubt) === 0;
    return isFirst;
  };
  kernel.lend(roster, Int32Array.of(first, second), false, undefined, ({ list }: Loaded): boolean =>
    walk({ kernel, roster, tree, visit }, 0, unboxed(tree.root), list),
  );
  if (isFirst) {
    ledger.settlePair(first, second, counted);
    ledger.note('exactPairs');
  }
  return firstCell;
}

function compareDoubts(a: Doubt, b: Doubt): number {
  return a[2] - b[2] || a[3] - b[3] || a[4] - b[4];
}
