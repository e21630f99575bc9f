/** Takes the rows of a table from chunks of bytes, holding only those that are not yet complete. */
import { describe, InputError } from '../../base/errors.js';
import { MOST_CURVES } from '../../geometry/model/curve-table.js';
import { isFlag } from '../../input/fields.js';
import { Byte } from '../ascii.js';
import { ByteBuffer } from '../byte-buffer.js';
import { errorInFile, inFile, messageAt, type ReadOptions } from '../drawing.js';
import { findUtf16, markLength } from '../text.js';
import { isRowWithSign, type Layout } from './header.js';
import { isComment } from './lines.js';
import { isNumber, NumberSpelling } from './numbers.js';
import { isDecoration, readLine, splitRecord, unclosedQuote } from './records.js';
import { RowScanner, type RowSink } from './scanner.js';

/** Bytes are copied in slices of this size, which stay in the cache while they are scanned. The header lies in the first. */
export const SLICE_BYTES: number = 1 << 18;
const LONGEST_ROW = 1 << 26;

export interface LastRow {
  readonly cells: readonly string[];
  readonly line: number;
}

/** Undefined if the bytes hold no header yet. */
type LayoutFinder = (bytes: Uint8Array, from: number, limit: number) => Layout | undefined;

export class RowReader {
  layout: Layout | undefined;
  lastRow: LastRow | undefined;
  private readonly spelling: NumberSpelling = new NumberSpelling();
  private readonly pending: ByteBuffer = new ByteBuffer();
  private received: number = 0;
  private reserved: number = 0;
  /** Rows are next taken when this many bytes are pending. It doubles while one long row is incomplete. */
  private threshold: number = SLICE_BYTES;
  /** Null once the bytes are known not to be UTF-16. */
  private utf16: TextDecoder | null | undefined;
  private sink: RowSink | undefined;
  private scanner: RowScanner | undefined;

  constructor(
    private readonly options: ReadOptions,
    private readonly findLayout: LayoutFinder,
    private readonly sinkFor: (layout: Layout) => RowSink,
    private readonly size: number = 0,
  ) {}

