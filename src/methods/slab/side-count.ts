/** A *side count* adds up one term over all pairs of two ranges. Each thread has one kernel to run them. */
import { instantiate } from '../../base/webassembly.js';
import type { Marks } from './build.js';
import { Doubt } from './formula.js';
import { Gatherer, Item, type Range } from './gather.js';
import { KERNEL } from './kernel.generated.js';
import type { Ledger } from './ledger.js';
import type { Term } from './terms.js';

export interface Job {
  readonly term: Term;
  /** Neither is empty. */
  readonly ranges: readonly [Range, Range];
}

/** When the kernel splits a block. See kernel/slab/blocks.ts. */
export interface Tuning {
  readonly smallBlock: number;
  readonly testsPerPoint: number;
}

interface Kernel {
  readonly memory: WebAssembly.Memory;
  tune(smallBlock: number, testsPerPoint: number): void;
  reserve(items: number): number;
  run(pieces: number, others: number, hasEnds: boolean, radius: number, margin: number, credit: boolean): number;
  lastPointsBucketed(): number;
  lastBandTests(): number;
}

/** Scratch memory beyond this is given back after a count. */
const MOST_KEPT_BYTES = 1 << 24;

let kernel: Kernel | undefined;
let tags = new Int32Array(0);
let onSuspect: ((one: number, other: number) => void) | undefined;

/** Adds `sign` times the job's sum to the ledger, and reports its doubts there. */
export function addSideCount(ledger: Ledger, { term, ranges }: Job, marks: Marks, sign: number, tuning: Tuning): void {
  const { curves } = ledger;
  const [first, second] = ranges;
  // A curve has at most two pieces in one half.
  const room = ((first.to - first.from) * (term.first ? 2 : 1) + 2 * (second.to - second.from) + 4) & ~3;
  kernel ??= instantiate<Kernel>(KERNEL, {
    job: { suspect: (one: number, other: number): void => onSuspect?.(one, other) },
  });
  if (tags.length < room) tags = new Int32Array(room);
  const base = kernel.reserve(room);
  const items = new Gatherer(curves, tags, kernel.memory.buffer, base, room);
  if (term.first) items.addPieces(term, false, second, curves.key(first.from), curves.key(first.to - 1));
  else items.addPieces(term, false, second, marks.keys[first.from], marks.keys[first.to - 1]);
  const pieces = items.size;
  if (pieces === 0) return;
  if (term.first) items.addPieces(term, true, first, items.xOf(0), items.xOf(pieces - 1));
  else items.addEnds(term, marks, first);
  if (items.size === pieces) return;

  const doubt = term.first ? Doubt.parallelTerm : Doubt.endTerm;
  const tagAt = (address: number): number => tags[(address - base) / Item.bytes];
  const factor = sign * term.factor;
  const hasCredits = curves.model.credits !== undefined;
  onSuspect = (one: number, other: number): void =>
    ledger.doubt(doubt, tagAt(Math.max(one, other)), tagAt(Math.min(one, other)));
  kernel.tune(tuning.smallBlock, tuning.testsPerPoint);
  const sum = kernel.run(pieces, items.size - pieces, !term.first, term.radius, term.margin, hasCredits);
  onSuspect = undefined;
  ledger.twice += factor * sum;
  ledger.pointsBucketed += kernel.lastPointsBucketed();
  ledger.bandTests += kernel.lastBandTests();
  if (hasCredits) collectCredits(ledger, new Int32Array(kernel.memory.buffer, base), items.size, factor);
}

function collectCredits(ledger: Ledger, words: Int32Array, count: number, factor: number): void {
  for (let item = 0; item < count; item++)
    ledger.credit(tags[item] >> 2, factor * words[item * Item.words + Item.credit]);
}

export function releaseScratch(): void {
  if (!kernel || kernel.memory.buffer.byteLength <= MOST_KEPT_BYTES) return;
  kernel = undefined;
  tags = new Int32Array(0);
}
