import fc from 'fast-check';
import { expect, test } from 'vitest';
import { makeScene } from '../../src/geometry/families.js';
import { Chords, distanceToChord } from '../../src/plot/chords.js';
import { paintCurves } from '../../src/plot/curves.js';
import { Raster } from '../../src/plot/raster.js';
import { chordPen } from '../../src/plot/trace.js';
import { pixelX, pixelY, type View } from '../../src/plot/view.js';
import { tableOf } from '../support/tables.js';

const SIDE = 80;
const PLAIN: View = { width: SIDE, height: SIDE, x: SIDE / 2, y: SIDE / 2, scale: 1, yDown: true };

function paint(curves, view: View) {
  const raster = new Raster(view.width, view.height);
  paintCurves(raster, { scene: makeScene(tableOf(curves)), view, colours: new Int32Array(curves.length), ratio: 1 });
  const bytes = raster.toBytes();
  return (x: number, y: number) => 1 - bytes[4 * (y * view.width + x)] / 255;
}

/** Every pixel on the curve is dark, and every pixel away from it is white. */
function expectInkAlong(curve, view: View, distance: (x: number, y: number) => number) {
  const ink = paint([curve], view);
  const wrong = [];
  let inked = 0;
  for (let row = 0; row < SIDE; row++) {
    for (let column = 0; column < SIDE; column++) {
      const x = view.x + (column + 0.5 - SIDE / 2) / view.scale;
      const y = view.y + ((view.yDown ? 1 : -1) * (row + 0.5 - SIDE / 2)) / view.scale;
      const pixels = distance(x, y) * view.scale;
      inked += Number(ink(column, row) > 0);
      if ((pixels < 0.3 && ink(column, row) < 0.6) || (pixels > 1.6 && ink(column, row) > 0)) wrong.push([column, row]);
    }
  }
  expect(wrong).toEqual([]);
  expect(inked).toBeGreaterThan(0);
}

test('an arc is inked where it lies, at any zoom and either way up', () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  fc.assert(
    fc.property(
      whole(-360, 360),
      whole(1, 360),
      whole(0, 10),
      whole(0, 40),
      fc.boolean(),
      (start, sweep, tenths, zoom, yDown) => {
        const [cx, cy, r] = [3, -7, 2];
        const pointAt = (degrees: number) => [
          cx + r * Math.cos((degrees * Math.PI) / 180),
          cy + r * Math.sin((degrees * Math.PI) / 180),
        ];
        const [x, y] = pointAt(start + (sweep * tenths) / 10);
        const ends = [pointAt(start), pointAt(start + sweep)];
        const view = { ...PLAIN, x, y, scale: 2 ** zoom, yDown };
        expectInkAlong({ cx, cy, r, start_deg: start, end_deg: start + sweep }, view, (atX, atY) => {
          const turned = ((Math.atan2(atY - cy, atX - cx) * 180) / Math.PI - start + 1080) % 360;
          if (turned <= sweep) return Math.abs(Math.hypot(atX - cx, atY - cy) - r);
          return Math.min(...ends.map(([endX, endY]) => Math.hypot(atX - endX, atY - endY)));
        });
      },
    ),
    { numRuns: 150 },
  );
});

test.each([0, 1e-9, -1e-30, 1e-90])('an arc of bulge %d, whose circle dwarfs it, is inked along its chord', (bulge) => {
  for (const [dx, dy] of [
    [1, 0],
    [0, 1],
    [0.6, 0.8],
  ]) {
    const curve = { x1: 40.5 - 500 * dx, y1: 40.5 - 500 * dy, x2: 40.5 + 900 * dx, y2: 40.5 + 900 * dy, bulge };
    expectInkAlong(curve, PLAIN, (x, y) => Math.abs((x - 40.5) * dy - (y - 40.5) * dx));
  }
});

