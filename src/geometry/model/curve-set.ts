import type { CurveTable } from './curve-table.js';

/** Checked curves with their ids, ready to be counted many times. Readers return one. */
export class CurveSet {
  /** The number of curves. */
  readonly size: number;
  /** @internal */
  readonly table: CurveTable;
  private readonly findId: ((index: number) => string | undefined) | undefined;

  /** @internal */
  constructor(table: CurveTable, findId?: (index: number) => string | undefined) {
    this.size = table.count;
    this.table = table;
    this.findId = findId;
  }

  /** The input's own id for a curve, else its number from 0. */
  id(index: number): string {
    return this.ownId(index) ?? String(index);
  }

  /** @internal */
  ownId(index: number): string | undefined {
    return this.findId?.(index);
  }
}
