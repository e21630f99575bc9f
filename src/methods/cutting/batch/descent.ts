/** A cell of a cutting for the regions of a plane, with the points in it. Only cells with points are ever cut. */
import { type Carrier, height } from '../cells/carrier.js';
import { divideCertainly, planCut } from '../cells/generic-cut.js';
import type { Piece } from '../cells/piece.js';
import { applyCut, type Cut, type Parts } from '../cells/refine.js';
import { box, clipCarrier, type Region, type Trapezoid } from '../cells/trapezoid.js';
import { measure } from './conditions.js';
import { boundaryOf, type Plane } from './plane.js';
import { lowestBit, type Query } from './query.js';

/** A piece's owner is its item, then this many bits for its condition. */
const CONDITION_BITS = 4;

export interface Descent extends Region {
  readonly plane: Plane;
  readonly points: readonly number[];
  /** The items whose regions cross the cell, and for each the conditions that have pieces in it. */
  readonly crossing: readonly number[];
  readonly undecided: readonly number[];
  /** The items whose regions hold the whole cell and are not yet handed on. With the points, a canonical pair. */
  readonly holding: readonly number[];
}

/** A box around some points, with random room to spare. */
export function boxAround({ xs, ys, berth }: Plane, points: readonly number[], random: () => number): Trapezoid {
  let left = xs[points[0]];
  let low = ys[points[0]];
  let right = left;
  let high = low;
  for (const point of points) {
    left = Math.min(left, xs[point]);
    right = Math.max(right, xs[point]);
    low = Math.min(low, ys[point]);
    high = Math.max(high, ys[point]);
  }
  const pad = (Math.max(right - left, high - low) / 256 + 1024 * berth) * (1 + random());
  return box(left - pad, low - pad, right + pad, high + pad);
}

/** The root cell. Items whose regions cannot be clipped to it for certain go to `refused`. */
export function enterBox(
  query: Query,
  plane: Plane,
  cell: Trapezoid,
  points: readonly number[],
  items: readonly number[],
  refused: number[],
): Descent {
  const pieces: Piece[] = [];
  const crossing: number[] = [];
  const undecided: number[] = [];
  const boundaries: Carrier[] = [];
  const sample = plane.items[points[0]];
  for (const item of items) {
    let near = 0;
    let bits = plane.settles;
    for (; bits !== 0; bits &= bits - 1) {
      const index = lowestBit(bits);
      boundaries[index] = boundaryOf(query, plane, plane.conditions[index], item);
      if (mayCrossBox(boundaries[index], cell)) near |= 1 << index;
      else if (!meetsAll(query, plane, 1 << index, sample, item)) break;
    }
    if (bits !== 0) continue;
    const before = pieces.length;
    for (bits = near; bits !== 0; bits &= bits - 1) {
      const index = lowestBit(bits);
      const clipped = clipCarrier(boundaries[index], (item << CONDITION_BITS) | index, cell);
      if (!clipped) break;
      for (const piece of clipped) pieces.push(piece);
    }
    if (bits === 0) {
      crossing.push(item);
      undecided.push(near);
    } else {
      pieces.length = before;
      refused.push(item);
    }
  }
  return settle(query, { plane, cell, pieces, points, crossing, undecided, holding: [] }, { cell, pieces }, points);
}

/** The box has room to spare around its points, which covers the rounding here. */
function mayCrossBox({ x, y, radius, offset }: Carrier, { left, right, bottom, top }: Trapezoid): boolean {
  const middleX = (left + right) / 2;
  const middleY = (bottom.offset + top.offset) / 2;
  const halfWidth = right - middleX;
  const halfHeight = top.offset - middleY;
  if (radius === 0) return Math.abs(x * middleX + y * middleY - offset) <= Math.abs(x) * halfWidth + y * halfHeight;
  const dx = Math.abs(x - middleX);
  const dy = Math.abs(y - middleY);
  const nearest = Math.max(0, dx - halfWidth) ** 2 + Math.max(0, dy - halfHeight) ** 2;
  return nearest <= radius * radius && radius * radius <= (dx + halfWidth) ** 2 + (dy + halfHeight) ** 2;
}

/** The parts of a cell that hold points, after one random cut; undefined if the cut is not certain. */
export function cutOnce(query: Query, descent: Descent, random: () => number): Descent[] | undefined {
  const cut = planCut(descent, random, true, descent.plane.berth);
  const points = cut && sharePoints(descent, cut);
  const parts = cut && points && applyCut(descent, cut, divideCertainly);
  if (!points || !parts) return undefined;
  const children: Descent[] = [];
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    if (part && points[index].length > 0) children.push(settle(query, descent, part, points[index]));
  }
  return children;
}

/** In the order of Parts; undefined if a point is too near a new wall. */
function sharePoints({ plane, points }: Descent, { from, to, wall }: Cut): number[][] | undefined {
  const { xs, ys, berth } = plane;
  const shares: Parts<number[]> & number[][] = [[], [], [], []];
  for (const point of points) {
    const x = xs[point];
    if (Math.abs(x - from) <= berth || Math.abs(x - to) <= berth) return undefined;
    if (wall && from < x && x < to) {
      const above = height(wall, x, ys[point]);
      if (Math.abs(above) <= berth) return undefined;
      shares[above < 0 ? 1 : 2]?.push(point);
    } else {
      shares[x < from ? 0 : 3]?.push(point);
    }
  }
  return shares;
}

/** A condition with no piece left in a cell is the same all over it, so one point decides it. */
function settle(query: Query, parent: Descent, { cell, pieces: given }: Region, points: readonly number[]): Descent {
  const { plane } = parent;
  const sample = plane.items[points[0]];
  const pieces: Piece[] = [];
  const crossing: number[] = [];
  const undecided: number[] = [];
  const holding = parent.holding.slice();
  let next = 0;
  for (let index = 0; index < parent.crossing.length; index++) {
    const item = parent.crossing[index];
    const from = next;
    let present = 0;
    for (; next < given.length && given[next].owner >> CONDITION_BITS === item; next++) {
      present |= 1 << (given[next].owner & ((1 << CONDITION_BITS) - 1));
    }
    if (!meetsAll(query, plane, parent.undecided[index] & ~present, sample, item)) continue;
    if (present === 0) {
      holding.push(item);
      continue;
    }
    crossing.push(item);
    undecided.push(present);
    for (let at = from; at < next; at++) pieces.push(given[at]);
  }
  return { plane, cell, pieces, points, crossing, undecided, holding };
}

function meetsAll({ roster }: Query, { conditions }: Plane, bits: number, point: number, region: number): boolean {
  const { features, stride } = roster;
  for (let rest = bits; rest !== 0; rest &= rest - 1) {
    const condition = conditions[lowestBit(rest)];
    const value = measure(features, point * stride + condition.first, region * stride + condition.second, condition);
    if (value < 0) return false;
  }
  return true;
}
