/** The kernel as its caller sees it. One serves each thread. */
import { instantiate } from '../../base/webassembly.js';
import { familyOf } from '../../geometry/families.js';
import { Span, Spans } from '../../geometry/spans.js';
import type { Drawing } from './drawing.js';
import { KERNEL } from './kernel.generated.js';
import { Record, Result, Size } from './layout.js';
import type { Box } from './tree.js';

/** Addresses in the kernel's memory. Only the topmost list may be split or counted; that frees all above it. */
export interface List {
  readonly start: number;
  readonly stop: number;
}

/** The curves, the share of their crossings that is in doubt, and the places on them. Each doubt is told once. */
export type DoubtHandler = (
  first: number,
  second: number,
  share: number,
  firstPlace: number,
  secondPlace: number,
) => void;

interface Exports {
  readonly memory: WebAssembly.Memory;
  arrivalsAddress(): number;
  resultsAddress(): number;
  reset(): number;
  top(): number;
  release(top: number): void;
  keptSpansStop(): number;
  addPart(stop: number, span: number, startBlur: number, stopBlur: number): number;
  keepSpans(start: number, fresh: number, stop: number): number;
  thin(start: number, stop: number, size: number): number;
  split(start: number, stop: number, axis: number, wall: number, keepsHigh: boolean): void;
  countCell(start: number, stop: number, ...box: [...Box, hasColours: boolean, givesCredit: boolean]): number;
}

export function sizeOf({ start, stop }: List): number {
  return (stop - start) / Size.part;
}

export class Kernel {
  private readonly exports: Exports;
  private readonly spans: Spans = new Spans();
  private readonly arrivals: number;
  private readonly results: number;
  private doubles: Float64Array = new Float64Array(0);
  private floats: Float32Array = new Float32Array(0);
  private words: Int32Array = new Int32Array(0);
  private arrived: number = 0;
  private keptSpans: number = 0;
  private onDoubt: DoubtHandler | undefined;

  constructor() {
    const onDoubt: DoubtHandler = (...doubt: Parameters<DoubtHandler>): void => this.onDoubt?.(...doubt);
    this.exports = instantiate<Exports>(KERNEL, { cell: { onDoubt } });
    this.arrivals = this.exports.arrivalsAddress();
    this.results = this.exports.resultsAddress() / 8;
  }

  /** The parts of some curves that are left by `clip`, which may split the list that it is given. It frees all else. */
  load(drawing: Drawing, curves: ArrayLike<number>, clip: (list: List) => List): List {
    let start = this.exports.reset();
    let stop = start;
    this.keptSpans = start;
    for (let at = 0; at < curves.length; ) {
      const fresh = stop;
      this.arrived = 0;
      while (at < curves.length && this.arrived + 4 <= Size.batch) stop = this.add(drawing, curves[at++], stop);
      stop = clip({ start: fresh, stop }).stop;
      const shift = this.exports.keepSpans(start, fresh, stop) >>> 0;
      start += shift;
      stop += shift;
    }
    return { start, stop };
  }

  /** Lends a list of two curves, each with a weight of 1. A count may be under way. */
  withPair(drawing: Drawing, first: number, second: number, use: (list: List) => void): void {
    const start = this.exports.top() >>> 0;
    this.arrived = 0;
    use({ start, stop: this.add(drawing, second, this.add(drawing, first, start, 1), 1) });
    this.exports.release(start);
  }

