/**
 * Where two carriers cross, to about an ulp of the size of their rows. A guess from the outlines is corrected by Newton's
 * method, with distances measured in double-doubles from the rows' decimals.
 */
import { readDecimal } from '../exact/decimal.js';
import { ROUNDING, WIDE_ROUNDING, Wide } from '../exact/wide.js';
import { isGivenByEnds, VALUE_STRIDE } from './curve-table.js';
import { Outline, type Scene, Shape } from './scene.js';
import { WideCircle } from './wide-circle.js';

export interface Point {
  x: number;
  y: number;
}

const MOST_STEPS = 3;

// Scratch numbers.
const dx = new Wide();
const dy = new Wide();
const term = new Wide();

/** Measures points against one carrier. */
class Gauge {
  /** The latest point's signed distance to the inside, to first order, and the unit vector toward the inside. */
  depth: number = Number.NaN;
  inwardX: number = Number.NaN;
  inwardY: number = Number.NaN;
  /** Bounds the error of a depth measured near the curve. */
  error: number = Number.NaN;
  curvature: number = Number.NaN;
  /** The largest coordinate that the row gives or, with a centre, its radius. */
  size: number = Number.NaN;
  /** For a line, (x, y) is one of its points. */
  private readonly circle: WideCircle = new WideCircle();
  private readonly alongX: Wide = new Wide();
  private readonly alongY: Wide = new Wide();

  load({ table, shapes }: Scene, curve: number): void {
    const { values } = table;
    const { circle } = this;
    const row = curve * VALUE_STRIDE;
    const fourth = isGivenByEnds(table.forms[curve]) ? Math.abs(values[row + 3]) : 0;
    this.size = Math.max(Math.abs(values[row]), Math.abs(values[row + 1]), Math.abs(values[row + 2]), fourth);
    if (shapes[curve] === Shape.segment) {
      this.alongX.subtract(readDecimal(term, values, row + 2), readDecimal(circle.x, values, row));
      this.alongY.subtract(readDecimal(term, values, row + 3), readDecimal(circle.y, values, row + 1));
      this.curvature = 0;
      this.error = 32 * WIDE_ROUNDING * this.size;
    } else {
      circle.load(table, curve);
      this.curvature = 1 / circle.radius.high;
      this.error = 3 * circle.error + 32 * WIDE_ROUNDING * (this.size + circle.radius.high);
    }
  }

  measure(point: Point): void {
    const { circle, alongX, alongY, curvature } = this;
    dx.set(point.x, 0).subtract(dx, circle.x);
    dy.set(point.y, 0).subtract(dy, circle.y);
    if (curvature === 0) {
      const scale = 1 / Math.sqrt(alongX.high * alongX.high + alongY.high * alongY.high);
      this.inwardX = -alongY.high * scale;
      this.inwardY = alongX.high * scale;
      this.depth = term.subtract(dy.multiply(alongX, dy), dx.multiply(alongY, dx)).high * scale;
    } else {
      this.inwardX = -dx.high * curvature;
      this.inwardY = -dy.high * curvature;
      term.multiply(circle.radius, circle.radius).subtract(term, dx.multiply(dx, dx));
      this.depth = (term.subtract(term, dy.multiply(dy, dy)).high * curvature) / 2;
    }
  }
}

const first = new Gauge();
const second = new Gauge();

/**
 * Writes the point where the carrier of `a` enters the inside of that of `b`, or leaves it. False if the crossing is too
 * shallow for this precision.
 */
export function findCrossing(scene: Scene, a: number, b: number, isEntry: boolean, point: Point): boolean {
  const areLines = scene.shapes[a] === Shape.segment && scene.shapes[b] === Shape.segment;
  first.load(scene, a);
  second.load(scene, b);
  if (areLines) guessForLines(scene.outlines, a * Outline.stride, b * Outline.stride, point);
  else if (scene.shapes[a] === Shape.segment) guessOnCircle(scene, b, a, !isEntry, point);
  else guessOnCircle(scene, a, b, isEntry, point);
  const curvature = first.curvature + second.curvature;
  for (let steps = 0; steps < MOST_STEPS; steps++) {
    first.measure(point);
    second.measure(point);
    // The sine of the angle between the carriers, which is positive at an entry.
    const sine = second.inwardX * first.inwardY - second.inwardY * first.inwardX;
    if (!areLines && sine > 0 !== isEntry) return false;
    const stepX = (first.depth * second.inwardY - second.depth * first.inwardY) / sine;
    const stepY = (second.depth * first.inwardX - first.depth * second.inwardX) / sine;
    point.x += stepX;
    point.y += stepY;
    const step = Math.abs(stepX) + Math.abs(stepY);
    const depthLeft = first.error + second.error + step * (16 * ROUNDING + step * curvature);
    const size = Math.max(first.size, second.size, Math.abs(point.x), Math.abs(point.y));
    if (depthLeft < (ROUNDING / 2) * size * Math.abs(sine) && 8 * step * curvature < Math.abs(sine)) return true;
  }
  return false;
}

function guessForLines(outlines: Float64Array, a: number, b: number, point: Point): void {
  const alongX = outlines[a + Outline.x2] - outlines[a + Outline.x1];
  const alongY = outlines[a + Outline.y2] - outlines[a + Outline.y1];
  const normalX = outlines[b + Outline.y1] - outlines[b + Outline.y2];
  const normalY = outlines[b + Outline.x2] - outlines[b + Outline.x1];
  const toLine =
    normalX * (outlines[b + Outline.x1] - outlines[a + Outline.x1]) +
    normalY * (outlines[b + Outline.y1] - outlines[a + Outline.y1]);
  const share = Math.min(Math.max(toLine / (normalX * alongX + normalY * alongY), 0), 1);
  point.x = outlines[a + Outline.x1] + share * alongX;
  point.y = outlines[a + Outline.y1] + share * alongY;
}

/** Goes from the centre to the line through both common points, and then half a chord along it. */
function guessOnCircle(
  { shapes, outlines }: Scene,
  circle: number,
  other: number,
  isEntry: boolean,
  point: Point,
): void {
  const at = other * Outline.stride;
  const cx = outlines[circle * Outline.stride + Outline.cx];
  const cy = outlines[circle * Outline.stride + Outline.cy];
  const r = outlines[circle * Outline.stride + Outline.r];
  const isLine = shapes[other] === Shape.segment;
  const normalX = isLine ? outlines[at + Outline.y1] - outlines[at + Outline.y2] : outlines[at + Outline.cx] - cx;
  const normalY = isLine ? outlines[at + Outline.x2] - outlines[at + Outline.x1] : outlines[at + Outline.cy] - cy;
  const length = Math.sqrt(normalX * normalX + normalY * normalY);
  const toLine = isLine
    ? (normalX * (outlines[at + Outline.x1] - cx) + normalY * (outlines[at + Outline.y1] - cy)) / length
    : (length + ((r - outlines[at + Outline.r]) * (r + outlines[at + Outline.r])) / length) / 2;
  const along = Math.sqrt((r - toLine) * (r + toLine)) * (isEntry ? -1 : 1);
  point.x = cx + (normalX / length) * toLine - (normalY / length) * along;
  point.y = cy + (normalY / length) * toLine + (normalX / length) * along;
}
