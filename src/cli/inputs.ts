/** The one or two files that a command reads, and the flags that say how to read them and what a meeting is. */
import { InputError } from '../base/errors.js';
import { type Drawing, FORMATS, type Format, inFile, type ReadOptions } from '../formats/drawing.js';
import type { Overflow } from '../formats/overflow.js';
import { readFile } from '../formats/stream.js';
import type { Section, SectionReader, Sections } from '../formats/table/sections.js';
import { checkCurveCount } from '../geometry/model/curve-builder.js';
import type { CurveSet } from '../geometry/model/curve-set.js';
import { errorAt } from '../input/values.js';
import { notesOnInput } from '../notes/index.js';
import { runLater } from '../parallel/drive.js';
import { defaultThreads, HAS_THREADS, mostThreads, warmUp } from '../parallel/pool.js';
import { each } from '../parallel/work.js';
import { type MeetingOptions, type Period, periodOf, SCOPES, UNITS } from '../questions/query.js';
import { MOST_THREADS } from '../questions/runtime.js';
import { type Call, decimalOf, type Flags } from './arguments.js';
import { checkMemoryToCount, checkMemoryToRead, fitsEasily } from './memory-limit.js';
import { sectionTask } from './sections.js';
import { bytesOf, chunksOf, estimateRows, nameOf, openSource, rangesOf, type Source } from './source.js';
import { showNote, showProgress } from './terminal.js';

/** An input of this many bytes is likely to be counted on threads, so they start while it is read. The command's own is one. */
const THREADS_FROM_BYTES = 1 << 20;

/** The rows of a larger table are estimated first, so that one that cannot fit is refused before it is read. */
const ROWS_SAMPLED_FROM_BYTES = 1e8;

export const MEETING_FLAGS: Flags = {
  by: {
    value: 'UNIT',
    help: 'piece (default), or path: count the meetings of whole\npaths, however they were cut into pieces',
  },
  scope: { value: 'S', help: 'all (default); self: only within one object;\nothers: only between objects' },
  open: { help: 'leave out the ends of curves: shared ends, T-junctions' },
  joints: { help: "take in the joints of paths and a graph's nodes too" },
  trim: { value: 'D', help: 'first shorten every curve by D at each end' },
};

export const PERIODIC_FLAG: Flags = {
  periodic: { value: 'W,H', help: 'let the input repeat at every whole shift of a box\nof this width and height' },
};

export const READING_FLAGS: Flags = {
  format: {
    value: 'F',
    help: `${FORMATS.slice(0, 8).join(', ')},\n${FORMATS.slice(8).join(', ')}\n(default: by the name or the content)`,
  },
  radius: { value: 'R', help: 'the radius of centres that have none' },
  degrees: { help: 'columns named start and end are in degrees' },
  radians: { help: 'columns named start and end are in radians' },
  columns: {
    value: 'A,B,...',
    help: "name a table's columns: in order (id,_,cx,cy,r), or\nby their headings (cx=east,cy=north)",
  },
  header: { help: "a table's first line is a header, even if it has numbers" },
  'no-header': { help: "a table's first line is a row" },
  'path-by': { value: 'COLUMN', help: 'make one path of the x, y rows that share a value' },
  nodes: { value: 'FILE', help: 'the positions of the nodes, for a table of edges' },
  select: { value: 'CSS', help: 'read only the SVG elements that this selector matches' },
  layer: { value: 'NAME', repeats: true, help: 'read only this DXF layer; repeat it for more' },
  flatten: { value: 'TOL', help: 'turn Béziers, ellipses and splines into segments\nthat stray by at most TOL' },
  strict: { help: 'make a curve that would be skipped an error' },
  quiet: { short: 'q', help: 'show no notes, warnings or progress' },
};

export const THREADS_FLAG: Flags = {
  threads: { value: 'N', help: 'use at most N threads (default: one a core, up to 16)' },
};

export interface Inputs {
  readonly curves: CurveSet;
  readonly options: MeetingOptions & { readonly against?: CurveSet };
  readonly drawings: readonly Drawing[];
  /** The numbers of curves that were skipped, by kind. */
  readonly skipped: Record<string, number>;
}

export interface InputOverflow extends Overflow {
  /** Runs checks of memory on a table, and hears what they refuse. */
  excuse(check: () => void): void;
  /** Takes what a reader returned. */
  endInput(curves: CurveSet): void;
}

export function threadsOf(call: Call): number | undefined {
  return call.whole('threads', 1, MOST_THREADS);
}

export function meetingOptionsOf(call: Call): MeetingOptions & { open: boolean; joints: boolean } {
  return {
    open: call.has('open'),
    joints: call.has('joints'),
    trim: call.length('trim', 'zero'),
    by: call.choice('by', UNITS),
    scope: call.choice('scope', SCOPES),
    periodic: periodicOf(call),
  };
}

export function periodicOf(call: Call): Period | undefined {
  const text = call.text('periodic');
  if (text === undefined) return undefined;
  const sides = text.split(',').map((side: string): number => decimalOf(side.trim()));
  if (sides.length === 2 && sides.every((side: number): boolean => side > 0)) return periodOf(sides);
  throw new InputError(`--periodic is "${text}"; give a width and a height above 0, such as 10,10`);
}

