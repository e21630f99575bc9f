/** De Casteljau's algorithm, on control points stored as x, y and a positive weight. Below, u is 2^-53. */
import { ROUNDING } from '../../exact/double-double.js';
import { MOST_DEGREE } from '../model/curve-table.js';

/**
 * What one split adds to the error of a control point, for each degree, relative to the largest coordinate. With unit
 * weights a level rounds twice. Otherwise it moves a point by 11u, and the weights by 2u each, which is worth 8u.
 */
export function splitError(isWeighted: boolean): number {
  return (isWeighted ? 24 : 4) * ROUNDING;
}

/**
 * Splits the points at `from` into those at `left` and at `right`, which may be `from` too. The parameter is t, and s is
 * 1 - t; each may be off by one rounding. The outer ends are kept to the bit, and the inner ones are equal.
 */
export function split(
  points: Float64Array,
  from: number,
  degree: number,
  isWeighted: boolean,
  s: number,
  t: number,
  left: number,
  right: number,
): void {
  for (let at = 0; at < 3 * degree + 3; at++) points[right + at] = points[from + at];
  for (let level = 0; level <= degree; level++) {
    for (let part = 0; part < 3; part++) points[left + 3 * level + part] = points[right + part];
    for (let at = right, stop = right + 3 * (degree - level); at < stop; at += 3) {
      let before = s;
      let after = t;
      if (isWeighted) {
        const weight = s * points[at + 2] + t * points[at + 5];
        before = (s * points[at + 2]) / weight;
        after = (t * points[at + 5]) / weight;
        points[at + 2] = weight;
      }
      points[at] = before * points[at] + after * points[at + 3];
      points[at + 1] = before * points[at + 1] + after * points[at + 4];
    }
  }
}

/** A point of a curve, and the curve's velocity there. */
export class Motion {
  x: number = Number.NaN;
  y: number = Number.NaN;
  dx: number = Number.NaN;
  dy: number = Number.NaN;

  /** Moves to the parameter t of the points at `from`. */
  moveTo(points: Float64Array, from: number, degree: number, t: number): this {
    const x = points[from];
    const y = points[from + 1];
    for (let at = 0; at <= 3 * degree; at += 3) {
      const weight = points[from + at + 2];
      scratch[at] = (points[from + at] - x) * weight;
      scratch[at + 1] = (points[from + at + 1] - y) * weight;
      scratch[at + 2] = weight;
    }
    const s = 1 - t;
    for (let length = 3 * degree; length > 3; length -= 3) {
      for (let at = 0; at < length; at++) scratch[at] = s * scratch[at] + t * scratch[at + 3];
    }
    const scale = 1 / (s * scratch[2] + t * scratch[5]);
    const before = scratch[2] * scale;
    const after = scratch[5] * scale;
    this.x = x + (s * scratch[0] + t * scratch[3]) * scale;
    this.y = y + (s * scratch[1] + t * scratch[4]) * scale;
    this.dx = degree * (before * scratch[3] - after * scratch[0]) * scale;
    this.dy = degree * (before * scratch[4] - after * scratch[1]) * scale;
    return this;
  }
}

/** Homogeneous points, measured from the first. */
const scratch = new Float64Array(3 * (MOST_DEGREE + 1));
