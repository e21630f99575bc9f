/** The cutting methods' work on conflict lists. src/methods/cutting/count/kernel.ts is its caller. */
import { Place, Tag } from '../../src/methods/cutting/layout';
import { high, low } from './divide';
import { receive } from './host';
import { bend } from './job';
import { isShort, List, newList, Piece, placeIn, START_SHIFT, STOP_SHIFT } from './pieces';
import { isFull } from './walls';

export { divide } from './divide';
export { collect, configure } from './job';
export { testPairs } from './pairs';
export { drop, dropAll, newList } from './pieces';
export { countInRegions, tune } from './regions';
export { countOnRim } from './rim';
export { setWall } from './walls';

/** Adds a short piece. (x, y) is the centre of an arc, or the unit normal to the left of a segment. */
export function addPiece(
  list: List,
  curve: i32,
  carrier: i32,
  weight: i32,
  tags: i32,
  x: f64,
  y: f64,
  startX: f64,
  startY: f64,
  stopX: f64,
  stopY: f64,
  slack: f64,
): void {
  const places = (Place.inside << START_SHIFT) | (Place.inside << STOP_SHIFT);
  const piece = list.add(places | tags | Tag.short | (bend === 0 ? Tag.full : Tag.partial));
  piece.x = x;
  piece.y = y;
  piece.power = bend === 0 ? 2 * (x * startX + y * startY) : x * x + y * y - 1;
  piece.startX = startX;
  piece.startY = startY;
  piece.stopX = stopX;
  piece.stopY = stopY;
  piece.startSlack = piece.stopSlack = <f32>slack;
  piece.curve = curve;
  piece.carrier = carrier;
  piece.weight = weight;
  piece.credit = 0;
}

/** Tags the pieces for a new level, in the cell whose sides are set. Returns the tags that occur. */
export function classify(list: List): i32 {
  let found = 0;
  for (let index = 0; index < list.size; index++) {
    let label = list.label(index);
    if (!isShort(label)) {
      const piece = list.at(index);
      if (label & Tag.long) label = (label & ~Tag.fresh) | Tag.old;
      else {
        label = (label & ~Tag.short) | Tag.long | Tag.fresh;
        label |= piece.startY + piece.stopY > 2 * piece.y ? Tag.north : Tag.south;
        label |= piece.startX + piece.stopX > 2 * piece.x ? Tag.east : Tag.west;
      }
      if (label & Tag.partial && isFull(piece)) label ^= Tag.partial | Tag.full;
      list.setLabel(index, label);
    }
    found |= label;
  }
  return found;
}

/** A new list of the short pieces. */
export function copyShort(list: List): List {
  const copy = newList(list.shorts);
  for (let index = 0; index < list.size; index++) {
    if (isShort(list.label(index))) copy.addCopy(list.at(index), list.label(index));
  }
  return copy;
}

export function retag(list: List, index: i32, removed: i32, added: i32): void {
  list.setLabel(index, (list.label(index) & ~removed) | added);
}

export function lowList(): List {
  return low;
}

export function highList(): List {
  return high;
}

export function sizeOf(list: List): i32 {
  return list.size;
}

export function shortsOf(list: List): i32 {
  return list.shorts;
}

export function pieceAt(list: List, index: i32): Piece {
  return list.at(index);
}

export function curveOf(piece: Piece): i32 {
  return piece.curve;
}

/** Passes a piece of a list to the caller. */
export function send(list: List, piece: Piece): void {
  const label = list.label(list.indexOf(piece));
  receive(
    piece.x,
    piece.y,
    piece.startX,
    piece.startY,
    piece.startSlack,
    placeIn(label, START_SHIFT),
    piece.stopX,
    piece.stopY,
    piece.stopSlack,
  );
}
