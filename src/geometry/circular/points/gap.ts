/**
 * The distance between two curves that do not cross. This is a measurement in doubles, and decides no count.
 * Circles are measured from a point on them, not from the centre, so that very flat arcs lose no accuracy.
 */
import type { Gap, Point } from '../../family.js';
import { Outline, type Scene, Shape } from '../../model/scene.js';

const nearest = { x: Number.NaN, y: Number.NaN };

/** Right to a few units in the last place of the curves' coordinates. Infinite if either was trimmed away. */
export function gapBetween(scene: Scene, a: number, b: number): Gap {
  const best = { gap: Number.POSITIVE_INFINITY, x: Number.NaN, y: Number.NaN };
  if (scene.shapes[a] === Shape.nothing || scene.shapes[b] === Shape.nothing) return best;
  tryFrom(scene, a, b, best);
  tryFrom(scene, b, a, best);
  return best;
}

/** The nearest points are an end and its foot, or lie on a common normal, which passes through any centre. */
function tryFrom(scene: Scene, own: number, other: number, best: Gap): void {
  const { shapes, outlines } = scene;
  const at = own * Outline.stride;
  if (shapes[own] !== Shape.circle) {
    tryPoint(scene, outlines[at + Outline.x1], outlines[at + Outline.y1], other, best);
    tryPoint(scene, outlines[at + Outline.x2], outlines[at + Outline.y2], other, best);
  }
  if (shapes[own] <= Shape.segment || shapes[other] === Shape.point) return;
  const to = other * Outline.stride;
  const isLine = shapes[other] === Shape.segment;
  const normalX = isLine
    ? outlines[to + Outline.y1] - outlines[to + Outline.y2]
    : outlines[to + Outline.cx] - outlines[at + Outline.cx];
  const normalY = isLine
    ? outlines[to + Outline.x2] - outlines[to + Outline.x1]
    : outlines[to + Outline.cy] - outlines[at + Outline.cy];
  // For concentric circles any direction is normal to both.
  const length = lengthOf(normalX, normalY);
  const stepX = outlines[at + Outline.r] * (length > 0 ? normalX / length : 1);
  const stepY = outlines[at + Outline.r] * (length > 0 ? normalY / length : 0);
  for (let side = -1; side <= 1; side += 2) {
    project(scene, own, outlines[at + Outline.cx] + side * stepX, outlines[at + Outline.cy] + side * stepY, nearest);
    // The first foot is only as accurate as the point that it came from, which may lie far out.
    project(scene, own, nearest.x, nearest.y, nearest);
    tryPoint(scene, nearest.x, nearest.y, other, best);
  }
}

function tryPoint(scene: Scene, x: number, y: number, curve: number, best: Gap): void {
  project(scene, curve, x, y, nearest);
  const gap = lengthOf(nearest.x - x, nearest.y - y);
  if (!(gap < best.gap)) return;
  best.gap = gap;
  best.x = (nearest.x + x) / 2;
  best.y = (nearest.y + y) / 2;
}

export function project({ shapes, outlines }: Scene, curve: number, x: number, y: number, foot: Point): void {
  const at = curve * Outline.stride;
  const shape = shapes[curve];
  const cx = outlines[at + Outline.cx];
  const cy = outlines[at + Outline.cy];
  const x1 = shape === Shape.circle ? cx + outlines[at + Outline.r] : outlines[at + Outline.x1];
  const y1 = shape === Shape.circle ? cy : outlines[at + Outline.y1];
  const x2 = outlines[at + Outline.x2];
  const y2 = outlines[at + Outline.y2];
  if (shape <= Shape.segment) {
    const along = ((x - x1) * (x2 - x1) + (y - y1) * (y2 - y1)) / ((x2 - x1) ** 2 + (y2 - y1) ** 2);
    // For a point, `along` is NaN.
    const share = Math.max(along || 0, 0);
    foot.x = share < 1 ? x1 + share * (x2 - x1) : x2;
    foot.y = share < 1 ? y1 + share * (y2 - y1) : y2;
    return;
  }
  const isPastStart = (cy - y1) * (x - x1) + (x1 - cx) * (y - y1) > 0;
  const isShortOfStop = (cy - y2) * (x - x2) + (x2 - cx) * (y - y2) < 0;
  const isFacing = shape === Shape.minorArc ? isPastStart && isShortOfStop : isPastStart || isShortOfStop;
  const distance = lengthOf(x - cx, y - cy);
  if ((isFacing || shape === Shape.circle) && distance > 0) {
    // distance - r, from the difference of their squares
    const sum = distance + outlines[at + Outline.r];
    const height = (x - x1) * ((x - cx + (x1 - cx)) / sum) + (y - y1) * ((y - cy + (y1 - cy)) / sum);
    foot.x = x - height * ((x - cx) / distance);
    foot.y = y - height * ((y - cy) / distance);
  } else {
    const isStop = shape !== Shape.circle && lengthOf(x - x2, y - y2) < lengthOf(x - x1, y - y1);
    foot.x = isStop ? x2 : x1;
    foot.y = isStop ? y2 : y1;
  }
}

/** Math.hypot is slow, and is needed only where a square overflows. */
function lengthOf(x: number, y: number): number {
  const length = Math.sqrt(x * x + y * y);
  return length < Number.POSITIVE_INFINITY ? length : Math.hypot(x, y);
}
