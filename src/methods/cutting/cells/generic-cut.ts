/**
 * Cuts in general position, for counting. Each wall is a copy of a piece's carrier, moved by a small random step. A cut
 * stands only if every piece crosses or misses its walls for certain, so the true curves have just these pieces in
 * each cell, whatever their degeneracies.
 */
import { ahead, Carrier, crossings, height, type Spot, yOnWall } from './carrier.js';
import { holds, type Piece, Place, spotBetween } from './piece.js';
import { applyCut, type Cut, type Cutter, type Parts } from './refine.js';
import { clearance, type Region, type Trapezoid } from './trapezoid.js';

/** The size of the step, as a share of the cell's thickness. */
const NUDGE = 2 ** -10;
/** Walls and the corners of cells keep this many margins apart. */
const BERTH = 16;
const DRAWS = 4;

/** A wall that knows the carrier it was copied from, so that no cell is cut along one of its own sides again. */
const originals = new WeakMap<Carrier, Carrier>();

/** With `extend`, a wall follows its carrier right across the cell, like the paper's extending arcs. */
export function genericCutter(random: () => number, extend: boolean): Cutter {
  return (region: Region): Parts<Region> | undefined => {
    const cut = planCut(region, random, extend, 0);
    return cut && applyCut(region, cut, divideCertainly);
  };
}

/** `reserve` widens the margins, for a cut that must also keep clear of points. */
export function planCut(
  { cell, pieces }: Region,
  random: () => number,
  extend: boolean,
  reserve: number,
): Cut | undefined {
  for (let draw = 0; draw < DRAWS; draw++) {
    const piece = pieces[Math.floor(random() * pieces.length)];
    const cut = cutBeside(piece, cell, random, extend, BERTH * (piece.carrier.margin + reserve));
    if (cut) return cut;
  }
  return undefined;
}

function cutBeside(
  piece: Piece,
  cell: Trapezoid,
  random: () => number,
  extend: boolean,
  berth: number,
): Cut | undefined {
  const { carrier, start, stop } = piece;
  const { radius } = carrier;
  const anchor = spotBetween(carrier, start, stop, 0.25 + random() / 2);
  const half = radius === 0 ? 0 : anchor.y > carrier.y ? 1 : -1;
  if (isCopyOf(cell.bottom, carrier, half) || isCopyOf(cell.top, carrier, half)) return undefined;
  const normalX = radius === 0 ? carrier.x : (anchor.x - carrier.x) / radius;
  const normalY = radius === 0 ? carrier.y : (anchor.y - carrier.y) / radius;
  const width = cell.right - cell.left;
  const room = yOnWall(cell.top, anchor.x) - yOnWall(cell.bottom, anchor.x);
  const thickness = Math.min(width / Math.abs(normalX), room / Math.abs(normalY));
  const step = Math.max(NUDGE * thickness, 2 * berth) * (1 + random()) * (random() < 0.5 ? -1 : 1);
  const x = anchor.x + step * normalX;
  if (!(clearance(cell, x, anchor.y + step * normalY) > berth)) return undefined;

  const wall =
    radius === 0
      ? new Carrier(carrier.x, carrier.y, 0, carrier.offset + step, 0, 0)
      : new Carrier(carrier.x + step * normalX, carrier.y + step * normalY, radius, 0, 0, half);
  const upright: Cut = { from: x, to: x, wall: undefined };
  if (normalY === 0) return upright;
  let from = radius === 0 ? cell.left : Math.max(cell.left, wall.x - radius);
  let to = radius === 0 ? cell.right : Math.min(cell.right, wall.x + radius);
  for (const end of extend ? [] : [start, stop]) {
    if (clearance(cell, end.x, end.y) <= end.slack) continue;
    if (end.x < x) from = Math.max(from, end.x);
    else to = Math.min(to, end.x);
  }
  // The wall stops short of the cell's bottom and top, so every cell has four sides.
  const probe = new Carrier(wall.x, wall.y, radius, wall.offset, carrier.margin, half);
  for (const side of [cell.bottom, cell.top]) {
    const spots = crossings(probe, side);
    if (!spots) return undefined;
    for (const spot of spots) {
      if (half * (spot.y - wall.y) < -spot.slack || side.half * (spot.y - side.y) < -spot.slack) continue;
      if (spot.x < x) from = Math.max(from, spot.x + spot.slack);
      else to = Math.min(to, spot.x - spot.slack);
    }
  }
  if (to - from < NUDGE * width) return upright;
  const inset = NUDGE * (to - from) * (1 + random());
  if (from > cell.left) from += inset;
  if (to < cell.right) to -= inset;
  if (!(from < x && x < to && isBetweenSides(cell, wall, from, berth) && isBetweenSides(cell, wall, to, berth))) {
    return upright;
  }
  originals.set(wall, carrier);
  return { from, to, wall };
}

