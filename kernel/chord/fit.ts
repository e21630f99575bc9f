/**
 * A part as the graph of a function v = f(u) in some axes, and its *fit*: a cubic through its two ends, with bounds on
 * the errors of its value, slope and bend. The *bend* is half the second derivative.
 *
 * About the middle of the part, with z from -1 to 1, the curve is (A1 z + A2 z² + A3 z³) / W(z), with W(0) = 1. Then
 * du/dz = N / W² and f'' = D W³ / N³, for polynomials N and D. Each is expanded to second order with a bounded rest.
 */
import { Record } from '../../src/methods/chord/layout';
import { blurOf, larger, Part, pointOf, ROUNDING, scaled, sizeOf, xOf, yOf } from './part';

/** An affine map to (u, v). */
@unmanaged
export class Axes {
  origin: v128;
  /** The images of the unit vectors. */
  perX: v128;
  perY: v128;
  /** The most that u or v changes when both x and y change by up to 1. */
  scale: f64;

  set(origin: v128, perX: v128, perY: v128): void {
    this.origin = origin;
    this.perX = perX;
    this.perY = perY;
    const sums = f64x2.add(f64x2.abs(perX), f64x2.abs(perY));
    this.scale = larger(xOf(sums), yOf(sums));
  }

  /** Square axes in which u runs along a vector, and grows by its length for each unit. */
  setAlong(origin: v128, along: v128): void {
    const perX = f64x2.replace_lane(along, 1, -yOf(along));
    this.set(origin, perX, f64x2.shuffle(along, along, 1, 0));
  }

  @inline
  ofVector(vector: v128): v128 {
    const x = f64x2.shuffle(vector, vector, 0, 0);
    const y = f64x2.shuffle(vector, vector, 1, 1);
    return f64x2.add(f64x2.mul(x, this.perX), f64x2.mul(y, this.perY));
  }

  @inline
  ofPoint(point: v128): v128 {
    return this.ofVector(f64x2.sub(point, this.origin));
  }
}

@unmanaged
export class Fit {
  // These are set even if the part has no fit.
  start: v128;
  stop: v128;
  /** The error of the ends, in u and in v. */
  blur: f64;
  /** No point of the part is farther from `start` in u or in v. */
  radius: f64;

  /** The cubic is value + slope x + bend x² + twist x³, at x = u - middle, from -half to half. */
  middle: f64;
  half: f64;
  value: f64;
  slope: f64;
  bend: f64;
  twist: f64;
  /** The value is off by at most endError + sagError (half² - x²). */
  endError: f64;
  sagError: f64;
  slopeError: f64;
  bendError: f64;

  @inline
  mostError(): f64 {
    return this.endError + this.sagError * this.half * this.half;
  }

  /** The most that the part's slope differs from `slope`. */
  @inline
  turn(): f64 {
    return (2 * abs(this.bend) + 3 * abs(this.twist) * this.half) * this.half + this.slopeError;
  }

  @inline
  valueAt(x: f64): f64 {
    return this.value + x * (this.slope + x * (this.bend + x * this.twist));
  }

  errorAt(x: f64): f64 {
    return this.endError + this.sagError * abs(this.half * this.half - x * x);
  }
}

function cross(first: v128, second: v128): f64 {
  const products = f64x2.mul(first, f64x2.shuffle(second, second, 1, 0));
  return xOf(products) - yOf(products);
}

