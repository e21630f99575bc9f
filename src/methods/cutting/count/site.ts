import { Outline } from '../../../geometry/model/scene.js';
import type { Work } from '../../../parallel/work.js';
import { ahead, crossings, type Spot } from '../cells/carrier.js';
import { holds, type Piece } from '../cells/piece.js';
import { owns, type Trapezoid } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import type { Frame } from './frame.js';

/** The square in which cells are being counted. Their coordinates start at its corner. */
export interface Site {
  readonly ledger: Ledger;
  readonly frame: Frame;
  readonly cornerX: number;
  readonly cornerY: number;
  /** Whether the pieces are segments. */
  readonly isStraight: boolean;
  /** Whether this is the count of a cell's short pieces, all of which is of type 2. */
  readonly isNested: boolean;
  /** The progress that each end of a curve stands for, where no grid reports it. */
  readonly progressPerEnd?: number;
}

export function headingOf({ isNested }: Site, heading: string): string {
  return isNested ? 'type2' : heading;
}

/** The point whose x stands at this offset in a curve's outline. */
export function placeOutline({ ledger, frame, cornerX, cornerY }: Site, curve: number, offset: number): Spot {
  const { outlines } = ledger.problem.scene;
  const at = curve * Outline.stride + offset;
  return frame.place(outlines[at], outlines[at + 1], cornerX, cornerY);
}

/**
 * The common points of two curves that a cell owns. The exact pair test finds them; doubles only choose the cell.
 * A point so near a wall that its place may be wrong leaves the pair in doubt on both sides of the wall. Both ask here,
 * see the same place, and so just one takes it.
 */
export function ownedContacts(site: Site, cell: Trapezoid, first: number, second: number): Spot[] {
  const { ledger, frame, cornerX, cornerY } = site;
  ledger.note('exactPairTests');
  const spots: Spot[] = [];
  for (const { x, y } of ledger.scorer.test.contacts(
    Math.min(first, second),
    Math.max(first, second),
    ledger.problem.open,
  )) {
    const spot = frame.place(x, y, cornerX, cornerY);
    if (owns(cell, spot.x, spot.y)) spots.push(spot);
  }
  return spots;
}

/** Enters the common points of two pieces for which doubles gave no certain answer. */
export function enterExactly(site: Site, cell: Trapezoid, first: Piece, second: Piece): void {
  if (!site.ledger.isWanted(first.owner, second.owner)) return;
  const spots = ownedContacts(site, cell, first.owner, second.owner);
  const points = spots.filter((spot: Spot): boolean => isOn(first, spot) && isOn(second, spot)).length;
  site.ledger.enterPair('degenerate', first.owner, second.owner, points);
}

/** For a spot of the piece's curve in its cell. Another piece of that curve is more than its slack away. */
function isOn({ carrier, start, stop }: Piece, spot: Spot): boolean {
  return ahead(carrier, start, spot) >= -start.slack && ahead(carrier, spot, stop) >= -stop.slack;
}

/** Tests pieces pair by pair: each of `firsts` against `seconds`, or without them, all pairs among `firsts`. */
export function* testPieces(
  site: Site,
  cell: Trapezoid,
  heading: string,
  firsts: readonly Piece[],
  seconds?: readonly Piece[],
): Work<void> {
  const { ledger } = site;
  const others = seconds ?? firsts;
  for (let index = 0; index < firsts.length; index++) {
    testPiece(site, cell, heading, firsts[index], others, seconds ? 0 : index + 1);
    if (ledger.isDueAfter(8 * others.length)) yield ledger.progress;
  }
}

function testPiece(
  site: Site,
  cell: Trapezoid,
  heading: string,
  piece: Piece,
  others: readonly Piece[],
  from: number,
): void {
  const { ledger } = site;
  for (let index = from; index < others.length; index++) {
    const other = others[index];
    if (!ledger.isWanted(piece.owner, other.owner)) continue;
    ledger.directPairTests++;
    const points = certainCrossings(piece, other);
    if (points === undefined) enterExactly(site, cell, piece, other);
    else ledger.enterPair(heading, piece.owner, other.owner, points);
  }
}

function certainCrossings(first: Piece, second: Piece): number | undefined {
  const spots = crossings(first.carrier, second.carrier);
  if (!spots) return undefined;
  let count = 0;
  for (const spot of spots) {
    const onFirst = holds(first, spot);
    const onBoth = onFirst < 0 ? onFirst : Math.min(onFirst, holds(second, spot));
    if (onBoth === 0) return undefined;
    if (onBoth > 0) count++;
  }
  return count;
}
