import { InputError } from '../base/errors.js';
import { detectFormat } from './detect.js';
import { checkOptions, type Drawing, MOST_BYTES, placed, type ReadOptions, show, TOO_LARGE } from './drawing.js';
import { readDxf } from './dxf/reader.js';
import { readJson } from './json/reader.js';
import { readSvg } from './svg/reader.js';
import { readTable } from './table/reader.js';

/** Reads a file of any format from its bytes or its text. Throws an InputError if the file is bad. */
export function read(input: Uint8Array | ArrayBuffer | string, options: ReadOptions = {}): Drawing {
  checkOptions(options);
  const data = input instanceof ArrayBuffer ? new Uint8Array(input) : input;
  if (typeof data !== 'string' && !(data instanceof Uint8Array)) {
    throw new InputError(`the input is ${show(data)}; give the file's bytes or its text`);
  }
  const format = detectFormat(data, options);
  if (format === 'csv') return readTable(data, options);
  if (data.length > MOST_BYTES) throw new InputError(placed(options, undefined, TOO_LARGE));
  if (format === 'dxf') return readDxf(data, options);
  const drawing = format === 'svg' ? readSvg(data, options) : readJson(data, options);
  if (options.layers?.length)
    drawing.notes.push(placed(options, undefined, '--layer is for DXF, so all of this is read'));
  return drawing;
}
