/** From a call's input and options to one checked table. */
import { InputError } from '../base/errors.js';
import type { CurveSet } from '../geometry/model/curve-set.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { type CurveInput, joinTables, toCurveSet } from '../input/index.js';
import { describe, isObject, placed } from '../input/values.js';

/** Which common points count. */
export interface MeetingOptions {
  /** A second input. Only pairs with one curve from each count. */
  readonly against?: CurveInput;
  /** Leave ends out of their curves. */
  readonly open?: boolean;
  /** Count the joints of paths and graphs too. */
  readonly joints?: boolean;
  /** Shorten every curve by this length at each end. */
  readonly trim?: number;
}

export interface Prepared {
  readonly red: CurveSet;
  readonly blue?: CurveSet;
  /** It has nodes only when joints would count and are to be left out. */
  readonly table: CurveTable;
  readonly firstBlue: number;
  readonly open: boolean;
  readonly trim: number;
}

export function prepare(input: CurveInput, options: MeetingOptions = {}): Prepared {
  if (!isObject(options as unknown)) throw new InputError(`the options are ${describe(options)}; give an object`);
  const open = flagOf('open', options.open);
  const joints = flagOf('joints', options.joints);
  const trim = lengthOf('trim', options.trim ?? 0);
  const red = toCurveSet(input);
  if (options.against === undefined) {
    const { count, forms, values, nodes } = red.table;
    const table = nodes && (open || joints || trim > 0) ? { count, forms, values } : red.table;
    return { red, table, firstBlue: -1, open, trim };
  }
  try {
    const blue = toCurveSet(options.against);
    return { red, blue, table: joinTables(red.table, blue.table), firstBlue: red.size, open, trim };
  } catch (error) {
    throw placed(error, 'against');
  }
}

export function flagOf(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new InputError(`${name} is ${describe(value)}; give true or false`);
}

export function lengthOf(name: string, value: unknown): number {
  if (value === 0 || (typeof value === 'number' && value >= 1e-100 && value <= 1e100)) return value;
  throw new InputError(`${name} is ${describe(value)}; give 0, or a length from 1e-100 to 1e100`);
}
