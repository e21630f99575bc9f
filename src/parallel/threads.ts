/** What a platform gives the pool, and what passes between the pool and its workers. */

/** One batch, sent to every worker that takes part. */
export interface Order {
  readonly id: number;
  readonly task: string;
  readonly input: unknown;
  readonly count: number;
  /** Shared: the next index to claim, and the number of tasks done. */
  readonly counters: Int32Array;
}

export const NEXT: number = 0;
export const DONE: number = 1;

export interface Reply {
  readonly id: number;
  readonly outputs: readonly (readonly [index: number, output: unknown])[];
  readonly error?: unknown;
}

export interface Thread {
  send(order: Order): void;
  /** Whether the thread keeps the process alive. */
  setBusy(busy: boolean): void;
  stop(): void;
}

export interface Platform {
  /** Those that the process may use. */
  cores(): number;
  /** The bytes of address space that the process may reserve. */
  addressSpace(): number;
  /** `onDeath` is called if the thread ends for any reason. */
  start(onReply: (reply: Reply) => void, onDeath: (cause: unknown) => void): Thread;
  /** In a worker: answers each order. */
  serve(answer: (order: Order) => Reply): void;
}
