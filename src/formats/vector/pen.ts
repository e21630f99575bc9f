/** Draws paths through a transform. Pieces with no length are dropped, and the rest are joined in order. */
import { type Decimal, dot, multiply, subtract, toNumber } from './decimal-math.js';
import { type Control, type EllipticArc, ellipseThrough, flattenBezier, flattenEllipse } from './flatten.js';
import type { Sketch } from './sketch.js';
import { type Point, SAME_AXES, type Similarity, scaleLength, type Transform } from './transform.js';

/** The kind of a circular curve that a transform makes elliptic. */
export const STRETCHED: string = 'stretched-arc';

/** Some programs leave 1e-308 where they mean 0. */
const DUST = 1e-100;

function isSame(a: Point, b: Point): boolean {
  return a[0] === b[0] && a[1] === b[1];
}

export class Pen {
  readonly sketch: Sketch;
  readonly transform: Transform;
  /** The present point, before the transform. */
  x: Decimal = 0;
  y: Decimal = 0;
  /** The present point and the chain's first, after the transform. */
  private at: Point = [0, 0];
  private start: Point = [0, 0];

  constructor(sketch: Sketch, transform: Transform) {
    this.sketch = sketch;
    this.transform = transform;
  }

  place(x: Decimal, y: Decimal): Point {
    const point = this.transform.place(x, y);
    return Math.min(Math.abs(point[0]), Math.abs(point[1])) < DUST
      ? [this.dropDust(point[0]), this.dropDust(point[1])]
      : point;
  }

  moveTo(x: Decimal, y: Decimal): void {
    this.jumpTo(this.advance(x, y));
  }

  lineTo(x: Decimal, y: Decimal): void {
    this.traceTo(this.advance(x, y));
    this.sketch.endPiece();
  }

  bulgeTo(x: Decimal, y: Decimal, given: number): void {
    const { similarity } = this.transform;
    const bulge = this.dropDust(given);
    const from: Point = [toNumber(this.x), toNumber(this.y)];
    const to = this.advance(x, y);
    if (bulge === 0 || isSame(this.at, to)) this.traceTo(to);
    else if (similarity) this.bendTo(to, bulge, similarity);
    else {
      const end: Point = [toNumber(x), toNumber(y)];
      const radius = (Math.hypot(end[0] - from[0], end[1] - from[1]) * Math.abs(bulge + 1 / bulge)) / 4;
      this.ellipseTo(to, STRETCHED, ellipseThrough(from, end, [radius, radius], 0, Math.abs(bulge) > 1, bulge > 0));
    }
    this.sketch.endPiece();
  }

  /** SVG's arc, with radii that are not negative. */
  arcTo(x: Decimal, y: Decimal, rx: Decimal, ry: Decimal, degrees: number, large: boolean, ccw: boolean): void {
    const { similarity } = this.transform;
    const { x: fromX, y: fromY } = this;
    const radii: Point = [toNumber(rx), toNumber(ry)];
    const isRound = Math.abs(radii[0] - radii[1]) <= SAME_AXES * radii[0];
    const to = this.advance(x, y);
    if (radii.includes(0) || isSame(this.at, to)) this.traceTo(to);
    else if (isRound && similarity) {
      // Rounded ends would move a half circle's centre by the root of the rounding. A bulge does not.
      if (!similarity.keepsAxes && spansDiameter(subtract(x, fromX), subtract(y, fromY), rx)) {
        this.bendTo(to, ccw ? 1 : -1, similarity);
      } else {
        this.sketch.builder.arcByEnds(
          ...this.at,
          ...to,
          scaleLength(similarity, rx),
          large,
          ccw !== similarity.mirrors,
        );
        this.arrive(to);
      }
    } else {
      const from: Point = [toNumber(fromX), toNumber(fromY)];
      const arc = ellipseThrough(from, [toNumber(x), toNumber(y)], radii, degrees, large, ccw);
      this.ellipseTo(to, isRound ? STRETCHED : 'ellipse', arc);
    }
    this.sketch.endPiece();
  }

  /** The coordinates are those of the control points and then the end. */
  bezierTo(...coordinates: Decimal[]): void {
    const points = [this.at];
    for (let at = 0; at < coordinates.length; at += 2) points.push(this.advance(coordinates[at], coordinates[at + 1]));
    if (!points.every((point: Point): boolean => isSame(point, this.at))) {
      const controls = points.map(([x, y]: Point): Control => [x, y, 1]);
      this.curveTo(points[points.length - 1], 'bezier', (tolerance: number): Point[] =>
        flattenBezier(controls, tolerance),
      );
    }
    this.sketch.endPiece();
  }

  /** Ends the chain. If it is back at its start, that is a joint too. */
  finishChain(): void {
    if (isSame(this.at, this.start)) this.sketch.closeChain();
  }

  /** Ends the chain as an edge of a graph. Edges that end at one point of one node have a joint there. */
  finishEdge(source: string | undefined, target: string | undefined): void {
    this.finishChain();
    const nameOf = (node: string | undefined, [x, y]: Point): string | undefined =>
      node === undefined ? undefined : `${x} ${y} ${node}`;
    if (source === target || !isSame(this.at, this.start)) {
      this.sketch.nameEnds(nameOf(source, this.start), nameOf(target, this.at));
    }
  }

  /** Starts a chain at a point that is already placed. */
  jumpTo(point: Point): void {
    this.at = point;
    this.start = point;
    this.sketch.startChain();
  }

  /** A segment to a point that is already placed. */
  traceTo(to: Point): void {
    if (isSame(this.at, to)) return;
    this.sketch.builder.segment(this.at[0], this.at[1], to[0], to[1]);
    this.arrive(to);
  }

  /** An arc to a point that is already placed, with the bulge that it had before the transform. */
  bendTo(to: Point, bulge: number, { mirrors }: Similarity): void {
    if (isSame(this.at, to)) return;
    this.sketch.builder.arcByBulge(...this.at, ...to, mirrors ? -bulge : bulge);
    this.arrive(to);
  }

  /** The end is placed already, and the arc is not. */
  ellipseTo(to: Point, kind: string, arc: EllipticArc): void {
    const { transform } = this;
    this.curveTo(to, kind, (tolerance: number): Point[] => {
      const [u, v] = [transform.carry(...arc.u), transform.carry(...arc.v)];
      const [a, b] = transform.carry(...arc.centre);
      const [e, f] = transform.place(0, 0);
      return flattenEllipse({ ...arc, centre: [a + e, b + f], u, v }, tolerance);
    });
  }

  /** Flattens a curve if that was asked for, and else skips it. */
  curveTo(to: Point, kind: string, pointsBetween: (tolerance: number) => Point[]): void {
    const { flatten } = this.sketch.options;
    if (flatten === undefined) this.sketch.skip(kind, true);
    else for (const point of [...pointsBetween(flatten), to]) this.traceTo(point);
    this.at = to;
  }

  private advance(x: Decimal, y: Decimal): Point {
    this.x = x;
    this.y = y;
    return this.place(x, y);
  }

  private arrive(to: Point): void {
    this.sketch.record();
    this.at = to;
  }

  private dropDust(value: number): number {
    if (value === 0 || !(Math.abs(value) < DUST)) return value;
    this.sketch.notes.add(`coordinates and bulges below ${DUST} are read as 0`);
    return 0;
  }
}

function spansDiameter(chordX: Decimal, chordY: Decimal, radius: Decimal): boolean {
  return toNumber(subtract(dot(chordX, chordX, chordY, chordY), multiply(4, multiply(radius, radius)))) >= 0;
}
