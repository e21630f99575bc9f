/**
 * What the rest of the program may ask of a curve. A *family* is the curves that share one geometry, such as points,
 * segments, arcs and circles. A curve's *carrier* is the whole line, circle or algebraic curve on which it lies.
 * Curves are taken as the scene has them, which is after trimming. families.ts finds a curve's family.
 */
import type { FinePoint, Frame } from './frame.js';
import type { CurveTable } from './model/curve-table.js';
import type { Scene } from './model/scene.js';
import type { Spans } from './spans.js';

export interface Point {
  x: number;
  y: number;
}

export type MeetingKind = 'crossing' | 'tangency' | 'end' | 'overlap';

export interface Contact extends Point {
  kind: MeetingKind;
  /** 0: not an end. 1 and 2: the row's first and last point, or its start and end angles. A point is its end 1. */
  endOfFirst: 0 | 1 | 2;
  endOfSecond: 0 | 1 | 2;
}

/** A least distance, and the point midway between two points that are so far apart. */
export interface Gap extends Point {
  gap: number;
}

/** What a curve is drawn with. */
export interface Pen {
  /** Equal ends make a point. */
  line(x1: number, y1: number, x2: number, y2: number): void;
  /** From (x, y), through `sweep` radians; positive is counter-clockwise. */
  arc(x: number, y: number, cx: number, cy: number, r: number, sweep: number): void;
  /** x, y and a positive weight for each of degree + 1 control points. The array is lent only for the call. */
  bezier(points: ArrayLike<number>, degree: number): void;
}

/** What `count` returns for curves that share a piece of positive length. */
export const OVERLAP = -1;

/** A row's first point, or its last. */
export type RowEnd = 1 | 2;

/** A curve may *visit* a point more than once, as a loop does its node. A visit is at an end, or else 0. */
export type Visit = 0 | RowEnd;

/** A curve as it leaves a point, one way or the other. */
export interface Branch {
  readonly curve: number;
  /** Its index in the list that `visitsAt` gives. */
  readonly visit: number;
  /** Whether it heads for end 2. */
  readonly forward: boolean;
}

/** A curve as it leaves a vertex, heading away from its end 0 or 1 in the scene. It has that end there, unless it is passing. */
export interface Germ {
  readonly curve: number;
  readonly end: number;
  readonly isPassing: boolean;
}

/** An end of one of two curves, and the index of the other's visit to that point. */
export interface OverlapEnd {
  readonly curve: number;
  readonly end: RowEnd;
  readonly visit: number;
}

/** A connected stretch along which two curves run together: one of its points, and the ends that lie on it. */
export interface Overlap extends Point {
  readonly ends: readonly OverlapEnd[];
}

/** How two curves meet, exactly. With `open`, ends are no part of their curves. */
export interface FamilyPairTest {
  /** The number of pairs that doubles could not decide. */
  readonly exactFallbacks: number;
  /** The number of common points, or OVERLAP. */
  count(first: number, second: number, open: boolean): number;
  /** The points that `count` counts, rounded; for an overlap, one point of the shared piece. */
  contacts(first: number, second: number, open: boolean): Contact[];
  /** False for points, and for curves trimmed away. */
  sameCarrier(first: number, second: number): boolean;
  /** The visits of a curve to an end of `owner`, in order along the curve. A point visits at its end 1. */
  visitsAt(owner: number, end: RowEnd, curve: number): readonly Visit[];
  /**
   * For two branches that leave an end of `owner`: 0 if they coincide near it. Otherwise, if the end is given as
   * coordinates, their order round it: by the tangent's angle from +x, and then the one that bends more to the left is later.
   */
  compareBranches(owner: number, end: RowEnd, a: Branch, b: Branch): number;
  /** One contact for each isolated pair of visits between the ends. The curves may overlap, or be one and the same. */
  innerContacts(first: number, second: number): Contact[];
}

/** The fields are those of a method's problem and of its books. */
export interface CarrierQuestion {
  readonly scene: Scene;
  readonly firstBlue: number;
  readonly open: boolean;
  readonly distance?: number;
  readonly weights?: Int32Array;
  readonly credits?: Int32Array;
}

export interface CarrierCount {
  intersections: number;
  overlaps: number;
}

/** Which marks of a stretch are ends of its curve. At any other mark, the curve goes on in another stretch. */
export enum Ends {
  none,
  first,
  last,
  both,
}

