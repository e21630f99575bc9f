import { describe, expect, it } from 'vitest';
import { read } from '../../src/formats/index.js';
import { block, counts, dxf, farthest, ids, refusal, rows, sample } from './support.js';

const LINE = '0 LINE 10 0 20 0 11 1 21 0 ';
const ARC = '0 ARC 10 1 20 0 40 0.1 50 10.1 51 80 ';
const FLIPPED = '210 0 220 0 230 -1 ';
const BULGED = '0 LWPOLYLINE 90 3 70 1 10 0 20 0 10 4 20 0 42 0.5 10 4 20 3 42 -0.25 ';

describe('entities', () => {
  it.each([
    ['0 ARC 10 0 20 0 40 5 50 300 51 60', ['degrees 0 0 5 300 60']],
    ['0 ARC 10 0 20 0 40 5 50 0 51 360 0 ARC 10 0 20 0 40 5 50 30 51 30', ['circle 0 0 5']],
    ['0 CIRCLE 10 0 20 0 40 0 0 LINE 10 1 20 1 30 0 11 1 21 1 31 5', []],
    [ARC + FLIPPED, ['degrees -1 0 0.1 100 169.9']],
    [`${ARC} 210 1e-17 220 0 230 1`, ['degrees 1 0 0.1 10.1 80']],
    [LINE + FLIPPED, ['line 0 0 1 0']],
    [BULGED, ['line 0 0 4 0', 'bulge 4 0 4 3 0.5', 'bulge 4 3 0 0 -0.25']],
    [BULGED + FLIPPED, ['line 0 0 -4 0', 'bulge -4 0 -4 3 -0.5', 'bulge -4 3 0 0 0.25']],
    [
      '0 POLYLINE 70 5 0 VERTEX 10 9 20 9 70 16 0 VERTEX 10 0 20 0 70 8 0 VERTEX 10 2 20 0 42 1 70 8 0 SEQEND',
      ['line 0 0 2 0', 'bulge 2 0 0 0 1'],
    ],
    [`0 POLYLINE 70 8 ${FLIPPED} 0 VERTEX 10 1 20 0 30 7 0 VERTEX 10 2 20 0 30 9 0 SEQEND`, ['line 1 0 2 0']],
    ['0 LWPOLYLINE 38 5 10 1 20 0 10 2 20 3 210 1 220 0 230 0', ['line 5 1 5 2']],
    ['0 ELLIPSE 10 1 20 1 11 0 21 2 40 1 41 0 42 1.5707963267948966', ['degrees 1 1 2 90 180']],
    ['0 ELLIPSE 10 1 20 1 11 3 21 4 40 1 41 0 42 6.283185', ['circle 1 1 5']],
    ['0 CIRCLE 102 {APP 10 9 102 } 10 1,5 20 1e-300 40 1 1001 APP 1040 7', ['circle 1.5 0 1']],
    [`${LINE} 60 1 0 HATCH 10 0 20 0 0 MTEXT 10 0 20 0 0 DIMENSION 2 B 0 POINT 10 0 20 0`, []],
  ])('%s', (entities, expected) => {
    expect(rows(dxf(entities, block('B', LINE)))).toEqual(expected);
  });

  it('joins the pieces of a polyline, but not separate entities', () => {
    expect(counts(dxf(BULGED))).toEqual([0, 3]);
    expect(counts(dxf('0 LWPOLYLINE 70 1 10 0 20 0 10 4 20 0 10 4 20 0 10 4 20 3 10 0 20 0'))).toEqual([0, 3]);
    expect(counts(dxf(`${LINE} 0 LINE 10 1 20 0 11 1 21 1`))).toEqual([1, 1]);
  });
});

