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
