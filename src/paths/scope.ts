/** Which pairs count. Rows fall into *sides*, which are runs: the objects, or else the two inputs. */
import type { CurveTable } from '../geometry/model/curve-table.js';

/** Which meetings are kept: all, those within one object, or those between objects. */
export type Scope = 'all' | 'self' | 'others';

export class Rivalry {
  private readonly scope: Scope;
  private readonly firstBlue: number;
  private readonly objects: Int32Array | undefined;

  /** With two inputs, only pairs between them count. */
  constructor({ paths, objects }: CurveTable, firstBlue: number, scope: Scope) {
    this.scope = firstBlue < 0 ? scope : 'others';
    this.firstBlue = firstBlue;
    this.objects = objects ?? paths;
  }

  areRivals(first: number, second: number): boolean {
    return this.scope === 'all' || (this.sideOf(first) === this.sideOf(second)) === (this.scope === 'self');
  }

  /** Names lists, each with a sign, whose pairs add up to the pairs of rivals among some items. It may sort them. */
  expand(items: number[], rowOf: (item: number) => number, add: (items: number[], sign: number) => void): void {
    if (this.scope !== 'self') add(items, 1);
    if (this.scope === 'all') return;
    items.sort((a, b): number => rowOf(a) - rowOf(b));
    for (let from = 0, to = 1; from < items.length; from = to++) {
      while (to < items.length && this.sideOf(rowOf(items[to])) === this.sideOf(rowOf(items[from]))) to++;
      if (to - from > 1) add(items.slice(from, to), this.scope === 'self' ? 1 : -1);
    }
  }

  private sideOf(row: number): number {
    return this.firstBlue >= 0 ? Number(row >= this.firstBlue) : (this.objects?.[row] ?? row);
  }
}
