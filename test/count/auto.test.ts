import { expect, it } from 'vitest';
import { count } from '../../src/index.js';
import { workloadCurves } from '../support/workloads.js';

const dense = workloadCurves('dense', 10_000);
const sparse = workloadCurves('sparse', 6000);

function expectAuto(curves, options, method) {
  const { stats: _, ...expected } = count(curves, { ...options, perCurve: true, method: 'pairs' });
  const result = count(curves, { ...options, perCurve: true });
  expect(result).toMatchObject({ ...expected, method });
  return result.stats;
}

it('gives dense input to slabs and sparse input to pairs', () => {
  expectAuto(dense, {}, 'slab');
  expectAuto(sparse, {}, 'pairs');
});

it('chooses region by region', () => {
  const stats = expectAuto([...workloadCurves('sparse', 60_000), ...dense], {}, 'slab+pairs');
  expect(stats.slabCurves).toBeGreaterThan(5000);
  expect(stats.pairsCurves).toBeGreaterThan(5000);
});

it('gives rare radii, points and far outliers to pairs, and their copies their counts', () => {
  const rare = [
    { cx: 1, cy: 1, r: 0.3 },
    { x: 1.3, y: 1 },
    { cx: 1e15, cy: 0, r: 1 },
  ];
  const stats = expectAuto([...rare, ...dense, ...rare, ...dense.slice(0, 50)], {}, 'slab+pairs');
  expect(stats.pairsCurves).toBe(3);
});

it('judges each colour by its neighbours of the other', () => {
  expectAuto(dense, { against: workloadCurves('dense', 10_000, 2) }, 'slab');
  expectAuto(dense, { against: dense.map((arc) => ({ ...arc, cx: arc.cx + 10 })) }, 'pairs');
  expectAuto(dense.slice(0, 20), { against: dense }, 'pairs');
});

it('leaves the joints of a dense graph out', () => {
  const nodes = Array.from({ length: 120 }, (_, x) => ({ x, y: x * x }));
  const edges = nodes.flatMap((_, a) => nodes.slice(0, a).map((__, b) => [a, b]));
  expect(count({ nodes, edges })).toMatchObject({ intersections: (120 * 119 * 118 * 117) / 24, method: 'slab' });
});

it('gives many radii, cubics and a hub to chords, but not while they are few', () => {
  const methodFor = (name: string, size: number) => count(workloadCurves(name, size)).method;
  expect([methodFor('any-radii', 30_000), methodFor('waves', 3000), methodFor('hub', 3000)]).toEqual([
    'chord',
    'chord',
    'chord',
  ]);
  expect([methodFor('any-radii', 2000), methodFor('hairs', 300_000)]).toEqual(['pairs', 'pairs']);
});
