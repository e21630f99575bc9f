/** The numbers that the kernel shares with its caller. This file is both TypeScript and AssemblyScript. */

/** Where an end of a piece lies. The sides of a cell are numbered counter-clockwise. */
export enum Place {
  bottom,
  right,
  top,
  left,
  inside,
}

/** What is known of a piece in its cell. A set of tags selects the pieces that have them all. */
export enum Tag {
  /** It has an end inside the cell. */
  short = 1,
  long = 2,
  /** Long, and short at the level above: the paper's short-long. */
  fresh = 4,
  /** Long at the level above too: the paper's long-long. */
  old = 8,
  /** Its carrier meets the cell nowhere else. */
  full = 16,
  partial = 32,
  red = 64,
  blue = 128,
  /** Where the middle of a fresh arc lies from its centre. */
  north = 256,
  south = 512,
  east = 1024,
  west = 2048,
  /** Set by the caller, to single pieces out. */
  chosen = 4096,
}

/** Which common points of two pieces are asked for. */
export enum Share {
  all,
  /** Of long pieces: all but the next. */
  single,
  /** Of long arcs that face each other: two crossings, or a touch. */
  double,
  /** Not common points: whether the one's disk holds the other's start. */
  disk,
}

/** The kernel's running sums. The first three are pairs of curves. */
export enum Sum {
  once,
  /** Once, while the first piece's circle crosses the second piece twice. */
  onceOfTwo,
  twice,
  pairTests,
  /** Pieces divided or sorted, and regions held against a box of centres. */
  steps,
  splits,
  length,
}
