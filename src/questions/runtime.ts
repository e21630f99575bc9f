/** How a call that may use threads is run. */
import { checkWhole } from '../input/values.js';
import type { Admit } from '../parallel/drive.js';
import { defaultThreads, HAS_THREADS } from '../parallel/pool.js';
import { ONE_THREAD, type Runtime } from '../parallel/work.js';
import { THREADS_FROM_CURVES } from '../prepared/drawing.js';

export interface ThreadOptions {
  /** The number of worker threads on Node. The default is one for each core, up to 16. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** Called now and then with the fraction done, which never falls and ends at 1. */
  readonly onProgress?: (fraction: number) => void;
  /** @internal The command's guard of the memory. */
  readonly admit?: Admit;
  /** @internal The command's thread has nothing else to do. */
  readonly joinsIn?: boolean;
}

export const MOST_THREADS: number = 256;

export function runtimeFor(curves: number, { threads = defaultThreads(), signal }: ThreadOptions): Runtime {
  checkWhole('threads', threads, 1, MOST_THREADS);
  // A thread can be stopped at any moment, so work that may be cancelled can have one however small it is.
  return HAS_THREADS && (curves >= THREADS_FROM_CURVES || signal !== undefined)
    ? { threads, shared: true }
    : ONE_THREAD;
}