test('a Bézier is inked where it lies, with any weights and at any zoom', () => {
  const whole = (min: number, max: number) => fc.integer({ min, max });
  const control = fc.tuple(whole(-9, 9), whole(-9, 9), fc.constantFrom(1, 1, 0.1, 2, 30));
  fc.assert(
    fc.property(
      fc.array(control, { minLength: 3, maxLength: 6 }),
      whole(0, 10),
      whole(1, 24),
      (controls, tenths, zoom) => {
        const pointAt = (t: number) => {
          let level = controls.map(([x, y, w]) => [w * x, w * y, w]);
          while (level.length > 1)
            level = level.slice(1).map((to, at) => to.map((v, k) => t * v + (1 - t) * level[at][k]));
          return [level[0][0] / level[0][2], level[0][1] / level[0][2]];
        };
        const [x, y] = pointAt(tenths / 10);
        const view = { ...PLAIN, x, y, scale: 2 ** zoom };
        const chords = new Chords(Infinity);
        const lines: number[][] = [];
        chordPen(view, chords, () => lines.push(chords.toList())).bezier(controls.flat(), controls.length - 1);
        for (const offset of [0, 1e-9, -1e-7, 1e-5, -1e-3, 0.01, -0.05, 0.33]) {
          const [atX, atY] = pointAt(Math.max(0, Math.min(1, tenths / 10 + offset)));
          const [column, row] = [pixelX(view, atX), pixelY(view, atY)];
          if (Math.min(column, row) < 0 || Math.max(column, row) > SIDE) continue;
          const distances = lines.flatMap((line) =>
            Array.from({ length: line.length / 2 - 1 }, (_, at) => distanceToChord(column, row, line, 2 * at)),
          );
          expect(Math.min(...distances)).toBeLessThan(0.1);
        }
      },
    ),
    { numRuns: 150 },
  );
});

test('a point, and a circle smaller than a pixel, still show', () => {
  const ink = paint(
    [
      { x1: 10, y1: 10, x2: 10, y2: 10 },
      { cx: 30, cy: 30, r: 1e-9 },
    ],
    PLAIN,
  );
  expect(Math.min(ink(10, 10), ink(30, 30))).toBeGreaterThan(0.5);
});

test('a crowd hides no piece of a path that lies apart from it', () => {
  const view = { width: 600, height: 600, x: 300, y: 300, scale: 1, yDown: true };
  const crowd = Array.from({ length: 60_000 }, (_, index) => ({ cx: 60 + (index % 7), cy: 60, r: 20 + (index % 23) }));
  const path = Array.from({ length: 50 }, (_, index) => ({
    x1: 10 * index,
    y1: 400.5,
    x2: 10 * index + 10,
    y2: 400.5,
  }));
  const ink = paint([...crowd, ...path, ...path.map((piece) => ({ ...piece, x1: piece.x2, y2: 420 }))], view);
  expect(Array.from({ length: 500 }, (_, x) => x).filter((x) => ink(x, 400) < 0.6)).toEqual([]);
  expect(ink(90, 60)).toBeGreaterThan(0.9);
});

test('in a crowd, a short edge between two busy nodes is drawn', () => {
  const spokes = (x: number, side: number) =>
    Array.from({ length: 30_000 }, (_, index) => ({ x1: x + side * 20, y1: index / 400, x2: x, y2: 40.5 }));
  const ink = paint([...spokes(30.5, -1), { x1: 30.5, y1: 40.5, x2: 45.5, y2: 40.5 }, ...spokes(45.5, 1)], PLAIN);
  expect([ink(38, 40) > 0.6, ink(38, 43)]).toEqual([true, 0]);
});

test('specks that cover one half of the view leave the other half white', () => {
  const specks = Array.from({ length: 60_000 }, (_, at) => ({
    cx: (at * 0.7548) % 39,
    cy: (at * 0.5698) % 80,
    r: 0.4,
  }));
  const ink = paint(specks, PLAIN);
  const column = (x: number) => new Set(Array.from({ length: SIDE }, (_, y) => ink(x, y)));
  expect([column(20), column(41)]).toEqual([new Set([1]), new Set([0])]);
});

test('a short piece between two thick bundles is drawn', () => {
  const bundle = (x: number) => Array.from({ length: 20 }, () => ({ x1: x, y1: 30, x2: x, y2: 50 }));
  const ink = paint([...bundle(30.5), { x1: 30.5, y1: 40.5, x2: 40.5, y2: 40.5 }, ...bundle(40.5)], PLAIN);
  expect(ink(35, 40)).toBeGreaterThan(0.6);
});

test('a polygon is filled with as much ink as it has area', () => {
  const raster = new Raster(SIDE, SIDE);
  raster.fill([10.3, 10.2, 70.3, 20.2, 30.3, 60.2], 0);
  const area = raster.toBytes().reduce((sum, byte, at) => sum + (at % 4 === 0 ? 1 - byte / 255 : 0), 0);
  expect(Math.abs(area - (60 * 50 - 10 * 20) / 2)).toBeLessThan(2);
});
