/** Collects the curves of a drawing with their joints, paths, objects and names, and keeps account of what was left out. */
import { InputError } from '../../base/errors.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { CurveSet } from '../../geometry/model/curve-set.js';
import { type Drawing, type Format, messageAt, type ReadOptions, tallyText } from '../drawing.js';
import { NAMELESS, Names, type ObjectFacts, type Source } from './names.js';

export class Sketch {
  readonly builder: CurveBuilder = new CurveBuilder();
  readonly options: ReadOptions;
  readonly names: Names = new Names();
  readonly notes: Set<string> = new Set();
  source: Source = NAMELESS;
  private readonly skipped: Map<string, number> = new Map();
  private readonly notedTopics: Set<string> = new Set();
  /** Undefined while each path is an object. */
  private object: ObjectFacts | undefined;
  private objectStart: number = 0;
  private pathStart: number = 0;
  private readonly namedNodes: Map<string, number> = new Map();
  /** In pairs: an end, and the number of its node among the named ones. */
  private readonly namedEnds: number[] = [];

  constructor(options: ReadOptions) {
    this.options = options;
  }

  hasNoted(topic: string): boolean {
    return this.notedTopics.has(topic);
  }

  /** Of several notes on one topic, keeps the first. */
  noteOnce(topic: string, note: string): void {
    if (this.notedTopics.has(topic)) return;
    this.notedTopics.add(topic);
    this.notes.add(note);
  }

  /** The chains from here to the next call are one object. Without facts, each is an object of its own. */
  startObject(facts: ObjectFacts | undefined): void {
    this.endPath();
    if (this.object) this.builder.endObject(this.objectStart);
    this.object = facts;
    this.objectStart = this.builder.count;
  }

  /** A chain is one path. */
  startChain(): void {
    this.endPath();
  }

  /** Names the curve that was just added to the builder, and joins it to the one before it in the chain. */
  record(): void {
    const curve = this.builder.count - 1;
    this.names.add(curve, this.source, this.object);
    if (curve > this.pathStart) this.builder.join(curve - 1, curve);
  }

  /** Moves on to the source's next piece, whether this one gave one curve, many or none. */
  endPiece(): void {
    if (this.source.pieces !== undefined) this.source.pieces++;
  }

  /** Joins the chain's last curve to its first. The caller knows that they meet. */
  closeChain(): void {
    const last = this.builder.count - 1;
    if (last > this.pathStart) this.builder.join(last, this.pathStart);
  }

  /** Joins the chain's two ends to all others of the same name. The caller knows that those are one point. */
  nameEnds(start: string, stop: string): void {
    const { builder, pathStart } = this;
    if (builder.count === pathStart) return;
    this.namedEnds.push(2 * pathStart, this.nodeNamed(start), 2 * builder.count - 1, this.nodeNamed(stop));
  }

  /** Leaves out something that cannot be counted. */
  skip(kind: string): void {
    if (this.options.strict) {
      const remedy = 'put curves in its place, or drop `strict` to skip it';
      throw new InputError(`a curve of the kind "${kind}" cannot be counted; ${remedy}`);
    }
    this.skipped.set(kind, (this.skipped.get(kind) ?? 0) + 1);
  }

  finish(format: Format): Drawing {
    const { skipped } = this;
    const notes = [...this.notes];
    if (skipped.size > 0) notes.push(`skipped curves that cannot be counted: ${tallyText(skipped)}`);
    this.startObject(undefined);
    const { builder, namedEnds } = this;
    for (let at = 0; at < namedEnds.length; at += 2) builder.setNode(namedEnds[at], builder.count + namedEnds[at + 1]);
    const table = builder.finish();
    return {
      curves: new CurveSet(table, this.names.finish(table)),
      format,
      skipped: Object.fromEntries(skipped),
      notes: notes.map((note: string): string => messageAt(this.options, undefined, note)),
      yDown: format === 'svg',
    };
  }

  private endPath(): void {
    this.builder.numberStart(this.pathStart);
    this.builder.endPath(this.pathStart);
    this.pathStart = this.builder.count;
  }

  private nodeNamed(name: string): number {
    const node = this.namedNodes.get(name) ?? this.namedNodes.size;
    this.namedNodes.set(name, node);
    return node;
  }
}

export function emptyDrawing(format: Format, options: ReadOptions): Drawing {
  const sketch = new Sketch(options);
  sketch.notes.add('the file is empty');
  return sketch.finish(format);
}
