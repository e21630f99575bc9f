/**
 * The kernel of the chord method. Its memory is a stack: the area where spans arrive, the spans that were kept, and lists
 * of parts. The caller walks the tree of cells, and knows where each list starts and stops.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { allocate, mark, release } from '../shared/stack';
import { copyPart, kindOf, OUTER, partAt, setEnd, TRIMMED } from './part';
import { results } from './results';
import { degreeOf } from './taylor';

export { allocate, mark as top, release } from '../shared/stack';
export { countCell } from './count';
export { findPass, split } from './split';

const arrivals = allocate(Size.batch * Record.bytes);
const spans = mark();
let spansStop = spans;

export function arrivalsAddress(): usize {
  return arrivals;
}

export function resultsAddress(): usize {
  return results;
}

/** Forgets all spans and lists. Returns where both start. */
export function reset(): usize {
  spansStop = spans;
  return spans;
}

export function keptSpansStop(): usize {
  return spansStop;
}

/**
 * Appends a stretch of a span that has arrived to the topmost list, and returns the list's new stop. Bit 0 of `trims` says that
 * it starts at a trim, and bit 1 that it stops at one.
 */
export function addPart(
  stop: usize,
  span: usize,
  from: f64,
  to: f64,
  startBlur: f64,
  stopBlur: f64,
  trims: u32,
): usize {
  release(stop);
  const part = partAt(allocate(Size.part));
  part.span = span;
  part.flags = TRIMMED * trims + OUTER * (3 - trims) + kindOf(span);
  setEnd(part, 0, from, startBlur);
  setEnd(part, 1, to, stopBlur);
  store<i32>(span, 0, Record.credit);
  return mark();
}

/**
 * Keeps the spans of the parts from `fresh` on, in the only list. The list may have to move up to make room, and the
 * distance is returned.
 */
export function keepSpans(start: usize, fresh: usize, stop: usize): usize {
  let shift: usize = 0;
  if (spansStop + Size.batch * Record.bytes > start) {
    shift = ((spansStop - spans) / 8 + Size.batch * Record.bytes) & ~63;
    release(stop);
    allocate(shift);
    memory.copy(start + shift, start, stop - start);
  }
  // A span that has moved leaves its new address, which is never 0, in place of its credit.
  for (let at = fresh + shift; at < stop + shift; at += Size.part) {
    const part = partAt(at);
    if (load<usize>(part.span, Record.credit) === 0) {
      const bytes: usize = degreeOf(part.span) > 3 ? 2 * Record.bytes : Record.bytes;
      for (let word: usize = 0; word < bytes; word += 16) v128.store(spansStop + word, v128.load(part.span + word));
      store<usize>(part.span, spansStop, Record.credit);
      spansStop += bytes;
    }
    part.span = load<usize>(part.span, Record.credit);
  }
  return shift;
}

/** Copies `size` parts of the topmost list to a new one that starts at its stop, and returns that one's stop. */
export function thin(start: usize, stop: usize, size: u32): usize {
  release(stop);
  const count = <u64>(stop - start) / Size.part;
  for (let at: u64 = 0; at < size; at++)
    copyPart(allocate(Size.part), partAt(start + <usize>((at * count) / size) * Size.part));
  return mark();
}
