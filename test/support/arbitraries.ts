/** Random input that is full of tangencies, shared ends, overlaps and copies. */
import fc from 'fast-check';
import type { Curve } from './curve.js';

type Curves = fc.Arbitrary<Curve[]>;

const whole = (min: number, max: number) => fc.noBias(fc.integer({ min, max }));
const pick = <T>(...values: T[]) => fc.noBias(fc.constantFrom(...values));
const flag = pick<0 | 1>(0, 1);
/** With all the digits of a double. */
const real = (min: number, max: number) => whole(0, 2 ** 30).map((step) => min + ((max - min) * step) / (2 ** 30 + 3));

/** Coordinates are multiples of 1/parts up to `reach` steps from 0, and angles multiples of `degrees`. */
interface Lattice {
  parts: number;
  reach: number;
  degrees: number;
}

const lattices: fc.Arbitrary<Lattice> = fc.oneof(
  fc.record({ parts: pick(1, 2), reach: pick(1, 2, 3), degrees: pick(90, 45, 30, 30, 15, 18, 22.5, 10) }),
  // A radius of five steps passes through twelve lattice points.
  fc.record({ parts: pick(5), reach: pick(4, 7), degrees: pick(90, 30) }),
);

const coordinate = ({ parts, reach }: Lattice) => whole(-reach, reach).map((step) => step / parts);

function segmentOn(lattice: Lattice) {
  const value = coordinate(lattice);
  return fc.record({ x1: value, y1: value, x2: value, y2: value }, { noNullPrototype: true });
}

function byCentreOn(lattice: Lattice, radii: number[]): fc.Arbitrary<Curve> {
  const steps = 360 / lattice.degrees;
  const form = pick('degrees', 'degrees', 'degrees', 'wrapped', 'radians', 'radians', 'circle');
  const value = coordinate(lattice);
  return fc
    .tuple(value, value, pick(...radii), whole(-steps, steps), whole(0, steps), form)
    .map(([cx, cy, r, first, sweep, form]) => {
      const start = first * lattice.degrees;
      const end = (first + sweep - (form === 'wrapped' ? steps : 0)) * lattice.degrees;
      if (form === 'circle') return { cx, cy, r };
      if (form === 'radians') return { cx, cy, r, start_rad: (start * Math.PI) / 180, end_rad: (end * Math.PI) / 180 };
      return { cx, cy, r, start_deg: start, end_deg: end };
    });
}

function byEndsOn(lattice: Lattice, radii: number[]): fc.Arbitrary<Curve> {
  return fc
    .tuple(segmentOn(lattice), pick(...radii), flag, flag)
    .map(([ends, r, large, ccw]) => ({ ...ends, r, large, ccw }));
}

function byBulgeOn(lattice: Lattice): fc.Arbitrary<Curve> {
  const bulge = pick(1, -1, 1, -1, 0.5, -0.5, 2, -2, 3, 0.2, 0, Math.SQRT2 - 1, 1 - Math.SQRT2, 1e-9);
  return fc.tuple(segmentOn(lattice), bulge).map(([ends, bulge]) => ({ ...ends, bulge }));
}

/** Up to `most` curves, a few of which may be copies. */
function setsOf(curve: fc.Arbitrary<Curve>, most: number): Curves {
  const entry = fc.tuple(curve, whole(0, 8 * most));
  return fc
    .noBias(fc.array(entry, { maxLength: most, size: 'max' }))
    .map((entries) => entries.map(([own, source]) => ({ ...(entries[source]?.[0] ?? own) })));
}

/** Circles, arcs by angles and points, on a lattice. */
export function latticeArcs(most = 24, radii = [1]): Curves {
  return lattices.chain((lattice) => setsOf(byCentreOn(lattice, radii), most));
}

/** Segments and points on a lattice. */
export function latticeSegments(most = 24): Curves {
  return lattices.chain((lattice) => setsOf(segmentOn(lattice), most));
}

/** Arcs of radius 1 by angles and by ends, circles and points, on a lattice. */
export function unitArcs(most = 24): Curves {
  const fits = (curve: Curve) => !('x1' in curve) || Math.hypot(curve.x2 - curve.x1, curve.y2 - curve.y1) < 2 + 1e-9;
  return lattices.chain((lattice) =>
    setsOf(fc.oneof(byCentreOn(lattice, [1]), byEndsOn(lattice, [1]).filter(fits)), most),
  );
}

/** Every form and several radii, on a lattice. */
export function latticeCurves(most = 24): Curves {
  return fc.tuple(lattices, pick([1], [1, 2], [0.5, 1, 1.5], [0.2, 1, 2.5])).chain(([lattice, radii]) => {
    const byCentre = byCentreOn(lattice, radii);
    return setsOf(fc.oneof(byCentre, byCentre, segmentOn(lattice), byEndsOn(lattice, radii), byBulgeOn(lattice)), most);
  });
}

/** Every form, in general position but for copies. */
export function generalCurves(most = 24): Curves {
  const [value, r] = [real(-2, 2), real(0.1, 3)];
  const ends = { x1: value, y1: value, x2: value, y2: value };
  const circle = { cx: value, cy: value, r };
  const curve = fc.oneof(
    fc.record(circle),
    fc.record({ ...circle, start_deg: real(0, 360), end_deg: real(0, 360) }),
    fc.record({ ...circle, start_rad: real(-3, 3), end_rad: real(-3, 9) }),
    fc.record(ends),
    fc.record({ ...ends, bulge: value }),
    fc.record({ ...ends, r, large: flag, ccw: flag }),
  );
  return setsOf(curve, most);
}

/** Moves a third of the coordinates and angles by a hair, so that contacts become near misses. Radii stay. */
export function shaken(sets: Curves): Curves {
  const hairs = fc.array(pick(0, 0, 0, 0, 1, -1), { minLength: 61, maxLength: 61 });
  return fc.tuple(sets, hairs, pick(2e-16, 5e-16, 2e-15, 1e-13, 1e-8)).map(([curves, hairs, size]) => {
    let next = 0;
    const shake = (name: string, value: number) =>
      /^(r|large|ccw)$/.test(name) ? value : value + hairs[next++ % hairs.length] * size * (Math.abs(value) || 1);
    const moved = curves.map((curve) =>
      Object.fromEntries(Object.entries(curve).map(([name, value]) => [name, shake(name, value)])),
    );
    // A sweep just below minus a turn is an error.
    const isValid = (curve: Record<string, number>) =>
      !(curve.end_deg - curve.start_deg < -360 || curve.end_rad - curve.start_rad < -2 * Math.PI);
    return moved.map((curve, index) => (isValid(curve) ? (curve as Curve) : curves[index]));
  });
}

/** Any of the above. */
export function anyCurves(most = 24): Curves {
  const mixed = latticeCurves(most);
  return fc.oneof(mixed, mixed, shaken(mixed), unitArcs(most), latticeSegments(most), generalCurves(most));
}
