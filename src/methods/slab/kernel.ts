/** The calling side of kernel/slab. Each thread has one instance. */
import { instantiate } from '../../base/webassembly.js';
import { KERNEL } from './kernel.generated.js';

export interface Kernel {
  readonly memory: WebAssembly.Memory;
  tune(smallBlock: number, testsPerPoint: number): void;
  reserve(items: number): number;
  run(pieces: number, others: number, hasEnds: boolean, radius: number, margin: number, credit: boolean): number;
  lastPointsBucketed(): number;
  lastBandTests(): number;
  sideOf(radius: number, margin: number, xa: number, ya: number, xb: number, yb: number): number;
}

/** Scratch memory beyond this is given back after a count. */
const MOST_KEPT_BYTES = 1 << 24;

let kernel: Kernel | undefined;
let tags = new Int32Array(0);

/** While the kernel runs: who hears of two items, by address, whose test is too close to call. */
export const listener: { onDoubt?: (one: number, other: number) => void } = {};

export function ownKernel(): Kernel {
  kernel ??= instantiate<Kernel>(KERNEL, {
    job: { doubt: (one: number, other: number): void => listener.onDoubt?.(one, other) },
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
