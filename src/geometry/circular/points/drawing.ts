/** A circular curve in doubles, followed from the row's first end to its second. */
import type { Pen, Point } from '../../family.js';
import { Outline, type Scene, Shape } from '../../model/scene.js';
import { isClockwise } from '../orientation.js';

/** In radians, counter-clockwise. */
function sweepOf({ shapes, outlines }: Scene, curve: number): number {
  if (shapes[curve] === Shape.circle) return 2 * Math.PI;
  const row = curve * Outline.stride;
  const r = outlines[row + Outline.r];
  const chordX = (outlines[row + Outline.x2] - outlines[row + Outline.x1]) / r;
  const chordY = (outlines[row + Outline.y2] - outlines[row + Outline.y1]) / r;
  // The centre lies r cos(sweep / 2) from the middle of the chord.
  const liftX = (outlines[row + Outline.cx] - outlines[row + Outline.x1]) / r - chordX / 2;
  const liftY = (outlines[row + Outline.cy] - outlines[row + Outline.y1]) / r - chordY / 2;
  const half = Math.atan2(Math.sqrt(chordX * chordX + chordY * chordY) / 2, Math.sqrt(liftX * liftX + liftY * liftY));
  return 2 * (shapes[curve] === Shape.minorArc ? half : Math.PI - half);
}

export function length(scene: Scene, curve: number): number {
  const { shapes, outlines } = scene;
  const row = curve * Outline.stride;
  if (shapes[curve] > Shape.segment) return outlines[row + Outline.r] * sweepOf(scene, curve);
  const dx = outlines[row + Outline.x2] - outlines[row + Outline.x1];
  const dy = outlines[row + Outline.y2] - outlines[row + Outline.y1];
  return shapes[curve] === Shape.nothing ? 0 : Math.sqrt(dx * dx + dy * dy);
}

export function pointAt(scene: Scene, curve: number, share: number, point: Point): void {
  const { table, shapes, outlines } = scene;
  const row = curve * Outline.stride;
  const isWhole = shapes[curve] === Shape.circle;
  // Going from the nearer end gives each end as it stands, and keeps a flat arc accurate.
  const forward = isClockwise(table, curve) ? 1 - share : share;
  const end = Math.round(forward);
  const x = isWhole ? outlines[row + Outline.cx] + outlines[row + Outline.r] : outlines[row + Outline.x1 + 2 * end];
  const y = isWhole ? outlines[row + Outline.cy] : outlines[row + Outline.y1 + 2 * end];
  if (forward === end || shapes[curve] <= Shape.segment) {
    point.x = x + (forward - end) * (outlines[row + Outline.x2] - outlines[row + Outline.x1]);
    point.y = y + (forward - end) * (outlines[row + Outline.y2] - outlines[row + Outline.y1]);
    return;
  }
  const angle = (forward - end) * sweepOf(scene, curve);
  const sine = Math.sin(angle);
  const versine = 2 * Math.sin(angle / 2) ** 2;
  const dx = x - outlines[row + Outline.cx];
  const dy = y - outlines[row + Outline.cy];
  point.x = x - (versine * dx + sine * dy);
  point.y = y + (sine * dx - versine * dy);
}

const start = { x: Number.NaN, y: Number.NaN };

export function draw(scene: Scene, curve: number, pen: Pen): void {
  const { table, shapes, outlines } = scene;
  if (shapes[curve] === Shape.nothing) return;
  const row = curve * Outline.stride;
  pointAt(scene, curve, 0, start);
  if (shapes[curve] <= Shape.segment) {
    pen.line(start.x, start.y, outlines[row + Outline.x2], outlines[row + Outline.y2]);
  } else {
    const sweep = (isClockwise(table, curve) ? -1 : 1) * sweepOf(scene, curve);
    pen.arc(start.x, start.y, outlines[row + Outline.cx], outlines[row + Outline.cy], outlines[row + Outline.r], sweep);
  }
}
