/**
 * A *side count* adds up one term over all pairs of two ranges. This module gathers the two sides into the kernel's items
 * (kernel/slab/items.ts), turns the bounds of their weights into places on the other side, and runs the kernel.
 */
import { instantiate } from '../base/webassembly.js';
import type { Marks } from './build.js';
import { Doubt } from './formula.js';
import { KERNEL } from './kernel.generated.js';
import type { Ledger } from './ledger.js';
import type { Curves } from './model.js';
import { Side } from './side.js';
import { type Family, heightOfEnd, heightOfFirst, heightOfSecond, parallelKey, type Term } from './terms.js';

/** Of marks for the first side of an end term; else of curves, all of the family's kind. */
export interface Range {
  readonly from: number;
  readonly to: number;
  readonly colour: number;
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
  run(firstCount: number, secondCount: number, radius: number, margin: number, credit: boolean): number;
  lastPointsBucketed(): number;
  lastBandTests(): number;
}

const ITEM_BYTES = 32;
const LOW = 4;
const HIGH = 5;
const WEIGHT = 6;
const CREDIT = 7;
const AFTER_ALL = 2 ** 30;
/** Scratch memory beyond this is given back after a count. */
const MOST_KEPT_BYTES = 1 << 24;

class SideCounter {
  readonly kernel: Kernel;
  /** Its items come first in the kernel, since it is gathered first. */
  private readonly second: Side = new Side();
  private readonly first: Side = new Side();
  private base: number = 0;
  private doubles: Float64Array = new Float64Array(0);
  private words: Int32Array = new Int32Array(0);
  private report: ((firstTag: number, secondTag: number) => void) | undefined;

  constructor() {
    const suspect = (one: number, other: number): void => {
      const first = (Math.max(one, other) - this.base) / ITEM_BYTES - this.second.size;
      this.report?.(this.first.tags[first], this.second.tags[(Math.min(one, other) - this.base) / ITEM_BYTES]);
    };
    this.kernel = instantiate<Kernel>(KERNEL, { job: { suspect } });
  }

  count(ledger: Ledger, term: Term, marks: Marks, firstRange: Range, secondRange: Range, factor: number): void {
    const { first, second, kernel } = this;
    const { curves } = ledger;
    const firstRoom = (firstRange.to - firstRange.from) * (term.first ? 2 : 1) + 1;
    const secondRoom = 2 * (secondRange.to - secondRange.from) + 1;
    first.clear(firstRoom);
    second.clear(secondRoom);
    this.base = kernel.reserve(firstRoom + secondRoom);
    this.doubles = new Float64Array(kernel.memory.buffer, this.base);
    this.words = new Int32Array(kernel.memory.buffer, this.base);
    if (term.first) {
      this.gatherPieces(curves, term, second, secondRange, curves.key(firstRange.from), curves.key(firstRange.to - 1));
      if (second.size > 0) this.gatherPieces(curves, term, first, firstRange, second.xs[0], second.xs[second.size - 1]);
    } else {
      this.gatherPieces(curves, term, second, secondRange, marks.keys[firstRange.from], marks.keys[firstRange.to - 1]);
      if (second.size > 0) this.gatherEnds(curves, term, marks, firstRange);
    }
    if (first.size === 0) return;
    first.index();
    second.index();
    this.linkRanged(second, 0, first, second.size, term.first !== undefined);
    if (term.first) this.linkRanged(first, second.size, second, 0, true);
    else this.linkSigned();

    const doubt = term.first ? Doubt.parallelTerm : Doubt.endTerm;
    const hasCredits = curves.model.credits !== undefined;
    this.report = (firstTag: number, secondTag: number): void => ledger.doubt(doubt, firstTag, secondTag);
    const sum = kernel.run(second.size, first.size, term.radius, term.margin, hasCredits);
    this.report = undefined;
    ledger.twice += factor * sum;
    ledger.pointsBucketed += kernel.lastPointsBucketed();
    ledger.bandTests += kernel.lastBandTests();
    if (hasCredits) this.collectCredits(ledger, factor);
  }

  /** Leaves out the pieces whose weight is 0 for every x of the other side from `least` to `most`. */
  private gatherPieces(curves: Curves, term: Term, side: Side, range: Range, least: number, most: number): void {
    const { doubles, words } = this;
    const { xs, carriers, tags, lows, highs } = side;
    const isSecond = side === this.second;
    const { half } = (isSecond ? term.second : term.first) as Family;
    const other = isSecond ? term.first : term.second;
    const offset = isSecond ? 0 : this.second.size;
    let size = 0;
    for (let curve = range.from; curve < range.to; curve++) {
      if (curves.colour(curve) !== range.colour) continue;
      for (let piece = Number(curves.half(curve, 0) !== half); piece < curves.pieceCount(curve); piece += 2) {
        const leftMark = curves.markOfTip(curve, piece, (half + 1) >> 1);
        const rightMark = curves.markOfTip(curve, piece, (1 - half) >> 1);
        let low = other ? parallelKey(curves, curve, leftMark, half, other) : curves.markX(curve, leftMark);
        let high = other ? parallelKey(curves, curve, rightMark, half, other) : curves.markX(curve, rightMark);
        if (other && low > high) [low, high] = [high, low];
        const item = offset + size;
        xs[size] = doubles[4 * item] = curves.key(curve);
        doubles[4 * item + 1] = isSecond ? heightOfSecond(curves, term, curve) : heightOfFirst(curves, term, curve);
        words[8 * item + WEIGHT] = 2 * curves.weight(curve);
        carriers[size] = curves.carrier(curve);
        tags[size] = 4 * curve + piece;
        lows[size] = low;
        highs[size] = high;
        size += Number(low <= most) & Number(high >= least);
      }
    }
    side.size = size;
  }

