import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { angleFromDegrees, angleFromRadians, signAtAngle, specialDirection } from '../../src/exact/angle.js';
import { expandDegrees, expandRadians, snappedTwelfths } from '../../src/exact/direction.js';
import { quotientToNumber } from '../../src/exact/surd.js';
import { fixedPoint, magnitude } from '../support/fixed-point.js';

const numbers = fixedPoint(256);

/** The larger error of a cosine and a sine, in units of 2^-53. */
function errorOf(expand: typeof expandDegrees, given: number, angle: bigint): number {
  const out = Float64Array.of(given, 0);
  expand(out, 0);
  const errors = numbers.direction(angle).map((truth, at) => BigInt(Math.round(out[at] * 2 ** 64)) - (truth >> 192n));
  return Math.max(...errors.map((error) => Number(magnitude(error)) / 2 ** 11));
}

describe('angles', () => {
  const shares = fc.noBias(fc.integer()).map((step) => step / (2 ** 31 + 1));

  it('have cosines and sines within the stated bound', () => {
    const property = fc.property(shares, fc.constantFrom(1, 256, 720, 1e6, 1e15), (share, reach) => {
      const degrees = share * reach;
      expect(errorOf(expandDegrees, degrees, numbers.times(numbers.read(degrees), numbers.pi) / 180n)).toBeLessThan(
        4.5,
      );
      const radians = degrees / 57;
      if (angleFromRadians(radians).radians === 0n) return;
      expect(errorOf(expandRadians, radians, numbers.read(radians))).toBeLessThan(4.5);
    });
    fc.assert(property, { numRuns: 3000 });
  });

  it('snap to a multiple of pi/12 from within one part in 10^15', () => {
    for (let twelfths = -50; twelfths <= 50; twelfths++) {
      for (let ulps = -8; ulps <= 8; ulps++) {
        const radians = ((twelfths * Math.PI) / 12) * (1 + ulps * 2 ** -52);
        const multiple = (BigInt(twelfths) * numbers.pi) / 12n;
        const snaps = magnitude(numbers.read(radians) - multiple) * 10n ** 15n <= magnitude(multiple);
        expect(angleFromRadians(radians).radians === 0n).toBe(snaps);
        expect(snappedTwelfths(radians)).toBe(snaps ? twelfths : Number.POSITIVE_INFINITY);
      }
    }
  });

  it('are surds at the multiples of 15, 18 and 22.5 degrees, and only there', () => {
    for (let degrees = -360; degrees <= 360; degrees += 1.5) {
      const direction = specialDirection(angleFromDegrees(degrees));
      expect(direction !== undefined).toBe([15, 18, 22.5].some((step) => degrees % step === 0));
      if (!direction) continue;
      expect(quotientToNumber(direction.vector.x, direction.length)).toBeCloseTo(
        Math.cos((degrees * Math.PI) / 180),
        14,
      );
      expect(quotientToNumber(direction.vector.y, direction.length)).toBeCloseTo(
        Math.sin((degrees * Math.PI) / 180),
        14,
      );
    }
  });

  it('give signs that need more than a hundred digits', () => {
    const wide = fixedPoint(512);
    const below = wide.direction(wide.one)[0] >> 112n;
    const signs = [below, below + 1n].map((constant) =>
      signAtAngle({ x: 1n << 400n, y: 0n }, -constant, angleFromRadians(1)),
    );
    expect(signs).toEqual([1, -1]);
  });
});
