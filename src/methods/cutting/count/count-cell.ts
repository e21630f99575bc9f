/** Theorem 2 within one cell: a hierarchical cutting, with type 1 at every level and the other types at the last. */
import type { Work } from '../../../parallel/work.js';
import { genericCutter } from '../cells/generic-cut.js';
import { countOwners, isLong, type Piece, Place } from '../cells/piece.js';
import { PATIENCE, PROGRESS, refine } from '../cells/refine.js';
import type { Region } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import { countLongLong } from './long-long.js';
import { countLongShort } from './long-short.js';
import { headingOf, type Site, testPieces } from './site.js';

/** Counts the intersections in a cell. None of its pieces has been counted before. */
export type CellCounter = (region: Region, site: Site) => Work<void>;

export function* countCell(region: Region, site: Site): Work<void> {
  const { ledger } = site;
  if (!hasPairs(region.pieces, ledger)) return;
  const size = countOwners(region.pieces);
  if (size <= ledger.tuning.fewCurves) {
    yield* testPieces(site, region.cell, headingOf(site, 'smallCells'), region.pieces);
    return passEnds(region, site);
  }
  // Lemma 6. It takes an r of 2 to make type 2 a smaller problem.
  const r = Math.max(2, ledger.tuning.fineness * Math.cbrt(size / Math.log2(size) ** 2));
  const last = Math.ceil(Math.log(r) / Math.log(ledger.tuning.ratio));
  const cutter = genericCutter(ledger.random, true);

  function* visit(here: Region, level: number): Work<void> {
    ledger.note(site.isNested ? 'nestedCells' : `cellsAtLevel${level}`);
    if (!hasPairs(here.pieces, ledger)) return;
    yield* countLongLong(here, site);
    if (here.pieces.every(isLong)) return;
    if (level === last) {
      yield* countLongShort(here, site);
      yield* countShortShort(here, site, size);
      return passEnds(here, site);
    }
    for (const child of refine(here, size / r ** ((level + 1) / last), cutter, PATIENCE))
      yield* visit(child, level + 1);
  }
  yield* visit(region, 0);
}

/** Type 2, by the whole algorithm again. Short pieces that no cutting parts, as at a shared end, go pair by pair. */
export function* countShortShort({ cell, pieces }: Region, site: Site, rootSize: number): Work<void> {
  const short = pieces.filter((piece: Piece): boolean => !isLong(piece));
  const isSmaller = countOwners(short) <= PROGRESS * rootSize;
  yield* isSmaller
    ? countCell({ cell, pieces: short }, { ...site, isNested: true })
    : testPieces(site, cell, 'type2', short);
}

function passEnds({ pieces }: Region, { ledger, isNested, progressPerEnd }: Site): void {
  if (isNested || !progressPerEnd) return;
  for (const { startPlace, stopPlace } of pieces) {
    ledger.progress += progressPerEnd * (Number(startPlace === Place.inside) + Number(stopPlace === Place.inside));
  }
}

/** Pieces stand in the order of their curves, so red comes first. */
export function hasPairs(pieces: readonly Piece[], ledger: Ledger): boolean {
  if (pieces.length < 2) return false;
  return !ledger.hasColours || ledger.isBlue(pieces[0].owner) !== ledger.isBlue(pieces[pieces.length - 1].owner);
}
