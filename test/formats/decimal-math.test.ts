import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseDecimal } from '../../src/exact/decimal.js';
import { add, directionOf, divide, hypotenuse, multiply, toNumber } from '../../src/formats/vector/decimal-math.js';
import { NumberScanner } from '../../src/formats/vector/number-scanner.js';
import { rotation, scaling, translation } from '../../src/formats/vector/transform.js';

/** Up to 15 digits, so that the double means just these. */
const decimals = fc
  .tuple(fc.bigInt(1n - 10n ** 15n, 10n ** 15n - 1n), fc.nat(14), fc.nat(20))
  .map(([digits, cut, places]) => ({ digits: digits / 10n ** BigInt(cut), places }))
  .map(({ digits, places }) => ({
    value: Number(`${digits}e-${places}`),
    scaled: digits * 10n ** BigInt(20 - places),
  }));

it('rounds a * b + c once', () => {
  fc.assert(
    fc.property(decimals, decimals, decimals, (a, b, c) => {
      const exact = a.scaled * b.scaled + c.scaled * 10n ** 20n;
      expect(toNumber(add(multiply(a.value, b.value), c.value))).toBe(Number(`${exact}e-40`));
      expect(toNumber(add(a.value, c.value))).toBe(Number(`${a.scaled + c.scaled}e-20`));
    }),
    { numRuns: 3000 },
  );
});

it('finds quotients, lengths and directions', () => {
  expect([divide(0.3, 0.1), divide(1, 3), hypotenuse(0.3, -0.4), hypotenuse(0, -2)].map(toNumber)).toEqual([
    3,
    1 / 3,
    0.5,
    2,
  ]);
  expect(directionOf(-450)).toEqual([0, -1]);
  fc.assert(
    fc.property(fc.double({ min: -720, max: 720, noNaN: true }), (degrees) => {
      const [cosine, sine] = directionOf(degrees).map(toNumber);
      expect(cosine).toBeCloseTo(Math.cos((degrees * Math.PI) / 180), 13);
      expect(sine).toBeCloseTo(Math.sin((degrees * Math.PI) / 180), 13);
    }),
  );
});

it('brings a point back exactly through a turn and its inverse', () => {
  const short = fc.integer({ min: -1e6, max: 1e6 }).map((steps) => steps / 1000);
  fc.assert(
    fc.property(short, short, short, short, (degrees, shift, x, y) => {
      const there = translation(shift, 1).after(rotation(degrees));
      const back = rotation(-degrees).after(translation(-shift, -1));
      expect(back.after(there).place(x, y)).toEqual([x, y]);
    }),
  );
});

it('places a point by the filter just as by decimals', () => {
  const tidy = fc.integer({ min: -50, max: 50 }).map((tenths) => tenths / 10);
  const value = fc.oneof(
    tidy,
    decimals.map(({ value }) => value),
    fc.double({ min: -1e9, max: 1e9, noNaN: true }),
  );
  const angle = fc.oneof(fc.constantFrom(0, 30, 45, -45, 90, 17.3), fc.double({ min: -1100, max: 1100, noNaN: true }));
  fc.assert(
    fc.property(fc.tuple(value, value, value, value), tidy, angle, angle, ([e, f, x, y], scale, first, second) => {
      const turned = translation(e, f).after(rotation(first)).after(scaling(scale, scale));
      const transform = turned.after(translation(f, 0.1)).after(rotation(second));
      // A long decimal passes the filter by.
      const [longX, longY] = [parseDecimal(x), parseDecimal(y)];
      expect(transform.place(x, y).join()).toBe(transform.place(longX, longY).join());
      expect(transform.carry(x, y).join()).toBe(transform.carry(longX, longY).join());
      expect(transform.scaleLength(x) + 0).toBe(transform.scaleLength(longX) + 0);
    }),
    { numRuns: 1500, seed: 1 },
  );
});

it('scans a number as Number reads it', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[+-]?(\d{1,12}\.?\d{0,9}|\.\d{1,18})([eE][+-]?\d\d?)?$/), (text) => {
      const scanner = new NumberScanner(`${text}em`);
      expect([scanner.take(), scanner.at]).toEqual([Number(text), text.length]);
    }),
    { numRuns: 1000, seed: 1 },
  );
});
