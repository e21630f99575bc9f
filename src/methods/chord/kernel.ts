/** The kernel as its caller sees it. One serves each thread. */

import { NONE } from '../../base/compact-lists.js';
import { instantiate } from '../../base/webassembly.js';
import { Span, Spans } from '../../geometry/spans.js';
import { carrierOf } from '../../prepared/groups.js';
import { colourOf } from '../../prepared/rivalry.js';
import { KERNEL } from './kernel.generated.js';
import { Record, Result, Size } from './layout.js';
import { Pass, passCount, type Roster } from './roster.js';
import type { Box, Zoom } from './tree.js';
import { isWhole, Range, sceneOfSpans } from './trims.js';
import { writeSpans } from './zoom.js';

/** Addresses in the kernel's memory. Only the topmost list may be split or counted; that frees all above it. */
export interface List {
  readonly start: number;
  readonly stop: number;
}

/** Parts, and where the records of their spans lie. */
export interface Loaded {
  readonly list: List;
  readonly spans: List;
}

/** The curves, the share of their crossings that is in doubt, and the parameters on them. Each doubt is told once. */
export type DoubtHandler = (
  first: number,
  second: number,
  share: number,
  firstParameter: number,
  secondParameter: number,
) => void;

interface Exports {
  readonly memory: WebAssembly.Memory;
  arrivalsAddress(): number;
  resultsAddress(): number;
  reset(): number;
  top(): number;
  allocate(bytes: number): number;
  release(top: number): void;
  keptSpansStop(): number;
  addPart(
    stop: number,
    span: number,
    from: number,
    to: number,
    startBlur: number,
    stopBlur: number,
    trims: number,
  ): number;
  findPass(part: number, x: number, y: number): number;
  keepSpans(start: number, fresh: number, stop: number): number;
  thin(start: number, stop: number, size: number): number;
  split(start: number, stop: number, axis: number, wall: number, keepsHigh: boolean): void;
  countCell(start: number, stop: number, ...box: [...Box, hasColours: boolean, givesCredit: boolean]): number;
}

export function sizeOf({ start, stop }: List): number {
  return (stop - start) / Size.part;
}

/** The room for a curve's records. Each pass adds one, or two for a high degree. */
function bytesOf({ spanCounts, passes }: Roster, curve: number): number {
  return Record.bytes * (spanCounts[curve] + Math.min(spanCounts[curve], 2) * passCount(passes, curve));
}

export class Kernel {
  private readonly exports: Exports;
  private readonly spans: Spans = new Spans();
  private readonly range: Range = new Range();
  private readonly arrivals: number;
  private readonly results: number;
  private doubles: Float64Array = new Float64Array(0);
  private floats: Float32Array = new Float32Array(0);
  private words: Int32Array = new Int32Array(0);
  private bytes: Uint8Array = new Uint8Array(0);
  private onDoubt: DoubtHandler | undefined;

  constructor() {
    const onDoubt: DoubtHandler = (...doubt: Parameters<DoubtHandler>): void => this.onDoubt?.(...doubt);
    this.exports = instantiate<Exports>(KERNEL, { cell: { onDoubt } });
    this.arrivals = this.exports.arrivalsAddress();
    this.results = this.exports.resultsAddress() / 8;
  }

  /** The parts of some curves that are left by `clip`, which may split the list that it is given. It frees all else. */
  load(roster: Roster, batches: Iterable<Int32Array>, zoom: Zoom | undefined, clip: (list: List) => List): Loaded {
    const spans = this.exports.reset();
    const roomStop = this.arrivals + Size.batch * Record.bytes;
    let start = spans;
    let stop = spans;
    for (const curves of batches) {
      for (let at = 0; at < curves.length; ) {
        const fresh = stop;
        let record = this.arrivals;
        while (at < curves.length && record + bytesOf(roster, curves[at]) <= roomStop) {
          stop = this.add(roster, curves[at], roster.weights[curves[at]], record, stop, zoom);
          record += bytesOf(roster, curves[at++]);
        }
        stop = clip({ start: fresh, stop }).stop;
        const shift = this.exports.keepSpans(start, fresh, stop) >>> 0;
        start += shift;
        stop += shift;
      }
    }
    return { list: { start, stop }, spans: { start: spans, stop: this.exports.keptSpansStop() >>> 0 } };
  }

