import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read, readStream } from '../../src/formats/index.js';
import { ids, refusal, rows, rowsOf } from './support.js';

const CLEAN = 'id,cx,cy,r,start_deg,end_deg\nZürich,0.5,-1.25,2,0,90.5\nb,1,0,1.5,300,60\n';
const ROWS = ['degrees 0.5 -1.25 2 0 90.5', 'degrees 1 0 1.5 300 60'];
const decimalCommas = (separator: string) => CLEAN.replaceAll(',', separator).replaceAll('.', ',');

function* chunksOf(bytes: Uint8Array, size: number) {
  const reused = new Uint8Array(size);
  for (let at = 0; at < bytes.length; at += size) {
    const chunk = bytes.subarray(at, at + size);
    reused.set(chunk);
    yield reused.subarray(0, chunk.length);
  }
}

describe('a table as it was saved', () => {
  it.each(
    Object.entries({
      clean: CLEAN,
      'byte-order mark': `\ufeff${CLEAN}`,
      'UTF-16': Buffer.from(`\ufeff${CLEAN}`, 'utf16le'),
      'UTF-16, big-endian and unmarked': Buffer.from(CLEAN, 'utf16le').swap16(),
      'Windows-1252': Buffer.from(CLEAN, 'latin1'),
      'Windows line ends': CLEAN.replaceAll('\n', '\r\n'),
      'old Mac line ends': CLEAN.replaceAll('\n', '\r'),
      'no last line end': CLEAN.trim(),
      tabs: CLEAN.replaceAll(',', '\t'),
      'runs of spaces': CLEAN.replaceAll(',', '   '),
      'semicolons and decimal commas': decimalCommas(';'),
      'tabs and decimal commas': decimalCommas('\t'),
      'quoted decimal commas': CLEAN.replace(/(-?\d+)\.(\d+)/g, '"$1,$2"'),
      'all quoted': CLEAN.replace(/[^,\n]+/g, '"$&"'),
      'title and comments': `sep=,\nSurvey of x, y and r\n# by hand\n\n${CLEAN}# end\n`,
      'header in a comment': `# ${CLEAN}`,
      'empty rows': CLEAN.replaceAll('\n', '\n,,,,,\n\n'),
      'other spellings': CLEAN.replace(/.*/, ' ID , X , Y , Radius , Start (deg), END_DEG'),
      'a note over two lines': CLEAN.replace('end_deg', 'end_deg,note').replace('90.5', '90.5,"a, ""b""\nc"'),
      'a repeated header': CLEAN.replace('\nb', '\nid,cx,cy,r,start_deg,end_deg\nb'),
    }),
  )('%s', async (_, data) => {
    expect(rows(data)).toEqual(ROWS);
    expect(ids(data)).toEqual(['Zürich', 'b']);
    expect(rowsOf(await readStream(chunksOf(Buffer.from(data), 3)))).toEqual(ROWS);
  });
});

it('tells the curves of a mixed table by their empty cells', () => {
  const table = 'cx,cy,r,x1,y1,x2,y2,bulge,large,ccw\n1,2,3\n,,,0,0,1,1\n,,,0,0,1,1,0.5\n,,2,0,0,1,1,,TRUE,0\n';
  expect(rows(table)).toEqual(['circle 1 2 3', 'line 0 0 1 1', 'bulge 0 0 1 1 0.5', 'ends 0 0 1 1 2 large cw']);
});

it('takes columns, a radius and a unit from the caller', () => {
  expect(rows('Survey 2024\n7 a 1 2\n8 b 3 4\n', { columns: 'id,_,cx,cy', radius: 5 })).toEqual([
    'circle 1 2 5',
    'circle 3 4 5',
  ]);
  expect(rows('x,East,North,r\n9,1,2,3\n', { columns: 'cx=east,cy=north' })).toEqual(['circle 1 2 3']);
  expect(rows('x,y,r,start,end\n0,0,1,0,3\n', { angles: 'radians' })).toEqual(['radians 0 0 1 0 3']);
});

