/** The calling side of the SIMD kernel in kernel/pairs. Each thread compiles it once, when it is first needed. */
import { instantiate } from '../../base/webassembly.js';
import { ROUNDING } from '../../exact/double-double.js';
import { type CurveTable, controlsStart, Form, VALUE_STRIDE } from '../../geometry/model/curve-table.js';
import { Estimate, type Scene } from '../../geometry/model/scene.js';
import type { Ledger } from '../shared/ledger.js';
import { BOX_STRIDE, type Boxed, curveOf } from './boxes.js';
import { KERNEL } from './kernel.generated.js';
import { Kind, Mode, Row, Size } from './layout.js';

/** Estimates this few are likely to be in the cache already. */
const CACHED_DOUBLES = 1 << 16;

/** By shape. */
const KINDS = Uint8Array.of(
  Kind.point,
  Kind.point,
  Kind.segment,
  Kind.arc,
  Kind.arc,
  Kind.circle,
  Kind.other,
  Kind.other,
);

interface Kernel {
  readonly memory: WebAssembly.Memory;
  loadHost(count: number, withCubics: boolean): void;
  loadProbes(count: number): void;
  probe(from: number, to: number, mode: number): number;
  hostSlots(): number;
  rowsAddress(): number;
  pairsAddress(): number;
  crossingsAddress(): number;
  curvesAddress(): number;
  foundAddress(): number;
  lastIntersections(): number;
  lastFiltered(): number;
  lastPairs(): number;
}

/** Where a prober finds curves. */
export interface Source extends Boxed {
  readonly scene: Scene;
  readonly weights: Int32Array | undefined;
}

/** Scratch: the places that are on their way into the kernel, where their numbers begin, and how many they are. */
const chosen = new Int32Array(Size.tile);
const offsets = new Int32Array(Size.tile);
const lengths = new Int32Array(Size.tile);

/** A range of the kernel's slots. */
export interface Slots {
  readonly from: number;
  readonly to: number;
}

/** Holds one *host* tile and one set of *probes*, which are curves to be tried against the host's. */
export class Prober {
  /** For each pair that the last run left: two curves, and its Crossings. */
  readonly pairs: Int32Array;
  readonly crossings: Uint8Array;
  readonly kernel: Kernel = instantiate<Kernel>(KERNEL);
  private readonly rows: Float64Array;
  private readonly words: Int32Array;
  private readonly curves: Int32Array;
  private readonly found: Int32Array;

  constructor() {
    const { kernel } = this;
    const { buffer } = kernel.memory;
    this.pairs = new Int32Array(buffer, kernel.pairsAddress());
    this.crossings = new Uint8Array(buffer, kernel.crossingsAddress());
    this.rows = new Float64Array(buffer, kernel.rowsAddress());
    this.words = new Int32Array(buffer, kernel.rowsAddress());
    this.curves = new Int32Array(buffer, kernel.curvesAddress());
    this.found = new Int32Array(buffer, kernel.foundAddress());
  }

  /** Makes a range of places the host. Its own slots, as probes, give the pairs within it. */
  loadHost(source: Source, from: number, to: number): Slots {
    for (let place = from; place < to; place++) chosen[place - from] = place;
    this.writeRows(source, to - from);
    this.kernel.loadHost(to - from, hasCubics(source.scene));
    return { from: 0, to: this.kernel.hostSlots() };
  }

  /** Makes probes of those in a range of places whose boxes meet the box numbered `window`. */
  loadProbes(source: Source, from: number, to: number, windows: Float64Array, window: number): Slots {
    const { boxes } = source;
    const minX = windows[window * BOX_STRIDE];
    const minY = windows[window * BOX_STRIDE + 1];
    const maxX = windows[window * BOX_STRIDE + 2];
    const maxY = windows[window * BOX_STRIDE + 3];
    let count = 0;
    for (let place = from; place < to; place++) {
      const box = place * BOX_STRIDE;
      // One branch, which is seldom taken, in place of four that are hard to predict.
      const meets =
        Number(boxes[box] <= maxX) &
        Number(boxes[box + 2] >= minX) &
        Number(boxes[box + 1] <= maxY) &
        Number(boxes[box + 3] >= minY);
      if (meets) chosen[count++] = place;
    }
    this.writeRows(source, count);
    this.kernel.loadProbes(count);
    return { from: Size.host, to: Size.host + count };
  }

  /** Tries some slots against the host, and settles the pairs left in doubt. Certified credits stay in the slots. */
  count({ from, to }: Slots, ledger: Ledger): void {
    const { kernel, pairs } = this;
    const mode = ledger.problem.distance === undefined ? Mode.count : Mode.within;
    for (let slot = from; slot < to; ) {
      slot = kernel.probe(slot, to, mode);
      ledger.intersections += kernel.lastIntersections();
      ledger.note('filterTests', kernel.lastFiltered());
      ledger.note('pairTests', kernel.lastPairs());
      for (let at = 0, stop = 2 * kernel.lastPairs(); at < stop; at += 2) ledger.settlePair(pairs[at], pairs[at + 1]);
    }
  }

