/** Curves that a trim has taken off their vertices are kept whole in the chord method. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { count } from '../../src/index.js';
import { latticeSegments } from '../support/arbitraries.js';
import { anyTableOf, bezier } from '../support/bezier-curves.js';
import { oracleCount } from '../support/oracle.js';
import { runs } from '../support/seed.js';
import { tableOf } from '../support/tables.js';
import { variantsOf } from '../support/transforms.js';
import { workloadCurves } from '../support/workloads.js';
import { countEachPair, countInCells, jets, point, smallCells } from './support.js';

/** On a lattice, a trim of 1 or 1/2 puts ends on other curves. */
const trims = fc.constantFrom(1, 0.5, 0.1, 1e-3, 1e-17, 1e-99);
const anyCells = fc.oneof(
  smallCells,
  smallCells.map((cells) => ({ ...cells, origin: [1, 2] })),
);

it('trimmed segments between the nodes of a lattice are counted as the oracle has them', () => {
  const agrees = (curves, trim, open, cells) =>
    void expect(countInCells(tableOf(curves), { trim, open }, cells).count).toEqual(
      oracleCount(curves, { trim, open }),
    );
  fc.assert(fc.property(latticeSegments(24), trims, fc.boolean(), anyCells, agrees), runs(30));
});

it('trimmed cubics with one jet meet only where they are kept', () => {
  const agrees = (curves, trim, open, cells) => {
    const table = anyTableOf(curves);
    expect(countInCells(table, { trim, open }, cells).count).toEqual(countEachPair(table, { trim, open }));
  };
  fc.assert(fc.property(jets, trims, fc.boolean(), anyCells, agrees), runs(100));
});

it('a crossing just beside a trimmed end counts on one side of it alone', () => {
  // The parabola y = 10 x (x - 0.1) leaves the vertex with the segment, and crosses it again at x = 0.1.
  const curves = [
    { x1: 0, y1: 0, x2: 1, y2: 0 },
    bezier([
      [0, 0],
      [0.5, -0.5],
      [1, 9],
    ]),
  ];
  const found = [0.099, 0.101].map((trim) => count(curves, { trim, method: 'chord' }).intersections);
  expect(found).toEqual([1, 0]);
});

it('by path, trimmed ends, joints and passes share the nodes of a lattice', () => {
  const paths = fc.array(
    fc
      .tuple(fc.uniqueArray(point(3), { minLength: 2, maxLength: 4, selector: String }), fc.boolean())
      .map(([points, isCurved]) => ({
        points,
        controls: points.slice(1).map(([x, y], at) => {
          const [middle, before] = [(points[at][0] + x) / 2, points[at][1]];
          return isCurved
            ? [
                [middle, before],
                [middle, y],
              ]
            : [];
        }),
      })),
    { minLength: 6, maxLength: 12 },
  );
  const agrees = (given, trim, by) => {
    const [chord, pairs] = ['chord', 'pairs'].map((method) => count(given, { method, trim, by, perCurve: true }));
    expect([chord.perCurve, chord.overlaps]).toEqual([pairs.perCurve, pairs.overlaps]);
  };
  fc.assert(fc.property(paths, trims, fc.constantFrom('path', 'piece'), agrees), runs(25));
});

it('trimmed cubics with one jet leave no doubt', () => {
  const curves = Array.from({ length: 40 }, (_, at) =>
    bezier([
      [0, 0],
      [3, 0],
      [6, 1],
      [9 + at / 7, 2 + at],
    ]),
  );
  const { intersections, stats } = count(curves, { trim: 1e-5, method: 'chord' });
  expect([intersections, stats.doubts]).toEqual([0, 0]);
});

it('trimmed spokes of a far outlier leave no doubt, and count alike in any position', () => {
  const curves = workloadCurves('sentinel', 1000);
  const { intersections, stats } = count(curves, { trim: 1, method: 'chord' });
  expect([intersections, stats.doubts]).toEqual([countEachPair(tableOf(curves), { trim: 1 }).intersections, 0]);
  for (const variant of variantsOf(curves).slice(0, 2)) {
    expect(count(variant, { trim: 1, method: 'chord' }).intersections).toBe(intersections);
  }
});
