/**
 * What the names in a table's header, or the keys of a JSON object, stand for.
 * A name's *slot* is a number of `Field`, or ID, or IGNORED.
 */
import { InputError } from '../base/errors.js';
import { FIELD_NAMES, Field } from '../input/fields.js';
import { type ReadOptions, show } from './drawing.js';

export const IGNORED: number = -1;
export const ID: number = -2;

export interface Naming {
  slots: number[];
  /** Whether bare `start` and `end` were taken as degrees, which some value has yet to confirm. */
  unitInDoubt: boolean;
  notes: string[];
}

/** Names for the centre; the first pair that is present wins. */
const CENTRES: readonly (readonly [string, string])[] = [
  ['cx', 'cy'],
  ['x', 'y'],
  ['lon', 'lat'],
  ['longitude', 'latitude'],
  ['lng', 'lat'],
  ['long', 'lat'],
];
const OTHER_NAMES: readonly string[] = ['id', 'radius', 'start', 'end'];

/** A name without separators or a unit of length, so that "Start (deg)" is start_deg and "X [mm]" is x. */
function loosen(name: string): string {
  return name
    .replace(/[([](mm|cm|m|km|in|ft|px|pt)[)\]]$/, '')
    .replace(/degrees|°/, 'deg')
    .replace('radians', 'rad')
    .replace(/[\s_.()[\]-]/g, '');
}

function isFieldName(name: string): boolean {
  return [...FIELD_NAMES, ...CENTRES.flat(), ...OTHER_NAMES].includes(name.trim().toLowerCase());
}

/** Names that match exactly come before those that match loosely. */
export function nameFields(names: readonly string[], angles: ReadOptions['angles']): Naming {
  const exact = names.map((name: string): string => name.trim().toLowerCase());
  const loose = exact.map(loosen);
  const slots = names.map((): number => IGNORED);
  const notes: string[] = [];
  const has = (name: string): boolean => loose.includes(loosen(name));
  const assign = (slot: number, ...choices: string[]): void => {
    const name = choices.find((choice: string): boolean => exact.includes(choice)) ?? choices.find(has);
    if (name === undefined) return;
    const [list, key] = exact.includes(name) ? [exact, name] : [loose, loosen(name)];
    const column = list.indexOf(key);
    if (slot !== ID && list.lastIndexOf(key) !== column) {
      throw new InputError(`the name ${show(names[column])} occurs twice; rename or remove one`);
    }
    slots[column] = slot;
  };

  const centre =
    CENTRES.find((pair: readonly string[]): boolean => pair.every((name: string): boolean => exact.includes(name))) ??
    CENTRES.find((pair: readonly string[]): boolean => pair.every(has));
  assign(Field.cx, ...(centre ? [centre[0]] : ['cx', 'x', 'lon', 'longitude']));
  assign(Field.cy, ...(centre ? [centre[1]] : ['cy', 'y', 'lat', 'latitude']));
  assign(Field.r, 'r', 'radius');
  assign(ID, 'id');
  for (const name of FIELD_NAMES.slice(Field.start_deg, Field.diameter)) assign(Field[name], name);
  const hasCentre = slots.includes(Field.cx) && slots.includes(Field.cy);
  if (hasCentre && loose[slots.indexOf(Field.cy)].startsWith('lat')) {
    notes.push('longitude and latitude are read as plane coordinates, so a radius is in degrees');
  }

  const hasAngles = (): boolean =>
    slots.some((slot: number): boolean => slot >= Field.start_deg && slot <= Field.end_rad);
  const bare = hasCentre && !hasAngles() && (has('start') || has('end'));
  if (bare) {
    assign(angles === 'radians' ? Field.start_rad : Field.start_deg, 'start');
    assign(angles === 'radians' ? Field.end_rad : Field.end_deg, 'end');
  }
  const angular = names.filter(
    (_: string, column: number): boolean => slots[column] === IGNORED && /angle|theta|sweep/.test(loose[column]),
  );
  if (hasCentre && !hasAngles() && angular.length > 0) {
    const list = angular.map(show).join(', ');
    notes.push(
      `the curves are whole circles: ${list} ignored; an arc's angles are start_deg, end_deg or start_rad, end_rad`,
    );
  }
  return { slots, unitInDoubt: bare && angles === undefined, notes };
}

export function holdsCurves(slots: readonly number[]): boolean {
  const has = (field: number): boolean => slots.includes(field);
  return [Field.cx, Field.cy].every(has) || [Field.x1, Field.y1, Field.x2, Field.y2].every(has);
}

/** Fields by the names, in lower case, of the columns that hold them. */
export type Renamings = ReadonlyMap<string, string>;

/** The option `columns` lists every column in order, or gives entries such as cx=east. */
export function parseColumns(columns: string | undefined): { inOrder?: string[]; renamings: Renamings } {
  const entries = columns?.split(/[,;]/).map((entry: string): string => entry.trim());
  const renamings = new Map<string, string>();
  if (!entries || !columns?.includes('=')) return { inOrder: entries, renamings };
  for (const entry of entries) {
    const [left, right = ''] = entry.split('=').map((name: string): string => name.trim().toLowerCase());
    const [field, name] = isFieldName(left) ? [left, right] : [right, left];
    if (!isFieldName(field) || !name) {
      throw new InputError(`--columns has ${show(entry)}; write each entry as FIELD=COLUMN, as in cx=east,cy=north`);
    }
    renamings.set(name, field);
  }
  return { renamings };
}

/** A column that was chosen for a field displaces any that would have had the field by its own name. */
export function rename(header: readonly string[], renamings: Renamings): readonly string[] {
  const chosen = header.map((name: string): string | undefined => renamings.get(name.trim().toLowerCase()));
  const taken = chosen.filter((field: string | undefined): field is string => field !== undefined);
  if (taken.length === 0) return header;
  const slotOf = (name: string): number => nameFields([name], undefined).slots[0];
  const isDisplaced = (name: string): boolean =>
    taken.some(
      (field: string): boolean =>
        field === name.toLowerCase() || (slotOf(name) !== IGNORED && slotOf(name) === slotOf(field)),
    );
  return header.map((name: string, column: number): string => chosen[column] ?? (isDisplaced(name) ? '' : name));
}

/** Watches bare angles that are read as degrees for a value that no one would give in radians. */
export class UnitWatch {
  private seen: boolean = false;
  private confirmed: boolean = false;

  see(pattern: number, row: Float64Array): void {
    if (!(pattern & (1 << Field.start_deg))) return;
    this.seen = true;
    this.confirmed ||= Math.max(Math.abs(row[Field.start_deg]), Math.abs(row[Field.end_deg])) > 4 * Math.PI;
  }

  /** The note to show, if there is one. */
  conclude(): string[] {
    if (this.confirmed) return ['start and end are read as degrees, since some lie beyond ±4π'];
    if (!this.seen) return [];
    throw new InputError('start and end could be degrees or radians; say which with --degrees or --radians');
  }
}
