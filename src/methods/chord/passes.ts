/**
 * Finds the curves that pass through vertices. On a grid there are few such facts, but each would put a curve in doubt with
 * all that end at its vertex. The curves go down a k-d tree of the vertices, and on into a tiny box round each.
 */
import { allocate, share } from '../../base/memory.js';
import { sampleBelow } from '../../base/random.js';
import { firstPassing } from '../../base/search.js';
import { familyOf } from '../../geometry/families.js';
import { offsetOfEnd } from '../../geometry/model/curve-table.js';
import { PairTest } from '../../geometry/pair-test.js';
import { Span, Spans } from '../../geometry/spans.js';
import { each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import type { Lists } from '../../prepared/alike.js';
import { kernelOfThread, type List } from './kernel.js';
import { headingOf } from './layout.js';
import { Pass, type Passes, type Roster } from './roster.js';
import { sceneOfSpans } from './trims.js';
import { clipTo } from './walk.js';

export const NO_PASSES: Passes = { starts: new Int32Array(0), values: new Float64Array(0) };

/** The records of one curve must fit where they arrive in the kernel. Its further passes stay in doubt. */
const MOST_PASSES = 400;
const SAMPLED_CURVES = 2048;
const SAMPLED_VERTICES = 256;
const CURVES_PER_TASK = 8192;
const BYTES_PER_TASK = 1000 * CURVES_PER_TASK;
/** Nanoseconds, roughly: for a doubt, and for a curve to pass one cell of the tree. */
enum Cost {
  doubt = 30_000,
  cell = 200,
}

interface Search {
  readonly roster: Roster;
  readonly ends: Lists;
  readonly curves: Int32Array;
  /** In the order of a k-d tree. Its node i, depth first, parts a range at the wall `walls[i]`. `cuts[i]` is twice the index there, plus the axis. */
  readonly vertices: Int32Array;
  readonly cuts: number[];
  readonly walls: number[];
  /** Half the width of a box. */
  readonly size: number;
  /** A list in shared memory is not copied on its way back from a thread. */
  readonly shared?: boolean;
}

/** Returns the passes of one chunk of the curves, in their order. */
export const passTask: Task<Search, Float64Array> = {
  name: 'chord.passes',
  run(search: Search, chunk: number): Float64Array {
    const { roster, ends, vertices, cuts, walls } = search;
    const { scene } = roster.problem;
    const kernel = kernelOfThread();
    const test = new PairTest(scene);
    const found: number[] = [];
    const visit = (list: List, vertex: number): void => {
      const end = ends.items[ends.starts[vertex]];
      const [x, y] = scene.table.values.subarray(offsetOfEnd(end));
      const size = search.size + 2 ** -36 * (Math.abs(x) + Math.abs(y));
      const parts = new Map<number, number[] | undefined>();
      kernel.forEachPass(
        clipTo(kernel, list, [x - size, y - 0.83 * size, x + 0.71 * size, y + 0.59 * size]),
        x,
        y,
        (...pass): void => {
          // With two parts in the box, a curve might visit the vertex by either.
          parts.set(pass[0], parts.has(pass[0]) ? undefined : pass);
        },
      );
      for (const pass of parts.values()) {
        if (pass && pass[Pass.t] > 0 && test.passesThrough(pass[Pass.curve], end, pass[Pass.t]))
          found.push(...pass, vertex, 0);
      }
    };
    const descend = (list: List, from: number, to: number, node: number): void => {
      if (list.start === list.stop) return;
      if (to - from === 1) visit(list, vertices[from]);
      else {
        const cut = cuts[node] >> 1;
        const { kept, moved } = kernel.split(list, cuts[node] & 1, walls[node], false);
        descend(moved, cut, to, node + cut - from);
        descend(kept, from, cut, node + 1);
      }
    };
    const curves = search.curves.subarray(chunk * CURVES_PER_TASK, (chunk + 1) * CURVES_PER_TASK);
    descend(
      kernel.load({ ...roster, coarse: Infinity }, [curves], undefined, (all: List): List => all).list,
      0,
      vertices.length,
      0,
    );
    const passes = alongCurves(roster, found);
    return search.shared ? share(passes) : passes;
  },
};

/** Sorts passes, gives them their headings, and drops any that are too many or too near the one before to be sure of their order. */
function alongCurves({ problem: { scene }, untrimmed }: Roster, found: number[]): Float64Array {
  const order = Int32Array.from({ length: found.length / Pass.stride }, (_, at): number => at * Pass.stride);
  order.sort(
    (a, b): number =>
      found[a] - found[b] || found[a + Pass.span] - found[b + Pass.span] || found[a + Pass.t] - found[b + Pass.t],
  );
  const kept = new Float64Array(found.length);
  const spans = new Spans();
  let [size, count] = [0, 0];
  for (const at of order) {
    const [curve, span, t, blur] = [found[at], found[at + Pass.span], found[at + Pass.t], found[at + Pass.blur]];
    const before = size - Pass.stride;
    if (size === 0 || kept[before] !== curve) {
      spans.count = count = 0;
      familyOf(scene.table, curve).writeSpans(sceneOfSpans(scene, untrimmed, curve), curve, spans);
    } else if (kept[before + Pass.span] === span) {
      if (
        (t - kept[before + Pass.t]) * spans.values[span * Span.stride + Span.speed] <
        2 * (blur + kept[before + Pass.blur])
      )
        continue;
    }
    if (++count > MOST_PASSES) continue;
    for (let field = 0; field < Pass.heading; field++) kept[size + field] = found[at + field];
    kept[size + Pass.heading] = headingOf(spans.tangent(span, t, 0), spans.tangent(span, t, 1)) || 0;
    size += Pass.stride;
  }
  return kept.subarray(0, size);
}

/** All passes, if those of a sample show that they repay the search. */
export function* findPasses(roster: Roster, curves: Int32Array, ends: Lists, { shared }: Runtime): Work<Passes> {
  const degreeOf = (vertex: number): number => ends.starts[vertex + 1] - ends.starts[vertex];
  const vertices = new Int32Array(ends.starts.length - 1).map((_, at): number => at);
  if (vertices.length === 0) return NO_PASSES;
  // A small share of most curves, however far the outliers reach.
  const size = 64 * roster.coarse;
  const sampleOf = (all: Int32Array, most: number): Int32Array =>
    sampleBelow(all.length, most).map((at): number => all[at]);
  const trial = searchOf(roster, ends, sampleOf(curves, SAMPLED_CURVES), sampleOf(vertices, SAMPLED_VERTICES), size);
  const seen = passTask.run(trial, 0);
  let doubts = 0;
  for (let at = Pass.vertex; at < seen.length; at += Pass.stride) doubts += degreeOf(seen[at]);
  const doubtsOfCurve = (doubts * vertices.length) / (trial.vertices.length * trial.curves.length);
  if (!(Cost.doubt * doubtsOfCurve > Cost.cell * Math.sqrt(vertices.length))) return NO_PASSES;

  const tasks = Math.ceil(curves.length / CURVES_PER_TASK);
  const search = { ...searchOf(roster, ends, curves, vertices, size), shared };
  const chunks = yield* each(passTask, search, tasks, 0.1, new Array<number>(tasks).fill(BYTES_PER_TASK));
  const values = allocate(
    Float64Array,
    chunks.reduce((sum, { length }): number => sum + length, 0),
    shared,
  );
  for (let chunk = 0, at = 0; chunk < tasks; at += chunks[chunk++].length) values.set(chunks[chunk], at);
  const starts = allocate(Int32Array, roster.spanCounts.length + 1, shared);
  for (let at = Pass.curve; at < values.length; at += Pass.stride) starts[values[at] + 1]++;
  for (let curve = 1; curve < starts.length; curve++) starts[curve] += starts[curve - 1];
  return { starts, values };
}

/** A wall lies between two coordinates, at a share of the way that tidy input avoids. */
function searchOf(roster: Roster, ends: Lists, curves: Int32Array, vertices: Int32Array, size: number): Search {
  const { values } = roster.problem.scene.table;
  const [cuts, walls]: number[][] = [[], []];
  const build = (from: number, to: number, turn: number): void => {
    if (to - from < 2) return;
    const coordinateOf = (vertex: number): number => values[offsetOfEnd(ends.items[ends.starts[vertex]]) + (turn & 1)];
    vertices.subarray(from, to).sort((a, b): number => coordinateOf(a) - coordinateOf(b));
    const at = (index: number): number => coordinateOf(vertices[index]);
    const median = at((from + to) >> 1);
    const cut = firstPassing(from, to, (index): boolean =>
      at(from) < median ? at(index) >= median : at(index) > median,
    );
    if (cut < to) {
      cuts.push(2 * cut + (turn & 1));
      walls.push(at(cut - 1) + 0.4371 * (at(cut) - at(cut - 1)));
      build(from, cut, turn + 1);
      build(cut, to, turn + 1);
    } else build(from, to, turn + 1);
  };
  build(0, vertices.length, 0);
  return { roster, ends, curves, vertices, cuts, walls, size };
}
