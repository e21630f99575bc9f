/**
 * Where results go. A file is first written to a *draft*: a file in the same folder that is open but has no name, so
 * that nothing is left however the process ends. Only a finished draft is copied to a name and moved into place.
 */
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  unlinkSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError } from '../base/errors.js';
import type { Flags } from './arguments.js';
import { onFile, STANDARD_INPUT, STANDARD_OUTPUT, writeAll } from './system.js';
import { clearProgress } from './terminal.js';

export interface Output {
  write(data: Uint8Array | string): void;
  /** Until this is done, a file of that name is untouched. */
  finish(): Promise<void>;
}

export const OUTPUT_FLAG: Flags = {
  output: { short: 'o', value: 'OUT', help: 'write to this file, which appears only when complete' },
};

const STOP_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT', 'SIGTERM', 'SIGHUP'];
const COPY_BYTES = 1 << 22;

/** The files that this run will write. */
const claimed = new Set<string>();

/** Call it before the long work: it fails at once if the place cannot be written, or is one of the inputs. */
export function openOutput(path: string = '-', inputs: readonly string[] = []): Output {
  if (path === '-') return direct('standard output', STANDARD_OUTPUT);
  return onFile('write', path, (): Output => {
    const present = statSync(path, { throwIfNoEntry: false });
    // Devices and named pipes cannot be replaced. Opening a folder fails here too.
    if (present ? !present.isFile() : path.endsWith('/')) return direct(path, openSync(path, 'w'));
    if (present) {
      if (inputs.some((input: string): boolean => isSameFile(present, input === '-' ? STANDARD_INPUT : input))) {
        throw new InputError(`${path} is an input, and would be overwritten; name another file for the output`);
      }
      if (isSameFile(present, STANDARD_OUTPUT)) return direct(path, STANDARD_OUTPUT);
      accessSync(path, constants.W_OK);
    }
    const target = present ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
    if (claimed.has(target)) throw new InputError(`${path} is named for two outputs; give each its own file`);
    claimed.add(target);
    return drafted(path, target, present?.mode);
  });
}

function isSameFile(file: Stats, other: string | number): boolean {
  try {
    const { dev, ino } = typeof other === 'number' ? fstatSync(other) : statSync(other);
    return dev === file.dev && ino === file.ino;
  } catch {
    // An input that cannot be reached is reported when it is read.
    return false;
  }
}

function direct(name: string, descriptor: number): Output {
  return {
    write(data: Uint8Array | string): void {
      if (descriptor === STANDARD_OUTPUT) clearProgress();
      onFile('write', name, (): void => writeAll(descriptor, data));
    },
    finish: async (): Promise<void> => clearProgress(),
  };
}

function drafted(name: string, target: string, mode: number | undefined): Output {
  const spareName = (): string => join(dirname(target), `.arcross-${Math.random().toString(36).slice(2)}.tmp`);
  const writing = <Result>(operation: () => Result): Result => onFile('write', name, operation);
  const draftName = spareName();
  const draft = openSync(draftName, 'wx+');
  unlinkSync(draftName);

  async function finish(): Promise<void> {
    const spare = spareName();
    const stop = (signal: NodeJS.Signals): void => {
      tidy();
      process.kill(process.pid, signal);
    };
    const tidy = (): void => {
      rmSync(spare, { force: true });
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
    try {
      const copy = writing((): number => openSync(spare, 'wx'));
      if (mode !== undefined) writing((): void => fchmodSync(copy, mode));
      const buffer = new Uint8Array(COPY_BYTES);
      for (let position = 0, length = 1; length > 0; position += length) {
        length = writing((): number => readSync(draft, buffer, 0, COPY_BYTES, position));
        writing((): void => writeAll(copy, buffer.subarray(0, length)));
        // Signal handlers run only between turns of the event loop.
        await new Promise(setImmediate);
      }
      writing((): void => closeSync(copy));
      writing((): void => renameSync(spare, target));
    } finally {
      tidy();
      closeSync(draft);
      clearProgress();
    }
  }
  return { ...direct(name, draft), finish };
}