  /** Lends the whole spans of some curves, above all else. A count may be under way. Without weights, each is 1. */
  lend<Answer>(
    roster: Roster,
    curves: Int32Array,
    hasWeights: boolean,
    zoom: Zoom | undefined,
    use: (loaded: Loaded) => Answer,
  ): Answer {
    const top = this.exports.top() >>> 0;
    const bytes = curves.reduce((sum: number, curve: number): number => sum + bytesOf(roster, curve), 0);
    const start = top + Size.part * Math.ceil(bytes / Size.part);
    this.exports.allocate(start - top);
    let record = top;
    let stop = start;
    for (let at = 0; at < curves.length; at++) {
      stop = this.add(roster, curves[at], hasWeights ? roster.weights[curves[at]] : 1, record, stop, zoom);
      record += bytesOf(roster, curves[at]);
    }
    const answer = use({ list: { start, stop }, spans: { start: top, stop: record } });
    this.exports.release(top);
    return answer;
  }

  /** Makes records of a curve's spans, adds their parts to the topmost list, and returns its new stop. */
  private add(
    roster: Roster,
    curve: number,
    weight: number,
    records: number,
    listStop: number,
    zoom: Zoom | undefined,
  ): number {
    const { problem, passes, untrimmed } = roster;
    const { spans, range } = this;
    const scene = sceneOfSpans(problem.scene, untrimmed, curve);
    let pass = passes.starts.length > 0 ? passes.starts[curve] : 0;
    const lastPass = pass + passCount(passes, curve);
    // The parameters of passes hold only for the spans as they were.
    const isLastReversed = writeSpans(scene, curve, spans, pass < lastPass ? Infinity : roster.coarse, zoom);
    const last = spans.count - 1;
    let stop = listStop;
    let record = records;
    for (let ordinal = 0; ordinal < spans.count; ordinal++) {
      const first = ordinal === 0 ? 2 * curve : NONE;
      const final = ordinal === last ? 2 * curve + 1 : NONE;
      const isReversed = isLastReversed && ordinal === last;
      if (isWhole(untrimmed, curve)) range.setToTrims(problem.scene, curve, spans, isReversed);
      else range.setToSpan(spans, ordinal * Span.stride);
      let { from, startBlur: blur, trims } = range;
      let germ = isReversed ? final : first;
      for (let isCut = true; isCut; ) {
        const own = pass * Pass.stride;
        isCut = pass < lastPass && passes.values[own + Pass.span] === ordinal;
        const onward = 2 * (roster.spanCounts.length + pass);
        const to = isCut ? passes.values[own + Pass.t] : range.to;
        const stopBlur = isCut ? passes.values[own + Pass.blur] : range.stopBlur;
        const next = this.writeRecord(roster, curve, ordinal, weight, record);
        this.writeGerm(roster, record, 0, germ);
        this.writeGerm(roster, record, 1, isCut ? onward + 1 : isReversed ? first : final);
        stop = this.exports.addPart(stop, record, from, to, blur, stopBlur, isCut ? trims & 1 : trims) >>> 0;
        record = next;
        from = to;
        blur = stopBlur;
        germ = onward;
        trims &= 2;
        pass += Number(isCut);
      }
    }
    // A record that is not used must earn no credit.
    this.refresh();
    for (; record < records + bytesOf(roster, curve); record += Record.bytes)
      this.words[(record + Record.credit) >>> 2] = 0;
    return stop;
  }

  /** Returns where the next record starts. */
  private writeRecord(roster: Roster, curve: number, ordinal: number, weight: number, record: number): number {
    this.refresh();
    const { doubles, words } = this;
    const { values } = this.spans;
    const at = ordinal * Span.stride;
    const word = record >>> 2;
    const degree = values[at + Span.degree];
    for (let field = 0; field < Span.startBlur; field++) doubles[(record >>> 3) + field] = values[at + field];
    words[word + Record.curve / 4] = curve;
    this.bytes[record + Record.ordinal] = ordinal;
    this.bytes[record + Record.degree] = degree;
    words[word + Record.carrier / 4] = carrierOf(roster, curve);
    words[word + Record.weight / 4] = colourOf(roster.problem, curve) ? -weight : weight;
    if (degree <= 3) return record + Record.bytes;
    doubles.set(values.subarray(at + Span.higher, at + Span.stride), (record + Record.higher) >>> 3);
    words[word + (Record.bytes + Record.credit) / 4] = 0;
    return record + 2 * Record.bytes;
  }

