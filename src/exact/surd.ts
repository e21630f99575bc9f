/**
 * A *surd* is a number built from whole numbers by sums, products and square roots, nested to any depth.
 * There is no division: callers keep denominators apart. Roots need not be independent of each other, or irrational.
 */
import { absolute, divideToNumber, type Sign, wholeRoot } from './integer.js';

export type Surd = bigint | Extension;

/** plain + factor * sqrt(root.radicand), where the three parts hold only roots of lower rank. */
interface Extension {
  readonly plain: Surd;
  readonly factor: Surd;
  readonly root: Root;
}

interface Root {
  readonly radicand: Surd;
  /** The order of creation, so that a radicand's roots rank below its own. */
  readonly rank: number;
  latest: { bits: bigint; ball: Ball } | undefined;
}

/** The numbers within `radius` of `middle`, in units of 2^-bits. */
export interface Ball {
  readonly middle: bigint;
  readonly radius: bigint;
}

let rootsMade = 0;

/** The square root of a number that is not negative. Each call makes a new root, and each root doubles the work. */
export function squareRoot(radicand: Surd): Surd {
  if (typeof radicand === 'bigint' && radicand < 1n << 100n) {
    const root = BigInt(Math.round(Math.sqrt(Number(radicand))));
    if (root * root === radicand) return root;
  }
  return { plain: 0n, factor: 1n, root: { radicand, rank: ++rootsMade, latest: undefined } };
}

function rankOf(value: Surd): number {
  return typeof value === 'bigint' ? 0 : value.root.rank;
}

function extend(plain: Surd, factor: Surd, root: Root): Surd {
  return factor === 0n ? plain : { plain, factor, root };
}

export function add(a: Surd, b: Surd): Surd {
  if (rankOf(a) < rankOf(b)) return add(b, a);
  if (typeof a === 'bigint') return a + (b as bigint);
  if (typeof b === 'bigint' || a.root !== b.root) return extend(add(a.plain, b), a.factor, a.root);
  return extend(add(a.plain, b.plain), add(a.factor, b.factor), a.root);
}

export function negate(value: Surd): Surd {
  return typeof value === 'bigint' ? -value : extend(negate(value.plain), negate(value.factor), value.root);
}

export function subtract(a: Surd, b: Surd): Surd {
  return typeof a === 'bigint' && typeof b === 'bigint' ? a - b : add(a, negate(b));
}

export function multiply(a: Surd, b: Surd): Surd {
  if (rankOf(a) < rankOf(b)) return multiply(b, a);
  if (typeof a === 'bigint') return a * (b as bigint);
  if (b === 0n) return 0n;
  if (typeof b === 'bigint' || a.root !== b.root) return extend(multiply(a.plain, b), multiply(a.factor, b), a.root);
  return extend(
    add(multiply(a.plain, b.plain), multiply(multiply(a.factor, b.factor), a.root.radicand)),
    add(multiply(a.plain, b.factor), multiply(a.factor, b.plain)),
    a.root,
  );
}

export function sign(value: Surd): Sign {
  if (typeof value === 'bigint') return value > 0n ? 1 : value < 0n ? -1 : 0;
  const { plain, factor, root } = value;
  const plainSign = sign(plain);
  const rootedSign = sign(root.radicand) === 0 ? 0 : sign(factor);
  if (plainSign === 0) return rootedSign;
  if (plainSign !== -rootedSign) return plainSign;
  // The two parts pull against each other, and the one with the larger square wins.
  const lead = sign(subtract(multiply(plain, plain), multiply(multiply(factor, factor), root.radicand)));
  return lead === 0 ? 0 : lead > 0 ? plainSign : rootedSign;
}

export function multiplyBalls(a: Ball, b: Ball, bits: bigint): Ball {
  const spread = absolute(a.middle) * b.radius + (absolute(b.middle) + b.radius) * a.radius;
  return { middle: (a.middle * b.middle) >> bits, radius: (spread >> bits) + 2n };
}

export function addBalls(a: Ball, b: Ball): Ball {
  return { middle: a.middle + b.middle, radius: a.radius + b.radius };
}

/** A ball that holds the value. Its true width tends to 0 as the bits grow. */
export function enclose(value: Surd, bits: bigint): Ball {
  if (typeof value === 'bigint') return { middle: value << bits, radius: 0n };
  const rooted = multiplyBalls(enclose(value.factor, bits), encloseRoot(value.root, bits), bits);
  return addBalls(enclose(value.plain, bits), rooted);
}

function encloseRoot(root: Root, bits: bigint): Ball {
  if (root.latest?.bits === bits) return root.latest.ball;
  const square = enclose(root.radicand, bits);
  const middle = square.middle > square.radius ? wholeRoot(square.middle << bits) : 0n;
  // |sqrt(a) - sqrt(b)| <= |a - b| / sqrt(b).
  const spread = middle > 0n ? (square.radius << bits) / middle : wholeRoot((2n * square.radius) << bits);
  root.latest = { bits, ball: { middle, radius: spread + 2n } };
  return root.latest.ball;
}

/** The quotient, within a relative 2^-53 + 2^-61. The denominator is not 0. */
export function quotientToNumber(numerator: Surd, denominator: Surd): number {
  const isSharp = ({ middle, radius }: Ball): boolean => radius << 64n < absolute(middle);
  for (let bits = 96n; ; bits *= 2n) {
    const above = enclose(numerator, bits);
    const below = enclose(denominator, bits);
    if (isSharp(above) && isSharp(below)) return divideToNumber(above.middle, below.middle);
    if (bits === 96n && sign(numerator) === 0) return 0;
  }
}
