/** Random Béziers and ellipses that are full of touches, cusps, loops, overlaps and ends on curves. */
import fc from 'fast-check';
import { type AnyCurve, type Bezier, bezier, pointsOf } from './bezier-curves.js';

type Curves = fc.Arbitrary<AnyCurve[]>;

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const pick = <T>(...values: T[]) => fc.noBias(fc.constantFrom(...values));
const several = <T>(item: fc.Arbitrary<T>, count: number) => fc.array(item, { minLength: count, maxLength: count });
const flag = pick<0 | 1>(0, 1);
const point = several(whole(-2, 2), 2);
const ends = several(whole(-2, 2), 4).map(([x1, y1, x2, y2]) => ({ x1, y1, x2, y2 }));
const axes = pick([2, 0, 0, 1], [1, 0, 0, 2], [1, 1, -1, 1], [2, 1, 0, -1], [0.6, 0.8, -0.8, 0.6], [3, 0, 1, 2]);

const plain = (degree: number) => several(point, degree + 1).map((points) => bezier(points));
const weighted = (degree: number) =>
  fc
    .tuple(several(point, degree + 1), several(pick(1, 1, 2, 4, 0.5), degree + 1))
    .map(([points, weights]) => bezier(points, weights));
const straight = fc
  .tuple(pick([1, 0], [0, 1], [1, 1]), fc.array(whole(-2, 2), { minLength: 3, maxLength: 5 }))
  .map(([[x, y], steps]) => bezier(steps.map((step) => [step * x + 0, step * y + 0])));
/** Quarters of circles about the origin, exactly. */
const quarter = fc.tuple(pick(1, -1, 2), pick(1, -1)).map(([x, side]) =>
  bezier(
    [
      [x, 0],
      [x, side * x],
      [0, side * x],
    ],
    [1, 1, 2],
  ),
);

const circular: fc.Arbitrary<AnyCurve> = fc.oneof(
  ends,
  point.map(([x, y]) => ({ x1: x, y1: y, x2: x, y2: y })),
  fc.tuple(ends, pick(1, -1, 0.5, -2)).map(([ends, bulge]) => ({ ...ends, bulge })),
  fc.tuple(ends, pick(1, 2, 2.5), flag, flag).map(([ends, r, large, ccw]) => ({ ...ends, r, large, ccw })),
  fc
    .tuple(pick([0, 0], [0, 0], [1, 0], [0, -1]), pick(1, 2), pick(30, 45, 90, 20), whole(-6, 6), whole(0, 8))
    .map(([[cx, cy], r, step, start, sweep]) => ({
      cx,
      cy,
      r,
      start_deg: step * start,
      end_deg: step * (start + sweep),
    })),
);

const elliptic = (shape: fc.Arbitrary<{ rx: number; ry: number } | { axes: number[] }>): fc.Arbitrary<AnyCurve> =>
  fc.oneof(
    fc.tuple(pick([0, 0], [0, 0], [1, 0], [0, 1]), shape).map(([[cx, cy], shape]) => ({ cx, cy, ...shape })),
    fc.tuple(ends, shape, flag, flag).map(([ends, shape, large, ccw]) => ({ ...ends, ...shape, large, ccw })),
  );
const upright = elliptic(pick({ rx: 2, ry: 1 }, { rx: 1, ry: 2 }, { rx: 4, ry: 2 }));
const beziers = fc.oneof(plain(2), plain(3), plain(3), plain(3), weighted(2), weighted(3), straight, quarter);

/** Up to `most` curves on a small lattice, of every form that the library takes. */
export const latticeCurves = (most: number): Curves =>
  fc.array(fc.oneof(beziers, beziers, beziers, upright, circular), { minLength: 2, maxLength: most });

/** The blossom at some parameters. With whole points and quarters, it is exact. */
function blossom(points: number[][], parameters: number[]): number[] {
  const step = (level: number[][], t: number) =>
    level.slice(1).map((next, at) => next.map((value, axis) => (1 - t) * level[at][axis] + t * value));
  return parameters.reduce(step, points)[0];
}

/** The same carrier, from one parameter to another. */
export function partOf(curve: Bezier, from: number, to: number): Bezier {
  const points = pointsOf(curve);
  return bezier(
    points.map((_, index) =>
      blossom(
        points,
        points.slice(1).map((_, at) => (at < index ? to : from)),
      ),
    ),
  );
}

