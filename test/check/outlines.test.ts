import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { check } from '../../src/check/index.js';
import { read } from '../../src/formats/index.js';
import { meetings } from '../../src/index.js';
import type { Curve } from '../support/curve.js';

/** Each path's data makes one element. */
const svgOf = (...paths: string[]) =>
  read(`<svg xmlns="http://www.w3.org/2000/svg">${paths.map((d, at) => `<path id="p${at}" d="${d}"/>`).join('')}</svg>`)
    .curves;

const BOX = 'M0 0H100V50H0Z';
const SIDES = ['M0 0H100', 'M100 50V0', 'M0 50H100', 'M0 50V0'];
const BLOB = ['M10 25C10 5 40 5 50 15', 'M50 15Q90 45 50 45', 'M10 25C10 40 30 45 50 45'];

/** A circle about (x, 25), in 200 lines that are each under 0.4 long. */
const finelyCut = (x: number) => {
  const spots = Array.from({ length: 200 }, (_, at) => [
    x + 10 * Math.cos((at * Math.PI) / 100),
    25 + 10 * Math.sin((at * Math.PI) / 100),
  ]);
  return spots.map((spot, at) => `M${spots.at(at - 1)}L${spot}`);
};

it.each<[string, string[], object, number?]>([
  ['a closed path', [BOX], {}],
  ['loose sides, in any direction', SIDES, {}],
  ['splines in a box', [...SIDES, ...BLOB], {}],
  ['a gap of 0.3', ['M0 0H100V50H0V0.3'], { 'loose-end': 2 }],
  ['that gap, forgiven', ['M0 0H100V50H0V0.3'], {}, 0.3],
  ['that gap, far from the origin', ['M500000 0h100v50h-100V0.3'], { 'loose-end': 2 }],
  ['a tiny gap, not forgiven', ['M0 0H100V50H0V1e-9'], { 'loose-end': 2 }, 0],
  ['corners that overshoot', ['M-0.001 0H100.001', 'M100 50V-0.001', 'M0 50H100', 'M0 50V-0.001'], {}],
  ['sides that overshoot in line', ['M50.001 0H0V50H100V0H49.999'], {}],
  ['a sharp corner that overshoots', ['M0 0.001L100 -1V1L0 -0.001'], {}],
  ['a cusp that overshoots', ['M0 0.001H50V50', 'M0 0A50 50 0 0 1 50 50'], {}],
  ['a path that is closed by a step back', ['M0 0H100V50H0V-0.001Z'], {}],
  ['a speck in a join', ['M0 0H100V50H0V0.002', 'M0 0.002V0.001', 'M0 0.001V0'], {}],
  ['a hole in lines shorter than the gap', [BOX, ...finelyCut(50)], {}, 0.5],
  ['that hole, left open', [BOX, ...finelyCut(50).slice(9)], { 'loose-end': 2 }, 0.5],
  ['that hole, through a side', [BOX, ...finelyCut(95)], { crossing: 2 }, 0.5],
  ['that hole, twice', [BOX, ...finelyCut(50), ...finelyCut(50)], { branch: 1 }, 0.5],
  ['a line that ends on a side', [BOX, 'M20 0V10'], { 'loose-end': 2 }],
  ['a line that ends just past a side', [BOX, 'M20 -0.001V10'], { 'loose-end': 2 }],
  ['a line through a side', [BOX, 'M20 -5V10'], { 'loose-end': 2, crossing: 1 }],
  ['a line from a corner', [...SIDES, 'M0 0L10 10'], { 'loose-end': 1, branch: 1 }],
  ['a diagonal', [...SIDES, 'M0 0L100 50'], { branch: 2 }],
  ['a hole that touches', [BOX, 'M20 0L30 10H10Z', 'M90 25a5 5 0 0 0 10 0a5 5 0 0 0 -10 0'], {}],
  ['a side that touches a corner of loose sides', [...SIDES, 'M-10 10L10 -10H-10Z'], {}],
  ['a side through a corner of loose sides', [...SIDES, 'M-10 -10L10 10H-10Z'], { crossing: 2 }],
  ['a side through a gap', ['M0.002 0H100V50H0V0.002', 'M-10 -10L10 10H-10Z'], { crossing: 2 }],
  ['a side through an overshoot', ['M-0.001 0H100V50H0V-0.002', 'M-10 -10L10 10H-10Z'], { crossing: 2 }],
  ['a figure of eight through its own join', ['M0 0L10 10V-10L-10 10', 'M-10 10V-10L0 0'], { crossing: 1 }],
  ['a loop in one cubic', ['M0 0C150 100 -50 100 100 0Z'], { crossing: 1 }],
  ['a shared side', [BOX, 'M100 10H120V20H100Z'], { overlap: 1 }],
  ['a spike', ['M0 0H100', 'M100 0H80L0 50V0'], { overlap: 1 }],
  ['a copy, reversed and from another corner', [BOX, 'M100 50V0H0V50Z'], { duplicate: 1 }],
  ['a copy within the gap', [BOX, 'M0.001 0L100 -0.001V50H0Z'], { duplicate: 1 }],
  ['a copy beyond the gap', [BOX, 'M0.1 0.1H99.9V49.9H0.1Z'], {}],
  ['another outline with the same box', [BOX, 'M50 0L100 25L50 50L0 25Z'], {}],
  ['two copies', [BOX, BOX, BOX], { duplicate: 2 }],
  ['a copy of one side', [...SIDES, 'M100 0H0'], { duplicate: 1 }],
  ['a copy of a lone line', ['M0 0H100', 'M100 0H0'], { duplicate: 1, 'loose-end': 2 }],
  ['two copies of loose sides', [...SIDES, ...SIDES, ...SIDES], { duplicate: 2 }],
  ['a copy in other pieces', [BOX, ...SIDES], { duplicate: 1 }],
  ['a copy with some of the same joins', [...SIDES, 'M0 0H100V50', 'M0 0V50H100'], { duplicate: 1 }],
  ['a spline, and its halves', ['M0 0Q50 100 100 0Z', 'M0 0Q25 50 50 50Q75 50 100 0Z'], { duplicate: 1 }],
  ['a copy of what crosses', [BOX, 'M-5 5H5V9H-5Z', 'M-5 5H5V9H-5Z'], { duplicate: 1, crossing: 2 }],
])('%s', (_, paths, totals, gap) => {
  const verdict = check(svgOf(...paths), { gap });
  expect(verdict.totals).toEqual(totals);
  expect(verdict.sound).toBe(Object.keys(totals).length === 0);
  expect(check(svgOf(...paths.toReversed()), { gap }).totals).toEqual(totals);
});

