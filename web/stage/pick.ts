import type { Scene } from '../../src/geometry/model/scene.js';
import { Chords, distanceToChord } from '../../src/plot/chords.js';
import { chordPen, drawCurve } from '../../src/plot/trace.js';
import { planeX, planeY, type View } from '../../src/plot/view.js';
import type { Rows } from '../moves.js';

/** The curve among some rows that is nearest to a pixel, if one is within `reach` pixels. */
export function nearestCurve(
  scene: Scene,
  rows: Rows,
  view: View,
  x: number,
  y: number,
  reach: number,
): number | undefined {
  // In a view of just the pixel's surroundings, clipping turns nearly all curves away.
  const around = { ...view, x: planeX(view, x), y: planeY(view, y), width: 2 * reach, height: 2 * reach };
  const chords = new Chords(Infinity);
  let nearest: number | undefined;
  let least = reach;
  let curve = rows.from;
  const pen = chordPen(around, chords, (): void => {
    for (let at = 0; at + 2 < chords.length; at += 2) {
      const distance = distanceToChord(reach, reach, chords.points, at);
      if (distance < least) [nearest, least] = [curve, distance];
    }
  });
  for (; curve < rows.to && least >= 0.5; curve++) drawCurve(scene, curve, pen);
  return nearest;
}
