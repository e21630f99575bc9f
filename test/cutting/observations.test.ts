/** The paper's observations against the exact pair test, on the pieces of real cells. */
import { expect, test } from 'vitest';
import { type Condition, verdict } from '../../src/methods/cutting/batch/conditions.js';
import { Carrier, circleAbout, horizontal } from '../../src/methods/cutting/cells/carrier.js';
import { genericCutter } from '../../src/methods/cutting/cells/generic-cut.js';
import { isLong, type Piece } from '../../src/methods/cutting/cells/piece.js';
import { PATIENCE, refine } from '../../src/methods/cutting/cells/refine.js';
import { clearance, clipCarrier } from '../../src/methods/cutting/cells/trapezoid.js';
import {
  type Case,
  CIRCLE_CROSSES_TWICE,
  FIVE_CONDITIONS,
  FOUR_CONDITIONS,
  FULL_CASES,
  PARTIAL_CASES,
  rosterOf,
  setOwnSide,
} from '../../src/methods/cutting/count/observations.js';
import { classifyLong } from '../../src/methods/cutting/count/partial.js';
import { Rim } from '../../src/methods/cutting/count/rim.js';
import { circleCrossings, commonPoints, spans, squareOfArcs } from './support.js';

const cells = [1, 2].flatMap((seed) => {
  const { site, region } = squareOfArcs(150, seed, false);
  const children = refine(region, region.pieces.length / 1.3, genericCutter(site.ledger.random, true), PATIENCE);
  return [region, ...children].map((here) => ({ site, ...here }));
});

/** Every ordered pair of pieces of two curves in one cell. */
const pairs = cells.flatMap(({ site, cell, pieces }) => {
  const roster = rosterOf(pieces, site.frame.margin);
  return pieces.flatMap((first, one) => {
    const side = isLong(first) ? classifyLong(first, cell) : 'short';
    if (typeof side !== 'string') setOwnSide(roster, one, side);
    const kind = typeof side === 'string' ? side : side[0] === 0 ? 'partial, parted by y' : 'partial, parted by x';
    return pieces.flatMap((second, other) =>
      first.owner === second.owner
        ? []
        : {
            kind,
            isShort: !isLong(second),
            points: commonPoints(site, first, second),
            onCircle: circleCrossings(first, second),
            meets: (conditions: readonly Condition[]) => verdict(roster, conditions, one, other) > 0,
          },
    );
  });
});
type Pair = (typeof pairs)[number];

const againstShort = (kind: string) => pairs.filter((pair) => pair.kind.startsWith(kind) && pair.isShort);
const isOfType = (cases: readonly Case[], type: string) => (pair: Pair) =>
  cases.some((one) => one.type === type && pair.meets(one.conditions));

/** The claim holds of just the pairs that the truth does, and there are some. */
function expectSame(among: Pair[], claim: (pair: Pair) => boolean, truth: (pair: Pair) => boolean) {
  expect(among.filter((pair) => claim(pair) !== truth(pair)).length).toBe(0);
  expect(among.filter(truth).length).toBeGreaterThan(0);
}

test('Observation 1: a full arc crosses a short one once just when its centre is in the lune', () => {
  expectSame(againstShort('full'), isOfType(FULL_CASES, '1.1'), (pair) => pair.points === 1);
});

test.each([
  [2, 'partial, parted by x'],
  [3, 'partial, parted by y'],
])('Observation %d: single crossings of an arc that is %s', (_, kind) => {
  const among = againstShort(kind);
  expectSame(among, isOfType(PARTIAL_CASES, '1.2.1'), (pair) => pair.points === 1 && pair.onCircle === 1);
  expectSame(among, isOfType(PARTIAL_CASES, '1.2.2'), (pair) => pair.points === 1 && pair.onCircle === 2);
});

test('Observation 4: the four conditions mean two crossings, or one with each of two coupled arcs', () => {
  const meetsFour = (pair: Pair) => pair.meets(FOUR_CONDITIONS);
  expectSame(againstShort('full'), meetsFour, (pair) => pair.points === 2);
  const isCoupled = isOfType(PARTIAL_CASES, '1.2.2');
  expectSame(
    againstShort('partial'),
    (pair) => meetsFour(pair) && !isCoupled(pair),
    (pair) => pair.points === 2,
  );
});

test('some pairs of type 3.1.2.2 fail the four conditions, so k2 - k3 is not the count of type 3.2', () => {
  const coupled = againstShort('partial').filter(isOfType(PARTIAL_CASES, '1.2.2'));
  expect(coupled.some((pair) => !pair.meets(FOUR_CONDITIONS))).toBe(true);
});

test('Observation 5: three conditions say that a circle crosses an arc twice', () => {
  expectSame(
    pairs,
    (pair) => pair.meets(CIRCLE_CROSSES_TWICE),
    (pair) => pair.onCircle === 2,
  );
});

test('Observation 6: five conditions say that two arcs cross twice', () => {
  expectSame(
    pairs,
    (pair) => pair.meets(FIVE_CONDITIONS),
    (pair) => pair.points === 2,
  );
});

test('long arcs cross once just when their ends interleave', () => {
  for (const { site, pieces } of cells) {
    const long = pieces.filter(isLong);
    const rim = new Rim(long, site.ledger.carriers);
    const once = long.map((first) => long.map((second) => commonPoints(site, first, second) === 1));
    expect(long.map((_, one) => long.map((_, other) => one !== other && rim.interleave(one, other)))).toEqual(once);
    const sums = rim.weighInterleaving([...long.keys()], new Int32Array(long.length).fill(1));
    expect([...sums]).toEqual(once.map((row) => row.filter(Boolean).length));
  }
});

test('the pieces of a circle are just its points in the cell', () => {
  for (const { cell, pieces } of cells) {
    for (const { carrier } of pieces.slice(0, 20)) {
      const arcs = clipCarrier(carrier, 0, cell) as Piece[];
      const spots = Array.from({ length: 200 }, (_, at) => ({
        x: carrier.x + Math.cos(at),
        y: carrier.y + Math.sin(at),
        slack: 0,
      }));
      const wrong = spots.filter(
        (spot) => arcs.some((arc) => spans(arc, spot)) !== clearance(cell, spot.x, spot.y) > 0,
      );
      expect(wrong).toEqual([]);
    }
  }
});

test('a circle can meet a cell in three arcs, which are then irregular', () => {
  // The circle leaves by the left side and returns, and then leaves by the top and returns.
  const top = new Carrier(-1.8644, 0.7172, 1, 0, 0, -1);
  const cell = { left: -0.999, right: -0.87, bottom: horizontal(-0.1), top };
  const arcs = clipCarrier(circleAbout(0, 0, 1, 1e-13), 0, cell) as Piece[];
  expect(arcs.map((arc) => classifyLong(arc, cell))).toEqual(['irregular', 'irregular', 'irregular']);
});
