/** XML's entities. None outside the file is ever fetched. */
import { describe, InputError } from '../../base/errors.js';

/** The characters that entities may add to a file, over ten times the length that has been read. */
const ALLOWANCE = 1_000_000;
const MOST_ADDED = 250_000_000;
const MOST_DEPTH = 20;

/** Illustrator keeps namespaces and styles in entities. Each use is charged, so that a bomb stops early. */
export function declareEntities(entities: Record<string, string>, doctype: string, lengthRead: () => number): void {
  let added = 0;
  let depth = 0;
  const expand = (name: string, value: string | undefined): string => {
    if (value === undefined || value.includes('<')) {
      const fault = value === undefined ? 'lies in another file, which is never opened' : 'holds elements';
      throw new InputError(`the entity ${describe(name)} ${fault}; write its content in its place`);
    }
    added += value.length + 10;
    if (added > Math.min(ALLOWANCE + 10 * lengthRead(), MOST_ADDED) || ++depth > MOST_DEPTH) {
      throw new InputError(
        `the entity ${describe(name)} expands too far or refers to itself; write its content in its place`,
      );
    }
    const expanded = value.replace(/&(#x[\da-f]{1,4}|#\d{1,5}|[^\s&;#]+);/gi, (whole: string, inner: string): string =>
      inner[0] === '#' ? String.fromCharCode(Number(`0${inner.slice(1)}`)) : (entities[inner] ?? whole),
    );
    depth--;
    return expanded;
  };
  const declarations = /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
  for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(declarations)) {
    if (name === undefined || name in entities) continue;
    Object.defineProperty(entities, name, { get: (): string => expand(name, doubleQuoted ?? singleQuoted) });
  }
}
