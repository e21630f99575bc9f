/** The true curves behind spans, in numbers of 400 bits, and curves that are hard on their bounds. */
import { seededRandom } from '../../src/base/random.js';
import { binaryFraction } from '../../src/exact/integer.js';
import { parametricOf } from '../../src/geometry/bezier/algebra/parametric.js';
import type { Scene } from '../../src/geometry/model/scene.js';
import { offsetOfTerm, Span } from '../../src/geometry/spans.js';
import { type AnyCurve, bezier } from '../support/bezier-curves.js';
import { Plane } from '../support/figure.js';
import { fixedPoint } from '../support/fixed-point.js';

const numbers = fixedPoint(400);
export const { one, times, over, root } = numbers;

export function exactly(value: number): bigint {
  const { numerator, denominator } = binaryFraction(value);
  return (numerator << numbers.bits) / denominator;
}
export const rounded = (value: bigint) => Number(value) / Number(one);
export const size = (value: bigint) => Math.abs(rounded(value));
const valueAt = (terms: bigint[], t: bigint) => terms.reduceRight((sum, term) => times(sum, t) + term, 0n);
const slopeOf = (terms: bigint[]) => terms.slice(1).map((term, at) => BigInt(at + 1) * term);

/** For x and for y: the value and the first two derivatives at a parameter. */
export type Motion = (t: bigint) => bigint[][];

/** From the coefficients of two numerators and a denominator. */
function motionOf(numerators: bigint[][], w: bigint[]): Motion {
  const withSlopes = (terms: bigint[]) => [terms, slopeOf(terms), slopeOf(slopeOf(terms))];
  const [ofW, ...ofAxes] = [w, ...numerators].map(withSlopes);
  return (t) => {
    const [w0, w1, w2] = ofW.map((terms) => valueAt(terms, t));
    return ofAxes.map((all) => {
      const [n0, n1, n2] = all.map((terms) => valueAt(terms, t));
      const value = over(n0, w0);
      const slope = over(n1 - times(value, w1), w0);
      return [value, slope, over(n2 - 2n * times(slope, w1) - times(value, w2), w0)];
    });
  };
}

function motionFrom(origin: bigint[], terms: bigint[][], weights: bigint[]): Motion {
  const w = [one, ...weights];
  return motionOf(
    [0, 1].map((axis) => w.map((weight, power) => times(origin[axis], weight) + (terms[power - 1]?.[axis] ?? 0n))),
    w,
  );
}

/** A span just as its doubles have it. */
export function recordedMotion(span: Float64Array): Motion {
  const powers = Array.from({ length: Math.max(span[Span.degree], 3) + 1 }, (_, power) => offsetOfTerm(power));
  const [origin, ...terms] = powers.map((at) => [exactly(span[at]), exactly(span[at + 1])]);
  return motionFrom(
    origin,
    terms,
    terms.map((_, at) => (at < 3 ? exactly(span[Span.weights + at]) : 0n)),
  );
}

/** The true ends, centre and radius of a segment, an arc or a circle. Arcs run counter-clockwise. */
export function figureOf(curve: AnyCurve, trim: number) {
  const plane = new Plane([curve as never], [trim]);
  const { ends, centre, radius } = plane.figureOf(curve as never, [trim, trim]) as never;
  const [up, down] = [Math.max(-plane.shift, 0), Math.max(plane.shift, 0)].map((power) => 10n ** BigInt(power));
  const plain = (value: bigint) => (value * one * up) / (down * plane.numbers.one);
  return { ends: ends.map((end) => end.map(plain)), centre: centre?.map(plain), radius: centre && plain(radius) };
}

/**
 * The true curve that a span of a circular curve stands for. An end without blur is the curve's own, if it has that end.
 * It runs forward, even if the span is reversed.
 */
