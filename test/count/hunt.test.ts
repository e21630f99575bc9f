/** A quick run of `npm run hunt`: twisted families are counted rightly, and their work does not grow too fast. */
import { expect, it, vi } from 'vitest';
import { drawCase, MOST_GROWTH, workOf } from '../../bench/hunt/cases.mjs';
import { seededRandom } from '../../src/base/random.js';
import { count, meetings } from '../../src/index.js';
import { Kernel } from '../../src/methods/chord/kernel.js';
import { Account } from '../../src/methods/slab/account.js';
import * as choice from '../../src/planner/choice.js';
import { FAMILIES } from '../../src/workloads/families.js';
import { runs } from '../support/seed.js';
import { workloadCurves } from '../support/workloads.js';

const casesOf = (size, families) => {
  const draw = seededRandom(Number(process.env.ARCROSS_SEED ?? 1));
  return Array.from({ length: runs(size).numRuns }, () => drawCase(draw, families));
};
const countAt = ({ family, argumentsOf }, size, method?) => {
  const [curves, options] = argumentsOf(workloadCurves(family, size));
  return count(curves, { ...options, method });
};

it.each(casesOf(24, Object.keys(FAMILIES)))('chord agrees with pairs on $name', (drawn) => {
  const { stats: _, method: __, ...expected } = countAt(drawn, 40, 'pairs');
  expect(countAt(drawn, 40, 'chord')).toMatchObject(expected);
});

it.each(casesOf(5, ['sticks', 'dense', 'waves', 'bows']))('the work on $name grows slowly', (drawn) => {
  // On the coarse lattice a fixed share of all pairs are tangent. The manual lists those doubts as quadratic.
  const excused = drawn.name.includes('coarse lattice') ? { doubts: 0 } : {};
  const [less, more] = [4000, 12_000].map((size) => {
    const { curves, stats } = countAt(drawn, size, 'chord');
    return workOf({ curves, stats: { ...stats, ...excused } });
  });
  expect(Math.log(more / less) / Math.log(3)).toBeLessThan(MOST_GROWTH);
});

it('a plan that overruns its budget gives way to another, with the same answer', () => {
  const curves = workloadCurves('rosette', 400);
  const { stats, intersections, overlaps, perCurve } = count(curves, { perCurve: true });
  expect(stats.replans).toBe(1);
  expect(count(curves, { method: 'pairs', perCurve: true })).toMatchObject({ intersections, overlaps, perCurve });
});

it('a trial that would outlast the pairs method is cut short', () => {
  // Two bundles of circles, each a hundred roundings wide. Cells part them only when they are tiny.
  const curves = workloadCurves('near-tangent', 600).map((arc) => ({
    ...arc,
    cx: arc.cx + 2 ** 25,
    cy: arc.cy - 2 ** 25,
  }));
  const inCell = vi.spyOn(Kernel.prototype, 'count');
  const { stats, method } = count(curves);
  expect([stats.replans, method]).toEqual([1, 'pairs']);
  expect(inCell.mock.calls.length).toBeGreaterThan(0);
  expect(inCell.mock.calls.length).toBeLessThan(2000);
  inCell.mockRestore();
});

it('the chord method gives way even where it was the first choice', () => {
  const curves = workloadCurves('dense', 500).map((arc) => ({
    ...arc,
    cx: arc.cx / 1e6,
    cy: arc.cy / 1e6,
    r: 1 + arc.cx / 1e6,
  }));
  // It becomes the first choice only at a size that is too slow for a test.
  const choose = vi
    .spyOn(choice, 'choose')
    .mockReturnValueOnce({ name: 'chord', cost: 1e7, chordCost: 1e7, pairsCost: 2e7 });
  const { stats, method, intersections } = count(curves);
  expect(choose).toHaveBeenCalledOnce();
  choose.mockRestore();
  expect([stats.replans, method]).toEqual([1, 'pairs']);
  expect(intersections).toBe(count(curves, { method: 'pairs' }).intersections);
});

it('arcs that start together far from 0 are not halved without end', () => {
  const curves = workloadCurves('focus', 250).map((arc) => ({ ...arc, cx: arc.cx + 2 ** 25, cy: arc.cy - 2 ** 25 }));
  const { intersections, stats } = count(curves, { method: 'chord' });
  expect(intersections).toBe(count(curves, { method: 'pairs' }).intersections);
  expect(stats.shortChords).toBeLessThan(20 * curves.length);
  expect(stats.doubts).toBeLessThan(curves.length);
});

it('a listing finds the few meetings among lines that are sieved out', () => {
  const size = 30_000;
  const across = { x1: 0, y1: size / 2, x2: 2 * size, y2: size / 2 };
  const touching = { x1: 7.5, y1: 0.5, x2: 7.75, y2: 0.5 };
  const along = { x1: 101, y1: 1, x2: 102, y2: 2 };
  const found = [...meetings([...workloadCurves('hatching', size), across, touching, along])];
  expect(found.filter(({ b }) => b === size)).toHaveLength(size);
  expect(
    found
      .filter(({ b }) => b > size)
      .map(({ a, kind }) => `${a} ${kind}`)
      .sort(),
  ).toEqual(['100 overlap', '7 end']);
});

it('arcs that nearly coincide go to the slab method once the pairs method has overrun', () => {
  const curves = workloadCurves('dense', 1200).map((arc) => ({ ...arc, cx: arc.cx / 1e7, cy: arc.cy / 1e7 }));
  const { stats, method, intersections } = count(curves);
  expect([stats.replans, method]).toEqual([1, 'slab']);
  expect(intersections).toBe(count(curves, { method: 'pairs' }).intersections);
});

it('edges that run through the nodes of a grid go to the chord method at once', () => {
  const curves = workloadCurves('pegboard', 12_000);
  const { stats, method, intersections } = count(curves);
  expect([stats.replans, method]).toEqual([undefined, 'chord']);
  expect(intersections).toBe(count(curves, { method: 'slab' }).intersections);
});

it('segments within a rounding of one line go to the chord method at once', () => {
  const { stats, method } = count(workloadCurves('road', 12_000));
  expect([stats.replans, method]).toEqual([undefined, 'chord']);
});

it('a crowd of near ends overruns the slab method before any of its pairs is tested', () => {
  const suspect = vi.spyOn(Account.prototype, 'suspect');
  expect(count(workloadCurves('rosette', 8000))).toMatchObject({ method: 'chord', stats: { replans: 1 } });
  expect(suspect).not.toHaveBeenCalled();
  count(workloadCurves('rosette', 20), { method: 'slab' });
  expect(suspect).toHaveBeenCalled();
  suspect.mockRestore();
});