it('finds as many crossings among loose, shaken sides as among the closed paths', () => {
  // The two rings take their corners from different lattices, so corners meet sides but not each other.
  const corners = fc.uniqueArray(fc.tuple(fc.nat(4), fc.nat(4)), { minLength: 3, maxLength: 5, selector: String });
  const property = fc.property(corners, corners, fc.constantFrom(0, 1e-7), (first, second, hair) => {
    const rings = [0, 1].map((odd) => [first, second][odd].map(([x, y]) => [2 * x + odd, 2 * y]));
    const whole = check(svgOf(...rings.map((ring) => `M${ring.join('L')}Z`))).totals;
    const kinds = [...meetings(svgOf(...rings.map((ring) => `M${ring.join('L')}Z`)), { by: 'path' })].map(
      ({ kind }) => kind,
    );
    // Shaking turns a touch into two crossings or none.
    fc.pre(!kinds.includes('overlap') && (hair === 0 || !kinds.includes('tangency')));
    const sides = rings.flatMap((ring) =>
      ring.map(([x, y], at) => `M${x + hair * Math.sin(x + y)} ${y + hair}L${ring.at(at - 1)}`),
    );
    expect(check(svgOf(...sides)).totals).toEqual(whole);
  });
  fc.assert(property, { numRuns: Number(process.env.ARCROSS_RUNS ?? 60) });
});

