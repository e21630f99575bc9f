/**
 * Cuts that lie flush with the curves, as in the paper. They never fail, so every conflict list can be made as short as
 * is asked. Their price: a curve that stays within its margin of a wall is taken to lie on it.
 */
import { ahead, Carrier, crossings, height, Spot, vertical } from './carrier.js';
import { type Piece, spotBetween } from './piece.js';
import type { Cut, Trapezoid } from './trapezoid.js';

/** A cell with its conflict list. */
export interface FlushRoom {
  readonly cell: Trapezoid;
  readonly pieces: readonly Piece[];
}

/** Cutting along the widest of this many random pieces, and not just one, halves the number of cells. */
const DRAWS = 4;

/**
 * Splits a cell along one random piece of its list, with a vertical wall at each end of the piece. The pieces are monotone
 * in x and y. `owners` receives the curve of the new wall.
 */
export function cutFlush({ cell, pieces }: FlushRoom, random: () => number, owners: Map<Carrier, number>): FlushRoom[] {
  const chosen = widestOfFew(pieces, random);
  let rest = pieces.filter((piece: Piece): boolean => piece !== chosen);
  const { from, to, wall } = cutAlong(chosen, cell);
  if (!wall && (from <= cell.left || to >= cell.right)) return [{ cell, pieces: rest }];
  const parts: FlushRoom[] = [];
  if (from > cell.left) {
    const [low, high] = divideAll(rest, vertical(from));
    parts.push({ cell: { ...cell, right: from }, pieces: low });
    rest = high;
  }
  const beyond = { ...cell, left: to };
  if (!wall) return [...parts, { cell: beyond, pieces: rest }];
  owners.set(wall, chosen.owner);
  const [within, right] = to < cell.right ? divideAll(rest, vertical(to)) : [rest];
  const [low, high] = divideAll(within, wall);
  parts.push({ cell: { ...cell, left: from, right: to, top: wall }, pieces: low });
  parts.push({ cell: { ...cell, left: from, right: to, bottom: wall }, pieces: high });
  return right ? [...parts, { cell: beyond, pieces: right }] : parts;
}

function divideAll(pieces: readonly Piece[], wall: Carrier): [low: Piece[], high: Piece[]] {
  const sides: [Piece[], Piece[]] = [[], []];
  for (const piece of pieces) divideFlush(piece, wall, ...sides);
  return sides;
}

function widestOfFew(pieces: readonly Piece[], random: () => number): Piece {
  const widthOf = ({ start, stop }: Piece): number => Math.abs(stop.x - start.x);
  return Array.from({ length: DRAWS }, (): Piece => pieces[Math.floor(random() * pieces.length)]).reduce(
    (widest: Piece, piece: Piece): Piece => (widthOf(piece) > widthOf(widest) ? piece : widest),
  );
}

function cutAlong({ carrier, start, stop }: Piece, { left, right }: Trapezoid): Cut {
  const { x, y, radius, offset, margin } = carrier;
  const low = Math.min(start.x, stop.x);
  const high = Math.max(start.x, stop.x);
  if (high - low <= 2 * margin) return { from: (low + high) / 2, to: (low + high) / 2, wall: undefined };
  // Counter-clockwise, x falls along the upper half.
  const half = radius === 0 ? 0 : Math.sign(start.x - stop.x);
  return {
    from: low - left > margin ? low : left,
    to: right - high > margin ? high : right,
    wall: new Carrier(x, y, radius, offset, margin, half),
  };
}

function divideFlush(piece: Piece, wall: Carrier, low: Piece[], high: Piece[]): void {
  const { carrier, start, stop } = piece;
  const margin = carrier.margin + wall.margin;
  // The piece and the wall are both monotone, so the corners of the piece's box bound its heights.
  const first = height(wall, start.x, start.y);
  const second = height(wall, stop.x, stop.y);
  const third = height(wall, start.x, stop.y);
  const fourth = height(wall, stop.x, start.y);
  if (Math.min(first, second, third, fourth) > margin) high.push(piece);
  else if (Math.max(first, second, third, fourth) < -margin) low.push(piece);
  else {
    for (const part of partsOf(piece, wall)) {
      const farthest = farthestHeight(part, wall);
      if (Math.abs(farthest) > margin) (farthest > 0 ? high : low).push(part);
    }
  }
}

function partsOf(piece: Piece, wall: Carrier): Piece[] {
  const { owner, carrier } = piece;
  const stops: Spot[] = [];
  for (const { x, y } of crossings(carrier, wall) ?? []) {
    const spot = new Spot(x, y, 0);
    if (wall.half * (y - wall.y) < 0) continue;
    if (ahead(carrier, piece.start, spot) > 0 && ahead(carrier, spot, piece.stop) > 0) stops.push(spot);
  }
  if (stops.length === 0) return [piece];
  if (stops.length === 2 && ahead(carrier, stops[0], stops[1]) < 0) stops.reverse();
  stops.push(piece.stop);
  return stops.map(
    (stop: Spot, index: number): Piece => ({
      owner,
      carrier,
      start: index === 0 ? piece.start : stops[index - 1],
      stop,
    }),
  );
}

/** A part that does not cross a wall may still touch it, so its side is that of the farthest of three spots. */
function farthestHeight({ carrier, start, stop }: Piece, wall: Carrier): number {
  const middle = spotBetween(carrier, start, stop, 0.5);
  const first = height(wall, start.x, start.y);
  const second = height(wall, middle.x, middle.y);
  const third = height(wall, stop.x, stop.y);
  const most = Math.max(first, second, third);
  const least = Math.min(first, second, third);
  return most > -least ? most : least;
}
