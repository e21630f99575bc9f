/**
 * What a count by path must learn from a method, besides the open count. A *touch* is an end of one curve that lies on
 * another, an overlap, or a point that a curve visits twice. Floats never settle these, so they all reach the pair test,
 * but for those that the prepared drawing knows: shared vertices, copies, and curves of one group.
 */
import { familyOf } from '../../geometry/families.js';
import { OVERLAP, type RowEnd } from '../../geometry/family.js';
import { compareEnds } from '../../geometry/model/curve-table.js';
import { compareRows } from '../../geometry/model/curve-table-operations.js';
import { isGivenEnd, type Scene } from '../../geometry/model/scene.js';
import type { PairTest } from '../../geometry/pair-test.js';
import type { Problem } from './problem.js';

/**
 * An entry is two curves and a code. From 0 up, the code's low bit tells which end of the first curve touches, and the
 * rest where on the second: at its first end, at its last, or from `between` on, at its visit of that number.
 */
export enum Touch {
  /** The pair's open count is not its number of inner contacts. */
  loop = -2,
  overlap = -1,
  between = 2,
  stride = 3,
}

/** A count logs no more entries than this, which take 360 MB. */
export const MOST_TOUCHES: number = 30_000_000;

/** For entries that were logged on some of the rows. */
export function renumberTouches(lists: readonly Int32Array[] | undefined, rowOf: (curve: number) => number): void {
  for (const entries of lists ?? []) {
    for (let at = 0; at < entries.length; at += Touch.stride)
      entries.set([rowOf(entries[at]), rowOf(entries[at + 1])], at);
  }
}

type OnTouch = (first: number, second: number, code: number) => void;

/** The entries of one task. */
export class TouchLog {
  private readonly entries: number[] = [];
  private readonly open: boolean;
  private readonly finder: TouchFinder;
  readonly write: OnTouch;

  constructor(
    problem: Problem,
    private readonly test: PairTest,
    logged: Int32Array,
  ) {
    this.open = problem.open;
    this.write = (first: number, second: number, code: number): void => {
      if (logged[0] < MOST_TOUCHES && Atomics.add(logged, 0, 1) < MOST_TOUCHES) this.entries.push(first, second, code);
    };
    this.finder = new TouchFinder(problem, test, this.write);
  }

  /** As PairTest.count. Of a closed count, only the overlaps are logged. */
  count(first: number, second: number): number {
    if (this.open) return this.finder.count(first, second);
    const count = this.test.count(first, second, false);
    if (count === OVERLAP) this.write(first, second, Touch.overlap);
    return count;
  }

  close(): Int32Array[] {
    return this.entries.length > 0 ? [Int32Array.from(this.entries)] : [];
  }
}

export class TouchFinder {
  private readonly scene: Scene;
  private readonly firstBlue: number;

  constructor(
    { scene, firstBlue }: Problem,
    private readonly test: PairTest,
    private readonly onTouch: OnTouch,
  ) {
    this.firstBlue = firstBlue;
    this.scene = scene;
  }

  /** The open count of a pair, or OVERLAP. Its touches are reported on the way, but for copies and for ends that are given alike. */
  count(first: number, second: number): number {
    const { scene, test } = this;
    const { exactFallbacks } = test;
    const closed = test.count(first, second, false);
    if (closed === 0) return 0;
    const mayBeCopies = !scene.trims && first < this.firstBlue === second < this.firstBlue;
    if (closed === OVERLAP && mayBeCopies && compareRows(scene.table, first, second) === 0) return OVERLAP;
    const shared = this.sharedGivenEnds(first, second);
    const open = closed === OVERLAP ? OVERLAP : closed === shared ? 0 : test.recountOpen(first, second);
    if (open === OVERLAP) this.onTouch(first, second, Touch.overlap);
    if (open === OVERLAP || open + shared !== closed) {
      this.reportEnds(first, second);
      this.reportEnds(second, first);
    }
    // An overlap hides any crossing of its pair. And floats cannot tell that a loop makes two crossings one point.
    const mayMiss =
      open === OVERLAP || (test.exactFallbacks !== exactFallbacks && (test.mayLoop(first) || test.mayLoop(second)));
    if (mayMiss && test.innerContacts(first, second).length !== Math.max(open, 0)) {
      this.onTouch(first, second, Touch.loop);
    }
    return open;
  }

  /** Reports where the ends of one curve lie on another, or on itself. */
  reportEnds(owner: number, curve: number): void {
    if (!familyOf(this.scene.table, owner).hasEnds(this.scene, owner)) return;
    for (let side = 0; side < 2; side++) {
      const end = 2 * owner + side;
      if (owner !== curve && (this.areAlike(end, 2 * curve) || this.areAlike(end, 2 * curve + 1))) continue;
      const visits = this.test.visitsAt(owner, (side + 1) as RowEnd, curve);
      for (let index = 0; index < visits.length; index++) {
        this.onTouch(owner, curve, side + 2 * (visits[index] === 0 ? Touch.between + index : visits[index] - 1));
      }
    }
  }

  /** The number of distinct points that both curves have as given ends. */
  private sharedGivenEnds(first: number, second: number): number {
    const atStart = this.areAlike(2 * first, 2 * second) || this.areAlike(2 * first, 2 * second + 1);
    const atStop = this.areAlike(2 * first + 1, 2 * second) || this.areAlike(2 * first + 1, 2 * second + 1);
    return atStart && atStop && this.areAlike(2 * first, 2 * first + 1) ? 1 : Number(atStart) + Number(atStop);
  }

  private areAlike(end: number, other: number): boolean {
    const { scene } = this;
    const areEqual = compareEnds(scene.table, end, other) === 0;
    return areEqual && isGivenEnd(scene, end >> 1, end & 1) && isGivenEnd(scene, other >> 1, other & 1);
  }
}