/** Curves of one carrier, as stretches between *marks* on a scale that runs along it. */
export interface Ruler {
  /** Four numbers each: a curve, its lower and its higher mark, and their `Ends`. */
  readonly stretches: readonly number[];
  /** The form and the numbers of a row that runs from one mark to a higher one, within a stretch or at most `longest` on. */
  readonly form: number;
  readonly longest: number;
  rowOf(from: number, to: number): readonly number[];
}

/** A pair goes to the later of its two families, which must know the earlier. */
export interface Family {
  /** The most points that two of its curves can have in common, unless they overlap. */
  readonly mostMeetings: number;
  /** Roughly the nanoseconds that the pairs method pays for a nearby pair with one of its curves. */
  readonly pairCost: number;
  /** The same for a pair test, and what an exact fallback adds to that. */
  readonly testCost: number;
  readonly fallbackCost: number;
  /** Whether its curves never visit a point twice, and those on one carrier always have one hash. */
  readonly isElementary: boolean;

  /** Fills in the curve's shape and its row of floating-point numbers, trimmed. */
  estimate(scene: Scene, curve: number): void;
  /** Writes minX, minY, maxX, maxY of a box that holds the true curve; Infinity to -Infinity if it was trimmed away. */
  writeBounds(scene: Scene, curve: number, out: Float64Array, at: number): void;
  /** A second look at a box that meets the bounds. False only if the curve misses it, and then for all boxes within it. */
  mayReach(scene: Scene, curve: number, box: ArrayLike<number>): boolean;
  /** 32 bits that are equal for copies and, as far as the family can tell, for curves on one carrier. */
  carrierHash(scene: Scene, curve: number): number;
  /** Parts curves with one hash by carrier, as far as the family can tell. Each list keeps the given order. */
  splitByCarrier(scene: Scene, curves: readonly number[]): number[][];
  /** Counts all pairs among curves on one carrier, if the family can do so faster than pair by pair. */
  countOnCarrier?(question: CarrierQuestion, members: ArrayLike<number>): CarrierCount;
  /** For curves on one carrier that have ends: the rank of each end along it, two for a curve. An arc may wrap round to 0. */
  rankOnCarrier?(scene: Scene, members: Int32Array): Int32Array;
  /** For curves on one carrier, if every stretch between two of their ends can be written as a row. */
  layOnRuler?(scene: Scene, members: Int32Array): Ruler | undefined;
  /** Whether the scene has the curve's ends in the opposite order to its row. */
  isReversed(table: CurveTable, curve: number): boolean;
  /** Adds the curve's spans, which can be cut at a line and whose turning can be bounded. False if it has no such form. */
  writeSpans(scene: Scene, curve: number, spans: Spans): boolean;
  /** The same in a frame, as closely as doubles allow there. False, with nothing added, if the curve cannot be mapped so. */
  writeFramedSpans(scene: Scene, curve: number, frame: Frame, spans: Spans): boolean;
  /**
   * Writes the shares of the untrimmed span's parameter that a trim takes off the two ends, for a curve that has one such span.
   * Returns a bound on their relative error, or NaN if the trimmed curve is not known as such a stretch.
   */
  writeTrimmedShares(scene: Scene, curve: number, shares: Float64Array): number;
  /** Sets a point to an end (0 or 1, as in the scene) that is not given as coordinates. False if it is not known so finely. */
  readEnd?(scene: Scene, curve: number, end: number, point: FinePoint): boolean;
  /**
   * For two germs that leave a vertex in nearly one direction: positive if the second leaves to the left of the first,
   * negative if to the right, 0 if they are tangent, and NaN if the family cannot tell. The vertex is given as an end there.
   */
  turnAtVertex(scene: Scene, vertex: number, first: Germ, second: Germ): number;

  // The rest are measurements in doubles. They decide no count.

  /** Whether the curve has ends. A whole circle or ellipse has none. */
  hasEnds(scene: Scene, curve: number): boolean;
  length(scene: Scene, curve: number): number;
  /** Sets `point` to the curve's point at a share from 0 to 1 of the way from end 1 to end 2, or once round. */
  pointAt(scene: Scene, curve: number, share: number, point: Point): void;
  /** Sets `foot` to the point of the curve that is nearest to (x, y). */
  project(scene: Scene, curve: number, x: number, y: number, foot: Point): void;
  /** For two curves that do not meet. Infinite if either was trimmed away, and it may be if the gap is beyond a limit. */
  gapBetween(scene: Scene, first: number, second: number, limit?: number): Gap;
  /** Draws the curve from end 1 to end 2, in one stroke or more; in none if it was trimmed away. */
  draw(scene: Scene, curve: number, pen: Pen): void;
}
