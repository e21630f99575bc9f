/** Worker threads on Node. The build puts this module beside the worker's script. */
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import { addressLimit, cpuQuota } from './allowance.js';
import type { Order, Platform, Reply, Thread } from './threads.js';

/**
 * The build defines it, with a hash of the sources in it. So where a bundler has moved this module, no other file is taken for
 * the script: neither the app's own worker, nor that of another version of this package.
 */
declare const WORKER_FILE: string;

/** Given `new URL(file, import.meta.url)`, a bundler would copy the script without the modules that it imports. */
const script = import.meta.url?.startsWith('file:')
  ? new URL(import.meta.url.replace(/[^/]*$/, WORKER_FILE))
  : undefined;

/** Left to itself, each thread reserves 512 MB of address space for compiled code. It uses a few. */
const CODE_MEGABYTES = 64;
/** Exact arithmetic makes much short-lived garbage. V8 would give it 48 MB on each thread, and be no faster. */
const YOUNG_MEGABYTES = 6;

let cores: number | undefined;
let addressSpace: number | undefined;

function readIfThere(path: string): string | undefined {
  try {
    return existsSync(path) ? readFileSync(path, 'utf8') : undefined;
  } catch {
    return undefined;
  }
}

const node: Platform = {
  cores: (): number => (cores ??= Math.min(availableParallelism(), cpuQuota(readIfThere))),
  addressSpace: (): number => (addressSpace ??= addressLimit(readIfThere)),

  start(onReply: (reply: Reply) => void, onDeath: (cause: unknown) => void): Thread {
    // The parent's flags, such as --input-type, may not suit a worker.
    const worker = new Worker(script as URL, {
      execArgv: [],
      resourceLimits: { codeRangeSizeMb: CODE_MEGABYTES, maxYoungGenerationSizeMb: YOUNG_MEGABYTES },
    });
    worker.on('message', onReply).on('error', onDeath).on('messageerror', onDeath);
    worker.on('exit', (code: number): void => onDeath(new Error(`it exited with code ${code}`)));
    worker.unref();
    return {
      send: (order: Order): void => worker.postMessage(order),
      setBusy: (busy: boolean): void => (busy ? worker.ref() : worker.unref()),
      stop: (): void => void worker.terminate(),
    };
  },

  serve(answer: (order: Order) => Reply): void {
    parentPort?.on('message', (order: Order): void => parentPort?.postMessage(answer(order)));
  },
};

/** Absent when a bundler has moved this module away from the worker's script. */
export const platform: Platform | undefined = script && existsSync(script) ? node : undefined;
