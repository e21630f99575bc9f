/** The chord method's rules for structured input: passes, jets, higher degrees, shears and outliers. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { count } from '../../src/index.js';
import { latticeSegments } from '../support/arbitraries.js';
import { anyTableOf, bezier } from '../support/bezier-curves.js';
import { bezierOracleCount } from '../support/bezier-oracle.js';
import { oracleCount } from '../support/oracle.js';
import { runs } from '../support/seed.js';
import { tableOf } from '../support/tables.js';
import { variantsOf } from '../support/transforms.js';
import { workloadCurves } from '../support/workloads.js';
import { countEachPair, countInCells, jets, point, smallCells, whole } from './support.js';

const share = fc.integer({ min: 0, max: 2 ** 30 }).map((number) => (number * 0.6180339887498949) % 1);

function countByChord(curves, options = {}) {
  const { intersections, overlaps, perCurve, stats } = count(curves, { ...options, method: 'chord', perCurve: true });
  return { answer: { intersections, overlaps, perCurve: [...perCurve] }, stats };
}

it('curves that pass through vertices join their fans', () => {
  let passes = 0;
  const edges = fc.tuple(point(4), point(4), whole(2)).map(([[x1, y1], [x2, y2], kind]) => {
    const middle = (x1 + x2) / 2;
    if (kind === 0 || x1 === x2) return { x1, y1, x2, y2 };
    return kind === 1
      ? { x1, y1, x2, y2, bulge: 1 }
      : bezier([
          [x1, y1],
          [middle, y1],
          [middle, y2],
          [x2, y2],
        ]);
  });
  const agrees = (curves, open, cells) => {
    const table = anyTableOf(curves);
    const found = countInCells(table, { open }, cells);
    expect(found.count).toEqual(countEachPair(table, { open }));
    const byPath = (method) => count(curves, { method, open, by: 'path', perCurve: true }).perCurve;
    expect(byPath('chord')).toEqual(byPath('pairs'));
    passes += found.stats.passes ?? 0;
  };
  fc.assert(fc.property(fc.array(edges, { minLength: 12, maxLength: 24 }), fc.boolean(), smallCells, agrees), runs(20));
  const agreesWithOracle = (curves, cells) =>
    void expect(countInCells(tableOf(curves), {}, cells).count).toEqual(oracleCount(curves));
  fc.assert(fc.property(latticeSegments(30), smallCells, agreesWithOracle), runs(10));
  expect(passes).toBeGreaterThan(40);
});

it('cubics with one jet are counted as the oracle has them', () => {
  const agrees = (curves, open, cells) =>
    void expect(countInCells(anyTableOf(curves), { open }, cells).count).toEqual(bezierOracleCount(curves, { open }));
  fc.assert(fc.property(jets, fc.boolean(), smallCells, agrees), runs(25));
  const agreesWithPairs = (curves, cells) =>
    void expect(countInCells(anyTableOf(curves), {}, cells).count).toEqual(countEachPair(anyTableOf(curves), {}));
  fc.assert(fc.property(jets, smallCells, agreesWithPairs), runs(200));
});

it('a cubic with a loop overlaps its reverse, and their crossing at the node adds nothing', () => {
  const points = [
    [2, 2],
    [0, 0],
    [0, 2],
    [3, 1],
  ];
  expect(countByChord([bezier(points), bezier(points.toReversed())]).answer).toEqual({
    intersections: 0,
    overlaps: 1,
    perCurve: [0, 0],
  });
});

it('cubics with one jet leave no doubt at their vertex', () => {
  const curves = Array.from({ length: 40 }, (_, at) =>
    bezier([
      [0, 0],
      [3, 0],
      [6, 1],
      [9 + at / 7, 2 + at],
    ]),
  );
  const { answer, stats } = countByChord(curves, { open: true });
  expect([answer.intersections, stats.doubts]).toEqual([0, 0]);
});

it('cubics that leave a vertex within a rounding of one direction are told apart by their exact order', () => {
  const [cosine, sine] = [Math.cos(0.5), Math.sin(0.5)];
  const edgeTo = ([x, y], isReversed) => {
    const points = [
      [0, 0],
      [(1 + x) / 2, 0],
      [(1 + x) / 2, y - 2],
      [1 + x, y - 2],
    ];
    const turned = points.map(([u, v]) => [3 + cosine * u - sine * v, 1 + sine * u + cosine * v]);
    return bezier(isReversed ? turned.toReversed() : turned);
  };
  const edges = fc.uniqueArray(
    fc.tuple(
      fc.tuple(
        share,
        share.map((y) => 4 * y),
      ),
      fc.boolean(),
    ),
    { minLength: 2, maxLength: 6 },
  );
  let [doubts, pairs] = [0, 0];
  const agrees = (given, cells) => {
    const table = anyTableOf(given.map(([end, isReversed]) => edgeTo(end, isReversed)));
    const found = countInCells(table, { open: true }, cells);
    expect(found.count).toEqual(countEachPair(table, { open: true }));
    doubts += found.stats.exactPairs ?? 0;
    pairs += (given.length * (given.length - 1)) / 2;
  };
  fc.assert(fc.property(edges, smallCells, agrees), runs(60));
  expect(doubts).toBeLessThan(pairs / 3);
});

it('Béziers of degrees 4 to 9, with loops and a rounding from a lattice, are counted in cells', () => {
  let taken = 0;
  const coordinate = fc.oneof(
    share.map((x) => 4 * x),
    share.map((x) => 4 * x),
    whole(4),
    whole(4).map((x) => x * (1 + 2e-16)),
  );
  const curve = fc.tuple(fc.array(fc.tuple(coordinate, coordinate), { minLength: 5, maxLength: 10 }), whole(1));
  const curves = fc.array(
    curve.map(([points, step]) => bezier(points.map(([x, y], at) => [x + step * (at - 3), y]))),
    { minLength: 2, maxLength: 6 },
  );
  const agrees = (given, trim, cells) => {
    const table = anyTableOf(given);
    const found = countInCells(table, { trim }, cells);
    expect(found.count).toEqual(countEachPair(table, { trim }));
    taken += found.stats.chordCurves;
  };
  fc.assert(fc.property(curves, fc.constantFrom(0, 0, 0.1), smallCells, agrees), runs(40));
  expect(taken).toBeGreaterThan(80);
});

it('segments within a rounding of one line are sheared apart', () => {
  const lines = fc.tuple(
    fc.constantFrom(0, 13.4, -5e5),
    share.map((x) => 6 * x - 3),
  );
  const stretches = fc.array(fc.tuple(share, share), { minLength: 8, maxLength: 20 });
  const agrees = ([far, slope], shares, trim) => {
    const curves = shares.map(([s, t]) => ({ x1: far + s, y1: far + slope * s, x2: far + t, y2: far + slope * t }));
    expect(countByChord(curves, { trim }).answer).toEqual(oracleCount(curves, { trim }));
  };
  fc.assert(fc.property(lines, stretches, fc.constantFrom(0, 0, 0.001), agrees), runs(30));
  const road = workloadCurves('road', 700);
  const { answer, stats } = countByChord(road);
  expect(answer).toEqual(countEachPair(tableOf(road), {}));
  expect(stats.doubts).toBeLessThan(answer.intersections / 100);
});

it.each(['sentinel', 'rosette'])('%s is counted with few doubts, and alike in any position', (family) => {
  const curves = workloadCurves(family, family === 'rosette' ? 120 : 500);
  const { answer, stats } = countByChord(curves);
  expect(answer).toEqual(countEachPair(tableOf(curves), {}));
  expect(stats.doubts).toBeLessThan(curves.length);
  for (const variant of variantsOf(curves).slice(0, 2)) expect(countByChord(variant).answer).toEqual(answer);
});
