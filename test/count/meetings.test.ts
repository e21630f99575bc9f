import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { gapBetween } from '../../src/geometry/circular/points/gap.js';
import { PairTest } from '../../src/geometry/pair-test.js';
import { count, InputError, type MeetingOptions, meetings, nearMisses } from '../../src/index.js';
import { areFarApart, disksOf, scatter } from '../pairs/support.js';
import { anyCurves } from '../support/arbitraries.js';
import { oracleMeetings } from '../support/oracle.js';
import { problemOf } from '../support/tables.js';

const trims = fc.constantFrom(0, 0, 0.25);

/** The total, the per-curve counts and the list all tell one story. */
function expectAgreement(input: Parameters<typeof count>[0], options: MeetingOptions) {
  const { intersections, overlaps, perCurve = [], curves } = count(input, { ...options, perCurve: true });
  const firstBlue = options.against ? count(input).curves : 0;
  const listed = { intersections: 0, overlaps: 0, perCurve: new Array(curves).fill(0) };
  for (const { a, b, kind } of meetings(input, options)) {
    if (kind === 'overlap') {
      listed.overlaps++;
    } else {
      listed.intersections++;
      listed.perCurve[a]++;
      listed.perCurve[firstBlue + b]++;
    }
  }
  expect(listed).toEqual({ intersections, overlaps, perCurve: [...perCurve] });
}

describe('meetings', () => {
  test('are those of the oracle, at its points', () => {
    const property = fc.property(anyCurves(24), fc.boolean(), fc.boolean(), trims, (all, open, isSplit, trim) => {
      const curves = isSplit ? all.slice(0, all.length >> 1) : all;
      const options = { open, trim, against: isSplit ? all.slice(curves.length) : undefined };
      const found = [...meetings(curves, options)];
      const expected = oracleMeetings(curves, options);
      expect(found.length).toBe(expected.length);
      for (const { a, b, x, y, kind } of expected) {
        const match = found.findIndex((meeting) => {
          const isThere =
            kind === 'overlap' || Math.hypot(meeting.x - x, meeting.y - y) < 1e-14 * (3 + Math.hypot(x, y));
          return meeting.a === a && meeting.b === b - (isSplit ? curves.length : 0) && meeting.kind === kind && isThere;
        });
        expect(match).not.toBe(-1);
        found.splice(match, 1);
      }
    });
    fc.assert(property, { numRuns: 60 });
  });

  test('agree with the total and the per-curve counts under every option', () => {
    const coordinate = fc.integer({ min: 0, max: 3 });
    const path = fc.record({
      points: fc.array(fc.tuple(coordinate, coordinate), { minLength: 8, maxLength: 8 }),
      bulges: fc.array(fc.constantFrom(0, 0, 1, -1, 0.5), { minLength: 8, maxLength: 8 }),
      closed: fc.boolean(),
    });
    const inputs = fc.tuple(anyCurves(20), fc.array(path, { maxLength: 4 })).map((parts) => parts.flat());
    const options = fc.record({
      open: fc.boolean(),
      joints: fc.boolean(),
      trim: trims,
      against: fc.option(inputs, { nil: undefined, freq: 2 }),
    });
    fc.assert(fc.property(inputs, options, expectAgreement), { numRuns: 100 });
  });

  test('agree with the count over many tiles', () => {
    const curves = scatter(5000, 1, (draw) => [60 * draw(), 60 * draw(), 0.1 / (draw() + 0.003)]);
    expectAgreement(curves, {});
    expectAgreement(curves.slice(0, 4500), { against: curves.slice(4500) });
  });

  test('carry the ids and numbers of each input', () => {
    const red = [
      { cx: 9, cy: 9, r: 1 },
      { id: 'wire', x1: 0, y1: 0, x2: 2, y2: 2 },
    ];
    expect([...meetings(red, { against: [{ x1: 0, y1: 2, x2: 2, y2: 0 }] })]).toEqual([
      { a: 1, b: 0, aId: 'wire', bId: '0', x: 1, y: 1, kind: 'crossing' },
    ]);
  });

  test('begin at once on input with a billion of them', () => {
    const [first] = meetings(scatter(50_000, 2, (draw) => [draw(), draw(), 1]));
    expect(first.kind).toBe('crossing');
  });

  test('are not disturbed by other calls between steps', () => {
    const curves = scatter(1200, 3, (draw) => [25 * draw(), 25 * draw(), 1]);
    const other = scatter(40, 4, (draw) => [draw(), draw(), 1]);
    const found = [];
    for (const meeting of meetings(curves)) {
      if (found.push(meeting) % 100 !== 1) continue;
      count(other);
      meetings(other).next();
    }
    expect(found).toEqual([...meetings(curves)]);
  });

  test('refuse bad input at the call, before the first step', () => {
    expect(() => meetings([{ cx: 0, cy: 0, r: -1 }])).toThrow(InputError);
    expect(() => nearMisses([], -1)).toThrow(/distance is -1/);
  });
});

describe('nearMisses', () => {
  const level = (y: number) => ({ x1: 0, y1: y, x2: 1, y2: y });

  test('lists a gap of just the distance, and none beyond it', () => {
    const found = [...nearMisses([level(0.3), level(0.4), level(0.500001)], 0.1)];
    expect(found).toMatchObject([{ a: 0, b: 1, y: expect.closeTo(0.35, 12), gap: expect.closeTo(0.1, 12) }]);
  });

  test('leaves out curves that touch or overlap, even when open', () => {
    const curves = [level(0), level(0), { x1: 1, y1: 0, x2: 2, y2: 1 }];
    expect([...nearMisses(curves, 1, { open: true })]).toEqual([]);
    expect([...nearMisses(curves, 1, { trim: 0.1 })].length).toBe(2);
  });

  test.each([0.01, 3])('finds every pair within %f', (distance) => {
    const curves = scatter(1100, 5, (draw) => [30 * draw(), 30 * draw(), 0.2 / (draw() + 0.02)]);
    const problem = problemOf(curves);
    const { scene } = problem;
    const disks = disksOf(problem);
    const pairTest = new PairTest(scene);
    const expected = [];
    for (let a = 0; a < curves.length; a++) {
      for (let b = a + 1; b < curves.length; b++) {
        if (areFarApart(disks, a, b, distance)) continue;
        if (pairTest.count(a, b, false) === 0 && gapBetween(scene, a, b).gap <= distance) expected.push(a * 1e4 + b);
      }
    }
    expect(expected.length).toBeGreaterThan(10);
    expect(Array.from(nearMisses(curves, distance), ({ a, b }) => a * 1e4 + b).sort((a, b) => a - b)).toEqual(expected);
  });
});
