/** The calling side of the SIMD kernel in kernel/pairs. Each thread compiles it once, when it is first needed. */
import { instantiate } from '../base/webassembly.js';
import { OUTLINE_STRIDE, type Scene } from '../geometry/scene.js';
import { BOX_STRIDE, type Boxed } from './boxes.js';
import { KERNEL } from './kernel.generated.js';

/** These mirror kernel/pairs/layout.ts. */
export const TILE_CAPACITY: number = 992;
const FIRST_PROBE_SLOT = 1024;
const ROW_DOUBLES = 14;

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
  loadHost(scene: Scene, boxed: Boxed, weights: Int32Array | undefined, from: number, to: number): Slots {
    for (let place = from; place < to; place++) this.writeRow(place - from, scene, boxed, weights, place);
    this.kernel.loadHost(to - from);
    return { from: 0, to: this.kernel.hostSlots() };
  }

  /** Makes probes of those in a range of places whose boxes meet the box at `at` in `windows`. */
  loadProbes(
    scene: Scene,
    boxed: Boxed,
    weights: Int32Array | undefined,
    from: number,
    to: number,
    windows: Float64Array,
    at: number,
  ): Slots {
    const { boxes } = boxed;
    const minX = windows[at];
    const minY = windows[at + 1];
    const maxX = windows[at + 2];
    const maxY = windows[at + 3];
    let count = 0;
    for (let place = from; place < to; place++) {
      const box = place * BOX_STRIDE;
      // One branch, which is seldom taken, in place of four that are hard to predict.
      const meetsInX = Number(boxes[box] <= maxX) & Number(boxes[box + 2] >= minX);
      if (meetsInX & Number(boxes[box + 1] <= maxY) & Number(boxes[box + 3] >= minY))
        this.writeRow(count++, scene, boxed, weights, place);
    }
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

  private writeRow(
    index: number,
    { outlines, shapes }: Scene,
    { curves, boxes }: Boxed,
    weights: Int32Array | undefined,
    place: number,
  ): void {
    const { rows, words } = this;
    const curve = curves[place];
    const row = index * ROW_DOUBLES;
    for (let field = 0; field < OUTLINE_STRIDE; field++) rows[row + field] = outlines[curve * OUTLINE_STRIDE + field];
    for (let side = 0; side < BOX_STRIDE; side++) rows[row + OUTLINE_STRIDE + side] = boxes[place * BOX_STRIDE + side];
    const word = 2 * (row + OUTLINE_STRIDE + BOX_STRIDE);
    words[word] = curve;
    words[word + 1] = shapes[curve];
    words[word + 2] = weights ? weights[curve] : 1;
  }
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
