/** Measures what references would expand to, without expanding them, so that a bomb or a cycle is refused at once. */
import { InputError } from '../../base/errors.js';
import { MOST_CURVES } from '../../geometry/model/curve-table.js';
import { MOST_DEPTH, TOO_DEEP } from '../drawing.js';

interface Extent {
  readonly size: number;
  readonly depth: number;
}

/** Any file may expand this far, and a large one as far as it could spell its pieces out. */
const FREE_EXPANSION = 10_000_000;
const LEAST_BYTES_A_PIECE = 4;

/** A *size* is a number of elements and pieces. A *target* is what references name: an element or a block. */
export class Expansion<Target> {
  private readonly most: number;
  /** Null while a target is being measured. */
  private readonly extents: Map<Target, Extent | null> = new Map();
  private level: number = 0;
  private deepest: number = 0;

  constructor(fileLength: number) {
    this.most = Math.min(Math.max(FREE_EXPANSION, Math.floor(fileLength / LEAST_BYTES_A_PIECE)), MOST_CURVES);
  }

  /** Returns the size, if it is allowed. */
  check(size: number): number {
    if (size <= this.most) return size;
    const most = this.most.toLocaleString('en-US');
    throw new InputError(`the drawing expands to over ${most} elements and pieces; split it, or use fewer copies`);
  }

  /** Measures what lies one level deeper. */
  nest(measure: () => number): number {
    this.reach(1);
    this.level++;
    const size = measure();
    this.level--;
    return size;
  }

  /** The same for a target, which is measured once. */
  refer(target: Target, measure: () => number): number {
    let extent = this.extents.get(target);
    if (extent === null) throw new InputError('this refers to itself, directly or through others; break the cycle');
    if (!extent) {
      const { deepest } = this;
      this.extents.set(target, null);
      this.deepest = this.level;
      extent = { size: this.nest(measure), depth: this.deepest - this.level };
      this.extents.set(target, extent);
      this.deepest = deepest;
    }
    this.reach(extent.depth);
    return extent.size;
  }

  private reach(depth: number): void {
    this.deepest = Math.max(this.deepest, this.level + depth);
    if (this.deepest > MOST_DEPTH) throw new InputError(TOO_DEEP);
  }
}
