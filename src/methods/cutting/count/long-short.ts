/** Types 3 and 4: long pieces against short ones, in a cell of the last level. */
import type { Work } from '../../../parallel/work.js';
import { type Roster, verdict } from '../batch/conditions.js';
import { countBatch } from '../batch/count-batch.js';
import { isLong, type Piece } from '../cells/piece.js';
import type { Region } from '../cells/trapezoid.js';
import { type Case, FULL_CASES, PARTIAL_CASES, rosterOf, SEGMENT_CASES, setOwnSide } from './observations.js';
import { classifyLong } from './partial.js';
import { enterExactly, headingOf, type Site, testPieces } from './site.js';

export function* countLongShort(region: Region, site: Site): Work<void> {
  const { cell, pieces } = region;
  const { ledger } = site;
  if (pieces.every(isLong) || !pieces.some(isLong)) return;
  const roster = rosterOf(pieces, site.frame.margin);
  // With one input every pair is of type 3.
  for (const longIsBlue of ledger.hasColours ? [false, true] : [false]) {
    const type = longIsBlue ? 'type4' : 'type3';
    const short: number[] = [];
    const long: number[] = [];
    pieces.forEach((piece: Piece, item: number): void => {
      const hasLongColour = ledger.isBlue(piece.owner) === longIsBlue;
      if (isLong(piece) ? hasLongColour : !(ledger.hasColours && hasLongColour))
        (isLong(piece) ? long : short).push(item);
    });
    if (short.length === 0) continue;
    if (site.isStraight) {
      yield* countCases(region, site, roster, type, SEGMENT_CASES, long, short);
      continue;
    }
    const full: number[] = [];
    const partial: number[] = [];
    const irregular: Piece[] = [];
    for (const item of long) {
      const kind = classifyLong(pieces[item], cell);
      if (kind === 'full') full.push(item);
      else if (kind === 'irregular') irregular.push(pieces[item]);
      else {
        partial.push(item);
        setOwnSide(roster, item, kind);
      }
    }
    yield* countCases(region, site, roster, type, FULL_CASES, full, short);
    yield* countCases(region, site, roster, type, PARTIAL_CASES, partial, short);
    const shortPieces = short.map((item: number): Piece => pieces[item]);
    yield* testPieces(site, cell, headingOf(site, 'irregular'), irregular, shortPieces);
  }
}

/**
 * The cases exclude each other, and pieces that meet come arbitrarily near to one of them. So a pair is counted by the
 * case that is certain for it, or else exactly, by the first that is in doubt.
 */
function* countCases(
  { cell, pieces }: Region,
  site: Site,
  roster: Roster,
  type: string,
  cases: readonly Case[],
  long: readonly number[],
  short: readonly number[],
): Work<void> {
  if (long.length === 0) return;
  for (const own of cases) {
    const onDoubt = (first: number, second: number): void => {
      if (!site.ledger.isWanted(pieces[first].owner, pieces[second].owner)) return;
      const verdicts = cases.map(({ conditions }: Case): number => verdict(roster, conditions, first, second));
      if (verdicts.includes(1) || cases[verdicts.indexOf(0)] !== own) return;
      enterExactly(site, cell, pieces[first], pieces[second]);
    };
    const { conditions, points } = own;
    const heading = headingOf(site, `${type}.${own.type}`);
    yield* countBatch({ roster, conditions, points, heading, onDoubt }, long, short, site.ledger);
  }
}