  private writeGerm(
    { vertices, rays, jets, sheaves, headings }: Roster,
    record: number,
    end: number,
    germ: number,
  ): void {
    const side = (record >>> 2) + end;
    const vertex = germ === NONE ? 0 : vertices[germ];
    this.words[side + Record.vertices / 4] = vertex;
    this.bytes[record + Record.jets + end] = vertex && jets[germ];
    if (vertex === 0) return;
    this.bytes[record + Record.sheaves + end] = sheaves[germ];
    this.words[side + Record.rays / 4] = rays[germ];
    this.floats[side + Record.headings / 4] = headings[germ];
  }

  /** Visits each part of a list with its curve and span, and with what `findPass` says of it and a point. */
  forEachPass(
    list: List,
    x: number,
    y: number,
    visit: (curve: number, span: number, t: number, blur: number) => void,
  ): void {
    this.refresh();
    for (let part = list.start; part < list.stop; part += Size.part) {
      const t = this.exports.findPass(part, x, y);
      const record = this.words[(part + Size.toSpan) / 4] >>> 0;
      visit(this.curveAt(part), this.bytes[record + Record.ordinal], t, this.result(Result.blur));
    }
  }

  /** The kept side stays in the list's place, and the moved one is now topmost. */
  split({ start, stop }: List, axis: number, wall: number, keepsHigh: boolean): { kept: List; moved: List } {
    this.exports.split(start, stop, axis, wall, keepsHigh);
    return {
      kept: { start, stop: this.result(Result.keptStop) >>> 0 },
      moved: { start: this.result(Result.movedStart) >>> 0, stop: this.result(Result.movedStop) >>> 0 },
    };
  }

  /** A new topmost list of some of a list's parts, evenly spread. */
  thin({ start, stop }: List, size: number): List {
    return { start: stop, stop: this.exports.thin(start, stop, size) >>> 0 };
  }

  /** The crossings that are sure, by weight. The handler may use the kernel, through `lend`. */
  count({ start, stop }: List, box: Box, hasColours: boolean, givesCredit: boolean, onDoubt?: DoubtHandler): number {
    const outer = this.onDoubt;
    this.onDoubt = onDoubt;
    const total = this.exports.countCell(start, stop, box[0], box[1], box[2], box[3], hasColours, givesCredit);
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
    for (let part = start + Size.part; part < stop; part += Size.part) {
      if (this.curveAt(part) !== this.curveAt(start)) return true;
    }
    return false;
  }

  /** Each once. */
  curvesOf({ start, stop }: List): Int32Array {
    this.refresh();
    const curves = new Set<number>();
    for (let part = start; part < stop; part += Size.part) curves.add(this.curveAt(part));
    return Int32Array.from(curves);
  }

  private curveAt(part: number): number {
    return this.words[((this.words[(part + Size.toSpan) / 4] >>> 0) + Record.curve) / 4];
  }

  /** Visits spans with the crossings that counts have credited to them. */
  forEachCredit({ spans }: Loaded, visit: (curve: number, credit: number) => void): void {
    this.refresh();
    const { words } = this;
    for (let record = spans.start; record < spans.stop; record += Record.bytes) {
      const credit = words[(record + Record.credit) / 4];
      if (credit !== 0) visit(words[(record + Record.curve) / 4], credit);
    }
  }

  /** Views are emptied when the memory grows. */
  private refresh(): void {
    if (this.words.length > 0) return;
    const { buffer } = this.exports.memory;
    this.doubles = new Float64Array(buffer);
    this.floats = new Float32Array(buffer);
    this.words = new Int32Array(buffer);
    this.bytes = new Uint8Array(buffer);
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
