/** Reading from chunks. Only the table reader is loaded with this module; the others load when a file needs them. */
import { InputError } from '../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';
import { detectFormat, HEAD_LENGTH } from './detect.js';
import { checkOptions, type Drawing, MOST_BYTES, placed, type ReadOptions, TOO_LARGE } from './drawing.js';
import { TableReader } from './table/reader.js';

export interface StreamOptions extends ReadOptions {
  /** The input's length in bytes, if it is known. Memory is then reserved once. */
  size?: number;
}

/**
 * Reads a file of any format from chunks. A table is parsed as it arrives and is never held whole.
 * The source may reuse a chunk's memory once the next chunk is asked for.
 */
export async function readStream(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
  options: StreamOptions = {},
): Promise<Drawing> {
  checkOptions(options);
  const held = new ByteBuffer();
  let format: Drawing['format'] | undefined;
  let table: TableReader | undefined;
  const begin = (head: Uint8Array): void => {
    format = detectFormat(head, options);
    if (format === 'csv') table = new TableReader(options, options.size);
    table?.write(held.view());
  };
  const checkSize = (size: number): void => {
    if (size > MOST_BYTES) throw new InputError(placed(options, undefined, TOO_LARGE));
  };

  for await (const chunk of chunks) {
    if (!(chunk instanceof Uint8Array)) {
      throw new InputError(`a chunk is of type ${typeof chunk}; give the chunks as bytes, or pass text to read()`);
    }
    if (!format && held.length + chunk.length >= HEAD_LENGTH) {
      const head = new Uint8Array(HEAD_LENGTH);
      head.set(held.view());
      head.set(chunk.subarray(0, HEAD_LENGTH - held.length), held.length);
      begin(head);
    }
    if (table) {
      table.write(chunk);
      continue;
    }
    if (format) {
      const size = Math.max(options.size ?? 0, held.length + chunk.length);
      checkSize(size);
      held.reserve(size);
    }
    held.append(chunk);
  }
  if (!format) begin(held.view());
  if (table) return table.finish();
  const { read } = await import('./read.js');
  return read(held.view(), options);
}
