/**
 * What doubles can prove about two pieces. A piece lies in the hull of its control points, and its tangents in the cone
 * of its edges. Every test allows for both pieces' errors, and fails on NaN.
 */
import type { Departure } from './departure.js';
import { degreeOfPiece, lastPoint, Piece, pool } from './pieces.js';

export enum Passage {
  unknown = 0,
  /** The piece stays on one side of the strip. */
  clear = 1,
  /** It starts on one side and stops on the other. */
  across = 2,
}

export function areBoxesApart(a: number, b: number): boolean {
  return (
    pool[a + Piece.minX] > pool[b + Piece.maxX] ||
    pool[b + Piece.minX] > pool[a + Piece.maxX] ||
    pool[a + Piece.minY] > pool[b + Piece.maxY] ||
    pool[b + Piece.minY] > pool[a + Piece.maxY]
  );
}

/** How a piece passes the strip of another. Any line will do for a strip, so the chord's own rounding does not matter. */
export function passageOf(piece: number, strip: number): Passage {
  const x = pool[strip + Piece.points];
  const y = pool[strip + Piece.points + 1];
  const chordX = pool[lastPoint(strip)] - x;
  const chordY = pool[lastPoint(strip) + 1] - y;
  const margin = (Math.abs(chordX) + Math.abs(chordY)) * (pool[piece + Piece.error] + pool[strip + Piece.error]);
  const low = pool[strip + Piece.low] - margin;
  const high = pool[strip + Piece.high] + margin;
  const first = piece + Piece.points;
  const last = lastPoint(piece);
  const atStart = chordX * (pool[first + 1] - y) - chordY * (pool[first] - x);
  const atStop = chordX * (pool[last + 1] - y) - chordY * (pool[last] - x);
  const side = +(atStart > high) - +(atStart < low);
  const agreement = side * (+(atStop > high) - +(atStop < low));
  if (agreement <= 0) return agreement < 0 ? Passage.across : Passage.unknown;
  for (let at = first + 3; at < last; at += 3) {
    const offset = chordX * (pool[at + 1] - y) - chordY * (pool[at] - x);
    if (+(offset > high) - +(offset < low) !== side) return Passage.unknown;
  }
  return Passage.clear;
}

/** Whether no tangent of one is parallel to a tangent of the other. Then they have at most one common point. */
export function areTransverse(a: number, b: number): boolean {
  // An edge is off by two errors in x and in y.
  const aError = 2 * pool[a + Piece.error];
  const bError = 2 * pool[b + Piece.error];
  let side = 0;
  for (let i = a + Piece.points, aLast = lastPoint(a), bLast = lastPoint(b); i < aLast; i += 3) {
    const ax = pool[i + 3] - pool[i];
    const ay = pool[i + 4] - pool[i + 1];
    const margin = bError * (Math.abs(ax) + Math.abs(ay) + 2 * aError);
    for (let j = b + Piece.points; j < bLast; j += 3) {
      const bx = pool[j + 3] - pool[j];
      const by = pool[j + 4] - pool[j + 1];
      const turn = ax * by - ay * bx;
      side ||= turn > 0 ? 1 : -1;
      if (!(side * turn > margin + aError * (Math.abs(bx) + Math.abs(by)))) return false;
    }
  }
  return true;
}

/** Whether a piece always advances along its chord, so that it visits no point twice. */
export function isMonotone(piece: number): boolean {
  const first = piece + Piece.points;
  const last = lastPoint(piece);
  const chordX = pool[last] - pool[first];
  const chordY = pool[last + 1] - pool[first + 1];
  const margin = 2 * pool[piece + Piece.error] * (Math.abs(chordX) + Math.abs(chordY));
  const stop = last + 3 - 3 * (pool[piece + Piece.repeats + 1] | 0);
  for (let at = first - 3 + 3 * (pool[piece + Piece.repeats] | 0); at < stop; at += 3) {
    if (!(chordX * (pool[at + 3] - pool[at]) + chordY * (pool[at + 4] - pool[at + 1]) > margin)) return false;
  }
  return true;
}

