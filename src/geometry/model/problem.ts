/** What a method is asked, and what it answers. Joints count here: they are taken off afterwards. */
import type { Scene } from './scene.js';

/** Plain data, so that it can be posted to a worker. */
export interface Problem {
  readonly scene: Scene;
  /** Whether ends are left out of their curves. */
  readonly open: boolean;
  /** With two inputs, the number of the first blue curve: only red against blue counts. Otherwise -1. */
  readonly firstBlue: number;
  /**
   * Set for a count of points within this distance. The curves are then circles of half that radius, and a pair
   * scores 2 if its centres are within the distance, else 0; nothing overlaps.
   */
  readonly distance?: number;
  /** When asked for: each curve's intersections are added here, with Atomics.add. */
  readonly perCurve?: Int32Array;
  /** Each Scorer logs here what a count by path must know or, in a closed count, the overlaps: see methods/shared/touches.ts. */
  readonly touches?: TouchLog;
}

export interface TouchLog {
  /** Three numbers an entry. */
  readonly entries: Int32Array;
  /** One number: how many entries were made, which may be more than fit. */
  readonly made: Int32Array;
  /** Added to the rows in the entries, for a scene that is part of another. */
  readonly firstRow: number;
}

/** Named counts of the work done. */
export type Stats = Record<string, number>;

export interface Tally {
  intersections: number;
  overlaps: number;
  stats: Stats;
}

export function emptyTally(): Tally {
  return { intersections: 0, overlaps: 0, stats: {} };
}

export function addTallies(tallies: Iterable<Tally>): Tally {
  const sum = emptyTally();
  for (const { intersections, overlaps, stats } of tallies) {
    sum.intersections += intersections;
    sum.overlaps += overlaps;
    for (const name in stats) sum.stats[name] = (sum.stats[name] ?? 0) + stats[name];
  }
  return sum;
}
