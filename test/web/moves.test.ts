import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepare } from '../../src/count/prepare.js';
import { makeScene } from '../../src/geometry/circular/outline.js';
import { moveBy } from '../../web/model.js';
import { count, recountAfter } from '../../web/worker/count.js';
import { latticeCurves } from '../support/arbitraries.js';
import { oracleCount } from '../support/oracle.js';

const ignore = () => {};

async function start(input, against, open: boolean) {
  const { table, firstBlue } = prepare(input, { against });
  await count({ curves: { scene: makeScene(table), firstBlue }, rules: { open, joints: false } }, ignore);
  return table;
}

function shifted(curve, dx: number, dy: number) {
  if ('cx' in curve) return { ...curve, cx: curve.cx + dx, cy: curve.cy + dy };
  return { ...curve, x1: curve.x1 + dx, y1: curve.y1 + dy, x2: curve.x2 + dx, y2: curve.y2 + dy };
}

test('after each move, the running count is that of the moved curves', async () => {
  const step = fc.integer({ min: -2, max: 2 });
  const moves = fc.array(fc.tuple(fc.nat(), step, step), { minLength: 1, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(
      latticeCurves(8),
      fc.option(latticeCurves(4)),
      fc.boolean(),
      moves,
      async (red, blue, open, steps) => {
        const curves = [...red, ...(blue ?? [])];
        fc.pre(curves.length > 0);
        const table = await start(red, blue ?? undefined, open);
        for (const [pick, dx, dy] of steps) {
          const curve = pick % curves.length;
          curves[curve] = shifted(curves[curve], dx, dy);
          const { findings } = await recountAfter(moveBy(table, curve, dx, dy), ignore);
          const expected = oracleCount(curves.slice(0, red.length), {
            open,
            against: blue ? curves.slice(red.length) : undefined,
          });
          expect({ ...findings, perCurve: Array.from(findings.perCurve) }).toMatchObject(expected);
          expect(findings.marks).toHaveLength(expected.intersections + expected.overlaps);
        }
      },
    ),
    { numRuns: 40 },
  );
});

test('a moved curve leaves its joints, and the others keep theirs', async () => {
  const table = await start(
    [
      {
        points: [
          [0, 0],
          [4, 0],
          [4, 4],
          [0, 4],
        ],
        closed: true,
      },
    ],
    undefined,
    false,
  );
  const countAfter = async (dy: number) => (await recountAfter(moveBy(table, 0, 0, dy), ignore)).findings.intersections;
  expect([await countAfter(-1), await countAfter(1), await countAfter(1), await countAfter(9)]).toEqual([0, 2, 2, 0]);
});

test('a move that would round an arc to a point is refused', () => {
  const { table } = prepare([{ x1: 0, y1: 0, x2: 1e-20, y2: 0, bulge: 1 }]);
  expect(moveBy(table, 0, 1, 0)).toBeUndefined();
});
