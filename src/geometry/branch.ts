/**
 * Curves near one point, which is an end of some curve. A curve may *visit* the point more than once, as a loop does
 * its node. A *branch* is the curve as it leaves the point, one way or the other.
 */
import type { Contact } from './family.js';

/** A row's first point, or its last. */
export type RowEnd = 1 | 2;

/** Where on a curve a visit lies: at an end, or 0 for between them. */
export type Visit = 0 | RowEnd;

export interface Branch {
  readonly curve: number;
  /** Its place in the list that `visitsAt` gives. */
  readonly visit: number;
  /** Whether it heads for end 2. */
  readonly forward: boolean;
}

/** All answers are exact. The point is where `end` of `owner` lies. */
export interface BranchTest {
  /** The visits of a curve to the point, in order along the curve. A curve that is a point visits at its end 1. */
  visitsAt(owner: number, end: RowEnd, curve: number): readonly Visit[];
  /**
   * 0 if two branches coincide near the point. Otherwise, if the point is given as coordinates, their order round it:
   * by the tangent's angle from +x, from 0 up to a turn, and then the one that bends more to the left comes later.
   */
  compareBranches(owner: number, end: RowEnd, a: Branch, b: Branch): number;
  /** One contact for each isolated pair of visits between the ends. The curves may overlap, or be one and the same. */
  innerContacts(first: number, second: number): Contact[];
}
