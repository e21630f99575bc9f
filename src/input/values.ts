/** Checks of single values that a program hands over. Nothing is coerced: "1" is not a number. */
import { InputError } from '../base/errors.js';

export type Fields = Readonly<Record<string, unknown>>;

/** A short form of any value, for a message. */
export function describe(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}...` : value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (isObject(value)) return Array.isArray(value) ? 'an array' : 'an object';
  return String(value);
}

export function isObject(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null;
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

export function isList(value: unknown): value is ArrayLike<unknown> {
  return isObject(value) && typeof value.length === 'number';
}

export function numberOf(name: string, value: unknown): number {
  if (Number.isFinite(value)) return value as number;
  throw new InputError(`${name} is ${value === undefined ? 'missing' : describe(value)}; give a finite number`);
}

/** An option that is absent passes. */
export function checkWhole(name: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(`${name} is ${describe(value)}; give a whole number from ${least} to ${most}`);
}

export function iterableOf(name: string, value: unknown): Iterable<unknown> {
  if (isIterable(value)) return value;
  throw new InputError(`${name} is ${value === undefined ? 'missing' : describe(value)}; give an array`);
}

/** Appends the coordinates of {x, y} or [x, y]. */
export function pushPoint(coordinates: number[], point: unknown): void {
  if (!isObject(point)) throw new InputError(`${describe(point)} is not a point; give {x, y} or [x, y]`);
  const listed = isList(point);
  coordinates.push(numberOf('x', listed ? point[0] : point.x), numberOf('y', listed ? point[1] : point.y));
}

/** The same fault with its place in front. Other errors, such as those of a user's iterator, pass unchanged. */
export function placed(error: unknown, place: string): unknown {
  return error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
}
