/** The bytes of a file or of standard input. */
import { closeSync, fstatSync, openSync, readFileSync } from 'node:fs';
import { checkMemoryToRead } from './memory-limit.js';
import { onFile, readInto, STANDARD_INPUT } from './system.js';
import { showProgress } from './terminal.js';

const CHUNK_BYTES = 1 << 20;

export interface Source {
  readonly name: string;
  readonly descriptor: number;
  /** Unknown for a pipe. */
  readonly size?: number;
}

export function nameOf(path: string): string {
  return path === '-' ? 'standard input' : path;
}

export function openSource(path: string): Source {
  const name = nameOf(path);
  return onFile('read', name, (): Source => {
    const descriptor = path === '-' ? STANDARD_INPUT : openSync(path, 'r');
    const status = fstatSync(descriptor);
    return { name, descriptor, size: status.isFile() && status.size > 0 ? status.size : undefined };
  });
}

export async function* chunksOf(source: Source, onSize?: (bytes: number) => void): AsyncGenerator<Uint8Array, void> {
  const { name, descriptor, size } = source;
  // One byte more than a small file holds shows that it has ended.
  for (let done = 0, room = Math.min(CHUNK_BYTES, (size ?? Infinity) + 1); ; room = CHUNK_BYTES) {
    const chunk = onFile('read', name, (): Uint8Array => readInto(descriptor, Buffer.allocUnsafeSlow(room)));
    done += chunk.length;
    onSize?.(size ?? done);
    if (chunk.length > 0) yield chunk;
    if (chunk.length < room) break;
    if (size) showProgress('reading', done / size);
    await checkMemoryToRead(name);
  }
  if (descriptor !== STANDARD_INPUT) closeSync(descriptor);
}

export function bytesOf(path: string): Uint8Array {
  const { name, descriptor } = openSource(path);
  return onFile('read', name, (): Uint8Array => readFileSync(descriptor));
}
