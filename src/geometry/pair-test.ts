/** The pair test: how any two curves of a scene meet, exactly. Each pair goes to the test of its family. */
import { BezierPairTest } from './bezier/pair-test.js';
import { passesAtFraction } from './bezier/through.js';
import { CircularPairTest } from './circular/pair-test.js';
import { PointFinder } from './circular/points/crossing-point.js';
import { areCentresWithin } from './circular/within.js';
import type { Branch, Contact, FamilyPairTest, Overlap, Point, RowEnd, Visit } from './family.js';
import { Form, hasControls, offsetOfEnd, VALUE_STRIDE } from './model/curve-table.js';
import type { Scene } from './model/scene.js';
import { turnBetween } from './model/straightness.js';

export { type Contact, OVERLAP } from './family.js';

export class PairTest implements FamilyPairTest {
  private readonly circular: FamilyPairTest;
  private readonly bezier: BezierPairTest;
  private readonly forms: Uint8Array;
  private points: PointFinder | undefined;
  private otherFallbacks: number = 0;

  constructor(private readonly scene: Scene) {
    this.circular = new CircularPairTest(scene);
    this.bezier = new BezierPairTest(scene);
    this.forms = scene.table.forms;
  }

  /** The number of pairs that doubles could not decide. A caller may add those of its own. */
  get exactFallbacks(): number {
    return this.otherFallbacks + this.circular.exactFallbacks + this.bezier.exactFallbacks;
  }

  set exactFallbacks(total: number) {
    this.otherFallbacks += total - this.exactFallbacks;
  }

  count(first: number, second: number, open: boolean): number {
    return this.testOf(first, second).count(first, second, open);
  }

  /** The open count of the pair whose closed count was the last thing asked. Algebra is too slow to do twice. */
  recountOpen(first: number, second: number): number {
    const test = this.testOf(first, second);
    return test === this.bezier ? this.bezier.lastOpenCount : test.count(first, second, true);
  }

  contacts(first: number, second: number, open: boolean): Contact[] {
    return this.testOf(first, second).contacts(first, second, open);
  }

  sameCarrier(first: number, second: number): boolean {
    return this.testOf(first, second).sameCarrier(first, second);
  }

  visitsAt(owner: number, end: RowEnd, curve: number): readonly Visit[] {
    return this.testOf(owner, curve).visitsAt(owner, end, curve);
  }

  compareBranches(owner: number, end: RowEnd, a: Branch, b: Branch): number {
    return this.testOf(a.curve, b.curve).compareBranches(owner, end, a, b);
  }

  innerContacts(first: number, second: number): Contact[] {
    return this.testOf(first, second).innerContacts(first, second);
  }

  /** For a curve that crosses the upright or the level line of a given end near t, between its ends: whether it visits that end. */
  passesThrough(curve: number, end: number, t: number): boolean {
    const { values } = this.scene.table;
    if (this.forms[curve] === Form.segment) {
      const [x1, y1, x2, y2] = values.subarray(curve * VALUE_STRIDE);
      return turnBetween(x1, y1, x2, y2, x1, y1, values[offsetOfEnd(end)], values[offsetOfEnd(end) + 1]) === 0;
    }
    return (
      passesAtFraction(this.scene, curve, end, t) ||
      this.visitsAt(end >> 1, (1 + (end & 1)) as RowEnd, curve).length > 0
    );
  }

  areCentresWithin(first: number, second: number, distance: number): boolean {
    return areCentresWithin(this.scene, first, second, distance, this);
  }

  /** For circular curves that are known to cross: sets the point where the first enters the other's carrier, or leaves it. */
  findCrossing(first: number, second: number, enters: boolean, point: Point): boolean {
    this.points ??= new PointFinder(this.scene);
    return this.points.findCrossing(first, second, enters, point);
  }

  /** False only if a curve visits no point twice, equal ends aside. */
  mayLoop(curve: number): boolean {
    return hasControls(this.forms[curve]) && this.bezier.mayLoop(curve);
  }

  /** For a first curve that may loop. With one curve twice, the stretches over which it runs back along itself. */
  overlaps(first: number, second: number): Overlap[] {
    return this.bezier.overlaps(first, second);
  }

  private testOf(first: number, second: number): FamilyPairTest {
    return hasControls(this.forms[first]) || hasControls(this.forms[second]) ? this.bezier : this.circular;
  }
}
