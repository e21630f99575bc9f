import { InputError } from '../base/errors.js';
import { detectFormat } from './detect.js';
import { checkOptions, type Drawing, type ReadOptions } from './drawing.js';
import { readTable } from './table/reader.js';

export function read(data: Uint8Array | string, options: ReadOptions = {}): Drawing {
  checkOptions(options);
  const format = detectFormat(data, options);
  if (format !== 'csv') throw new InputError(`${format} is not read yet`);
  return readTable(data, options);
}
