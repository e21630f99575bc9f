/** The pairs that meet at a vertex are counted here, in bulk, and the germs there are sorted into rays. */
import { allocateKeyed, type Keyed, sortRange } from '../../base/keyed-sort.js';
import { classesOf } from '../../base/lists.js';
import { compareJets, familyOfPair, hasJet, reorderEnd } from '../../geometry/families.js';
import type { Germ } from '../../geometry/family.js';
import { Shape, trimOf } from '../../geometry/model/scene.js';
import { chunksOf, type Task } from '../../parallel/work.js';
import { type Lists, listAt, listsOfChunk } from '../../prepared/alike.js';
import { carrierOf } from '../../prepared/groups.js';
import { type Books, Ledger } from '../shared/ledger.js';
import type { Tally } from '../shared/problem.js';
import { Pass, passCount, type Roster } from './roster.js';
import { isWhole } from './trims.js';

/** Germs whose headings differ by more are not asked whether they are tangent. A wrong no costs only time. */
const NEARLY_TANGENT = 1e-9;
/** Jets and sheaves are numbered in a byte. Any further ones get no number, which costs only time. */
const MOST_NUMBERS = 255;
/** Three lists that grow by copying, and the room to sort. */
const BYTES_PER_GERM = 80;

interface Input {
  readonly roster: Roster;
  readonly ends: Lists;
  /** By vertex, if there are any. */
  readonly passes: Lists | undefined;
  readonly books: Books;
}

/** Takes the vertices whose ends start in one chunk. It fills in the roster's vertices and rays. */
export const vertexTask: Task<Input, Tally> = {
  name: 'chord.vertices',
  run({ roster, ends, passes, books }: Input, chunk: number): Tally {
    const { problem, spanCounts, weights, headings } = roster;
    const { table, shapes } = problem.scene;
    const ledger = new Ledger(problem, books);
    for (let [vertex, last] = listsOfChunk(ends, chunk); vertex < last; vertex++) {
      const owner = ends.items[ends.starts[vertex]];
      const germs: number[] = [];
      const curves: number[] = [];
      for (let at = ends.starts[vertex]; at < ends.starts[vertex + 1]; at++) {
        const curve = ends.items[at] >> 1;
        if (spanCounts[curve] === 0 || weights[curve] === 0 || shapes[curve] === Shape.point) continue;
        germs.push(reorderEnd(table, ends.items[at]));
        // A closed curve's two ends stand together, and count once.
        if (!problem.open && curve !== curves.at(-1)) curves.push(curve);
      }
      for (const pass of passes ? listAt(passes, vertex) : []) {
        const curve = roster.passes.values[pass * Pass.stride + Pass.curve] | 0;
        const onward = 2 * (spanCounts.length + pass);
        headings[onward] = roster.passes.values[pass * Pass.stride + Pass.heading];
        headings[onward + 1] = (headings[onward] + 2) % 4;
        germs.push(onward, onward + 1);
        curves.push(curve);
        ledger.notePass(owner, curve);
      }
      if (germs.length < 2) continue;
      // Curves in no group are their own carriers, and may stand in any order.
      if (curves.some((curve): boolean => roster.leaders[curve] >= 0)) {
        curves.sort((a, b): number => carrierOf(roster, a) - carrierOf(roster, b));
      }
      ledger.addAcrossCarriers(
        curves,
        curves.map((curve): number => carrierOf(roster, curve)),
        curves.length,
        1,
      );
      numberRays(roster, owner, germs, 1 + ends.starts[vertex] + 2 * (passes?.starts[vertex] ?? 0));
    }
    return ledger.close();
  },
};

/** The memory that each of those tasks takes. A hub falls to one. */
export function scratchOfVertices(ends: Lists): number[] {
  return Array.from({ length: chunksOf(ends.items.length) }, (_, chunk): number => {
    const [from, to] = listsOfChunk(ends, chunk);
    return BYTES_PER_GERM * (ends.starts[to] - ends.starts[Math.min(from, to)]);
  });
}

/** The same for the vertices of the untrimmed drawing, which lose their trimmed ends. They are numbered from `first`. */
export const lostVertexTask: Task<Pick<Input, 'roster' | 'ends'> & { first: number }, void> = {
  name: 'chord.lostVertices',
  run({ roster, ends, first }, chunk: number): void {
    const { problem, untrimmed, weights } = roster;
    const isLost = (end: number): boolean =>
      isWhole(untrimmed, end >> 1) && weights[end >> 1] > 0 && trimOf(problem.scene, end >> 1, end & 1) > 0;
    for (let [vertex, last] = listsOfChunk(ends, chunk); vertex < last; vertex++) {
      const germs = [...listAt(ends, vertex)].filter(isLost);
      if (germs.length > 1) numberRays(roster, germs[0], germs, first + ends.starts[vertex]);
    }
  },
};