  private gatherEnds(curves: Curves, term: Term, { keys, payloads }: Marks, range: Range): void {
    const { doubles, words, second } = this;
    const { xs, carriers, tags, lows } = this.first;
    let least = Infinity;
    let most = -Infinity;
    for (let at = 0; at < second.size; at++) {
      if (second.lows[at] < least) least = second.lows[at];
      if (second.highs[at] > most) most = second.highs[at];
    }
    let count = 0;
    for (let at = range.from; at < range.to; at++) {
      tags[count] = payloads[at];
      count += Number((payloads[at] & 2) === 0) & Number(keys[at] > least) & Number(keys[at] < most);
    }
    // The records are far apart in memory. A short loop with no branch lets many of their loads overlap.
    let size = 0;
    for (let from = 0; from < count; from += 256) {
      const start = size;
      for (let at = from, stop = Math.min(from + 256, count); at < stop; at++) {
        const tag = tags[at];
        tags[size] = tag;
        xs[size] = curves.endX(tag >> 2, tag & 1);
        size += Number(curves.colour(tag >> 2) === range.colour);
      }
      for (let at = start; at < size; at++) {
        const curve = tags[at] >> 2;
        const end = tags[at] & 1;
        const item = second.size + at;
        doubles[4 * item] = xs[at];
        doubles[4 * item + 1] = heightOfEnd(curves, term, curve, end);
        words[8 * item + WEIGHT] = 2 * curves.facing(curve, end) * curves.weight(curve) + 1;
        carriers[at] = curves.carrier(curve);
        lows[at] = parallelKey(curves, curve, end, curves.half(curve, curves.pieceOfEnd(curve, end)), term.second);
      }
    }
    this.first.size = size;
  }

  /** Both bounds are strict. Against keys, ties go by carrier. */
  private linkRanged(side: Side, offset: number, other: Side, otherOffset: number, byCarrier: boolean): void {
    const { words } = this;
    const { lows, highs, carriers } = side;
    const start = this.base + otherOffset * ITEM_BYTES;
    for (let at = 0; at < side.size; at++) {
      const low = other.rank(lows[at], byCarrier ? carriers[at] + 1 : AFTER_ALL);
      const high = other.rank(highs[at], byCarrier ? carriers[at] : -1);
      const word = 8 * (offset + at);
      words[word + LOW] = low < high ? start + low * ITEM_BYTES : 0;
      words[word + HIGH] = low < high ? start + high * ITEM_BYTES : 0;
      words[word + CREDIT] = 0;
    }
  }

  private linkSigned(): void {
    const { words, second, base } = this;
    const { lows, carriers, size } = this.first;
    for (let at = 0; at < size; at++) {
      const low = second.rank(lows[at], carriers[at]);
      const isTied = low < second.size && second.xs[low] === lows[at];
      const word = 8 * (second.size + at);
      words[word + LOW] = base + low * ITEM_BYTES;
      words[word + HIGH] = base + (isTied ? second.rank(lows[at], carriers[at] + 1) : low) * ITEM_BYTES;
      words[word + CREDIT] = 0;
    }
  }

  private collectCredits(ledger: Ledger, factor: number): void {
    // The kernel's memory may have grown, which empties the old views.
    const words = new Int32Array(this.kernel.memory.buffer, this.base);
    let word = CREDIT;
    for (const { tags, size } of [this.second, this.first]) {
      for (let at = 0; at < size; at++, word += 8) ledger.credit(tags[at] >> 2, factor * words[word]);
    }
  }
}

let counter: SideCounter | undefined;

/** Adds `sign` times the term's sum to the ledger, and reports its doubts there. Neither range may be empty. */
export function addSideCount(
  ledger: Ledger,
  term: Term,
  marks: Marks,
  ranges: readonly [Range, Range],
  sign: number,
  tuning: Tuning,
): void {
  counter ??= new SideCounter();
  counter.kernel.tune(tuning.smallBlock, tuning.testsPerPoint);
  counter.count(ledger, term, marks, ranges[0], ranges[1], sign * term.factor);
}

export function releaseScratch(): void {
  if (counter && counter.kernel.memory.buffer.byteLength > MOST_KEPT_BYTES) counter = undefined;
}
