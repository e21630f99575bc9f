/** The range of lengths other than 0. Within it, a product of two neither overflows nor underflows. */
import { describe, InputError } from './errors.js';

export const SMALLEST_LENGTH: number = 1e-100;
export const LARGEST_LENGTH: number = 1e100;

/** Checks an option that is a length. With `least` above 0, 0 is refused. */
export function lengthOf(name: string, value: unknown, least: number = 0): number {
  const smallest = Math.max(least, SMALLEST_LENGTH);
  if (value === least || (typeof value === 'number' && value >= smallest && value <= LARGEST_LENGTH)) return value;
  const range = `a length from ${smallest} to ${LARGEST_LENGTH}`.replace('+', '');
  throw new InputError(`${name} is ${describe(value)}; give ${least === 0 ? '0, or ' : ''}${range}`);
}
