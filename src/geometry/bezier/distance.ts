/** Least distances, by halving pieces and dropping those that are too far. They are measurements, and decide no count. */
import { ROUNDING } from '../../exact/double-double.js';
import type { Gap, Point } from '../family.js';
import type { Scene } from '../model/scene.js';
import { areJoined, areMates, boundAlongside } from './alongside.js';
import { magnitude } from './control-net.js';
import { Link } from './link.js';
import { boundNested } from './nested.js';
import { claimPool, halvesOf, loadPoint, loadSpans, nextPiece, Piece, pool, spanCount, widthOf } from './pieces.js';

/** Curves that keep one distance for long would take very many pieces. So the tolerance doubles after this many splits. */
const SPLITS_PER_DOUBLING = 128;
/** A piece is nearly straight if its bend is at most this share of its size. */
const STRAIGHT = 1 / 24;
/** Nearly straight mates are halved no further if they could beat their shortest link by at most these shares of it and of their curve. */
const MOST_GAIN = 1 / 16;
const MOST_GAIN_BY_SIZE = 2 ** -17;

const trial = new Link();
const best = new Link();
let splits = 0;
let mostGain = 0;
/** No link is shorter than this. */
let floor = 0;
/** Set while the question is only whether any link is shorter than `best`. A yes, or too long a search, ends it. */
let isAsking = false;
/** For each pair that waits in `visitAll`: its two pieces, the mate, and the bound. */
const waiting: number[] = [];
let waitingStop = 0;

/** A lower bound on the distance of two pieces. A piece and its chord are within its bend of each other. */
function boundOf(a: number, b: number, mate: number): number {
  if (isAsking && mate === a) offerStarts(a, b);
  if (mate !== 0) return boundAlongside(a, b, mate, isAsking ? best.length : 0);
  const ofBoxes = Math.max(
    pool[a + Piece.minX] - pool[b + Piece.maxX],
    pool[b + Piece.minX] - pool[a + Piece.maxX],
    pool[a + Piece.minY] - pool[b + Piece.maxY],
    pool[b + Piece.minY] - pool[a + Piece.maxY],
  );
  return ofBoxes >= best.length ? ofBoxes : trial.join(a, b) - pool[a + Piece.bend] - pool[b + Piece.bend];
}

/** The starts of two mates are a link at hand, which often ends a question at once. */
function offerStarts(a: number, b: number): void {
  const distance = magnitude(
    pool[a + Piece.points] - pool[b + Piece.points],
    pool[a + Piece.points + 1] - pool[b + Piece.points + 1],
  );
  if (distance < best.length) best.length = 0;
}

/** `mate` is b's mate on the curve of `a`, if that is joined to `a`, and else 0. */
function visit(a: number, b: number, mate: number, bound: number): void {
  const slack = pool[a + Piece.bend] + pool[b + Piece.bend];
  const rounding = 4 * ROUNDING * (sizeOf(a) + sizeOf(b));
  const doublings = isAsking ? 0 : Math.floor(splits / SPLITS_PER_DOUBLING);
  const reach = best.length - (doublings === 0 ? rounding : rounding * 2 ** doublings);
  if (!(Math.max(bound, floor) < reach)) return;
  const before = best.length;
  if (mate !== 0 && isSettledAlongside(a, b, bound, reach + slack)) return;
  splits++;
  const isShorter = mate === 0 ? bound + 2 * slack < reach : best.length < before;
  if (isAsking && (isShorter || splits > 4 * SPLITS_PER_DOUBLING)) best.length = 0;
  else if (slack > rounding && ((mate !== 0 && splitInStep(a, b, mate)) || splitOne(a, b))) return;
  else if (trial.join(a, b) + slack < best.length) best.join(a, b);
}

/** Offers links between pieces that run alongside each other. True if their chords are beyond a reach, or no link is much shorter. */
function isSettledAlongside(a: number, b: number, bound: number, reach: number): boolean {
  if (!isStraight(a) || !isStraight(b)) return false;
  if (trial.join(a, b) >= reach) return true;
  best.offerShortest(a, b);
  return !isAsking && best.length - bound <= Math.min(MOST_GAIN * best.length, mostGain);
}

function isStraight(piece: number): boolean {
  return pool[piece + Piece.bend] <= STRAIGHT * widthOf(piece);
}

