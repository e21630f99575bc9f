/** The DXF entities that are curves. LINE, ELLIPSE, SPLINE and a 3D POLYLINE are in world coordinates; the rest in their own. */
import { InputError } from '../../base/errors.js';
import { toDegrees } from '../vector/decimal-math.js';
import { bezierSpans, type Control, flattenBezier } from '../vector/flatten.js';
import { Pen } from '../vector/pen.js';
import { drawArc, drawCircle, drawEllipse } from '../vector/shapes.js';
import type { Sketch } from '../vector/sketch.js';
import { type Point, SAME_AXES } from '../vector/transform.js';
import { type Entity, numberIn } from './document.js';
import type { Frame } from './frame.js';

type Draw = (sketch: Sketch, entity: Entity, frame: Frame) => void;

interface Vertex {
  x: number;
  y: number;
  bulge: number;
}

/** Bits of a POLYLINE's group 70, and one of a VERTEX's. */
const CLOSED = 1;
const SPATIAL = 8;
const MESH = 16 | 64;
const SPLINE_FRAME = 16;

const MOST_DEGREE = 25;
const TURN = 2 * Math.PI;

export const CURVES: ReadonlyMap<string, Draw> = new Map(
  Object.entries<Draw>({
    LINE: drawLine,
    CIRCLE: drawRound,
    ARC: drawRound,
    LWPOLYLINE: drawLightPolyline,
    POLYLINE: drawPolyline,
    ELLIPSE: drawElliptic,
    SPLINE: drawSpline,
    XLINE: skip,
    RAY: skip,
    MLINE: skip,
    HELIX: skip,
  }),
);

function skip(sketch: Sketch, { type }: Entity): void {
  sketch.skip(type.toLowerCase());
}

function placeInSpace(sketch: Sketch, frame: Frame, x: number, y: number, z: number): Point {
  return new Pen(sketch, frame.isUpright ? frame.plane : frame.planeAt(z)).place(x, y);
}

function pointOf(sketch: Sketch, frame: Frame, entity: Entity, code: number): Point {
  return placeInSpace(sketch, frame, entity.number(code), entity.number(code + 10), entity.number(code + 20, 0));
}

function drawLine(sketch: Sketch, entity: Entity, frame: Frame): void {
  const pen = new Pen(sketch, frame.plane);
  pen.jumpTo(pointOf(sketch, frame, entity, 10));
  pen.traceTo(pointOf(sketch, frame, entity, 11));
}

function drawRound(sketch: Sketch, entity: Entity, frame: Frame): void {
  const pen = new Pen(sketch, frame.ofEntity(entity).planeAt(entity.number(30, 0)));
  const [cx, cy, r] = [entity.number(10), entity.number(20), entity.number(40)];
  if (entity.type === 'CIRCLE') drawCircle(pen, cx, cy, Math.abs(r));
  else if (r < 0) throw new InputError(`the radius is ${r}; give a positive radius`);
  else drawArc(pen, cx, cy, r, entity.number(50), entity.number(51));
}

function drawVertices(pen: Pen, vertices: readonly Vertex[], flags: number): void {
  if (vertices.length === 0) return;
  pen.moveTo(vertices[0].x, vertices[0].y);
  for (let piece = 0; piece < vertices.length - (flags & CLOSED ? 0 : 1); piece++) {
    const { x, y } = vertices[(piece + 1) % vertices.length];
    pen.bulgeTo(x, y, vertices[piece].bulge);
  }
  pen.finishChain();
}

function drawLightPolyline(sketch: Sketch, entity: Entity, frame: Frame): void {
  const { groups } = entity;
  const [xs, ys] = [entity.numbers(10), entity.numbers(20)];
  if (xs.length !== ys.length) {
    throw new InputError(`the vertices have ${xs.length} x and ${ys.length} y values; export the drawing as DXF again`);
  }
  const vertices = xs.map((x: number, at: number): Vertex => ({ x, y: ys[at], bulge: 0 }));
  for (let at = 0, vertex = -1; at < groups.length; at += 2) {
    if (groups[at] === 10) vertex++;
    else if (groups[at] === 42 && vertex >= 0) vertices[vertex].bulge = numberIn(42, groups[at + 1]);
  }
  drawVertices(new Pen(sketch, frame.ofEntity(entity).planeAt(entity.number(38, 0))), vertices, entity.number(70, 0));
}

