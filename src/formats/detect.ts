/** Tells a file's format from its name or its first bytes. */
import { InputError } from '../base/errors.js';
import { type Format, placed, type ReadOptions } from './drawing.js';
import { findUtf16, markLength } from './text.js';

/** How much of a file `detectFormat` looks at. */
export const HEAD_LENGTH: number = 4096;

export const BINARY_DXF_MARK: string = 'AutoCAD Binary DXF\r\n\x1a\0';

const EXTENSIONS: readonly (readonly [RegExp, Format])[] = [
  [/\.(csv|tsv)$/i, 'csv'],
  [/\.(json|cyjs)$/i, 'json'],
  [/\.(jsonl|ndjson)$/i, 'jsonl'],
  [/\.geojson[ls]?$/i, 'geojson'],
  [/\.svg$/i, 'svg'],
  [/\.dxf$/i, 'dxf'],
];

/** Files that people try, by their first bytes, and what to do instead. */
const FOREIGN: readonly (readonly [mark: string, advice: string])[] = [
  ['PK\x03\x04', 'a zip archive or a spreadsheet workbook; unpack it, or save the sheet as CSV'],
  ['\xd0\xcf\x11\xe0', 'an Office document; save the sheet as CSV'],
  ['\x1f\x8b', 'compressed with gzip; unpack it first, or pipe it in with gunzip -c'],
  ['AC101', 'a DWG drawing; save it as DXF'],
  ['AC102', 'a DWG drawing; save it as DXF'],
  ['AC103', 'a DWG drawing; save it as DXF'],
  ['%PDF-', 'a PDF; export the page as SVG or DXF'],
  ['\x89PNG', 'a PNG picture, which holds no curves; export the drawing as SVG or DXF'],
  ['\xff\xd8\xff', 'a JPEG picture, which holds no curves; export the drawing as SVG or DXF'],
  ['\0\0\x27\x0a', 'a shapefile; convert it to GeoJSON'],
  ['PAR1\x15', 'a Parquet table; export it as CSV'],
  ['\xff\xfe\0\0', 'UTF-32 text; save it as UTF-8'],
];

/** The three JSON formats are told apart later, by their structure. */
export function detectFormat(data: Uint8Array | string, options: ReadOptions): Format {
  const head = headOf(data);
  const foreign = FOREIGN.find(([mark]: readonly [string, string]): boolean => head.startsWith(mark));
  if (foreign) throw new InputError(placed(options, undefined, `this file is ${foreign[1]}`));
  const fitsName = ([pattern]: readonly [RegExp, Format]): boolean => pattern.test(options.name ?? '');
  const named = options.format ?? EXTENSIONS.find(fitsName)?.[1];
  if (named) return named;
  const text = head.trimStart();
  if (text.startsWith('<')) return 'svg';
  if (text.startsWith(BINARY_DXF_MARK) || /^(999 *[\r\n]|0\s+SECTION\b)/.test(text)) return 'dxf';
  const firstLine = text.split(/[\r\n]+/, 20).find((line: string): boolean => !/^(\/\/|```)/.test(line)) ?? '';
  return /^\W?\s*(\{|\[\s*([[\]{]|$))/.test(firstLine) ? 'json' : 'csv';
}

/** One character a byte, which is enough to tell formats apart. */
function headOf(data: Uint8Array | string): string {
  if (typeof data === 'string') return data.slice(0, HEAD_LENGTH);
  const bytes = data.subarray(markLength(data), HEAD_LENGTH);
  const utf16 = bytes[2] === 0 && bytes[3] === 0 ? undefined : findUtf16(bytes);
  return utf16 ? new TextDecoder(utf16).decode(bytes) : Reflect.apply(String.fromCharCode, undefined, bytes);
}
