/** A *link* is a short way from one piece to another. Links are measurements, and decide no count. */
import { Motion } from './de-casteljau.js';
import { degreeOfPiece, lastPoint, Piece, pool } from './pieces.js';

const MOST_STEPS = 24;
/** In the parameter of a piece. What is left after so short a step changes a distance by about its square. */
const LEAST_STEP = 2 ** -26;

const [onA, onB] = [new Motion(), new Motion()];

export class Link {
  x: number = Number.NaN;
  y: number = Number.NaN;
  dx: number = Number.NaN;
  dy: number = Number.NaN;
  length: number = Number.NaN;

  /** Between the chords of two pieces. It starts at an end, at the foot of an end, or where the chords cross. */
  join(a: number, b: number): number {
    const ax = pool[a + Piece.points];
    const ay = pool[a + Piece.points + 1];
    const ux = pool[lastPoint(a)] - ax;
    const uy = pool[lastPoint(a) + 1] - ay;
    const bx = pool[b + Piece.points] - ax;
    const by = pool[b + Piece.points + 1] - ay;
    const vx = pool[lastPoint(b)] - ax - bx;
    const vy = pool[lastPoint(b) + 1] - ay - by;
    const uu = ux * ux + uy * uy;
    const vv = vx * vx + vy * vy;
    let least = Number.POSITIVE_INFINITY;
    for (let start = 0; start < 5; start++) {
      const foot = ((bx + (start - 2) * vx) * ux + (by + (start - 2) * vy) * uy) / uu;
      const s = clamped(start < 2 ? start : start < 4 ? foot : (bx * vy - by * vx) / (ux * vy - uy * vx));
      const t = clamped(((s * ux - bx) * vx + (s * uy - by) * vy) / vv);
      const dx = bx + t * vx - s * ux;
      const dy = by + t * vy - s * uy;
      if (dx * dx + dy * dy >= least) continue;
      least = dx * dx + dy * dy;
      this.x = ax + s * ux;
      this.y = ay + s * uy;
      this.dx = dx;
      this.dy = dy;
    }
    this.length = Math.sqrt(least);
    return this.length;
  }

  /** Becomes the way between two points, if that is shorter. */
  offer(x: number, y: number, toX: number, toY: number): void {
    const dx = toX - x;
    const dy = toY - y;
    if (!(dx * dx + dy * dy < this.length * this.length)) return;
    this.x = x;
    this.y = y;
    this.dx = dx;
    this.dy = dy;
    this.length = Math.sqrt(dx * dx + dy * dy);
  }

  /**
   * Offers the shortest way between two nearly straight pieces. It starts at an end of one, or where the two run parallel.
   * That place is closed in by false position, in the Illinois form.
   */
  offerShortest(a: number, b: number): void {
    // Only the stretch of `a` that faces `b` is searched. Beyond it, b's tangent stands for nothing.
    const [first, last] = [this.offerToEnd(a, b, 0), this.offerToEnd(a, b, 1)];
    let [low, high] = [Math.min(first, last), Math.max(first, last)];
    let [atLow, atHigh] = [this.offerFrom(a, low, b), this.offerFrom(a, high, b)];
    for (let step = 0, lastGrowth = 0, before = Number.NaN; atLow < 0 && atHigh > 0 && step < MOST_STEPS; step++) {
      const s = low + ((high - low) * atLow) / (atLow - atHigh);
      const growth = this.offerFrom(a, s, b);
      if (Math.abs(s - before) < LEAST_STEP) return;
      const isRepeated = growth * lastGrowth > 0;
      if (growth < 0) [low, atLow, atHigh] = [s, growth, isRepeated ? atHigh / 2 : atHigh];
      else [high, atHigh, atLow] = [s, growth, isRepeated ? atLow / 2 : atLow];
      before = s;
      lastGrowth = growth;
    }
  }

  /** Offers the way from `a` to an end of `b`, and returns the parameter at which it starts. */
  private offerToEnd(a: number, b: number, end: number): number {
    onB.moveTo(pool, b + Piece.points, degreeOfPiece(b), end);
    const s = moveToFoot(onA, a, onB, end);
    this.offer(onA.x, onA.y, onB.x, onB.y);
    return s;
  }

  /** Offers the way from a point of `a` to `b`. Returns how fast the squared distance to b's tangent grows along `a`, halved. */
  private offerFrom(a: number, s: number, b: number): number {
    onA.moveTo(pool, a + Piece.points, degreeOfPiece(a), s);
    moveToFoot(onB, b, onA, s);
    this.offer(onA.x, onA.y, onB.x, onB.y);
    const { dx, dy } = onB;
    return ((dx * (onA.y - onB.y) - dy * (onA.x - onB.x)) * (dx * onA.dy - dy * onA.dx)) / (dx * dx + dy * dy);
  }
}

/** Moves along a nearly straight piece, from a parameter, to its point that is nearest to another. Returns that one's parameter. */
function moveToFoot(motion: Motion, piece: number, { x, y }: Motion, from: number): number {
  motion.moveTo(pool, piece + Piece.points, degreeOfPiece(piece), from);
  let t = from;
  for (let step = 0, moved = 1; step < MOST_STEPS && moved > LEAST_STEP; step++) {
    const { dx, dy } = motion;
    const next = clamped(t + ((x - motion.x) * dx + (y - motion.y) * dy) / (dx * dx + dy * dy));
    moved = Math.abs(next - t);
    t = next;
    if (moved > 0) motion.moveTo(pool, piece + Piece.points, degreeOfPiece(piece), t);
  }
  return t;
}

/** To the range from 0 to 1. NaN gives 0. */
function clamped(share: number): number {
  return share > 0 ? Math.min(share, 1) : 0;
}