/** The place of a control point, counted from the piece's start (end 0) or its stop (end 1). */
function pointFrom(piece: number, end: number, steps: number): number {
  return end === 0 ? piece + Piece.points + 3 * steps : lastPoint(piece) - 3 * steps;
}

/** For pieces that share an end: whether a line through it parts the rest of them. */
export function partByDirection(a: number, endOfA: number, b: number, endOfB: number): boolean {
  // Any normal will do for the proof, so its own rounding does not matter.
  let normalX = 0;
  let normalY = 0;
  for (let side = 1; side >= -1; side -= 2) {
    const near = side > 0 ? pointFrom(a, endOfA, 0) : pointFrom(b, endOfB, 0);
    const far = side > 0 ? pointFrom(a, 1 - endOfA, 0) : pointFrom(b, 1 - endOfB, 0);
    const dx = pool[far] - pool[near];
    const dy = pool[far + 1] - pool[near + 1];
    const scale = side / (Math.sqrt(dx * dx + dy * dy) || 1);
    normalX += scale * dx;
    normalY += scale * dy;
  }
  return keepsAhead(a, endOfA, normalX, normalY) && keepsAhead(b, endOfB, -normalX, -normalY);
}

function keepsAhead(piece: number, end: number, normalX: number, normalY: number): boolean {
  const near = pointFrom(piece, end, 0);
  const margin = 2 * pool[piece + Piece.error] * (Math.abs(normalX) + Math.abs(normalY));
  for (let steps = pool[piece + Piece.repeats + end] | 0; steps <= degreeOfPiece(piece); steps++) {
    const at = pointFrom(piece, end, steps);
    if (!(normalX * (pool[at] - pool[near]) + normalY * (pool[at + 1] - pool[near + 1]) > margin)) return false;
  }
  return true;
}

/** The results of `boundCurvature`: a low and a high bound for each of two pieces. */
const curvatures = new Float64Array(4);

/**
 * For pieces without weights that leave a shared end in exactly the direction of `departure`: whether the ranges of
 * y / x^2 part the rest of them, where x runs along that direction and y across it.
 */
export function partByCurvature(a: number, endOfA: number, b: number, endOfB: number, departure: Departure): boolean {
  // Either piece's error covers that of the departure's points.
  const error = pool[a + Piece.error] + pool[b + Piece.error];
  if (!boundCurvature(a, endOfA, departure, error, 0) || !boundCurvature(b, endOfB, departure, error, 2)) return false;
  return curvatures[0] > curvatures[3] || curvatures[2] > curvatures[1];
}

/** In degree n, x / t and y / t^2 are polynomials with the control values n x_i / i and n (n - 1) y_i / (i (i - 1)). */
function boundCurvature(
  piece: number,
  end: number,
  { x, y, nextX, nextY }: Departure,
  error: number,
  to: number,
): boolean {
  const degree = degreeOfPiece(piece);
  const leg = Math.abs(nextX - x) + Math.abs(nextY - y);
  const alongX = (nextX - x) / leg;
  const alongY = (nextY - y) / leg;
  let lowX = Number.POSITIVE_INFINITY;
  let highX = 0;
  let lowY = degree > 1 ? lowX : 0;
  let highY = -lowY;
  for (let steps = 1; steps <= degree; steps++) {
    const at = pointFrom(piece, end, steps);
    const dx = pool[at] - x;
    const dy = pool[at + 1] - y;
    // The point brings one error and the direction the second term. Doubling covers the roundings that follow.
    const margin = 2 * error * (1 + (Math.abs(dx) + Math.abs(dy)) / leg);
    const ahead = alongX * dx + alongY * dy;
    const factor = degree / steps;
    lowX = Math.min(lowX, factor * (ahead - margin));
    highX = Math.max(highX, factor * (ahead + margin));
    if (steps === 1) continue;
    const aside = alongX * dy - alongY * dx;
    lowY = Math.min(lowY, (factor * (degree - 1) * (aside - margin)) / (steps - 1));
    highY = Math.max(highY, (factor * (degree - 1) * (aside + margin)) / (steps - 1));
  }
  curvatures[to] = lowY / (lowY > 0 ? highX : lowX) ** 2;
  curvatures[to + 1] = highY / (highY > 0 ? lowX : highX) ** 2;
  return lowX > 0;
}
