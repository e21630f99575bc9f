import { describe, InputError } from '../base/errors.js';
import type { CurveSet } from '../geometry/model/curve-set.js';

export type Format = 'csv' | 'json' | 'jsonl' | 'geojson' | 'svg' | 'dxf' | 'wkt' | 'dot' | 'graphml' | 'gexf';

export const FORMATS: readonly Format[] = [
  'csv',
  'json',
  'jsonl',
  'geojson',
  'wkt',
  'dot',
  'graphml',
  'gexf',
  'svg',
  'dxf',
];

export interface ReadOptions {
  /** The file's name. It starts every message, and its extension tells the format. */
  name?: string;
  /** Overrides what the name and the content suggest. */
  format?: Format;
  /** The radius of centres that have none. */
  radius?: number;
  /** The unit of bare `start` and `end` fields. */
  angles?: 'degrees' | 'radians';
  /** A table's columns, in order (`'id,_,cx,cy'`) or by their names in the header (`'cx=east,cy=north'`). */
  columns?: string;
  /** The DXF layers to read. All are read unless some are named. */
  layers?: readonly string[];
  /** A CSS selector: only the SVG elements that it matches are read, with what is inside them. */
  select?: string;
  /** A column or key. The `x, y` rows that share a value in it make one path, in their order. */
  pathBy?: string;
  /** For a table of edges: the bytes or the text of a file with the positions of its nodes. */
  nodes?: Uint8Array | ArrayBuffer | string;
  /** Turns Béziers, ellipses and splines into segments that stay within this distance of them. */
  flatten?: number;
  /** Makes a curve that would be skipped an error. */
  strict?: boolean;
  /** @internal Called again and again with the bytes that the file has at least. It throws if memory runs short. */
  guard?: (bytes: number, format: Format) => void;
}

/** What a reader found. */
export interface Drawing {
  curves: CurveSet;
  format: Format;
  /** How many curves of each kind were left out because they cannot be counted. */
  skipped: Record<string, number>;
  /** Warnings and assumptions that the user should see. */
  notes: string[];
  /** Whether y grows downward when the drawing is shown. */
  yDown: boolean;
  /** The unit of length that the file declares, such as `mm`, `in` or `degrees`. */
  unit?: string;
  /** The reference system that the file declares, such as `EPSG:3067`. */
  referenceSystem?: string;
  /** The names of the layers that hold curves, whether or not they were read. */
  layers?: string[];
  /** Those of the skipped curves that have a shape, for a picture. */
  uncounted?: CurveSet;
}

/** Reads one file from its bytes, as they come. It keeps no chunk, as the source may reuse it. */
export interface ChunkReader {
  write(chunk: Uint8Array): void;
  finish(): Drawing;
}

/** What a reader of data, which skips nothing, has to say of a file. */
export interface Findings extends Partial<Pick<Drawing, 'yDown' | 'unit' | 'referenceSystem'>> {
  curves: CurveSet;
  notes: Iterable<string>;
}

const MOST_NOTES = 30;
const BYTES_BETWEEN_GUARDS = 1 << 20;

/** The options that only some formats use. Another format gives a note, since they may be meant for a second input. */
const USED_BY: readonly (readonly [option: keyof ReadOptions, formats: readonly Format[]])[] = [
  ['layers', ['dxf']],
  ['select', ['svg']],
  ['pathBy', ['csv', 'json', 'jsonl']],
  ['nodes', ['csv', 'json', 'jsonl', 'dot', 'graphml', 'gexf']],
];

export function drawingOf({ notes, ...findings }: Findings, format: Format, options: ReadOptions): Drawing {
  const all = [...notes];
  if (all.length > MOST_NOTES) all.splice(MOST_NOTES, Infinity, `and ${all.length - MOST_NOTES} more notes`);
  const shown = all.map((note: string): string => messageAt(options, undefined, note));
  return { yDown: false, ...findings, format, skipped: {}, notes: shown };
}

export function withNotesOnOptions(drawing: Drawing, options: ReadOptions): Drawing {
  for (const [option, formats] of USED_BY) {
    const isGiven = option === 'layers' ? options.layers?.length : options[option] !== undefined;
    if (!isGiven || formats.includes(drawing.format)) continue;
    const note = `\`${option}\` is for ${formats[0] === 'csv' ? 'tables' : formats[0].toUpperCase()}, and is not used on this file`;
    drawing.notes.push(messageAt(options, undefined, note));
  }
  return drawing;
}

/** For a reader that has all its bytes: calls the guard as the offset that it is given moves on. */
export function pacedGuard({ guard }: ReadOptions, size: number, format: Format): (offset: number) => void {
  let last = 0;
  return (offset: number): void => {
    if (Math.abs(offset - last) < BYTES_BETWEEN_GUARDS) return;
    last = offset;
    guard?.(size, format);
  };
}

export function checkOptions(options: ReadOptions): void {
  const { format, angles, layers, nodes } = options;
  if (format !== undefined && !FORMATS.includes(format)) {
    throw new InputError(`\`format\` is ${describe(format)}; give one of ${FORMATS.join(', ')}`);
  }
  if (angles !== undefined && angles !== 'degrees' && angles !== 'radians') {
    throw new InputError(`\`angles\` is ${describe(angles)}; give "degrees" or "radians"`);
  }
  if (
    layers !== undefined &&
    !(Array.isArray(layers) && layers.every((layer: unknown): boolean => typeof layer === 'string'))
  ) {
    throw new InputError(`\`layers\` is ${describe(layers)}; give an array of layer names`);
  }
  for (const [name, example] of Object.entries({ columns: 'cx,cy,r', select: '.edge > path', pathBy: 'wire' })) {
    const value = options[name as keyof ReadOptions];
    if (value === undefined || typeof value === 'string') continue;
    throw new InputError(`\`${name}\` is ${describe(value)}; give a string such as "${example}"`);
  }
  if (
    nodes !== undefined &&
    typeof nodes !== 'string' &&
    !(nodes instanceof Uint8Array || nodes instanceof ArrayBuffer)
  ) {
    throw new InputError(`\`nodes\` is ${describe(nodes)}; give the bytes or the text of a file of nodes`);
  }
  for (const name of ['radius', 'flatten'] as const) {
    const value = options[name];
    if (value === undefined || (Number.isFinite(value) && value > 0)) continue;
    throw new InputError(`\`${name}\` is ${describe(value)}; give a positive number`);
  }
}

/** A message with the file's name and a place in the file before it. */
export function messageAt(options: ReadOptions, place: string | undefined, message: string): string {
  const where = [options.name, place].filter(Boolean).join(', ');
  return where ? `${where}: ${message}` : message;
}

/** The error to throw for one that was caught: bad input gains its place, and any other fault passes through. */
export function errorInFile(error: unknown, options: ReadOptions, place: string | undefined): unknown {
  return error instanceof InputError ? new InputError(messageAt(options, place, error.message)) : error;
}

/** Numbers by kind, as in "3 bezier, 1 ellipse". */
export function tallyText(counts: ReadonlyMap<string, number>): string {
  return Array.from(counts, ([kind, count]: [string, number]): string => `${count} ${kind}`).join(', ');
}

/** How deep elements, blocks, references and collections may nest. */
export const MOST_DEPTH: number = 500;
export const TOO_DEEP: string = `the nesting is over ${MOST_DEPTH} levels deep; ungroup the drawing`;

/** The largest file that is read whole. It stays below the longest string that JavaScript engines allow. */
export const MOST_BYTES: number = 500_000_000;
export const TOO_LARGE: string = 'the file is over 500 MB, the limit for every format but CSV; split it, or use CSV';
