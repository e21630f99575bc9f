/** Theorem 3: a cutting with r = n^2 / (n + K), and Theorem 2 in each of its cells. K is guessed by doubling. */
import type { Work } from '../../parallel/work.js';
import { genericCutter } from '../cells/generic-cut.js';
import { countOwners } from '../cells/piece.js';
import { PATIENCE, type Parts, refine } from '../cells/refine.js';
import type { Region } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import { countCell, hasPairs } from './count-cell.js';
import type { Site } from './site.js';

/** With a guess of at least K, the cuts are expected to pass O(n log n) pieces. This is the constant. */
const BUDGET = 4;

export function* countCellAdaptively(region: Region, site: Site): Work<void> {
  const { ledger } = site;
  if (!hasPairs(region.pieces, ledger)) return;
  const size = countOwners(region.pieces);
  // Smaller guesses would ask for cells below the cut-off.
  for (let guess = size * ledger.tuning.fewCurves; ; guess *= 2) {
    ledger.note('guesses');
    const cells = yield* cutWithinBudget(region, (size + guess) / size, BUDGET * size * Math.log2(size), ledger);
    if (!cells) continue;
    ledger.note('adaptiveCells', cells.length);
    for (let cell = cells.pop(); cell; cell = cells.pop()) yield* countCell(cell, site);
    return;
  }
}

/** The budget is counted in pieces, not in time, so that runs repeat. */
function* cutWithinBudget(region: Region, limit: number, budget: number, ledger: Ledger): Work<Region[] | undefined> {
  const cut = genericCutter(ledger.random, false);
  const cells: Region[] = [];
  let spent = 0;
  let reported = 0;
  const cutter = (here: Region): Parts<Region> | undefined => {
    spent += here.pieces.length;
    return cut(here);
  };
  for (const cell of refine(region, limit, cutter, PATIENCE)) {
    if (spent > budget) return undefined;
    cells.push(cell);
    if (ledger.isDueAfter(16 * (spent - reported))) yield ledger.progress;
    reported = spent;
  }
  return cells;
}
