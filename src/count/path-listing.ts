/** Meetings and near misses of whole paths. A path goes by its number in its own input. */
import type { Contact, Gap } from '../geometry/family.js';
import { PairTest } from '../geometry/pair-test.js';
import { candidates, nearbyRuns } from '../methods/pairs/candidates.js';
import { pathMeetings } from '../paths/meetings.js';
import { pathStarts, runOfEachRow } from '../paths/path-index.js';
import type { Prepared } from './prepare.js';
import { sceneOf } from './scenes.js';
import { visitNearMisses } from './visit.js';

interface Pair {
  a: number;
  b: number;
}

/** By row: the number of its path, in both inputs together; and the number of the first blue path, or 0. */
function numberPaths({ table, firstBlue }: Prepared): { pathOf: Int32Array; firstBluePath: number } {
  const pathOf = runOfEachRow(pathStarts(table));
  return { pathOf, firstBluePath: firstBlue > 0 ? pathOf[firstBlue - 1] + 1 : 0 };
}

export function* meetingsByPath(prepared: Prepared): Generator<Pair & Pick<Contact, 'x' | 'y' | 'kind'>, void> {
  const { firstBlue, scope, open } = prepared;
  const { pathOf, firstBluePath } = numberPaths(prepared);
  for (const { first, second, x, y, kind } of pathMeetings(sceneOf(prepared), firstBlue, scope, open)) {
    yield { a: pathOf[Math.min(first, second)], b: pathOf[Math.max(first, second)] - firstBluePath, x, y, kind };
  }
}

/** One for each pair of two paths that come within the distance and meet nowhere: the place where they come closest. */
export function* nearMissesByPath(prepared: Prepared, distance: number): Generator<Pair & Gap, void> {
  const { firstBlue } = prepared;
  const { pathOf, firstBluePath } = numberPaths(prepared);
  const scene = sceneOf(prepared);
  const keyOf = (first: number, second: number): number =>
    pathOf[Math.min(first, second)] * pathOf.length + pathOf[Math.max(first, second)];

  const closest = new Map<number, Pair & Gap>();
  const visit = visitNearMisses(
    scene,
    prepared,
    distance,
    (first: number, second: number, { x, y, gap }: Gap): void => {
      if (pathOf[first] === pathOf[second] || gap >= (closest.get(keyOf(first, second))?.gap ?? Infinity)) return;
      closest.set(keyOf(first, second), { a: pathOf[first], b: pathOf[second] - firstBluePath, x, y, gap });
    },
  );
  for (const run of nearbyRuns({ scene, firstBlue, selection: undefined, margin: distance })) {
    visit(run, 0, run.pairs.length);
  }

  const test = new PairTest(scene);
  for (const pairs of candidates({ scene, firstBlue, selection: undefined, margin: 0 })) {
    for (let at = 0; at < pairs.length; at += 2) {
      const key = keyOf(pairs[at], pairs[at + 1]);
      if (closest.has(key) && test.count(pairs[at], pairs[at + 1], false) !== 0) closest.delete(key);
    }
  }
  yield* closest.values();
}
