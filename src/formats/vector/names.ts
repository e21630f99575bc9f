/** What a drawing calls its curves, paths and objects. */
import type { Labels, ObjectLabel } from '../../geometry/model/curve-set.js';
import type { CurveTable } from '../../geometry/model/curve-table.js';
import { Runs } from './runs.js';

/** What curves take their ids from. With `pieces`, they are numbered from there on: label:0, label:1 and so on. */
export interface Source {
  readonly label: string | undefined;
  pieces?: number;
  /** Whether several objects take their ids from it, as those of a group do. */
  readonly isShared?: boolean;
}

export class Names {
  private readonly labels: Runs<string> = new Runs();
  /** A piece's number less its row's, which seldom changes. */
  private readonly pieceOffsets: Runs<number> = new Runs();
  private readonly shared: Runs<boolean> = new Runs();
  private readonly numbers: Runs<number> = new Runs();
  private readonly ids: Runs<string | true> = new Runs();
  private readonly names: Runs<string> = new Runs();
  private readonly layers: Runs<string> = new Runs();

  add(row: number, source: Source, object: ObjectLabel | undefined): void {
    this.labels.set(row, source.label);
    this.pieceOffsets.set(
      row,
      source.label === undefined || source.pieces === undefined ? undefined : source.pieces - row,
    );
    this.shared.set(row, source.isShared);
    this.numbers.set(row, object?.number);
    // True stands for the label, which most ids are.
    this.ids.set(row, object?.id !== undefined && object.id === source.label ? true : object?.id);
    this.names.set(row, object?.name);
    this.layers.set(row, object?.layer);
  }

  finish({ paths, objects }: CurveTable): Labels {
    const curve = (row: number): string | undefined => {
      const offset = this.pieceOffsets.at(row);
      return offset === undefined ? this.labels.at(row) : `${this.labels.at(row)}:${row + offset}`;
    };
    // The builder numbers a path or an object by its first row.
    const pathStart = (row: number): number => paths?.[row] ?? row;
    const objectStart = (row: number): number => objects?.[row] ?? pathStart(row);
    /** A path that is all of its object goes by the label alone. */
    const path = (row: number): string | undefined => {
      const start = pathStart(row);
      let stop = row + 1;
      while (paths?.[stop] === start) stop++;
      const isAlone = objectStart(row) === start && objects?.[stop] !== start;
      return isAlone && !this.shared.at(row) ? this.labels.at(row) : curve(start);
    };
    const object = (row: number): ObjectLabel => {
      const id = this.ids.at(row);
      return {
        number: this.numbers.at(row) ?? objectStart(row),
        id: id === true ? this.labels.at(row) : id,
        name: this.names.at(row),
        layer: this.layers.at(row),
      };
    };
    return { curve, path, object };
  }
}
