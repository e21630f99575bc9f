/** Lazy lists of where curves meet, and where they nearly do. */
import { lengthOf, SMALLEST_LENGTH } from '../base/lengths.js';
import type { Contact, Gap } from '../geometry/family.js';
import type { Scene } from '../geometry/model/scene.js';
import type { CurveInput } from '../input/index.js';
import { nearbyRuns } from '../methods/pairs/candidates.js';
import { unitsOf } from '../paths/path-index.js';
import { meetingsByPath, nearMissesByPath } from './path-listing.js';
import { type MeetingOptions, type Prepared, prepare } from './prepare.js';
import { sceneOf } from './scenes.js';
import { type Visit, visitMeetings, visitNearMisses } from './visit.js';

interface PairAtPoint {
  /** The curves' or paths' numbers from 0, with a <= b. With `against`, a is in the first input and b in the second. */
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
  if (prepared.by === 'path') return withIds(prepared, meetingsByPath(prepared));
  const { red, blue = red, firstBlue } = prepared;
  return list(
    prepared,
    0,
    (scene: Scene, items: Meeting[]): Visit =>
      visitMeetings(scene, prepared, (a: number, second: number, { x, y, kind }: Contact): void => {
        const b = second - Math.max(firstBlue, 0);
        items.push({ a, b, aId: red.id(a), bId: blue.id(b), x, y, kind });
      }),
  );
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
  lengthOf('distance', distance, SMALLEST_LENGTH);
  const prepared = prepare(input, options);
  if (prepared.by === 'path') return withIds(prepared, nearMissesByPath(prepared, distance));
  const { red, blue = red, firstBlue } = prepared;
  return list(
    prepared,
    distance,
    (scene: Scene, items: NearMiss[]): Visit =>
      visitNearMisses(scene, prepared, distance, (a: number, second: number, { x, y, gap }: Gap): void => {
        const b = second - Math.max(firstBlue, 0);
        items.push({ a, b, aId: red.id(a), bId: blue.id(b), x, y, gap });
      }),
  );
}

function* withIds<Found extends { a: number; b: number }>(
  { red, blue }: Prepared,
  found: Iterable<Found>,
): Generator<Found & { aId: string; bId: string }, void, undefined> {
  const first = unitsOf(red, 'path');
  const second = blue ? unitsOf(blue, 'path') : first;
  for (const item of found) yield { ...item, aId: first.id(item.a), bId: second.id(item.b) };
}

/** Pairs are settled this many at a time: few enough that their meetings die young, and that the first comes at once. */
const PAIRS_PER_STEP = 32;

function* list<Item>(
  prepared: Prepared,
  margin: number,
  visitOf: (scene: Scene, items: Item[]) => Visit,
): Generator<Item, void, undefined> {
  const { firstBlue } = prepared;
  const scene = sceneOf(prepared);
  const items: Item[] = [];
  const visit = visitOf(scene, items);
  for (const run of nearbyRuns({ scene, firstBlue, selection: undefined, margin })) {
    const { pairs } = run;
    for (let from = 0; from < pairs.length; from += 2 * PAIRS_PER_STEP) {
      visit(run, from, Math.min(from + 2 * PAIRS_PER_STEP, pairs.length));
      const found = items.splice(0);
      for (let index = 0; index < found.length; index++) yield found[index];
    }
  }
}
