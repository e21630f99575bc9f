/**
 * A k-d tree that is built on a sample, and sorts curves into *cells* of a few hundred. It splits at medians, so clusters
 * and outliers do it no harm. It affects only speed: any assignment of curves to cells gives the same count.
 */
import { mix } from '../base/random.js';
import { OUTLINE_STRIDE, Outline, type Scene, Shape } from '../geometry/scene.js';

const CURVES_PER_SAMPLE = 48;
const SAMPLES_PER_CELL = 16;
/** A split is at the median of this many of a node's samples. */
const VOTES = 15;

export interface Cells {
  /** Three for each node: its axis, and the children below and above its split. A child c < 0 is the cell ~c. */
  readonly nodes: Int32Array;
  readonly splits: Float64Array;
  readonly root: number;
  /** For each cell, the size of the largest curve that it takes. Larger ones would stretch its box over its neighbours. */
  readonly limits: Float64Array;
}

/** One cell that takes everything. */
export const ONE_CELL: Cells = {
  nodes: new Int32Array(0),
  splits: new Float64Array(0),
  root: ~0,
  limits: Float64Array.of(Infinity),
};

/** Writes a curve's rough x, y and size. */
function writeSite({ shapes, outlines }: Scene, curve: number, out: Float64Array, to: number): void {
  const at = curve * OUTLINE_STRIDE;
  // A blend, since a branch on the shape would be mispredicted.
  const round = Number(shapes[curve] > Shape.minorArc);
  const flat = 1 - round;
  const x1 = outlines[at + Outline.x1];
  const y1 = outlines[at + Outline.y1];
  const dx = outlines[at + Outline.x2] - x1;
  const dy = outlines[at + Outline.y2] - y1;
  out[to] = round * outlines[at + Outline.cx] + flat * (x1 + dx / 2);
  out[to + 1] = round * outlines[at + Outline.cy] + flat * (y1 + dy / 2);
  out[to + 2] = round * 2 * outlines[at + Outline.r] + flat * (Math.abs(dx) + Math.abs(dy));
}

const site = new Float64Array(3);

/** A curve's cell; or the number of cells, if it is too large for its own. */
export function cellOf({ nodes, splits, root, limits }: Cells, scene: Scene, curve: number): number {
  writeSite(scene, curve, site, 0);
  let node = root;
  while (node >= 0) node = nodes[3 * node + 1 + Number(site[nodes[3 * node]] >= splits[node])];
  return site[2] > limits[~node] ? limits.length : ~node;
}

export function makeCells(scene: Scene, members: Int32Array): Cells {
  const count = Math.ceil(members.length / CURVES_PER_SAMPLE);
  const sites = new Float64Array(3 * count);
  const samples = new Int32Array(count);
  for (let sample = 0; sample < count; sample++) {
    samples[sample] = 3 * sample;
    writeSite(scene, members[mix(sample + 1) % members.length], sites, 3 * sample);
  }
  const nodes: number[] = [];
  const splits: number[] = [];
  const limits: number[] = [];

  const build = (from: number, to: number): number => {
    const width = rangeOf(sites, samples, from, to, 0);
    const height = rangeOf(sites, samples, from, to, 1);
    if (to - from <= SAMPLES_PER_CELL || width + height === 0) {
      return ~(limits.push(Math.max(width, height, 4 * medianOf(sites, samples, from, to, 2))) - 1);
    }
    const axis = Number(height > width);
    let split = medianOf(sites, samples, from, to, axis);
    let middle = partition(sites, samples, from, to, axis, split);
    if (middle === from) {
      // The median is the least value, so the split goes at the next one.
      const least = split;
      split = Infinity;
      for (let at = from; at < to; at++)
        if (sites[samples[at] + axis] > least) split = Math.min(split, sites[samples[at] + axis]);
      middle = partition(sites, samples, from, to, axis, split);
    }
    const node = splits.push(split) - 1;
    nodes.push(axis, 0, 0);
    nodes[3 * node + 1] = build(from, middle);
    nodes[3 * node + 2] = build(middle, to);
    return node;
  };
  const root = build(0, count);
  return { nodes: new Int32Array(nodes), splits: new Float64Array(splits), root, limits: new Float64Array(limits) };
}

function rangeOf(sites: Float64Array, samples: Int32Array, from: number, to: number, field: number): number {
  let least = Infinity;
  let most = -Infinity;
  for (let at = from; at < to; at++) {
    const value = sites[samples[at] + field];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return most - least;
}

const votes = new Float64Array(VOTES);

function medianOf(sites: Float64Array, samples: Int32Array, from: number, to: number, field: number): number {
  for (let vote = 0; vote < VOTES; vote++) {
    const value = sites[samples[from + Math.floor(((vote + 0.5) * (to - from)) / VOTES)] + field];
    let at = vote;
    for (; at > 0 && votes[at - 1] > value; at--) votes[at] = votes[at - 1];
    votes[at] = value;
  }
  return votes[VOTES >> 1];
}

/** Moves the samples below the split to the front, and returns where the rest begin. */
function partition(
  sites: Float64Array,
  samples: Int32Array,
  from: number,
  to: number,
  axis: number,
  split: number,
): number {
  let middle = from;
  for (let at = from; at < to; at++) {
    const sample = samples[at];
    samples[at] = samples[middle];
    samples[middle] = sample;
    middle += Number(sites[sample + axis] < split);
  }
  return middle;
}
