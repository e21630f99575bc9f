/**
 * Cuts that lie flush with the curves, as in the paper. They never fail, so every conflict list can be made as short as
 * is asked. Their price: a curve that stays within its margin of a wall is taken to lie on it.
 */
import { ahead, Carrier, crossings, height, Spot } from './carrier.js';
import { holds, type Piece, Place, spotBetween } from './piece.js';
import { applyCut, type Cut, type Cutter, type Parts } from './refine.js';
import type { Region, Trapezoid } from './trapezoid.js';

/** For pieces that are monotone in x. `owners` receives the curve of each new wall. */
export function flushCutter(random: () => number, owners: Map<Carrier, number>): Cutter {
  return ({ cell, pieces }: Region): Parts<Region> | undefined => {
    const chosen = pieces[Math.floor(random() * pieces.length)];
    const rest = { cell, pieces: pieces.filter((piece: Piece): boolean => piece !== chosen) };
    const cut = cutAlong(chosen, cell);
    if (cut.wall) owners.set(cut.wall, chosen.owner);
    else if (cut.from <= cell.left || cut.to >= cell.right) return [rest, undefined, undefined, undefined];
    return applyCut(rest, cut, divideFlush);
  };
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

function divideFlush(piece: Piece, wall: Carrier, low: Piece[], high: Piece[]): boolean {
  const { carrier } = piece;
  const margin = carrier.margin + wall.margin;
  const stops: Spot[] = [];
  for (const { x, y } of crossings(carrier, wall) ?? []) {
    const spot = new Spot(x, y, 0);
    if (holds(piece, spot) > 0 && wall.half * (y - wall.y) >= 0) stops.push(spot);
  }
  if (stops.length === 2 && ahead(carrier, stops[0], stops[1]) < 0) stops.reverse();
  stops.push(piece.stop);
  let start = piece.start;
  for (const stop of stops) {
    const part = stops.length === 1 ? piece : piece.part(start, Place.inside, stop, Place.inside);
    // A part may touch the wall, so its side is that of the farthest of three spots.
    let farthest = 0;
    for (const { x, y } of [start, spotBetween(carrier, start, stop, 0.5), stop]) {
      const here = height(wall, x, y);
      if (Math.abs(here) > Math.abs(farthest)) farthest = here;
    }
    if (Math.abs(farthest) > margin) (farthest > 0 ? high : low).push(part);
    start = stop;
  }
  return true;
}