  /** Gives the credits in these slots to their curves. */
  credit({ from, to }: Slots, ledger: Ledger): void {
    const { curves, found } = this;
    if (!ledger.problem.perCurve) return;
    for (let slot = from; slot < to; slot++) if (curves[slot] >= 0) ledger.credit(curves[slot], found[slot]);
  }

  /** Brings into the cache the table's rows for these slots, which a listing will read. */
  fetchTable({ from, to }: Slots, { table: { forms, values }, shapes }: Scene): void {
    const { curves } = this;
    if (values.length <= CACHED_DOUBLES) return;
    let sum = 0;
    for (let slot = from; slot < to; slot++) {
      const curve = Math.max(curves[slot], 0);
      sum += shapes[curve] + forms[curve] + (values[curve * VALUE_STRIDE] + values[curve * VALUE_STRIDE + 2]);
    }
    this.rows[0] = sum;
  }

  private writeRows({ scene, entries, boxes, weights }: Source, count: number): void {
    const { estimates } = scene;
    const { rows, words } = this;
    if (estimates.length > CACHED_DOUBLES) rows[0] = prefetch(estimates, entries, count);
    for (let index = 0; index < count; index++) {
      const curve = curveOf(entries[chosen[index]]);
      const at = curve * Estimate.stride;
      const box = chosen[index] * BOX_STRIDE;
      const row = index * (Row.bytes / 8);
      rows[row + Row.start / 8] = estimates[at + Estimate.x1];
      rows[row + Row.start / 8 + 1] = estimates[at + Estimate.y1];
      rows[row + Row.end / 8] = estimates[at + Estimate.x2];
      rows[row + Row.end / 8 + 1] = estimates[at + Estimate.y2];
      rows[row + Row.centre / 8] = estimates[at + Estimate.cx];
      rows[row + Row.centre / 8 + 1] = estimates[at + Estimate.cy];
      rows[row + Row.radius / 8] = estimates[at + Estimate.r];
      rows[row + Row.error / 8] = estimates[at + Estimate.error];
      rows[row + Row.low / 8] = boxes[box];
      rows[row + Row.low / 8 + 1] = boxes[box + 1];
      rows[row + Row.high / 8] = boxes[box + 2];
      rows[row + Row.high / 8 + 1] = boxes[box + 3];
      words[2 * row + Row.curve / 4] = curve;
      words[2 * row + Row.kind / 4] = KINDS[entries[chosen[index]] & 7];
      words[2 * row + Row.weight / 4] = weights ? weights[curve] : 1;
    }
    if (hasCubics(scene)) this.writeCubics(scene.table, count);
  }

  /** Adds their control points to the rows of quadratics and cubics. A quadratic's are raised by a degree. */
  private writeCubics(table: CurveTable, count: number): void {
    const { rows, words } = this;
    const controls = table.controls as Float64Array;
    // In loops this short, the cache misses overlap.
    for (let index = 0; index < count; index++) {
      const curve = words[(index * Row.bytes + Row.curve) >> 2];
      offsets[index] = table.forms[curve] === Form.bezier ? controlsStart(table, curve) : 0;
    }
    for (let index = 0; index < count; index++) lengths[index] = offsets[index] > 0 ? controls[offsets[index] - 1] : 0;
    for (let index = 0; index < count; index++) {
      if (lengths[index] !== 2 && lengths[index] !== 4) continue;
      const row = index * (Row.bytes / 8);
      let size = 0;
      for (let at = 0; at < 4; at++) {
        const end = rows[row + Row.start / 8 + at];
        const given = controls[offsets[index] + (at & (lengths[index] - 1))];
        rows[row + Row.controls / 8 + at] = lengths[index] === 4 ? given : (end + 2 * given) / 3;
        size += Math.abs(end) + Math.abs(given);
      }
      // The decimals, the sum and the quotient each bring one rounding.
      rows[row + Row.error / 8] = 3 * ROUNDING * size;
      words[2 * row + Row.kind / 4] = Kind.cubic;
    }
  }
}

/** The control points of a trimmed curve are not those of its row. */
function hasCubics({ table, trim }: Scene): boolean {
  return table.controls !== undefined && trim === 0;
}

/**
 * A tile's estimates lie all over memory. A loop with few instructions for each load lets their cache misses overlap.
 * The sum keeps the loads alive.
 */
function prefetch(estimates: Float64Array, entries: Int32Array, count: number): number {
  const at = offsets;
  for (let index = 0; index < count; index++) at[index] = curveOf(entries[chosen[index]]) * Estimate.stride;
  let sum = 0;
  for (let index = 0; index + 4 <= count; index += 4) {
    const a = at[index];
    const b = at[index + 1];
    const c = at[index + 2];
    const d = at[index + 3];
    sum += estimates[a] + estimates[b] + (estimates[c] + estimates[d]);
    sum += estimates[a | 7] + estimates[b | 7] + (estimates[c | 7] + estimates[d | 7]);
  }
  return sum;
}

let spare: Prober | undefined;

/** A prober that no one else is using. A lazy listing keeps one for as long as it runs. */
export function borrowProber(): Prober {
  const prober = spare ?? new Prober();
  spare = undefined;
  return prober;
}

export function returnProber(prober: Prober): void {
  spare = prober;
}
