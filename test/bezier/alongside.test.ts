/** Curves that run alongside each other, as contours do: whether they meet, and how near they come. */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { areApartAlongside, boundAlongside } from '../../src/geometry/bezier/alongside.js';
import { areApart } from '../../src/geometry/bezier/distance.js';
import { BEZIER } from '../../src/geometry/bezier/index.js';
import { boundNested } from '../../src/geometry/bezier/nested.js';
import { claimPool, loadSpans } from '../../src/geometry/bezier/pieces.js';
import { gapBetween, makeScene } from '../../src/geometry/families.js';
import { count } from '../../src/index.js';
import { anyTableOf, bezier } from '../support/bezier-curves.js';
import { bezierOracleCount } from '../support/bezier-oracle.js';
import { runs } from '../support/seed.js';

const share = fc.integer({ min: 0, max: 2 ** 30 }).map((number) => (number * 0.6180339887498949) % 1);
const shares = (length) => fc.array(share, { minLength: length, maxLength: length });
const sceneOf = (curves) => makeScene(anyTableOf(curves));

/** A graph over x, and one that lies above it by a wavering amount. That may reach 0, or pass it. */
const graphs = fc
  .tuple(fc.integer({ min: 2, max: 5 }), shares(24), fc.constantFrom(1e-2, 1e-5), fc.constantFrom(0, 0.3), fc.boolean())
  .map(([degree, draws, height, dip, isWeighted]) => {
    const points = Array.from({ length: degree + 1 }, (_, at) => [at, draws[at]]);
    const moved = points.map(([x, y], at) => [x + height * draws[6 + at], y + height * (1 + draws[12 + at] - 5 * dip)]);
    const weightsOf = (drift) =>
      isWeighted && degree < 4 ? points.map((_, at) => 1 + draws[18 + at] + drift * height * at) : undefined;
    return [bezier(points, weightsOf(0)), bezier(moved, weightsOf(1))];
  });

const ellipses = fc.tuple(shares(7), fc.constantFrom(1e-1, 1e-3)).map(([draws, step]) => {
  const axes = [2 + draws[0], draws[1], -draws[2], 0.5 + draws[3]];
  const grown = axes.map((part, at) => part * (1 + step * (1 + (at >> 1) * draws[4])));
  return [
    { cx: 1, cy: 2, axes },
    { cx: 1 + 0.3 * step * draws[5], cy: 2 + 0.3 * step * draws[6], axes: grown },
  ];
});

/** By golden sections about the best of many points of the first curve, each with its foot on the second. */
function gapByPoints(scene) {
  const [point, foot] = [0, 1].map(() => ({ x: 0, y: 0 }));
  const gapAt = (t) => {
    BEZIER.pointAt(scene, 0, Math.min(Math.max(t, 0), 1), point);
    BEZIER.project(scene, 1, point.x, point.y, foot);
    return Math.hypot(point.x - foot.x, point.y - foot.y);
  };
  const gaps = Array.from({ length: 129 }, (_, step) => gapAt(step / 128));
  const lows = gaps.flatMap((gap, at) => (gap > gaps[at - 1] || gap > gaps[at + 1] ? [] : [at / 128]));
  const closeIn = (t) => {
    let [low, high] = [t - 1 / 128, t + 1 / 128];
    for (let round = 0; round < 60; round++) {
      const [early, late] = [0.618 * low + 0.382 * high, 0.382 * low + 0.618 * high];
      if (late < 0 || (early < 1 && gapAt(early) > gapAt(late))) low = early;
      else high = late;
    }
    return gapAt(low);
  };
  return Math.min(...lows.map(closeIn));
}

test('they meet as the oracle has them', () => {
  const agrees = (curves) =>
    void expect(count(curves, { method: 'pairs' }).intersections).toBe(bezierOracleCount(curves).intersections);
  fc.assert(fc.property(graphs, agrees), runs(30));
});

test('no bound parts curves that overlap, though their doubles lie apart', () => {
  // Both lie on one line, but their doubles do not.
  let apartInDoubles = 0;
  for (let far = 1; far < 200; far++) {
    const at = (y) => Number((far / 10 + y).toFixed(12));
    const line = bezier([0, 1, 2].map((x) => [at(x), at(0.3 * x)]));
    const shifted = bezier([0.1, 1.1, 2.1].map((x) => [at(x), at(0.3 * x)]));
    const scene = sceneOf([line, shifted]);
    claimPool();
    const [a, b] = [loadSpans(scene, 0), loadSpans(scene, 1)];
    apartInDoubles += Number(boundAlongside(a, b, a) > 0);
    expect(areApartAlongside(a, b, a)).toBe(false);
  }
  expect(apartInDoubles).toBeGreaterThan(0);
});

test('their gap is that of their nearest points, and no bound exceeds it', () => {
  const agrees = (curves) => {
    const scene = sceneOf(curves);
    const gap = gapByPoints(scene);
    fc.pre(gap > 1e-9);
    expect(Math.abs(gapBetween(scene, 0, 1).gap - gap)).toBeLessThan(1e-12);
    expect(boundNested(scene.table, 0, 1)).toBeLessThan(gap + 1e-12);
    expect([areApart(scene, 0, 1, 0.5 * gap), areApart(scene, 0, 1, 1.001 * gap)]).toEqual([true, false]);
  };
  fc.assert(fc.property(fc.oneof(graphs, ellipses), agrees), runs(30));
});

test('the bound for ellipses of one shape and centre is their gap', () => {
  const { table } = sceneOf(
    [5, 5.5].map((size) => ({ cx: 1, cy: 2, axes: [4 * size, 3 * size, -0.6 * size, 0.8 * size] })),
  );
  expect(boundNested(table, 0, 1)).toBeCloseTo(0.5, 12);
  expect(boundNested(table, 1, 0)).toBeCloseTo(0.5, 12);
});
