/**
 * A hash of a curve's circle. A centre can be irrational, so it has no residue. Instead the true centre and radius are
 * placed in fine cells: by their estimates, or exactly where an estimate is too near a cell's edge.
 */
import { mix } from '../../../base/random.js';
import { binaryFraction } from '../../../exact/integer.js';
import { multiply, sign, squareRoot, subtract } from '../../../exact/surd.js';
import { Estimate, type Scene } from '../../model/scene.js';
import { exactCurve, steepness } from '../exact-curve.js';

/** Edges of cells and of scales stand at this odd fraction, away from the round numbers that people type. */
const PHASE = 1265 / 2048;
/** A cell is this part of the circle's scale: thousands of times an estimate's error. Edges are then exact doubles. */
const FINENESS = 2 ** -36;

const bits = new DataView(new ArrayBuffer(8));

function powerOfTwoBelow(value: number): number {
  bits.setFloat64(0, value, true);
  bits.setInt32(0, 0, true);
  bits.setInt32(4, bits.getInt32(4, true) & 0x7ff00000, true);
  return bits.getFloat64(0, true);
}

/** Whether a part's true value exceeds the binary value of `edge`. The numbers cx, cy and r are parts 0, 1 and 2. */
function exceeds(scene: Scene, curve: number, part: number, edge: number): boolean {
  const { carrier } = exactCurve(scene.table, curve);
  const { numerator, denominator } = binaryFraction(edge);
  const scaled = part === 2 ? squareRoot(steepness(carrier)) : part === 0 ? carrier.linear.x : carrier.linear.y;
  return sign(subtract(multiply(scaled, denominator), 2n * carrier.square * numerator)) > 0;
}

export function circleHash(scene: Scene, curve: number): number {
  const { estimates } = scene;
  const at = curve * Estimate.stride + Estimate.cx;
  // The scale is the least power of two s for which every part lies in (-PHASE * s, PHASE * s]. It is this or the next.
  const size = Math.max(Math.abs(estimates[at]), Math.abs(estimates[at + 1]), estimates[at + 2]);
  let scale = powerOfTwoBelow(size * (1.5 / PHASE));
  const limit = PHASE * scale;
  const doubt = 2 * estimates[curve * Estimate.stride + Estimate.error];
  let isBeyond = size > limit;
  if (Math.abs(size - limit) <= doubt) {
    isBeyond = false;
    for (let part = 0; part < 3; part++) {
      isBeyond ||= exceeds(scene, curve, part, limit) || !exceeds(scene, curve, part, -limit);
    }
  }
  scale *= 1 + Number(isBeyond);

  const step = scale * FINENESS;
  const stepsPerUnit = 1 / step;
  bits.setFloat64(0, scale, true);
  let hash = bits.getInt32(4, true);
  for (let part = 0; part < 3; part++) {
    // The nearest edge decides the cell, since the next ones are half a step away or more.
    const nearest = Math.floor(estimates[at + part] * stepsPerUnit - PHASE + 0.5);
    const edge = (nearest + PHASE) * step;
    const lead = estimates[at + part] - edge;
    const cell = nearest + (Math.abs(lead) > doubt ? Number(lead > 0) : Number(exceeds(scene, curve, part, edge)));
    hash = (mix(hash ^ cell) + ((cell * 2 ** -32) | 0)) | 0;
  }
  return hash;
}
