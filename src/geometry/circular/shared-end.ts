/**
 * A shortcut for two curves with a common end. Smooth joins are all but tangent, so their carriers are hard to tell
 * apart; but the curves themselves leave the join in opposite directions, which is easy to see.
 */

import { Outline, type Scene, Shape } from '../model/scene.js';
import type { End } from './orientation.js';

/** For each of the two curves, its chord and its tangent as they leave the common end. */
const edges = new Float64Array(8);

function writeEdges({ shapes, outlines }: Scene, curve: number, end: End, to: number): void {
  const at = curve * Outline.stride;
  const x = outlines[at + Outline.x1 + 2 * end];
  const y = outlines[at + Outline.y1 + 2 * end];
  const isStraight = shapes[curve] === Shape.segment;
  edges[to] = outlines[at + Outline.x2 - 2 * end] - x;
  edges[to + 1] = outlines[at + Outline.y2 - 2 * end] - y;
  edges[to + 2] = isStraight ? edges[to] : (1 - 2 * end) * (outlines[at + Outline.cy] - y);
  edges[to + 3] = isStraight ? edges[to + 1] : (1 - 2 * end) * (x - outlines[at + Outline.cx]);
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
    const error = scene.outlines[(at < 4 ? a : b) * Outline.stride + Outline.error];
    const lead = (at < 4 ? 1 : -1) * (normalX * edges[at] + normalY * edges[at + 1]);
    if (!(lead > 9 * error * (Math.abs(normalX) + Math.abs(normalY) + 1))) return false;
  }
  return true;
}
