/** Finds a table's delimiter, its columns and its first row, below any title or comments. */
import { InputError } from '../../base/errors.js';
import { type ReadOptions, show, withPlace } from '../drawing.js';
import { holdsCurves, IGNORED, type Naming, nameFields, parseColumns, type Renamings, rename } from '../field-names.js';
import { isNumber } from './numbers.js';
import { COMMA, isDecoration, readLine, SEMICOLON, SPACE, splitRecord, TAB, type TableRecord } from './records.js';

export interface Layout extends Naming {
  delimiter: number;
  /** The columns' names as the file has them, or as the caller gave them. */
  names: string[];
  /** The offset and the line number of the first row. */
  start: number;
  line: number;
}

interface Line {
  text: string;
  start: number;
  number: number;
  isComment: boolean;
  /** The line's cells; those of a comment start after its sign. */
  split(delimiter: number): TableRecord | undefined;
}

const MOST_LINES_ABOVE = 1000;
const BAR = 124;
/** Commas come late, since they may be decimal marks. */
const DELIMITERS: readonly number[] = [SEMICOLON, TAB, COMMA, BAR, SPACE];

export function isComment(line: string): boolean {
  // A spreadsheet's error values, such as #N/A and #REF!, are cells.
  return /^(#|%|\/\/)/.test(line) && !/^#(N\/A|[A-Z/0]+[!?]|#{2,}[,;\t])/.test(line);
}

/** Undefined if the bytes hold only blank lines and comments. */
export function findLayout(bytes: Uint8Array, from: number, limit: number, options: ReadOptions): Layout | undefined {
  const lines = (): Iterable<Line> => linesOf(bytes, from, limit);
  const { inOrder, renamings } = parseColumns(options.columns);
  const layout = inOrder ? findByPosition(lines, inOrder, options) : findByHeader(lines(), renamings, options);
  for (const line of lines()) {
    if (layout && line.number >= layout.line) break;
    if (line.isComment) continue;
    if (!layout) throw withPlace(new InputError(describeNoHeader(line, options)), options, `line ${line.number}`);
    if (!inOrder && isRow(line.split(layout.delimiter), layout.slots)) {
      const fault = `${show(line.text)} looks like a row but stands above the header; move it or delete it`;
      throw withPlace(new InputError(fault), options, `line ${line.number}`);
    }
  }
  return layout;
}

function* linesOf(bytes: Uint8Array, from: number, limit: number): Iterable<Line> {
  for (let at = from, number = 1; at < limit && number <= MOST_LINES_ABOVE; number++) {
    const start = at;
    const { text, next } = readLine(bytes, start, limit);
    at = next;
    if (isDecoration(text) || /^[,;\s]*$/.test(text)) continue;
    const comment = isComment(text);
    const split = (delimiter: number): TableRecord | undefined => {
      let first = start;
      while (comment && ' #%/'.includes(String.fromCharCode(bytes[first]))) first++;
      try {
        return splitRecord(bytes, first, limit, delimiter);
      } catch {
        // With another delimiter the quotes may pair up.
        return undefined;
      }
    };
    yield { text, start, number, isComment: comment, split };
  }
}

/** Whether the record has two numbers where a curve's numbers belong. */
function isRow(record: TableRecord | undefined, slots: readonly number[]): record is TableRecord {
  return (
    record !== undefined &&
    record.cells.filter((cell: string, column: number): boolean => slots[column] >= 0 && isNumber(cell)).length > 1
  );
}

/** The header is the last line that names a curve's fields before the first row. A title may name them too. */
function findByHeader(lines: Iterable<Line>, renamings: Renamings, options: ReadOptions): Layout | undefined {
  let best: Layout | undefined;
  let bestIsComment = true;
  for (const line of lines) {
    if (best && !line.isComment && isRow(line.split(best.delimiter), best.slots)) break;
    if (line.isComment && !bestIsComment) continue;
    for (const delimiter of DELIMITERS) {
      const record = line.split(delimiter);
      if (!record || record.cells.length < 2) continue;
      const present = record.cells.map((cell: string): string => cell.toLowerCase());
      if (![...renamings.keys()].every((name: string): boolean => present.includes(name))) continue;
      const names = rename(record.cells, renamings);
      let naming: Naming;
      try {
        naming = nameFields(names, options.angles);
      } catch (error) {
        if (line.isComment || delimiter === SPACE) continue;
        throw withPlace(error, options, `line ${line.number}`);
      }
      if (!holdsCurves(naming.slots)) continue;
      // Prose that mentions x and y is no header: most words of one are fields.
      const known = naming.slots.filter((slot: number): boolean => slot !== IGNORED).length;
      if (line.isComment && delimiter === SPACE && 2 * known <= names.length) continue;
      best = { ...naming, delimiter, names: record.cells, start: record.next, line: line.number + record.lines };
      bestIsComment = line.isComment;
      break;
    }
  }
  return best;
}

/** The first clean row tells the delimiter. The table starts at the first line of its shape that holds a number. */
function findByPosition(lines: () => Iterable<Line>, names: string[], options: ReadOptions): Layout | undefined {
  const naming = nameFields(names, options.angles);
  const { slots } = naming;
  if (!holdsCurves(slots)) {
    throw new InputError(`--columns is ${show(options.columns)}; name at least cx,cy or x1,y1,x2,y2`);
  }
  const isClean = (cell: string, column: number): boolean => !(slots[column] >= 0) || cell === '' || isNumber(cell);
  for (const clean of lines()) {
    if (clean.isComment) continue;
    for (const delimiter of DELIMITERS) {
      const record = clean.split(delimiter);
      if (!isRow(record, slots) || !record.cells.every(isClean)) continue;
      const width = record.cells.length;
      const startsTable = (line: Line): boolean => {
        const cells = line.isComment ? [] : (line.split(delimiter)?.cells ?? []);
        // Between spaces, a title such as "Survey 2024" has cells too.
        const fits = delimiter === SPACE ? cells.length === width : cells.length > 1;
        return fits && cells.some((cell: string, column: number): boolean => slots[column] >= 0 && isNumber(cell));
      };
      for (const line of lines()) {
        if (!startsTable(line)) continue;
        while (slots.length < width) slots.push(IGNORED);
        return { ...naming, delimiter, names, start: line.start, line: line.number };
      }
    }
  }
  return undefined;
}

function describeNoHeader({ text }: Line, { columns }: ReadOptions): string {
  if (text.includes('\0')) return 'this is not a text file; give CSV, JSON, GeoJSON, SVG or DXF';
  const start = `the table starts with ${show(text)}`;
  if (columns !== undefined)
    return `${start}, and no line fits --columns ${show(columns)}; check the names and their order`;
  return (
    `${start}, and no header names cx,cy (or x,y) or x1,y1,x2,y2; ` +
    'name the columns with --columns, as in --columns cx,cy,r or --columns cx=east,cy=north'
  );
}
