/** How a curve of the Bézier family meets any other: by the filter where it can tell, and else by algebra. */

import { isClockwise } from '../circular/orientation.js';
import type { Branch, RowEnd, Visit } from '../family.js';
import { type Contact, type FamilyPairTest, OVERLAP, type Overlap, type Point } from '../family.js';
import { hasControls, isGivenByEnds } from '../model/curve-table.js';
import { senseOfCopy } from '../model/curve-table-operations.js';
import { Estimate, type Scene, Shape } from '../model/scene.js';
import { ExactPair, type Stop, tracesFirst } from './algebra/exact-pair.js';
import { InnerContacts } from './algebra/inner-contacts.js';
import { findOverlaps } from './algebra/overlaps.js';
import { compareAtEnds, compareExactly, endsAt, exactVisitsAt } from './branches.js';
import { CrossingSearch } from './crossing-search.js';
import { pointAt } from './drawing.js';
import { nearCopyOf } from './near-copy.js';
import { restingContacts } from './resting.js';

/** The filter needs a thousand pieces to part curves that are this near, against their size. */
const NEAR_ENOUGH_TO_COUNT = 2 ** -20;
const NEAR_ENOUGH_TO_PLACE = 2 ** -26;

export class BezierPairTest implements FamilyPairTest {
  exactFallbacks: number = 0;
  /** The open count of the pair that was counted last, whichever count was asked for. */
  lastOpenCount: number = 0;
  private readonly filter: CrossingSearch;

  constructor(private readonly scene: Scene) {
    this.filter = new CrossingSearch(scene);
  }

  count(first: number, second: number, open: boolean): number {
    const atEnds = this.countBoth(first, second, open);
    return this.lastOpenCount + (open ? 0 : atEnds);
  }

  /** Leaves the open count, or OVERLAP, in `lastOpenCount`. Returns the points at ends, which it may skip if `open` is set. */
  private countBoth(first: number, second: number, open: boolean): number {
    const { filter } = this;
    this.lastOpenCount = OVERLAP;
    if (this.areCopies(first, second)) return 0;
    const resting = restingContacts(this.scene, first, second);
    if (resting) {
      this.lastOpenCount = 0;
      return resting.length;
    }
    const copy = nearCopyOf(this.scene, first, second, NEAR_ENOUGH_TO_COUNT);
    const crossings = copy?.findCrossings();
    if (copy && crossings) {
      this.lastOpenCount = crossings.length;
      return copy.sharedEnds;
    }
    if (filter.search(first, second) && filter.areDistinct()) {
      this.lastOpenCount = filter.crossings;
      // Two shared ends may be one point, which only their contacts show.
      const ends = open ? 0 : filter.sharedEnds;
      return ends & (ends - 1) ? this.sharedEnds(first, second).length : Math.sign(ends);
    }
    const { pair, points } = this.meetExactly(first, second);
    if (!Array.isArray(points)) return 0;
    const isInner = (stop: Stop): boolean => stop.end === 0 && pair.endOf(stop) === 0;
    this.lastOpenCount = points.filter((stops): boolean => stops.every(isInner)).length;
    return points.length - this.lastOpenCount;
  }

  contacts(first: number, second: number, open: boolean): Contact[] {
    const { filter, scene } = this;
    if (this.areCopies(first, second)) {
      const contact = innerContact('overlap', { x: Number.NaN, y: Number.NaN });
      pointAt(scene, first, 0.5, contact);
      return [contact];
    }
    const resting = restingContacts(scene, first, second);
    if (resting) return open ? [] : resting;
    const copy = nearCopyOf(scene, first, second, NEAR_ENOUGH_TO_PLACE);
    const placed = copy?.findCrossings()?.map((crossing): Contact => innerContact('crossing', copy.place(crossing)));
    if (placed) filter.begin(first, second);
    const crossings = placed ?? (filter.search(first, second) && filter.areDistinct() && this.placeCrossings());
    if (crossings) return open ? crossings : [...this.sharedEnds(first, second), ...crossings];
    const { pair, points, traced, target } = this.meetExactly(first, second);
    const inner = new InnerContacts(scene, pair, traced, target);
    const contactOf = (stops: Stop[]): Contact => {
      const ofTraced = stops.map((stop): Visit => pair.endOf(stop)).find(Boolean) ?? 0;
      const [ofFirst, ofSecond] = traced === first ? [ofTraced, stops[0].end] : [stops[0].end, ofTraced];
      if (ofFirst || ofSecond) return this.endContact(first, ofFirst, second, ofSecond);
      const crosses = stops.some((stop): boolean => inner.kindsAt(stop).includes('crossing'));
      return innerContact(crosses ? 'crossing' : 'tangency', pair.pointAt(stops[0].at));
    };
    if (!Array.isArray(points)) return [{ ...contactOf([points]), kind: 'overlap' }];
    return points.map(contactOf).filter(({ kind }): boolean => !open || kind !== 'end');
  }

  sameCarrier(first: number, second: number): boolean {
    const { scene } = this;
    if (scene.shapes[first] <= Shape.point || scene.shapes[second] <= Shape.point) return false;
    if (!tracesFirst(scene, first, second)) return this.sameCarrier(second, first);
    return this.areCopies(first, second) || new ExactPair(scene, first, second).hasOneCarrier;
  }

