/**
 * Counts joints, so that they can be taken off a count. The k curves at a node make k(k-1)/2 joints, less the pairs
 * that overlap, which added nothing. Those lie on one carrier, so they are found in bulk.
 */
import { allocate, share } from '../base/memory.js';
import { toFractions } from '../exact/decimal.js';
import { carrierHash, forEachEqualHash, splitByCarrier } from '../geometry/carrier-groups.js';
import { isClockwise, lowEnd } from '../geometry/circular/orientation.js';
import { productBound } from '../geometry/circular/signs/filter.js';
import { NO_NODE, VALUE_STRIDE } from '../geometry/model/curve-table.js';
import type { Problem } from '../geometry/model/problem.js';
import { Outline, Shape } from '../geometry/model/scene.js';
import { OVERLAP, PairTest } from '../geometry/pair-test.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../parallel/work.js';

/** Up to this degree, a node's pairs are tested one by one. */
const LOW_DEGREE = 8;

interface Graph {
  readonly problem: Problem;
  readonly nodes: Int32Array;
  /** The curves at node v, each once and in order, are curves[starts[v]] up to curves[starts[v + 1]]. */
  readonly starts: Int32Array;
  readonly curves: Int32Array;
  /** By curve; filled in for those with an end at a node of high degree. */
  readonly hashes: Int32Array;
}

const hashTask: Task<Graph, void> = {
  name: 'joints.hash',
  run({ problem: { scene }, nodes, starts, hashes }: Graph, chunk: number): void {
    const isBusy = (node: number): boolean => node !== NO_NODE && starts[node + 1] - starts[node] > LOW_DEGREE;
    for (let curve = chunk * CHUNK, stop = Math.min(curve + CHUNK, hashes.length); curve < stop; curve++) {
      if (isBusy(nodes[2 * curve]) || isBusy(nodes[2 * curve + 1])) hashes[curve] = carrierHash(scene, curve);
    }
  },
};

const countTask: Task<Graph, number> = {
  name: 'joints.count',
  /** Takes the nodes whose lists begin in this chunk of `curves`. */
  run(graph: Graph, chunk: number): number {
    const { starts } = graph;
    const counter = new JointCounter(graph);
    let node = 0;
    for (let step = 1 << (31 - Math.clz32(starts.length)); step > 0; step >>= 1) {
      if (node + step < starts.length && starts[node + step - 1] < chunk * CHUNK) node += step;
    }
    for (; node + 1 < starts.length && starts[node] < (chunk + 1) * CHUNK; node++) counter.visit(node);
    return counter.joints;
  },
};

export const JOINT_TASKS: readonly Task<never, unknown>[] = [hashTask, countTask];

/** The amount by which joints raise a closed, untrimmed count. Takes them off `perCurve`. */
export function* countJoints(problem: Problem, { shared }: Runtime): Work<number> {
  const { nodes, count } = problem.scene.table;
  if (!nodes) return 0;
  const nodeAt = (end: number): number => (end & 1 && nodes[end] === nodes[end - 1] ? NO_NODE : nodes[end]);
  let last = NO_NODE;
  for (let end = 0; end < 2 * count; end++) last = Math.max(last, nodes[end]);
  const starts = allocate(Int32Array, last + 2, shared);
  for (let end = 0; end < 2 * count; end++) if (nodeAt(end) !== NO_NODE) starts[nodes[end]]++;
  let highestDegree = 0;
  for (let node = 0, sum = 0; node < starts.length; node++) {
    highestDegree = Math.max(highestDegree, starts[node]);
    sum += starts[node];
    starts[node] = sum;
  }
  const curves = allocate(Int32Array, starts[last + 1], shared);
  for (let end = 2 * count - 1; end >= 0; end--) if (nodeAt(end) !== NO_NODE) curves[--starts[nodes[end]]] = end >> 1;

  const hashes = allocate(Int32Array, highestDegree > LOW_DEGREE ? count : 0, shared);
  const graph: Graph = { problem, nodes: shared ? share(nodes) : nodes, starts, curves, hashes };
  yield* each(hashTask, graph, chunksOf(hashes.length));
  const counts = yield* each(countTask, graph, chunksOf(curves.length));
  return counts.reduce((sum, joints): number => sum + joints, 0);
}

class JointCounter {
  joints: number = 0;
  private readonly graph: Graph;
  private readonly problem: Problem;
  private readonly test: PairTest;

  constructor(graph: Graph) {
    this.graph = graph;
    this.problem = graph.problem;
    this.test = new PairTest(graph.problem.scene);
  }

  visit(node: number): void {
    const { starts, curves, hashes } = this.graph;
    const from = starts[node];
    const to = starts[node + 1];
    if (to - from < 2) return;
    this.addAllPairs(curves, from, to, 1);
    this.removeTwinPoints(node);
    if (to - from > LOW_DEGREE) {
      forEachEqualHash(curves.subarray(from, to), hashes, (candidates): void => {
        for (const group of splitByCarrier(this.problem.scene, this.test, candidates)) this.removeOverlaps(node, group);
      });
      return;
    }
    for (let first = from; first < to; first++) {
      for (let second = first + 1; second < to; second++) {
        if (this.overlap(node, curves[first], curves[second]))
          this.addAllPairs([curves[first], curves[second]], 0, 2, -1);
      }
    }
  }

