/**
 * Curves cut into ever smaller *pieces*, on demand. A piece is a span or a part of one, with its box and its *strip*:
 * the band along its chord that holds it. Pieces live in one pool, so a curve that is asked about again is not cut again.
 * Below, u is 2^-53.
 */
import { ROUNDING } from '../../exact/double-double.js';
import type { Scene } from '../model/scene.js';
import { ControlNet } from './control-net.js';
import { split, splitError } from './de-casteljau.js';
import { repeatsAtEnd } from './departure.js';

/** Offsets from a piece's place in the pool. */
export enum Piece {
  /** That of its control points, and 10u of the curve's size, which covers the rounding of a test. */
  error = 1,
  /** What one split adds to the error. Negative if the piece is weighted. */
  growth = 2,
  /** The box, error included. */
  minX = 3,
  minY = 4,
  maxX = 5,
  maxY = 6,
  /** The least and the greatest of chord x (point - start), over the control points. */
  low = 7,
  high = 8,
  /** How far the control points are from being evenly spaced along the chord. */
  bend = 9,
  /** How many control points are exactly equal to the start, itself included; and then to the stop. */
  repeats = 10,
  /** x, y and weight of each control point. */
  points = 12,
}

/** A piece's first double holds two whole numbers, which `links` has at twice its place. */
enum Link {
  degree = 0,
  /** The place of the first half, or 0. */
  halves = 1,
}

/** A little off the middle, where symmetric curves cross. It has few bits, so 1 - SPLIT is exact. */
const SPLIT = 995 / 2048;
const CAPACITY = 1 << 18;
/** The pool is emptied between pairs when it is this full. The rest is what one pair may use. */
const KEPT = CAPACITY >> 2;
const SLOTS = 1 << 10;

/** Halves stay within the capacity, which leaves room to load both curves again. */
export const pool: Float64Array = new Float64Array(CAPACITY + 1024);
const links: Int32Array = new Int32Array(pool.buffer);

/** By curve modulo SLOTS: the curve that was last loaded there, the epoch, its first span, and its number of spans. */
const loaded = new Int32Array(4 * SLOTS);
const net = new ControlNet();
let top = CAPACITY;
let user: symbol | undefined;
/** Counts the emptyings of the pool. */
let epoch = 0;

/** Starts work on a pair. Earlier pieces are kept only for the user who made them, who must keep to one scene. */
export function claimPool(claimant?: symbol): void {
  if (claimant && claimant === user && top < KEPT) return;
  user = claimant;
  top = 1;
  epoch = (epoch + 1) & 0xfffffff;
  if (epoch === 0) loaded.fill(-1);
}

export function degreeOfPiece(piece: number): number {
  return links[2 * piece + Link.degree];
}

/** The place of a piece's last control point. */
export function lastPoint(piece: number): number {
  return piece + Piece.points + 3 * degreeOfPiece(piece);
}

/** The two sides of its box together. */
export function widthOf(piece: number): number {
  return pool[piece + Piece.maxX] - pool[piece + Piece.minX] + pool[piece + Piece.maxY] - pool[piece + Piece.minY];
}

/** A curve's spans follow each other, and so do the halves of a piece. */
export function nextPiece(piece: number): number {
  return lastPoint(piece) + 3;
}

/** Returns the place of a curve's first span. */
export function loadSpans(scene: Scene, curve: number): number {
  const slot = 4 * (curve & (SLOTS - 1));
  if (loaded[slot] === curve && loaded[slot + 1] === epoch) return loaded[slot + 2];
  const { points, spans, degree, isWeighted, size, error } = net.load(scene, curve);
  loaded[slot] = curve;
  loaded[slot + 1] = epoch;
  loaded[slot + 2] = top;
  loaded[slot + 3] = spans;
  for (let span = 0, from = 0; span < spans; span++) {
    for (let at = 0; at < 3 * degree + 3; at++) pool[top + Piece.points + at] = points[from++];
    pool[top + Piece.error] = error + 10 * ROUNDING * size;
    pool[top + Piece.growth] = (isWeighted ? -degree : degree) * splitError(isWeighted) * size;
    pool[top + Piece.repeats] = repeatsAtEnd(scene, curve, 0);
    pool[top + Piece.repeats + 1] = repeatsAtEnd(scene, curve, 1);
    finishPiece(degree);
  }
  return loaded[slot + 2];
}

/** For the curve that was loaded last. */
export function spanCount(curve: number): number {
  return loaded[4 * (curve & (SLOTS - 1)) + 3];
}

