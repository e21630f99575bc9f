import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { snappedTwelfths } from '../../src/exact/direction.js';
import { makeScene } from '../../src/geometry/families.js';
import { Shape } from '../../src/geometry/model/scene.js';
import { PairTest } from '../../src/geometry/pair-test.js';
import { anyCurves, latticeArcs, latticeSegments } from '../support/arbitraries.js';
import { oracleCount } from '../support/oracle.js';
import { type Curve, tableOf } from '../support/tables.js';
import { variantsOf } from '../support/transforms.js';
import { awkwardCurves } from './awkward.js';
import { checkPairs, countAllPairs } from './check-pairs.js';

describe('the pair test', () => {
  it('finds the meetings that the oracle constructs', () => {
    fc.assert(
      fc.property(anyCurves(), (curves) => checkPairs(curves)),
      { numRuns: 200 },
    );
  });

  it('finds them where rounding decides', () => {
    fc.assert(fc.property(awkwardCurves(10), checkPairs), { numRuns: 80 });
  });

  it('needs no big integers for arcs and segments on a lattice', () => {
    // Points are rare, and radians that do not snap are off the lattice.
    const isPlain = (curve: Curve) =>
      makeScene(tableOf([curve])).shapes[0] !== Shape.point &&
      (!('start_rad' in curve) || Number.isFinite(snappedTwelfths(curve.start_rad) + snappedTwelfths(curve.end_rad)));
    const property = fc.property(latticeArcs(24, [1, 2]), latticeSegments(), (arcs, segments) => {
      const curves = [...arcs, ...segments].filter(isPlain);
      const test = new PairTest(makeScene(tableOf(curves)));
      for (let a = 0; a < curves.length; a++) for (let b = 0; b < a; b++) test.count(a, b, false);
      expect(test.exactFallbacks).toBe(0);
    });
    fc.assert(property);
  });

  it('takes no irrational end for a lattice point, however close', () => {
    for (let degrees = 15; degrees < 360; degrees += 15) {
      const endOf = (r: number) => [Math.cos, Math.sin].map((part) => r * part((degrees * Math.PI) / 180));
      const missOf = (r: number) => Math.max(...endOf(r).map((value) => Math.abs(value - Math.round(value))));
      let r = 100_000;
      for (let other = r; other < 200_000; other += 2) if (missOf(other) < missOf(r)) r = other;
      const [x, y] = endOf(r).map(Math.round);
      const others = [
        [1, 0],
        [0, 1],
        [1, 1],
        [1, -1],
        [3, 4],
      ].flatMap(([dx, dy]) => [
        { x1: x - dx, y1: y - dy, x2: x + dx, y2: y + dy },
        { cx: x + dx, cy: y + dy, r: Math.round(Math.hypot(dx, dy)) },
      ]);
      checkPairs([{ cx: 0, cy: 0, r, start_deg: degrees, end_deg: degrees + 180 }, ...others]);
    }
  });

  it('agrees with the oracle under trim', () => {
    const trims = fc.constantFrom(1e-17, 1e-9, 0.1, 0.2, 0.5, 1, 2.5);
    fc.assert(fc.property(anyCurves(), trims, checkPairs), { numRuns: 120 });
  });

  it('agrees with the oracle when each end has its own trim', () => {
    const trims = fc.array(fc.noBias(fc.constantFrom(0, 0, 0, 0, 1e-9, 0.5, 0.5, 1, 4)), {
      minLength: 48,
      maxLength: 48,
    });
    const property = fc.property(anyCurves(), trims, (curves, lengths) => checkPairs(curves, 1, lengths));
    fc.assert(property, { numRuns: 120 });
  });

  it('counts the same mirrored, reversed, turned, scaled and shifted', () => {
    const property = fc.property(anyCurves(), fc.boolean(), (curves, open) => {
      const expected = oracleCount(curves, { open });
      for (const variant of variantsOf(curves)) expect(countAllPairs(variant, open)).toEqual(expected);
    });
    fc.assert(property, { numRuns: 80 });
  });
});
