export interface Square {
  readonly column: number;
  readonly row: number;
  readonly members: number[];
}

/** The squares of a grid that hold something. */
export class Squares {
  /** The number of members of all squares together. */
  entries: number = 0;
  private readonly columns: Map<number, Map<number, number[]>> = new Map();

  add(column: number, row: number, member: number): void {
    const rows = this.columns.get(column) ?? new Map<number, number[]>();
    if (rows.size === 0) this.columns.set(column, rows);
    if (!rows.get(row)?.push(member)) rows.set(row, [member]);
    this.entries++;
  }

  membersAt(column: number, row: number): readonly number[] {
    return this.columns.get(column)?.get(row) ?? [];
  }

  *[Symbol.iterator](): Generator<Square, void> {
    for (const [column, rows] of this.columns) for (const [row, members] of rows) yield { column, row, members };
  }
}