/** False if the part is too bent, too uneven in speed or too small for a fit in these axes. */
export function fitPart(part: Part, axes: Axes, fit: Fit): bool {
  const span = part.span;
  const start = axes.ofPoint(part.start);
  const stop = axes.ofPoint(part.stop);
  const speed = load<f64>(span, Record.speed);
  const givenBlur = blurOf(part);
  const blur = givenBlur * axes.scale + 8 * ROUNDING * (sizeOf(start) + sizeOf(stop));
  fit.start = start;
  fit.stop = stop;
  fit.blur = blur;

  // The expansion is about the parameter t. A conic's is the one about which, in z / (1 + z w1 / 2), it is symmetric.
  const given1 = load<f64>(span, Record.weights);
  const given2 = load<f64>(span, Record.weights + 8);
  const given3 = load<f64>(span, Record.weights + 16);
  const x3 = v128.load(span, Record.third);
  const isConic = given2 !== 0 && given3 === 0 && !v128.any_true(x3);
  const ends = pointOf(part.from, part.to);
  let t = (part.from + part.to) / 2;
  if (isConic) {
    const atEnds = f64x2.mul(ends, f64x2.add(f64x2.splat(given1), scaled(ends, given2)));
    const roots = f64x2.sqrt(f64x2.add(f64x2.splat(1), atEnds));
    t = part.from + ((part.to - part.from) * xOf(roots)) / (xOf(roots) + yOf(roots));
  }
  const inverse = 1 / (1 + t * (given1 + t * (given2 + t * given3)));
  const shifted1 = (given1 + t * (2 * given2 + 3 * t * given3)) * inverse;
  const shifted2 = (given2 + 3 * t * given3) * inverse;
  const warp = isConic ? shifted1 / 2 : 0;
  const steps = f64x2.sub(ends, f64x2.splat(t));
  const warped = f64x2.abs(f64x2.div(steps, f64x2.add(f64x2.splat(1), scaled(steps, warp))));
  // The true part lies within r of t, and each of its ends within the margin of that.
  const slack = 4 * (givenBlur / speed + 4 * ROUNDING * t);
  const r = larger(xOf(warped), yOf(warped)) + slack;
  const margin = abs(xOf(warped) - yOf(warped)) + 2 * slack;
  const lean = warp * r;
  const w1 = shifted1 * r - 2 * lean;
  const w2 = shifted2 * r * r - lean * lean;
  const w3 = given3 * inverse * r * r * r;
  const step = scaled(x3, t);
  const h2 = f64x2.add(v128.load(span, Record.second), step);
  const h1 = f64x2.add(v128.load(span, Record.first), scaled(h2, t));
  const x1 = f64x2.add(h1, scaled(f64x2.add(h2, step), t));
  const x2 = f64x2.add(h2, f64x2.add(step, step));
  const centre = scaled(h1, t * inverse);
  const a1 = axes.ofVector(f64x2.sub(scaled(x1, inverse * r), scaled(centre, shifted1 * r)));
  const unwarped = axes.ofVector(f64x2.sub(scaled(x2, inverse * r * r), scaled(centre, shifted2 * r * r)));
  const a2 = f64x2.sub(unwarped, scaled(a1, lean));
  const a3 = axes.ofVector(f64x2.sub(scaled(x3, inverse * r * r * r), scaled(centre, w3)));

  // The shift at most triples the span's noise, and the division and the new origin bring the other factors. So A_k is
  // off by noise r^(k-1); the last factor covers the errors of the weights, wherever those multiply an A.
  const weights = 1 + abs(shifted1) + abs(shifted2) + abs(given3) * inverse;
  const noise =
    4 * load<f64>(span, Record.noise) * inverse * (1 + inverse + weights) * axes.scale * r * (1 + weights * r);
  const size1 = sizeOf(a1);
  const sizeOfRest = sizeOf(a2) + sizeOf(a3);
  const restOfW = abs(w2) + abs(w3);
  const swingOfW = abs(w1) + restOfW;
  const isEven = swingOfW + abs(lean) < 0.25;
  fit.radius =
    blur + (isEven ? 2.7 * (size1 + sizeOfRest + 2 * noise) : (part.to - part.from + slack) * speed * axes.scale);

  // Noise aside, N = u1 (1 + n1 z + n2 z² ± restOfN z³), and du/dz = u1 (1 + 2 skew z ± restOfSpeed z²).
  const u1 = xOf(a1);
  const u2 = xOf(a2);
  const u3 = xOf(a3);
  const perU = 1 / u1;
  const n1 = 2 * u2 * perU;
  const n2 = (3 * u3 + u2 * w1) * perU - w2;
  const restOfN = (2 * abs(u3 * w1 - u1 * w3) + abs(u3 * w2 - u2 * w3)) * abs(perU);
  const swingOfN = abs(n1) + abs(n2) + restOfN;
  const noiseOfN = 8 * noise * abs(perU);
  const skew = n1 / 2 - w1;
  const restOfSpeed =
    (1 + 3.2 * swingOfW) * (abs(n2) + restOfN + 2 * restOfW + swingOfW * (swingOfW + 4.5 * abs(skew)));
  const half = abs(xOf(stop) - xOf(start)) / 2;
  const isSound = <i32>(half > 4 * blur) & <i32>(noiseOfN < 0.01) & <i32>(margin < 0.01 * r);
  if (!(<i32>isEven & <i32>(swingOfN < 0.49) & <i32>(restOfSpeed < 0.25) & isSound)) return false;

  // W / N = (1 + q1 z + q2 z² ± restOfQ z³) / u1, and its cube has 1 + 3 q1 z + cube2 z² ± restOfCube z³.
  const q1 = w1 - n1;
  const q2 = w2 - n2 - q1 * n1;
  const restOfQ =
    (1 + 2 * swingOfN) * (abs(w3) + abs(q1 * n2 + q2 * n1) + abs(q2 * n2) + restOfN * (1 + abs(q1) + abs(q2)));
  const tail = abs(q2) + restOfQ;
  const swingOfQ = abs(q1) + tail;
  const cube2 = 3 * (q2 + q1 * q1);
  const restOfCube = 3 * (restOfQ + tail * (abs(q1) + swingOfQ)) + swingOfQ * swingOfQ * swingOfQ;
  const swingOfCube = 3 * abs(q1) + abs(cube2);

  // D = d0 + d1 z + d2 z² ± restOfD z³, and u1³ f'' = d0 + f1 z + f2 z² ± rest z³ ± noiseOfF.
  const d0 = 2 * cross(a1, a2);
  const d1 = 6 * cross(a1, a3);
  const d2 = 6 * cross(a2, a3);
  const restOfD = abs(w1 * d2 - w2 * d1 + 3 * w3 * d0) * 0.334;
  const mostCube = 1 + swingOfCube + restOfCube;
  const mostD = abs(d0) + abs(d1) + abs(d2);
  const f1 = d1 + 3 * q1 * d0;
  const f2 = d2 + 3 * q1 * d1 + cube2 * d0;
  const rest = restOfD * mostCube + restOfCube * mostD + abs(d2) * swingOfCube + abs(d1 * cube2);
  const noiseOfF = mostCube * (8 * noiseOfN * (mostD + restOfD) + 36 * noise * (size1 * r + sizeOfRest + noise * r));

  // With y = ±x / half, z = y + skew (1 - z²) ± drift. So u1³ f'' = d0 + f1 skew + f1 y + (even ± rest) y² ± floor.
  const perHalf = 1 / half;
  const drift = 0.85 * restOfSpeed + 5 * noiseOfN + (4 * margin) / r + 4 * blur * perHalf;
  const even = f2 - f1 * skew;
  const floor = noiseOfF + abs(f1) * drift + 2.6 * (abs(even) + rest) * (abs(skew) + drift);
  // Integrated twice between the ends, 1, y² and y² - 1/4 are at most 1, 1/3 and 1/12 times (1 - y²) / 2.
  const toBend = (perU * perU * perU) / 2;
  const bend = (d0 + f1 * skew + even / 4) * toBend;
  const twist = f1 * abs(toBend) * perHalf * (1 / 3.0);
  const bendError = (floor + rest + 0.75 * abs(even)) * abs(toBend) * 1.001;
  const sagError = (floor + 0.334 * rest + 0.084 * abs(even)) * abs(toBend) * 1.001;
  const chordSlope = copysign<f64>(0.5, xOf(stop) - xOf(start)) * (yOf(stop) - yOf(start)) * perHalf;
  fit.middle = (xOf(start) + xOf(stop)) / 2;
  fit.half = half;
  fit.value = (yOf(start) + yOf(stop)) / 2 - bend * half * half;
  fit.slope = chordSlope - twist * half * half;
  fit.bend = bend;
  fit.twist = twist;
  fit.bendError = bendError;
  fit.sagError = sagError;
  // An end's blur moves the graph by blur (1 + slope). Four times that covers a test made up to a blur beyond the true
  // end, and the rounding in any later use of the cubic.
  const steepest = abs(chordSlope) + 4 * half * (abs(bend) + 3 * abs(twist) * half + bendError);
  fit.endError = 4 * blur * (1 + steepest);
  fit.slopeError = fit.endError * perHalf + 2.5 * sagError * half + 4 * blur * bendError;
  return true;
}
