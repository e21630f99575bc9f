/** A circular curve in doubles, followed from the row's first end to its second. */
import type { Pen, Point } from '../../family.js';
import { Estimate, type Scene, Shape } from '../../model/scene.js';
import { isClockwise } from '../orientation.js';

/** In radians, counter-clockwise. */
function sweepOf({ shapes, estimates }: Scene, curve: number): number {
  if (shapes[curve] === Shape.circle) return 2 * Math.PI;
  const row = curve * Estimate.stride;
  const r = estimates[row + Estimate.r];
  const chordX = (estimates[row + Estimate.x2] - estimates[row + Estimate.x1]) / r;
  const chordY = (estimates[row + Estimate.y2] - estimates[row + Estimate.y1]) / r;
  // The centre lies r cos(sweep / 2) from the middle of the chord.
  const liftX = (estimates[row + Estimate.cx] - estimates[row + Estimate.x1]) / r - chordX / 2;
  const liftY = (estimates[row + Estimate.cy] - estimates[row + Estimate.y1]) / r - chordY / 2;
  const half = Math.atan2(Math.sqrt(chordX * chordX + chordY * chordY) / 2, Math.sqrt(liftX * liftX + liftY * liftY));
  return 2 * (shapes[curve] === Shape.minorArc ? half : Math.PI - half);
}

export function length(scene: Scene, curve: number): number {
  const { shapes, estimates } = scene;
  const row = curve * Estimate.stride;
  if (shapes[curve] > Shape.segment) return estimates[row + Estimate.r] * sweepOf(scene, curve);
  const dx = estimates[row + Estimate.x2] - estimates[row + Estimate.x1];
  const dy = estimates[row + Estimate.y2] - estimates[row + Estimate.y1];
  return shapes[curve] === Shape.nothing ? 0 : Math.sqrt(dx * dx + dy * dy);
}

export function pointAt(scene: Scene, curve: number, share: number, point: Point): void {
  const { table, shapes, estimates } = scene;
  const row = curve * Estimate.stride;
  const isWhole = shapes[curve] === Shape.circle;
  // Going from the nearer end gives each end as it stands, and keeps a flat arc accurate.
  const forward = isClockwise(table, curve) ? 1 - share : share;
  const end = Math.round(forward);
  const x = isWhole
    ? estimates[row + Estimate.cx] + estimates[row + Estimate.r]
    : estimates[row + Estimate.x1 + 2 * end];
  const y = isWhole ? estimates[row + Estimate.cy] : estimates[row + Estimate.y1 + 2 * end];
  if (forward === end || shapes[curve] <= Shape.segment) {
    point.x = x + (forward - end) * (estimates[row + Estimate.x2] - estimates[row + Estimate.x1]);
    point.y = y + (forward - end) * (estimates[row + Estimate.y2] - estimates[row + Estimate.y1]);
    return;
  }
  const angle = (forward - end) * sweepOf(scene, curve);
  const sine = Math.sin(angle);
  const versine = 2 * Math.sin(angle / 2) ** 2;
  const dx = x - estimates[row + Estimate.cx];
  const dy = y - estimates[row + Estimate.cy];
  point.x = x - (versine * dx + sine * dy);
  point.y = y + (sine * dx - versine * dy);
}

const start = { x: Number.NaN, y: Number.NaN };

export function draw(scene: Scene, curve: number, pen: Pen): void {
  const { table, shapes, estimates } = scene;
  if (shapes[curve] === Shape.nothing) return;
  const row = curve * Estimate.stride;
  pointAt(scene, curve, 0, start);
  if (shapes[curve] <= Shape.segment) {
    pen.line(start.x, start.y, estimates[row + Estimate.x2], estimates[row + Estimate.y2]);
  } else {
    const sweep = (isClockwise(table, curve) ? -1 : 1) * sweepOf(scene, curve);
    pen.arc(
      start.x,
      start.y,
      estimates[row + Estimate.cx],
      estimates[row + Estimate.cy],
      estimates[row + Estimate.r],
      sweep,
    );
  }
}
