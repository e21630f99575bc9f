import fc from 'fast-check';
import { expect, test } from 'vitest';
import { rootsOf } from '../../src/exact/algebraic.js';
import { commonDivisor, type Polynomial, product } from '../../src/exact/polynomial.js';
import { negate, squareRoot } from '../../src/exact/surd.js';

const withRoots = (numerators: bigint[], denominator: bigint) =>
  numerators.reduce<Polynomial>((all, numerator) => product(all, [-numerator, denominator]), [1n]);

test('each root from 0 to 1 is found once, however multiple or close', () => {
  const unit = 10n ** 30n;
  const numerator = fc
    .tuple(fc.bigInt(-1n, 13n), fc.constantFrom(0n, 0n, 1n))
    .map(([step, hair]) => step * unit + hair);
  const check = (numerators: bigint[]) => {
    const inside = [...new Set(numerators)]
      .filter((value) => value >= 0n && value <= 12n * unit)
      .sort((a, b) => Number(a - b));
    const signs = rootsOf(withRoots(numerators, 12n * unit)).map((root) =>
      inside.map((value) => root.sign([-value, 12n * unit])),
    );
    expect(signs).toEqual(inside.map((_, row) => inside.map((_, column) => Math.sign(row - column))));
  };
  fc.assert(fc.property(fc.array(numerator, { minLength: 1, maxLength: 8 }), check));
});

test('the roots of a conjugate are left out', () => {
  const [root, ...others] = rootsOf([negate(squareRoot(2n)), 2n]);
  expect([others, root.round([0n, 1n], [1n]), root.sign([-1n, 0n, 2n])]).toEqual([[], Math.SQRT1_2, 0]);
  expect(rootsOf([squareRoot(2n), 2n])).toEqual([]);
});

test('a common factor is found, even one that the quick test takes for a constant', () => {
  for (const factor of [
    [1n, 3n],
    [1n, 67_108_859n],
  ]) {
    const divisor = commonDivisor(product(factor, [2n, 0n, 1n]), product(factor, [5n, 1n]));
    expect(divisor).toEqual(factor);
  }
});
