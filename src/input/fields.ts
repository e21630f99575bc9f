/**
 * Which curve a set of named numbers makes. A *pattern* has one bit for each field that is present;
 * a *row* holds the fields' values by their numbers in `Field`.
 */
import { InputError } from '../base/errors.js';
import type { CurveBuilder } from '../geometry/model/curve-builder.js';

export const Field = {
  cx: 0,
  cy: 1,
  r: 2,
  start_deg: 3,
  end_deg: 4,
  start_rad: 5,
  end_rad: 6,
  x1: 7,
  y1: 8,
  x2: 9,
  y2: 10,
  bulge: 11,
  large: 12,
  ccw: 13,
} as const;

export type FieldName = keyof typeof Field;

/** In the order of their numbers. */
export const FIELD_NAMES: readonly FieldName[] = Object.keys(Field) as FieldName[];

const RADIUS = 1 << Field.r;
const CENTRE = (1 << Field.cx) | (1 << Field.cy);
const CIRCLE = CENTRE | RADIUS;
const BY_DEGREES = CIRCLE | (1 << Field.start_deg) | (1 << Field.end_deg);
const BY_RADIANS = CIRCLE | (1 << Field.start_rad) | (1 << Field.end_rad);
const SEGMENT = (1 << Field.x1) | (1 << Field.y1) | (1 << Field.x2) | (1 << Field.y2);
const BY_BULGE = SEGMENT | (1 << Field.bulge);
const BY_ENDS = SEGMENT | RADIUS | (1 << Field.large) | (1 << Field.ccw);

/** Each curve stands before those that have more fields than it. */
const CURVES: readonly (readonly [pattern: number, name: string])[] = [
  [CIRCLE, 'a circle'],
  [BY_DEGREES, 'an arc by angles'],
  [BY_RADIANS, 'an arc by angles'],
  [SEGMENT, 'a segment'],
  [BY_BULGE, 'an arc by bulge'],
  [BY_ENDS, 'an arc by its ends'],
];

/**
 * Adds the curve that the present fields make. Other entries of the row are not read.
 * `radius` goes to a centre that has none. Errors name the field and the remedy; the caller adds the place.
 */
export function addCurve(builder: CurveBuilder, pattern: number, row: Float64Array, radius?: number): void {
  const borrows = radius !== undefined && (pattern & CENTRE) !== 0 && (pattern & RADIUS) === 0;
  const r = borrows ? radius : row[Field.r];
  switch (borrows ? pattern | RADIUS : pattern) {
    case BY_DEGREES:
      builder.arcByAngles(row[Field.cx], row[Field.cy], r, row[Field.start_deg], row[Field.end_deg], 'degrees');
      break;
    case SEGMENT:
      builder.segment(row[Field.x1], row[Field.y1], row[Field.x2], row[Field.y2]);
      break;
    case CIRCLE:
      builder.circle(row[Field.cx], row[Field.cy], r);
      break;
    case BY_RADIANS:
      builder.arcByAngles(row[Field.cx], row[Field.cy], r, row[Field.start_rad], row[Field.end_rad], 'radians');
      break;
    case BY_BULGE:
      builder.arcByBulge(row[Field.x1], row[Field.y1], row[Field.x2], row[Field.y2], row[Field.bulge]);
      break;
    case BY_ENDS: {
      const large = flagOf(row, 'large');
      builder.arcByEnds(row[Field.x1], row[Field.y1], row[Field.x2], row[Field.y2], r, large, flagOf(row, 'ccw'));
      break;
    }
    default:
      throw new InputError(describeFault(borrows ? pattern | RADIUS : pattern));
  }
}

function flagOf(row: Float64Array, name: 'large' | 'ccw'): boolean {
  const value = row[Field[name]];
  if (value !== 0 && value !== 1) throw new InputError(`${name} is ${value}; give 0 or 1`);
  return value === 1;
}

function namesIn(pattern: number): string {
  return FIELD_NAMES.filter((_, field) => pattern & (1 << field)).join(', ');
}

function describeFault(pattern: number): string {
  if (pattern === 0) return 'no field of a curve is given; give cx, cy, r for a circle or x1, y1, x2, y2 for a segment';
  const whole = CURVES.find(([fields]) => (pattern & ~fields) === 0);
  if (!whole) {
    const choices = CURVES.map(([fields]) => `(${namesIn(fields)})`).join(', ');
    return `the fields ${namesIn(pattern)} belong to different curves; give just one of ${choices}`;
  }
  const [fields, name] = whole;
  const missing = fields & ~pattern;
  if (missing === RADIUS && pattern & CENTRE) return 'the centre has no radius; give r, or one for all with --radius';
  const verb = missing & (missing - 1) ? 'are' : 'is';
  return `${namesIn(missing)} ${verb} missing; ${name} needs ${namesIn(fields)}`;
}
