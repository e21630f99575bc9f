/**
 * A *vertex* is a point that ends share by their given coordinates. End terms skip such pairs, since ranges of x are
 * strict, and one rule for all of them takes their place. A mark is passed as its tag, 4 * curve + mark.
 */
import { STRAIGHT } from './kinds.js';
import type { Curves } from './model.js';

export function isVertex(curves: Curves, tag: number): boolean {
  return (tag & 3) < 2 && curves.hasVertices(tag >> 2);
}

/** Orders vertices by their given coordinates. */
export function compareVertices(curves: Curves, first: number, second: number): number {
  const { outlines } = curves.model.problem.scene;
  const a = curves.outlineOfEnd(first >> 2, first & 3);
  const b = curves.outlineOfEnd(second >> 2, second & 3);
  return outlines[a] - outlines[b] || outlines[a + 1] - outlines[b + 1];
}

export function isSameVertex(curves: Curves, first: number, second: number): boolean {
  return isVertex(curves, first) && isVertex(curves, second) && compareVertices(curves, first, second) === 0;
}

/** Doubled. Curves that leave a vertex on one side have a gap that widens from 0; and a closed count has the vertex itself. */
export function vertexTerm(open: boolean, areOnOneSide: boolean): number {
  return (open ? 0 : 2) - Number(areOnOneSide);
}

/** A bound, from below or above, on an end's *lean*: the size of the sine of its slope. */
export function leanBound(curves: Curves, tag: number, direction: number): number {
  const { radii, tolerance } = curves.model;
  const curve = tag >> 2;
  const kind = curves.kind(curve);
  if (kind !== STRAIGHT)
    return (Math.abs(curves.endPlace(curve, tag & 3, radii[kind])) + direction * tolerance) / radii[kind];
  const slope = Math.abs(curves.key(curve));
  const width = curves.endX(curve, 1) - curves.endX(curve, 0);
  return (slope + (direction * tolerance) / width) / Math.sqrt(1 + slope * slope);
}

/** Whether two curves may be parallel at their vertex, which leaves their parallel term in doubt. */
export function leansAlike(curves: Curves, first: number, second: number): boolean {
  return (
    leanBound(curves, first, -1) <= leanBound(curves, second, 1) &&
    leanBound(curves, second, -1) <= leanBound(curves, first, 1)
  );
}