/** False if the pool is full. */
function splitOne(a: number, b: number): boolean {
  const splitsA = pool[a + Piece.bend] > pool[b + Piece.bend];
  const half = halvesOf(splitsA ? a : b);
  if (half !== 0) visitAll(splitsA ? half : a, splitsA ? 2 : 1, splitsA ? b : half, splitsA ? 1 : 2, 0);
  return half !== 0;
}

function splitInStep(a: number, b: number, mate: number): boolean {
  const halfOfA = halvesOf(a);
  const halfOfB = halvesOf(b);
  const halfOfMate = halvesOf(mate);
  if (halfOfA === 0 || halfOfB === 0 || halfOfMate === 0) return false;
  visitAll(halfOfA, 2, halfOfB, 2, halfOfMate);
  return true;
}

/** For two runs of pieces, and the first mate of the second run or 0. The nearest pair goes first, so the first link found is good. */
function visitAll(first: number, firstCount: number, second: number, secondCount: number, mates: number): void {
  const start = waitingStop;
  for (let i = 0, a = first; i < firstCount; i++, a = nextPiece(a)) {
    for (let j = 0, b = second, next = mates; j < secondCount; j++, b = nextPiece(b), next &&= nextPiece(next)) {
      const mate = next !== 0 && areJoined(a, next) ? next : 0;
      const bound = boundOf(a, b, mate);
      if (bound >= best.length) continue;
      let at = waitingStop;
      for (waitingStop += 4; waiting.length < waitingStop; ) waiting.push(0);
      for (; at > start && waiting[at - 1] > bound; at -= 4) {
        for (let field = at; field < at + 4; field++) waiting[field] = waiting[field - 4];
      }
      waiting[at] = a;
      waiting[at + 1] = b;
      waiting[at + 2] = mate;
      waiting[at + 3] = bound;
    }
  }
  for (let at = start; at < waitingStop; at += 4) {
    visit(waiting[at] | 0, waiting[at + 1] | 0, waiting[at + 2] | 0, waiting[at + 3]);
  }
  waitingStop = start;
}

function sizeOf(piece: number): number {
  return Math.max(
    -pool[piece + Piece.minX],
    -pool[piece + Piece.minY],
    pool[piece + Piece.maxX],
    pool[piece + Piece.maxY],
  );
}

/** Leaves the shortest link from a curve in `best`, if one is shorter than the limit. It goes to another curve, or to a point. */
function search(scene: Scene, curve: number, other: number | Point, limit: number, asks: boolean): void {
  best.x = best.y = Number.NaN;
  best.length = limit;
  splits = 0;
  isAsking = asks;
  const first = loadSpans(scene, curve);
  const count = spanCount(curve);
  const second = typeof other === 'number' ? loadSpans(scene, other) : loadPoint(other.x, other.y);
  const otherCount = typeof other === 'number' ? spanCount(other) : 1;
  floor = typeof other === 'number' ? Math.max(boundNested(scene.table, curve, other), 0) : 0;
  mostGain = MOST_GAIN_BY_SIZE * widthOf(first);
  visitAll(first, count, second, otherCount, areMates(first, count, second, otherCount) ? first : 0);
}

/**
 * True only if the curves are farther apart than a distance, but for rounding. It gives up on a close call.
 * A user who keeps to one scene may name itself, and its pieces are then kept.
 */
export function areApart(scene: Scene, first: number, second: number, distance: number, user?: symbol): boolean {
  if (boundNested(scene.table, first, second) > distance) return true;
  claimPool(user);
  search(scene, first, second, distance, true);
  return best.length === distance;
}

export function gapBetween(scene: Scene, first: number, second: number, limit: number = Number.POSITIVE_INFINITY): Gap {
  claimPool();
  search(scene, first, second, limit, false);
  return {
    gap: Number.isNaN(best.x) ? Number.POSITIVE_INFINITY : best.length,
    x: best.x + best.dx / 2,
    y: best.y + best.dy / 2,
  };
}

export function project(scene: Scene, curve: number, x: number, y: number, foot: Point): void {
  claimPool();
  search(scene, curve, { x, y }, Number.POSITIVE_INFINITY, false);
  foot.x = best.x;
  foot.y = best.y;
}
