import { describe, expect, it } from 'vitest';
import { read } from '../../src/formats/index.js';
import { count, countAsync } from '../../src/index.js';
import { FAMILIES } from '../../src/workloads/families.js';
import { bezier } from '../support/bezier-curves.js';
import { workloadCurves, workloadText } from '../support/workloads.js';
import { countEachPair, countInCells } from './support.js';

const curvesOf = (name: string, size: number, seed = 1) => read(workloadText(FAMILIES[name], size, seed)).curves;
const totals = ({ intersections, overlaps, perCurve }) => ({ intersections, overlaps, perCurve: [...perCurve] });

const HARD =
  'any-radii bows hub rounded-hub diagram concentric scales knots strays whole manhattan lattice rings complete';

describe.each([...HARD.split(' '), 'waves', 'flows', 'scribbles'])('on %s', (name) => {
  const curves = curvesOf(name, FAMILIES[name].header.includes('cp1x') ? 300 : 700);

  it('counts as the pairs method does, in the cells that it plans', () => {
    const result = count(curves, { method: 'chord', perCurve: true });
    expect(totals(result)).toEqual(totals(count(curves, { method: 'pairs', perCurve: true })));
    expect(result).toMatchObject({ method: 'chord', stats: { pairsCurves: 0 } });
  });

  it('counts red against blue, with open ends, in cells where most chords are long', () => {
    const settings = { open: true, firstBlue: 100 };
    expect(countInCells(curves.table, settings, { depth: 9 }).count).toEqual(countEachPair(curves.table, settings));
  });
});

describe('in bulk', () => {
  const expectBulk = (curves, expected) => {
    const result = count(curves, { method: 'chord' });
    expect(result).toMatchObject(expected);
    expect(result.stats.doubts + result.stats.steps).toBeLessThan(20 * curves.length);
  };
  const many = (size, make) => Array.from({ length: size }, (_, index) => make(index));

  it('counts the spokes of a star', () => {
    expectBulk(
      many(3000, (index) => ({ x1: 0, y1: 0, x2: 1000, y2: index - 1500 })),
      { intersections: (3000 * 2999) / 2 },
    );
  });

  it('counts a fan of tangent half circles', () => {
    expectBulk(
      many(400, (index) => ({ x1: 0, y1: 0, x2: 1.02 ** index, y2: 0, bulge: 1 })),
      { intersections: (400 * 399) / 2 },
    );
  });

  it('counts arcs on one circle, and copies of a cubic either way round', () => {
    const arcs = many(2000, (index) => ({ cx: 0, cy: 0, r: 1, start_deg: index / 100, end_deg: 200 + index / 100 }));
    const points = [-1, 3, 0.1, 1, 0, -1, 0.3, 0];
    const cubic = many(4, (index) => points.slice(2 * index, 2 * index + 2));
    const copies = many(500, (index) => bezier(index & 1 ? cubic : [...cubic].reverse()));
    expectBulk([...arcs, ...copies], { intersections: 2000 * 500, overlaps: (2000 * 1999 + 500 * 499) / 2 });
  });
});

it("counts a curve through a loop's node once", () => {
  const loop = { x1: -9, y1: 9, cp1x: 13, cp1y: -7, cp2x: -13, cp2y: -7, x2: 9, y2: 9 };
  const curves = [loop, { x1: -1, y1: 0, x2: 1, y2: 0 }];
  expect(count(curves, { method: 'chord' })).toMatchObject({ intersections: 1, stats: { exactPairs: 1 } });
});

it('leaves a Bézier of degree 11 to the pairs method, and says so', () => {
  const zigzag = bezier(Array.from({ length: 12 }, (_, x) => [x, x & 1 ? 1 : -1]));
  const result = count([zigzag, { x1: 0, y1: 0, x2: 11, y2: 0 }], { method: 'chord' });
  expect(result).toMatchObject({ intersections: 1, method: 'chord+pairs', stats: { pairsCurves: 1 } });
});

it('gives the same on threads', async () => {
  const curves = curvesOf('bows', 6000);
  const options = { method: 'chord', perCurve: true } as const;
  expect(totals(await countAsync(curves, { ...options, threads: 2 }))).toEqual(totals(count(curves, options)));
});

describe('in a cell that is tiny against its coordinates', () => {
  const far = (name: string, size: number, scale: number) =>
    workloadCurves(name, size).map((curve) =>
      Object.fromEntries(
        Object.entries<number>(curve).map(([key, value]) => [
          key,
          /[xy]/.test(key) ? 1.4 + value * scale : key === 'r' ? value * scale : value,
        ]),
      ),
    );

  it.each([
    ['any-radii', 3000, 1e-9],
    ['bows', 3000, 1e-16],
    ['waves', 1000, 1e-21],
  ])('moves %s exactly, and so has few doubts', (name, size, scale) => {
    const curves = [...far(name, size, scale), { x1: 0, y1: 0, x2: 2.8000000001, y2: 2.8 }];
    const result = count(curves, { method: 'chord', perCurve: true });
    expect(totals(result)).toEqual(totals(count(curves, { method: 'pairs', perCurve: true })));
    expect(result.stats.doubts).toBeLessThan(3 * size);
  });
});

it('a large input is planned in branches, and counted as by the slab method', () => {
  const curves = workloadCurves('sticks', 140_000);
  expect(count(curves, { method: 'chord' }).intersections).toBe(count(curves, { method: 'slab' }).intersections);
});