  private add(drawing: Drawing, curve: number, listStop: number, weight: number = drawing.weights[curve]): number {
    const { problem, leaders, vertices } = drawing;
    const { spans } = this;
    const { values } = spans;
    let stop = listStop;
    spans.count = 0;
    familyOf(problem.scene.table, curve).writeSpans(problem.scene, curve, spans);
    for (let ordinal = 0; ordinal < spans.count; ordinal++) {
      this.refresh();
      const { doubles, floats, words } = this;
      const record = this.arrivals + Record.bytes * this.arrived++;
      const from = ordinal * Span.stride;
      const word = record >> 2;
      for (let field = 0; field < Span.startBlur; field++) doubles[(record >> 3) + field] = values[from + field];
      words[word + Record.curve / 4] = curve;
      words[word + Record.ordinal / 4] = ordinal;
      words[word + Record.carrier / 4] = leaders[curve] < 0 ? curve : leaders[curve];
      words[word + Record.weight / 4] = problem.firstBlue >= 0 && curve >= problem.firstBlue ? -weight : weight;
      for (let end = 0; end < 2; end++) {
        const isEndOfCurve = ordinal === end * (spans.count - 1);
        words[word + Record.vertices / 4 + end] = isEndOfCurve ? vertices.numbers[2 * curve + end] : 0;
        words[word + Record.rays / 4 + end] = vertices.rays[2 * curve + end];
        floats[word + Record.headings / 4 + end] = vertices.headings[2 * curve + end];
      }
      stop = this.exports.addPart(stop, record, values[from + Span.startBlur], values[from + Span.stopBlur]) >>> 0;
    }
    return stop;
  }

  /** Returns the side that stays in the list's place, and then the other, which is now topmost. */
  split({ start, stop }: List, axis: number, wall: number, keepsHigh: boolean): [List, List] {
    this.exports.split(start, stop, axis, wall, keepsHigh);
    return [
      { start, stop: this.result(Result.keptStop) },
      { start: this.result(Result.movedStart), stop: this.result(Result.movedStop) },
    ];
  }

  /** A new topmost list of some of a list's parts, evenly spread. */
  thin({ start, stop }: List, size: number): List {
    return { start: stop, stop: this.exports.thin(start, stop, size) >>> 0 };
  }

  /** The crossings that are sure, by weight. The handler may use the kernel, through `withPair`. */
  count({ start, stop }: List, box: Box, hasColours: boolean, givesCredit: boolean, onDoubt?: DoubtHandler): number {
    const outer = this.onDoubt;
    this.onDoubt = onDoubt;
    const total = this.exports.countCell(start, stop, ...box, hasColours, givesCredit);
    this.onDoubt = outer;
    return total;
  }

  /** Of the last split or count. */
  result(result: Result): number {
    this.refresh();
    return this.doubles[this.results + result];
  }

  /** x (axis 0) or y (axis 1) of a part's start (0) or stop (1). */
  coordinateOf(list: List, part: number, end: number, axis: number): number {
    this.refresh();
    return this.doubles[(list.start + part * Size.part) / 8 + 2 * end + axis];
  }

  /** Whether a list has parts of two curves or more. */
  isMixed({ start, stop }: List): boolean {
    this.refresh();
    const { words } = this;
    const curveAt = (part: number): number => words[((words[(part + Size.toSpan) / 4] >>> 0) + Record.curve) / 4];
    for (let part = start + Size.part; part < stop; part += Size.part)
      if (curveAt(part) !== curveAt(start)) return true;
    return false;
  }

  /** Visits the spans that were loaded, with the crossings that counts have credited to them. */
  forEachCredit(visit: (curve: number, credit: number) => void): void {
    this.refresh();
    const { words } = this;
    for (
      let record = this.keptSpans, stop = this.exports.keptSpansStop() >>> 0;
      record < stop;
      record += Record.bytes
    ) {
      visit(words[(record + Record.curve) / 4], words[(record + Record.credit) / 4]);
    }
  }

  /** Views are emptied when the memory grows. */
  private refresh(): void {
    if (this.words.length > 0) return;
    const { buffer } = this.exports.memory;
    this.doubles = new Float64Array(buffer);
    this.floats = new Float32Array(buffer);
    this.words = new Int32Array(buffer);
  }
}

let kernel: Kernel | undefined;

export function kernelOfThread(): Kernel {
  kernel ??= new Kernel();
  return kernel;
}

/** A kernel's memory never shrinks, so the calling thread lets it go after a large count. */
export function releaseKernel(): void {
  kernel = undefined;
}