function germOf({ spanCounts, passes }: Roster, germ: number): Germ {
  const pass = (germ >> 1) - spanCounts.length;
  const curve = pass < 0 ? germ >> 1 : passes.values[pass * Pass.stride + Pass.curve] | 0;
  return { curve, end: germ & 1, isPassing: pass >= 0 };
}

/** The vertex, at which the end `owner` lies, takes `number`. Its rays count up from there. */
function numberRays(roster: Roster, owner: number, germs: number[], number: number): void {
  const { vertices, rays, sheaves, headings } = roster;
  const { scene } = roster.untrimmed;
  const turn = (first: number, second: number): number => {
    const [a, b] = [germOf(roster, first), germOf(roster, second)];
    return familyOfPair(scene.table, a.curve, b.curve).turnAtVertex(scene, owner, a, b);
  };
  sortByHeading(germs, headings);
  let [ray, sheaf] = [number, 0];
  for (let from = 0, to = 1; from < germs.length; from = to++) {
    const heading = headings[germs[from]];
    while (to < germs.length && headings[germs[to]] - heading < NEARLY_TANGENT) to++;
    if (to - from === 1) {
      vertices[germs[from]] = number;
      rays[germs[from]] = ray++;
      continue;
    }
    const near = germs.slice(from, to);
    const turnsOf = (): number[] => near.map((germ, at): number => at && turn(near[at - 1], germ));
    let turns = turnsOf();
    if (turns.some((step): boolean => step < 0)) {
      near.sort((a, b): number => turn(b, a) || 0);
      turns = turnsOf();
    }
    // Steps to the left that stay within half a turn of the first germ are in their true order.
    const isSheaf =
      sheaf < MOST_NUMBERS &&
      turns.some((step): boolean => step > 0) &&
      near.every((germ, at): boolean => turns[at] >= 0 && turn(near[0], germ) >= 0);
    sheaf += Number(isSheaf);
    for (let first = 0, at = 0; at < near.length; at++) {
      vertices[near[at]] = number;
      rays[near[at]] = ray;
      sheaves[near[at]] = isSheaf ? sheaf : 0;
      headings[near[at]] = heading;
      if (turns[at + 1] === 0) continue;
      if (at > first) numberJets(roster, near.slice(first, at + 1));
      first = at + 1;
      ray++;
    }
  }
}

/** Scratch for the sort, which is kept while it is small. */
const KEPT_GERMS = 1024;
const kept = [0, 1].map((): Keyed => allocateKeyed(KEPT_GERMS, false));

function sortByHeading(germs: number[], headings: Float64Array): void {
  const { length } = germs;
  const [sorted, spare] = length > KEPT_GERMS ? kept.map((): Keyed => allocateKeyed(length, false)) : kept;
  for (let at = 0; at < length; at++) {
    sorted.keys[at] = headings[germs[at]];
    sorted.payloads[at] = germs[at];
  }
  sortRange(sorted, spare, 0, length);
  for (let at = 0; at < length; at++) germs[at] = sorted.payloads[at];
}

/** For the germs of one ray. */
function numberJets({ problem, untrimmed, spanCounts, jets }: Roster, ray: number[]): void {
  const { scene } = untrimmed;
  const startsAtVertex = (curve: number): boolean => problem.scene.trim === 0 || isWhole(untrimmed, curve);
  const ends = ray.filter(
    (germ): boolean => spanCounts[germ >> 1] === 1 && startsAtVertex(germ >> 1) && hasJet(scene, germ >> 1),
  );
  let number = 0;
  for (const alike of classesOf(ends, (a, b): number => compareJets(scene, a, b))) {
    if (alike.length > 1 && number < MOST_NUMBERS) number++;
    else continue;
    for (const germ of alike) jets[germ] = number;
  }
}

/** What the count at vertices has for two curves on different carriers. */
export function countAtVertices(roster: Roster, first: number, second: number): number {
  const own = verticesOn(roster, first);
  return own.length && verticesOn(roster, second).filter((vertex): boolean => own.includes(vertex)).length;
}

/** Each once. */
function verticesOn({ problem: { scene, open }, vertices, passes, spanCounts }: Roster, curve: number): number[] {
  const found: number[] = [];
  const add = (vertex: number): void => {
    if (vertex !== 0 && !found.includes(vertex)) found.push(vertex);
  };
  for (let end = 2 * curve; !open && end < 2 * curve + 2; end++) {
    if (trimOf(scene, curve, end & 1) === 0) add(vertices[reorderEnd(scene.table, end)]);
  }
  for (let at = passCount(passes, curve); at-- > 0; )
    add(vertices[2 * (spanCounts.length + passes.starts[curve] + at)]);
  return found;
}
