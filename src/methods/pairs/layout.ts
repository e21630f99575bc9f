/** The memory that the kernel shares with its caller. This file is both TypeScript and AssemblyScript. */

export enum Size {
  /** Slots in a leaf, and leaves in a host. */
  leaf = 32,
  leaves = leaf,
  /** The host's slots. Probes take the next. */
  host = leaf * leaves,
  /** The most curves in a tile. One leaf is kept back, since each kind begins a leaf of its own. */
  tile = host - leaf,
}

/** Byte offsets in the row in which a curve arrives: points and lengths in doubles, then three words. */
export enum Row {
  start = 0,
  end = 16,
  /** A cubic's two inner control points. */
  controls = 32,
  /** An arc's centre and radius take their place. */
  centre = controls,
  radius = 48,
  error = 64,
  /** The corners of its box. */
  low = 72,
  high = 88,
  curve = 104,
  kind = 108,
  weight = 112,
  bytes = 120,
}

export enum Kind {
  point,
  segment,
  arc,
  circle,
  cubic,
  /** Only its box is known, so its pairs are all left to the caller. */
  other,
}

/** What the kernel does with nearby pairs. It writes out those that it leaves to the caller. */
export enum Mode {
  /** Counts intersections, and leaves the pairs in doubt. */
  count,
  /** The same, but disks that meet score 2. */
  within,
  /** Leaves all pairs that may meet. */
  meeting,
  /** Leaves all pairs that may miss. */
  missing,
}

/** What the filter has certified of a pair: that the curve of the lower number leaves the other's carrier, or enters it. */
export enum Crossings {
  unknown,
  exit,
  entry,
  both,
}
