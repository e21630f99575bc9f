/**
 * Outlines that repeat others. Single paths are compared first, since a copy makes a branch of each join. Then whole
 * chains are, which finds copies that are cut into other pieces.
 */
import type { Point } from '../../geometry/family.js';
import type { PathList } from '../path-list.js';
import { PointTree } from '../point-tree.js';
import { type Chain, chainsOf } from './chains.js';
import type { Joining } from './joins.js';

export interface Copies {
  /** By path: 0 if it is kept. The nth copies that one round finds have one number. */
  readonly groups: Int32Array;
  /** By copy: a path of what it repeats. */
  readonly originals: Int32Array;
  /** The chains of the kept paths, and those of the copies. */
  readonly chains: readonly Chain[];
}

const SAMPLES_A_PIECE = 7;
/** Folds a box into a point, so that tidy boxes that differ seldom fall together. */
const FOLD = 0.6180339887498949;

export function findCopies(list: PathList, joining: Joining): Copies {
  const groups = new Int32Array(list.all.length);
  const originals = new Int32Array(list.all.length);
  let lastGroup = 0;
  // The short paths of a run are all within reach of their neighbours.
  const long = joining.paths.filter((path): boolean => list.isClosed(path) || list.extentOf([path]) > joining.reach);
  let chains = long.map((path): Chain => [2 * path]);
  for (let round = 0; ; round++) {
    const groupsBefore = lastGroup;
    const kept = chains.filter(([end]): boolean => groups[end >> 1] === 0);
    forEachCopy(list, kept, joining.reach, (copy, original, nth): void => {
      lastGroup = Math.max(lastGroup, groupsBefore + nth);
      for (const end of copy) {
        groups[end >> 1] = groupsBefore + nth;
        originals[end >> 1] = original[0] >> 1;
      }
    });
    if (round > 0 && lastGroup === groupsBefore) return { groups, originals, chains };
    chains = chainsOf(joining, groups);
  }
}

function forEachCopy(
  list: PathList,
  chains: readonly Chain[],
  reach: number,
  visit: (copy: Chain, original: Chain, nth: number) => void,
): void {
  const folded = new Float64Array(2 * chains.length);
  for (const [index, chain] of chains.entries()) {
    const [minX, minY, maxX, maxY] = list.boxOf(chain.map((end): number => end >> 1));
    folded[2 * index] = minX + FOLD * maxX;
    folded[2 * index + 1] = minY + FOLD * maxY;
  }
  const tree = new PointTree(folded, Array.from(chains.keys()));
  const isCopy = new Uint8Array(chains.length);
  for (const [index, original] of chains.entries()) {
    if (isCopy[index]) continue;
    const copies: number[] = [];
    // The sides of a copy's box are each within reach, which moves the folded point by (1 + FOLD) sqrt 2 as much.
    tree.take(folded[2 * index], folded[2 * index + 1], 2.5 * reach, (other): boolean => {
      if (other === index) return true;
      const [own, others] = [piecesOf(list, original), piecesOf(list, chains[other])];
      isCopy[other] = Number(follows(list, own, others, reach) && follows(list, others, own, reach));
      if (isCopy[other]) copies.push(other);
      return isCopy[other] === 1;
    });
    for (const [at, copy] of copies.sort((a, b): number => a - b).entries()) visit(chains[copy], original, at + 1);
  }
}

function piecesOf({ starts }: PathList, chain: Chain): number[] {
  return chain.flatMap((end): number[] => {
    const [first, stop] = starts.subarray(end >> 1);
    return Array.from({ length: stop - first }, (_, at): number => (end & 1 ? stop - 1 - at : first + at));
  });
}

/** Whether samples of some pieces all lie within reach of the guide. Each is first looked for where the last one was. */
function follows(list: PathList, pieces: readonly number[], guide: readonly number[], reach: number): boolean {
  let place = 0;
  const isNear = (point: Point): boolean => {
    for (let tries = 0; tries < guide.length; tries++) {
      // Offsets 0, 1, -1, 2, -2 and so on.
      const at = (place + (tries & 1 ? (tries + 1) >> 1 : guide.length - (tries >> 1))) % guide.length;
      if (list.distanceToPiece(point, guide[at]) > reach) continue;
      place = at;
      return true;
    }
    return false;
  };
  return pieces.every((piece): boolean => {
    for (let sample = 0; sample <= SAMPLES_A_PIECE; sample++) {
      if (!isNear(list.pointAt(piece, sample / SAMPLES_A_PIECE))) return false;
    }
    return true;
  });
}
