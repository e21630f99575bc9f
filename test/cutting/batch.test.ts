import { expect, test } from 'vitest';
import { verdict } from '../../src/methods/cutting/batch/conditions.js';
import { countBatch } from '../../src/methods/cutting/batch/count-batch.js';
import { FIVE_CONDITIONS, rosterOf } from '../../src/methods/cutting/count/observations.js';
import { runNow } from '../../src/parallel/work.js';
import { squareOfArcs } from './support.js';

// Alone, each condition passes many pairs, so both its own plane and its dual are cut deeply.
test.each([
  ...FIVE_CONDITIONS.map((condition, index) => [`condition ${index}`, [condition]] as const),
  ['all', FIVE_CONDITIONS] as const,
])('a batch counts the pairs that meet %s, and looks at fewer than half of them', (_, conditions) => {
  const { site, region } = squareOfArcs(500, 4, false);
  const { ledger } = site;
  // A wide margin puts some pairs in doubt.
  const roster = rosterOf(region.pieces, site.frame.margin);
  for (let at = 3; at < roster.features.length; at += 4) roster.features[at] = 2e-6;
  const items = [...region.pieces.keys()];
  const [firsts, seconds] = [items.filter((item) => item % 2), items.filter((item) => item % 2 === 0)];
  const doubts: string[] = [];
  const onDoubt = (first: number, second: number) => doubts.push(`${first},${second}`);
  runNow(countBatch({ roster, conditions, points: 1, heading: 'found', onDoubt }, firsts, seconds, ledger));

  const judged = (value: number) =>
    firsts.flatMap((first) =>
      seconds
        .filter((second) => verdict(roster, conditions, first, second) === value)
        .map((second) => `${first},${second}`),
    );
  expect(ledger.tally().intersections).toBe(judged(1).length);
  expect(doubts.sort()).toEqual(judged(0).sort());
  expect(ledger.directPairTests).toBeLessThan((firsts.length * seconds.length) / 2);
});
