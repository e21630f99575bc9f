import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  generalCurves,
  latticeArcs,
  latticeCurves,
  latticeSegments,
  shaken,
  unitArcs,
} from '../support/arbitraries.js';
import { oracleCount } from '../support/oracle.js';
import { permute, variantsOf } from '../support/transforms.js';
import { slabCount, smallBlocks } from './support.js';

const numRuns = 40;
const inputs = {
  'lattice arcs': latticeArcs(),
  'unit arcs in every form': unitArcs(),
  'shaken unit arcs': shaken(unitArcs()),
  'three radii': latticeArcs(24, [0.5, 1, 2]),
  'lattice segments': latticeSegments(),
  'shaken segments': shaken(latticeSegments()),
  'lattice curves of every form': latticeCurves(),
  'shaken curves': shaken(latticeCurves(12)),
  'curves in general position': generalCurves(),
};

describe.each(Object.entries(inputs))('the slab method with small blocks, on %s', (_, arbitrary) => {
  it('agrees with the oracle, by its buckets and bands', () => {
    const work = { pointsBucketed: 0, bandTests: 0, slabCurves: 0, pairsCurves: 0 };
    const agrees = (curves, open, split, tuning) => {
      const red = split ? curves.slice(0, curves.length >> 1) : curves;
      const options = { open, against: split ? curves.slice(red.length) : undefined };
      const { answer, stats } = slabCount(red, options, tuning);
      expect(answer).toEqual(oracleCount(red, options));
      for (const name in work) work[name] += stats[name] ?? 0;
    };
    fc.assert(fc.property(arbitrary, fc.boolean(), fc.boolean(), smallBlocks, agrees), { numRuns });
    expect(work.pointsBucketed).toBeGreaterThan(4 * work.slabCurves);
    expect(work.bandTests).toBeGreaterThan(work.pointsBucketed);
    expect(work.pairsCurves).toBeLessThan(work.slabCurves / 4);
  });

  it('gives one answer permuted, mirrored, turned and scaled', () => {
    const isSteady = (curves, open, seed, tuning) => {
      const { answer } = slabCount(curves, { open }, tuning);
      for (const variant of variantsOf(curves)) expect(slabCount(variant, { open }, tuning).answer).toEqual(answer);
      const shuffled = slabCount(permute(curves, seed), { open }, tuning).answer;
      expect(shuffled).toEqual({ ...answer, perCurve: permute(answer.perCurve, seed) });
    };
    fc.assert(fc.property(arbitrary, fc.boolean(), fc.integer(), smallBlocks, isSteady), { numRuns: numRuns / 4 });
  });
});

it('agrees with the oracle on trimmed curves', () => {
  const agrees = (curves, trim, tuning) =>
    expect(slabCount(curves, { trim }, tuning).answer).toEqual(oracleCount(curves, { trim }));
  fc.assert(
    fc.property(latticeCurves(12), fc.constantFrom(1e-9, 0.01, 0.5), smallBlocks, (...given) => void agrees(...given)),
    { numRuns },
  );
});
