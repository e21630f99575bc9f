/** The calling side of kernel/slab. Each thread has one instance. */
import { instantiate } from '../../base/webassembly.js';
import { KERNEL } from './kernel.generated.js';

export interface Kernel {
  readonly memory: WebAssembly.Memory;
  tune(smallBlock: number, testsPerPoint: number): void;
  reserve(items: number): number;
  startJob(radius: number, margin: number, keyMargin: number, credit: boolean): void;
  run(pieces: number, others: number, hasEnds: boolean): number;
  lastPointsBucketed(): number;
  lastBandTests(): number;
  sideOf(radius: number, margin: number, xa: number, ya: number, xb: number, yb: number): number;
}

/** Scratch memory beyond this is given back after a count. */
const MOST_KEPT_BYTES = 1 << 24;

let kernel: Kernel | undefined;
let tags = new Int32Array(0);

/** Hears of tests that are too close to call: of two items, or of all pairs of two lists. Both come by address. */
export interface Listener {
  doubt(one: number, other: number): void;
  doubtAll(one: number, oneCount: number, other: number, otherCount: number): void;
}

let listener: Listener | undefined;

/** Set for as long as the kernel runs. */
export function listen(present: Listener | undefined): void {
  listener = present;
}

export function ownKernel(): Kernel {
  kernel ??= instantiate<Kernel>(KERNEL, {
    job: {
      doubt: (one: number, other: number): void => listener?.doubt(one, other),
      doubtAll: (...lists: Parameters<Listener['doubtAll']>): void => listener?.doubtAll(...lists),
    },
  });
  return kernel;
}

/** Scratch for the tags of this many items. */
export function ownTags(count: number): Int32Array {
  if (tags.length < count) tags = new Int32Array(count);
  return tags;
}

export function releaseScratch(): void {
  if (!kernel || kernel.memory.buffer.byteLength <= MOST_KEPT_BYTES) return;
  kernel = undefined;
  tags = new Int32Array(0);
}