it.each([
  ['x,y,r,start,end\n0,0,1,0,90\n', /read as degrees/],
  ['lat,lon,r\n1,2,3\n', /plane coordinates/],
  ['x,y,r,angle1,angle2\n0,0,1,0,90\n', /whole circles/],
  ['x,y,r,start_deg,end_deg\n0,0,1,0,90\n1,1,1', /line 3.*file is whole/],
  ['', /empty/],
])('notes what it assumed of %j', (table, note) => {
  expect(read(table).notes.join()).toMatch(note);
});

it.each([
  ['cx,cy,r\n0,0,1\n\n1,abc,1\n', /^t.csv, line 4: cy is "abc"/],
  ['cx,cy,r\n0,NaN,1\n', /line 2: cy is "NaN"/],
  ['cx,cy,r\n0,1e999,1\n', /line 2: cy is Infinity/],
  ['cx,cy,r\n0,1e-999,1\n', /line 2: .*too small/],
  ['cx,cy,r\n0,0,-1\n', /line 2: the radius is -1/],
  ['x,y\n0,0\n', /`radius`/],
  ['x,y,r,start,end\n0,0,1,0,3\n', /`angles`/],
  ['cx,cy,r,start_deg,end_deg\n0,0,1,45,\n', /line 2: end_deg is missing/],
  ['cx,cy,r\n0,5,1,5,2\n', /line 2: the row has 5 cells/],
  ['cx,cy,r\n"1,234",0.5,1\n', /line 2: "1,234" could mean 1.234 or 1234/],
  ['id,cx,cy,r\n"a,0,0,1\nb,1,1,1\n', /line 2: .*quote/],
  ['id,cx,cy,r\na,1,1,1\nb,2,2,1\nTotal,3,3,2\n', /line 4: .*totals/],
  ['cx,cy,r,r\n0,0,1,2\n', /"r" occurs twice/],
  ['0,0,1\n1,1,1\n', /`columns`/],
  ['PK\x03\x04', /save the sheet as CSV/],
])('refuses %j', (table, message) => {
  expect(refusal(table, { name: 't.csv' })).toMatch(message);
});

it('does not take a bad first row for a title', () => {
  expect(refusal('1,abc\n1,2,3\n', { columns: 'cx,cy,r' })).toMatch(/line 1: cy is "abc"/);
});

it('reads every number as Number does', () => {
  const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`));
  const spelled = fc.oneof(
    fc.double({ min: 1e-30, max: 1e30, noNaN: true }).map(String),
    fc.double({ min: 1e-3, max: 1e3, noNaN: true }).map((value) => value.toExponential(18)),
    fc.tuple(digits(8), digits(24)).map(([whole, fraction]) => `-${whole}.${fraction}`),
    fc.tuple(digits(2), fc.bigInt(0n, 10n ** 17n)).map(([whole, fraction]) => `${whole}.${fraction}`),
    fc.constantFrom('9007199254740993', '9007199254740992.5', '4503599627370497.5', '.5', '5.', '+1E+2', '0.0'),
  );
  const texts = fc.sample(spelled, 20_000);
  const { values } = read(`cx,cy,r\n${texts.map((text) => `${text},0,1\n`).join('')}`).curves.table;
  expect(texts.filter((text, row) => values[5 * row] !== Number(text))).toEqual([]);
});

it('streams a long table, whatever its chunks and whether or not its size is known', async () => {
  const lines = Array.from({ length: 80_000 }, (_, row) => `${row % 999 ? `n${row}` : '"a\r\nb"'},${row}.25,-${row},1`);
  const bytes = Buffer.from(`id,cx,cy,r\r\n${lines.join('\r\n')}`);
  for (const [chunk, size] of [
    [4099, undefined],
    [1 << 20, bytes.length],
    [65_536, 10],
  ]) {
    const drawing = await readStream(chunksOf(bytes, chunk as number), { size });
    expect(rowsOf(drawing).join()).toBe(lines.map((_, row) => `circle ${row}.25 ${0 - row} 1`).join());
    expect([drawing.curves.id(999), drawing.curves.id(79_999)]).toEqual(['a\r\nb', 'n79999']);
  }
  const bad = Buffer.concat([bytes, Buffer.from('\r\nz,x,0,1')]);
  await expect(readStream(chunksOf(bad, 4099))).rejects.toThrow(`line ${1 + 80_000 + 81 + 1}:`);
});
