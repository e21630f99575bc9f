import type { Scene } from '../geometry/model/scene.js';
import type { View } from './view.js';

/** 0xRRGGBB */
export type Colour = number;

/** x, y, x, y, ... in pixels. */
export type Points = readonly number[];

/** What marks and cells are drawn on: SVG, pixels or a page's canvas. Later shapes cover earlier ones. */
export interface Surface {
  stroke(points: Points, colour: Colour, width: number): void;
  fill(points: Points, colour: Colour, opacity?: number): void;
}

/** Curves with a colour each. Plain data, so that it can be posted to a worker. */
export interface Layer {
  readonly scene: Scene;
  readonly view: View;
  readonly colours: Int32Array;
  /** The curves to draw on top of the rest. */
  readonly first?: readonly number[];
  /** The size of one pixel of the design, in pixels of the view. */
  readonly unit: number;
}

/** A surface for a whole picture, which ends as a file. */
export interface Sheet<File> extends Surface {
  /** Comes before all else. */
  curves(layer: Layer): Promise<void> | void;
  /** x, y is the left end of the baseline. */
  text(text: string, x: number, y: number, size: number, colour: Colour): void;
  finish(description: string): Promise<File> | File;
}

export function cssColour(colour: Colour): string {
  return `#${colour.toString(16).padStart(6, '0')}`;
}

export function rectangle(x: number, y: number, width: number, height: number): Points {
  return [x, y, x + width, y, x + width, y + height, x, y + height];
}

export function closed(points: Points): Points {
  return [...points, points[0], points[1]];
}