describe('blocks', () => {
  it.each([
    ['10 0.1 20 0.2', 'degrees 0.3 0.2 0.1 10.1 80'],
    ['10 0 20 0 41 3 42 3 50 90', 'degrees 0 0.6 0.3 100.1 170'],
    ['10 0 20 0 41 1 42 -1.0000000000000002', 'degrees 0.2 0 0.1 -80 -10.1'],
    [`10 5 20 0 41 -1 ${FLIPPED}`, 'degrees -4.8 0 0.1 10.1 80'],
  ])('INSERT %s', (groups, expected) => {
    expect(rows(dxf(`0 INSERT 2 b ${groups}`, block('B', ARC, '10 0.8 20 0')))).toEqual([expected]);
  });

  it('nests, turns an array without scaling it, and names each copy', () => {
    const blocks = block('A', `${LINE} 5 1A`) + block('B', '0 INSERT 5 2B 2 A 10 1 20 0');
    const text = dxf('0 INSERT 5 3C 2 B 41 2 42 2 50 90 70 2 71 2 44 10 45 0.1', blocks);
    expect(rows(text)).toEqual(['line 0 2 0 4', 'line 0 12 0 14', 'line -0.1 2 -0.1 4', 'line -0.1 12 -0.1 14']);
    expect(ids(text)).toEqual([0, 1, 2, 3].map((copy) => `3C[${copy}]/2B/1A`));
  });

  it.each([17, 33.3, 211])('keeps the ends of an arc on its lines when turned by %d degrees', (degrees) => {
    const corner = '0 ARC 10 0.1 20 0 40 0.2 50 0 51 90 0 LINE 10 0.3 20 0 11 5 21 0 0 LINE 10 0.1 20 0.2 11 0.1 21 5';
    expect(counts(dxf(`0 INSERT 2 B 10 7.7 20 3 41 -3 42 3 50 ${degrees}`, block('B', corner)))).toEqual([2, 2]);
  });
});

describe('spaces and layers', () => {
  it('reads paper space only when model space has no curves', () => {
    expect(rows(dxf(`${LINE} ${ARC} 67 1`))).toEqual(['line 0 0 1 0']);
    expect(rows(dxf(`0 TEXT 1 a ${LINE} 67 1`))).toEqual(['line 0 0 1 0']);
    expect(read(dxf('', block('*Paper_Space0', LINE))).notes.join()).toMatch(/paper space is read/);
  });

  it('gives layer 0 of a block the layer of its INSERT', () => {
    const text = dxf(`0 INSERT 2 B 8 Walls ${LINE} 5 C 8 Doors`, block('B', `${LINE} 5 A 8 0 ${LINE} 5 B 8 Doors`));
    const handles = (...layers: string[]) => ids(text, { layers }).map((id) => id.at(-1));
    expect([handles(), handles('walls'), handles('DOORS')]).toEqual([['A', 'B', 'C'], ['A'], ['B', 'C']]);
    expect(refusal(text, { layers: ['roof'] })).toMatch(/ROOF.*"Walls", "Doors"/);
  });

  it('reads layer names in old code pages and escapes', () => {
    const text = dxf(`${LINE} 8 \xe4 ${LINE} 8 \\U+0434 ${ARC}`, '', '9 $DWGCODEPAGE 3 ANSI_1251');
    expect(rows(Buffer.from(text, 'latin1'), { layers: ['д'] })).toEqual(['line 0 0 1 0', 'line 0 0 1 0']);
  });
});

