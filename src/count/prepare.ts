/** From a call's input and options to one checked table. */
import { describe, InputError } from '../base/errors.js';
import { lengthOf } from '../base/lengths.js';
import type { CurveSet } from '../geometry/model/curve-set.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { joinTables } from '../geometry/model/curve-table-operations.js';
import { type CurveInput, toCurveSet } from '../input/index.js';
import { errorAt, isObject } from '../input/values.js';
import type { Unit } from '../paths/path-index.js';
import type { Scope } from '../paths/scope.js';

export const UNITS: readonly Unit[] = ['piece', 'path'];
export const SCOPES: readonly Scope[] = ['all', 'self', 'others'];

/** Which common points count. */
export interface MeetingOptions {
  /** A second input. Only pairs with one curve from each count. */
  readonly against?: CurveInput;
  /** Leave ends out of their curves. */
  readonly open?: boolean;
  /** Count the joints of paths and graphs too. */
  readonly joints?: boolean;
  /** Shorten every curve, or by path every open path, by this length at each end. */
  readonly trim?: number;
  /** With `path`, it does not matter how a path was cut into pieces. The default is `piece`. */
  readonly by?: Unit;
  /** Keep only the meetings within one object (`self`) or between objects (`others`). The default is `all`. */
  readonly scope?: Scope;
}

export interface Prepared {
  readonly red: CurveSet;
  readonly blue?: CurveSet;
  /** It has nodes only when joints are to be left out. */
  readonly table: CurveTable;
  readonly firstBlue: number;
  readonly open: boolean;
  readonly trim: number;
  readonly by: Unit;
  readonly scope: Scope;
}

export function prepare(input: CurveInput, options: MeetingOptions = {}): Prepared {
  if (!isObject(options as unknown)) throw new InputError(`the options are ${describe(options)}; give an object`);
  const open = flagOf('open', options.open);
  const joints = flagOf('joints', options.joints);
  const trim = lengthOf('trim', options.trim ?? 0);
  const by = choiceOf('by', options.by, UNITS);
  const scope = choiceOf('scope', options.scope, SCOPES);
  if (scope === 'self' && options.against !== undefined) {
    throw new InputError(
      "`scope: 'self'` keeps the meetings within one object, and two inputs share none; give one input",
    );
  }
  const red = toCurveSet(input);
  if (options.against === undefined) {
    const table = joints ? { ...red.table, nodes: undefined } : red.table;
    return { red, table, firstBlue: -1, open, trim, by, scope };
  }
  try {
    const blue = toCurveSet(options.against);
    // No joint has a curve from each input.
    const table = { ...joinTables(red.table, blue.table), nodes: undefined };
    return { red, blue, table, firstBlue: red.size, open, trim, by, scope: 'all' };
  } catch (error) {
    throw errorAt(error, 'against');
  }
}

export function flagOf(name: string, value: unknown): boolean {
  if (value === undefined || typeof value === 'boolean') return value === true;
  throw new InputError(`${name} is ${describe(value)}; give true or false`);
}

/** The first choice is the default. */
function choiceOf<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (value === undefined || choices.includes(value as Choice)) return (value as Choice | undefined) ?? choices[0];
  throw new InputError(
    `${name} is ${describe(value)}; give one of ${choices.map((choice) => `'${choice}'`).join(', ')}`,
  );
}
