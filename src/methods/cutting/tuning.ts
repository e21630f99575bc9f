/** The constants that the paper leaves open. None of them can change a count. */
export interface Tuning {
  readonly seed: number;
  /** The side of a square of the grid, in radii: a short binary fraction, at most 1 / sqrt(2). */
  readonly side: number;
  /** The paper's rho: from level to level, conflict lists shrink by at most this factor. */
  readonly ratio: number;
  /** Multiplies the paper's r = n^(1/3) / log^(2/3) n. */
  readonly fineness: number;
  /** Up to this many curves in a cell are tested pair by pair. */
  readonly fewCurves: number;
  /** A batch of conditions is tested pair by pair if it has at most this many on one side, or this many pairs. */
  readonly fewOnSide: number;
  readonly fewPairs: number;
}

export const DEFAULT_TUNING: Tuning = {
  seed: 1,
  side: 11 / 16,
  ratio: 4,
  fineness: 1,
  fewCurves: 48,
  fewOnSide: 3,
  fewPairs: 300,
};
