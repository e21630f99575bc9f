/**
 * A *vertex* is a point that ends share by their given coordinates. The pairs that meet there are counted here, in bulk.
 * The ends at a vertex fall into *rays*, of ends that are exactly tangent. An end is 2 * curve, plus 1 for the last.
 */
import { allocate } from '../../base/memory.js';
import { hashDouble } from '../../base/random.js';
import { forEachEqualHash } from '../../geometry/carrier-groups.js';
import { familyOfPair } from '../../geometry/families.js';
import { isGivenByEnds } from '../../geometry/model/curve-table.js';
import { addTallies, type Tally } from '../../geometry/model/problem.js';
import { Estimate, type Scene, Shape } from '../../geometry/model/scene.js';
import type { Spans } from '../../geometry/spans.js';
import { chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { Ledger } from '../shared/ledger.js';
import { headingOf } from './layout.js';
import type { Roster } from './roster.js';

/** All are by end. */
export interface Vertices {
  /** 0 for an end that is given otherwise, and else odd. */
  readonly hashes: Int32Array;
  /** 0 for an end at no vertex. */
  readonly numbers: Int32Array;
  readonly rays: Int32Array;
  readonly headings: Float64Array;
}

/** Ends whose headings differ by more are not asked whether they are tangent. A wrong no costs only time. */
const NEARLY_TANGENT = 1e-9;
/** A task numbers its vertices and rays from a multiple of this, which is above the number of ends. */
const NUMBERS_PER_TASK = 2 ** 27;

export function allocateVertices(curves: number, { shared }: Runtime): Vertices {
  const words = (): Int32Array => allocate(Int32Array, 2 * curves, shared);
  return { hashes: words(), numbers: words(), rays: words(), headings: allocate(Float64Array, 2 * curves, shared) };
}

function placeOf(end: number): number {
  return (end >> 1) * Estimate.stride + Estimate.x1 + 2 * (end & 1);
}

export function noteEnds({ hashes, headings }: Vertices, scene: Scene, curve: number, spans: Spans): void {
  if (scene.trim > 0 || scene.shapes[curve] === Shape.point || !isGivenByEnds(scene.table.forms[curve])) return;
  const { estimates } = scene;
  for (let end = 2 * curve; end < 2 * curve + 2; end++) {
    hashes[end] = hashDouble(hashDouble(0, estimates[placeOf(end)] + 0), estimates[placeOf(end) + 1] + 0) | 1;
    headings[end] = headingOf(spans.departure(end & 1, 0), spans.departure(end & 1, 1)) || 0;
  }
}

/** A task takes the hashes with one value of their top `bits` bits. */
export const vertexTask: Task<{ roster: Roster; bits: number }, Tally> = {
  name: 'chord.vertices',
  run({ roster, bits }: { roster: Roster; bits: number }, part: number): Tally {
    const { problem, vertices, weights } = roster;
    const { estimates } = problem.scene;
    const { hashes, headings } = vertices;
    const ledger = new Ledger(problem, weights);
    const ends = new Int32Array(hashes.length + 1);
    let size = 0;
    for (let end = 0; end < hashes.length; end++) {
      ends[size] = end;
      size += Number((hashes[end] >>> 24) >> (8 - bits) === part) & hashes[end] & Number(weights[end >> 1] > 0);
    }
    const compare = (a: number, b: number): number =>
      estimates[placeOf(a)] - estimates[placeOf(b)] || estimates[placeOf(a) + 1] - estimates[placeOf(b) + 1];
    let numbered = part * NUMBERS_PER_TASK;
    forEachEqualHash(ends.subarray(0, size), hashes, (candidates: number[]): void => {
      for (let rest = candidates; rest.length > 1; ) {
        const [first] = rest;
        const here = rest.filter((end: number): boolean => compare(end, first) === 0);
        rest = here.length < rest.length ? rest.filter((end: number): boolean => compare(end, first) !== 0) : [];
        if (here.length < 2) continue;
        if (!problem.open) countMeetings(roster, ledger, here);
        numbered = numberRays(
          roster,
          here.sort((a: number, b: number): number => headings[a] - headings[b]),
          numbered,
        );
      }
    });
    return ledger.close();
  },
};

export function* findVertices(roster: Roster): Work<Tally> {
  // Each task reads every hash, so there are few.
  const bits = Math.min(3, 31 - Math.clz32(Math.max(1, chunksOf(roster.taken.length))));
  return addTallies(yield* each(vertexTask, { roster, bits }, 1 << bits, 0.01));
}

/** The ends ascend, so a closed curve's two stand together. */
function countMeetings({ leaders }: Roster, ledger: Ledger, ends: number[]): void {
  const curves = ends.map((end: number): number => end >> 1).filter((curve, at, all): boolean => curve !== all[at - 1]);
  ledger.addAmong(curves, 0, curves.length, 1);
  const grouped = curves
    .filter((curve): boolean => leaders[curve] >= 0)
    .sort((a, b): number => leaders[a] - leaders[b]);
  for (let from = 0, to = 1; from < grouped.length; from = to++) {
    while (to < grouped.length && leaders[grouped[to]] === leaders[grouped[from]]) to++;
    ledger.addAmong(grouped, from, to, -1);
  }
}

/** Numbers a vertex and its rays from just above `numbered`, and returns the last number. */
function numberRays({ problem: { scene }, vertices }: Roster, ends: number[], numbered: number): number {
  const { numbers, rays, headings } = vertices;
  let ray = numbered;
  let first = -1;
  for (const end of ends) {
    const isAlong =
      first >= 0 &&
      headings[end] - headings[first] < NEARLY_TANGENT &&
      familyOfPair(scene.table, first >> 1, end >> 1).areTangent(scene, first >> 1, first & 1, end >> 1, end & 1);
    if (!isAlong) {
      first = end;
      ray++;
    }
    numbers[end] = numbered + 1;
    rays[end] = ray;
    headings[end] = headings[first];
  }
  return ray;
}

/** What the count at vertices has for two curves on different carriers. */
export function countAtVertices({ problem, vertices: { numbers } }: Roster, first: number, second: number): number {
  const isShared = (vertex: number): number =>
    Number(vertex !== 0 && (vertex === numbers[2 * second] || vertex === numbers[2 * second + 1]));
  const [start, stop] = [numbers[2 * first], numbers[2 * first + 1]];
  return problem.open ? 0 : isShared(start) + (stop === start ? 0 : isShared(stop));
}
