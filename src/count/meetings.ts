/** Lazy lists of where curves meet, and where they nearly do. */
import { InputError } from '../base/errors.js';
import { type CurveTable, isGivenByEnds, NO_NODE, VALUE_STRIDE } from '../geometry/curve-table.js';
import { gapBetween } from '../geometry/gap.js';
import { makeScene } from '../geometry/outline.js';
import { type Contact, PairTest } from '../geometry/pair-test.js';
import { type Scene, Shape } from '../geometry/scene.js';
import { candidates } from '../pairs/candidates.js';
import type { CurveInput } from './input.js';
import { describe } from './input-values.js';
import { type MeetingOptions, type Prepared, prepare } from './prepare.js';

interface PairAtPoint {
  /** The curves' numbers from 0, with a < b. With `against`, a is in the first input and b in the second. */
  a: number;
  b: number;
  /** The input's own ids, else those numbers. */
  aId: string;
  bId: string;
  x: number;
  y: number;
}

/** A common point of two curves. For an overlap, it is one point of the shared piece. */
export interface Meeting extends PairAtPoint {
  kind: 'crossing' | 'tangency' | 'end' | 'overlap';
}

/** Two curves with no common point, and the point midway between them where they come closest. */
export interface NearMiss extends PairAtPoint {
  gap: number;
}

/**
 * Yields each intersection and each overlap that `count` counts. Which meetings exist is exact, and a point is right to
 * a few units in the last place of its curves' numbers. The order depends only on the input.
 */
export function meetings(input: CurveInput, options?: MeetingOptions): Generator<Meeting, void, undefined> {
  const prepared = prepare(input, options);
  return list(prepared, 0, (scene): Visit<Meeting> => findMeetings(prepared, scene));
}

/**
 * Yields each pair that comes within `distance` but does not meet. Curves that touch are never near misses, even where
 * `open` or a joint leaves that point out. Gaps are measured in doubles; one within rounding of `distance` is listed.
 */
export function nearMisses(
  input: CurveInput,
  distance: number,
  options?: MeetingOptions,
): Generator<NearMiss, void, undefined> {
  if (!(typeof distance === 'number' && distance >= 1e-100 && distance <= 1e100)) {
    throw new InputError(`distance is ${describe(distance)}; give a length from 1e-100 to 1e100`);
  }
  const prepared = prepare(input, options);
  return list(prepared, distance, (scene): Visit<NearMiss> => findNearMisses(prepared, scene, distance));
}

/** Pairs are settled this many at a time: few enough that their meetings die young, and that the first comes at once. */
const PAIRS_PER_STEP = 32;

/** Adds what one pair yields. Its curves are numbered as in the scene, with first < second. */
type Visit<Item> = (first: number, second: number, items: Item[]) => void;

function* list<Item>(
  prepared: Prepared,
  margin: number,
  visitOf: (scene: Scene) => Visit<Item>,
): Generator<Item, void, undefined> {
  const scene = makeScene(prepared.table, prepared.trim);
  const visit = visitOf(scene);
  for (const pairs of candidates({ scene, firstBlue: prepared.firstBlue, selection: undefined, margin })) {
    for (let from = 0; from < pairs.length; from += 2 * PAIRS_PER_STEP) {
      const items = visitPairs(pairs, from, Math.min(from + 2 * PAIRS_PER_STEP, pairs.length), visit);
      for (let index = 0; index < items.length; index++) yield items[index];
    }
  }
}

function visitPairs<Item>(pairs: Int32Array, from: number, to: number, visit: Visit<Item>): Item[] {
  const items: Item[] = [];
  for (let at = from; at < to; at += 2)
    visit(Math.min(pairs[at], pairs[at + 1]), Math.max(pairs[at], pairs[at + 1]), items);
  return items;
}

function findMeetings({ red, blue = red, firstBlue, open }: Prepared, scene: Scene): Visit<Meeting> {
  const test = new PairTest(scene);
  return (a, second, items): void => {
    const b = second - Math.max(firstBlue, 0);
    const contacts = test.contacts(a, second, open);
    for (let index = 0; index < contacts.length; index++) {
      const contact = contacts[index];
      if (isJoint(scene, a, second, contact)) continue;
      items.push({ a, b, aId: red.id(a), bId: blue.id(b), x: contact.x, y: contact.y, kind: contact.kind });
    }
  };
}

function isJoint(
  { table: { nodes }, shapes }: Scene,
  a: number,
  b: number,
  { kind, endOfFirst, endOfSecond }: Contact,
): boolean {
  if (!nodes || kind !== 'end') return false;
  // An edge of no length has both of its ends at the contact.
  const isAt = (curve: number, end: number, found: number): boolean =>
    end + 1 === found || shapes[curve] === Shape.point;
  for (let ends = 0; ends < 4; ends++) {
    const node = nodes[2 * a + (ends & 1)];
    if (node === NO_NODE || node !== nodes[2 * b + (ends >> 1)]) continue;
    if (isAt(a, ends & 1, endOfFirst) && isAt(b, ends >> 1, endOfSecond)) return true;
  }
  return false;
}

function findNearMisses(
  { red, blue = red, table, firstBlue }: Prepared,
  scene: Scene,
  distance: number,
): Visit<NearMiss> {
  const test = new PairTest(scene);
  return (a, second, items): void => {
    if (test.count(a, second, false) !== 0) return;
    const { gap, x, y } = gapBetween(scene, a, second);
    // Lines at 0.3 and 0.4 are within 0.1, though the difference of their doubles is not.
    if (gap > distance + 2 ** -50 * (sizeOf(table, a) + sizeOf(table, second))) return;
    const b = second - Math.max(firstBlue, 0);
    items.push({ a, b, aId: red.id(a), bId: blue.id(b), x, y, gap });
  };
}

/** The largest of a row's coordinates and, with a centre, its radius. */
function sizeOf({ forms, values }: CurveTable, curve: number): number {
  const row = curve * VALUE_STRIDE;
  const fourth = isGivenByEnds(forms[curve]) ? Math.abs(values[row + 3]) : 0;
  return Math.max(Math.abs(values[row]), Math.abs(values[row + 1]), Math.abs(values[row + 2]), fourth);
}
