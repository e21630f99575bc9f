/**
 * An invariant of every test: each point that the pair test reports lies on both of its curves, to within 2^-44 of
 * their largest coordinate. checkPairs also holds the points to the oracle's, within five units in the last place.
 */
import { vi } from 'vitest';
import { familyOf, writeBounds } from '../../src/geometry/families.js';
import type { Point } from '../../src/geometry/family.js';
import { sizeOfRow } from '../../src/geometry/model/curve-table.js';
import type { Scene } from '../../src/geometry/model/scene.js';

function checkOnBoth(scene: Scene, pair: readonly number[], { x, y }: Point): void {
  const boxes = new Float64Array(8);
  for (const [index, curve] of pair.entries()) writeBounds(scene, curve, boxes, 4 * index);
  const precision = 2 ** -44 * Math.max(...boxes.map(Math.abs), ...pair.map((curve) => sizeOfRow(scene.table, curve)));
  const foot = { x: 0, y: 0 };
  for (const curve of pair) {
    familyOf(scene.table, curve).project(scene, curve, x, y, foot);
    const distance = Math.hypot(foot.x - x, foot.y - y);
    if (!(distance <= precision)) throw new Error(`(${x}, ${y}), of curves ${pair}, lies ${distance} from ${curve}`);
  }
}

vi.mock('../../src/geometry/pair-test.js', async (original) => {
  const module = await original<typeof import('../../src/geometry/pair-test.js')>();
  class PairTest extends module.PairTest {
    constructor(private readonly watched: Scene) {
      super(watched);
    }

    override contacts(first: number, second: number, open: boolean) {
      const found = super.contacts(first, second, open);
      for (const point of found) checkOnBoth(this.watched, [first, second], point);
      return found;
    }
  }
  return { ...module, PairTest };
});
