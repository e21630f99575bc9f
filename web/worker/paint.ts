/** The job that paints the curves, with the code that paints a PNG. */
import { paintCurves, uncountedLayer } from '../../src/plot/curves.js';
import type { Colouring } from '../../src/plot/legend.js';
import { Raster } from '../../src/plot/raster.js';
import type { View } from '../../src/plot/view.js';
import type { Model } from '../model.js';
import { type Move, moveInScene } from '../moves.js';

export type Scenes = Pick<Model, 'scene' | 'uncounted'>;

/** The scenes and the colours are large, so they are sent only when they change. */
export interface PaintOrder {
  readonly scenes?: Scenes;
  readonly colouring?: Colouring;
  readonly moves: readonly Move[];
  readonly view: View;
  readonly ratio: number;
}

let scenes: Scenes;
let colouring: Colouring;

export function paint(order: PaintOrder): Promise<ImageBitmap> {
  const { view, ratio } = order;
  scenes = order.scenes ?? scenes;
  colouring = order.colouring ?? colouring;
  const { scene, uncounted } = scenes;
  for (const move of order.moves) moveInScene(scene, move);
  const raster = new Raster(view.width, view.height);
  paintCurves(raster, { ...colouring, scene, view, ratio });
  if (uncounted) paintCurves(raster, uncountedLayer(uncounted, view, ratio));
  return createImageBitmap(new ImageData(raster.toBytes(), view.width, view.height));
}
