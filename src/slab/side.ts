/** One side of a side count as it is gathered: points in order of x, each with the two bounds at which its weight steps. */

export class Side {
  size: number = 0;
  xs: Float64Array = new Float64Array(0);
  carriers: Int32Array = new Int32Array(0);
  /** 4 * curve + end or piece. */
  tags: Int32Array = new Int32Array(0);
  lows: Float64Array = this.xs;
  highs: Float64Array = this.xs;
  /** The first point of each of some equal stretches of x. */
  private starts: Int32Array = this.tags;
  private least: number = 0;
  private most: number = 0;
  private scale: number = 0;

  clear(capacity: number): void {
    this.size = 0;
    if (capacity <= this.xs.length) return;
    this.xs = new Float64Array(capacity);
    this.carriers = new Int32Array(capacity);
    this.tags = new Int32Array(capacity);
    this.lows = new Float64Array(capacity);
    this.highs = new Float64Array(capacity);
    this.starts = new Int32Array((capacity >> 1) + 3);
  }

  /** Makes `rank` quick. The side must not be empty. */
  index(): void {
    const { xs, size, starts } = this;
    const stretches = (size >> 1) + 1;
    // The outermost points are left to the outer stretches, since slopes have long tails.
    const skipped = size >> 6;
    this.least = xs[skipped];
    this.most = stretches - 1;
    this.scale = stretches / (xs[size - 1 - skipped] - this.least + 1e-30);
    starts.fill(0, 0, stretches + 1);
    for (let at = 0; at < size; at++) starts[this.stretchOf(xs[at]) + 1] = at + 1;
    for (let stretch = 1; stretch <= stretches; stretch++)
      starts[stretch] = Math.max(starts[stretch], starts[stretch - 1]);
  }

  /** The number of points before x, counting those at x whose carrier is below `tie`. */
  rank(x: number, tie: number): number {
    const { xs, size } = this;
    if (x < xs[0]) return 0;
    if (x > xs[size - 1]) return size;
    const stretch = this.stretchOf(x);
    let from = this.starts[stretch];
    for (let to = this.starts[stretch + 1]; from < to; ) {
      const middle = (from + to) >> 1;
      if (xs[middle] < x || (xs[middle] === x && this.carriers[middle] < tie)) from = middle + 1;
      else to = middle;
    }
    return from;
  }

  private stretchOf(x: number): number {
    const place = (x - this.least) * this.scale;
    return Math.min(Math.max(place, 0), this.most) | 0;
  }
}
