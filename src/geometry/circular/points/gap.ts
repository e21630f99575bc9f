/**
 * The distance between two curves that do not cross. This is a measurement in doubles, and decides no count.
 * Circles are measured from a point on them, not from the centre, so that very flat arcs lose no accuracy.
 */
import type { Gap, Point } from '../../family.js';
import { Estimate, type Scene, Shape } from '../../model/scene.js';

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
  const { shapes, estimates } = scene;
  const at = own * Estimate.stride;
  if (shapes[own] !== Shape.circle) {
    tryPoint(scene, estimates[at + Estimate.x1], estimates[at + Estimate.y1], other, best);
    tryPoint(scene, estimates[at + Estimate.x2], estimates[at + Estimate.y2], other, best);
  }
  if (shapes[own] <= Shape.segment || shapes[other] === Shape.point) return;
  const to = other * Estimate.stride;
  const isLine = shapes[other] === Shape.segment;
  const normalX = isLine
    ? estimates[to + Estimate.y1] - estimates[to + Estimate.y2]
    : estimates[to + Estimate.cx] - estimates[at + Estimate.cx];
  const normalY = isLine
    ? estimates[to + Estimate.x2] - estimates[to + Estimate.x1]
    : estimates[to + Estimate.cy] - estimates[at + Estimate.cy];
  // For concentric circles any direction is normal to both.
  const length = lengthOf(normalX, normalY);
  const stepX = estimates[at + Estimate.r] * (length > 0 ? normalX / length : 1);
  const stepY = estimates[at + Estimate.r] * (length > 0 ? normalY / length : 0);
  for (let side = -1; side <= 1; side += 2) {
    project(
      scene,
      own,
      estimates[at + Estimate.cx] + side * stepX,
      estimates[at + Estimate.cy] + side * stepY,
      nearest,
    );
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

export function project({ shapes, estimates }: Scene, curve: number, x: number, y: number, foot: Point): void {
  const at = curve * Estimate.stride;
  const shape = shapes[curve];
  const cx = estimates[at + Estimate.cx];
  const cy = estimates[at + Estimate.cy];
  const x1 = shape === Shape.circle ? cx + estimates[at + Estimate.r] : estimates[at + Estimate.x1];
  const y1 = shape === Shape.circle ? cy : estimates[at + Estimate.y1];
  const x2 = estimates[at + Estimate.x2];
  const y2 = estimates[at + Estimate.y2];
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
    const sum = distance + estimates[at + Estimate.r];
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
