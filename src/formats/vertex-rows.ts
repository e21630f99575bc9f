/** Rows of x and y that are joined into paths by the value in one column. */
import { describe, InputError } from '../base/errors.js';
import { checkCurveCount } from '../geometry/model/curve-builder.js';
import type { CurveSet } from '../geometry/model/curve-set.js';
import { CENTRE, Field } from '../input/fields.js';
import { Numbering } from '../input/object-index.js';
import { Tracer } from '../input/tracer.js';
import { errorAt } from '../input/values.js';
import { NameTable } from './name-table.js';

/** A row's numbers: x, y, bulge, and the next row of its path. */
const STRIDE = 4;
const NEXT = 3;

export class VertexRows {
  private readonly paths: NameTable = new NameTable('paths');
  private readonly firstRows: number[] = [];
  private readonly lastRows: number[] = [];
  private rows: Float64Array = new Float64Array(16 * STRIDE);
  private count: number = 0;

  /** The number of the path with this value. */
  pathOf(value: string | undefined): number {
    if (value) return this.paths.numberOf(value);
    throw new InputError('the row has no value in the column of `pathBy`; say in every row which path it is on');
  }

  add(path: number, pattern: number, row: Float64Array): void {
    if ((pattern & CENTRE) !== CENTRE) throw new InputError('x or y is missing; give both, or delete the row');
    const at = STRIDE * this.count++;
    if (at === this.rows.length) {
      checkCurveCount(this.count - this.firstRows.length);
      const rows = new Float64Array(2 * at);
      rows.set(this.rows);
      this.rows = rows;
    }
    const { rows } = this;
    rows[at] = row[Field.cx];
    rows[at + 1] = row[Field.cy];
    rows[at + 2] = pattern & (1 << Field.bulge) ? row[Field.bulge] : 0;
    if (path === this.firstRows.length) this.firstRows.push(at);
    else rows[this.lastRows[path] + NEXT] = at;
    this.lastRows[path] = at;
  }

  finish(notes: Set<string>): CurveSet {
    const { rows } = this;
    const tracer = new Tracer(this.count);
    const single: string[] = [];
    this.paths.names.forEach((name: string, path: number): void => {
      const before = tracer.builder.count;
      tracer.startObject(Numbering.path, name);
      let at = this.firstRows[path];
      tracer.moveTo(rows[at], rows[at + 1]);
      try {
        for (let next = rows[at + NEXT]; next > 0; at = next, next = rows[at + NEXT]) {
          tracer.lineTo(rows[next], rows[next + 1], rows[at + 2]);
        }
      } catch (error) {
        throw errorAt(error, `path ${describe(name)}`);
      }
      tracer.endLoop();
      if (rows[at + 2] !== 0)
        notes.add("a bulge in a path's last row leads nowhere; to close a path, repeat its first point");
      if (tracer.builder.count === before) single.push(name);
    });
    if (single.length > 0)
      notes.add(`paths that are a single point are left out: ${single.length}, such as ${describe(single[0])}`);
    return tracer.finish();
  }
}
