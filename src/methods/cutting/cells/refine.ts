/**
 * Cuttings by random sampling (Theorem 1). A *cut* splits a cell along one random piece of its conflict list, with a
 * vertical wall at each end of the piece. Cutting every cell whose list is too long turns one level of a hierarchy
 * into the next. Pieces with K crossings give an expected O(r log r + K r^2 / n^2) cells.
 */
import { type Carrier, vertical } from './carrier.js';
import { countOwners, type Piece } from './piece.js';
import type { Region } from './trapezoid.js';

/** A wall from x = from to x = to. Without a wall, from = to and the cut is one vertical line. */
export interface Cut {
  readonly from: number;
  readonly to: number;
  readonly wall: Carrier | undefined;
}

/** What lies left of a cut, below it, above it and right of it. */
export type Parts<Part> = [Part | undefined, Part | undefined, Part | undefined, Part | undefined];

/** Adds the parts of a piece to the lists below (or left of) and above a wall. False if it cannot. */
export type Divide = (piece: Piece, wall: Carrier, low: Piece[], high: Piece[]) => boolean;

/** Makes one random cut, or none if it finds none that is sound. */
export type Cutter = (region: Region) => Parts<Region> | undefined;

/** Cuts in a row that may leave a list nearly as long. Curves through one point cannot be parted. */
export const PATIENCE: number = 12;
export const PROGRESS: number = 0.9;

export function applyCut({ cell, pieces }: Region, { from, to, wall }: Cut, divide: Divide): Parts<Region> | undefined {
  const { left, right, bottom, top } = cell;
  const parts: Parts<Region> = [undefined, undefined, undefined, undefined];
  let rest = pieces;
  if (from > left) {
    const sides = divideAll(rest, vertical(from), divide);
    if (!sides) return undefined;
    parts[0] = { cell: { left, right: from, bottom, top }, pieces: sides.low };
    rest = sides.high;
  }
  if (!wall) {
    parts[3] = { cell: { left: to, right, bottom, top }, pieces: rest };
    return parts;
  }
  if (to < right) {
    const sides = divideAll(rest, vertical(to), divide);
    if (!sides) return undefined;
    parts[3] = { cell: { left: to, right, bottom, top }, pieces: sides.high };
    rest = sides.low;
  }
  const sides = divideAll(rest, wall, divide);
  if (!sides) return undefined;
  parts[1] = { cell: { left: from, right: to, bottom, top: wall }, pieces: sides.low };
  parts[2] = { cell: { left: from, right: to, bottom: wall, top }, pieces: sides.high };
  return parts;
}

function divideAll(
  pieces: readonly Piece[],
  wall: Carrier,
  divide: Divide,
): { low: Piece[]; high: Piece[] } | undefined {
  const low: Piece[] = [];
  const high: Piece[] = [];
  for (const piece of pieces) if (!divide(piece, wall, low, high)) return undefined;
  return { low, high };
}

/**
 * The children of a cell, one by one: they tile it, and each is crossed by at most `limit` curves.
 * A child that `patience` cuts in a row could not shrink is given as it is.
 */
export function* refine(region: Region, limit: number, cutter: Cutter, patience: number): Generator<Region, void> {
  const pending = [{ region, goal: Number.POSITIVE_INFINITY, failures: 0 }];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const size = countOwners(next.region.pieces);
    const goal = size <= next.goal ? size * PROGRESS : next.goal;
    const failures = size <= next.goal ? 0 : next.failures + 1;
    if (size <= limit || failures >= patience) {
      yield next.region;
      continue;
    }
    for (const part of cutter(next.region) ?? [next.region]) if (part) pending.push({ region: part, goal, failures });
  }
}
