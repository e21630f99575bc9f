import fc from 'fast-check';
import { countWithSlab } from '../../src/count/combine.js';
import { planSlab } from '../../src/methods/slab/index.js';
import { ONE_THREAD, runNow } from '../../src/parallel/work.js';
import { problemOf } from '../support/tables.js';

/** Only a block of one pair is tested pair by pair, so buckets and bands do the work at any size. */
export const smallBlocks = fc.record({
  smallBlock: fc.constant(0.5),
  testsPerPoint: fc.constantFrom(1e-4, 1e-2, 1, 1e9),
});

export function slabCount(curves, options = {}, tuning = undefined) {
  const problem = problemOf(curves, { ...options, perCurve: options.perCurve ?? true });
  const plan = runNow(planSlab(problem, undefined, 0, ONE_THREAD));
  const { intersections, overlaps, stats } = runNow(countWithSlab(problem, plan, ONE_THREAD, tuning));
  return { answer: { intersections, overlaps, perCurve: problem.perCurve && Array.from(problem.perCurve) }, stats };
}
