import { ROUNDING } from '../../exact/double-double.js';
import { isGivenByEnds, VALUE_STRIDE } from '../model/curve-table.js';
import { Estimate, type Scene, Shape } from '../model/scene.js';

/**
 * Writes minX, minY, maxX, maxY of a tight box that holds the true curve.
 * A curve that was trimmed away gets the empty box, from Infinity to -Infinity.
 */
export function writeBounds(scene: Scene, curve: number, out: Float64Array, at: number): void {
  const { estimates } = scene;
  const shape = scene.shapes[curve];
  const row = curve * Estimate.stride;
  if (shape === Shape.nothing) {
    out.fill(Number.POSITIVE_INFINITY, at, at + 2).fill(Number.NEGATIVE_INFINITY, at + 2, at + 4);
    return;
  }
  // A bound is a number or a sum of two, and each rounding adds at most an error for each.
  const error = estimates[row + Estimate.error];
  const margin = (shape <= Shape.segment ? 3 : 7) * error;
  const isMajor = +(shape > Shape.minorArc);
  const isWhole = +(shape === Shape.circle);
  // Choices are made by arithmetic on bits, since branches here would be mispredicted.
  for (let axis = 0; axis < 2; axis++) {
    const start = row + Estimate.x1 + axis;
    const grows = 2 * +(estimates[start + 2] > estimates[start]);
    let low = estimates[start + 2 - grows];
    let high = estimates[start + grows];
    if (shape > Shape.segment) {
      // Counter-clockwise, x grows below the centre and y grows to its right.
      const across = row + 1 - axis;
      const atStart = (2 * axis - 1) * (estimates[across + Estimate.x1] - estimates[across + Estimate.cx]);
      const atStop = (2 * axis - 1) * (estimates[across + Estimate.x2] - estimates[across + Estimate.cx]);
      const centre = estimates[row + Estimate.cx + axis];
      const r = estimates[row + Estimate.r];
      const doubt = 3 * error;
      // An arc that may pass an extreme is taken to pass it, unless it is minor and keeps to the far half of its circle.
      const peaks = isWhole | mayPass(isMajor, +(atStart > -doubt), +(atStop < doubt), +(high > centre - doubt));
      const dips = isWhole | mayPass(isMajor, +(atStart < doubt), +(atStop > -doubt), +(low < centre + doubt));
      high = peaks * (centre + r) + (1 - peaks) * high;
      low = dips * (centre - r) + (1 - dips) * low;
    }
    out[at + axis] = low - margin;
    out[at + 2 + axis] = high + margin;
  }
  if (isGivenByEnds(scene.table.forms[curve]) && shape === Shape.minorArc) clipToChord(scene, curve, out, at);
}

/** From bits: whether an arc may set out toward an extreme, may arrive from it, and may have an end in its half. */
function mayPass(isMajor: number, setsOut: number, comesBack: number, isNear: number): number {
  return (setsOut & comesBack & isNear) | (isMajor & (setsOut | comesBack));
}

/** The error of a very flat arc's circle can dwarf the arc. But a minor arc stays within chord^2 / 4r of its chord. */
function clipToChord({ table, estimates }: Scene, curve: number, out: Float64Array, at: number): void {
  const { values } = table;
  const row = curve * VALUE_STRIDE;
  const error = estimates[curve * Estimate.stride + Estimate.error];
  const r = estimates[curve * Estimate.stride + Estimate.r];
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

/**
 * A box may lie wholly inside an arc's circle, or outside. The centre and radius bring under 3 errors, a box whose walls
 * were rounded 2 more, and these steps a few roundings. Each step is monotone in the walls.
 */
export function mayReach({ shapes, estimates }: Scene, curve: number, box: ArrayLike<number>): boolean {
  if (shapes[curve] <= Shape.segment) return true;
  const row = curve * Estimate.stride;
  const inverse = 1 / estimates[row + Estimate.r];
  const slack = 8 * estimates[row + Estimate.error] * inverse + 2 ** -40;
  let nearest = 0;
  let farthest = 0;
  for (let axis = 0; axis < 2; axis++) {
    const low = (box[axis] - estimates[row + Estimate.cx + axis]) * inverse;
    const high = (estimates[row + Estimate.cx + axis] - box[axis + 2]) * inverse;
    const near = Math.max(low, high, 0);
    const far = Math.min(low, high);
    nearest += near * near;
    farthest += far * far;
  }
  return !(Math.sqrt(nearest) > 1 + slack || Math.sqrt(farthest) < 1 - slack);
}
