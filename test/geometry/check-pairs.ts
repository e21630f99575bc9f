import { fillScene, makeScene } from '../../src/geometry/families.js';
import { allocateScene } from '../../src/geometry/model/scene.js';
import { OVERLAP, PairTest } from '../../src/geometry/pair-test.js';
import { oracleMeetings } from '../support/oracle.js';
import { type Curve, tableOf } from '../support/tables.js';

export function countAllPairs(curves: readonly Curve[], open: boolean) {
  const test = new PairTest(makeScene(tableOf(curves)));
  const total = { intersections: 0, overlaps: 0, perCurve: curves.map(() => 0) };
  for (let a = 0; a < curves.length; a++) {
    for (let b = 0; b < a; b++) {
      const count = test.count(a, b, open);
      if (count === OVERLAP) {
        total.overlaps++;
      } else {
        total.intersections += count;
        total.perCurve[a] += count;
        total.perCurve[b] += count;
      }
    }
  }
  return total;
}

/** The largest length in a row. */
function sizeOf(curve: Curve): number {
  const lengths = 'cx' in curve ? [curve.cx, curve.cy, curve.r] : [curve.x1, curve.y1, curve.x2, curve.y2];
  return Math.max(...lengths.map(Math.abs));
}

/** Throws unless every pair, in both orders, has the oracle's counts, kinds and points. */
export function checkPairs(curves: readonly Curve[], trim = 0, trims?: number[]): void {
  const scene = allocateScene(tableOf(curves), trim, false, trims && Float64Array.from(trims));
  fillScene(scene, 0, curves.length);
  const test = new PairTest(scene);
  const byPair = new Map<number, ReturnType<typeof oracleMeetings>>();
  for (const meeting of oracleMeetings(curves, { trim, trims })) {
    const key = meeting.a * curves.length + meeting.b;
    byPair.set(key, [...(byPair.get(key) ?? []), meeting]);
  }
  const check = (a: number, b: number, open: boolean) => {
    const meetings = byPair.get(Math.min(a, b) * curves.length + Math.max(a, b)) ?? [];
    const expected = meetings.filter(({ kind }) => !open || kind !== 'end');
    const count = test.count(a, b, open);
    const contacts = test.contacts(a, b, open);
    const isFound = ({ x, y, kind }: (typeof meetings)[0]) => {
      const reach = 5 * Number.EPSILON * Math.max(sizeOf(curves[a]), sizeOf(curves[b]), Math.abs(x), Math.abs(y));
      const isNear = (found: { x: number; y: number }) =>
        Math.max(Math.abs(found.x - x), Math.abs(found.y - y)) <= reach;
      return contacts.some((found) => found.kind === kind && (kind === 'overlap' || isNear(found)));
    };
    const expectedCount = expected[0]?.kind === 'overlap' ? OVERLAP : expected.length;
    if (count === expectedCount && contacts.length === expected.length && expected.every(isFound)) return;
    throw new Error(
      JSON.stringify({
        pair: [curves[a], curves[b]],
        open,
        trim,
        trims: trims && [a, b].map((at) => trims.slice(2 * at, 2 * at + 2)),
        count,
        contacts,
        expected,
      }),
    );
  };
  for (let a = 0; a < curves.length; a++) {
    for (let b = 0; b < curves.length; b++) {
      if (a !== b) for (const open of [false, true]) check(a, b, open);
    }
  }
}
