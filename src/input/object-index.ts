/** Finds the labels of a curve from its number. Nothing is stored for each piece, as a path may have millions. */
import type { Labels, ObjectLabel } from '../geometry/model/curve-set.js';
import type { CurveTable } from '../geometry/model/curve-table.js';

/** How the curves of an object get their ids. */
export enum Numbering {
  /** The object's id, if it has one. */
  curve = 0,
  /** `id:piece`, if the object has an id. */
  path = 1,
  /** The object's id or else its number, with `:piece`. */
  feature = 2,
  /** The object's id or else its number, with `:piece` if it has several. */
  edge = 3,
}

export class ObjectIndex {
  count: number = 0;
  private readonly starts: number[] = [];
  private readonly numberings: Numbering[] = [];
  private readonly ids: (string | undefined)[] = [];
  private readonly names: (string | undefined)[] = [];
  /** The rows that follow a dropped piece, and their numbers as pieces. */
  private readonly resumedRows: number[] = [];
  private readonly resumedPieces: number[] = [];

  add(start: number, numbering: Numbering, id: string | undefined, name: string | undefined): void {
    this.starts.push(start);
    this.numberings.push(numbering);
    if (id !== undefined) this.ids[this.count] = id;
    if (name !== undefined) this.names[this.count] = name;
    this.count++;
  }

  resumeAt(row: number, piece: number): void {
    this.resumedRows.push(row);
    this.resumedPieces.push(piece);
  }

  labelOf(number: number): ObjectLabel {
    return { number, id: this.ids[number], name: this.names[number] };
  }

  labels({ count, paths }: CurveTable): Labels {
    const { starts, numberings, ids, resumedRows, resumedPieces } = this;
    const lastRowOf = (object: number): number => (starts[object + 1] ?? count) - 1;
    return {
      curve(row: number): string | undefined {
        const object = lastAtMost(starts, row);
        const numbering = numberings[object];
        const id = ids[object] ?? (numbering >= Numbering.feature ? String(object) : undefined);
        const start = starts[object];
        const isPlain = numbering === Numbering.curve || (numbering === Numbering.edge && lastRowOf(object) === start);
        if (id === undefined || isPlain) return id;
        const run = lastAtMost(resumedRows, row);
        return `${id}:${run >= 0 && resumedRows[run] >= start ? resumedPieces[run] + row - resumedRows[run] : row - start}`;
      },
      /** A path that is all of its object goes by the object's id or number. */
      path(row: number): string | undefined {
        const object = lastAtMost(starts, row);
        const last = lastRowOf(object);
        return (paths?.[last] ?? last) === starts[object] ? (ids[object] ?? String(object)) : undefined;
      },
      object: (row: number): ObjectLabel => this.labelOf(lastAtMost(starts, row)),
    };
  }
}

/** The place of the last entry of an ascending list that is at most the value, or -1. */
function lastAtMost(list: readonly number[], value: number): number {
  let low = 0;
  for (let high = list.length; low < high; ) {
    const middle = (low + high) >>> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
