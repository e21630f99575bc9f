/** What the kernel shares with its caller. This file is both TypeScript and AssemblyScript. */

/** Byte offsets in a span's record. It opens with the doubles of geometry/spans.ts, in their order. */
export enum Record {
  origin = 0,
  first = 16,
  second = 32,
  third = 48,
  weights = 64,
  error = 88,
  noise = 96,
  wobble = 104,
  speed = 112,
  curvature = 120,
  // Words from here on.
  /** Spans with equal numbers here are not counted against each other. */
  carrier = 128,
  /** The copies that it stands for; negative for a blue curve. */
  weight = 132,
  /** One for each end: 0, or the number of the vertex that it shares with other curves, or would but for a trim. */
  vertices = 136,
  /** One for each end at a vertex. Ends with one ray are exactly tangent. Rays ascend by vertex, and then by heading. */
  rays = 144,
  /** One float for each end at a vertex: roughly its ray's heading. */
  headings = 152,
  /** The crossings found on it. */
  credit = 160,
  curve = 164,
  // Bytes from here on.
  /** One for each end: 0, or the number of its jet within its ray; and the same for its sheaf at its vertex. */
  jets = 168,
  sheaves = 170,
  /** As a span's. Above 3, the higher terms fill the room of a second record. */
  degree = 172,
  /** The span's index in its curve. */
  ordinal = 173,
  bytes = 176,
  higher = bytes,
}

export enum Size {
  part = 64,
  /** From a part, which opens with its two ends, to the address of its span. */
  toSpan = 48,
  /** Records in the area where they arrive. */
  batch = 1024,
}

/** Offsets in the kernel's list of results, which are doubles. */
export enum Result {
  // Of a split.
  keptStop,
  movedStart,
  movedStop,
  // Of the cut at a vertex.
  blur,
  // Of a count in a cell.
  longChords,
  shortChords,
  /** Pairs of short chords that went through the filter. */
  shortPairs,
  /** Pairs that the search for double crossings had to look into. */
  nearPairs,
  /** Steps of the test of a pair, where it came to an answer. */
  steps,
  doubts,
  count,
}

/**
 * A stand-in for a direction's angle. It runs from 0 to 4 in a turn, and no faster than the angle in radians.
 * It starts at a direction that tidy input avoids.
 */
export function headingOf(x: number, y: number): number {
  const ahead = x + 0.4137 * y;
  const aside = y - 0.4137 * x;
  const share = ahead / (Math.abs(ahead) + Math.abs(aside));
  return aside < 0 ? 3 + share : 1 - share;
}
