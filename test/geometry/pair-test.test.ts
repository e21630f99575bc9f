import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { anyCurves } from '../support/arbitraries.js';
import { oracleCount } from '../support/oracle.js';
import { variantsOf } from '../support/transforms.js';
import { checkPairs, countAllPairs } from './check-pairs.js';

describe('the pair test', () => {
  it('finds the meetings that the oracle constructs', () => {
    fc.assert(
      fc.property(anyCurves(), (curves) => checkPairs(curves)),
      { numRuns: 300 },
    );
  });

  it('agrees with the oracle under trim', () => {
    const trims = fc.constantFrom(1e-17, 1e-9, 0.1, 0.2, 0.5, 1, 2.5);
    fc.assert(fc.property(anyCurves(), trims, checkPairs), { numRuns: 120 });
  });

  it('counts the same mirrored, reversed, turned, scaled and shifted', () => {
    const property = fc.property(anyCurves(), fc.boolean(), (curves, open) => {
      const expected = oracleCount(curves, { open });
      for (const variant of variantsOf(curves)) expect(countAllPairs(variant, open)).toEqual(expected);
    });
    fc.assert(property, { numRuns: 80 });
  });
});
