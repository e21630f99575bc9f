/**
 * The bulk cases. Copies of a curve become its weight. Curves on one circle or line become a *group*, whose pairs are
 * counted along that carrier.
 */
import { allocate } from '../../base/memory.js';
import { carrierHash, forEachEqualHash, splitByCarrier } from '../../geometry/carrier-groups.js';
import { countOnCarrier } from '../../geometry/circular/carriers/carrier-count.js';
import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { Shape } from '../../geometry/model/scene.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { mergeCopies } from './copies.js';
import { Ledger } from './ledger.js';

export interface Groups {
  /** The number of copies that each curve stands for; 0 for a copy. */
  readonly weights: Int32Array;
  /** For a copy, its original; for a member of a group, its leader, which is its own; else -1. */
  readonly leaders: Int32Array;
  /** The members of the groups, each group together and its leader first. */
  readonly members: readonly Int32Array[];
  /** The pairs among copies and within groups. */
  readonly tally: Tally;
}

interface Grouping extends Pick<Groups, 'weights' | 'leaders'> {
  readonly problem: Problem;
  readonly wanted: Uint8Array | undefined;
  readonly kinds: Uint8Array | undefined;
  readonly hashes: Int32Array;
  /** A task takes the hashes with one value of their top `bits` bits. */
  readonly bits: number;
}

const hashTask: Task<Grouping, void> = {
  name: 'groups.hash',
  run({ problem: { scene }, wanted, hashes }: Grouping, chunk: number): void {
    for (let curve = chunk * CHUNK, stop = Math.min(curve + CHUNK, hashes.length); curve < stop; curve++) {
      if (wanted?.[curve] !== 0) hashes[curve] = carrierHash(scene, curve);
    }
  },
};

const groupTask: Task<Grouping, { members: Int32Array; tally: Tally }> = {
  name: 'groups.find',
  run(grouping: Grouping, part: number): { members: Int32Array; tally: Tally } {
    const { problem, kinds, leaders, weights } = grouping;
    const { scene } = problem;
    const ledger = new Ledger(problem, weights);
    const members: number[] = [];
    forEachEqualHash(curvesOfPart(grouping, part), grouping.hashes, (candidates: number[]): void => {
      const originals = mergeCopies(ledger, candidates, weights, leaders);
      const taken = originals.filter((curve): boolean => scene.shapes[curve] <= Shape.circle && kinds?.[curve] !== 0);
      if (taken.length < 2) return;
      for (const onCarrier of splitByCarrier(scene, ledger.scorer.test, taken)) {
        const group = kinds ? onCarrier.filter((curve): boolean => kinds[curve] === kinds[onCarrier[0]]) : onCarrier;
        if (group.length < 2) continue;
        for (const curve of group) {
          leaders[curve] = group[0];
          members.push(curve);
        }
        ledger.addTally(countOnCarrier(problem, group, weights));
      }
    });
    return { members: Int32Array.from(members), tally: ledger.close() };
  },
};

export const GROUP_TASKS: readonly Task<never, unknown>[] = [hashTask, groupTask];

/**
 * Merges the copies among the curves that are `wanted`, or among all, and counts their groups. With `kinds`, a group keeps
 * to one kind, and curves of kind 0 join none.
 */
export function* findGroups(problem: Problem, runtime: Runtime, wanted?: Uint8Array, kinds?: Uint8Array): Work<Groups> {
  const { count } = problem.scene.table;
  const weights = allocate(Int32Array, count, runtime.shared).fill(1);
  const leaders = allocate(Int32Array, count, runtime.shared).fill(-1);
  const hashes = allocate(Int32Array, count, runtime.shared);
  // Each task reads every hash, so there are few.
  const bits = Math.min(3, 31 - Math.clz32(Math.max(1, chunksOf(count))));
  const grouping: Grouping = { problem, wanted, kinds, hashes, weights, leaders, bits };
  yield* each(hashTask, grouping, chunksOf(count), 0.01);
  const parts = yield* each(groupTask, grouping, 1 << bits, 0.01);
  return {
    weights,
    leaders,
    members: parts.map(({ members }): Int32Array => members),
    tally: addTallies(parts.map(({ tally }): Tally => tally)),
  };
}

/** Once the originals are counted in full. */
export function creditCopies({ weights, leaders }: Groups, perCurve: Int32Array): void {
  for (let curve = 0; curve < weights.length; curve++)
    if (weights[curve] === 0) perCurve[curve] = perCurve[leaders[curve]];
}

function curvesOfPart({ hashes, wanted, bits }: Grouping, part: number): Int32Array {
  const curves = new Int32Array(hashes.length + 1);
  let size = 0;
  for (let curve = 0; curve < hashes.length; curve++) {
    curves[size] = curve;
    size += Number((hashes[curve] >>> 24) >> (8 - bits) === part) & (wanted ? wanted[curve] : 1);
  }
  return curves.subarray(0, size);
}
