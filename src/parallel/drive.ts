/** The asynchronous driver: it runs work on threads or in slices, reports progress, and heeds a signal. */
import { isWarm, type Run, runOnThreads } from './pool.js';
import type { Batch, Runtime, Work } from './work.js';

/** Hears a batch's `scratch`, and returns how many of the threads may run it. It throws if not even one has room. */
export type Admit = (scratch: readonly number[], threads: number) => number;

export interface Watch {
  readonly signal?: AbortSignal;
  /** Called now and then with the fraction done, which never falls and ends at 1. */
  readonly onProgress?: (fraction: number) => void;
  readonly admit?: Admit;
  /**
   * Set if the calling thread has nothing else to do. It then counts as one of the threads for light batches, which are those
   * without `scratch`. So short work starts one worker less, and compiles its code once less.
   */
  readonly joinsIn?: boolean;
}

/** The longest run on the calling thread between two turns of its event loop, a task under way aside. */
const SLICE_MILLISECONDS = 25;
const REPORT_MILLISECONDS = 50;

export async function runLater<Result>(work: Work<Result>, runtime: Runtime, watch: Watch): Promise<Result> {
  const { signal, onProgress, admit, joinsIn } = watch;
  const began = performance.now();
  let sliceBegan = began;
  let reached = 0;
  const report = (fraction: number): void => {
    reached = Math.max(reached, Math.min(fraction, 0.999));
    onProgress?.(reached);
  };
  const isDue = (): boolean => performance.now() - sliceBegan > SLICE_MILLISECONDS;
  const pause = async (fraction: number): Promise<void> => {
    report(fraction);
    await nextTurn();
    signal?.throwIfAborted();
    sliceBegan = performance.now();
  };
  // Threads take about a slice to start, so work that ends within one never starts them.
  // But only a thread can be stopped in mid-task, so work that may be cancelled sends its main batches there at once.
  const wantsThreads = ({ task, share }: Batch): boolean =>
    runtime.shared &&
    (isWarm() || performance.now() - began > SLICE_MILLISECONDS || (!!signal && !task.steps && share > 0.5));
  const runHere = async ({ task, input }: Batch, index: number, fraction: number): Promise<unknown> => {
    const steps = task.steps?.(input, index);
    let last = steps?.next();
    for (; steps && !last?.done; last = steps.next()) if (isDue()) await pause(fraction);
    const output = last ? last.value : task.run(input, index);
    if (isDue()) await pause(fraction);
    return output;
  };

  signal?.throwIfAborted();
  let step = work.next();
  for (let before = 0; !step.done; ) {
    const batch = step.value;
    const outputs: unknown[] = [];
    if (typeof batch === 'number') {
      if (isDue()) await pause(batch);
    } else {
      const threads = batch.scratch && admit ? admit(batch.scratch, runtime.threads) : runtime.threads;
      const after = (done: number): number => before + ((1 - before) * batch.share * done) / batch.count;
      while (outputs.length < batch.count && !wantsThreads(batch)) {
        outputs.push(await runHere(batch, outputs.length, after(outputs.length)));
      }
      if (outputs.length < batch.count) {
        const joins = joinsIn === true && !batch.scratch;
        signal?.throwIfAborted();
        const run = runOnThreads(batch, outputs.length, threads - Number(joins), outputs);
        const join = async (): Promise<void> => {
          for (let index = run.claim(); index < batch.count; index = run.claim()) {
            outputs[index] = await runHere(batch, index, after(index));
          }
        };
        await finish(run, joins ? join() : undefined, signal, (done: number): void => report(after(done)));
      }
      before = after(batch.count);
    }
    step = work.next(outputs);
  }
  onProgress?.(1);
  return step.value;
}

/** Waits for the workers, and for the calling thread's own share if it has one. */
async function finish(
  run: Run,
  ownShare: Promise<void> | undefined,
  signal: AbortSignal | undefined,
  report: (done: number) => void,
): Promise<void> {
  let fail: (reason: unknown) => void;
  const failed = new Promise<never>((_: unknown, reject: typeof fail): void => {
    fail = reject;
  });
  const onAbort = (): void => fail(signal?.reason);
  const timer = setInterval((): void => {
    try {
      report(run.done());
    } catch (error) {
      fail(error);
    }
  }, REPORT_MILLISECONDS);
  signal?.addEventListener('abort', onAbort);
  try {
    await Promise.race([Promise.all([run.finished, ownShare]), failed]);
  } catch (error) {
    run.cancel();
    throw error;
  } finally {
    clearInterval(timer);
    signal?.removeEventListener('abort', onAbort);
  }
}

/** A message, unlike a timer, is not slowed in a hidden tab. */
function nextTurn(): Promise<void> {
  return new Promise((resolve: () => void): void => {
    if (typeof setImmediate === 'function') return void setImmediate(resolve);
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (): void => {
      port1.close();
      resolve();
    };
    port2.postMessage(0);
  });
}