  /** 0 for red and 1 for blue. With one input every curve is blue. */
  private colourOf(curve: number): number {
    return Number(curve >= this.problem.firstBlue);
  }

  /** The colour of the curves that a curve is counted against. */
  private rivalOf(curve: number): number {
    return this.problem.firstBlue < 0 ? 1 : 1 - this.colourOf(curve);
  }

  /** Every pair is credited to both of its curves, so each credit is half a joint. */
  private credit(curve: number, partners: number): void {
    this.joints += partners / 2;
    if (this.problem.perCurve) Atomics.sub(this.problem.perCurve, curve, partners);
  }

  private addAllPairs(curves: ArrayLike<number>, from: number, to: number, sign: number): void {
    let blues = 0;
    for (let at = from; at < to; at++) blues += this.colourOf(curves[at]);
    const self = Number(this.problem.firstBlue < 0);
    for (let at = from; at < to; at++) {
      this.credit(curves[at], sign * (this.rivalOf(curves[at]) === 1 ? blues - self : to - from - blues));
    }
  }

  /** Edges of no length between the same two nodes have one common point, not two. It stays with the lower node. */
  private removeTwinPoints(node: number): void {
    const { starts, curves, nodes } = this.graph;
    let twins: Map<number, number[]> | undefined;
    for (let at = starts[node]; at < starts[node + 1]; at++) {
      const curve = curves[at];
      if (this.problem.scene.shapes[curve] !== Shape.point) continue;
      const lower = Math.min(nodes[2 * curve], nodes[2 * curve + 1]);
      if (lower === node || lower === NO_NODE) continue;
      twins ??= new Map();
      if (!twins.get(lower)?.push(curve)) twins.set(lower, [curve]);
    }
    if (twins) for (const group of twins.values()) this.addAllPairs(group, 0, group.length, -1);
  }

  /** Which way a curve leaves a node along its carrier: counter-clockwise, or for a segment toward greater x, then y. */
  private leavesForward(node: number, curve: number): boolean {
    const { table, shapes } = this.problem.scene;
    const first = shapes[curve] === Shape.segment ? lowEnd(table, curve) : Number(isClockwise(table, curve));
    return this.graph.nodes[2 * curve + first] === node;
  }

  private overlap(node: number, a: number, b: number): boolean {
    const { shapes } = this.problem.scene;
    if (shapes[a] !== Shape.segment || shapes[b] !== Shape.segment) {
      return this.test.sameCarrier(a, b) && this.test.count(a, b, false) === OVERLAP;
    }
    return this.leavesForward(node, a) === this.leavesForward(node, b) && this.test.sameCarrier(a, b);
  }

  /** For curves on one carrier. Those that leave the node the same way overlap; opposed arcs do if they pass each other. */
  private removeOverlaps(node: number, group: readonly number[]): void {
    if (group.length < 2) return;
    const forward = group.filter((curve): boolean => this.leavesForward(node, curve));
    const backward = group.filter((curve): boolean => !this.leavesForward(node, curve));
    this.addAllPairs(forward, 0, forward.length, -1);
    this.addAllPairs(backward, 0, backward.length, -1);
    if (this.problem.scene.shapes[group[0]] === Shape.segment || forward.length * backward.length === 0) return;

    // The sort is stable, so arcs whose far ends only meet stay with the forward one first.
    const arcs = [...forward, ...backward].sort((a, b): number => this.compareFarEnds(node, a, b));
    const backwardBefore = [0, 0];
    const forwardAfter = [0, 0];
    for (const curve of forward) forwardAfter[this.colourOf(curve)]++;
    for (const curve of arcs) {
      const isForward = this.leavesForward(node, curve);
      this.credit(curve, -(isForward ? backwardBefore : forwardAfter)[this.rivalOf(curve)]);
      if (isForward) forwardAfter[this.colourOf(curve)]--;
      else backwardBefore[this.colourOf(curve)]++;
    }
  }

  /** Orders the far ends of two arcs counter-clockwise from the node. The chord to a far end turns left as it goes. */
  private compareFarEnds(node: number, a: number, b: number): number {
    const { table, outlines } = this.problem.scene;
    const { values } = table;
    const endAt = (curve: number, isNear: boolean): number =>
      curve * VALUE_STRIDE + ((this.graph.nodes[2 * curve] === node) === isNear ? 0 : 2);
    const numbers = [endAt(a, true), endAt(a, false), endAt(b, false)].flatMap((at): number[] => [
      values[at],
      values[at + 1],
    ]);
    const [x, y, ax, ay, bx, by] = numbers;
    if (ax === bx && ay === by) return 0;
    const turn = (bx - x) * (ay - y) - (by - y) * (ax - x);
    const error = outlines[a * Outline.stride + Outline.error] + outlines[b * Outline.stride + Outline.error];
    const size = Math.abs(ax - x) + Math.abs(ay - y) + Math.abs(bx - x) + Math.abs(by - y);
    if (Math.abs(turn) > productBound(error, size)) return turn;
    const exact = toFractions(numbers).numerators;
    return Number((exact[4] - exact[0]) * (exact[3] - exact[1]) - (exact[5] - exact[1]) * (exact[2] - exact[0]));
  }
}
