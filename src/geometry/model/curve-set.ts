import type { CurveTable } from './curve-table.js';

/** What a file says of one of its objects: a feature, an element, an entity or an edge. */
export interface ObjectLabel {
  /** Its number in the file, from 0. Objects that have no curve are numbered too. */
  readonly number: number;
  /** A feature's or an element's id, or an entity's handle. */
  readonly id?: string;
  readonly name?: string;
  readonly layer?: string;
}

/** @internal The input's own names, each looked up by the number of a curve. */
export interface Labels {
  curve?(curve: number): string | undefined;
  /** The id of the curve's path. Without one, a path goes by the id of its first curve. */
  path?(curve: number): string | undefined;
  object?(curve: number): ObjectLabel;
}

/** Checked curves with their ids, ready to be counted many times. Readers return one. */
export class CurveSet {
  /** The number of curves. */
  readonly size: number;
  /** @internal */
  readonly table: CurveTable;
  /** @internal */
  readonly labels: Labels;

  /** @internal */
  constructor(table: CurveTable, labels: Labels = {}) {
    this.size = table.count;
    this.table = table;
    this.labels = labels;
  }

  /** The input's own id for a curve, else its number from 0. */
  id(index: number): string {
    return this.ownId(index) ?? String(index);
  }

  /** @internal */
  ownId(index: number): string | undefined {
    return this.labels.curve?.(index);
  }
}
