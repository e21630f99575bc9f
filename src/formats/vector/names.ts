/** What a drawing calls its curves, paths and objects. */
import type { Labels, ObjectLabel } from '../../geometry/model/curve-set.js';
import type { CurveTable } from '../../geometry/model/curve-table.js';
import { NONE, NumberList, Runs, TextList, TextRuns } from './lists.js';

/** What curves take their ids from. With `pieces`, they are numbered from there on: label:0, label:1 and so on. */
export interface Source {
  readonly label: string | undefined;
  /** From `addCopy`, or NONE. The names of the copies that lead here come before the label. */
  readonly copy: number;
  pieces?: number;
  /** Whether several objects take their ids from it, as those of a group do. */
  readonly isShared?: boolean;
}

export const NAMELESS: Source = { label: undefined, copy: NONE };

/** An object's id is that of its source. */
export type ObjectFacts = Omit<ObjectLabel, 'id'>;

/** No piece's number less its row's comes to this. */
const UNNUMBERED = -(2 ** 30);

export class Names {
  private readonly copyNames: TextList = new TextList();
  private readonly outerCopies: NumberList = new NumberList();
  private readonly copies: Runs = new Runs();
  private readonly labels: TextRuns = new TextRuns();
  /** A piece's number less its row's, which seldom changes. */
  private readonly pieceOffsets: Runs = new Runs();
  private readonly shared: Runs = new Runs();
  private readonly numbers: Runs = new Runs();
  private readonly names: TextRuns = new TextRuns();
  private readonly layers: TextRuns = new TextRuns();

  /** Numbers a copy that a reference makes, within another copy or NONE. */
  addCopy(outer: number, name: string): number {
    this.outerCopies.push(outer);
    return this.copyNames.push(name);
  }

  add(row: number, { label, copy, pieces, isShared }: Source, object: ObjectFacts | undefined): void {
    this.copies.set(row, copy);
    this.labels.set(row, label);
    this.pieceOffsets.set(row, label === undefined || pieces === undefined ? UNNUMBERED : pieces - row);
    this.shared.set(row, isShared ? 1 : NONE);
    this.numbers.set(row, object?.number ?? NONE);
    this.names.set(row, object?.name);
    this.layers.set(row, object?.layer);
  }

  finish({ paths, objects }: CurveTable): Labels {
    // The builder numbers a path or an object by its first row.
    const pathStart = (row: number): number => paths?.[row] ?? row;
    const objectStart = (row: number): number => objects?.[row] ?? pathStart(row);
    const curve = (row: number): string | undefined => {
      const offset = this.pieceOffsets.at(row);
      return offset === UNNUMBERED ? this.idAt(row) : `${this.idAt(row)}:${row + offset}`;
    };
    /** A path that is all of its object goes by the object's id. */
    const path = (row: number): string | undefined => {
      const start = pathStart(row);
      const isAlone = objectStart(row) === start && objects?.[stopOf(paths, start)] !== start;
      return isAlone && this.shared.at(row) === NONE ? this.idAt(row) : curve(start);
    };
    const object = (row: number): ObjectLabel => ({
      number: this.numbers.at(row) === NONE ? objectStart(row) : this.numbers.at(row),
      id: this.idAt(row),
      name: this.names.at(row),
      layer: this.layers.at(row),
    });
    return { curve, path, object };
  }

  private idAt(row: number): string | undefined {
    let id = this.labels.at(row);
    if (id === undefined) return undefined;
    for (let copy = this.copies.at(row); copy !== NONE; copy = this.outerCopies.at(copy)) {
      id = `${this.copyNames.at(copy)}/${id}`;
    }
    return id;
  }
}

/** The row after the last of a path. */
function stopOf(paths: Int32Array | undefined, start: number): number {
  let low = start + 1;
  for (let high = paths?.length ?? low; low < high; ) {
    const middle = (low + high) >>> 1;
    if (paths?.[middle] === start) low = middle + 1;
    else high = middle;
  }
  return low;
}
