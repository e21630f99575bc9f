/** The job that paints the curves, with the code that paints a PNG. */
import type { Scene } from '../../src/geometry/scene.js';
import { paintCurves } from '../../src/plot/curves.js';
import { Raster } from '../../src/plot/raster.js';
import type { View } from '../../src/plot/view.js';
import { applyMove, type Move } from '../model.js';

/** The scene and the colours are large, so they are sent only when they change. */
export interface Order {
  readonly scene?: Scene;
  readonly colours?: Int32Array;
  readonly moves: readonly Move[];
  readonly view: View;
  readonly unit: number;
}

let scene: Scene;
let colours: Int32Array;

export function paint(order: Order): Promise<ImageBitmap> {
  const { view, unit } = order;
  scene = order.scene ?? scene;
  colours = order.colours ?? colours;
  for (const move of order.moves) applyMove(scene, move);
  const raster = new Raster(view.width, view.height);
  paintCurves(raster, { scene, colours, view, unit });
  return createImageBitmap(new ImageData(raster.toBytes(), view.width, view.height));
}
