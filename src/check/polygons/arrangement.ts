/** How rings lie if each is simple, and no two cross or overlap. Rings are numbered from 0 within one geometry. */
import type { Point } from '../../geometry/family.js';

export const NO_RING: number = -1;

export interface Touch extends Point {
  readonly rings: readonly number[];
}

export interface Arrangement {
  /** By ring: the innermost ring around it, or NO_RING. */
  readonly parents: readonly number[];
  /** Each point that several rings share, once. */
  readonly touches: readonly Touch[];
}