it('tells a loose end where the nearest other end is', () => {
  const { faults, judged } = check(svgOf('M20 20h5v5z', 'M0 0H100V50', 'M100 50H0V0.25'));
  expect(judged).toBe(2);
  expect(faults).toMatchObject([
    {
      kind: 'loose-end',
      object: 1,
      id: 'p1',
      x: 0,
      y: 0,
      other: { id: 'p2' },
      nearest: { x: 0, y: 0.25, distance: 0.25 },
    },
    { kind: 'loose-end', object: 2, id: 'p2', x: 0, y: 0.25, other: { id: 'p1' } },
  ]);
});

it('judges no curves sound, and refuses bad options', () => {
  expect(check([])).toMatchObject({ sound: true, judged: 0 });
  expect(() => check([], { gap: -1 })).toThrow(/`gap` is -1/);
  expect(() => check([], { limit: 0.5 })).toThrow(/`limit` is 0.5/);
});

describe('a plate with round corners, turned and rounded to six digits', () => {
  /** Four sides and four arcs by angles, as in a DXF file, and a hole. */
  function plateOf(seed: number, isDecimal: boolean, shift = 0): Curve[] {
    const random = seededRandom(seed);
    const width = 10 ** (3 * random() - 1);
    const [turn, r] = [360 * random(), width * (0.05 + random() / 4)];
    const [cx, cy] = [shift * width + 5 * width * random(), 5 * width * random()];
    const at = ([x, y]: number[], distance: number, degrees: number) => [
      x + distance * Math.cos((degrees * Math.PI) / 180),
      y + distance * Math.sin((degrees * Math.PI) / 180),
    ];
    const corner = (index: number) => at([cx, cy], width / 2, turn + 90 * index + 45);
    const curves = [0, 1, 2, 3].flatMap((index): Curve[] => {
      const start = turn + 90 * index;
      const [[x1, y1], [x2, y2], [x, y]] = [
        at(corner(index - 1), r, start),
        at(corner(index), r, start),
        corner(index),
      ];
      return [
        { x1, y1, x2, y2 },
        { cx: x, cy: y, r, start_deg: start % 360, end_deg: (start + 90) % 360 },
      ];
    });
    const round = (value: number) => Number(isDecimal ? value.toFixed(6) : value.toPrecision(6));
    return [...curves, { cx, cy, r }].map(
      (curve) => Object.fromEntries(Object.entries(curve).map(([name, value]) => [name, round(value)])) as Curve,
    );
  }
  const forAll = (test: (seed: number, isDecimal: boolean) => void) =>
    fc.assert(fc.property(fc.noBias(fc.integer()), fc.boolean(), test));

  it('is sound', () =>
    forAll((seed, isDecimal) => void expect(check(plateOf(seed, isDecimal))).toMatchObject({ faults: [], judged: 2 })));

  it('has two loose ends without one piece', () =>
    forAll(
      (seed, isDecimal) =>
        void expect(check(plateOf(seed, isDecimal).toSpliced(seed & 7, 1)).totals).toEqual({ 'loose-end': 2 }),
    ));

  it('is repeated by a copy that was rounded otherwise', () =>
    forAll(
      (seed) =>
        void expect(check([...plateOf(seed, true), ...plateOf(seed, false).reverse()]).totals).toEqual({
          duplicate: 2,
        }),
    ));

  it('is crossed by a copy that was moved', () =>
    forAll(
      (seed, isDecimal) =>
        void expect(Object.keys(check([...plateOf(seed, isDecimal), ...plateOf(seed, isDecimal, 0.3)]).totals)).toEqual(
          ['crossing'],
        ),
    ));
});

it('does not let a large sheet excuse a gap in one of its parts', () => {
  const parts = Array.from({ length: 300 }, (_, at) => `M${110 * at} 0h100v50h-100V${at === 7 ? 0.3 : 0.001}`);
  expect(check(svgOf('M-10 -10H40000V60H-10Z', ...parts)).faults).toMatchObject([{ id: 'p8' }, { id: 'p8' }]);
});
