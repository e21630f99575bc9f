/** Curves that leave one vertex: pencils of lines and circles, and spokes that only just meet again. */
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { anyTableOf, bezier } from '../support/bezier-curves.js';
import { oracleCount } from '../support/oracle.js';
import { runs } from '../support/seed.js';
import { tableOf } from '../support/tables.js';
import { workloadCurves } from '../support/workloads.js';
import { countEachPair, countInCells, point, smallCells, whole } from './support.js';

const share = whole(2 ** 30).map((number) => (number * 0.6180339887498949) % 1);

it('lines and arcs from one vertex, some within a rounding of each other, are counted as the oracle has them', () => {
  const spoke = fc
    .tuple(point(3), fc.constantFrom(0, 0.1, -0.1, 0.1 + 2e-17, 0.5, 2), fc.constantFrom(0, 0, 4e-16), fc.boolean())
    .map(([[x, y], bulge, nudge, isReversed]) =>
      isReversed
        ? { x1: 1 + x + nudge, y1: y, x2: 0, y2: 1, bulge }
        : { x1: 0, y1: 1, x2: 1 + x + nudge, y2: y, bulge },
    );
  const agrees = (curves, trim, cells) =>
    void expect(countInCells(tableOf(curves), { trim }, cells).count).toEqual(oracleCount(curves, { trim }));
  const pencils = fc.array(spoke, { minLength: 4, maxLength: 16 });
  fc.assert(fc.property(pencils, fc.constantFrom(0, 0, 0.1), smallCells, agrees), runs(40));
});

it('arcs from two vertices, and cubics from one, may still cross twice', () => {
  const arcs = [0, 0.01].map((x, at) => ({ x1: x, y1: -0.02 * at, x2: 1, y2: -0.021 * at, bulge: -0.08 * at + 0.001 }));
  const cubics = [{ x1: 0, y1: 0, x2: 3, y2: 0 }, bezier([0, 0.05, -0.1, 0.05].map((y, x) => [x, y]))];
  for (let depth = 0; depth < 5; depth++) {
    expect(countInCells(anyTableOf(arcs), { open: true }, { depth }).count.intersections).toBe(2);
    expect(countInCells(anyTableOf(cubics), { open: true }, { depth }).count.intersections).toBe(2);
  }
});

it('the long chords of a pencil are not searched for double crossings', () => {
  const curves = workloadCurves('hub', 600);
  const apart = curves.map((curve, at) => ({ ...curve, x1: 1e-3 * at }));
  const [inPencil, others] = [curves, apart].map((given) => countInCells(tableOf(given), {}, { depth: 6 }));
  expect(inPencil.count).toEqual(countEachPair(tableOf(curves), {}));
  expect(inPencil.stats.nearPairs).toBeLessThan(others.stats.nearPairs / 2);
});

it('two spokes that meet again just before an end, or just after it, are told apart', () => {
  // Both run through (1, 0), and stop a little before or after it. Each is a parabola y = bend x (x - 1).
  const bends = fc.tuple(share, fc.constantFrom(0.1, 0.01, 1e-4)).map(([draw, most]) => most * (2 * draw - 1));
  const parabola = (bend, stop) => [
    [0, 0],
    [stop / 2, (-bend * stop) / 2],
    [stop, bend * stop * (stop - 1)],
  ];
  const stops = fc.constantFrom(1.001, 1.02, 1.3, 0.999);
  const spokes = fc.array(fc.tuple(bends, stops, fc.boolean()), { minLength: 2, maxLength: 6 });
  let met = 0;
  const agrees = (given, turn) => {
    const [cosine, sine] = [Math.cos(2 * Math.PI * turn), Math.sin(2 * Math.PI * turn)];
    const curves = given.map(([bend, stop, isReversed]) => {
      const points = parabola(bend, stop).map(([x, y]) => [cosine * x - sine * y + 0, sine * x + cosine * y + 0]);
      return bezier(isReversed ? points.toReversed() : points);
    });
    const found = countInCells(anyTableOf(curves), { open: true }, { depth: 0 }).count;
    expect(found).toEqual(countEachPair(anyTableOf(curves), { open: true }));
    met += found.intersections;
  };
  fc.assert(fc.property(spokes, share, agrees), runs(200));
  expect(met).toBeGreaterThan(100);
});
