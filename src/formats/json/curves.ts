/** JSON objects as curves, with the names that a table's columns may have. */
import { InputError } from '../../base/errors.js';
import type { CurveSet } from '../../geometry/model/curve-set.js';
import { addCurve, FIELD_NAMES, Field } from '../../input/fields.js';
import { Numbering } from '../../input/object-index.js';
import { addPath } from '../../input/paths.js';
import { Tracer } from '../../input/tracer.js';
import { KeyWatch } from '../../input/unread.js';
import type { Fields } from '../../input/values.js';
import { type ReadOptions, show } from '../drawing.js';
import { holdsCurves, ID, type Naming, nameFields, parseColumns, rename, UnitWatch } from '../field-names.js';
import { idText, isRecord, toFinite } from './values.js';

export class CurveList {
  readonly notes: Set<string> = new Set();
  private readonly options: ReadOptions;
  private readonly tracer: Tracer = new Tracer();
  private readonly watch: KeyWatch = new KeyWatch(this.notes);
  private readonly row: Float64Array = new Float64Array(FIELD_NAMES.length);
  private readonly unitWatch: UnitWatch = new UnitWatch();
  private readonly columns: ReturnType<typeof parseColumns>;
  /** By the keys of an object, joined. */
  private readonly namings: Map<string, Naming> = new Map();

  constructor(options: ReadOptions) {
    this.options = options;
    this.columns = parseColumns(options.columns);
  }

  /** Whether a value is meant as one curve or path, even if it lacks some field. */
  isCurve(item: unknown): boolean {
    if (Array.isArray(item)) return this.columns.inOrder !== undefined && typeof item[0] !== 'object';
    return isRecord(item) && (this.isPath(item) || holdsCurves(this.namingOf(Object.keys(item)).slots));
  }

  add(item: unknown): void {
    if (Array.isArray(item)) {
      const names = this.columns.inOrder;
      if (!names) throw new InputError(`${show(item)} has no names; name its numbers with --columns, as in cx,cy,r`);
      this.addRow(names, item);
    } else if (!isRecord(item)) {
      throw new InputError(`${show(item)} is not a curve; give an object such as {"cx": 0, "cy": 0, "r": 1}`);
    } else if (this.isPath(item)) {
      this.tracer.startObject(Numbering.path, idText(item.id));
      addPath(this.tracer, item, this.watch, toFinite);
    } else this.addRow(Object.keys(item), Object.values(item));
  }

  addRow(names: readonly string[], values: readonly unknown[]): void {
    const { row } = this;
    const { builder } = this.tracer;
    const { slots, unitInDoubt } = this.namingOf(names);
    this.tracer.startObject(Numbering.curve, idText(values[slots.indexOf(ID)]));
    let pattern = 0;
    for (let column = 0; column < slots.length; column++) {
      const slot = slots[column];
      const value = values[column];
      if (slot < 0 || value == null || value === '') continue;
      const isFlag = typeof value === 'boolean' && (slot === Field.large || slot === Field.ccw);
      row[slot] = isFlag ? Number(value) : toFinite(names[column], value);
      pattern |= 1 << slot;
    }
    addCurve(builder, pattern, row, this.options.radius);
    if (unitInDoubt) this.unitWatch.see(pattern, row);
  }

  finish(): { curves: CurveSet; notes: string[] } {
    const curves = this.tracer.finish();
    return { curves, notes: [...this.notes, ...this.unitWatch.conclude()] };
  }

  /** Points with a radius are centres, unless something else says that they make a path. */
  private isPath({ points, closed, bulges }: Fields): boolean {
    if (!Array.isArray(points)) return false;
    const hasRadius = isRecord(points[0]) && (this.options.radius ?? points[0].r ?? points[0].radius) !== undefined;
    return !hasRadius || closed !== undefined || bulges !== undefined;
  }

  private namingOf(names: readonly string[]): Naming {
    const key = names.join('\n');
    let naming = this.namings.get(key);
    if (naming) return naming;
    naming = nameFields(rename(names, this.columns.renamings), this.options.angles);
    for (const note of naming.notes) this.notes.add(note);
    this.namings.set(key, naming);
    return naming;
  }
}
