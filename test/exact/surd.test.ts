import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { wholeRoot } from '../../src/exact/integer.js';
import { add, multiply, quotientToNumber, sign, squareRoot, subtract } from '../../src/exact/surd.js';

describe('surds', () => {
  const positive = fc.bigInt({ min: 1n, max: 10n ** 40n });

  it('find zeros, and misses by one, among nested and dependent roots', () => {
    // sqrt a + sqrt b = sqrt(a + b + 2 sqrt ab)
    const property = fc.property(positive, positive, fc.constantFrom(-1n, 0n, 1n), (a, b, miss) => {
      const nested = squareRoot(add(a + b, multiply(2n, squareRoot(a * b + miss))));
      expect(sign(subtract(nested, add(squareRoot(a), squareRoot(b))))).toBe(Number(miss));
    });
    fc.assert(property);
  });

  it('round well after cancellation', () => {
    expect(quotientToNumber(subtract(squareRoot(10n ** 80n + 1n), 10n ** 40n), 1n)).toBe(5e-41);
    expect(quotientToNumber(subtract(squareRoot(8n), multiply(2n, squareRoot(2n))), 3n)).toBe(0);
  });

  it('rest on a whole root that rounds down', () => {
    const property = fc.property(fc.bigInt({ min: 1n, max: 1n << 1500n }), (root) => {
      expect([wholeRoot(root * root - 1n), wholeRoot(root * root)]).toEqual([root - 1n, root]);
    });
    fc.assert(property);
  });
});
