import { describe, expect, it } from 'vitest';
import { count } from '../../src/index.js';
import { workloadCurves } from '../support/workloads.js';
import { slabCount } from './support.js';

const TUNINGS = [undefined, { smallBlock: 1, testsPerPoint: 0.5 }, { smallBlock: 1, testsPerPoint: 1e9 }];

const FAMILIES = `dense medium sparse rings clustered focus lattice radii sticks complete star near-tangent manhattan`;
const SLOW_BY_PAIRS = ['focus', 'near-tangent', 'star'];

function byPairs(curves, options) {
  const { intersections, overlaps, perCurve } = count(curves, { ...options, method: 'pairs', perCurve: true });
  return { intersections, overlaps, perCurve: Array.from(perCurve) };
}

function expectAgreement(curves) {
  const cut = Math.floor(curves.length / 3);
  const cases = [
    [curves, {}],
    [curves, { open: true }],
    [curves.slice(0, cut), { against: curves.slice(cut) }],
  ];
  cases.forEach(([red, options], index) => {
    const expected = byPairs(red, options);
    expect(slabCount(red, options, TUNINGS[index]).answer).toEqual(expected);
    const total = slabCount(red, { ...options, perCurve: false }, TUNINGS[(index + 1) % 3]).answer;
    expect(total).toEqual({ ...expected, perCurve: undefined });
  });
}

const times = (size, make) => Array.from({ length: size }, (_, index) => make(index));

describe('the slab method agrees with the pairs method', () => {
  it.each(FAMILIES.split(' '))('on %s', (name) =>
    expectAgreement(workloadCurves(name, SLOW_BY_PAIRS.includes(name) ? 600 : 1500)),
  );

  it('on many arcs of few circles, with copies', () => {
    const arc = (index) => ({
      cx: index % 3,
      cy: 0,
      r: 1,
      start_deg: 15 * (index % 23),
      end_deg: 15 * (index % 23) + 7.5 * (index % 41),
    });
    expectAgreement(times(600, arc).concat(times(100, (index) => arc(index % 7))));
  });

  it('on a mesh of short collinear segments under circles', () => {
    const edge = (index) => {
      const [x, y] = [(index >> 1) % 20, Math.floor(index / 40)];
      return { x1: x / 10, y1: y / 10, x2: (x + (index & 1)) / 10, y2: (y + 1 - (index & 1)) / 10 };
    };
    expectAgreement([
      ...times(800, edge),
      ...times(200, (index) => ({ cx: (index % 17) / 10, cy: (index % 13) / 10, r: 0.5 })),
    ]);
  });

  it('on arcs and segments that leave one vertex', () => {
    const far = (index) => ({ x1: 0, y1: 0, x2: ((index % 15) - 7) / 5, y2: (((index * 7) % 11) - 5) / 5 });
    const arc = (index) => ({ ...far(index), r: 1, large: (index >> 3) & 1, ccw: (index >> 5) & 1 });
    expectAgreement([...times(300, arc), ...times(150, far)]);
  });

  it('on keys that crowd into a few buckets', () => {
    const cloud = workloadCurves('dense', 1000).map((arc, index) => ({
      ...arc,
      cx: arc.cx * 1e-7,
      cy: (index % 4) + arc.cy * 1e-7,
    }));
    expectAgreement(cloud);
  });

  it('far from the origin', () => {
    expectAgreement(
      workloadCurves('lattice', 900).map((arc) => ({
        ...arc,
        cx: Number((3 * arc.cx + 1e9).toFixed(2)),
        cy: Number((3 * arc.cy).toFixed(2)),
      })),
    );
  });
});

describe('bulk cases make no suspects', () => {
  it.each([
    ['a star', workloadCurves('star', 4000), (4000 * 3999) / 2, 0],
    ['copies', times(4000, () => ({ cx: 0.1, cy: 0.2, r: 1, start_deg: 10, end_deg: 200 })), 0, (4000 * 3999) / 2],
    [
      'a chain along a line',
      times(4000, (index) => ({ x1: index, y1: 2 * index, x2: index + 1, y2: 2 * index + 2 })),
      3999,
      0,
    ],
    [
      'a chain round a circle',
      times(3600, (index) => ({ cx: 0, cy: 0, r: 1, start_deg: index / 10, end_deg: (index + 1) / 10 })),
      3600,
      0,
    ],
  ])('%s', (_, curves, intersections, overlaps) => {
    const result = count(curves, { method: 'slab' });
    expect(result).toMatchObject({ intersections, overlaps, stats: { suspects: 0, pairsCurves: 0 } });
  });
});

it('does work that grows far slower than the number of pairs', () => {
  const work = (size) => {
    const { stats } = count(workloadCurves('dense', size), { method: 'slab' });
    return stats.pointsBucketed + stats.bandTests;
  };
  expect(work(40_000) / work(4000)).toBeLessThan(25);
});

it('refuses input whose radii all differ', () => {
  const circles = times(500, (index) => ({ cx: 0, cy: 0, r: 1 + index }));
  expect(() => count(circles, { method: 'slab' })).toThrow(/rare radii.*auto/);
});
