/**
 * Curves that run alongside each other, as contours do, take thousands of halvings to part by their chords. Their
 * difference parts them at once. Two pieces are *mates* if they are the same range of two curves with like spans.
 */
import { degreeOfPiece, lastPoint, nextPiece, Piece, pool, widthOf } from './pieces.js';

/** Spans are treated as mates if their ends lie this near each other, against their length. */
const ALIKE = 0.25;
/** Covers the errors of two pieces, and the rounding of their bound: see docs/proofs.md, "Curves alongside". */
const ERRORS_IN_BOUND = 8;

/** For the spans of two curves. */
export function areMates(first: number, count: number, second: number, otherCount: number): boolean {
  for (let a = first, b = second, left = count; left > 0; left--, a = nextPiece(a), b = nextPiece(b)) {
    if (count !== otherCount || degreeOfPiece(a) !== degreeOfPiece(b)) return false;
    const offset = apart(a + Piece.points, b + Piece.points) + apart(lastPoint(a), lastPoint(b));
    if (!(offset < ALIKE * apart(a + Piece.points, lastPoint(a)))) return false;
  }
  return count > 0;
}

function apart(one: number, other: number): number {
  return Math.abs(pool[one] - pool[other]) + Math.abs(pool[one + 1] - pool[other + 1]);
}

/** Whether two pieces of one curve are the same, or one starts where the other stops. */
export function areJoined(a: number, b: number): boolean {
  return a === b || follows(a, b) || follows(b, a);
}

function follows(a: number, b: number): boolean {
  return pool[lastPoint(a)] === pool[b + Piece.points] && pool[lastPoint(a) + 1] === pool[b + Piece.points + 1];
}

/**
 * For two lists of x, y and weight: how far the first curve would move if it took the weights of the second, as a share
 * of its width. A point is a mean of the control points, and no share in that mean changes by a greater factor.
 */
export function driftOfWeights(values: Float64Array, first: number, second: number, length: number): number {
  let least = Infinity;
  let most = 0;
  for (let at = 2; at < length; at += 3) {
    const ratio = values[first + at] / values[second + at];
    if (ratio < least) least = ratio;
    if (ratio > most) most = ratio;
  }
  return most / least - 1;
}

/**
 * A lower bound on the distance from piece `a` of a curve A to piece `b` of B, whose mate on A is joined to `a`.
 * B(t) - A(s) is D(t) + v, where D = B - A is a mean of the differences of the mates' control points, and v = A(t) - A(s)
 * is a sum of legs of A's control polygons, all forward or all backward. If each difference lies at least m to one side
 * of each leg, then D lies at least m to that side of v. A bound of no more than `enough` may be given as 0.
 */
export function boundAlongside(a: number, b: number, mate: number, enough: number = 0): number {
  // A local name lets the engine keep the array at hand.
  const values = pool;
  const length = 3 * degreeOfPiece(b) + 3;
  const own = b + Piece.points;
  const other = mate + Piece.points;
  let least = Infinity;
  let most = -Infinity;
  for (let start = a + Piece.points, turn = a === mate ? 1 : 0; turn < 2; turn++, start = other) {
    for (let leg = start, last = start + length - 3; leg < last; leg += 3) {
      const legX = values[leg + 3] - values[leg];
      const legY = values[leg + 4] - values[leg + 1];
      if (legX === 0 && legY === 0) continue;
      let low = Infinity;
      let high = -Infinity;
      for (let at = 0; at < length; at += 3) {
        const side =
          legX * (values[own + at + 1] - values[other + at + 1]) - legY * (values[own + at] - values[other + at]);
        if (side < low) low = side;
        if (side > high) high = side;
      }
      const perSize = 1 / Math.sqrt(legX * legX + legY * legY);
      if (low * perSize < least) least = low * perSize;
      if (high * perSize > most) most = high * perSize;
      if (least <= enough && -most <= enough) return 0;
    }
  }
  if (least > most) return 0;
  return Math.max(least, -most) - widthOf(b) * driftOfWeights(values, own, other, length);
}

/** True only if the true pieces have no common point. */
export function areApartAlongside(a: number, b: number, mate: number): boolean {
  return boundAlongside(a, b, mate) > ERRORS_IN_BOUND * (pool[a + Piece.error] + pool[b + Piece.error]);
}
