/** Answers worked out by hand. They hold the oracle to account as well as the pair test. */
import { describe, expect, it } from 'vitest';
import { makeScene } from '../../src/geometry/families.js';
import { PairTest } from '../../src/geometry/pair-test.js';
import { oracleMeetings } from '../support/oracle.js';
import { type Curve, tableOf } from '../support/tables.js';
import { variantsOf } from '../support/transforms.js';
import { checkPairs } from './check-pairs.js';

const circle = (cx: number, cy: number, r = 1) => ({ cx, cy, r });
const segment = (x1: number, y1: number, x2: number, y2: number) => ({ x1, y1, x2, y2 });
const degrees = (start_deg: number, end_deg: number, cx = 0) => ({ ...circle(cx, 0), start_deg, end_deg });
const radians = (start_rad: number, end_rad: number) => ({ ...circle(0, 0), start_rad, end_rad });

describe('what a pair means', () => {
  it.each<[string, Curve, Curve, string]>([
    ['circles that touch in tenths', circle(0.1, 0), circle(2.1, 0), 'tangency'],
    ['circles an ulp farther apart', circle(0.1, 0), circle(2.1000000000000005, 0), ''],
    ['circles an ulp closer', circle(0.1, 0), circle(2.0999999999999996, 0), 'crossing crossing'],
    ['a circle touching from inside', circle(0, 0), circle(0.18, 0.24, 0.7), 'tangency'],
    ['a tangent line', circle(0, 0), segment(1.4, 0.2, -0.2, 1.4), 'tangency'],
    ['an end at 60 degrees', degrees(0, 60), circle(1, 0), 'end'],
    ['an end just short of it', degrees(0, 59.99999999999999), circle(1, 0), ''],
    ['an end just past it', degrees(0, 60.00000000000001), circle(1, 0), 'crossing'],
    ['ends that abut', degrees(60, 90), degrees(90, 120, 1), 'end'],
    ['a right angle in radians', radians(0, Math.PI / 2), segment(0, 0, 0, 2), 'end'],
    ['a right angle to 14 digits', radians(0, 1.5707963267949), segment(0, 0, 0, 2), 'crossing'],
    ['a sweep that wraps', degrees(300, 60), segment(0, 0, 2, 0), 'crossing'],
    ['a full turn, which has no ends', radians(0, 2 * Math.PI), segment(0, 0, 2, 0), 'crossing'],
    ['equal angles', degrees(30, 30), segment(0, 0.5, 2, 0.5), 'end'],
    ['two halves', degrees(0, 180), { ...segment(-1, 0, 1, 0), bulge: 1 }, 'end end'],
    ['a radius that has to grow', degrees(10, 20), { ...segment(1, 0, -1, 0), r: 0.1, large: 0, ccw: 1 }, 'overlap'],
    ['angles many turns apart', degrees(0, 10.1), degrees(360000010.1, 360000020), 'end'],
    ['a T-junction in tenths', segment(0, 0, 0.3, 0.9), segment(0.1, 0.3, 1, 0), 'end'],
    [
      'the flattest arc and its chord',
      { ...segment(0, 0, 1e100, 0), bulge: 1e-100 },
      segment(0, 0, 1e100, 0),
      'end end',
    ],
    ['the least circle on the greatest', circle(1e100, 0, 1e100), circle(-1e-100, 0, 1e-100), 'tangency'],
    [
      'the least chord of the greatest circle',
      { ...segment(0, 0, 2e-100, 0), r: 1e100, large: 1, ccw: 1 },
      segment(1e-100, -1, 1e-100, 1),
      '',
    ],
  ])('%s', (_, a, b, kinds) => {
    expect(
      oracleMeetings([a, b])
        .map(({ kind }) => kind)
        .join(' '),
    ).toBe(kinds);
    for (const pair of [[a, b], ...variantsOf([a, b])]) checkPairs(pair);
  });

  it('names ends as their rows give them', () => {
    const curves = [{ ...segment(0, 1, 1, 0), bulge: -0.3 }, segment(1, 0, 5, 0), degrees(20, 90)];
    const test = new PairTest(makeScene(tableOf(curves)));
    expect(test.contacts(0, 1, false)).toEqual([{ x: 1, y: 0, kind: 'end', endOfFirst: 2, endOfSecond: 1 }]);
    expect(test.contacts(2, 0, false)).toEqual([{ x: 0, y: 1, kind: 'end', endOfFirst: 2, endOfSecond: 1 }]);
  });

  it('keeps tangencies, and finds contacts of trimmed segments', () => {
    const count = (trim: number, ...curves: Curve[]) =>
      new PairTest(makeScene(tableOf(curves), trim)).count(0, 1, false);
    expect(count(0.3, degrees(-30, 30), degrees(150, 210, 2))).toBe(1);
    expect(count(0.5, segment(-0.3, -0.4, 3, 4), segment(-2, 0, 2, 0))).toBe(1);
    expect(count(0.5000000000000001, segment(-0.3, -0.4, 3, 4), segment(-2, 0, 2, 0))).toBe(0);
  });
});
