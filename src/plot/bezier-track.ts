/** Rational Béziers in pixels: clipped to the view, and cut into chords. */
import type { Chords } from './chords.js';
import { isNear, MOST_HALVINGS, type View } from './view.js';

export interface BezierTrack {
  readonly degree: number;
  /** wx, wy, w for each control point, with w positive. */
  readonly points: Float64Array;
  /** That of the control polygon, which is no shorter than the curve. */
  readonly length: number;
}

/** With weights further apart than this, equal steps of the parameter would waste most of the chords. */
const MOST_WEIGHT_RATIO = 4;

export function bezierTrack(points: Float64Array, degree: number): BezierTrack {
  let length = 0;
  for (let at = 0; at < 3 * degree; at += 3) {
    const dx = points[at + 3] / points[at + 5] - points[at] / points[at + 2];
    const dy = points[at + 4] / points[at + 5] - points[at + 1] / points[at + 2];
    length += Math.sqrt(dx * dx + dy * dy);
  }
  return { degree, points, length };
}

export function isPolynomial(track: BezierTrack): boolean {
  return weightRatio(track) === 1;
}

/** Visits parts that cover all of a track in view. None is much longer than the picture, however deep the zoom. */
export function clipBezier(
  track: BezierTrack,
  view: View,
  visit: (part: BezierTrack) => void,
  halvings: number = 0,
): void {
  const { points, length } = track;
  if (!isNear(view, points[0] / points[2], points[1] / points[2], length)) return;
  if (length <= 2 * (view.width + view.height) && weightRatio(track) <= MOST_WEIGHT_RATIO) visit(track);
  else if (halvings < MOST_HALVINGS) for (const half of halvesOf(track)) clipBezier(half, view, visit, halvings + 1);
}

/**
 * Replaces the content of `chords` by chords at equal steps of the parameter. Bending is bounded by the second
 * differences of the weighted points, taken about the start, and of the weights, over the least weight.
 */
export function cutBezier({ degree, points, length }: BezierTrack, chords: Chords): void {
  const x = points[0] / points[2];
  const y = points[1] / points[2];
  let bend = 0;
  let least = Math.min(points[2], points[5]);
  for (let at = 0; at + 6 <= 3 * degree; at += 3) {
    const w = points[at + 2] - 2 * points[at + 5] + points[at + 8];
    const dx = points[at] - 2 * points[at + 3] + points[at + 6] - x * w;
    const dy = points[at + 1] - 2 * points[at + 4] + points[at + 7] - y * w;
    bend = Math.max(bend, Math.sqrt(dx * dx + dy * dy) + length * Math.abs(w));
    least = Math.min(least, points[at + 8]);
  }
  const count = chords.reserve(length, (degree * (degree - 1) * bend) / least);
  for (let step = 0; step <= count; step++) writePoint(points, degree, step / count, chords.points, 2 * step);
}

/** Horner's rule in the Bernstein basis. */
function writePoint(points: Float64Array, degree: number, t: number, out: Float64Array, to: number): void {
  const rest = 1 - t;
  let x = points[0];
  let y = points[1];
  let w = points[2];
  let factor = 1;
  for (let index = 1; index <= degree; index++) {
    factor *= (t * (degree - index + 1)) / index;
    x = x * rest + factor * points[3 * index];
    y = y * rest + factor * points[3 * index + 1];
    w = w * rest + factor * points[3 * index + 2];
  }
  out[to] = x / w;
  out[to + 1] = y / w;
}

/** De Casteljau's construction. */
function halvesOf({ degree, points }: BezierTrack): BezierTrack[] {
  const first = points.slice(0, 3 * degree + 3);
  const second = first.slice();
  for (let round = 1; round <= degree; round++) {
    for (let at = 0; at < 3 * (degree - round + 1); at++) second[at] = (second[at] + second[at + 3]) / 2;
    first.set(second.subarray(0, 3), 3 * round);
  }
  return [bezierTrack(first, degree), bezierTrack(second, degree)];
}

function weightRatio({ degree, points }: BezierTrack): number {
  let least = Infinity;
  let most = 0;
  for (let at = 2; at < 3 * degree + 3; at += 3) {
    least = Math.min(least, points[at]);
    most = Math.max(most, points[at]);
  }
  return most / least;
}
