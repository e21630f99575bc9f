/** The cells, as a k-d tree. It is plain data, and is the same on every thread and in every shard. */
import { hashDouble } from '../../base/random.js';
import type { Zoom } from './zoom.js';

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** Nodes are numbered depth first, from 0 at the root. So a node's low child is the next node. */
export interface Tree {
  readonly root: Box;
  /** By node: the high child, or 0 for a cell. */
  readonly highs: Int32Array;
  readonly axes: Uint8Array;
  readonly walls: Float64Array;
  /** By node: the estimated work of its subtree, in nanoseconds. */
  readonly costs: Float64Array;
  /** Each of these nodes has only a low child, which is the same cell in the coordinates of a zoom. */
  readonly zooms: ReadonlyMap<number, Zoom>;
}

/** A tree while it is made. */
export interface Node {
  readonly cost: number;
  readonly split?: { readonly axis: number; readonly wall: number; readonly low: Node; readonly high: Node };
  readonly zoomed?: { readonly zoom: Zoom; readonly inner: Node };
}

export function flatten(top: Node, root: Box): Tree {
  const [highs, axes, walls, costs]: number[][] = [[], [], [], []];
  const zooms = new Map<number, Zoom>();
  const add = ({ cost, split, zoomed }: Node): void => {
    const node = highs.push(0) - 1;
    axes.push(split?.axis ?? 0);
    walls.push(split?.wall ?? 0);
    costs.push(cost);
    if (zoomed) {
      zooms.set(node, zoomed.zoom);
      add(zoomed.inner);
      highs[node] = highs.length;
    }
    if (!split) return;
    add(split.low);
    highs[node] = highs.length;
    add(split.high);
  };
  add(top);
  return {
    root,
    highs: Int32Array.from(highs),
    axes: Uint8Array.from(axes),
    walls: Float64Array.from(walls),
    costs: Float64Array.from(costs),
    zooms,
  };
}

export function sideOf(box: Box, axis: number, wall: number, isHigh: boolean): Box {
  const side: [number, number, number, number] = [box[0], box[1], box[2], box[3]];
  side[isHigh ? axis : axis + 2] = wall;
  return side;
}

/** Goes from the root down to a node, and returns its box. */
export function descend(tree: Tree, target: number, step?: (node: number, isHigh: boolean) => void): Box {
  let box = tree.root;
  for (let node = 0; node !== target; ) {
    const isHigh = target >= tree.highs[node];
    step?.(node, isHigh);
    box = sideOf(box, tree.axes[node], tree.walls[node], isHigh);
    node = isHigh ? tree.highs[node] : node + 1;
  }
  return box;
}

/** The largest subtrees that cost at most `limit`, or are cells or zooms. */
export function cutSubtrees(tree: Tree, node: number, limit: number): number[] {
  const high = tree.highs[node];
  if (high === 0 || tree.zooms.has(node) || tree.costs[node] <= limit) return [node];
  return [...cutSubtrees(tree, node + 1, limit), ...cutSubtrees(tree, high, limit)];
}

/** So many subtrees to a shard even out the work, and few enough keep its loading short. */
const SUBTREES_PER_SHARD = 2;

/**
 * Deals subtrees to `count` shards, the dearest first and each to the shard with the least, and returns those of one.
 * Shards add up to the whole only if they have one digest.
 */
export function shareOfCells(tree: Tree, shard: number, count: number): { nodes: number[]; digest: string } {
  const { costs } = tree;
  const tops = cutSubtrees(tree, 0, costs[0] / (SUBTREES_PER_SHARD * count)).sort(
    (a, b): number => costs[b] - costs[a],
  );
  const loads = new Float64Array(Math.min(count, tops.length));
  const owners = tops.map((top: number): number => {
    const owner = loads.reduce((least, load, at): number => (load < loads[least] ? at : least), 0);
    loads[owner] += costs[top];
    return owner;
  });
  const facts = [...tree.root, ...tree.highs, ...tree.axes, ...tree.walls, ...tops, ...owners];
  const digest = [1, 2].map((seed: number): string =>
    (facts.reduce((hash, fact) => hashDouble(hash, fact), seed) >>> 0).toString(16),
  );
  return { nodes: tops.filter((_, at): boolean => owners[at] === shard), digest: digest.join('-') };
}
