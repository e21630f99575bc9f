import { InputError } from '../base/errors.js';
import { checkWhole, describe, isList, isObject } from '../input/values.js';
import type { Question } from './findings.js';

/** The options of `countAsync` that say what counts and how it runs, and those of the picture. */
export interface PlotOptions extends Question {
  /** In pixels; 1200 unless given. */
  readonly width?: number;
  /** In pixels; it follows the drawing's shape unless given. */
  readonly height?: number;
  readonly title?: string;
  /** Whether y grows downward, as in SVG. */
  readonly yDown?: boolean;
  /** The part of the plane to show: minX, minY, maxX, maxY. The count is still that of the whole input. */
  readonly window?: readonly [minX: number, minY: number, maxX: number, maxY: number];
  /** With more meetings than this, curves are coloured by their counts instead; 3000 unless given. */
  readonly mostMarks?: number;
  /** Lays the cells of this level of a hierarchical cutting over the curves. Level 0 is one cell. */
  readonly cuttingLevel?: number;
}

export const SHORTEST_SIDE: number = 200;
export const LONGEST_SIDE: number = 6000;

/** Checks the options that are the picture's own. The count checks the rest. */
export function checkOptions(options: PlotOptions): void {
  const given: unknown = options;
  if (!isObject(given)) throw new InputError(`the options are ${describe(given)}; give an object`);
  checkWhole('the width', options.width, SHORTEST_SIDE, LONGEST_SIDE);
  checkWhole('the height', options.height, SHORTEST_SIDE, LONGEST_SIDE);
  checkWhole('the number of marks', options.mostMarks, 0, 100_000);
  checkWhole('the level of the cutting', options.cuttingLevel, 0, 25);
  const { title, yDown, window } = options;
  if (title !== undefined && typeof title !== 'string') {
    throw new InputError(`the title is ${describe(title)}; give a string`);
  }
  if (yDown !== undefined && typeof yDown !== 'boolean') {
    throw new InputError(`yDown is ${describe(yDown)}; give true or false`);
  }
  if (window !== undefined && !isWindow(window)) {
    const shown = Array.isArray(window) ? window.slice(0, 5).map(describe).join(',') : describe(window);
    throw new InputError(`the window is ${shown}; give four numbers: the least x and y, then the greatest`);
  }
}

function isWindow(window: unknown): boolean {
  if (!isList(window) || window.length !== 4) return false;
  const sides = Array.from(window);
  const [minX, minY, maxX, maxY] = sides as number[];
  return (
    sides.every(Number.isFinite) &&
    [maxX - minX, maxY - minY].every((side: number): boolean => side > 1e-120 && side < 1e120)
  );
}