export function oneOrTwoInputs({ operands: paths }: Call): readonly string[] {
  if (paths.length === 0) throw new InputError('no input is named; give a file, or - for standard input');
  if (paths.length > 2) throw new InputError(`${paths.length} inputs are named (${paths.join(', ')}); give one or two`);
  return paths;
}

/** Curves that go to the overflow are missing from the result. */
export async function readInputs(call: Call, overflow?: InputOverflow): Promise<Inputs> {
  const paths = oneOrTwoInputs(call);
  const options = meetingOptionsOf(call);
  const reading = readOptionsOf(call);
  // A missing second file is found before the first is read.
  const sources = paths.map(openSource);

  const drawings: Drawing[] = [];
  const skipped: Record<string, number> = {};
  for (const source of sources) {
    const drawing = await readSource(source, reading, call, overflow);
    inFile(source, (): void => overflow?.endInput(drawing.curves));
    for (const [kind, count] of Object.entries(drawing.skipped)) skipped[kind] = (skipped[kind] ?? 0) + count;
    drawings.push(drawing);
    for (const note of notesOnInput(drawings)) showNote(note);
  }
  const [{ curves }] = drawings;
  const against = drawings.at(1)?.curves;
  try {
    if (!overflow) checkMemoryToCount(curves.size + (against?.size ?? 0));
  } catch (error) {
    throw nameInputs(error, call);
  }
  return { curves, options: { ...options, against }, drawings, skipped };
}

/** One file of several that are read in turn. `more` has the options that the reading flags do not give. */
export async function readOneInput(path: string, call: Call, more: ReadOptions): Promise<Drawing> {
  const drawing = await readSource(openSource(path), { ...readOptionsOf(call), ...more }, call);
  for (const note of notesOnInput([drawing])) showNote(note);
  return drawing;
}

function readSource(source: Source, options: ReadOptions, call: Call, overflow?: InputOverflow): Promise<Drawing> {
  const { name, size } = source;
  let isFirst = true;
  const check = (bytes: number, format: Format, statedRows?: number): void => {
    if (isFirst && format === 'csv' && bytes > ROWS_SAMPLED_FROM_BYTES) {
      const rows = estimateRows(source);
      checkCurveCount(rows);
      checkMemoryToCount(rows);
    }
    isFirst = false;
    if (statedRows !== undefined) {
      checkCurveCount(statedRows);
      checkMemoryToCount(statedRows);
    }
    checkMemoryToRead(bytes, format === 'csv' || statedRows !== undefined);
    if (bytes >= THREADS_FROM_BYTES && call.takes('threads')) warmUp((threadsOf(call) ?? defaultThreads()) - 1);
  };
  const guard: typeof check = (bytes, format, statedRows): void => {
    const isStreamed = format === 'csv' || statedRows !== undefined;
    if (overflow && isStreamed) overflow.excuse((): void => check(bytes, format, statedRows));
    else check(bytes, format, statedRows);
  };
  return readFile(
    chunksOf(source),
    rangesOf(source),
    { ...options, name, size, guard, overflow },
    sectionReaderOf(source, call),
  );
}

function sectionReaderOf({ descriptor }: Source, call: Call): SectionReader | undefined {
  const threads = Math.min(threadsOf(call) ?? defaultThreads(), mostThreads());
  if (!HAS_THREADS || !call.takes('threads') || threads < 2) return undefined;
  const onProgress = (fraction: number): void => showProgress('reading', fraction);
  return {
    accepts: fitsEasily,
    read(sections: Sections): Promise<(Section | undefined)[]> {
      const work = each(sectionTask, { ...sections, descriptor }, sections.loans.length, 1);
      return runLater(work, { threads, shared: true }, { onProgress, joinsIn: true });
    },
  };
}

/** A refusal that comes from counting does not know the files, so they are named here. */
export function nameInputs(error: unknown, call: Call): unknown {
  return errorAt(error, call.operands.map(nameOf).join(' and '));
}

export function readOptionsOf(call: Call): ReadOptions {
  if (call.has('degrees') && call.has('radians')) throw new InputError('--degrees and --radians clash; give one');
  if (call.has('header') && call.has('no-header')) throw new InputError('--header and --no-header clash; give one');
  return {
    format: call.choice('format', FORMATS),
    radius: call.length('radius', 'positive'),
    angles: (['degrees', 'radians'] as const).find((unit: string): boolean => call.has(unit)),
    columns: call.text('columns'),
    header: call.has('header') || (call.has('no-header') ? false : undefined),
    pathBy: call.text('path-by'),
    nodes: call.has('nodes') ? bytesOf(call.all('nodes')[0]) : undefined,
    select: call.text('select'),
    layers: call.has('layer') ? call.all('layer').flatMap((names: string): string[] => names.split(',')) : undefined,
    flatten: call.length('flatten', 'positive'),
    strict: call.has('strict'),
  };
}
