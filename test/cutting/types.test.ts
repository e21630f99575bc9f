/** Each of the paper's types, against a classification of every pair of pieces in the same cell. */
import { expect, test } from 'vitest';
import { genericCutter } from '../../src/methods/cutting/cells/generic-cut.js';
import { isLong, type Piece } from '../../src/methods/cutting/cells/piece.js';
import { PATIENCE, refine } from '../../src/methods/cutting/cells/refine.js';
import type { Region } from '../../src/methods/cutting/cells/trapezoid.js';
import { countShortShort } from '../../src/methods/cutting/count/count-cell.js';
import { countLongLong } from '../../src/methods/cutting/count/long-long.js';
import { countLongShort } from '../../src/methods/cutting/count/long-short.js';
import { classifyLong } from '../../src/methods/cutting/count/partial.js';
import type { Site } from '../../src/methods/cutting/count/site.js';
import { Ledger } from '../../src/methods/cutting/ledger.js';
import { tunedMethod } from '../../src/methods/cutting/methods.js';
import { runNow } from '../../src/parallel/work.js';
import { problemOf } from '../support/tables.js';
import { circleCrossings, commonPoints, squareOfArcs, TINY, workload } from './support.js';

const MIXED = ['1.1', '1.2.1', '1.2.2', '2'];
const ONE_INPUT = ['1.1.1', '1.1.2', '1.3.1', '1.3.2', '2', ...MIXED.map((tail) => `3.${tail}`)];
const TWO_INPUTS = [...ONE_INPUT, '1.2.1', '1.2.2', ...MIXED.map((tail) => `4.${tail}`)];

function typeOfPair(site: Site, { cell }: Region, first: Piece, second: Piece, points: number): string | undefined {
  const { ledger } = site;
  if (isLong(first) && isLong(second)) {
    if (first.wasLong && second.wasLong) return undefined;
    const old = [first, second].find((piece) => piece.wasLong);
    return `type1.${old ? 1 + Number(ledger.isBlue(old.owner)) : 3}.${points}`;
  }
  if (!isLong(first) && !isLong(second)) return 'type2';
  const [long, short] = isLong(first) ? [first, second] : [second, first];
  const kind = classifyLong(long, cell);
  const head = ledger.isBlue(long.owner) ? 'type4' : 'type3';
  if (kind === 'irregular') return kind;
  if (points === 2) return `${head}.2`;
  return kind === 'full' ? `${head}.1.1` : `${head}.1.2.${circleCrossings(long, short)}`;
}

function classify(site: Site, region: Region): Record<string, number> {
  const counts: Record<string, number> = {};
  region.pieces.forEach((first, index) => {
    for (const second of region.pieces.slice(0, index)) {
      const points = site.ledger.isWanted(first.owner, second.owner) ? commonPoints(site, first, second) : 0;
      const type = points > 0 && typeOfPair(site, region, first, second, points);
      if (type) counts[type] = (counts[type] ?? 0) + points;
    }
  });
  return counts;
}

function countTypes(given: Site, region: Region): Record<string, number> {
  const site = { ...given, ledger: new Ledger(given.ledger.problem, given.ledger.tuning) };
  runNow(countLongLong(region, site));
  runNow(countLongShort(region, site));
  runNow(countShortShort(region, site, Number.POSITIVE_INFINITY));
  const entries = Object.entries(site.ledger.tally().stats);
  return Object.fromEntries(entries.filter(([name, count]) => count > 0 && /^(type|irregular|degenerate)/.test(name)));
}

test.each([
  [false, ONE_INPUT],
  [true, TWO_INPUTS],
])('every type matches in every cell, and occurs (two inputs: %s)', (colours, types) => {
  const seen = new Set<string>();
  for (const seed of [1, 2]) {
    const { site, region } = squareOfArcs(colours ? 300 : 150, seed, colours);
    const visit = (here: Region, level: number) => {
      const expected = classify(site, here);
      expect(countTypes(site, here)).toEqual(expected);
      for (const type in expected) seen.add(type);
      if (level > 1) return;
      const cutter = genericCutter(site.ledger.random, true);
      for (const child of refine(here, here.pieces.length / 1.5, cutter, PATIENCE)) visit(child, level + 1);
    };
    visit(region, 0);
  }
  expect([...seen]).toEqual(expect.arrayContaining(types.map((type) => `type${type}`)));
});

test('the stats of a whole count show every type and the cells of each level', () => {
  const { problem } = squareOfArcs(500, 1, true).site.ledger;
  const { stats } = runNow(tunedMethod('cutting', { ...TINY, ratio: 1.3, fineness: 0, fewCurves: 40 }).solve(problem));
  for (const type of TWO_INPUTS) expect(stats[`type${type}`], type).toBeGreaterThan(0);
  expect(stats.cellsAtLevel2).toBeGreaterThan(stats.cellsAtLevel1);
  expect(stats.cellsAtLevel1).toBeGreaterThan(stats.cellsAtLevel0);
  expect(stats.directPairTests).toBeGreaterThan(0);
});

test('segments have single crossings only, of every type', () => {
  const sticks = workload('sticks', 200);
  const { stats } = runNow(
    tunedMethod('cutting', TINY).solve(problemOf(sticks.slice(0, 100), { against: sticks.slice(100) })),
  );
  const types = Object.keys(stats).filter((name) => name.startsWith('type') && stats[name] > 0);
  expect(types).toEqual(['type1.1.1', 'type1.2.1', 'type1.3.1', 'type2', 'type3.1.1', 'type4.1.1']);
});
