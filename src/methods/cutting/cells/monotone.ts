/** The curves of a scene as pieces that are monotone in x and y, in the scene's own coordinates. */
import { ROUNDING } from '../../../exact/double-double.js';
import { isGivenByEnds } from '../../../geometry/model/curve-table.js';
import { Estimate, type Scene, Shape } from '../../../geometry/model/scene.js';
import { ahead, type Carrier, circleAbout, lineThrough, Spot } from './carrier.js';
import type { Piece } from './piece.js';

/** A margin in units of an estimate's error, which is at least an ulp of its largest number. */
const MARGIN = 64;
const QUARTER = Math.PI / 2;

export function endsOf({ estimates }: Scene, curve: number): [Spot, Spot] {
  const at = curve * Estimate.stride;
  return [
    new Spot(estimates[at + Estimate.x1], estimates[at + Estimate.y1], 0),
    new Spot(estimates[at + Estimate.x2], estimates[at + Estimate.y2], 0),
  ];
}

export function monotonePieces(scene: Scene, curve: number): Piece[] {
  const { estimates } = scene;
  const at = curve * Estimate.stride;
  const shape = scene.shapes[curve];
  const [start, stop] = endsOf(scene, curve);
  const radius = estimates[at + Estimate.r];
  const margin = MARGIN * estimates[at + Estimate.error];
  if (shape <= Shape.segment) return [chordOf(curve, start, stop, margin)];
  const chord = Math.hypot(stop.x - start.x, stop.y - start.y);
  const sagitta = (chord / (4 * radius)) * chord;
  if (shape === Shape.minorArc && sagitta < margin) {
    // The chord of so flat an arc lies nearer to it than its circle can be placed.
    const size = Math.max(Math.abs(start.x), Math.abs(start.y), Math.abs(stop.x), Math.abs(stop.y));
    const endMargin = isGivenByEnds(scene.table.forms[curve]) ? MARGIN * ROUNDING * size : margin;
    return [chordOf(curve, start, stop, endMargin + sagitta)];
  }
  const circle = circleAbout(estimates[at + Estimate.cx], estimates[at + Estimate.cy], radius, margin);
  const corners = shape === Shape.circle ? extremes(circle, 0, 4) : cornersOfArc(circle, start, stop, shape);
  return corners
    .slice(1)
    .map(
      (corner: Spot, index: number): Piece => ({ owner: curve, carrier: circle, start: corners[index], stop: corner }),
    );
}

function chordOf(curve: number, start: Spot, stop: Spot, margin: number): Piece {
  const line = lineThrough(start, stop, margin);
  const [first, last] = ahead(line, start, stop) >= 0 ? [start, stop] : [stop, start];
  return { owner: curve, carrier: line, start: first, stop: last };
}

function cornersOfArc(circle: Carrier, start: Spot, stop: Spot, shape: number): Spot[] {
  const from = Math.atan2(start.y - circle.y, start.x - circle.x);
  let to = Math.atan2(stop.y - circle.y, stop.x - circle.x);
  // The shape says which turn the arc stops in, even where rounding has swapped its ends.
  while (to - from < (shape === Shape.majorArc ? QUARTER : -QUARTER)) to += 4 * QUARTER;
  return [start, ...extremes(circle, Math.floor(from / QUARTER) + 1, Math.ceil(to / QUARTER) - 1), stop];
}

/** The spots of a circle at these numbers of quarter turns. */
function extremes({ x, y, radius }: Carrier, first: number, last: number): Spot[] {
  const spots: Spot[] = [];
  for (let quarter = first; quarter <= last; quarter++) {
    const reach = quarter & 2 ? -radius : radius;
    spots.push(quarter & 1 ? new Spot(x, y + reach, 0) : new Spot(x + reach, y, 0));
  }
  return spots;
}
