/** Finds the ends that are given the same coordinates. */
import { mix } from '../base/random.js';
import { type CurveTable, isGivenByEnds } from '../geometry/model/curve-table.js';
import { placeOfEnd } from '../methods/shared/touches.js';
import { NONE, returnsToStart } from './chains.js';
import { pathStarts } from './path-index.js';

export class VertexTable {
  private readonly values: Float64Array;
  /** Equal coordinates have equal bits, since a table holds no -0. */
  private readonly words: Int32Array;
  /** Open addressing. A slot holds the hash and an end, counted from 1. */
  private readonly slots: Int32Array;

  constructor({ values }: CurveTable, capacity: number) {
    this.values = values;
    this.words = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
    this.slots = new Int32Array(2 << (32 - Math.clz32(1.5 * capacity + 1)));
  }

  /** The first end that was added at the same point, or NONE if this is it. */
  add(end: number): number {
    const slot = this.slotOf(end);
    if (this.slots[slot + 1] !== 0) return this.slots[slot + 1] - 1;
    this.slots[slot + 1] = end + 1;
    return NONE;
  }

  has(end: number): boolean {
    return this.slots[this.slotOf(end) + 1] !== 0;
  }

  /** The slot of an end's point, or else the free one that it would take. Either way it holds the point's hash. */
  private slotOf(end: number): number {
    const { values, words, slots } = this;
    const x = placeOfEnd(end);
    const hash = mix(mix(words[2 * x] ^ mix(words[2 * x + 1])) ^ words[2 * x + 2] ^ mix(~words[2 * x + 3])) | 0;
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot] !== hash) continue;
      const other = placeOfEnd(slots[slot + 1] - 1);
      if (values[other] === values[x] && values[other + 1] === values[x + 1]) break;
    }
    slots[slot] = hash;
    return slot;
  }
}

/** Whether two pieces of a path join at a point that is also another vertex. */
export function sharesInnerVertex(table: CurveTable): boolean {
  const starts = pathStarts(table);
  const vertices = new VertexTable(table, table.count);
  const outerEnds: number[] = [];
  for (let path = 0; path + 1 < starts.length; path++) {
    const first = starts[path];
    const last = starts[path + 1] - 1;
    const isRing = first < last && returnsToStart(table, first, last);
    for (let row = isRing ? first : first + 1; row <= last; row++) if (vertices.add(2 * row) !== NONE) return true;
    if (!isRing && isGivenByEnds(table.forms[first])) outerEnds.push(2 * first, 2 * last + 1);
  }
  return outerEnds.some((end): boolean => vertices.has(end));
}
