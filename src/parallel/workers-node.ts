/** Worker threads on Node. The build puts this module beside worker.js. */
import { existsSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { parentPort, Worker } from 'node:worker_threads';
import type { Order, Platform, Reply, Thread } from './threads.js';

const script = import.meta.url?.startsWith('file:') ? new URL('./worker.js', import.meta.url) : undefined;

const node: Platform = {
  cores: availableParallelism,

  start(onReply: (reply: Reply) => void, onDeath: (cause: unknown) => void): Thread {
    // The parent's flags, such as --input-type, may not suit a worker.
    const worker = new Worker(script as URL, { execArgv: [] });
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
