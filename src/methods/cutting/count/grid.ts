/** Lemma 1: each arc meets a few squares of a grid, and the intersections are counted square by square. */
import { Outline, Shape } from '../../../geometry/model/scene.js';
import type { Work } from '../../../parallel/work.js';
import { circleAbout, Spot } from '../cells/carrier.js';
import { Piece, Place } from '../cells/piece.js';
import { box, clipCarrier, type Trapezoid } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import type { CellCounter } from './count-cell.js';
import type { Frame } from './frame.js';
import { ownedContacts, placeOutline, type Site } from './site.js';
import { Squares } from './squares.js';

const TURN = 2 * Math.PI;
/** About how many steps it takes to place or clip an arc. */
const ARC_STEPS = 128;

/** Counts arcs of radius 1 in the frame. `share` is their part of the whole count's progress. */
export function* countArcs(
  curves: readonly number[],
  frame: Frame,
  ledger: Ledger,
  countCell: CellCounter,
  share: number,
): Work<void> {
  const { side } = ledger.tuning;
  const whole: Site = { ledger, frame, cornerX: 0, cornerY: 0, isStraight: false, isNested: false };
  const squares = new Squares();
  for (const curve of curves) {
    addToSquares(squares, whole, curve);
    if (ledger.isDueAfter(ARC_STEPS)) yield ledger.progress;
  }
  const cell = box(0, 0, side, side);
  for (const { column, row, members } of squares) {
    if (members.length > 1) {
      yield* countSquare(members, cell, { ...whole, cornerX: column * side, cornerY: row * side }, countCell);
    }
    ledger.progress += (share * members.length) / squares.entries;
  }
}

/** Adds a curve to every square that it may come within a margin of. */
function addToSquares(squares: Squares, whole: Site, curve: number): void {
  const { side } = whole.ledger.tuning;
  const { margin } = whole.frame;
  const shape = whole.ledger.problem.scene.shapes[curve];
  const centre = centreOf(whole, curve);
  // A minor arc stays within half its chord of the chord's middle.
  let middle = centre;
  let reach = 1;
  if (shape <= Shape.minorArc) {
    const start = placeOutline(whole, curve, Outline.x1);
    const stop = placeOutline(whole, curve, Outline.x2);
    middle = new Spot((start.x + stop.x) / 2, (start.y + stop.y) / 2, 0);
    reach = Math.hypot(stop.x - start.x, stop.y - start.y) / 2;
  }
  reach += margin;
  for (let column = Math.floor((middle.x - reach) / side); column * side <= middle.x + reach; column++) {
    for (let row = Math.floor((middle.y - reach) / side); row * side <= middle.y + reach; row++) {
      const dx = Math.abs(centre.x - (column + 0.5) * side);
      const dy = Math.abs(centre.y - (row + 0.5) * side);
      const nearest = Math.max(0, dx - side / 2) ** 2 + Math.max(0, dy - side / 2) ** 2;
      const farthest = (dx + side / 2) ** 2 + (dy + side / 2) ** 2;
      if (nearest <= 1 + 4 * margin && farthest >= 1 - 4 * margin) squares.add(column, row, curve);
    }
  }
}

/** A point is taken as an arc of no length, on the circle that has it on top. */
function centreOf(site: Site, curve: number): Spot {
  if (site.ledger.problem.scene.shapes[curve] !== Shape.point) return placeOutline(site, curve, Outline.cx);
  const { x, y, slack } = placeOutline(site, curve, Outline.x1);
  return new Spot(x, y - 1, slack);
}

/** A curve that may touch the square's boundary or end on it is taken out, and meets the others by the pair test. */
function* countSquare(curves: readonly number[], cell: Trapezoid, site: Site, countCell: CellCounter): Work<void> {
  const { ledger } = site;
  const pieces: Piece[] = [];
  const others: number[] = [];
  const takenOut: number[] = [];
  for (const curve of curves) {
    const clipped = clipArc(site, curve, cell);
    if (!clipped) takenOut.push(curve);
    else if (clipped.length > 0) others.push(curve);
    for (const piece of clipped ?? []) pieces.push(piece);
    if (ledger.isDueAfter(ARC_STEPS)) yield ledger.progress;
  }
  for (const curve of takenOut) {
    for (const other of others) {
      if (!ledger.isWanted(curve, other)) continue;
      ledger.directPairTests++;
      ledger.enterPair('degenerate', curve, other, ownedContacts(site, cell, curve, other).length);
      if (ledger.isDueAfter(ARC_STEPS)) yield ledger.progress;
    }
    others.push(curve);
  }
  yield* countCell({ cell, pieces }, site);
}

/** The pieces of a curve in a square, or undefined if they are not certain. */
export function clipArc(site: Site, curve: number, cell: Trapezoid): Piece[] | undefined {
  const { margin } = site.frame;
  const shape = site.ledger.problem.scene.shapes[curve];
  const centre = centreOf(site, curve);
  const circle = circleAbout(centre.x, centre.y, 1, margin);
  const extending = clipCarrier(circle, curve, cell);
  if (!extending || shape === Shape.circle) return extending;
  const start = placeOutline(site, curve, Outline.x1);
  const stop = placeOutline(site, curve, Outline.x2);
  const angleOf = ({ x, y }: Spot): number => Math.atan2(y - centre.y, x - centre.x);
  const pieces: Piece[] = [];
  for (const whole of extending) {
    // Angles from the point where the circle enters the square.
    const entry = angleOf(whole.start);
    const exit = (angleOf(whole.stop) - entry + TURN) % TURN;
    const from = (angleOf(start) - entry + TURN) % TURN;
    const to = (angleOf(stop) - entry + TURN) % TURN;
    const doubt = 2 * (whole.start.slack + whole.stop.slack + margin);
    const isAtGate = (angle: number): boolean => Math.min(angle, TURN - angle, Math.abs(angle - exit)) <= doubt;
    if (isAtGate(from) || isAtGate(to)) return undefined;
    const passesEntry = Math.abs(to - from) < 1 ? shape === Shape.majorArc : to < from;
    const last = to < exit ? stop : whole.stop;
    const lastPlace = to < exit ? Place.inside : whole.stopPlace;
    if (passesEntry) pieces.push(new Piece(curve, circle, whole.start, whole.startPlace, last, lastPlace));
    if (from > exit) continue;
    // The two pieces of an arc that nearly closes must be told apart.
    if (passesEntry && from - to <= 4 * margin) return undefined;
    pieces.push(
      passesEntry
        ? whole.part(start, Place.inside, whole.stop, whole.stopPlace)
        : whole.part(start, Place.inside, last, lastPlace),
    );
  }
  return pieces;
}
