import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { writeBounds } from '../../src/geometry/circular/bounds.js';
import { makeScene } from '../../src/geometry/families.js';
import { anyCurves } from '../support/arbitraries.js';
import { tableOf } from '../support/tables.js';
import { awkwardCurves } from './awkward.js';
import { checkEstimate } from './check-estimates.js';

describe('estimates and bounds', () => {
  it('hold the true curve', () => {
    const property = fc.property(fc.oneof(anyCurves(), awkwardCurves(12)), (curves) => {
      for (const curve of curves) checkEstimate(curve);
    });
    fc.assert(property, { numRuns: 200 });
  });

  it('hold the trimmed curve', () => {
    const property = fc.property(anyCurves(), fc.constantFrom(1e-12, 0.1, 0.25, 1.7), (curves, trim) => {
      for (const curve of curves) checkEstimate(curve, trim);
    });
    fc.assert(property, { numRuns: 80 });
  });

  it('keep the box of a very flat arc close to its chord', () => {
    const box = new Float64Array(4);
    writeBounds(makeScene(tableOf([{ x1: 1, y1: 2, x2: 3, y2: 2, bulge: 1e-30 }])), 0, box, 0);
    expect([...box]).toEqual([1, 2, 3, 2].map((value) => expect.closeTo(value, 12)));
  });
});
