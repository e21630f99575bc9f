/** The job that paints the curves, with the code that paints a PNG. */
import type { Scene } from '../../src/geometry/model/scene.js';
import { paintCurves } from '../../src/plot/curves.js';
import type { Colouring } from '../../src/plot/legend.js';
import { Raster } from '../../src/plot/raster.js';
import type { View } from '../../src/plot/view.js';
import { applyMove, type Move } from '../model.js';

/** The scene and the colours are large, so they are sent only when they change. */
export interface Order {
  readonly scene?: Scene;
  readonly colouring?: Colouring;
  readonly moves: readonly Move[];
  readonly view: View;
  readonly unit: number;
}

let scene: Scene;
let colouring: Colouring;

export function paint(order: Order): Promise<ImageBitmap> {
  const { view, unit } = order;
  scene = order.scene ?? scene;
  colouring = order.colouring ?? colouring;
  for (const move of order.moves) applyMove(scene, move);
  const raster = new Raster(view.width, view.height);
  paintCurves(raster, { ...colouring, scene, view, unit });
  return createImageBitmap(new ImageData(raster.toBytes(), view.width, view.height));
}