  write(chunk: Uint8Array): void {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) {
      const slice = chunk.subarray(at, at + SLICE_BYTES);
      this.received += slice.length;
      this.append(slice);
      if (this.pending.length >= this.threshold) this.takeRows(false);
    }
  }

  /** Where the rows that were taken stop in the file, and the scanner that took them. Undefined for UTF-16. */
  standing(): { offset: number; scanner: RowScanner } | undefined {
    const { scanner, received, pending } = this;
    return scanner && !this.utf16 ? { offset: received - pending.length, scanner } : undefined;
  }

  /** So many lines were read elsewhere, up to an offset. The next chunk must start there. */
  skipTo(offset: number, lines: number): void {
    this.pending.drop(this.pending.length);
    this.received = offset;
    (this.scanner as RowScanner).line += lines;
  }

  /** Returns the notes. */
  finish(): string[] {
    if (this.utf16) this.pending.append(new TextEncoder().encode(this.utf16.decode()));
    const lastByte = this.pending.view().at(-1) ?? Byte.lineFeed;
    this.pending.append(Uint8Array.of(Byte.lineFeed));
    this.takeRows(true);
    const { options, layout, lastRow } = this;
    const notes = [...(layout?.notes ?? [])];
    const ambiguity = layout && this.spelling.findAmbiguity(layout.delimiter);
    if (ambiguity?.fatal) throw new InputError(messageAt(options, `line ${ambiguity.line}`, ambiguity.message));
    if (ambiguity) notes.push(`line ${ambiguity.line}: ${ambiguity.message}`);
    if (
      lastByte > Byte.return &&
      lastRow &&
      layout?.slots.slice(lastRow.cells.length).some((slot: number): boolean => slot >= 0)
    ) {
      notes.push(`line ${lastRow.line}: the last row lacks some cells and a line end; check that the file is whole`);
    }
    return notes;
  }

  /** UTF-16 becomes UTF-8 on the way in. */
  private append(slice: Uint8Array): void {
    const { pending, utf16 } = this;
    pending.append(utf16 ? new TextEncoder().encode(utf16.decode(slice, { stream: true })) : slice);
    if (utf16 !== undefined || pending.length < 4) return;
    const encoding = findUtf16(pending.view());
    this.utf16 = encoding ? new TextDecoder(encoding) : null;
    if (!encoding) return;
    const head = pending.view().slice();
    pending.drop(head.length);
    this.append(head);
  }

  private takeRows(isLast: boolean): void {
    const { pending, options } = this;
    const { bytes } = pending;
    // A return at the very end may be half of a line end.
    let limit = pending.length - (bytes[pending.length - 1] === Byte.return ? 1 : 0);
    while (limit > 0 && bytes[limit - 1] !== Byte.lineFeed && bytes[limit - 1] !== Byte.return) limit--;
    let at = 0;
    if (!this.layout) {
      this.layout = this.findLayout(bytes, markLength(pending.view()), limit);
      at = this.layout?.start ?? 0;
    }
    const { layout } = this;
    if (layout && !this.scanner) {
      this.sink = inFile(options, (): RowSink => this.sinkFor(layout));
      this.scanner = new RowScanner(this.sink, layout);
    }
    const { scanner } = this;
    try {
      if (layout && scanner) at = this.takeRowsFrom(at, limit, layout, scanner);
      if (layout && isLast && at < limit) throw unclosedQuote();
      if (pending.length - at > LONGEST_ROW) {
        throw new InputError('a row is over 64 MB long; look for a quote (") that is not closed, or give `format`');
      }
    } catch (error) {
      throw errorInFile(error, options, `line ${scanner?.line ?? 1}`);
    }
    pending.drop(at);
    this.threshold = 2 * pending.length;
    if (!isLast) this.reserveAhead();
  }

  /** Reserves more than is likely: pages that are never written cost nothing, while moving a large table doubles its memory. */
  private reserveAhead(): void {
    const count = (this.scanner?.line ?? 0) - (this.layout?.line ?? 0);
    // A row has at least four bytes.
    if (count === 0 || count + SLICE_BYTES / 4 < this.reserved) return;
    const growth = this.size > this.received ? (1.5 * this.size) / this.received : 8;
    this.reserved = Math.min(growth * count + SLICE_BYTES / 4, MOST_CURVES);
    this.sink?.reserve?.(this.reserved, growth);
  }

  /** Returns the start of the first row that is not complete. */
  private takeRowsFrom(from: number, limit: number, layout: Layout, scanner: RowScanner): number {
    const { bytes } = this.pending;
    let at = from;
    while (at < limit) {
      const stop = scanner.scan(bytes, at, limit);
      if (scanner.lastStart >= 0) {
        const cells = splitRecord(bytes, scanner.lastStart, limit, layout.delimiter)?.cells ?? [];
        this.lastRow = { cells, line: scanner.lastLine };
      }
      at = stop < limit ? this.takeRowWithCare(stop, limit, layout, scanner) : stop;
      if (at === stop) break;
    }
    return at;
  }

  /** Returns the start of the next row, or `from` if this one is not complete. */
  private takeRowWithCare(from: number, limit: number, layout: Layout, scanner: RowScanner): number {
    const { bytes } = this.pending;
    const { slots, names, delimiter } = layout;
    const { text, next } = readLine(bytes, from, limit);
    if (isDecoration(text) || (isComment(text) && !isRowWithSign(text, layout))) {
      scanner.line++;
      return next;
    }
    const record = splitRecord(bytes, from, limit, delimiter);
    if (!record) return from;
    const { cells, bounds } = record;
    // Tables that were joined end to end repeat their header.
    const isHeader = cells.length > 1 && cells.every((cell: string, column: number): boolean => cell === names[column]);
    if (!isHeader && cells.some(Boolean)) {
      checkWidth(cells, layout);
      const pattern = this.fillRow(cells, layout, scanner);
      scanner.bounds.fill(0).set(bounds.slice(0, 2 * slots.length));
      this.sink?.add(pattern, scanner.row, bytes, scanner.bounds);
      this.lastRow = { cells, line: scanner.line };
    }
    scanner.line += record.lines;
    return record.next;
  }

  /** Returns the pattern of the fields that are filled. */
  private fillRow(cells: readonly string[], { slots, names }: Layout, scanner: RowScanner): number {
    const { spelling } = this;
    let pattern = 0;
    cells.forEach((cell: string, column: number): void => {
      const slot = slots[column];
      if (!(slot >= 0) || cell === '') return;
      const isWord = isFlag(slot) && /^(true|false)$/i.test(cell);
      const value = isWord ? Number(cell.toLowerCase() === 'true') : spelling.parse(cell, scanner.line);
      if (value === undefined) {
        const remedy = cells.some(isNumber)
          ? 'give a finite number, such as -12.5'
          : 'if this line holds a remark, or one unit for all lengths, delete it or start it with #';
        throw new InputError(`${names[column]} is ${describe(cell)}, which is not a number; ${remedy}`);
      }
      scanner.row[slot] = value;
      pattern |= 1 << slot;
    });
    const mark = spelling.seen[','] ? ',' : '.';
    scanner.mark = mark.charCodeAt(0);
    scanner.seenWithMark = spelling.seen[mark];
    return pattern;
  }
}

/** A short row leaves its last cells empty, except between spaces, where it cannot show which cells are missing. */
function checkWidth(cells: readonly string[], { slots, delimiter, hasLooseEnd }: Layout): void {
  if (hasLooseEnd) return;
  const isLong = cells.slice(slots.length).some(Boolean);
  if (!isLong && (delimiter !== Byte.space || cells.length >= slots.length)) return;
  const remedy =
    delimiter === Byte.comma
      ? 'put quotes around a cell that holds a comma, such as a number with a decimal comma'
      : 'give every row one cell for each column, with quotes around a cell that holds the separator';
  throw new InputError(`the row has ${cells.length} cells but the table has ${slots.length} columns; ${remedy}`);
}
