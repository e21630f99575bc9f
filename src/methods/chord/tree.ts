/** The cells, as a k-d tree. It is plain data, and is the same on every thread and in every shard. */
import type { Frame } from '../../geometry/frame.js';

export type Box = readonly [minX: number, minY: number, maxX: number, maxY: number];

/** A cell in a frame of its own: see zoom.ts. */
export interface Zoom extends Frame {
  /** The cell in the frame, exactly; or, with a shear, a box there that holds all curves. */
  readonly box: Box;
  /** The cell as it was. */
  readonly outer: Box;
  /** If it opens on the root: the curves' boxes in its coordinates, as a roster has them. */
  readonly boxes?: Float32Array;
}

/** Nodes are numbered depth first, from 0 at the root. So a node's low child is the next node. */
export interface Tree {
  readonly root: Box;
  /** By node: the high child, or 0 for a cell. */
  readonly highs: Int32Array;
  readonly axes: Uint8Array;
  readonly walls: Float64Array;
  /** By node: the estimated work of its subtree, in nanoseconds. */
  readonly costs: Float64Array;
  /** By node: the estimated number of its parts. */
  readonly sizes: Float64Array;
  /** Each of these nodes has only a low child, which is the same cell in the coordinates of a zoom. */
  readonly zooms: ReadonlyMap<number, Zoom>;
}

/** A tree while it is made. */
export interface Node {
  readonly cost: number;
  /** The share of that cost which goes to doubts. */
  readonly doubts?: number;
  readonly size?: number;
  readonly split?: { readonly axis: number; readonly wall: number; readonly low: Node; readonly high: Node };
  readonly zoomed?: { readonly zoom: Zoom; readonly inner: Node };
}

export function flatten(top: Node, root: Box): Tree {
  const [highs, axes, walls, costs, sizes]: number[][] = [[], [], [], [], []];
  const zooms = new Map<number, Zoom>();
  const add = ({ cost, size = 0, split, zoomed }: Node): void => {
    const node = highs.push(0) - 1;
    axes.push(split?.axis ?? 0);
    walls.push(split?.wall ?? 0);
    costs.push(cost);
    sizes.push(size);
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
    sizes: Float64Array.from(sizes),
    zooms,
  };
}

/** An array that came from another thread holds boxed numbers, and V8 would then box those of all that it meets. */
export function unboxed(box: Box): Box {
  return [box[0] + 0, box[1] + 0, box[2] + 0, box[3] + 0];
}

export function sideOf(box: Box, axis: number, wall: number, isHigh: boolean): Box {
  const { 0: minX, 1: minY, 2: maxX, 3: maxY } = box;
  if (axis === 0) return isHigh ? [wall, minY, maxX, maxY] : [minX, minY, wall, maxY];
  return isHigh ? [minX, wall, maxX, maxY] : [minX, minY, maxX, wall];
}

export interface Step {
  readonly axis: number;
  readonly wall: number;
  readonly isHigh: boolean;
}

/** The way down to a node: the last zoom above it, if any, and the walls from there on. */
export interface Descent {
  readonly zoom: Zoom | undefined;
  readonly steps: readonly Step[];
  readonly box: Box;
}

export function descend(tree: Tree, target: number): Descent {
  let way: Descent = { zoom: undefined, steps: [], box: unboxed(tree.root) };
  for (let node = 0; node !== target; ) {
    const zoom = tree.zooms.get(node);
    const step = { axis: tree.axes[node], wall: tree.walls[node], isHigh: target >= tree.highs[node] };
    const box = sideOf(way.box, step.axis, step.wall, step.isHigh);
    way = zoom ? { zoom, steps: [], box: unboxed(zoom.box) } : { zoom: way.zoom, steps: [...way.steps, step], box };
    node = step.isHigh ? tree.highs[node] : node + 1;
  }
  return way;
}

/** The largest subtrees that cost at most `limit`, or are cells. */
export function cutSubtrees(tree: Tree, node: number, limit: number): number[] {
  const high = tree.highs[node];
  if (high === 0 || tree.costs[node] <= limit) return [node];
  return [...cutSubtrees(tree, node + 1, limit), ...(tree.zooms.has(node) ? [] : cutSubtrees(tree, high, limit))];
}

/** For each part that a task loads: its span, and its place in the lists on the way down. And for each part of a cell. */
export const BYTES_PER_LOADED: number = 330;
const BYTES_PER_COUNTED = 220;

/** The memory that the kernel takes to count under a node. A zoom loads its parts a second time. */
export function scratchOf(tree: Tree, top: number): number {
  const below = (node: number): number => {
    const high = tree.highs[node];
    if (high === 0) return BYTES_PER_COUNTED * tree.sizes[node];
    return tree.zooms.has(node) ? scratchOf(tree, node + 1) : Math.max(below(node + 1), below(high));
  };
  return BYTES_PER_LOADED * tree.sizes[top] + below(top);
}

/** Cuts further any subtree that needs more scratch than this, for as long as that helps. Round a hub it does not. */
export function cutToFit(tree: Tree, node: number, bytes: number): number[] {
  const high = tree.highs[node];
  const helps =
    high > 0 && !tree.zooms.has(node) && Math.max(tree.sizes[node + 1], tree.sizes[high]) < 0.8 * tree.sizes[node];
  if (!helps || scratchOf(tree, node) <= bytes) return [node];
  return [...cutToFit(tree, node + 1, bytes), ...cutToFit(tree, high, bytes)];
}
