/**
 * A hash of a curve's circle. A centre can be irrational, so it has no residue. Instead the true centre and radius are
 * placed in the cells of a fine grid: by their outlines, or exactly where an outline is too near a cell's edge.
 */
import { binaryFraction } from '../exact/integer.js';
import { multiply, sign, squareRoot, subtract } from '../exact/surd.js';
import { exactCurve, steepness } from './exact-curve.js';
import { hashDouble } from './line-hash.js';
import { Outline, type Scene } from './scene.js';

/** Edges of cells and of scales stand at this odd fraction, away from the round numbers that people type. */
const PHASE = 1265 / 2048;
/** A cell is this part of the circle's scale: thousands of times an outline's error. Edges are then exact doubles. */
const FINENESS = 2 ** -36;
/** The numbers cx, cy and r are parts 0, 1 and 2. */
const PARTS = 3;

const bits = new DataView(new ArrayBuffer(8));

function powerOfTwoBelow(value: number): number {
  bits.setFloat64(0, value, true);
  bits.setInt32(0, 0, true);
  bits.setInt32(4, bits.getInt32(4, true) & 0x7ff00000, true);
  return bits.getFloat64(0, true);
}

function exceedsExactly(scene: Scene, curve: number, part: number, edge: number): boolean {
  const { carrier } = exactCurve(scene.table, curve);
  const { numerator, denominator } = binaryFraction(edge);
  const scaled = part === 2 ? squareRoot(steepness(carrier)) : part === 0 ? carrier.linear.x : carrier.linear.y;
  return sign(subtract(multiply(scaled, denominator), 2n * carrier.square * numerator)) > 0;
}

/** Whether a part's true value exceeds the binary value of `edge`. */
function exceeds(scene: Scene, curve: number, part: number, edge: number): boolean {
  const at = curve * Outline.stride;
  const lead = scene.outlines[at + Outline.cx + part] - edge;
  return Math.abs(lead) > 2 * scene.outlines[at + Outline.error] ? lead > 0 : exceedsExactly(scene, curve, part, edge);
}

export function circleHash(scene: Scene, curve: number): number {
  const { outlines } = scene;
  const at = curve * Outline.stride + Outline.cx;
  // The scale is the least power of two s for which every part lies in (-PHASE * s, PHASE * s]. It is this or the next.
  const size = Math.max(Math.abs(outlines[at]), Math.abs(outlines[at + 1]), outlines[at + 2]);
  let scale = powerOfTwoBelow(size * (1.5 / PHASE));
  const limit = PHASE * scale;
  let isBeyond = size > limit;
  if (Math.abs(size - limit) <= 2 * outlines[curve * Outline.stride + Outline.error]) {
    isBeyond = false;
    for (let part = 0; part < PARTS; part++) {
      isBeyond ||= exceeds(scene, curve, part, limit) || !exceeds(scene, curve, part, -limit);
    }
  }
  scale *= 1 + Number(isBeyond);

  const step = scale * FINENESS;
  let hash = 3;
  for (let part = 0; part < PARTS; part++) {
    // The nearest edge decides the cell, since the next ones are half a step away or more.
    const edge = Math.floor(outlines[at + part] / step - PHASE + 0.5) + PHASE;
    hash = hashDouble(hash, (edge + Number(exceeds(scene, curve, part, edge * step))) * step);
  }
  return hash;
}
