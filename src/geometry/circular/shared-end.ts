/**
 * A shortcut for two curves with a common end. Smooth joins are all but tangent, so their carriers are hard to tell
 * apart; but the curves themselves leave the join in opposite directions, which is easy to see.
 */

import { Estimate, type Scene, Shape } from '../model/scene.js';
import type { End } from './orientation.js';

/** For each of the two curves, its chord and its tangent as they leave the common end. */
const edges = new Float64Array(8);

function writeEdges({ shapes, estimates }: Scene, curve: number, end: End, to: number): void {
  const at = curve * Estimate.stride;
  const x = estimates[at + Estimate.x1 + 2 * end];
  const y = estimates[at + Estimate.y1 + 2 * end];
  const isStraight = shapes[curve] === Shape.segment;
  edges[to] = estimates[at + Estimate.x2 - 2 * end] - x;
  edges[to + 1] = estimates[at + Estimate.y2 - 2 * end] - y;
  edges[to + 2] = isStraight ? edges[to] : (1 - 2 * end) * (estimates[at + Estimate.cy] - y);
  edges[to + 3] = isStraight ? edges[to + 1] : (1 - 2 * end) * (x - estimates[at + Estimate.cx]);
}

/**
 * True only if the common end is all that the curves share. Seen from an end, a curve lies in the wedge between its
 * chord and its tangent, which spans half its sweep; so it is enough that a line through the end parts the two wedges.
 */
export function partAtSharedEnd(scene: Scene, a: number, endOfA: End, b: number, endOfB: End): boolean {
  writeEdges(scene, a, endOfA, 0);
  writeEdges(scene, b, endOfB, 4);
  // Any normal will do for the proof, so its own rounding does not matter.
  let normalX = 0;
  let normalY = 0;
  for (let at = 0; at < 8; at += 2) {
    const weight = (at < 4 ? 1 : -1) / Math.sqrt(edges[at] * edges[at] + edges[at + 1] * edges[at + 1]);
    normalX += weight * edges[at];
    normalY += weight * edges[at + 1];
  }
  for (let at = 0; at < 8; at += 2) {
    // An edge is off by 4 errors in each coordinate, and the products and their sum add as much again.
    const error = scene.estimates[(at < 4 ? a : b) * Estimate.stride + Estimate.error];
    const lead = (at < 4 ? 1 : -1) * (normalX * edges[at] + normalY * edges[at + 1]);
    if (!(lead > 9 * error * (Math.abs(normalX) + Math.abs(normalY) + 1))) return false;
  }
  return true;
}
