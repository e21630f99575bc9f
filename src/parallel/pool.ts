/** Worker threads, shared by all counts of a process. Idle ones keep no process alive, and soon end. */
import { platform } from '#workers';
import { CAN_SHARE } from '../base/memory.js';
import { DONE, NEXT, type Reply, type Thread } from './threads.js';
import type { Batch } from './work.js';

interface Member {
  readonly thread: Thread;
  readonly waiting: Map<number, (reply: Reply) => void>;
}

/** A batch under way. */
export interface Run {
  /** Settles when every task is done, or as soon as one fails. */
  readonly finished: Promise<void>;
  done(): number;
  /** Takes the next task for the calling thread. None is left if the index is the batch's count or more. */
  claim(): number;
  /** Tasks not yet claimed are never run. */
  cancel(): void;
}

const IDLE_MILLISECONDS = 3000;
/** Each thread has its own scratch memory, and more than this many rarely pay for it. */
const MOST_DEFAULT_THREADS = 16;
/** Under a limit on address space, a thread needs this much for itself, its kernels and its share of the input. */
const ADDRESS_SPACE_PER_THREAD = 2.5e9;

export const HAS_THREADS: boolean = platform !== undefined && CAN_SHARE;

const members: Member[] = [];
let orders = 0;
let idleTimer: ReturnType<typeof setTimeout> | undefined;

export function defaultThreads(): number {
  return Math.min(MOST_DEFAULT_THREADS, platform?.cores() ?? 1);
}

export function addressSpace(): number {
  return platform?.addressSpace() ?? Infinity;
}

/** However many are asked for, no more than this start. */
export function mostThreads(): number {
  return Math.max(1, Math.floor(addressSpace() / ADDRESS_SPACE_PER_THREAD));
}

export function isWarm(): boolean {
  return members.length > 0;
}

/** Starts threads ahead of need. */
export function warmUp(threads: number = defaultThreads()): void {
  while (platform && members.length < Math.min(threads, mostThreads())) {
    const waiting: Member['waiting'] = new Map();
    const onDeath = (cause: unknown): void => {
      if (members.includes(member)) members.splice(members.indexOf(member), 1);
      const error = new Error(`a worker thread died: ${cause instanceof Error ? cause.message : cause}`, { cause });
      for (const [id, settle] of waiting) settle({ id, outputs: [], error });
    };
    const member: Member = {
      thread: platform.start((reply: Reply): void => waiting.get(reply.id)?.(reply), onDeath),
      waiting,
    };
    members.push(member);
  }
}

/** Runs the tasks of a batch from `first` on, and writes their outputs by index. */
export function runOnThreads({ task, input, count }: Batch, first: number, threads: number, outputs: unknown[]): Run {
  clearTimeout(idleTimer);
  warmUp(threads);
  const id = orders++;
  const counters = new Int32Array(new SharedArrayBuffer(8)).fill(first);
  const ask = async ({ thread, waiting }: Member): Promise<void> => {
    const reply = await new Promise<Reply>((resolve: (reply: Reply) => void): void => {
      thread.send({ id, task: task.name, input, count, counters });
      waiting.set(id, resolve);
      thread.setBusy(true);
    });
    waiting.delete(id);
    if (waiting.size === 0) thread.setBusy(false);
    stopWhenIdle();
    if (reply.error !== undefined) throw reply.error;
    for (const [index, output] of reply.outputs) outputs[index] = output;
  };
  return {
    finished: Promise.all(members.slice(0, Math.min(threads, count - first)).map(ask)).then((): void => undefined),
    done: (): number => Atomics.load(counters, DONE),
    claim: (): number => Atomics.add(counters, NEXT, 1),
    cancel: (): void => {
      Atomics.store(counters, NEXT, count);
      // A thread that serves no other count is stopped in mid-task.
      for (const member of [...members]) if (member.waiting.size === 1 && member.waiting.has(id)) retire(member);
    },
  };
}

function retire(member: Member): void {
  members.splice(members.indexOf(member), 1);
  member.thread.stop();
}

function stopWhenIdle(): void {
  clearTimeout(idleTimer);
  idleTimer = setTimeout((): void => {
    for (const member of [...members]) if (member.waiting.size === 0) retire(member);
  }, IDLE_MILLISECONDS);
  idleTimer.unref();
}
