/** What the chord method learns of the curves before it cuts them. */
import { allocate } from '../../base/memory.js';
import { familyOf } from '../../geometry/families.js';
import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { Spans } from '../../geometry/spans.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { findGroups, type Groups } from '../shared/groups.js';
import type { Box } from './tree.js';
import { allocateVertices, findVertices, noteEnds, type Vertices } from './vertices.js';
import type { Zoom } from './zoom.js';

export interface Roster extends Pick<Groups, 'weights' | 'leaders'> {
  readonly problem: Problem;
  /** 1 for a curve that the method takes, and how many spans it has. */
  readonly taken: Uint8Array;
  readonly spanCounts: Uint8Array;
  /** Four a curve: floats near its box. */
  readonly boxes: Float32Array;
  readonly vertices: Vertices;
}

export interface Prepared {
  readonly roster: Roster;
  /** It holds every curve that is taken, well inside. */
  readonly root: Box;
  readonly groups: Groups;
  /** The pairs among copies, on one carrier and at vertices. */
  readonly tally: Tally;
}

type Inspection = Omit<Roster, 'weights' | 'leaders'> & { readonly wanted: Uint8Array | undefined };

/** Returns the box of its curves. */
export const inspectTask: Task<Inspection, number[]> = {
  name: 'chord.inspect',
  run({ problem: { scene }, wanted, taken, spanCounts, boxes, vertices }: Inspection, chunk: number): number[] {
    const spans = new Spans();
    const box = new Float64Array(4);
    const all = [Infinity, Infinity, -Infinity, -Infinity];
    for (let curve = chunk * CHUNK, stop = Math.min(curve + CHUNK, taken.length); curve < stop; curve++) {
      const family = familyOf(scene.table, curve);
      spans.count = 0;
      if (wanted?.[curve] === 0 || !family.writeSpans(scene, curve, spans) || spans.count === 0) continue;
      taken[curve] = 1;
      spanCounts[curve] = spans.count;
      noteEnds(vertices, scene, curve, spans);
      family.writeBounds(scene, curve, box, 0);
      for (let side = 0; side < 4; side++) {
        boxes[4 * curve + side] = box[side];
        all[side] = side < 2 ? Math.min(all[side], box[side]) : Math.max(all[side], box[side]);
      }
    }
    return all;
  },
};

export function* prepareRoster(problem: Problem, runtime: Runtime, wanted?: Uint8Array): Work<Prepared> {
  const { count } = problem.scene.table;
  const taken = allocate(Uint8Array, count, runtime.shared);
  const spanCounts = allocate(Uint8Array, count, runtime.shared);
  const boxes = allocate(Float32Array, 4 * count, runtime.shared);
  const vertices = allocateVertices(count, runtime);
  const parts = yield* each(
    inspectTask,
    { problem, wanted, taken, spanCounts, boxes, vertices },
    chunksOf(count),
    0.01,
  );
  const groups = yield* findGroups(problem, runtime, taken);
  const roster: Roster = {
    problem,
    taken,
    spanCounts,
    boxes,
    vertices,
    weights: groups.weights,
    leaders: groups.leaders,
  };
  const tally = addTallies([groups.tally, yield* findVertices(roster)]);
  return { roster, root: rootAround(parts), groups, tally };
}

function rootAround(boxes: number[][]): Box {
  const [minX, minY, maxX, maxY] = [0, 1, 2, 3].map((side: number): number =>
    (side < 2 ? Math.min : Math.max)(...boxes.map((box: number[]): number => box[side])),
  );
  if (minX > maxX) return [-1, -1, 1, 1];
  const margin = Math.max(maxX - minX, maxY - minY) / 64 + Math.max(-minX, -minY, maxX, maxY) * 2 ** -30 + 1e-110;
  return [minX - margin, minY - margin, maxX + margin, maxY + margin];
}

/** The curves that may reach a box, less copies. Rounding to floats keeps order, so none is lost. */
export function curvesNear({ problem: { scene }, taken, weights, boxes }: Roster, box: Box): Int32Array {
  const [minX, minY, maxX, maxY] = box.map(Math.fround);
  const curves = new Int32Array(taken.length + 1);
  let size = 0;
  for (let curve = 0, at = 0; curve < taken.length; curve++, at += 4) {
    const meets =
      Number(boxes[at] <= maxX) &
      Number(boxes[at + 1] <= maxY) &
      Number(boxes[at + 2] >= minX) &
      Number(boxes[at + 3] >= minY);
    curves[size] = curve;
    size += meets & taken[curve] & Number(weights[curve] > 0);
  }
  const walls = Float64Array.from(box);
  let kept = 0;
  for (let at = 0; at < size; at++) {
    curves[kept] = curves[at];
    kept += Number(familyOf(scene.table, curves[at]).mayReach(scene, curves[at], walls));
  }
  return curves.subarray(0, kept);
}

/** If so, `curvesNear` has the curve for every box that holds this one. */
export function isNear(
  { problem: { scene }, boxes }: Roster,
  curve: number,
  box: Box,
  zoom: Zoom | undefined,
): boolean {
  const walls = new Float64Array(4);
  for (let side = 0; side < 4; side++) {
    walls[side] = box[side] + (zoom?.origin[side & 1] ?? 0);
    const gap = boxes[4 * curve + (side ^ 2)] - Math.fround(walls[side]);
    if (side < 2 ? gap < 0 : gap > 0) return false;
  }
  return familyOf(scene.table, curve).mayReach(scene, curve, walls);
}
