/**
 * Type 1: long pieces against long ones. A pair is counted at the first level where both are long, so in each cell at
 * least one of the two is *new*: the paper's short-long. The others are *old*: long-long.
 */
import type { Work } from '../../../parallel/work.js';
import { type Roster, verdict } from '../batch/conditions.js';
import { countBatch } from '../batch/count-batch.js';
import { isLong, type Piece } from '../cells/piece.js';
import type { Region } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import { FIVE_CONDITIONS, rosterOf } from './observations.js';
import { Rim } from './rim.js';
import { enterExactly, headingOf, type Site } from './site.js';

/** Every piece of one list against every piece of the other. With one input, type 1.3 has the same list twice. */
interface Pairing {
  readonly type: string;
  readonly firsts: readonly number[];
  readonly seconds: readonly number[];
}

/** Counts the pairs with a new piece, and then marks all long pieces as old. */
export function* countLongLong({ cell, pieces: all }: Region, site: Site): Work<void> {
  const { ledger } = site;
  const pieces = all.filter(isLong);
  const pairings = pairingsOf(pieces, ledger);
  if (pairings.length > 0) {
    const rim = new Rim(pieces, ledger.carriers);
    const roster = rosterOf(pieces, site.frame.margin);
    // For a pair in doubt, what the rim said is taken back. Two crossings that are certain stand.
    const recount = (first: number, second: number): void => {
      const type = typeOf(pieces[first], pieces[second], ledger);
      if (!type) return;
      const { owners } = roster;
      const single = headingOf(site, `${type}.1`);
      if (rim.interleave(first, second)) ledger.enterPair(single, owners[first], owners[second], -1);
      if (!ledger.isWanted(owners[first], owners[second])) return;
      if (!site.isStraight && verdict(roster, FIVE_CONDITIONS, first, second) > 0) return;
      enterExactly(site, cell, pieces[first], pieces[second]);
    };
    const onDoubt = (first: number, second: number): void => {
      if (rim.firstClose(first, second) < 0) recount(first, second);
    };
    for (const pairing of pairings) {
      countSingle(pairing, rim, roster, site);
      if (!site.isStraight) yield* countDouble(pairing, pieces, roster, site, onDoubt);
    }
    for (let rank = 0; rank < rim.ends.length; rank++) {
      const seen = rim.visitClose(rank, recount);
      ledger.directPairTests += seen;
      if (ledger.isDueAfter(16 * (1 + seen))) yield ledger.progress;
    }
  }
  for (const piece of pieces) piece.wasLong = true;
}

function typeOf(first: Piece, second: Piece, ledger: Ledger): string | undefined {
  if (first === second || (first.wasLong && second.wasLong)) return undefined;
  if (ledger.hasColours && ledger.isBlue(first.owner) === ledger.isBlue(second.owner)) return undefined;
  if (!first.wasLong && !second.wasLong) return 'type1.3';
  return ledger.isBlue((first.wasLong ? first : second).owner) ? 'type1.2' : 'type1.1';
}

function pairingsOf(pieces: readonly Piece[], ledger: Ledger): Pairing[] {
  const lists: number[][] = [[], [], [], []];
  pieces.forEach(({ owner, wasLong }: Piece, item: number): void => {
    lists[2 * Number(ledger.isBlue(owner)) + Number(wasLong)].push(item);
  });
  const [newRed, oldRed, newBlue, oldBlue] = lists;
  const newPartners = ledger.hasColours ? newBlue : newRed;
  return [
    { type: 'type1.1', firsts: oldRed, seconds: newPartners },
    { type: 'type1.2', firsts: oldBlue, seconds: newRed },
    { type: 'type1.3', firsts: newRed, seconds: newPartners },
  ].filter(({ firsts, seconds }: Pairing): boolean => firsts.length > 0 && seconds.length > 0);
}

/** Type 1.1.1 and its like, by interleaved ends. */
function countSingle({ type, firsts, seconds }: Pairing, rim: Rim, { owners }: Roster, site: Site): void {
  const { ledger } = site;
  const creditEach = (asked: readonly number[], others: readonly number[]): number => {
    const weights = new Int32Array(owners.length);
    for (const item of others) weights[item] = ledger.weights[owners[item]];
    const sums = rim.weighInterleaving(asked, weights);
    let total = 0;
    for (const item of asked) {
      ledger.credit(owners[item], sums[item]);
      total += sums[item] * ledger.weights[owners[item]];
    }
    return total;
  };
  const total = creditEach(firsts, seconds);
  if (firsts !== seconds && ledger.problem.perCurve) creditEach(seconds, firsts);
  ledger.enter(headingOf(site, `${type}.1`), firsts === seconds ? total / 2 : total);
}

/** Type 1.1.2 and its like, by the five conditions (Lemma 7). */
function* countDouble(
  { type, firsts, seconds }: Pairing,
  pieces: readonly Piece[],
  roster: Roster,
  site: Site,
  onDoubt: (first: number, second: number) => void,
): Work<void> {
  const query = { roster, conditions: FIVE_CONDITIONS, points: 2, heading: headingOf(site, `${type}.2`), onDoubt };
  if (firsts !== seconds) return yield* countBatch(query, firsts, seconds, site.ledger);
  // Arcs that cross twice in a square have centres over sqrt(3) apart, and so in two different unit squares.
  const groups = new Map<number, number[]>();
  for (const item of firsts) {
    const { x, y } = pieces[item].carrier;
    const key = 8 * Math.floor(x) + Math.floor(y);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  let earlier: number[] = [];
  for (const group of groups.values()) {
    yield* countBatch(query, earlier, group, site.ledger);
    earlier = earlier.concat(group);
  }
}
