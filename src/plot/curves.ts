/** How a layer of curves is inked, and its painting into pixels. */
import type { Raster } from './raster.js';
import type { Layer } from './surface.js';
import { clip, type Track, trackOf, writeChords } from './trace.js';

export interface Ink {
  readonly width: number;
  readonly opacity: number;
}

/** In pixels. Short enough that a chord with hidden ends is hidden too, as far as the eye can tell. */
const LONGEST_CHORD = 12;
const INK_SAMPLE = 2000;

/** Visits the visible parts of the first `limit` curves, in an order that favours no stretch of the input. */
export function eachPart(layer: Layer, visit: (part: Track, curve: number) => void, limit: number = Infinity): void {
  const { scene, view } = layer;
  const { count } = scene.table;
  let step = Math.ceil(0.381966 * count);
  while (greatestDivisor(step, count) > 1) step++;
  let curve = 0;
  const visitPart = (part: Track): void => visit(part, curve);
  for (let done = 0; done < Math.min(count, limit); done++, curve = (curve + step) % count) {
    const track = trackOf(scene, curve, view);
    if (track) clip(track, view, visitPart);
  }
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}

/** Lines grow thinner and fainter as they crowd the view. */
export function inkOf(layer: Layer): Ink {
  const { scene, view, unit } = layer;
  let length = 0;
  const add = (part: Track): void => {
    length += part.length;
  };
  eachPart(layer, add, INK_SAMPLE);
  const depth = (unit * length * Math.max(1, scene.table.count / INK_SAMPLE)) / (view.width * view.height);
  const crowding = depth / (depth + 0.15);
  return { width: Math.max(1, unit * (1.8 - 0.8 * crowding)), opacity: 1 - 0.25 * crowding };
}

/** The side of the dot that stands for a curve too small to see. */
export function dotSize({ scene }: Layer, ink: Ink): number {
  return scene.table.count > INK_SAMPLE ? ink.width : 2.5 * ink.width;
}

export function paintCurves(raster: Raster, layer: Layer): void {
  const ink = inkOf(layer);
  const dot = dotSize(layer, ink);
  // Room for the longest part that clip lets through, and for a full turn of any smaller radius.
  const points = new Float64Array(4 * (raster.width + raster.height) + 256);
  const paint = (part: Track, curve: number): void => {
    const length = writeChords(part, LONGEST_CHORD, points);
    raster.strokeBehind(points, length, layer.colours[curve], part.length === 0 ? dot : ink.width, ink.opacity);
  };
  for (const curve of layer.first ?? []) {
    const track = trackOf(layer.scene, curve, layer.view);
    if (track) clip(track, layer.view, (part: Track): void => paint(part, curve));
  }
  eachPart(layer, paint);
}
