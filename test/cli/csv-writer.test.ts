import fc from 'fast-check';
import { expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { CsvWriter } from '../../src/cli/csv-writer.js';

function written(cells: (string | number)[]) {
  const chunks: Buffer[] = [];
  const writer = new CsvWriter({ write: (bytes) => void chunks.push(Buffer.from(bytes)) }, ['cell']);
  for (const cell of cells) {
    if (typeof cell === 'number') writer.number(cell);
    else writer.text(cell);
    writer.endRow();
  }
  writer.flush();
  return Buffer.concat(chunks).toString().slice('cell\n'.length, -1);
}

function expectAsString(numbers: number[]) {
  const lines = written(numbers).split('\n');
  expect(numbers.filter((number, at) => lines[at] !== String(number))).toEqual([]);
}

test('numbers of every size and length are written as String writes them', () => {
  const random = seededRandom(1);
  const numbers = Array.from({ length: 100_000 }, () => (random() - 0.5) * 10 ** (24 * random() - 7));
  expectAsString(numbers);
  expectAsString(numbers.map((number, at) => Number(number.toPrecision(1 + (at % 17)))));
  fc.assert(fc.property(fc.array(fc.double(), { minLength: 50 }), expectAsString));
});

test('so are the neighbours of powers of two and ten', () => {
  const powers = Array.from({ length: 90 }, (_, at) => [2 ** (at - 25), Number(`1e${at - 25}`)]).flat();
  expectAsString(powers.flatMap((power) => [-3, -2, -1, 0, 1, 2, 4].map((steps) => power * (1 + steps * 2 ** -53))));
});

test.each([
  ['plain', 'plain'],
  ['-12', '-12'],
  ['é 日本', 'é 日本'],
  ['a;b', '"a;b"'],
  ['say "a"\n', '"say ""a""\n"'],
  ['-1+2', "'-1+2"],
  ['+A1', "'+A1"],
  [' =A1', "' =A1"],
  ['\tA1', `"'\tA1"`],
])('the text %j is written %j', (cell, expected) => {
  expect(written([cell])).toBe(expected);
});

test('cells of about the length of the buffer, and longer, come through whole', () => {
  const cells = [65_530, 65_535, 65_536, 1, 200_000].flatMap((length) => ['x'.repeat(length), 'é'.repeat(length)]);
  expect(written(cells) === cells.join('\n')).toBe(true);
});