  innerContacts(first: number, second: number): Contact[] {
    const { filter, scene } = this;
    if (!tracesFirst(scene, first, second)) return this.innerContacts(second, first);
    if (first !== second && this.areCopies(first, second)) {
      // Each branch of a node crosses the other's copy.
      return this.innerContacts(first, first).flatMap((contact): Contact[] => [contact, { ...contact }]);
    }
    const crossings =
      (first === second ? filter.searchLoops(first) : filter.search(first, second)) && this.placeCrossings();
    if (crossings) return crossings;
    this.exactFallbacks++;
    const pair = new ExactPair(scene, first, second);
    const inner = new InnerContacts(scene, pair, first, second);
    return [...pair.stops()].flatMap((stop): Contact[] =>
      inner.kindsAt(stop).map((kind): Contact => innerContact(kind, pair.pointAt(stop.at))),
    );
  }

  visitsAt(owner: number, end: RowEnd, curve: number): readonly Visit[] {
    const { scene, filter } = this;
    const shape = scene.shapes[curve];
    if (shape === Shape.nothing) return [];
    const ends = endsAt(scene, owner, end, curve);
    if (ends.length > 0 && filter.searchLoops(curve)) return shape === Shape.point ? [1] : ends;
    // If the curves only cross, or share other ends, this end is on its own curve alone.
    if (ends.length === 0 && filter.search(owner, curve)) return [];
    return exactVisitsAt(scene, owner, end, curve);
  }

  compareBranches(owner: number, end: RowEnd, a: Branch, b: Branch): number {
    const { scene } = this;
    const startsAtEnd = ({ curve }: Branch): boolean =>
      endsAt(scene, owner, end, curve).length > 0 && this.filter.searchLoops(curve);
    const order = startsAtEnd(a) && startsAtEnd(b) ? compareAtEnds(scene, a, b) : undefined;
    if (order !== undefined) return order;
    this.exactFallbacks++;
    return compareExactly(scene, owner, end, a, b);
  }

  overlaps(first: number, second: number): Overlap[] {
    return first === second && this.filter.searchLoops(first) ? [] : findOverlaps(this.scene, first, second);
  }

  mayLoop(curve: number): boolean {
    return this.filter.mayLoop(curve);
  }

  /** Whether both are there, and are one curve that is trimmed alike. */
  private areCopies(first: number, second: number): boolean {
    const { table, shapes, trims } = this.scene;
    if (trims || senseOfCopy(table, first, second) === 0) return false;
    return shapes[first] !== Shape.nothing && shapes[second] !== Shape.nothing;
  }

  private meetExactly(
    first: number,
    second: number,
  ): { pair: ExactPair; points: Stop[][] | Stop; traced: number; target: number } {
    const { scene } = this;
    this.exactFallbacks++;
    const [traced, target] = tracesFirst(scene, first, second) ? [first, second] : [second, first];
    const pair = new ExactPair(scene, traced, target);
    const isSimple = !this.filter.mayLoop(traced) && endsAt(scene, traced, 1, traced).length === 1;
    return { pair, points: pair.meet(isSimple), traced, target };
  }

  /** The crossings that the filter last found, unless one of them cannot be placed. */
  private placeCrossings(): Contact[] | undefined {
    const contacts = Array.from(
      { length: this.filter.crossings },
      (): Contact => innerContact('crossing', { x: Number.NaN, y: Number.NaN }),
    );
    return contacts.every((contact, crossing): boolean => this.filter.place(crossing, contact)) ? contacts : undefined;
  }

  /** One contact for each point at which the filter last found a shared end. */
  private sharedEnds(first: number, second: number): Contact[] {
    const contacts: Contact[] = [];
    for (let bit = 0; bit < 4; bit++) {
      if ((this.filter.sharedEnds & (1 << bit)) === 0) continue;
      const contact = this.endContact(first, (1 + (bit >> 1)) as RowEnd, second, (1 + (bit & 1)) as RowEnd);
      if (!contacts.some(({ x, y }): boolean => x === contact.x && y === contact.y)) contacts.push(contact);
    }
    return contacts;
  }

  /** An end that was given as coordinates is reported as given. */
  private endContact(first: number, endOfFirst: Visit, second: number, endOfSecond: Visit): Contact {
    const { table, estimates } = this.scene;
    const useFirst = endOfSecond === 0 || (endOfFirst !== 0 && !isGivenByEnds(table.forms[second]));
    const [curve, end] = useFirst ? [first, endOfFirst] : [second, endOfSecond];
    const isReversed = !hasControls(table.forms[curve]) && isClockwise(table, curve);
    const at = curve * Estimate.stride + 2 * (isReversed ? 2 - end : end - 1);
    return { x: estimates[at], y: estimates[at + 1], kind: 'end', endOfFirst, endOfSecond };
  }
}

function innerContact(kind: Contact['kind'], { x, y }: Point): Contact {
  return { x, y, kind, endOfFirst: 0, endOfSecond: 0 };
}
