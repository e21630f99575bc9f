/** Affine maps with decimal entries. A point passes through any chain of them with one rounding, at the end. */
import { InputError } from '../../base/errors.js';
import {
  add,
  type Decimal,
  directionOf,
  dot,
  hypotenuse,
  multiply,
  negate,
  roundToPlaces,
  shorten,
  toNumber,
} from './decimal-math.js';

export type Point = readonly [x: number, y: number];

/** As in SVG: x' = a x + c y + e and y' = b x + d y + f. */
export type Matrix = readonly [a: Decimal, b: Decimal, c: Decimal, d: Decimal, e: Decimal, f: Decimal];

/** Programs write one scale as 1 and 1.0000000000000002. Axes that agree this closely make a circle. */
export const SAME_AXES: number = 1e-9;

/** Sines and quotients carry 50 digits. Results keep 30, so one that should be 0, or a short decimal, is. */
const TRUSTED_DIGITS = 30;

/** What a map that keeps circles circular does to them. */
export interface Similarity {
  readonly scale: Decimal;
  readonly mirrors: boolean;
  /** The direction that +x takes, in degrees. */
  readonly turn: number;
  readonly keepsAxes: boolean;
}

export class Transform {
  readonly matrix: Matrix;
  /** The nearest doubles to a, b, c and d. */
  readonly linear: readonly number[];
  /** Whether some entry stands for a number with endless digits. */
  private readonly isCutShort: boolean;
  /** Bounds on the stretch, and on the terms that were summed into e and f. */
  private readonly gain: number;
  private readonly reach: number;
  private knownSimilarity: Similarity | null | undefined;

  constructor(matrix: Matrix, isCutShort: boolean = false, reach: number = 0) {
    const [a, b, c, d, e, f] = matrix.map(toNumber);
    this.matrix = matrix;
    this.linear = [a, b, c, d];
    this.isCutShort = isCutShort;
    this.gain = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
    this.reach = Math.max(reach, Math.abs(e) + Math.abs(f));
    const isTiny = (entry: Decimal): boolean => typeof entry !== 'number' && Math.abs(entry.places) > 1000;
    if (!(this.gain + this.reach < 1e200) || matrix.some(isTiny)) {
      throw new InputError(`the transforms scale by ${this.gain} and move by ${this.reach}; rescale the drawing`);
    }
  }

  /** The map that applies `inner` first and this one second. */
  after(inner: Transform): Transform {
    if (inner === IDENTITY) return this;
    if (this === IDENTITY) return inner;
    const [a, b, c, d, e, f] = this.matrix;
    const [p, q, r, s, x, y] = inner.matrix;
    return new Transform(
      [
        shorten(dot(a, p, c, q)),
        shorten(dot(b, p, d, q)),
        shorten(dot(a, r, c, s)),
        shorten(dot(b, r, d, s)),
        shorten(add(dot(a, x, c, y), e)),
        shorten(add(dot(b, x, d, y), f)),
      ],
      this.isCutShort || inner.isCutShort,
      this.reach + this.gain * inner.reach,
    );
  }

  place(x: Decimal, y: Decimal): Point {
    if (this === IDENTITY) return [toNumber(x), toNumber(y)];
    const [a, b, c, d, e, f] = this.matrix;
    const placedX = add(dot(a, x, c, y), e);
    const placedY = add(dot(b, x, d, y), f);
    if (!this.isCutShort) return [toNumber(placedX), toNumber(placedY)];
    const size = this.gain * (Math.abs(toNumber(x)) + Math.abs(toNumber(y))) + this.reach;
    return [settle(placedX, size), settle(placedY, size)];
  }

  /** Where a vector goes, in doubles. */
  carry(x: number, y: number): Point {
    const [a, b, c, d] = this.linear;
    return [a * x + c * y, b * x + d * y];
  }

  /** Null if circles become ellipses. */
  get similarity(): Similarity | null {
    if (this.knownSimilarity === undefined) this.knownSimilarity = this.findSimilarity();
    return this.knownSimilarity;
  }

  get isSingular(): boolean {
    const [a, b, c, d] = this.matrix;
    return dot(a, d, negate(b), c) === 0;
  }

  private findSimilarity(): Similarity | null {
    const [a, b, c, d] = this.linear.map((entry: number): number => entry / this.gain);
    const mirrors = a * d < b * c;
    const skew = mirrors ? Math.hypot(a + d, b - c) : Math.hypot(a - d, b + c);
    if (!(skew <= SAME_AXES * Math.hypot(a, b))) return null;
    const keepsAxes = Math.min(Math.abs(a), Math.abs(b)) < 10 ** -TRUSTED_DIGITS;
    const turn = (Math.atan2(b, a) * 180) / Math.PI;
    const scale = hypotenuse(this.matrix[0], this.matrix[1]);
    return { scale, mirrors, turn: keepsAxes ? Math.round(turn) : turn, keepsAxes };
  }
}

/** The double for a sum whose terms, of about `size`, were cut short. */
function settle(value: Decimal, size: number): number {
  const places = TRUSTED_DIGITS - Math.ceil(Math.log10(size));
  return toNumber(Number.isFinite(places) ? roundToPlaces(value, places) : value);
}

export const IDENTITY: Transform = new Transform([1, 0, 0, 1, 0, 0]);

export function translation(x: Decimal, y: Decimal): Transform {
  return x === 0 && y === 0 ? IDENTITY : new Transform([1, 0, 0, 1, x, y]);
}

export function scaling(x: number, y: number): Transform {
  return x === 1 && y === 1 ? IDENTITY : new Transform([x, 0, 0, y, 0, 0]);
}

export function rotation(degrees: Decimal): Transform {
  if (degrees === 0) return IDENTITY;
  const [cosine, sine] = directionOf(degrees);
  return new Transform([cosine, sine, negate(sine), cosine, 0, 0], cosine !== 0 && sine !== 0);
}

export function scaleLength({ scale }: Similarity, length: Decimal): number {
  return toNumber(multiply(scale, length));
}