/** Makes a piece that is one point. */
export function loadPoint(x: number, y: number): number {
  pool.fill(0, top, top + Piece.points).set([x, y, 1, x, y, 1], top + Piece.points);
  return finishPiece(1);
}

/** Returns the place of the first half, or 0 if the pool is full. */
export function halvesOf(piece: number): number {
  return links[2 * piece + Link.halves] || makeHalves(piece);
}

/** The range of a piece's parameter that one of its parts takes up. Undefined if it is no part of it. */
export function rangeOfPiece(piece: number, part: number, from: number = 0, to: number = 1): number[] | undefined {
  if (piece === part) return [from, to];
  const half = links[2 * piece + Link.halves];
  if (half === 0) return undefined;
  const middle = from + SPLIT * (to - from);
  return rangeOfPiece(half, part, from, middle) ?? rangeOfPiece(nextPiece(half), part, middle, to);
}

function makeHalves(piece: number): number {
  const degree = degreeOfPiece(piece);
  const left = top;
  const right = left + Piece.points + 3 * degree + 3;
  if (2 * right - left > CAPACITY) return 0;
  const growth = pool[piece + Piece.growth];
  if (degree === 3 && growth > 0) splitCubic(piece + Piece.points, left + Piece.points, right + Piece.points);
  else
    split(pool, piece + Piece.points, degree, growth < 0, 1 - SPLIT, SPLIT, left + Piece.points, right + Piece.points);
  pool[left + Piece.error] = pool[right + Piece.error] = pool[piece + Piece.error] + Math.abs(growth);
  pool[left + Piece.growth] = pool[right + Piece.growth] = growth;
  pool[left + Piece.repeats] = pool[piece + Piece.repeats];
  pool[left + Piece.repeats + 1] = pool[right + Piece.repeats] = 1;
  pool[right + Piece.repeats + 1] = pool[piece + Piece.repeats + 1];
  links[2 * piece + Link.halves] = finishPiece(degree);
  finishPiece(degree);
  return left;
}

/** `split`, unrolled for the commonest curve. */
function splitCubic(from: number, left: number, right: number): void {
  for (let part = 0; part < 3; part++) {
    const second = pool[from + part + 3];
    const third = pool[from + part + 6];
    const early = (1 - SPLIT) * pool[from + part] + SPLIT * second;
    const between = (1 - SPLIT) * second + SPLIT * third;
    const late = (1 - SPLIT) * third + SPLIT * pool[from + part + 9];
    const before = (1 - SPLIT) * early + SPLIT * between;
    const after = (1 - SPLIT) * between + SPLIT * late;
    pool[left + part] = pool[from + part];
    pool[left + part + 3] = early;
    pool[left + part + 6] = before;
    pool[left + part + 9] = pool[right + part] = (1 - SPLIT) * before + SPLIT * after;
    pool[right + part + 3] = after;
    pool[right + part + 6] = late;
    pool[right + part + 9] = pool[from + part + 9];
  }
}

/** Completes the piece at the top of the pool from its points and error, and returns its place. */
function finishPiece(degree: number): number {
  const piece = top;
  const first = piece + Piece.points;
  const last = first + 3 * degree;
  const x = pool[first];
  const y = pool[first + 1];
  const chordX = pool[last] - x;
  const chordY = pool[last + 1] - y;
  const step = 1 / degree;
  let minX = Math.min(0, chordX);
  let minY = Math.min(0, chordY);
  let maxX = Math.max(0, chordX);
  let maxY = Math.max(0, chordY);
  let low = 0;
  let high = 0;
  let bend = 0;
  for (let at = first + 3, share = step; at < last; at += 3, share += step) {
    const dx = pool[at] - x;
    const dy = pool[at + 1] - y;
    const offset = chordX * dy - chordY * dx;
    const miss = Math.abs(dx - share * chordX) + Math.abs(dy - share * chordY);
    minX = Math.min(dx, minX);
    minY = Math.min(dy, minY);
    maxX = Math.max(dx, maxX);
    maxY = Math.max(dy, maxY);
    low = Math.min(offset, low);
    high = Math.max(offset, high);
    bend = Math.max(miss, bend);
  }
  const error = pool[piece + Piece.error];
  links[2 * piece + Link.degree] = degree;
  links[2 * piece + Link.halves] = 0;
  pool[piece + Piece.minX] = x + minX - error;
  pool[piece + Piece.minY] = y + minY - error;
  pool[piece + Piece.maxX] = x + maxX + error;
  pool[piece + Piece.maxY] = y + maxY + error;
  pool[piece + Piece.low] = low;
  pool[piece + Piece.high] = high;
  pool[piece + Piece.bend] = bend;
  top = last + 3;
  return piece;
}
