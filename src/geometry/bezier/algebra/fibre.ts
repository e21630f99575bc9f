/** The parameters s at which one curve visits a point of another, counted by Sturm's theorem. */
import type { Algebraic } from '../../../exact/algebraic.js';
import { combination, determinant, type Polynomial, product, quotient, scaled } from '../../../exact/polynomial.js';

/** A polynomial in s, constant term first, whose coefficients are polynomials in t. */
export type Bivariate = readonly Polynomial[];

/** A coefficient's sign at some t; or, for t in general, whether it is not 0. */
export type SignOf = (coefficient: Polynomial) => number;

export function withoutLeadingZeros(terms: Bivariate, signOf: SignOf): Bivariate {
  let { length } = terms;
  while (length > 0 && signOf(terms[length - 1]) === 0) length--;
  return terms.slice(0, length);
}

/** A positive multiple of the value at s = numerator / 2^bits. */
export function substitute(terms: Bivariate, numerator: bigint, bits: bigint): Polynomial {
  return terms.reduceRight(
    (value, term, power): Polynomial =>
      combination(numerator, value, 1n << (bits * BigInt(terms.length - 1 - power)), term),
    [],
  );
}

function slopeOf(terms: Bivariate): Bivariate {
  return terms.slice(1).map((term, power): Polynomial => scaled(term, BigInt(power + 1)));
}

/** Sturm's chain, up to positive factors. From degree 2 on, the coefficients must be whole polynomials. */
export function sturmChain(terms: Bivariate, signOf: SignOf): Bivariate[] {
  const chain = [terms, slopeOf(terms)];
  for (let [a, b] = chain; b.length > 1; [a, b] = chain.slice(-2)) {
    const lead = b[b.length - 1];
    const side = BigInt(signOf(lead));
    let rest = a.map((term): Polynomial => scaled(term, -1n));
    while (rest.length >= b.length) {
      const top = rest.pop() as Polynomial;
      const offset = rest.length + 1 - b.length;
      rest = rest.map((term, at): Polynomial => scaled(determinant(term, top, b[at - offset] ?? [], lead), side));
    }
    // While degrees fall by one, this square divides the remainder. Taking it out keeps the growth linear.
    const known = product(a[a.length - 1], a[a.length - 1]);
    const reduced = rest.map((term): Polynomial | undefined => quotient(term, known));
    chain.push(withoutLeadingZeros(reduced.includes(undefined) ? rest : (reduced as Bivariate), signOf));
  }
  return chain;
}

/** The real roots in s of a polynomial at one t, where its leading coefficient is not 0. */
export class Fibre {
  private readonly signOf: SignOf;
  private readonly chain: Bivariate[];

  constructor(terms: Bivariate, at: Algebraic) {
    this.signOf = (coefficient): number => at.sign(coefficient);
    this.chain = sturmChain(terms, this.signOf);
  }

  /** Whether numerator / 2^bits is a root. */
  has(numerator: bigint, bits: bigint): boolean {
    return this.signOf(substitute(this.chain[0], numerator, bits)) === 0;
  }

  /** Whether a root lies strictly between from / 2^bits and to / 2^bits. */
  hasBetween(from: bigint, to: bigint, bits: bigint): boolean {
    return this.signChanges(from, bits, 1) > this.signChanges(to, bits, -1);
  }

  /** Whether a number is a root. Its interval must hold no other root. */
  includes({ middle, bits, polynomial }: Algebraic): boolean {
    return polynomial ? this.hasBetween(middle - 1n, middle + 1n, bits) : this.has(middle, bits);
  }

  /** Along the chain, just to one side of numerator / 2^bits. */
  private signChanges(numerator: bigint, bits: bigint, side: number): number {
    const signBeside = (terms: Bivariate): number =>
      terms.length && (this.signOf(substitute(terms, numerator, bits)) || side * signBeside(slopeOf(terms)));
    const signs = this.chain.map(signBeside);
    return signs.filter((sign, at): boolean => sign * signs[at - 1] < 0).length;
  }
}
