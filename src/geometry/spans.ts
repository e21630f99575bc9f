/**
 * A curve as a few *spans*: rational cubics in doubles, with bounds on their errors. They are all that the chord method
 * knows of a curve. A span is origin + (first t + second t² + third t³) / (1 + w1 t + w2 t² + w3 t³), for t from 0 to 1,
 * and the true curve has that form with coefficients near these. No span meets itself or another of its curve, but within
 * the blur of an end. Below, u is 2^-53.
 */
import { ROUNDING } from '../exact/double-double.js';

/** Offsets among a span's numbers. The first four are points. */
export enum Span {
  origin = 0,
  first = 2,
  second = 4,
  third = 6,
  weights = 8,
  /** At t, x and y are off by at most (error + t noise) / denominator, and by error + 2 t noise / denominator. */
  error = 11,
  noise = 12,
  /** Bounds the derivatives of x and y. */
  speed = 13,
  /** For a circular span of at most 3/4 of a turn, 1 / r, within a relative 2 error / r + 8u. Otherwise 0. */
  curvature = 14,
  /** How far the true ends may lie along the curve from t = 0 and t = 1, as the speed times the parameter. */
  startBlur = 15,
  stopBlur = 16,
  stride = 17,
}

export const MOST_SPANS: number = 4;
/** Keeps every bound clear of subnormal numbers, and far below any length that is allowed. */
export const LEAST_ERROR: number = 1e-140;

export class Spans {
  readonly values: Float64Array = new Float64Array(MOST_SPANS * Span.stride);
  /** They run from the curve's (x1, y1) to its (x2, y2), as its scene has those. */
  count: number = 0;

  /** Starts a span whose numbers are 0, and returns where they start. */
  open(): number {
    const { values } = this;
    const at = Span.stride * this.count++;
    for (let field = at; field < at + Span.stride; field++) values[field] = 0;
    return at;
  }

  /**
   * Completes the bounds of the last span. They come in as the error of the origin, the sum of the errors of the other
   * points, and the speed. `reach` bounds the distance from the origin, and the denominator lies from `least` to `most`.
   */
  close(weightError: number, reach: number, least: number, most: number): void {
    const { values } = this;
    const at = Span.stride * (this.count - 1);
    let size = 0;
    let weights = 1;
    for (let term = 0; term < 3; term++) {
      size += Math.max(Math.abs(values[at + Span.first + 2 * term]), Math.abs(values[at + Span.first + 2 * term + 1]));
      weights += Math.abs(values[at + Span.weights + term]);
    }
    // Horner's rule brings 8u of the sums of the terms. An error in the denominator acts through the numerator's size.
    const noise =
      values[at + Span.noise] + 8 * ROUNDING * size + (2 * reach + size) * (weightError + 8 * ROUNDING * weights);
    const origin = Math.max(Math.abs(values[at + Span.origin]), Math.abs(values[at + Span.origin + 1]));
    values[at + Span.error] = (values[at + Span.error] + 2 * ROUNDING * origin) * most + LEAST_ERROR;
    values[at + Span.noise] = noise;
    values[at + Span.speed] = 1.001 * values[at + Span.speed] + (8 * noise * weights) / (least * least) + LEAST_ERROR;
  }

  /** Adds a straight span, whose ends are within `error` of the true ones. */
  addLine(x1: number, y1: number, x2: number, y2: number, error: number): void {
    const { values } = this;
    const at = this.open();
    const length = Math.max(Math.abs(x2 - x1), Math.abs(y2 - y1));
    values[at + Span.origin] = x1;
    values[at + Span.origin + 1] = y1;
    values[at + Span.first] = x2 - x1;
    values[at + Span.first + 1] = y2 - y1;
    values[at + Span.error] = error;
    values[at + Span.noise] = 2 * error;
    values[at + Span.speed] = length;
    this.close(0, length, 1, 1);
  }

  /** x (axis 0) or y (axis 1) of a vector along which the curve leaves its first end (0) or its last (1), roughly. */
  departure(end: number, axis: number): number {
    const { values } = this;
    if (end === 0) return values[Span.first + axis];
    const at = Span.stride * (this.count - 1);
    const [a1, a2, a3] = [
      values[at + Span.first + axis],
      values[at + Span.second + axis],
      values[at + Span.third + axis],
    ];
    const [w1, w2, w3] = [values[at + Span.weights], values[at + Span.weights + 1], values[at + Span.weights + 2]];
    return (a1 + a2 + a3) * (w1 + 2 * w2 + 3 * w3) - (a1 + 2 * a2 + 3 * a3) * (1 + w1 + w2 + w3);
  }
}
