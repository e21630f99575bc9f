/** The edges that a sweep's line crosses, from the lowest up: a skip list whose nodes are numbers. */
import { mix } from '../../base/random.js';

/** The node before the lowest edge and after the highest. */
export const RIM: number = 0;

/** Offsets in a node. Each level has the node below, and then the node above. */
enum Field {
  edge = 0,
  levels = 1,
  below = 2,
  above = 3,
  stride = 26,
}

const LEVELS = (Field.stride - Field.below) / 2;

export class SweepLine {
  private nodes: Int32Array = new Int32Array(64 * Field.stride);
  private readonly free: number[] = [];
  private used: number = 0;
  private insertions: number = 0;

  /** Must be called before the first use. */
  clear(): void {
    this.nodes.fill(RIM, 0, Field.stride)[Field.levels] = LEVELS;
    this.free.length = 0;
    this.used = Field.stride;
  }

  edgeAt(node: number): number {
    return this.nodes[node + Field.edge];
  }

  setEdge(node: number, edge: number): void {
    this.nodes[node + Field.edge] = edge;
  }

  above(node: number): number {
    return this.nodes[node + Field.above];
  }

  below(node: number): number {
    return this.nodes[node + Field.below];
  }

  /** The highest node whose edge is low, or RIM. The low edges must come first. */
  highest(isLow: (edge: number) => boolean): number {
    const { nodes } = this;
    let node = RIM;
    for (let link = Field.above + 2 * (LEVELS - 1), high = RIM; link >= Field.above; link -= 2) {
      while (nodes[node + link] !== high && isLow(nodes[nodes[node + link] + Field.edge])) node = nodes[node + link];
      high = nodes[node + link];
    }
    return node;
  }

  /** Returns a new node, just above `lower`. Its edge is yet to be set. */
  insertAbove(lower: number): number {
    const node = this.free.pop() ?? this.allocate();
    const { nodes } = this;
    // One node in four reaches the next level.
    const levels = Math.min(1 + (Math.clz32(mix(++this.insertions)) >> 1), LEVELS);
    nodes[node + Field.levels] = levels;
    for (let level = 0, below = lower; level < levels; level++) {
      while (nodes[below + Field.levels] <= level) below = nodes[below + Field.below + 2 * (level - 1)];
      this.link(node, nodes[below + Field.above + 2 * level], level);
      this.link(below, node, level);
    }
    return node;
  }

  remove(node: number): void {
    const { nodes } = this;
    for (let level = 0; level < nodes[node + Field.levels]; level++) {
      this.link(nodes[node + Field.below + 2 * level], nodes[node + Field.above + 2 * level], level);
    }
    this.free.push(node);
  }

  private link(lower: number, upper: number, level: number): void {
    this.nodes[lower + Field.above + 2 * level] = upper;
    this.nodes[upper + Field.below + 2 * level] = lower;
  }

  private allocate(): number {
    if (this.used === this.nodes.length) {
      const old = this.nodes;
      this.nodes = new Int32Array(2 * old.length);
      this.nodes.set(old);
    }
    this.used += Field.stride;
    return this.used - Field.stride;
  }
}
