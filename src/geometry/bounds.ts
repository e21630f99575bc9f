import { ROUNDING } from '../exact/wide.js';
import { isGivenByEnds, VALUE_STRIDE } from './curve-table.js';
import { Outline, type Scene, Shape } from './scene.js';

/**
 * Writes minX, minY, maxX, maxY of a tight box that holds the true curve.
 * A curve that was trimmed away gets the empty box, from Infinity to -Infinity.
 */
export function writeBounds(scene: Scene, curve: number, out: Float64Array, at: number): void {
  const { outlines } = scene;
  const shape = scene.shapes[curve];
  const row = curve * Outline.stride;
  if (shape === Shape.nothing) {
    out.fill(Number.POSITIVE_INFINITY, at, at + 2).fill(Number.NEGATIVE_INFINITY, at + 2, at + 4);
    return;
  }
  // A bound is a number or a sum of two, and each rounding adds at most an error for each.
  const error = outlines[row + Outline.error];
  const margin = (shape <= Shape.segment ? 3 : 7) * error;
  for (let axis = 0; axis < 2; axis++) {
    let low = Math.min(outlines[row + Outline.x1 + axis], outlines[row + Outline.x2 + axis]);
    let high = Math.max(outlines[row + Outline.x1 + axis], outlines[row + Outline.x2 + axis]);
    if (shape > Shape.segment) {
      // Counter-clockwise, x grows below the centre and y grows to its right.
      const across = row + 1 - axis;
      const atStart = (2 * axis - 1) * (outlines[across + Outline.x1] - outlines[across + Outline.cx]);
      const atStop = (2 * axis - 1) * (outlines[across + Outline.x2] - outlines[across + Outline.cx]);
      const centre = outlines[row + Outline.cx + axis];
      const r = outlines[row + Outline.r];
      const doubt = 3 * error;
      // An arc that may pass an extreme is taken to pass it, unless it is minor and keeps to the far half of its circle.
      if (mayPassPeak(shape, atStart, atStop, doubt) && (shape > Shape.minorArc || high > centre - doubt))
        high = centre + r;
      if (mayPassPeak(shape, atStop, atStart, doubt) && (shape > Shape.minorArc || low < centre + doubt))
        low = centre - r;
    }
    out[at + axis] = low - margin;
    out[at + 2 + axis] = high + margin;
  }
  if (shape === Shape.minorArc && isGivenByEnds(scene.table.forms[curve])) clipToChord(scene, curve, out, at);
}

/** Whether a coordinate may peak along an arc, given how fast it grows at the two ends. */
function mayPassPeak(shape: number, atStart: number, atStop: number, doubt: number): boolean {
  if (shape === Shape.minorArc) return atStart > -doubt && atStop < doubt;
  return shape === Shape.circle || atStart > -doubt || atStop < doubt;
}

/** The error of a very flat arc's circle can dwarf the arc. But a minor arc stays within chord^2 / 4r of its chord. */
function clipToChord({ table, outlines }: Scene, curve: number, out: Float64Array, at: number): void {
  const { values } = table;
  const row = curve * VALUE_STRIDE;
  const error = outlines[curve * Outline.stride + Outline.error];
  const r = outlines[curve * Outline.stride + Outline.r];
  const size =
    Math.abs(values[row]) + Math.abs(values[row + 1]) + Math.abs(values[row + 2]) + Math.abs(values[row + 3]);
  if (r < 16 * size || r < 16 * error) return;
  const slack = 4 * ROUNDING * size;
  const chord = Math.abs(values[row + 2] - values[row]) + Math.abs(values[row + 3] - values[row + 1]) + slack;
  const margin = (chord / (3 * r)) * chord + slack;
  for (let axis = 0; axis < 2; axis++) {
    const start = values[row + axis];
    const stop = values[row + 2 + axis];
    out[at + axis] = Math.max(out[at + axis], Math.min(start, stop) - margin);
    out[at + 2 + axis] = Math.min(out[at + 2 + axis], Math.max(start, stop) + margin);
  }
}
