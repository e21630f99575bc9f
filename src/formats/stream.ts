/** Reading from chunks. Only the table reader is loaded with this module; the others load when a file needs them. */
import { InputError } from '../base/errors.js';
import { ByteBuffer } from './byte-buffer.js';
import type { ColumnOpener } from './columnar/columns.js';
import { type Ranges, rangesIn } from './columnar/ranges.js';
import { detectFormat, findColumnarFormat, HEAD_LENGTH, isGzip } from './detect.js';
import {
  type ChunkReader,
  type ColumnarFormat,
  checkOptions,
  type Drawing,
  type Format,
  isColumnar,
  type ReadOptions,
  withNotesOnOptions,
} from './drawing.js';
import { readWkt } from './geo/wkt.js';
import { checkSize, columnarNodes, wholeFile, withSizeChecks } from './intake.js';
import { TableReader } from './table/reader.js';
import { SLICE_BYTES } from './table/row-reader.js';
import { SECTION_BYTES, type SectionReader } from './table/sections.js';

export interface StreamOptions extends ReadOptions {
  /** The input's length in bytes, if it is known. Memory is then reserved once. */
  size?: number;
}

type Chunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/**
 * Reads a file of any format from chunks. A table is parsed as it arrives and is never held whole.
 * The source may reuse a chunk's memory once the next chunk is asked for.
 */
export function readStream(chunks: Chunks, options: StreamOptions = {}): Promise<Drawing> {
  return readFile(chunks, undefined, options);
}

/**
 * With `ranges` of the same file, Parquet and NumPy are read by those, and are not held whole either. With
 * `sections` too, a large table is read on threads.
 */
export async function readFile(
  chunks: Chunks,
  ranges: Ranges | undefined,
  given: StreamOptions,
  sections?: SectionReader,
): Promise<Drawing> {
  checkOptions(given);
  const options = await withNodeTable(given);
  const head = new ByteBuffer();
  let size = options.size ?? 0;
  let reader: ChunkReader | undefined;
  let table: TableReader | undefined;
  const open = async (): Promise<ChunkReader> => {
    const format = detectFormat(head.view(), options);
    checkSize(format, size, options);
    const loaded = await loadReader(format, options, size);
    if (loaded instanceof TableReader) table = loaded;
    const opened = withSizeChecks(loaded, format, size, options);
    opened.write(head.view());
    return opened;
  };
  // The size of a packed file says nothing of what it holds.
  for await (const chunk of unpacked(chunks, options, (): number => (size = 0))) {
    const wanted = HEAD_LENGTH - head.length;
    head.append(chunk.subarray(0, wanted));
    const columnar = ranges && !reader && findColumnarFormat(head.view());
    if (columnar && startsWith(ranges, head.view())) {
      return withNotesOnOptions((await loadColumnReader(columnar, options))(ranges), options);
    }
    if (chunk.length < wanted) continue;
    reader ??= await open();
    // One slice shows the layout, and what a section will hold.
    const sampled = table && sections && ranges && startsWith(ranges, head.view()) ? wanted + SLICE_BYTES : Infinity;
    reader.write(chunk.subarray(wanted, sampled));
    const offset = sections && sampled < chunk.length ? await table?.readSections(sections) : undefined;
    table = undefined;
    if (!ranges || offset === undefined) {
      if (sampled < chunk.length) reader.write(chunk.subarray(sampled));
      continue;
    }
    for (let at = offset; at < size; at += SECTION_BYTES)
      reader.write(ranges.read(at, Math.min(SECTION_BYTES, size - at)));
    break;
  }
  return withNotesOnOptions((reader ?? (await open())).finish(), options);
}

/** It does not if it is packed, or if it is standard input and was partly read before. */
export function startsWith(file: Ranges, head: Uint8Array): boolean {
  return file.size >= head.length && file.read(0, head.length).every((byte, at): boolean => byte === head[at]);
}

export async function withNodeTable(options: StreamOptions): Promise<StreamOptions> {
  const nodes = columnarNodes(options);
  if (!nodes) return options;
  const { nodeTableOf } = await import('./columnar/node-table.js');
  return { ...options, nodes: nodeTableOf(await loadOpener(nodes.format), nodes.bytes) };
}

/** The chunks as they are or, if they are gzip, what they hold. */
export async function* unpacked(chunks: Chunks, options: ReadOptions, onPacked: () => void): AsyncIterable<Uint8Array> {
  let gunzip: import('./gzip.js').Gunzip | undefined;
  /** The first bytes, while they are too few to tell whether they are gzip. Undefined from then on. */
  let first: Uint8Array | undefined = new Uint8Array(0);
  for await (const given of chunks) {
    if (!(given instanceof Uint8Array)) {
      throw new InputError(
        `a chunk is of type ${typeof given}; give the chunks as bytes, as createReadStream(path) does, or pass text to read()`,
      );
    }
    let chunk = given;
    if (first) {
      if (first.length > 0) chunk = Uint8Array.from([...first, ...given]);
      first = chunk.length < 2 ? Uint8Array.from(chunk) : undefined;
      if (first) continue;
      if (isGzip(chunk)) gunzip = new (await import('./gzip.js')).Gunzip(options);
      if (gunzip) onPacked();
    }
    if (gunzip) yield* gunzip.unpack(chunk);
    else yield chunk;
  }
  if (first) yield first;
  gunzip?.finish();
}

async function loadReader(format: Format, options: ReadOptions, size: number): Promise<ChunkReader> {
  if (isColumnar(format)) {
    const read = await loadColumnReader(format, options);
    return wholeFile((bytes: Uint8Array): Drawing => read(rangesIn(bytes)), options, size);
  }
  switch (format) {
    case 'csv':
      return new TableReader(options, size);
    case 'svg':
      return new (await import('./svg/reader.js')).SvgReader(options);
    case 'dxf':
      return new (await import('./dxf/reader.js')).DxfReader(options);
    case 'wkt':
      return wholeFile(readWkt, options, size);
    case 'dot':
      return wholeFile((await import('./graph/dot.js')).readDot, options, size);
    case 'graphml':
    case 'gexf':
      return new (await import('./graph/xml.js')).XmlGraphReader(options, format);
    default:
      return wholeFile((await import('./json/reader.js')).readJson, options, size);
  }
}

async function loadColumnReader(format: ColumnarFormat, options: ReadOptions): Promise<(file: Ranges) => Drawing> {
  const [{ readColumns }, open] = await Promise.all([import('./columnar/reader.js'), loadOpener(format)]);
  return (file: Ranges): Drawing => readColumns(open, file, format, options);
}

export async function loadOpener(format: ColumnarFormat): Promise<ColumnOpener> {
  if (format === 'npy') return (await import('./columnar/numpy/npy.js')).openNpy;
  if (format === 'npz') return (await import('./columnar/numpy/npz.js')).openNpz;
  return (await import('./columnar/parquet/file.js')).openParquet;
}
