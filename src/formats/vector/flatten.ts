/** Curves to chains of segments. Each function gives the points strictly between the curve's ends. */
import { InputError } from '../../base/errors.js';
import type { Point } from './transform.js';

/** A control point with a positive weight. */
export type Control = readonly [x: number, y: number, weight: number];

/** The points centre + u cos t + v sin t, for t from `start` through `sweep` radians. */
export interface EllipticArc {
  readonly centre: Point;
  readonly u: Point;
  readonly v: Point;
  readonly start: number;
  readonly sweep: number;
}

const MOST_HALVINGS = 20;

function tooFine(tolerance: number): InputError {
  return new InputError(`--flatten ${tolerance} cuts this curve into over a million segments; give a larger tolerance`);
}

export function pointOnEllipse({ centre, u, v }: EllipticArc, angle: number): Point {
  const cosine = Math.cos(angle);
  const sine = Math.sin(angle);
  return [centre[0] + u[0] * cosine + v[0] * sine, centre[1] + u[1] * cosine + v[1] * sine];
}

export function flattenEllipse(arc: EllipticArc, tolerance: number): Point[] {
  // A chord over a step h strays by at most h^2 / 8 times the second derivative, which is at most hypot(u, v).
  const step = Math.min(Math.sqrt((8 * tolerance) / Math.hypot(...arc.u, ...arc.v)), Math.PI / 2);
  const steps = Math.ceil(Math.abs(arc.sweep) / step);
  if (!(steps <= 2 ** MOST_HALVINGS)) throw tooFine(tolerance);
  const points: Point[] = [];
  for (let at = 1; at < steps; at++) points.push(pointOnEllipse(arc, arc.start + (arc.sweep * at) / steps));
  return points;
}

function blend(from: Control, to: Control, part: number): Control {
  if (part === 0) return from;
  if (part === 1) return to;
  const weight = (1 - part) * from[2] + part * to[2];
  const share = (part * to[2]) / weight;
  return [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1]), weight];
}

/** The curve lies in the hull of its controls, so it is as near to its chord as they are. */
function isFlat(controls: readonly Control[], tolerance: number): boolean {
  const [startX, startY] = controls[0];
  const chordX = controls[controls.length - 1][0] - startX;
  const chordY = controls[controls.length - 1][1] - startY;
  return controls.every(([x, y]: Control): boolean => {
    const along = ((x - startX) * chordX + (y - startY) * chordY) / (chordX * chordX + chordY * chordY);
    const part = Math.min(Math.max(along || 0, 0), 1);
    return Math.hypot(x - startX - part * chordX, y - startY - part * chordY) <= tolerance;
  });
}

export function flattenBezier(controls: readonly Control[], tolerance: number): Point[] {
  const points: Point[] = [];
  const halve = (whole: readonly Control[], depth: number): void => {
    if (isFlat(whole, tolerance)) return;
    if (depth === MOST_HALVINGS) throw tooFine(tolerance);
    const left: Control[] = [];
    const right = [...whole];
    for (let last = whole.length - 1; last >= 0; last--) {
      left.push(right[0]);
      for (let at = 0; at < last; at++) right[at] = blend(right[at], right[at + 1], 0.5);
    }
    halve(left, depth + 1);
    points.push([right[0][0], right[0][1]]);
    halve(right, depth + 1);
  };
  halve(controls, 0);
  return points;
}

/** The spans of a B-spline as Bézier curves, by de Boor's algorithm on the spline's blossom. */
export function* bezierSpans(controls: readonly Control[], knots: readonly number[]): Iterable<Control[]> {
  const degree = knots.length - controls.length - 1;
  for (let span = degree; span < controls.length; span++) {
    if (knots[span] === knots[span + 1]) continue;
    const bezier: Control[] = [];
    for (let atEnd = 0; atEnd <= degree; atEnd++) {
      const row = controls.slice(span - degree, span + 1);
      for (let level = 1; level <= degree; level++) {
        const parameter = knots[level <= atEnd ? span + 1 : span];
        for (let at = degree; at >= level; at--) {
          const low = knots[span - degree + at];
          row[at] = blend(row[at - 1], row[at], (parameter - low) / (knots[span + 1 + at - level] - low));
        }
      }
      bezier.push(row[degree]);
    }
    yield bezier;
  }
}

/** The arc of SVG's A command, whose ends differ and whose radii are positive. Its axes are turned by `degrees`. */
export function ellipseThrough(
  from: Point,
  to: Point,
  radii: Point,
  degrees: number,
  large: boolean,
  ccw: boolean,
): EllipticArc {
  const cosine = Math.cos((degrees * Math.PI) / 180);
  const sine = Math.sin((degrees * Math.PI) / 180);
  const halfX = (to[0] - from[0]) / 2;
  const halfY = (to[1] - from[1]) / 2;
  // In the frame where the ellipse is a unit circle, the chord's half has this direction and length.
  const alongX = (cosine * halfX + sine * halfY) / radii[0];
  const alongY = (cosine * halfY - sine * halfX) / radii[1];
  const half = Math.hypot(alongX, alongY);
  const growth = Math.max(half, 1);
  const small = Math.asin(Math.min(half, 1));
  const halfSweep = (large ? Math.PI - small : small) * (ccw ? 1 : -1);
  const middle = Math.atan2(alongY, alongX) + (ccw ? -Math.PI / 2 : Math.PI / 2);
  const u: Point = [growth * radii[0] * cosine, growth * radii[0] * sine];
  const v: Point = [-growth * radii[1] * sine, growth * radii[1] * cosine];
  const arc: EllipticArc = { centre: [0, 0], u, v, start: middle - halfSweep, sweep: 2 * halfSweep };
  const [x, y] = pointOnEllipse(arc, arc.start);
  return { ...arc, centre: [from[0] - x, from[1] - y] };
}
