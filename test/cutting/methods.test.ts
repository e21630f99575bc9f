import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/base/errors.js';
import { seededRandom } from '../../src/base/random.js';
import type { Problem } from '../../src/geometry/model/problem.js';
import { cutting, cuttingAdaptive } from '../../src/methods/cutting/index.js';
import { tunedMethod } from '../../src/methods/cutting/methods.js';
import type { Method } from '../../src/methods/shared/method.js';
import { runNow } from '../../src/parallel/work.js';
import { latticeSegments, shaken, unitArcs } from '../support/arbitraries.js';
import { oracleCount } from '../support/oracle.js';
import { type Curve, problemOf } from '../support/tables.js';
import { permute, variantsOf } from '../support/transforms.js';
import { countAllPairs, TINY, workload } from './support.js';

const NAMES = ['cutting', 'cutting-adaptive'] as const;

function answer(method: Method, problem: Problem) {
  const perCurve = new Int32Array(problem.scene.table.count);
  const { intersections, overlaps } = runNow(method.solve({ ...problem, perCurve }));
  return { intersections, overlaps, perCurve: [...perCurve] };
}

function statsOf(method: Method, problem: Problem) {
  return runNow(method.solve(problem)).stats;
}

describe.each(NAMES)('%s', (name) => {
  const method = tunedMethod(name, TINY);

  test.each([
    ['arcs on a lattice', unitArcs(30)],
    ['arcs a hair off a lattice', shaken(unitArcs(30)).map((curves) => curves.filter((curve) => 'cx' in curve))],
    ['segments on a lattice', latticeSegments(30)],
    ['segments a hair off a lattice', shaken(latticeSegments(30))],
  ])('agrees with the oracle on %s', (_, sets) => {
    const property = fc.property(
      sets,
      fc.boolean(),
      fc.boolean(),
      fc.constantFrom(0, 0, 0.25),
      fc.nat(),
      (all, open, colours, trim, seed) => {
        const curves = colours ? all.slice(0, all.length >> 1) : all;
        const options = { open, trim, against: colours ? all.slice(all.length >> 1) : undefined };
        expect(answer(tunedMethod(name, { ...TINY, seed }), problemOf(curves, options))).toEqual(
          oracleCount(curves, options),
        );
      },
    );
    fc.assert(property, { numRuns: Number(process.env.ARCROSS_RUNS ?? 20) });
  });

  test('gives one count however the input is ordered, mirrored, turned, scaled or shifted', () => {
    const property = fc.property(fc.oneof(unitArcs(20), latticeSegments(20)), (curves) => {
      const { intersections, overlaps } = oracleCount(curves);
      for (const variant of [permute(curves), ...variantsOf(curves)]) {
        expect(answer(method, problemOf(variant))).toMatchObject({ intersections, overlaps });
      }
    });
    fc.assert(property, { numRuns: 10 });
  });

  test.each(['dense', 'rings', 'lattice', 'focus', 'near-tangent', 'pencil', 'sticks', 'complete', 'star', 'grid'])(
    'agrees with the pair test on the workload %s',
    (family) => {
      const problem = problemOf(workload(family, 64));
      expect(answer(method, problem)).toEqual(countAllPairs(problem));
    },
  );

  // Far out the margins are wide: curves are taken out of squares, cuts fail and contacts lie in doubt near walls.
  test.each([1e8, 3e9, 1e13])('stays exact %d radii from the origin', (far) => {
    const curves = workload('dense', 80).map((curve) => ('cx' in curve ? { ...curve, cx: curve.cx + far } : curve));
    const problem = problemOf(curves);
    expect(answer(method, problem)).toEqual(countAllPairs(problem));
  });

  test('tells apart the two ends of arcs that nearly close', () => {
    const curves = workload('lattice', 49).map((curve, at) => ({
      ...curve,
      start_deg: 90 * at,
      end_deg: 90 * at + 360 - 1e-11,
    }));
    const problem = problemOf(curves as Curve[]);
    expect(answer(method, problem)).toEqual(countAllPairs(problem));
  });

  test.each([false, true])('counts points within a distance (two sets: %s)', (colours) => {
    const random = seededRandom(5);
    const steps = Array.from({ length: 400 }, () => [Math.floor(20 * random()), Math.floor(20 * random())]);
    const circles = steps.map(([x, y]) => ({ cx: x / 10, cy: y / 10, r: 0.25 }));
    const problem = colours ? problemOf(circles.slice(0, 150), { against: circles.slice(150) }) : problemOf(circles);
    const isPair = (one: number, other: number) => one !== other && (!colours || one < 150 !== other < 150);
    const perCurve = steps.map(
      ([x, y], one) =>
        2 * steps.filter(([u, v], other) => isPair(one, other) && (x - u) ** 2 + (y - v) ** 2 <= 25).length,
    );
    const intersections = perCurve.reduce((sum, count) => sum + count) / 2;
    expect(answer(method, { ...problem, distance: 0.5 })).toEqual({ intersections, overlaps: 0, perCurve });
  });
});