export function trueCircular(
  { ends, centre, radius },
  span: Float64Array,
  isOuter: boolean[],
  isReversed = false,
): Motion {
  if (!centre) return motionFrom(ends[0], [[0, 1].map((axis) => ends[1][axis] - ends[0][axis])], [0n]);
  const [start, stop] = [0, 1].map((end) => {
    const ofSpan = end ^ Number(isReversed);
    if (isOuter[end] && ends.length > 0 && span[Span.startBlur + ofSpan] === 0) return ends[end];
    const [[, dx], [, dy]] = recordedMotion(span)(BigInt(ofSpan) * one);
    const scale = over(isReversed ? -radius : radius, root(times(dx, dx) + times(dy, dy)));
    return [centre[0] + times(scale, dy), centre[1] - times(scale, dx)];
  });
  const [hx, hy] = [0, 1].map((axis) => (stop[axis] - start[axis]) / 2n);
  const half = root(times(hx, hx) + times(hy, hy));
  const cosine = over(times(hy, start[0] - centre[0]) - times(hx, start[1] - centre[1]), times(half, radius));
  const sine = over(half, radius);
  const first = [2n * (times(cosine, hx) + times(sine, hy)), 2n * (times(cosine, hy) - times(sine, hx))];
  return motionFrom(
    start,
    [first, [2n * hx - first[0], 2n * hy - first[1]]],
    [2n * (cosine - one), 2n * (one - cosine)],
  );
}

/** For the only span of a Bézier. */
export function trueBezier(scene: Scene): Motion {
  const { x, y, w } = parametricOf(scene, 0) as Record<string, bigint[]>;
  const scaled = (terms: bigint[]) => terms.map((term) => (term * one) / w[0]);
  return motionOf([scaled(x), scaled(y)], scaled(w));
}

/** Curves of all kinds that have spans: near 0 and far from it, flat and nearly whole, with decimals that round badly. */
export function hardCurves(count: number, seed: number): { curve: AnyCurve; trim: number }[] {
  const draw = seededRandom(seed);
  const pick = <T>(...choices: T[]) => choices[Math.floor(draw() * choices.length)];
  return Array.from({ length: count }, (_, index) => {
    const [far, scale, digits] = [pick(0, 0, 1.01, 1e3, 1e6), pick(1, 1, 1e-3), pick(10, 17)];
    const near = (value: number) => Number(value.toPrecision(digits + Math.log10(1 + far / scale) / 2));
    const point = () => [near(far + scale * draw()), near(far + scale * draw())];
    const [[x1, y1], [x2, y2]] = [point(), point()];
    const along = (share: number) =>
      [x1 + share * (x2 - x1), y1 + share * (y2 - y1)].map((value) =>
        near(value + scale * pick(0, 1e-4, 0.2) * draw()),
      );
    const weights = (length: number, ratio = pick(1.5, 8, 60)) => Array.from({ length }, () => near(ratio ** draw()));
    const start = 360 * draw();
    const curves: (() => AnyCurve)[] = [
      () => ({ x1, y1, x2, y2 }),
      () => ({ x1, y1, x2, y2, bulge: pick(1e-6, 0.01, 0.06, 0.3, 1, 2.3) * pick(1, -1) }),
      () => ({ cx: x1, cy: y1, r: scale, start_deg: start, end_deg: (start + pick(1, 14, 15, 170, 269, 300)) % 360 }),
      () => ({ cx: x1, cy: y1, r: near(scale * (1 + draw())) }),
      () => bezier([[x1, y1], point(), [x2, y2]]),
      () => bezier([[x1, y1], along(1 / 3), along(2 / 3), [x2, y2]]),
      () => bezier([[x1, y1], point(), point(), [x2, y2]]),
      () => bezier([[x1, y1], point(), [x2, y2]], weights(3)),
      () => bezier([[x1, y1], along(0.3), along(0.7), [x2, y2]], weights(4)),
      () => bezier([[x1, y1], along(0.25), pick(along(0.5), point()), along(0.75), [x2, y2]]),
      () => bezier([[x1, y1], ...Array.from({ length: 8 }, (_, at) => along((at + 1) / 9)), [x2, y2]]),
    ];
    const curve = curves[index % curves.length]();
    const length = 'r' in curve ? scale / 60 : Math.hypot(x2 - x1, y2 - y1);
    return { curve, trim: pick(0, 0, near(0.2 * length * draw())) };
  });
}

/** Keeps the worst ratio of an error to its bound, by name. ARCROSS_RATIOS prints them. */
export class Ratios {
  readonly worst: Record<string, number> = {};

  note(name: string, error: number, bound: number): void {
    this.worst[name] = Math.max(this.worst[name] ?? 0, error === 0 ? 0 : error / bound);
  }

  get broken(): string[] {
    return Object.keys(this.worst).filter((name) => !(this.worst[name] <= 1));
  }

  report(): this {
    if (process.env.ARCROSS_RATIOS) console.table(this.worst);
    return this;
  }
}
