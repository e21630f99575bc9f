/**
 * The terms of the gap formula, doubled so that they are whole. Each is factor * weight * weight * side, where the side is
 * one test of two points, and each weight compares a number of one curve with the other's point.
 *
 * - An *end term* is for an end within the x range of a piece. It is 1 or -1 as the gap between them widens or narrows
 *   toward the outside of the end's curve.
 * - A *parallel term* is for two pieces that run parallel at some x within both. It is 2 or -2 as their gap peaks or dips there.
 */
import { STRAIGHT } from './kinds.js';
import type { Curves, Model } from './model.js';

/** Pieces of one kind and half. */
export interface Family {
  readonly kind: number;
  readonly half: number;
}

export interface Term {
  /** Absent in an end term, which takes the ends of all kinds. */
  readonly first: Family | undefined;
  readonly second: Family;
  readonly factor: number;
  /** The test is against a half circle of this radius, or against a line if it is 0. */
  readonly radius: number;
  readonly margin: number;
  /** The second point's y is lift * offset. The first's is -lift times its end's y or its offset, plus... */
  readonly lift: number;
  /** ...for a segment against an arc, this times the secant of its slope. */
  readonly clearance: number;
}

export function familiesOf({ kindStarts }: Model): Family[] {
  const families: Family[] = [];
  for (let kind = STRAIGHT; kind + 1 < kindStarts.length; kind++) {
    if (kindStarts[kind] === kindStarts[kind + 1]) continue;
    families.push({ kind, half: -1 });
    if (kind !== STRAIGHT) families.push({ kind, half: 1 });
  }
  return families;
}

export function endTerm(model: Model, second: Family): Term {
  const lift = second.kind === STRAIGHT ? -1 : -second.half;
  return makeTerm(model, undefined, second, 1, model.radii[second.kind], lift, 0);
}

/** Two families have a term in one order at most. Segments have none among themselves, nor has one family. */
export function parallelTerm(model: Model, first: Family, second: Family): Term | undefined {
  const firstRadius = model.radii[first.kind];
  const secondRadius = model.radii[second.kind];
  if (second.kind === STRAIGHT) return undefined;
  if (first.kind === STRAIGHT) return makeTerm(model, first, second, 2 * second.half, 0, 1, second.half * secondRadius);
  if (first.half > second.half) return makeTerm(model, first, second, -2, firstRadius + secondRadius, 1, 0);
  if (first.half < second.half || firstRadius <= secondRadius) return undefined;
  return makeTerm(model, first, second, 2, firstRadius - secondRadius, first.half, 0);
}

function makeTerm(
  { tolerance }: Model,
  first: Family | undefined,
  second: Family,
  factor: number,
  radius: number,
  lift: number,
  clearance: number,
): Term {
  // A distance off by the tolerance moves its square by this much. A line's margin is scaled by its slope in the test.
  const margin = radius === 0 ? tolerance : tolerance * (2 * radius + tolerance);
  return { first, second, factor, radius, margin, lift, clearance };
}

export function heightOfEnd(curves: Curves, term: Term, curve: number, end: number): number {
  return -term.lift * curves.endY(curve, end);
}

export function heightOfFirst(curves: Curves, term: Term, curve: number): number {
  const height = -term.lift * curves.offset(curve);
  return term.clearance === 0 ? height : height + term.clearance * Math.sqrt(1 + curves.key(curve) ** 2);
}

export function heightOfSecond(curves: Curves, term: Term, curve: number): number {
  return term.lift * curves.offset(curve);
}

/**
 * The key at which a piece of `family` would run parallel to this curve at a mark on its given half. It is monotone
 * along a piece, also as rounded. End terms and parallel terms both compare this very double, so that where rounding
 * moves a parallel point past an end, the changes in the two cancel.
 */
export function parallelKey(curves: Curves, curve: number, mark: number, half: number, family: Family): number {
  const { radii } = curves.model;
  const kind = curves.kind(curve);
  const key = curves.key(curve);
  if (kind === STRAIGHT) {
    if (family.kind === STRAIGHT) return key;
    return curves.endX(curve, mark) + (family.half * radii[family.kind] * key) / Math.sqrt(1 + key * key);
  }
  const reach = curves.markReach(curve, mark);
  const radius = radii[kind];
  if (family.kind === STRAIGHT) return (-half * reach) / Math.sqrt(radius * radius - reach * reach);
  return key + (1 - (half * family.half * radii[family.kind]) / radius) * reach;
}

/** The side test, or 0 within the margin. It must round just as `sideOf` in kernel/slab/job.ts does. */
export function sideOf({ radius, margin }: Term, xa: number, ya: number, xb: number, yb: number): number {
  const y = ya + yb;
  if (radius === 0) {
    const gap = y - xa * xb;
    const doubt = margin * (1 + (Math.abs(xa) + Math.abs(xb)));
    return Number(gap > doubt) - Number(gap < -doubt);
  }
  const power = y * Math.abs(y) + (xa - xb) * (xa - xb) - radius * radius;
  return Number(power > margin) - Number(power < -margin);
}
