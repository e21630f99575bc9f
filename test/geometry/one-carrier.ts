import fc from 'fast-check';
import type { Curve } from '../support/curve.js';

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const listOf = <T>(item: fc.Arbitrary<T>) => fc.array(item, { maxLength: 16, size: 'max' });

/** The lattice points of the unit circle in fifths, counter-clockwise. */
const SPOTS = [5, 4, 3, 0, -3, -4, -5, -4, -3, 0, 3, 4].map((x, index, all) => [x / 5, all[(index + 9) % 12] / 5]);

/** Every form of arc, on the unit circle. */
export const arcsOfOneCircle: fc.Arbitrary<Curve[]> = listOf(
  fc.tuple(whole(0, 11), whole(1, 11), whole(-1, 1), whole(0, 9)).map(([first, sweep, turns, form]): Curve => {
    const circle = { cx: 0, cy: 0, r: 1 };
    const start = first + 12 * turns;
    const end = start + sweep - (form % 2) * 12;
    if (form === 0) return circle;
    if (form <= 4) return { ...circle, start_deg: 30 * start, end_deg: 30 * end };
    if (form <= 6) return { ...circle, start_rad: (start * Math.PI) / 6, end_rad: (end * Math.PI) / 6 };
    const [[x1, y1], [x2, y2]] = [SPOTS[first], SPOTS[(first + sweep) % 12]];
    if (sweep === 6 && form === 7) return { x1, y1, x2, y2, bulge: 1 };
    return { x1, y1, x2, y2, r: 1, large: sweep > 6 === turns > 0 ? 1 : 0, ccw: turns > 0 ? 1 : 0 };
  }),
);

export const segmentsOfOneLine: fc.Arbitrary<Curve[]> = fc
  .tuple(fc.constantFrom([1, 0], [0, 1], [3, 4], [-3, 4], [2, -1]), listOf(fc.tuple(whole(-4, 4), whole(-4, 4))))
  .map(([[dx, dy], list]) =>
    list
      .filter(([from, to]) => from !== to)
      .map(([from, to]) => ({
        x1: (from * dx + 1) / 10,
        y1: (from * dy) / 10,
        x2: (to * dx + 1) / 10,
        y2: (to * dy) / 10,
      })),
  );
