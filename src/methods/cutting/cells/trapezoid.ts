import { ahead, type Carrier, crossings, height, horizontal, rises, type Spot, vertical } from './carrier.js';
import { Piece, Place } from './piece.js';

/** A pseudo-trapezoid: the points between two vertical lines, above one wall and below another. */
export interface Trapezoid {
  readonly left: number;
  readonly right: number;
  readonly bottom: Carrier;
  readonly top: Carrier;
}

/** A cell with its conflict list. */
export interface Region {
  readonly cell: Trapezoid;
  readonly pieces: readonly Piece[];
}

export function box(left: number, low: number, right: number, high: number): Trapezoid {
  return { left, right, bottom: horizontal(low), top: horizontal(high) };
}

/** Positive inside a cell and negative outside. Near the boundary it is the distance. */
export function clearance({ left, right, bottom, top }: Trapezoid, x: number, y: number): number {
  return Math.min(x - left, right - x, height(bottom, x, y), -height(top, x, y));
}

/** A cell owns its left and bottom sides, so the cells of a level share out all points. */
export function owns({ left, right, bottom, top }: Trapezoid, x: number, y: number): boolean {
  return x >= left && x < right && height(bottom, x, y) >= 0 && height(top, x, y) < 0;
}

interface Gate {
  readonly spot: Spot;
  readonly place: number;
}

/**
 * The pieces of a whole carrier in a cell, or undefined if they are not certain.
 * For a circle, the cell must be narrower than its diameter.
 */
export function clipCarrier(carrier: Carrier, owner: number, cell: Trapezoid): Piece[] | undefined {
  const entries: Gate[] = [];
  const exits: Gate[] = [];
  for (let place = 0; place < Place.inside; place++) {
    const wall = wallAt(cell, place);
    const spots = crossings(carrier, wall);
    if (!spots) return undefined;
    for (const spot of spots) {
      const room = roomOnSide(cell, place, spot);
      if (room < -2 * spot.slack) continue;
      if (!(room > 2 * spot.slack)) return undefined;
      const isLowSide = place === Place.bottom || place === Place.left;
      (rises(carrier, wall, spot) === isLowSide ? entries : exits).push({ spot, place });
    }
  }
  const pieces: Piece[] = [];
  for (const entry of entries) {
    const exit = nextGate(carrier, entry, exits);
    if (!exit) return undefined;
    pieces.push(new Piece(owner, carrier, entry.spot, entry.place, exit.spot, exit.place));
  }
  return pieces;
}

function wallAt(cell: Trapezoid, place: number): Carrier {
  if (place === Place.bottom) return cell.bottom;
  return place === Place.top ? cell.top : vertical(place === Place.left ? cell.left : cell.right);
}

/** For a spot on the carrier of a side: how far it is from leaving that side, negative if it is off it. */
function roomOnSide({ left, right, bottom, top }: Trapezoid, place: number, { x, y }: Spot): number {
  if (place === Place.left || place === Place.right) return Math.min(height(bottom, x, y), -height(top, x, y));
  const wall = place === Place.top ? top : bottom;
  const room = Math.min(x - left, right - x);
  return wall.half === 0 ? room : Math.min(room, wall.half * (y - wall.y));
}

/** The nearest gate ahead. Within half a turn, the chord grows with the arc. */
function nextGate(carrier: Carrier, from: Gate, gates: readonly Gate[]): Gate | undefined {
  let nearest: Gate | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const gate of gates) {
    const chord = (gate.spot.x - from.spot.x) ** 2 + (gate.spot.y - from.spot.y) ** 2;
    if (chord >= least || ahead(carrier, from.spot, gate.spot) <= 0) continue;
    nearest = gate;
    least = chord;
  }
  return nearest;
}
