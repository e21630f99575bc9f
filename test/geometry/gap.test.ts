import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { gapBetween } from '../../src/geometry/circular/points/gap.js';
import { makeScene } from '../../src/geometry/families.js';
import { anyCurves } from '../support/arbitraries.js';
import { Plane } from '../support/figure.js';
import { oracleMeetings } from '../support/oracle.js';
import { type Curve, tableOf } from '../support/tables.js';

const STEPS = 200;

/** Evenly spaced points of the oracle's curve. */
function sample(curve: Curve): number[][] {
  const plane = new Plane([curve], [0]);
  const { ends = [], centre, radius = 0n } = plane.figureOf(curve, [0, 0]) ?? {};
  const write = (value: bigint) => plane.numbers.write(value, plane.shift);
  const spots = ends.map((end) => end.map(write));
  const shares = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  if (!centre)
    return shares.map((share) => spots[0].map((from, axis) => from + share * (spots[spots.length - 1][axis] - from)));
  const [cx, cy, r] = [...centre, radius].map(write);
  const [start = 0, stop = 0] = spots.map(([x, y]) => Math.atan2(y - cy, x - cx));
  const sweep = stop > start ? stop - start : stop - start + 2 * Math.PI;
  return shares.map((share) => [cx + r * Math.cos(start + share * sweep), cy + r * Math.sin(start + share * sweep)]);
}

const distance = (a: number[], b: number[]) => Math.sqrt((a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2);
const nearest = (spot: number[], spots: number[][]) =>
  spots.reduce((least, other) => Math.min(least, distance(spot, other)), 1e9);
const gapOf = (a: Curve, b: Curve, trim = 0) => gapBetween(makeScene(tableOf([a, b]), trim), 0, 1);

describe('gapBetween', () => {
  it('agrees with a dense sample of both curves', () => {
    const property = fc.property(anyCurves(6), ([a, b]) => {
      fc.pre(b !== undefined && oracleMeetings([a, b]).length === 0);
      // The sample is taken in doubles, which cannot place a very flat arc.
      fc.pre([a, b].every((curve) => !('bulge' in curve) || Math.abs(curve.bulge) > 0.01));
      const samples = [sample(a), sample(b)];
      const spacing = Math.max(...samples.map(([first, second]) => distance(first, second)));
      const sampled = Math.min(...samples[0].map((spot) => nearest(spot, samples[1])));
      const { gap, x, y } = gapOf(a, b);
      expect(gap).toBeLessThan(sampled + 1e-6);
      expect(gap).toBeGreaterThan(sampled - spacing - 1e-6);
      for (const spots of samples) expect(Math.abs(nearest([x, y], spots) - gap / 2)).toBeLessThan(spacing + 1e-6);
    });
    fc.assert(property, { numRuns: 200 });
  });

  const circle = { cx: 0, cy: 0, r: 1 };
  const flat = { x1: -1, y1: 0, x2: 1, y2: 0, bulge: -1e-14 };
  it.each<[string, Curve, Curve, number]>([
    ['circles side by side', circle, { cx: 1.8, cy: 2.4, r: 1.5 }, 0.5],
    ['a circle in a circle', circle, { cx: 0.3, cy: 0.4, r: 0.25 }, 0.25],
    ['concentric circles', circle, { ...circle, r: 3 }, 2],
    ['a circle and its centre', circle, { x1: 0, y1: 0, x2: 0, y2: 0 }, 1],
    ['a very flat arc and a point', flat, { x1: 0, y1: 1, x2: 0, y2: 1 }, 1 - 1e-14],
    ['a very flat arc and a circle', flat, { cx: 0, cy: 1.5, r: 1 }, 0.5 - 1e-14],
  ])('measures %s', (_, a, b, expected) => {
    expect(Math.abs(gapOf(a, b).gap - expected)).toBeLessThan(1e-15);
  });

  it('measures trimmed curves', () => {
    const [left, right] = [-1, 1].map((x2) => ({ x1: 0, y1: 0, x2, y2: 0 }));
    expect(gapOf(left, right, 0.25)).toEqual({ gap: 0.5, x: 0, y: 0 });
    expect(gapOf(left, right, 0.5).gap).toBe(Number.POSITIVE_INFINITY);
  });
});
