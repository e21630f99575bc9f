/** The map from the plane to pixels. Pixel y grows downward. */
import { writeBounds } from '../geometry/circular/bounds.js';
import type { Scene } from '../geometry/model/scene.js';

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

export interface View {
  readonly width: number;
  readonly height: number;
  /** The point of the plane at the middle of the picture. */
  readonly x: number;
  readonly y: number;
  /** Pixels to a unit of the plane. */
  readonly scale: number;
  readonly yDown: boolean;
}

export function pixelX(view: View, x: number): number {
  return view.width / 2 + (x - view.x) * view.scale;
}

export function pixelY(view: View, y: number): number {
  return view.height / 2 + (y - view.y) * (view.yDown ? view.scale : -view.scale);
}

export function planeX(view: View, x: number): number {
  return view.x + (x - view.width / 2) / view.scale;
}

export function planeY(view: View, y: number): number {
  return view.y + (y - view.height / 2) / (view.yDown ? view.scale : -view.scale);
}

/** A box around all curves. It has some width or height, even around one point or nothing. */
export function boxOf(scene: Scene): Box {
  const box: [number, number, number, number] = [Infinity, Infinity, -Infinity, -Infinity];
  const bounds = new Float64Array(4);
  for (let curve = 0; curve < scene.table.count; curve++) {
    writeBounds(scene, curve, bounds, 0);
    for (let axis = 0; axis < 2; axis++) {
      box[axis] = Math.min(box[axis], bounds[axis]);
      box[axis + 2] = Math.max(box[axis + 2], bounds[axis + 2]);
    }
  }
  const [minX, minY, maxX, maxY] = box;
  if (minX > maxX) return [-1, -1, 1, 1];
  const least = 1e-13 * Math.max(...box.map(Math.abs)) || 1e-101;
  return Math.max(maxX - minX, maxY - minY) > least ? box : [minX - least, minY - least, maxX + least, maxY + least];
}

/** The view that shows the whole box, at least `margin` pixels from each side. */
export function fitView(box: Box, width: number, height: number, margin: number, yDown: boolean): View {
  const [minX, minY, maxX, maxY] = box;
  const room = (side: number): number => Math.max(1, side - 2 * margin);
  const scale = Math.min(room(width) / (maxX - minX), room(height) / (maxY - minY));
  return { width, height, x: (minX + maxX) / 2, y: (minY + maxY) / 2, scale, yDown };
}
