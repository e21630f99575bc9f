/** Measures what references would expand to, without expanding them, so that a bomb or a cycle is refused at once. */
import { InputError } from '../../base/errors.js';
import { MOST_DEPTH, TOO_DEEP } from '../drawing.js';

export interface Contents<Part> {
  /** The part's own pieces. */
  readonly pieces: number;
  readonly parts: readonly Part[];
  /** How often `parts` are drawn. */
  readonly copies: number;
}

interface Extent {
  size: number;
  depth: number;
}

const MOST_EXPANSION = 10_000_000;
const LEAF: Extent = { size: 0, depth: 0 };

/** `visit` hears of each part before it is opened or refused, so that the caller can place an error. */
export function checkExpansion<Part>(
  roots: readonly Part[],
  open: (part: Part) => Contents<Part>,
  visit: (part: Part) => void,
): void {
  // Null while a part is being measured. Lists are the keys, since many references share one.
  const extents = new Map<readonly Part[], Extent | null>();
  const measure = (parts: readonly Part[], level: number): Extent => {
    if (parts.length === 0) return LEAF;
    const known = extents.get(parts);
    if (known === null) throw new InputError('this refers to itself, directly or through others; break the cycle');
    if (level + (known?.depth ?? 1) > MOST_DEPTH) throw new InputError(TOO_DEEP);
    if (known) return known;
    extents.set(parts, null);
    const extent = { size: 0, depth: 1 };
    for (const part of parts) {
      visit(part);
      const contents = open(part);
      const inner = measure(contents.parts, level + 1);
      extent.size += contents.pieces + contents.copies * Math.max(inner.size, 1);
      extent.depth = Math.max(extent.depth, inner.depth + 1);
      if (extent.size <= MOST_EXPANSION) continue;
      visit(part);
      const most = MOST_EXPANSION.toLocaleString('en-US');
      throw new InputError(`the drawing expands to over ${most} elements and pieces; split it, or use fewer copies`);
    }
    extents.set(parts, extent);
    return extent;
  };
  measure(roots, 0);
}
