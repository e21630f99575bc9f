/**
 * The float filter of the pair test. A curve's *endSigns* against another's carrier holds four signs, of two bits each:
 * on which side of the carrier each end lies, and whether the curve there heads toward its inside.
 */

import { Estimate, type Scene, Shape } from '../../model/scene.js';
import { productBound } from './filter.js';

/** Bit positions in end signs; those for end 1 are two higher. Bit 0 of a sign means 1, bit 1 means -1. */
export enum EndSigns {
  side = 0,
  heading = 4,
  width = 8,
}

/** Masks for `unsigned`, over the end signs of both curves. */
export enum Signed {
  headings = 0x5050,
  all = 0x5555,
}

/** The low bits of the signs that have neither bit: they are in doubt, or, once settled, 0. */
export function unsigned(bothEnds: number): number {
  return ~(bothEnds | (bothEnds >> 1));
}

export function signAt(endSigns: number, position: number): number {
  return ((endSigns >> position) & 1) - ((endSigns >> (position + 1)) & 1);
}

export function withSign(endSigns: number, position: number, sign: number): number {
  return endSigns | (bitsOf(sign, 0) << position);
}

export class EndFilter {
  /** Bounds the error of every value behind the latest end signs. */
  bound: number = Number.NaN;
  private readonly shapes: Uint8Array;
  private readonly estimates: Float64Array;

  constructor(scene: Scene) {
    this.shapes = scene.shapes;
    this.estimates = scene.estimates;
  }

  /** The end signs of `a` and, above them, those of `b`. A whole circle has no ends, and so nothing in doubt. */
  judgeBoth(a: number, b: number): number {
    const { shapes, estimates } = this;
    const first = a * Estimate.stride;
    const second = b * Estimate.stride;
    const isLineA = shapes[a] <= Shape.segment;
    const isLineB = shapes[b] <= Shape.segment;
    // A curve lies within its reach of its origin: the centre, or else the first end.
    const originA = first + (isLineA ? Estimate.x1 : Estimate.cx);
    const originB = second + (isLineB ? Estimate.x1 : Estimate.cx);
    const reach =
      (isLineA ? chordAt(estimates, first) : estimates[first + Estimate.r]) +
      (isLineB ? chordAt(estimates, second) : estimates[second + Estimate.r]);
    const apart =
      Math.abs(estimates[originA] - estimates[originB]) + Math.abs(estimates[originA + 1] - estimates[originB + 1]);
    const error = estimates[first + Estimate.error] + estimates[second + Estimate.error];
    // The largest sum of factors is that of r^2 - dx^2 - dy^2, where |dx| + |dy| <= apart + sqrt 2 reach + 4 errors.
    this.bound = productBound(error, 2 * apart + 3 * reach + 9 * error);
    const ofA = shapes[a] === Shape.circle ? Signed.all & 0xff : this.judgeEnds(first, isLineA, second, isLineB);
    const ofB = shapes[b] === Shape.circle ? Signed.all & 0xff : this.judgeEnds(second, isLineB, first, isLineA);
    return ofA | (ofB << EndSigns.width);
  }

  /** The same for two segments, without the headings. */
  judgeSegments(a: number, b: number): number {
    const { estimates } = this;
    const first = a * Estimate.stride;
    const second = b * Estimate.stride;
    const ax = estimates[first + Estimate.x2] - estimates[first + Estimate.x1];
    const ay = estimates[first + Estimate.y2] - estimates[first + Estimate.y1];
    const bx = estimates[second + Estimate.x2] - estimates[second + Estimate.x1];
    const by = estimates[second + Estimate.y2] - estimates[second + Estimate.y1];
    const dx = estimates[first + Estimate.x1] - estimates[second + Estimate.x1];
    const dy = estimates[first + Estimate.y1] - estimates[second + Estimate.y1];
    const startOfA = bx * dy - by * dx;
    const stopOfA =
      bx * (estimates[first + Estimate.y2] - estimates[second + Estimate.y1]) -
      by * (estimates[first + Estimate.x2] - estimates[second + Estimate.x1]);
    const startOfB = ay * dx - ax * dy;
    const stopOfB =
      ax * (estimates[second + Estimate.y2] - estimates[first + Estimate.y1]) -
      ay * (estimates[second + Estimate.x2] - estimates[first + Estimate.x1]);
    const size = Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by) + Math.abs(dx) + Math.abs(dy);
    const bound = productBound(estimates[first + Estimate.error] + estimates[second + Estimate.error], size);
    this.bound = bound;
    const ofA = bitsOf(startOfA, bound) | (bitsOf(stopOfA, bound) << 2);
    return ofA | ((bitsOf(startOfB, bound) | (bitsOf(stopOfB, bound) << 2)) << EndSigns.width);
  }

  private judgeEnds(own: number, isStraight: boolean, other: number, isLine: boolean): number {
    const { estimates, bound } = this;
    let endSigns = 0;
    for (let end = 0; end < 4; end += 2) {
      const x = estimates[own + Estimate.x1 + end];
      const y = estimates[own + Estimate.y1 + end];
      const alongX = isStraight
        ? estimates[own + Estimate.x2] - estimates[own + Estimate.x1]
        : estimates[own + Estimate.cy] - y;
      const alongY = isStraight
        ? estimates[own + Estimate.y2] - estimates[own + Estimate.y1]
        : x - estimates[own + Estimate.cx];
      const inwardX = isLine
        ? estimates[other + Estimate.y1] - estimates[other + Estimate.y2]
        : estimates[other + Estimate.cx] - x;
      const inwardY = isLine
        ? estimates[other + Estimate.x2] - estimates[other + Estimate.x1]
        : estimates[other + Estimate.cy] - y;
      const r = estimates[other + Estimate.r];
      const side = isLine
        ? inwardX * (x - estimates[other + Estimate.x1]) + inwardY * (y - estimates[other + Estimate.y1])
        : r * r - inwardX * inwardX - inwardY * inwardY;
      endSigns |=
        (bitsOf(side, bound) | (bitsOf(alongX * inwardX + alongY * inwardY, bound) << EndSigns.heading)) << end;
    }
    return endSigns;
  }
}

/** Without a branch, which would be mispredicted half the time. */
function bitsOf(value: number, bound: number): number {
  return +(value > bound) | (+(value < -bound) << 1);
}

function chordAt(estimates: Float64Array, at: number): number {
  return (
    Math.abs(estimates[at + Estimate.x2] - estimates[at + Estimate.x1]) +
    Math.abs(estimates[at + Estimate.y2] - estimates[at + Estimate.y1])
  );
}
