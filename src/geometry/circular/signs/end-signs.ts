/**
 * The float filter of the pair test. A curve's *endSigns* against another's carrier holds four signs, of two bits each:
 * on which side of the carrier each end lies, and whether the curve there heads toward its inside.
 */

import { Outline, type Scene, Shape } from '../../model/scene.js';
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
  private readonly outlines: Float64Array;

  constructor(scene: Scene) {
    this.shapes = scene.shapes;
    this.outlines = scene.outlines;
  }

  /** The end signs of `a` and, above them, those of `b`. A whole circle has no ends, and so nothing in doubt. */
  judgeBoth(a: number, b: number): number {
    const { shapes, outlines } = this;
    const first = a * Outline.stride;
    const second = b * Outline.stride;
    const isLineA = shapes[a] <= Shape.segment;
    const isLineB = shapes[b] <= Shape.segment;
    // A curve lies within its reach of its origin: the centre, or else the first end.
    const originA = first + (isLineA ? Outline.x1 : Outline.cx);
    const originB = second + (isLineB ? Outline.x1 : Outline.cx);
    const reach =
      (isLineA ? chordAt(outlines, first) : outlines[first + Outline.r]) +
      (isLineB ? chordAt(outlines, second) : outlines[second + Outline.r]);
    const apart =
      Math.abs(outlines[originA] - outlines[originB]) + Math.abs(outlines[originA + 1] - outlines[originB + 1]);
    const error = outlines[first + Outline.error] + outlines[second + Outline.error];
    // The largest sum of factors is that of r^2 - dx^2 - dy^2, where |dx| + |dy| <= apart + sqrt 2 reach + 4 errors.
    this.bound = productBound(error, 2 * apart + 3 * reach + 9 * error);
    const ofA = shapes[a] === Shape.circle ? Signed.all & 0xff : this.judgeEnds(first, isLineA, second, isLineB);
    const ofB = shapes[b] === Shape.circle ? Signed.all & 0xff : this.judgeEnds(second, isLineB, first, isLineA);
    return ofA | (ofB << EndSigns.width);
  }

  /** The same for two segments, without the headings. */
  judgeSegments(a: number, b: number): number {
    const { outlines } = this;
    const first = a * Outline.stride;
    const second = b * Outline.stride;
    const ax = outlines[first + Outline.x2] - outlines[first + Outline.x1];
    const ay = outlines[first + Outline.y2] - outlines[first + Outline.y1];
    const bx = outlines[second + Outline.x2] - outlines[second + Outline.x1];
    const by = outlines[second + Outline.y2] - outlines[second + Outline.y1];
    const dx = outlines[first + Outline.x1] - outlines[second + Outline.x1];
    const dy = outlines[first + Outline.y1] - outlines[second + Outline.y1];
    const startOfA = bx * dy - by * dx;
    const stopOfA =
      bx * (outlines[first + Outline.y2] - outlines[second + Outline.y1]) -
      by * (outlines[first + Outline.x2] - outlines[second + Outline.x1]);
    const startOfB = ay * dx - ax * dy;
    const stopOfB =
      ax * (outlines[second + Outline.y2] - outlines[first + Outline.y1]) -
      ay * (outlines[second + Outline.x2] - outlines[first + Outline.x1]);
    const size = Math.abs(ax) + Math.abs(ay) + Math.abs(bx) + Math.abs(by) + Math.abs(dx) + Math.abs(dy);
    const bound = productBound(outlines[first + Outline.error] + outlines[second + Outline.error], size);
    this.bound = bound;
    const ofA = bitsOf(startOfA, bound) | (bitsOf(stopOfA, bound) << 2);
    return ofA | ((bitsOf(startOfB, bound) | (bitsOf(stopOfB, bound) << 2)) << EndSigns.width);
  }

  private judgeEnds(own: number, isStraight: boolean, other: number, isLine: boolean): number {
    const { outlines, bound } = this;
    let endSigns = 0;
    for (let end = 0; end < 4; end += 2) {
      const x = outlines[own + Outline.x1 + end];
      const y = outlines[own + Outline.y1 + end];
      const alongX = isStraight
        ? outlines[own + Outline.x2] - outlines[own + Outline.x1]
        : outlines[own + Outline.cy] - y;
      const alongY = isStraight
        ? outlines[own + Outline.y2] - outlines[own + Outline.y1]
        : x - outlines[own + Outline.cx];
      const inwardX = isLine
        ? outlines[other + Outline.y1] - outlines[other + Outline.y2]
        : outlines[other + Outline.cx] - x;
      const inwardY = isLine
        ? outlines[other + Outline.x2] - outlines[other + Outline.x1]
        : outlines[other + Outline.cy] - y;
      const r = outlines[other + Outline.r];
      const side = isLine
        ? inwardX * (x - outlines[other + Outline.x1]) + inwardY * (y - outlines[other + Outline.y1])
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

function chordAt(outlines: Float64Array, at: number): number {
  return (
    Math.abs(outlines[at + Outline.x2] - outlines[at + Outline.x1]) +
    Math.abs(outlines[at + Outline.y2] - outlines[at + Outline.y1])
  );
}