function isCopyOf(wall: Carrier, carrier: Carrier, half: number): boolean {
  const original = wall.half === half ? originals.get(wall) : undefined;
  return original?.x === carrier.x && original.y === carrier.y && original.offset === carrier.offset;
}

function isBetweenSides({ bottom, top }: Trapezoid, wall: Carrier, x: number, berth: number): boolean {
  const y = yOnWall(wall, x);
  return height(bottom, x, y) > berth && height(top, x, y) < -berth;
}

/** False if the piece may end on the wall or touch it. */
export function divideCertainly(piece: Piece, wall: Carrier, low: Piece[], high: Piece[]): boolean {
  const { carrier, start, stop } = piece;
  const atStart = height(wall, start.x, start.y);
  const atStop = height(wall, stop.x, stop.y);
  if (!(Math.abs(atStart) > 2 * start.slack && Math.abs(atStop) > 2 * stop.slack)) return false;
  const startsHigh = atStart > 0;
  const changesSide = startsHigh !== atStop > 0;
  let first: Spot | undefined;
  let second: Spot | undefined;
  if (changesSide || mayReach(piece, wall, Math.min(Math.abs(atStart), Math.abs(atStop)))) {
    const spots = crossings(carrier, wall);
    if (!spots) return false;
    for (const spot of spots) {
      const onHalf = wall.half === 0 ? 1 : wall.half * (spot.y - wall.y) - spot.slack;
      const onPiece = holds(piece, spot);
      if (onPiece < 0 || onHalf < -2 * spot.slack) continue;
      if (onPiece === 0 || onHalf <= 0) return false;
      if (first) second = spot;
      else first = spot;
    }
  }
  if (changesSide !== (first !== undefined && second === undefined)) return false;
  const near = startsHigh ? high : low;
  if (!first) {
    near.push(piece);
    return true;
  }
  const isUpright = wall.radius === 0 && wall.y === 0;
  const lowPlace = isUpright ? Place.right : Place.top;
  const highPlace = isUpright ? Place.left : Place.bottom;
  const nearPlace = startsHigh ? highPlace : lowPlace;
  const farPlace = startsHigh ? lowPlace : highPlace;
  const far = startsHigh ? low : high;
  if (!second) {
    near.push(piece.part(start, piece.startPlace, first, nearPlace));
    far.push(piece.part(first, farPlace, stop, piece.stopPlace));
    return true;
  }
  const [out, back] = ahead(carrier, first, second) > 0 ? [first, second] : [second, first];
  near.push(piece.part(start, piece.startPlace, out, nearPlace), piece.part(back, nearPlace, stop, piece.stopPlace));
  far.push(piece.part(out, farPlace, back, farPlace));
  return true;
}

/**
 * Whether a piece may reach a wall that both its ends clear by this height. A piece strays at most chord^2 / 4r from its
 * chord. A round wall has the piece's radius: near it the height has a slope under 2, and along the chord it sags by at
 * most chord^2 / 8r.
 */
function mayReach({ carrier, start, stop }: Piece, wall: Carrier, least: number): boolean {
  if (carrier.radius === 0) return wall.radius !== 0;
  const chordSquared = (stop.x - start.x) ** 2 + (stop.y - start.y) ** 2;
  const share = wall.radius === 0 ? 1 / 4 : 1;
  return least <= (share * chordSquared) / carrier.radius + 2 * (start.slack + stop.slack);
}
