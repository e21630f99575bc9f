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

/** Byte offsets in the row in which a curve arrives: six points and lengths in doubles, then three words. */
export enum Row {
  start = 0,
  end = 16,
  centre = 32,
  radius = 48,
  error = 56,
  /** The corners of its box. */
  low = 64,
  high = 80,
  curve = 96,
  kind = 100,
  weight = 104,
  bytes = 112,
}

export enum Kind {
  point,
  segment,
  arc,
  circle,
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
