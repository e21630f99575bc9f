/** The calling side of the SIMD kernel in kernel/pairs. Each thread compiles it once, when it is first needed. */
import { instantiate } from '../../base/webassembly.js';
import { Outline, type Scene } from '../../geometry/model/scene.js';
import { BOX_STRIDE, type Boxed, curveOf } from './boxes.js';
import { KERNEL } from './kernel.generated.js';

/** These mirror kernel/pairs/layout.ts. */
export const TILE_CAPACITY: number = 992;
const FIRST_PROBE_SLOT = 1024;
enum Row {
  doubles = 14,
}

/** Outlines this few are likely to be in the cache already. */
const CACHED_DOUBLES = 1 << 16;

/** What the kernel does with nearby pairs. It writes out those that it leaves to the caller. */
export const Mode = {
  /** Counts intersections, and leaves the pairs in doubt. */
  count: 0,
  /** The same, but disks that meet score 2. */
  within: 1,
  /** Leaves all pairs that may meet. */
  meeting: 2,
  /** Leaves all pairs that may miss. */
  missing: 3,
} as const;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  loadHost(count: number): void;
  loadProbes(count: number): void;
  probe(from: number, to: number, mode: number): number;
  hostSlots(): number;
  rowsAddress(): number;
  pairsAddress(): number;
  curvesAddress(): number;
  foundAddress(): number;
  lastIntersections(): number;
  lastFiltered(): number;
  lastPairs(): number;
}

/** Where the filter finds curves. */
export interface Source extends Boxed {
  readonly scene: Scene;
  readonly weights: Int32Array | undefined;
}

/** Scratch: the places that are on their way into the kernel, and where their outlines begin. */
const chosen = new Int32Array(TILE_CAPACITY);
const offsets = new Int32Array(TILE_CAPACITY);

/** A range of the kernel's slots. */
export interface Slots {
  readonly from: number;
  readonly to: number;
}

/** Holds one *host* tile and one set of *probes*, which are curves to be tried against the host's. */
export class Filter {
  /** Two curves for each pair that the last run left. */
  readonly pairs: Int32Array;
  readonly kernel: Kernel = instantiate<Kernel>(KERNEL);
  private readonly rows: Float64Array;
  private readonly words: Int32Array;
  private readonly curves: Int32Array;
  private readonly found: Int32Array;

  constructor() {
    const { kernel } = this;
    const { buffer } = kernel.memory;
    this.pairs = new Int32Array(buffer, kernel.pairsAddress());
    this.rows = new Float64Array(buffer, kernel.rowsAddress());
    this.words = new Int32Array(buffer, kernel.rowsAddress());
    this.curves = new Int32Array(buffer, kernel.curvesAddress());
    this.found = new Int32Array(buffer, kernel.foundAddress());
  }

  /** Makes a range of places the host. Its own slots, as probes, give the pairs within it. */
  loadHost(source: Source, from: number, to: number): Slots {
    for (let place = from; place < to; place++) chosen[place - from] = place;
    this.writeRows(source, to - from);
    this.kernel.loadHost(to - from);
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
    return { from: FIRST_PROBE_SLOT, to: FIRST_PROBE_SLOT + count };
  }

  /** Adds what was certified for these slots to their curves. */
  addFound({ from, to }: Slots, perCurve: Int32Array): void {
    const { curves, found } = this;
    for (let slot = from; slot < to; slot++) {
      if (curves[slot] >= 0 && found[slot] !== 0) Atomics.add(perCurve, curves[slot], found[slot]);
    }
  }

  private writeRows({ scene: { outlines }, entries, boxes, weights }: Source, count: number): void {
    const { rows, words } = this;
    if (outlines.length > CACHED_DOUBLES) rows[0] = prefetch(outlines, entries, count);
    for (let index = 0; index < count; index++) {
      const curve = curveOf(entries[chosen[index]]);
      const at = curve * Outline.stride;
      const box = chosen[index] * BOX_STRIDE;
      const row = index * Row.doubles;
      rows[row] = outlines[at];
      rows[row + 1] = outlines[at + 1];
      rows[row + 2] = outlines[at + 2];
      rows[row + 3] = outlines[at + 3];
      rows[row + 4] = outlines[at + 4];
      rows[row + 5] = outlines[at + 5];
      rows[row + 6] = outlines[at + 6];
      rows[row + 7] = outlines[at + 7];
      rows[row + 8] = boxes[box];
      rows[row + 9] = boxes[box + 1];
      rows[row + 10] = boxes[box + 2];
      rows[row + 11] = boxes[box + 3];
      words[2 * row + 24] = curve;
      words[2 * row + 25] = entries[chosen[index]] & 7;
      words[2 * row + 26] = weights ? weights[curve] : 1;
    }
  }
}

/**
 * A tile's outlines lie all over memory. A loop with few instructions for each load lets their cache misses overlap.
 * The sum keeps the loads alive.
 */
function prefetch(outlines: Float64Array, entries: Int32Array, count: number): number {
  const at = offsets;
  for (let index = 0; index < count; index++) at[index] = curveOf(entries[chosen[index]]) * Outline.stride;
  let sum = 0;
  for (let index = 0; index + 4 <= count; index += 4) {
    const a = at[index];
    const b = at[index + 1];
    const c = at[index + 2];
    const d = at[index + 3];
    sum += outlines[a] + outlines[b] + (outlines[c] + outlines[d]);
    sum += outlines[a | 7] + outlines[b | 7] + (outlines[c | 7] + outlines[d | 7]);
  }
  return sum;
}

let spare: Filter | undefined;

/** A filter that no one else is using. A lazy listing keeps one for as long as it runs. */
export function borrowFilter(): Filter {
  const filter = spare ?? new Filter();
  spare = undefined;
  return filter;
}

export function returnFilter(filter: Filter): void {
  spare = filter;
}