describe.each([cutting, cuttingAdaptive])('$name at the default cut-offs', (method) => {
  test.each(['dense', 'lattice', 'sticks'])('counts %s', (family) => {
    const problem = problemOf(workload(family, 300));
    expect(answer(method, problem)).toEqual(countAllPairs(problem));
  });

  test('counts no curves as 0', () => {
    expect(answer(method, problemOf([]))).toEqual({ intersections: 0, overlaps: 0, perCurve: [] });
  });

  test('counts copies in bulk', () => {
    const curves = Array.from({ length: 4000 }, (_, at) => ({ cx: at % 2, cy: 0, r: 1 }));
    const { intersections, overlaps, stats } = runNow(method.solve(problemOf(curves)));
    expect([intersections, overlaps, stats.directPairTests]).toEqual([2 * 2000 ** 2, 2000 * 1999, 1]);
  });

  test('refuses two radii, and arcs with segments, and names the remedy', () => {
    const circle = { cx: 0, cy: 0, r: 1 };
    const run = (other: Curve) => () => runNow(method.solve(problemOf([circle, other])));
    expect(run({ ...circle, r: 1.5 })).toThrow(InputError);
    expect(run({ ...circle, r: 1.5 })).toThrow(/one radius.*radius 1 .*1\.5.*'auto'/);
    expect(run({ x1: 0, y1: 0, x2: 1, y2: 1 })).toThrow(/curve 1 is a segment.*'auto'/);
  });

  test.each([
    ['dense', 500],
    ['sticks', 1200],
  ])('yields rising progress on %s', (family, size) => {
    const fractions = [...method.solve(problemOf(workload(family, size)))] as number[];
    expect(fractions.length).toBeGreaterThan(5);
    expect(fractions).toEqual([...fractions].sort((one, other) => one - other));
    expect(fractions.at(-1)).toBeGreaterThan(0.5);
    expect(fractions.at(-1)).toBeLessThan(1.001);
  });
});

test('counts many arcs of one circle among others', () => {
  const curves = workload('dense', 900).map((curve, at) => (at % 20 ? { ...curve, cx: 1, cy: 1 } : curve));
  const problem = problemOf(curves);
  expect(answer(cutting, problem)).toEqual(countAllPairs(problem));
});

test('the headings of the stats sum to the count, and runs repeat', () => {
  const problem = problemOf(workload('lattice', 300));
  const { intersections, stats } = runNow(cutting.solve(problem));
  const headings = Object.keys(stats).filter((name) =>
    /^(type|degenerate|irregular|smallCells|sameCarrier)/.test(name),
  );
  expect(headings.reduce((sum, name) => sum + stats[name], 0)).toBe(intersections);
  expect(statsOf(cutting, problem)).toEqual(stats);
});

test('the guess of K doubles only where the intersections are many', () => {
  const method = tunedMethod('cutting-adaptive', { ...TINY, fewCurves: 8 });
  const apart = Array.from({ length: 600 }, (_, at) => ({ x1: at, y1: 0, x2: at + 600, y2: 600 }));
  expect(statsOf(method, problemOf(apart)).guesses).toBe(1);
  expect(statsOf(method, problemOf(workload('sticks', 600))).guesses).toBeGreaterThan(1);
});
