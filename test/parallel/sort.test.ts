import { expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { sortKeyed } from '../../src/parallel/sort.js';
import { ONE_THREAD, runNow } from '../../src/parallel/work.js';

const draw = seededRandom(1);

it.each([
  ['even', () => draw()],
  ['few', () => Math.floor(3 * draw())],
  ['equal', () => 7],
  ['of every magnitude', () => (draw() - 0.5) * 10 ** (400 * draw() - 200)],
])('sorts %s keys stably', (_, makeKey) => {
  const given = Float64Array.from({ length: 70_000 }, makeKey);
  const data = { keys: given.slice(), payloads: Int32Array.from(given, (__, index) => index) };
  const expected = data.payloads.toSorted((a, b) => given[a] - given[b] || a - b);
  runNow(sortKeyed(data, ONE_THREAD));
  expect(data.payloads.join()).toBe(expected.join());
  expect(data.keys.every((key, at) => key === given[expected[at]])).toBe(true);
});