/** The same curve, one degree higher and that many times larger. */
function raised(curve: Bezier): Bezier {
  const points = pointsOf(curve);
  const degree = points.length;
  return bezier(
    [...points, []].map((_, at) =>
      [0, 1].map((axis) => at * (points[at - 1]?.[axis] ?? 0) + (degree - at) * (points[at]?.[axis] ?? 0)),
    ),
  );
}

const mapped = (curve: Bezier, change: (point: number[], at: number) => number[]) =>
  bezier(pointsOf(curve).map(change), curve.weights);
const quarters = whole(0, 4).map((step) => step / 4);
const range = several(whole(-2, 6), 2).map((steps) => steps.map((step) => step / 4));
const base = fc.oneof(plain(2), plain(3), plain(3));
/** It visits the origin at t = 1/4 and at t = 3/4. */
export const LOOP = bezier([
  [9, -9],
  [-7, 13],
  [-7, -13],
  [9, 9],
]);
/** It has its cusp at the origin. */
export const CUSP = bezier([
  [3, -3],
  [-1, 3],
  [-1, -3],
  [3, 3],
]);

/** A curve that leaves the other's point at t and agrees with it in so many derivatives, cut anywhere. */
const touching = fc
  .tuple(base, quarters, whole(1, 3), point, pick([0, 1], [-1, 1], [-0.5, 0.5]))
  .map(([curve, t, order, push, [from, to]]) => {
    const bent = mapped(partOf(curve, t, t + 1), ([x, y], at) => (at >= order ? [x + push[0], y + push[1]] : [x, y]));
    return [curve, partOf(bent, from, to)];
  });

const throughOrigin = fc.tuple(fc.oneof(base, plain(1)), quarters).map(([curve, t]) => {
  const { x1, y1 } = partOf(curve, t, t);
  return mapped(curve, ([x, y]) => [x - x1, y - y1]);
});

const levelCubic = (x: number, y: number) =>
  bezier([
    [0, 0],
    [x / 2, 0],
    [x / 2, y],
    [x, y],
  ]);

/** Pairs of each degenerate kind. Those of `tilted` have `axes`. */
export const DEGENERATE_PAIRS: Record<string, Curves> = {
  lattice: several(beziers, 2),
  circular: fc.tuple(fc.oneof(beziers, quarter), circular),
  ellipses: fc.tuple(upright, fc.oneof(upright, beziers, circular)),
  tilted: fc.tuple(
    elliptic(axes.map((axes) => ({ axes }))),
    fc.oneof(elliptic(axes.map((axes) => ({ axes }))), beziers, circular),
  ),
  touching,
  parts: fc
    .tuple(fc.oneof(base, pick(LOOP, CUSP)), range, range)
    .map(([curve, a, b]) => [partOf(curve, a[0], a[1]), partOf(curve, b[0], b[1])]),
  raised: fc.tuple(plain(2), range).map(([curve, [from, to]]) => [
    raised(curve),
    partOf(
      mapped(curve, ([x, y]) => [3 * x, 3 * y]),
      from,
      to,
    ),
  ]),
  straight: fc.tuple(straight, fc.oneof(straight, ends, base)),
  singular: fc.tuple(
    pick(LOOP, CUSP, partOf(LOOP, 0.25, 1), partOf(LOOP, 0.25, 0.75), partOf(LOOP, 0, 0.5)),
    throughOrigin,
  ),
  fans: several(
    fc.tuple(whole(-4, 4), whole(-4, 4)).map(([x, y]) => levelCubic(x, y)),
    2,
  ),
};

export const highDegreePairs: Curves = fc.tuple(
  fc.oneof(plain(4), plain(5), weighted(4), plain(3).map(raised)),
  fc.oneof(plain(4), beziers, circular),
);

/** Moves one coordinate of one curve by about a rounding. */
export function nudged(curves: Curves): Curves {
  return fc.tuple(curves, fc.nat(), fc.nat(), pick(1, -1, 3, -1000)).map(([given, which, place, steps]) => {
    const copy = structuredClone(given);
    const curve = copy[which % copy.length] as Record<string, unknown> & { controls?: number[][] };
    const slots: [object, string | number][] = Object.keys(curve)
      .filter((name) => /^(c[xy]|[xy][12])$/.test(name))
      .map((name) => [curve, name]);
    for (const control of curve.controls ?? []) slots.push([control, 0], [control, 1]);
    const [owner, name] = slots[place % slots.length];
    const value = Reflect.get(owner, name);
    Reflect.set(owner, name, value + steps * Number.EPSILON * (Math.abs(value) || 1));
    return copy;
  });
}
