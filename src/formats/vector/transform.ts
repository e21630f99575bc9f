/** Affine maps with decimal entries. A point passes through any chain of them with one rounding, at the end. */
import { InputError } from '../../base/errors.js';
import { readDecimal } from '../../exact/decimal.js';
import { Wide } from '../../exact/wide.js';
import {
  add,
  type Decimal,
  directionOf,
  divide,
  dot,
  hypotenuse,
  multiply,
  negate,
  roundToPlaces,
  shorten,
  toNumber,
  toWide,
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

const UNCHANGED: Similarity = { scale: 1, mirrors: false, turn: 0, keepsAxes: true };

/** Double-double entries take longer to make than this many points take to place. */
const FEW_POINTS = 4;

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
  private knownLinearPart: Transform | undefined;
  private wideMatrix: Wide[] | undefined;
  private pointCount: number = 0;

  constructor(matrix: Matrix, isCutShort: boolean = false, reach: number = 0) {
    this.matrix = matrix;
    this.linear = [toNumber(matrix[0]), toNumber(matrix[1]), toNumber(matrix[2]), toNumber(matrix[3])];
    const [a, b, c, d] = this.linear;
    this.isCutShort = isCutShort;
    this.gain = Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d);
    this.reach = Math.max(reach, Math.abs(toNumber(matrix[4])) + Math.abs(toNumber(matrix[5])));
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
    const whole = new Transform(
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
    if (inner.isShift) whole.knownSimilarity = this.similarity;
    return whole;
  }

  place(x: Decimal, y: Decimal): Point {
    if (this === IDENTITY) return [toNumber(x), toNumber(y)];
    if (typeof x === 'number' && typeof y === 'number' && ++this.pointCount > FEW_POINTS) {
      const point = this.placeByFilter(x, y);
      if (point) return point;
    }
    const [a, b, c, d, e, f] = this.matrix;
    const placedX = add(dot(a, x, c, y), e);
    const placedY = add(dot(b, x, d, y), f);
    if (!this.isCutShort) return [toNumber(placedX), toNumber(placedY)];
    const size = this.sizeOfTerms(toNumber(x), toNumber(y));
    return [settle(placedX, size), settle(placedY, size)];
  }

  /** Where a vector goes. */
  carry(x: Decimal, y: Decimal): Point {
    const [a, b, c, d] = this.matrix;
    this.knownLinearPart ??= this === IDENTITY ? this : new Transform([a, b, c, d, 0, 0], this.isCutShort);
    return this.knownLinearPart.place(x, y);
  }

  get isShift(): boolean {
    const { matrix } = this;
    return matrix[0] === 1 && matrix[1] === 0 && matrix[2] === 0 && matrix[3] === 1;
  }

  get mirrors(): boolean {
    const [a, b, c, d] = this.linear;
    return (a / this.gain) * d < (b / this.gain) * c;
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

  private sizeOfTerms(x: number, y: number): number {
    return this.gain * (Math.abs(x) + Math.abs(y)) + this.reach;
  }

  /** The same point as the decimals give, or undefined if double-doubles cannot tell it. */
  private placeByFilter(x: number, y: number): Point | undefined {
    this.wideMatrix ??= this.matrix.map(toWide);
    const matrix = this.wideMatrix;
    // Five operands and four operations are each off by 2^-100 of the terms' size, and `settle` moves a result by
    // under 2^-97 of it. The constant covers underflow. An overflow gives NaN, which fails the test.
    const error = 2 ** -94 * this.sizeOfTerms(x, y) + 1e-200;
    given[0] = x;
    given[1] = y;
    readDecimal(wideX, given, 0);
    readDecimal(wideY, given, 1);
    const placedX = roundIfSure(matrix[0], matrix[2], matrix[4], error);
    const placedY = roundIfSure(matrix[1], matrix[3], matrix[5], error);
    return Number.isNaN(placedX + placedY) ? undefined : [placedX, placedY];
  }

  private findSimilarity(): Similarity | null {
    if (this.isShift) return UNCHANGED;
    const [a, b, c, d] = this.linear.map((entry: number): number => entry / this.gain);
    const { mirrors } = this;
    const skew = mirrors ? Math.hypot(a + d, b - c) : Math.hypot(a - d, b + c);
    if (!(skew <= SAME_AXES * Math.hypot(a, b))) return null;
    const keepsAxes = Math.min(Math.abs(a), Math.abs(b)) < 10 ** -TRUSTED_DIGITS;
    const turn = (Math.atan2(b, a) * 180) / Math.PI;
    const scale = hypotenuse(this.matrix[0], this.matrix[1]);
    return { scale, mirrors, turn: keepsAxes ? Math.round(turn) : turn, keepsAxes };
  }
}

const given = new Float64Array(2);
const [wideX, wideY, sum, term] = [new Wide(), new Wide(), new Wide(), new Wide()];

/** The double that all numbers within `error` of a x + c y + e round to, or NaN. */
function roundIfSure(a: Wide, c: Wide, e: Wide, error: number): number {
  const { high, low } = sum.multiply(a, wideX).add(sum, term.multiply(c, wideY)).add(sum, e);
  return high + (low + error) === high && high + (low - error) === high ? high : Number.NaN;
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

export function scaling(x: Decimal, y: Decimal): Transform {
  return x === 1 && y === 1 ? IDENTITY : new Transform([x, 0, 0, y, 0, 0]);
}

export function rotation(degrees: Decimal): Transform {
  if (degrees === 0) return IDENTITY;
  const [cosine, sine] = directionOf(degrees);
  return new Transform([cosine, sine, negate(sine), cosine, 0, 0], cosine !== 0 && sine !== 0);
}

/** By these angles, in degrees, along x and along y. */
export function skewing(alongX: Decimal, alongY: Decimal): Transform {
  const [c, b] = [alongX, alongY].map((degrees: Decimal): Decimal => {
    const [cosine, sine] = directionOf(degrees);
    if (cosine === 0) throw new InputError('the transform skews by a right angle; give a smaller angle');
    return divide(sine, cosine);
  });
  return new Transform([1, b, c, 1, 0, 0], true);
}

/** The transform with its origin moved to this point. */
export function about(x: Decimal, y: Decimal, transform: Transform): Transform {
  return translation(x, y)
    .after(transform)
    .after(translation(negate(x), negate(y)));
}

export function scaleLength({ scale }: Similarity, length: Decimal): number {
  return toNumber(multiply(scale, length));
}
