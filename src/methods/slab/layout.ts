/** The memory that the kernel shares with its caller. This file is both TypeScript and AssemblyScript. */

/** Byte offsets in an item (kernel/slab/items.ts): two doubles, then four words. */
export enum Item {
  x = 0,
  y = 8,
  low = 16,
  high = 20,
  /** Twice the weight, plus 1 if it is signed and not ranged. */
  weight = 24,
  credit = 28,
  shift = 5,
  bytes = 32,
}

/** After the room for the items come these bytes for each: all their bounds, two doubles each, then all their carriers. */
export enum Beside {
  bounds = 16,
  carrier = 4,
}