describe('curves that cannot be counted', () => {
  const QUARTER = `0 SPLINE 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 ${Math.SQRT1_2} 41 1 10 4 20 0 10 4 20 2 10 0 20 2 `;
  const ELLIPSE = `0 ELLIPSE 10 0 20 0 11 4 21 0 40 0.5 41 ${1.5 * Math.PI} 42 0 ${FLIPPED}`;
  const STRETCH = '0 INSERT 2 B 41 2 ';

  it('are tallied by kind', () => {
    const others = '0 XLINE 0 POLYLINE 70 64 0 INSERT 2 GONE 0 INSERT 2 X 0 REGION';
    const text = dxf(QUARTER + ELLIPSE + STRETCH + others, block('B', ARC + BULGED) + block('X', '', '70 4'));
    const { skipped, notes, curves } = read(text);
    expect(skipped).toEqual({
      spline: 1,
      ellipse: 1,
      'stretched-arc': 3,
      xline: 1,
      mesh: 1,
      'missing-reference': 1,
      'external-reference': 1,
    });
    expect([curves.size, notes[0]]).toEqual([1, expect.stringContaining('1 REGION')]);
    expect(refusal(text, { strict: true })).toMatch(/SPLINE: .*--flatten/);
  });

  it.each([
    [QUARTER, ''],
    [ELLIPSE, ''],
    [STRETCH, '0 ARC 10 0 20 0 40 2 50 0 51 90'],
    [STRETCH, `0 LWPOLYLINE 10 2 20 0 42 ${Math.SQRT2 - 1} 10 0 20 2`],
  ])('%s%s is flattened to a quarter of an ellipse', (entity, content) => {
    const drawing = read(dxf(entity, block('B', content)), { flatten: 0.001 });
    const points = sample((t) => [4 * Math.cos((t * Math.PI) / 2), 2 * Math.sin((t * Math.PI) / 2)]);
    expect(farthest(points, drawing)).toBeLessThanOrEqual(0.001);
    expect(Math.min(...drawing.curves.table.values)).toBeGreaterThan(-1e-9);
  });

  it('flattens a spline with several spans that is not clamped', () => {
    // With uniform knots, the control points (k, k^2 - 1/3) give the parabola y = x^2.
    const points = [-1, 0, 1, 2, 3].map((k) => `10 ${k} 20 ${k * k - 1 / 3}`).join(' ');
    const knots = Array.from({ length: 9 }, (_, knot) => `40 ${knot}`).join(' ');
    const text = dxf(`0 SPLINE 71 3 ${knots} ${points}`);
    expect(
      farthest(
        sample((t) => [2 * t, 4 * t * t]),
        read(text, { flatten: 0.001 }),
      ),
    ).toBeLessThanOrEqual(0.001);
    expect(counts(text, { flatten: 0.001 })[0]).toBe(0);
  });
});

it.each([1, 2])('reads a binary file with codes of %d bytes', (width) => {
  const words = dxf(`${BULGED} 1071 5`).trim().split('\n');
  const parts = [Buffer.from('AutoCAD Binary DXF\r\n\x1a\0')];
  for (let at = 0; at < words.length; at += 2) {
    const [code, value] = [Number(words[at]), Number(words[at + 1])];
    parts.push(Buffer.from(width === 2 ? [code, code >> 8] : code < 255 ? [code] : [255, code, code >> 8]));
    const numbers = code < 60 ? Float64Array.of(value) : code < 90 ? Int16Array.of(value) : Int32Array.of(value);
    parts.push(code < 10 ? Buffer.from(`${words[at + 1]}\0`) : Buffer.from(numbers.buffer));
  }
  const bytes = Buffer.concat(parts);
  expect(rows(bytes)).toEqual(rows(dxf(BULGED)));
  for (let end = 23; end < bytes.length - 20; end++)
    expect(refusal(bytes.subarray(0, end))).toMatch(/byte \d+: .*ends early/);
});

it('takes padding, comments and any line end', () => {
  const padded = `999\nmade by hand\n${dxf(LINE)}`.replace(/^/gm, '  ');
  for (const end of ['\r\n', '\r']) expect(rows(`${padded.replaceAll('\n', end)}\x1a`)).toEqual(['line 0 0 1 0']);
});

it.each([
  [dxf('0 CIRCLE 5 2F 10 0 20 abc 40 1'), /^a.dxf, line 17, CIRCLE 2F: group 20 is "abc"/],
  [dxf('0 CIRCLE 10 0 20 0'), /group 40 is missing/],
  [dxf(`${LINE} oops`), /line 27: "oops" stands where a group code belongs/],
  [dxf(LINE).slice(0, -15), /ends early/],
  [dxf('0 INSERT 2 A', block('A', '0 INSERT 2 B') + block('B', '0 INSERT 2 A')), /INSERT of "A": .*cycle/],
  [dxf('0 INSERT 2 A 70 30000 71 30000 44 1 45 1', block('A', '')), /expands to over/],
  [
    dxf('0 INSERT 2 B0', Array.from({ length: 600 }, (_, at) => block(`B${at}`, `0 INSERT 2 B${at + 1}`)).join('')),
    /over 500/,
  ],
  ['AC1032\0\0', /DWG/],
])('refuses case %#', (text, message) => {
  expect(refusal(text, { name: 'a.dxf' })).toMatch(message);
});
