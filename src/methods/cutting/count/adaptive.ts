/** Theorem 3: a cutting with r = n^2 / (n + K), and Theorem 2 in each of its cells. K is guessed by doubling. */
import type { Work } from '../../../parallel/work.js';
import { genericCutter } from '../cells/generic-cut.js';
import { countOwners } from '../cells/piece.js';
import { PATIENCE, type Parts, refine } from '../cells/refine.js';
import type { Region } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import { countCell, hasPairs } from './count-cell.js';
import type { Site } from './site.js';

export function* countCellAdaptively(region: Region, site: Site): Work<void> {
  const { ledger } = site;
  if (!hasPairs(region.pieces, ledger)) return;
  const size = countOwners(region.pieces);
  if (size <= ledger.tuning.fewCurves) return yield* countCell(region, site);
  // Smaller guesses would ask for cells below the cut-off.
  for (let guess = size * ledger.tuning.fewCurves; ; guess *= 2) {
    ledger.note('guesses');
    const cells = yield* cutWithinBudget(region, size, size ** 2 / (size + guess), ledger);
    if (!cells) continue;
    ledger.note('adaptiveCells', cells.length);
    for (let cell = cells.pop(); cell; cell = cells.pop()) yield* countCell(cell, site);
    return;
  }
}

/**
 * The pieces that the cuts for a (1/r)-cutting may pass. They are expected to pass O(n log^2 r + K r / n), and with a
 * guess of at least K the second term is at most n. Counting work, and not time, makes runs repeat.
 */
function budgetFor(size: number, r: number): number {
  return size * (2 * Math.log2(2 * r) ** 2 + 4);
}

/** Goes level by level, each within its own budget, so that a guess far too low fails early. */
function* cutWithinBudget(region: Region, size: number, r: number, ledger: Ledger): Work<Region[] | undefined> {
  const cut = genericCutter(ledger.random, false);
  let spent = 0;
  let reported = 0;
  const cutter = (here: Region): Parts<Region> | undefined => {
    spent += here.pieces.length;
    return cut(here);
  };
  let cells = [region];
  for (let reached = 1; reached < r; ) {
    reached = Math.min(r, 2 * reached);
    const children: Region[] = [];
    for (let cell = cells.pop(); cell; cell = cells.pop()) {
      for (const child of refine(cell, size / reached, cutter, PATIENCE)) {
        if (spent > budgetFor(size, reached)) return undefined;
        children.push(child);
        if (ledger.isDueAfter(16 * (spent - reported))) yield ledger.progress;
        reported = spent;
      }
    }
    cells = children;
  }
  return cells;
}
