import { type Carrier, height, horizontal } from './carrier.js';

/** A pseudo-trapezoid: the points between two vertical lines, above one wall and below another. */
export interface Trapezoid {
  readonly left: number;
  readonly right: number;
  readonly bottom: Carrier;
  readonly top: Carrier;
}

/** A wall from x = from to x = to. Without a wall, from = to and the cut is one vertical line. */
export interface Cut {
  readonly from: number;
  readonly to: number;
  readonly wall: Carrier | undefined;
}

export function box(left: number, low: number, right: number, high: number): Trapezoid {
  return { left, right, bottom: horizontal(low), top: horizontal(high) };
}

/** Positive inside a cell and negative outside. Near the boundary it is the distance. */
export function clearance({ left, right, bottom, top }: Trapezoid, x: number, y: number): number {
  return Math.min(x - left, right - x, height(bottom, x, y), -height(top, x, y));
}
