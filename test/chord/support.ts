import fc from 'fast-check';
import { makeScene } from '../../src/geometry/families.js';
import type { CurveTable } from '../../src/geometry/model/curve-table.js';
import { OVERLAP, PairTest } from '../../src/geometry/pair-test.js';
import { mayZoom } from '../../src/methods/chord/plan.js';
import { type Box, flatten, type Node, sideOf } from '../../src/methods/chord/tree.js';
import { zoomOn } from '../../src/methods/chord/zoom.js';
import { runNow } from '../../src/parallel/work.js';
import { planWithChord } from '../../src/planner/combine.js';
import { bezier } from '../support/bezier-curves.js';
import { answerOf, settingOf } from '../support/tables.js';

export interface Settings {
  open?: boolean;
  firstBlue?: number;
  trim?: number;
}

export interface Cells {
  depth: number;
  /** If set, walls go to the nearest multiple of this, and so through ends, extremes and crossings on a lattice. */
  snap?: number;
  /** If set, the root zooms on this point, and cells cost enough to be tasks of their own. */
  origin?: number[];
}

export const smallCells: fc.Arbitrary<Cells> = fc.record({
  depth: fc.constantFrom(0, 3, 7, 10),
  snap: fc.constantFrom(undefined, undefined, 0.5, 0.1),
});

export const whole = (most) => fc.integer({ min: 0, max: most });
export const point = (most) => fc.tuple(whole(most), whole(most));

/** Cubics that share their first three control points, either way round. Some differ by a rounding, or along their tangent. */
export const jets = fc
  .tuple(
    fc.array(point(4), { minLength: 3, maxLength: 3 }),
    fc.array(fc.tuple(point(4), whole(3)), { minLength: 2, maxLength: 4 }),
  )
  .map(([shared, tails]) =>
    tails.map(([[x, y], kind]) => {
      const points = [...shared, kind === 3 ? [2 + 4e-16 * x, 5 + 1e-15 * y] : [x, y]];
      return bezier(kind === 1 ? points.toReversed() : points);
    }),
  );

function split(box: Box, cells: Cells): Node {
  const { depth, snap, origin } = cells;
  if (depth === 0) return { cost: origin ? 1e7 : 1 };
  const axis = Number(box[3] - box[1] > box[2] - box[0]);
  const middle = 0.47 * box[axis] + 0.53 * box[axis + 2];
  const snapped = snap ? Math.round(middle / snap) * snap : middle;
  const wall = Math.abs(snapped - middle) < 0.4 * (box[axis + 2] - box[axis]) ? snapped : middle;
  const [low, high] = [false, true].map((isHigh) =>
    split(sideOf(box, axis, wall, isHigh), { ...cells, depth: depth - 1 }),
  );
  return { cost: low.cost + high.cost, split: { axis, wall, low, high } };
}

function plant(root: Box, cells: Cells): Node {
  if (!cells.origin) return split(root, cells);
  const zoom = zoomOn(root, cells.origin);
  const inner = split(zoom.box, cells);
  return { cost: inner.cost, zoomed: { zoom, inner } };
}

export function countInCells(table: CurveTable, { open = false, firstBlue = -1, trim = 0 }: Settings, cells: Cells) {
  const problem = { scene: makeScene(table, trim), open, firstBlue, wantsPerCurve: true };
  const planner = (roster, root: Box) =>
    flatten(plant(root, mayZoom(roster) ? cells : { ...cells, origin: undefined }), root);
  const found = runNow(planWithChord(settingOf(problem), undefined, planner).run());
  return { count: answerOf(found), stats: found.stats };
}

/** For more curves than the oracles can take. The pair test is held to those elsewhere. */
export function countEachPair(table: CurveTable, { open = false, firstBlue = -1, trim = 0 }: Settings) {
  const test = new PairTest(makeScene(table, trim));
  const count = { intersections: 0, overlaps: 0, perCurve: new Array(table.count).fill(0) };
  for (let first = 0; first < (firstBlue < 0 ? table.count : firstBlue); first++) {
    for (let second = firstBlue < 0 ? first + 1 : firstBlue; second < table.count; second++) {
      const found = test.count(first, second, open);
      if (found === OVERLAP) count.overlaps++;
      else {
        count.intersections += found;
        count.perCurve[first] += found;
        count.perCurve[second] += found;
      }
    }
  }
  return count;
}
