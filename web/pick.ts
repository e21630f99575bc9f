import { Outline, type Scene, Shape } from '../src/geometry/model/scene.js';
import { distanceToChord, polylinesOf, trackOf } from '../src/plot/trace.js';
import { planeX, planeY, type View } from '../src/plot/view.js';

/** The distance in pixels from a pixel to the part of a curve in view. */
export function distanceToCurve(scene: Scene, curve: number, view: View, x: number, y: number): number {
  let least = Infinity;
  for (const points of polylinesOf(trackOf(scene, curve, view), view)) {
    for (let at = 0; at + 2 < points.length; at += 2) least = Math.min(least, distanceToChord(x, y, points, at));
  }
  return least;
}

/** The curve nearest to a pixel, if one is within `reach` pixels. */
export function nearestCurve(scene: Scene, view: View, x: number, y: number, reach: number): number | undefined {
  const { shapes, outlines } = scene;
  const [atX, atY] = [planeX(view, x), planeY(view, y)];
  let nearest: number | undefined;
  let least = reach;
  for (let curve = 0; curve < scene.table.count; curve++) {
    // No curve is nearer than its whole circle or its own chord. That cheap test turns nearly all of them away.
    const row = curve * Outline.stride;
    const bound =
      shapes[curve] <= Shape.segment
        ? distanceToChord(atX, atY, outlines, row + Outline.x1)
        : Math.abs(
            Math.hypot(atX - outlines[row + Outline.cx], atY - outlines[row + Outline.cy]) - outlines[row + Outline.r],
          );
    if ((bound - 4 * outlines[row + Outline.error]) * view.scale >= least) continue;
    const distance = distanceToCurve(scene, curve, view, x, y);
    if (distance < least) [nearest, least] = [curve, distance];
    if (least < 0.5) break;
  }
  return nearest;
}
