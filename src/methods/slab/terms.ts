/**
 * The terms of the gap formula, doubled so that they are whole. Each is factor * weight * weight * side, where the side is
 * one test of two points, and each weight compares a number of one curve with the other's point.
 *
 * - An *end term* is for an end within the x range of a piece. It is 1 or -1 as the gap between them widens or narrows
 *   toward the outside of the end's curve.
 * - A *parallel term* is for two pieces that run parallel at some x within both. It is 2 or -2 as their gap peaks or dips there.
 */
import { STRAIGHT } from './kinds.js';
import type { Model } from './model.js';

/** Pieces of one kind and half. */
export interface PieceType {
  readonly kind: number;
  readonly half: number;
  /** 0 for segments. */
  readonly radius: number;
  /** The radius times the half. */
  readonly signedRadius: number;
}

export interface Term {
  /** Absent in an end term, which takes the ends of all kinds. */
  readonly first: PieceType | undefined;
  readonly second: PieceType;
  readonly factor: number;
  /** The test is against a half circle of this radius, or against a line if it is 0. */
  readonly radius: number;
  /** A test is too close to call within this. */
  readonly margin: number;
  /** No less: it also covers the roundings of the kernel's keys. */
  readonly keyMargin: number;
  /** The second point's y is lift * offset. The first's is -lift times its end's y or its offset, plus... */
  readonly lift: number;
  /** ...for a segment against an arc, this times the secant of its slope. */
  readonly clearance: number;
}

export function pieceTypesOfKind({ radii }: Model, kind: number): PieceType[] {
  const radius = radii[kind];
  const halves = kind === STRAIGHT ? [-1] : [-1, 1];
  return halves.map((half: number): PieceType => ({ kind, half, radius, signedRadius: half * radius }));
}

export function pieceTypesOf(model: Model): PieceType[] {
  const { kindStarts, radii } = model;
  const kinds = Array.from(radii.keys()).filter((kind: number): boolean => kindStarts[kind] < kindStarts[kind + 1]);
  return kinds.flatMap((kind: number): PieceType[] => pieceTypesOfKind(model, kind));
}

export function endTerm(model: Model, second: PieceType): Term {
  const lift = second.kind === STRAIGHT ? -1 : -second.half;
  return makeTerm(model, undefined, second, 1, second.radius, lift, 0);
}

/** Two types have a term in one order at most. Segments have none among themselves, nor has one type. */
export function parallelTerm(model: Model, first: PieceType, second: PieceType): Term | undefined {
  if (second.kind === STRAIGHT) return undefined;
  if (first.kind === STRAIGHT) return makeTerm(model, first, second, 2 * second.half, 0, 1, second.signedRadius);
  if (first.half > second.half) return makeTerm(model, first, second, -2, first.radius + second.radius, 1, 0);
  if (first.half < second.half || first.radius <= second.radius) return undefined;
  return makeTerm(model, first, second, 2, first.radius - second.radius, first.half, 0);
}

function makeTerm(
  { tolerance, error }: Model,
  first: PieceType | undefined,
  second: PieceType,
  factor: number,
  radius: number,
  lift: number,
  clearance: number,
): Term {
  // A distance that is off moves its square by this much. A line's margin is scaled by its slope in the test.
  const marginOf = (off: number): number => (radius === 0 ? tolerance : off * (2 * radius + off));
  // Two points and two radii, with the test's own roundings, make under 2.5 errors. Near a cut, where a parallel point
  // may be rounded past an end, the gaps at the two differ by under half an error.
  return {
    first,
    second,
    factor,
    radius,
    margin: marginOf(3 * error),
    keyMargin: marginOf(tolerance),
    lift,
    clearance,
  };
}

export function heightOfFirst({ lift, clearance }: Term, key: number, offset: number): number {
  return clearance === 0 ? -lift * offset : clearance * Math.sqrt(1 + key * key) - lift * offset;
}

/**
 * The key at which a piece of another type would run parallel to a curve at a place, given the two signed radii. It is
 * monotone in the place, also as rounded. End terms and parallel terms both compare this very double, so that where
 * rounding moves a parallel point past an end, the changes in the two cancel.
 */
export function parallelKey(key: number, place: number, own: number, other: number): number {
  if (own === 0) return other === 0 ? key : place + (other * key) / Math.sqrt(1 + key * key);
  if (other === 0) return ((1 - 2 * +(own > 0)) * place) / Math.sqrt(own * own - place * place);
  return key + (1 - other / own) * place;
}
