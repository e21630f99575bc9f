/** Collects the curves of a drawing with their ids and joints, and keeps account of what was left out. */
import { InputError } from '../../base/errors.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { CurveSet } from '../../geometry/model/curve-set.js';
import { NO_NODE } from '../../geometry/model/curve-table.js';
import { type Drawing, type Format, placed, type ReadOptions, tallyText } from '../drawing.js';

/** What curves take their ids from. With `pieces`, they are numbered from there on: label:0, label:1 and so on. */
export interface Source {
  readonly label: string | undefined;
  pieces?: number;
}

const NONE = -1;

export class Sketch {
  readonly builder: CurveBuilder = new CurveBuilder();
  readonly options: ReadOptions;
  readonly notes: Set<string> = new Set();
  source: Source = { label: undefined };
  private readonly skipped: Map<string, number> = new Map();
  private canFlattenSkipped: boolean = false;
  private readonly labels: (string | undefined)[] = [];
  private readonly pieces: number[] = [];
  /** The curves that start and, so far, end the present chain. NONE where a skipped curve does. */
  private first: number = NONE;
  private last: number = NONE;
  private isFirstJoined: boolean = false;

  constructor(options: ReadOptions) {
    this.options = options;
  }

  startChain(): void {
    this.first = this.builder.count;
    this.last = NONE;
    this.isFirstJoined = false;
  }

  /** Names the curve that was just added to the builder, and joins it to the one before it in the chain. */
  record(): void {
    const { builder, last, source } = this;
    const curve = builder.count - 1;
    this.labels.push(source.label);
    this.pieces.push(source.pieces ?? NONE);
    // A node takes the number of the curve that starts there.
    if (last !== NONE) {
      builder.setNodes(last, last, curve);
      builder.setNodes(curve, curve, NO_NODE);
      this.isFirstJoined ||= last === this.first;
    }
    this.last = curve;
  }

  /** Moves on to the source's next piece, whether this one gave one curve, many or none. */
  endPiece(): void {
    if (this.source.pieces !== undefined) this.source.pieces++;
  }

  /** Joins the chain's last curve to its first. The caller knows that they meet. */
  closeChain(): void {
    const { builder, first, last } = this;
    if (first === NONE || last === NONE || first === last) return;
    builder.setNodes(last, last, first);
    if (!this.isFirstJoined) builder.setNodes(first, first, NO_NODE);
  }

  /** Leaves out a curve. Those on either side of it are not joined. */
  skip(kind: string, canFlatten: boolean = false): void {
    if (this.options.strict) {
      const remedy = canFlatten ? 'turn it into segments with --flatten TOL' : 'put lines and arcs in its place';
      throw new InputError(`a curve of the kind "${kind}" cannot be counted; ${remedy}, or drop --strict to skip it`);
    }
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
    this.canFlattenSkipped ||= canFlatten;
    if (this.first === this.builder.count) this.first = NONE;
    this.last = NONE;
  }

  finish(format: Format): Drawing {
    const { skipped } = this;
    const notes = [...this.notes];
    if (skipped.size > 0) {
      const remedy = this.canFlattenSkipped ? '; --flatten TOL turns Béziers, ellipses and splines into segments' : '';
      notes.push(`skipped curves that cannot be counted: ${tallyText(skipped)}${remedy}`);
    }
    return {
      curves: new CurveSet(this.builder.finish(), { curve: idFinder(this.labels, this.pieces) }),
      format,
      skipped: Object.fromEntries(skipped),
      notes: notes.map((note: string): string => placed(this.options, undefined, note)),
      yDown: format === 'svg',
    };
  }
}

export function emptyDrawing(format: Format, options: ReadOptions): Drawing {
  const sketch = new Sketch(options);
  sketch.notes.add('the file is empty');
  return sketch.finish(format);
}

function idFinder(labels: (string | undefined)[], pieces: number[]): (curve: number) => string | undefined {
  return (curve: number): string | undefined => {
    const label = labels[curve];
    return label === undefined || pieces[curve] === NONE ? label : `${label}:${pieces[curve]}`;
  };
}
