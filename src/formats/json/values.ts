/** Single values in a JSON file. */
import { type Fields, isObject, numberOf } from '../../input/values.js';

const NUMERAL = /^\s*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?\s*$/i;

/** An object that is no array. */
export function isRecord(value: unknown): value is Fields {
  return isObject(value) && !Array.isArray(value);
}

/** Converters from CSV leave numbers in quotes. */
export function toFinite(name: string, value: unknown): number {
  return numberOf(name, typeof value === 'string' && NUMERAL.test(value) ? Number(value) : value);
}

/** Undefined for null and the empty string. NetworkX names nodes by tuples, which become arrays. */
export function idText(value: unknown): string | undefined {
  if (Array.isArray(value))
    return `(${value.map((part: unknown): unknown => (isObject(part) ? idOfPart(part) : part)).join(', ')})`;
  return value == null || value === '' || isObject(value) ? undefined : String(value);
}

function idOfPart(part: Fields): string {
  return `(${Object.values(part)
    .map((inner: unknown): unknown => (isObject(inner) ? '...' : inner))
    .join(', ')})`;
}
