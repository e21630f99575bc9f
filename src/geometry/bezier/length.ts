/** Lengths along curves of the Bézier family, by quadrature. They are measurements, right to about twelve digits. */
import { Form } from '../model/curve-table.js';
import type { Scene } from '../model/scene.js';
import { ControlNet, magnitude } from './control-net.js';
import { Motion } from './de-casteljau.js';
import { derivedOf } from './elliptic-arc.js';

export type Speed = (t: number) => number;

const TOLERANCE = 2 ** -40;

// Gauss's rule with five points: the middle, and two pairs of nodes with their weights.
const NEAR_NODE = Math.sqrt(5 - 2 * Math.sqrt(10 / 7)) / 3;
const FAR_NODE = Math.sqrt(5 + 2 * Math.sqrt(10 / 7)) / 3;
const NEAR_WEIGHT = (322 + 13 * Math.sqrt(70)) / 900;
const FAR_WEIGHT = (322 - 13 * Math.sqrt(70)) / 900;

function gauss(speed: Speed, from: number, to: number): number {
  const half = (to - from) / 2;
  const middle = from + half;
  const near = speed(middle - half * NEAR_NODE) + speed(middle + half * NEAR_NODE);
  const far = speed(middle - half * FAR_NODE) + speed(middle + half * FAR_NODE);
  return half * ((128 / 225) * speed(middle) + NEAR_WEIGHT * near + FAR_WEIGHT * far);
}

/** Halves until the halves agree with the whole. `tolerance` is a length. */
function integrate(speed: Speed, from: number, to: number, tolerance: number, whole: number, depth: number): number {
  const middle = (from + to) / 2;
  const left = gauss(speed, from, middle);
  const right = gauss(speed, middle, to);
  if (depth === 0 || !(Math.abs(left + right - whole) > tolerance + TOLERANCE * Math.abs(whole))) return left + right;
  return (
    integrate(speed, from, middle, tolerance, left, depth - 1) +
    integrate(speed, middle, to, tolerance, right, depth - 1)
  );
}

/** For a step toward a longer length, `scale` is that length. */
export function lengthBetween(speed: Speed, from: number, to: number, scale: number = 0): number {
  const whole = gauss(speed, from, to);
  return integrate(speed, from, to, TOLERANCE * Math.max(Math.abs(whole), scale), whole, 40);
}

/** The parameter, from 0 to `limit`, up to which the curve has this length: Newton's method, kept in a bracket. */
export function parameterAt(speed: Speed, limit: number, length: number): number {
  let [low, high, t, rest] = [0, limit, 0, length];
  for (let step = 0; step < 64 && Math.abs(rest) > TOLERANCE * length; step++) {
    const guess = t + rest / speed(t);
    const next = guess > low && guess < high ? guess : (low + high) / 2;
    rest -= lengthBetween(speed, t, next, length);
    t = next;
    if (rest > 0) low = t;
    else high = t;
  }
  return t;
}

const net = new ControlNet();
const motion = new Motion();

function speedOfSpan(span: number): Speed {
  return (t: number): number => {
    motion.moveTo(net.points, net.startOf(span), net.degree, t);
    return magnitude(motion.dx, motion.dy);
  };
}

/** The speed of an untrimmed curve, until the next call, and where its parameter stops. An elliptic arc's is its angle. */
export function speedOf(scene: Scene, curve: number): { speed: Speed; limit: number } {
  if (scene.table.forms[curve] < Form.ellipticArc) {
    net.load({ ...scene, trim: 0 }, curve);
    return { speed: speedOfSpan(0), limit: 1 };
  }
  const [hx, hy, kx, ky, bulge] = derivedOf(scene, curve);
  const half = 2 * Math.atan(bulge);
  const speed = (angle: number): number => {
    const [cosine, sine] = [Math.cos(half - angle), Math.sin(half - angle)];
    return (magnitude(hx * cosine + kx * sine, hy * cosine + ky * sine) * (bulge + 1 / bulge)) / 2;
  };
  return { speed, limit: 2 * half };
}

export function length(scene: Scene, curve: number): number {
  net.load(scene, curve);
  let total = 0;
  for (let span = 0; span < net.spans; span++) total += lengthBetween(speedOfSpan(span), 0, 1);
  return total;
}