function drawPolyline(sketch: Sketch, entity: Entity, frame: Frame): void {
  const flags = entity.number(70, 0);
  const drawn = (entity.vertices ?? []).filter((vertex: Entity): boolean => !(vertex.number(70, 0) & SPLINE_FRAME));
  if (flags & MESH) sketch.skip('mesh');
  else if (!(flags & SPATIAL)) {
    const vertices = drawn.map(
      (vertex: Entity): Vertex => ({ x: vertex.number(10), y: vertex.number(20), bulge: vertex.number(42, 0) }),
    );
    drawVertices(new Pen(sketch, frame.ofEntity(entity).planeAt(entity.number(30, 0))), vertices, flags);
  } else if (drawn.length > 0) {
    const pen = new Pen(sketch, frame.plane);
    pen.jumpTo(pointOf(sketch, frame, drawn[0], 10));
    for (const vertex of [...drawn.slice(1), ...(flags & CLOSED ? [drawn[0]] : [])]) {
      pen.traceTo(pointOf(sketch, frame, vertex, 10));
      sketch.endPiece();
    }
    pen.finishChain();
  }
}

function drawElliptic(sketch: Sketch, entity: Entity, frame: Frame): void {
  const pen = new Pen(sketch, frame.ofEllipse(entity).plane);
  const [ratio, start, end] = [entity.number(40), entity.number(41, 0), entity.number(42, TURN)];
  if (Math.max(Math.abs(start), Math.abs(end)) > 1e6) {
    throw new InputError(`the ellipse runs from ${start} to ${end}; give parameters from 0 to 2π`);
  }
  // A whole ellipse ends at 2π, which files give to as few as six digits.
  const isWhole = Math.abs(end - start) > TURN - 1e-5;
  if (!isWhole && start === end) return;
  if (Math.abs(ratio - 1) > SAME_AXES) {
    const sweep = isWhole ? TURN : (end - start + TURN) % TURN;
    drawEllipse(pen, 'ellipse', { centre: [0, 0], u: [1, 0], v: [0, ratio], start, sweep });
  } else if (isWhole) drawCircle(pen, 0, 0, 1);
  else drawArc(pen, 0, 0, 1, toDegrees(start), toDegrees(end));
}

function drawSpline(sketch: Sketch, entity: Entity, frame: Frame): void {
  const [xs, ys, zs, knots, weights] = [10, 20, 30, 40, 41].map((code: number): number[] => entity.numbers(code));
  // Programs differ on the curve that runs through fit points alone.
  if (sketch.options.flatten === undefined || xs.length === 0) {
    sketch.skip('spline', xs.length > 0);
    return;
  }
  const degree = entity.number(71);
  const isSound =
    degree >= 1 &&
    degree <= MOST_DEGREE &&
    ys.length === xs.length &&
    knots.length === xs.length + degree + 1 &&
    knots.every((knot: number, at: number): boolean => at === 0 || knot >= knots[at - 1]) &&
    weights.every((weight: number): boolean => weight > 0);
  if (!isSound) {
    throw new InputError(
      `the spline of degree ${degree} has ${xs.length} control points and ${knots.length} knots; ` +
        `give a degree up to ${MOST_DEGREE}, positive weights, and points + degree + 1 knots in order`,
    );
  }
  const controls = xs.map(
    (x: number, at: number): Control => [...placeInSpace(sketch, frame, x, ys[at], zs[at] ?? 0), weights[at] ?? 1],
  );
  const spans = [...bezierSpans(controls, knots)];
  if (spans.length === 0) return;
  const pen = new Pen(sketch, frame.plane);
  const start: Point = [spans[0][0][0], spans[0][0][1]];
  pen.jumpTo(start);
  for (const span of spans) {
    const [x, y] = span[degree];
    // The ends of a periodic spline are computed apart, and may differ by rounding.
    const isBack = Math.hypot(x - start[0], y - start[1]) <= sketch.options.flatten / 2;
    const closes = span === spans.at(-1) && entity.number(70, 0) & CLOSED && isBack;
    pen.curveTo(closes ? start : [x, y], 'spline', (tolerance: number): Point[] => flattenBezier(span, tolerance / 2));
  }
  pen.finishChain();
}
