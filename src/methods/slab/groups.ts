/**
 * The bulk cases. Copies of a curve become its weight. Curves on one circle or line become a *group*, whose pairs are
 * counted along that carrier.
 */
import { allocate } from '../../base/memory.js';
import { forEachEqualHash, splitByCarrier } from '../../geometry/carrier-groups.js';
import { countOnCarrier } from '../../geometry/circular/carriers/carrier-count.js';
import { addTallies, emptyTally, type Problem, type Tally } from '../../geometry/model/problem.js';
import { Outline, type Scene } from '../../geometry/model/scene.js';
import { chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { mergeCopies } from '../shared/copies.js';
import { Scorer } from '../shared/score.js';
import { type Kinds, LEFT_OUT, STRAIGHT } from './kinds.js';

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

interface Grouping extends Pick<Groups, 'weights' | 'leaders'>, Pick<Kinds, 'kinds' | 'hashes'> {
  readonly problem: Problem;
  readonly wanted: Uint8Array | undefined;
  /** A task takes the hashes with one value of their top `bits` bits. */
  readonly bits: number;
}

export const groupTask: Task<Grouping, { members: Int32Array; tally: Tally }> = {
  name: 'slab.group',
  run(grouping: Grouping, part: number): { members: Int32Array; tally: Tally } {
    const { problem, kinds, leaders, weights } = grouping;
    const scorer = new Scorer(problem);
    const tally = emptyTally();
    const members: number[] = [];
    const onCopy = (copy: number, original: number): void => {
      leaders[copy] = original;
    };
    forEachEqualHash(curvesOfPart(grouping, part), grouping.hashes, (candidates: number[]): void => {
      const taken = mergeCopies(problem, scorer, candidates, weights, tally, onCopy).filter(
        (curve): boolean => kinds[curve] !== LEFT_OUT,
      );
      if (taken.length < 2) return;
      for (const onCarrier of splitByCarrier(problem.scene, scorer.test, taken)) {
        const group = onCarrier.filter((curve): boolean => kinds[curve] === kinds[onCarrier[0]]);
        if (group.length < 2) continue;
        if (kinds[group[0]] === STRAIGHT) putLongestFirst(problem.scene, group);
        for (const curve of group) {
          leaders[curve] = group[0];
          members.push(curve);
        }
        const { intersections, overlaps } = countOnCarrier(problem, group, weights);
        tally.intersections += intersections;
        tally.overlaps += overlaps;
      }
    });
    return { members: Int32Array.from(members), tally };
  },
};

export function* findGroups(
  problem: Problem,
  wanted: Uint8Array | undefined,
  found: Kinds,
  runtime: Runtime,
): Work<Groups> {
  const { kinds, hashes } = found;
  const weights = allocate(Int32Array, kinds.length, runtime.shared).fill(1);
  const leaders = allocate(Int32Array, kinds.length, runtime.shared).fill(-1);
  // Each task reads every hash, so there are few.
  const bits = Math.min(3, 31 - Math.clz32(Math.max(1, chunksOf(kinds.length))));
  const parts = yield* each(groupTask, { problem, wanted, kinds, hashes, weights, leaders, bits }, 1 << bits, 0.01);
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

/** The group takes its leader's slope, and the longest segment's is sure enough for all. */
function putLongestFirst({ outlines }: Scene, group: number[]): void {
  const lengthOf = (curve: number): number => {
    const row = curve * Outline.stride;
    const width = outlines[row + Outline.x2] - outlines[row + Outline.x1];
    return Math.abs(width) + Math.abs(outlines[row + Outline.y2] - outlines[row + Outline.y1]);
  };
  let longest = 0;
  for (let at = 1; at < group.length; at++) if (lengthOf(group[at]) > lengthOf(group[longest])) longest = at;
  [group[0], group[longest]] = [group[longest], group[0]];
}
