/** Carries parts down the tree to its cells. */

import type { Kernel, List, Loaded } from './kernel.js';
import type { Roster } from './roster.js';
import { type Box, type Step, sideOf, type Tree, unboxed, type Zoom } from './tree.js';

export interface Walker {
  readonly kernel: Kernel;
  readonly roster: Roster;
  readonly tree: Tree;
  /** The walk goes on for as long as this returns true. */
  visit(cell: number, box: Box, list: List, zoom: Zoom | undefined): boolean;
  /** Hears of the spans of a zoom before they are freed. Without it, curves count with a weight of 1. */
  pay?(loaded: Loaded): void;
}

/** Visits each cell that two curves reach, in a fixed order. The cheaper side goes first, so that few large lists wait. */
export function walk(walker: Walker, node: number, box: Box, list: List, within?: Zoom): boolean {
  const { kernel, tree } = walker;
  if (!kernel.isMixed(list)) return true;
  const high = tree.highs[node];
  if (high === 0) return walker.visit(node, box, list, within);
  const zoom = tree.zooms.get(node);
  if (zoom) {
    return lendZoomed(walker, list, zoom, (loaded: Loaded): boolean => {
      const goesOn = walk(walker, node + 1, unboxed(zoom.box), loaded.list, zoom);
      walker.pay?.(loaded);
      return goesOn;
    });
  }
  const axis = tree.axes[node];
  const wall = tree.walls[node];
  const highWaits = tree.costs[high] > tree.costs[node + 1];
  const { kept: waiting, moved: first } = kernel.split(list, axis, wall, highWaits);
  return (
    walk(walker, highWaits ? node + 1 : high, sideOf(box, axis, wall, !highWaits), first, within) &&
    walk(walker, highWaits ? high : node + 1, sideOf(box, axis, wall, highWaits), waiting, within)
  );
}

/** Lends the parts in a cell again, cut anew in the coordinates of its zoom. */
export function lendZoomed<Answer>(
  { kernel, roster, pay }: Pick<Walker, 'kernel' | 'roster' | 'pay'>,
  list: List,
  zoom: Zoom,
  use: (loaded: Loaded) => Answer,
): Answer {
  const clipped = (whole: Loaded): Answer => use({ ...whole, list: clipTo(kernel, whole.list, zoom.box) });
  return kernel.lend(roster, kernel.curvesOf(list), pay !== undefined, zoom, clipped);
}

export function clipTo(kernel: Kernel, list: List, box: Box): List {
  return box.reduce(
    (rest: List, wall: number, side: number): List => kernel.split(rest, side & 1, wall, side < 2).kept,
    list,
  );
}

export function followSteps(kernel: Kernel, list: List, steps: readonly Step[]): List {
  return steps.reduce((rest, { axis, wall, isHigh }): List => kernel.split(rest, axis, wall, isHigh).kept, list);
}
