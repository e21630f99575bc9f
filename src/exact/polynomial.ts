/** Polynomials in one variable, whose coefficients are surds. */
import { absolute } from './integer.js';
import { add, multiply, type Surd, sign } from './surd.js';

/** The constant term comes first, and the last term is not 0. So the polynomial 0 is empty. */
export type Polynomial = readonly Surd[];

/** A polynomial that holds no square root. */
export type WholePolynomial = readonly bigint[];

/** Drops leading zeros, in place. */
export function polynomialOf(terms: Surd[]): Polynomial {
  while (terms.length > 0 && sign(terms[terms.length - 1]) === 0) terms.pop();
  return terms;
}

/** aFactor * a + bFactor * b. */
export function combination(aFactor: Surd, a: Polynomial, bFactor: Surd, b: Polynomial): Polynomial {
  const terms = a.map((term): Surd => multiply(term, aFactor));
  for (let at = 0; at < b.length; at++) terms[at] = add(terms[at] ?? 0n, multiply(b[at], bFactor));
  return polynomialOf(terms);
}

export function sum(a: Polynomial, b: Polynomial): Polynomial {
  return combination(1n, a, 1n, b);
}

export function scaled(polynomial: Polynomial, factor: Surd): Polynomial {
  return combination(factor, polynomial, 0n, []);
}

export function product(a: Polynomial, b: Polynomial): Polynomial {
  const terms: Surd[] = [];
  for (let i = 0; i < a.length; i++) {
    for (let j = 0; j < b.length; j++) terms[i + j] = add(terms[i + j] ?? 0n, multiply(a[i], b[j]));
  }
  return terms;
}

/** a * d - b * c. */
export function determinant(a: Polynomial, b: Polynomial, c: Polynomial, d: Polynomial): Polynomial {
  return combination(1n, product(a, d), -1n, product(b, c));
}

export function derivative(polynomial: Polynomial): Polynomial {
  return polynomial.slice(1).map((term, at): Surd => multiply(term, BigInt(at + 1)));
}

/** The value at numerator / 2^bits, times 2^(bits * degree). The degree is at least the polynomial's. */
export function valueAt(polynomial: Polynomial, numerator: bigint, bits: bigint, degree: number): Surd {
  let value: Surd = 0n;
  for (let at = degree, shift = 0n; at >= 0; at--, shift += bits) {
    const term = polynomial[at] ?? 0n;
    value = add(multiply(value, numerator), typeof term === 'bigint' ? term << shift : multiply(term, 1n << shift));
  }
  return value;
}

/** The polynomial from `from` / 2^bits to `to` / 2^bits, as one from 0 to 1. It is scaled as in `valueAt`. */
export function restricted(polynomial: Polynomial, from: bigint, to: bigint, bits: bigint, degree: number): Polynomial {
  let result: Polynomial = [];
  for (let at = degree, scale = 1n; at >= 0; at--, scale <<= bits) {
    result = combination(1n, product(result, [from, to - from]), scale, [polynomial[at] ?? 0n]);
  }
  return result;
}

/** The polynomial as plain + factor * sqrt(radicand), for the last made of its square roots, if it has one. */
export function partAtRoot(
  polynomial: Polynomial,
): { plain: Polynomial; factor: Polynomial; radicand: Surd } | undefined {
  let last: Exclude<Surd, bigint>['root'] | undefined;
  for (const term of polynomial) if (typeof term !== 'bigint' && term.root.rank > (last?.rank ?? 0)) last = term.root;
  if (!last) return undefined;
  const parts = polynomial.map((term) =>
    typeof term !== 'bigint' && term.root === last ? term : { plain: term, factor: 0n },
  );
  return {
    plain: polynomialOf(parts.map(({ plain }): Surd => plain)),
    factor: sign(last.radicand) === 0 ? [] : polynomialOf(parts.map(({ factor }): Surd => factor)),
    radicand: last.radicand,
  };
}

/** A whole polynomial that has the roots of this one, and perhaps others. It is 0 only if this one is. */
export function norm(polynomial: Polynomial): WholePolynomial {
  const parts = partAtRoot(polynomial);
  if (!parts) return polynomial as WholePolynomial;
  const { plain, factor, radicand } = parts;
  const withConjugate = determinant(plain, factor, scaled(factor, radicand), plain);
  // If the conjugate is 0, the polynomial is twice its plain part.
  return norm(factor.length > 0 && withConjugate.length > 0 ? withConjugate : plain);
}

/** For whole polynomials: the quotient, if it is one too. */
export function quotient(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  const rest = [...dividend] as bigint[];
  const by = divisor as WholePolynomial;
  const terms: bigint[] = [];
  for (let at = rest.length - by.length; at >= 0; at--) {
    const term = rest[at + by.length - 1] / by[by.length - 1];
    for (let index = 0; index < by.length; index++) rest[at + index] -= term * by[index];
    terms.push(term);
  }
  return rest.every((term): boolean => term === 0n) ? terms.reverse() : undefined;
}

export function wholeDivisor(a: bigint, b: bigint): bigint {
  let [kept, rest] = [a, b];
  while (rest !== 0n) [kept, rest] = [rest, kept % rest];
  return absolute(kept);
}

/** Products of two residues are exact doubles. */
const PRIME = 67_108_859;

/** True only if they have no common factor: one would survive modulo a prime that spares the first's leading term. */
function areCoprime(first: WholePolynomial, second: WholePolynomial): boolean {
  let [a, b] = [first, second].map((terms): number[] => terms.map((term): number => Number(term % BigInt(PRIME))));
  if (a[a.length - 1] === 0) return false;
  for (; ; [a, b] = [b, a]) {
    while (b[b.length - 1] === 0) b.pop();
    if (b.length < 2) return b.length === 1;
    while (a.length >= b.length) {
      const top = a.pop() as number;
      const offset = a.length + 1 - b.length;
      a = a.map((term, at): number => (b[b.length - 1] * term - top * (b[at - offset] ?? 0)) % PRIME);
    }
  }
}

/** The greatest common divisor of whole polynomials, not both 0, by subresultants. Its coefficients are coprime. */
export function commonDivisor(first: Polynomial, second: Polynomial): WholePolynomial {
  if (first.length < second.length) return commonDivisor(second, first);
  let [a, b] = [first, second] as WholePolynomial[];
  if (areCoprime(a, b)) return [1n];
  const firstLead = a[a.length - 1];
  for (let lead = 1n, scale = 1n; b.length > 0; ) {
    if (b.length === 1) return [1n];
    const drop = BigInt(a.length - b.length);
    const known = lead * scale ** drop;
    lead = b[b.length - 1];
    scale = (lead ** drop * scale) / scale ** drop;
    const rest = [...a];
    while (rest.length >= b.length) {
      const top = rest.pop() as bigint;
      const offset = rest.length + 1 - b.length;
      for (let at = 0; at < rest.length; at++) rest[at] = lead * rest[at] - top * (b[at - offset] ?? 0n);
    }
    [a, b] = [b, polynomialOf(rest.map((term): bigint => term / known)) as WholePolynomial];
  }
  // The divisor's leading coefficient divides that of `first`, so this scaling stays whole, and sheds most of the size.
  const terms = a.map((term): bigint => (term * firstLead) / a[a.length - 1]);
  const content = terms.reduce(wholeDivisor, 0n);
  return terms.map((term): bigint => term / content);
}
