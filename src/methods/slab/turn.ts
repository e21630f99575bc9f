/**
 * The slab method works on rounded copies of the curves: moved to a near origin, scaled to about 1, and turned by an angle
 * that no drawing favours. After the turn no segment is vertical, and points that differ rarely share an x.
 */
import { ROUNDING } from '../../exact/double-double.js';

export interface Turn {
  readonly originX: number;
  readonly originY: number;
  /** A power of two. */
  readonly scale: number;
  /** Bounds the distance, after the turn, of each end, centre and radius from the true one. */
  readonly error: number;
}

const COSINE = 0.9302693482154447;
const SINE = 0.3668772816226314;

/** `extent` bounds |x - originX| + |y - originY| over the curves, and `error` the errors of their estimates. */
export function turnOf(originX: number, originY: number, extent: number, error: number): Turn {
  const scale = 2 ** -Math.ceil(Math.log2(extent));
  // An estimate's error is for each coordinate. The move, the turn and its not being of length 1 add under 5u each.
  return { originX, originY, scale, error: scale * (2 * error + 8 * ROUNDING * extent) };
}

export function turnedX({ originX, originY, scale }: Turn, x: number, y: number): number {
  return (COSINE * (x - originX) - SINE * (y - originY)) * scale;
}

export function turnedY({ originX, originY, scale }: Turn, x: number, y: number): number {
  return (SINE * (x - originX) + COSINE * (y - originY)) * scale;
}
