/** The oracle's curves: centres and ends constructed to hundreds of digits, on a scale at which all lengths are whole. */
import type { Curve } from './curve.js';
import { bitsIn, decimalOf, type FixedPoint, fixedPoint, magnitude } from './fixed-point.js';

export type Spot = readonly [x: bigint, y: bigint];

/** A point has one end, and a circle none. An arc runs counter-clockwise. Lines have no centre. */
export interface Figure {
  ends: Spot[];
  centre?: Spot;
  radius: bigint;
}

export const difference = (a: Spot, b: Spot): Spot => [a[0] - b[0], a[1] - b[1]];
const isClockwise = (curve: Curve) => ('bulge' in curve ? curve.bulge < 0 : 'ccw' in curve && !curve.ccw);
const NO_LENGTHS = /_deg|_rad|bulge|large|ccw/;

export class Plane {
  readonly numbers: FixedPoint;
  /** Lengths are multiplied by 10^shift. */
  readonly shift: number;

  /** The precision grows with the digits in the input, so that what is not 0 stays far above `tiny`. */
  constructor(curves: readonly Curve[], trims: readonly number[]) {
    const fields = curves.flatMap((curve) => Object.entries(curve)).filter(([, value]) => typeof value === 'number');
    const lengths = [...trims, ...fields.filter(([name]) => !NO_LENGTHS.test(name)).map(([, value]) => value)];
    const ratios = [1, ...fields.filter(([name]) => NO_LENGTHS.test(name)).map(([, value]) => value)];
    const measure = (values: number[]) => {
      const decimals = [...new Set(values)].filter((value) => value !== 0).map(decimalOf);
      const shift = decimals.reduce((most, { exponent }) => Math.max(most, -exponent), decimals.length ? -400 : 0);
      const widths = decimals.map(({ digits, exponent }) => bitsIn(digits) + 3.33 * (exponent + shift));
      return { shift, width: widths.reduce((most, width) => Math.max(most, width), 0) };
    };
    const { shift, width } = measure(lengths);
    this.shift = shift;
    this.numbers = fixedPoint(200 + 8 * (width + measure(ratios).width));
  }

  dot = (a: Spot, b: Spot) => (a[0] * b[0] + a[1] * b[1]) >> this.numbers.bits;
  cross = (a: Spot, b: Spot) => (a[0] * b[1] - a[1] * b[0]) >> this.numbers.bits;
  length = (a: Spot) => this.numbers.root(this.dot(a, a));
  isSame = (a: Spot, b: Spot) => this.numbers.sign(a[0] - b[0]) === 0 && this.numbers.sign(a[1] - b[1]) === 0;

  /** From a spot, so many times a vector and so many times its left normal. */
  step([x, y]: Spot, [dx, dy]: Spot, along: bigint, left: bigint): Spot {
    const { bits } = this.numbers;
    return [x + ((dx * along - dy * left) >> bits), y + ((dy * along + dx * left) >> bits)];
  }

  /** Grows with the counter-clockwise angle between two vectors, from 0 to 4. */
  winding(from: Spot, to: Spot): bigint {
    const { one, over } = this.numbers;
    const [x, y] = [this.dot(from, to), this.cross(from, to)];
    const part = over(x, magnitude(x) + magnitude(y));
    return y >= 0n ? one - part : 3n * one + part;
  }

  /** The trims are for the curve's first and last end. Undefined if nothing is left. */
  figureOf(curve: Curve, trims: readonly number[]): Figure | undefined {
    const whole = 'cx' in curve ? this.byCentre(curve) : this.byEnds(curve);
    if (trims[0] + trims[1] === 0 || whole.ends.length === 0) return whole;
    const [first, last] = trims.map((trim) => this.numbers.read(trim, this.shift));
    return this.shorten(whole, isClockwise(curve) ? [last, first] : [first, last]);
  }

  private spot(x: number, y: number): Spot {
    return [this.numbers.read(x, this.shift), this.numbers.read(y, this.shift)];
  }

  private byCentre(curve: Extract<Curve, { cx: number }>): Figure {
    const { numbers } = this;
    const { pi } = numbers;
    const circle = { ends: [], centre: this.spot(curve.cx, curve.cy), radius: numbers.read(curve.r, this.shift) };
    if (!('start_deg' in curve || 'start_rad' in curve)) return circle;
    const [start, end, turn] =
      'start_deg' in curve ? [curve.start_deg, curve.end_deg, 360] : [curve.start_rad, curve.end_rad, 2 * Math.PI];
    if (Math.abs(end - start) >= turn - 1e-15 * Math.max(turn, Math.abs(start), Math.abs(end))) return circle;
    const angles = [start, end].map((value) => {
      const angle = numbers.read(value);
      if (turn === 360) return numbers.times(angle, pi) / 180n;
      const multiple = (((24n * angle + (angle < 0n ? -pi : pi)) / (2n * pi)) * pi) / 12n;
      return magnitude(angle - multiple) * 10n ** 15n <= magnitude(multiple) ? multiple : angle;
    });
    if (numbers.sign(magnitude(angles[1] - angles[0]) - 2n * pi) >= 0) return circle;
    const ends = angles.map((angle) => this.step(circle.centre, numbers.direction(angle), circle.radius, 0n));
    return this.isSame(ends[0], ends[1]) ? { ends: [ends[0]], radius: 0n } : { ...circle, ends };
  }

  private byEnds(curve: Extract<Curve, { x1: number }>): Figure {
    const { one, over, root, times, sign } = this.numbers;
    const ends = [this.spot(curve.x1, curve.y1), this.spot(curve.x2, curve.y2)];
    if (this.isSame(ends[0], ends[1])) return { ends: [ends[0]], radius: 0n };
    if ('bulge' in curve ? curve.bulge === 0 : !('r' in curve)) return { ends, radius: 0n };
    if (isClockwise(curve)) ends.reverse();
    const chord = difference(ends[1], ends[0]);
    let left = 0n;
    if ('bulge' in curve) {
      const bulge = this.numbers.read(Math.abs(curve.bulge));
      left = (over(one, bulge) - bulge) / 4n;
    } else if ('r' in curve) {
      const radius = this.numbers.read(curve.r, this.shift);
      const squared = over(times(radius, radius), this.dot(chord, chord)) - one / 4n;
      if (sign(squared) > 0) left = curve.large ? -root(squared) : root(squared);
    }
    const centre = this.step(ends[0], chord, one / 2n, left);
    return { ends, centre, radius: this.length(difference(ends[0], centre)) };
  }

  private shorten({ ends, centre, radius }: Figure, trims: bigint[]): Figure | undefined {
    const { numbers } = this;
    if (ends.length === 1) return undefined;
    const chord = difference(ends[1], ends[0]);
    const [first, last] = trims.map((trim) => numbers.over(trim, centre ? radius : this.length(chord)));
    if (!centre) {
      if (numbers.sign(numbers.one - first - last) <= 0) return undefined;
      return { ends: [this.step(ends[0], chord, first, 0n), this.step(ends[1], chord, -last, 0n)], radius };
    }
    const spokes = ends.map((end) => difference(end, centre));
    if (first + last >= 2n * numbers.pi) return undefined;
    const lost = this.winding([numbers.one, 0n], numbers.direction(first + last));
    if (numbers.sign(this.winding(spokes[0], spokes[1]) - lost) <= 0) return undefined;
    const turned = [first, -last].map((angle, end) => this.step(centre, spokes[end], ...numbers.direction(angle)));
    return { ends: turned, centre, radius };
  }
}
