/** Builds a set of curves object by object and path by path, with its joints and its labels. */
import { CurveBuilder } from '../geometry/model/curve-builder.js';
import { CurveSet, type ObjectLabel, type Ring } from '../geometry/model/curve-set.js';
import { type Numbering, ObjectIndex } from './object-index.js';

export class Tracer {
  /** A curve that stands alone may be added here directly. */
  readonly builder: CurveBuilder;
  /** The present point. */
  x: number = 0;
  y: number = 0;
  /** The present path's first point. */
  startX: number = 0;
  startY: number = 0;
  private readonly index: ObjectIndex = new ObjectIndex();
  private objectStart: number = 0;
  private pathStart: number = 0;
  private piece: number = 0;
  private isAfterDrop: boolean = false;

  constructor(expected?: number) {
    this.builder = new CurveBuilder(expected);
  }

  /** All that is drawn from here to the next call is one object. Objects are numbered from 0. */
  startObject(numbering: Numbering, id?: string, name?: string): void {
    this.builder.endObject(this.objectStart);
    this.objectStart = this.builder.count;
    this.piece = 0;
    this.isAfterDrop = false;
    this.index.add(this.objectStart, numbering, id, name);
  }

  /** A path of its own. */
  circle(cx: number, cy: number, r: number): void {
    this.builder.circle(cx, cy, r);
    this.arrive(cx, cy, true);
  }

  moveTo(x: number, y: number): void {
    this.pathStart = this.builder.count;
    this.x = this.startX = x;
    this.y = this.startY = y;
  }

  /** A segment, or an arc by its bulge. Here and below, a piece with no length is dropped. */
  lineTo(x: number, y: number, bulge: number = 0): void {
    const hasLength = x !== this.x || y !== this.y;
    if (hasLength) this.builder.arcByBulge(this.x, this.y, x, y, bulge);
    this.arrive(x, y, hasLength);
  }

  arcTo(x: number, y: number, r: number, large: boolean, ccw: boolean): void {
    const hasLength = x !== this.x || y !== this.y;
    if (hasLength) this.builder.arcByEnds(this.x, this.y, x, y, r, large, ccw);
    this.arrive(x, y, hasLength);
  }

  /** `controls` has x and y of each inner control point. */
  bezierTo(controls: readonly number[], x: number, y: number): void {
    const points = [this.x, this.y, ...controls, x, y];
    const hasLength = points.some((value: number, at: number): boolean => value !== points[at & 1]);
    if (hasLength) this.builder.bezier(points);
    this.arrive(x, y, hasLength);
  }

  isAtStart(): boolean {
    return this.x === this.startX && this.y === this.startY;
  }

  /** Joins the pieces since `moveTo`. */
  endPath(): void {
    const { builder, pathStart } = this;
    builder.endPath(pathStart);
    for (let curve = pathStart + 1; curve < builder.count; curve++) builder.join(curve - 1, curve);
  }

  /** Ends the path. If it is back at its start, that is a joint too. */
  endLoop(): void {
    const { builder, pathStart } = this;
    this.endPath();
    if (this.isAtStart() && builder.count > pathStart) builder.join(builder.count - 1, pathStart);
  }

  /** The label of the present object. */
  label(): ObjectLabel {
    return this.index.labelOf(this.index.count - 1);
  }

  finish(rings?: readonly Ring[]): CurveSet {
    const { builder, index } = this;
    builder.endObject(this.objectStart);
    const table = builder.finish();
    return new CurveSet(table, { ...index.labels(table), rings });
  }

  private arrive(x: number, y: number, wasAdded: boolean): void {
    if (wasAdded && this.isAfterDrop) this.index.resumeAt(this.builder.count - 1, this.piece);
    this.isAfterDrop = !wasAdded;
    this.piece++;
    this.x = x;
    this.y = y;
  }
}
