/**
 * A *vertex* is a point that ends share by their given coordinates. End terms skip such pairs, since ranges of x are
 * strict, and one rule for all of them takes their place. A breakpoint is passed as its tag, 4 * curve + breakpoint.
 */
import type { Curves } from './model.js';

export function isVertex(curves: Curves, tag: number): boolean {
  return (tag & 3) < 2 && curves.hasVertices(tag >> 2);
}

/** Orders vertices by their given coordinates. */
export function compareVertices(curves: Curves, first: number, second: number): number {
  const { estimates } = curves.model.problem.scene;
  const a = curves.outlineOfEnd(first >> 2, first & 3);
  const b = curves.outlineOfEnd(second >> 2, second & 3);
  return estimates[a] - estimates[b] || estimates[a + 1] - estimates[b + 1];
}

export function isSameVertex(curves: Curves, first: number, second: number): boolean {
  return isVertex(curves, first) && isVertex(curves, second) && compareVertices(curves, first, second) === 0;
}

/** Cuts on one side of two circles of one kind decide nothing, however near in x, unless the circles are nearly one. */
export function areCutsApart(curves: Curves, first: number, second: number): boolean {
  if ((first & 2) === 0 || (first & 3) !== (second & 3) || curves.kind(first >> 2) !== curves.kind(second >> 2))
    return false;
  return Math.abs(curves.offset(first >> 2) - curves.offset(second >> 2)) > curves.model.tolerance;
}

/** Doubled. Curves that leave a vertex on one side have a gap that widens from 0; and a closed count has the vertex itself. */
export function vertexTerm(open: boolean, areOnOneSide: boolean): number {
  return (open ? 0 : 2) - Number(areOnOneSide);
}

/**
 * A bound, from below or above, on a carrier's *lean* at some x: the size of the sine of its slope. A line's slope comes
 * from the outermost ends of its group, so it is as sure as that of the group's leader.
 */
export function leanAt(curves: Curves, curve: number, x: number, direction: number): number {
  const { tolerance } = curves.model;
  const radius = curves.radius(curve);
  if (radius > 0) return (Math.abs(x - curves.key(curve)) + direction * tolerance) / radius;
  const slope = Math.abs(curves.key(curve));
  const width = curves.endX(curves.carrier(curve), 1) - curves.endX(curves.carrier(curve), 0);
  return (slope + (direction * tolerance) / width) / Math.sqrt(1 + slope * slope);
}

/** The same at an end. */
export function leanBound(curves: Curves, tag: number, direction: number): number {
  return leanAt(curves, tag >> 2, curves.endX(tag >> 2, tag & 1), direction);
}

/** Whether two curves may be parallel at their vertex, which leaves their parallel term in doubt. */
export function leansAlike(curves: Curves, first: number, second: number): boolean {
  return (
    leanBound(curves, first, -1) <= leanBound(curves, second, 1) &&
    leanBound(curves, second, -1) <= leanBound(curves, first, 1)
  );
}
