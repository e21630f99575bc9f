/** A value for each row, stored only where it changes. */
export class Runs<Value> {
  private readonly starts: number[] = [];
  private readonly values: (Value | undefined)[] = [];
  private last: Value | undefined;

  /** Gives the value to this row and all after it. Rows ascend. */
  set(row: number, value: Value | undefined): void {
    if (value === this.last) return;
    this.last = value;
    this.starts.push(row);
    this.values.push(value);
  }

  at(row: number): Value | undefined {
    let low = 0;
    for (let high = this.starts.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if (this.starts[middle] <= row) low = middle + 1;
      else high = middle;
    }
    return this.values[low - 1];
  }
}
