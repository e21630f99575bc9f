/**
 * Outlines that repeat others. Paths that are joined to their own copies are taken out first, since they spoil the
 * joins. Then whole outlines are compared, which finds copies that are cut into other pieces.
 */

import type { Point } from '../../geometry/family.js';
import type { Runtime, Work } from '../../parallel/work.js';
import { sieve } from '../../questions/list/sieve.js';
import { distanceBetween } from '../distances.js';
import type { PathList } from '../path-list.js';
import { meetingsOf } from '../path-meetings.js';
import { PointTree } from '../point-tree.js';
import { type Chain, NO_END, pathsOf } from './chains.js';
import { spreadOf } from './coincidence.js';
import { type Course, traceCourse, wholeCourse } from './course.js';
import type { Joining } from './joins.js';

export interface Copy {
  readonly chain: Chain;
  readonly original: Chain;
  /** Which copy of the original it is, from 0. */
  readonly rank: number;
  /** Whether the two agree to six digits. */
  readonly isRounding: boolean;
}

const SAMPLES_A_PIECE = 7;
/** Folds a box into a point, so that tidy boxes that differ seldom fall together. */
const FOLD = 0.6180339887498949;
/** The sides of a copy's box are within reach of the original's, and this leaves room for their rounding. */
const BOX_ROOM = 1.09;
/** A copy strays by less than this share of its size, whatever the gap. Else any two short neighbours would be copies. */
const SHARE_OF_SIZE = 1 / 8;

/** Rounding a centre and a radius to six digits moves an outline by at most so many units of its largest number's sixth digit. */
const UNITS_OF_ROUNDING = 1.25;
/** Far from 0, the unit counts for at most this share of the outline's width. */
const LARGEST_UNIT = 4e-6;
/** What rounding to six decimal places can do. */
const LEAST_ROUNDING = 2e-6;

/** Some of the copies, and none only if there are none. `onSpared` hears of those that the default gap spares. */
export function* findCopies(joining: Joining, onSpared: () => void, runtime: Runtime): Work<Copy[]> {
  const { list, joins, chains, gaps } = joining;
  const joinOf = new Int32Array(2 * list.all.length);
  for (const [number, join] of joins.entries()) for (const end of join) joinOf[end] = number;
  const areJoined = ([a]: Chain, [b]: Chain): boolean =>
    [a, a + 1].some((end): boolean => joinOf[end] === joinOf[b] || joinOf[end] === joinOf[b + 1]);
  function* withoutSpared(copies: Copy[]): Work<Copy[]> {
    const doubtful = copies.filter(({ isRounding }): boolean => !isRounding);
    if (gaps.given !== undefined || doubtful.length === 0) return copies;
    const isClear = yield* findClear(joining, doubtful, runtime);
    const kept = copies.filter(
      ({ chain, original, isRounding }): boolean => isRounding || !isClear[chain[0] >> 1] || !isClear[original[0] >> 1],
    );
    if (kept.length < copies.length) onSpared();
    return kept;
  }
  const ofPaths = yield* withoutSpared(copiesAmong(joining, pathsThatMayDouble(joining), areJoined));
  return ofPaths.length > 0 ? ofPaths : yield* withoutSpared(copiesAmong(joining, chains, (): boolean => true));
}

/** The paths at a branch, and those that are joined to one with much the same box. */
function pathsThatMayDouble({ list, joins, gaps, paths }: Joining): Chain[] {
  const mayDouble = new Uint8Array(list.all.length);
  for (const join of joins) {
    const [a, b] = [join[0] >> 1, join[join.length - 1] >> 1];
    const reach = Math.max(gaps.reachOf(a), gaps.reachOf(b));
    const isAlike = (side: number): boolean => Math.abs(list.boxes[4 * a + side] - list.boxes[4 * b + side]) <= reach;
    if (join.length > 2 || (a !== b && [0, 1, 2, 3].every(isAlike))) for (const end of join) mayDouble[end >> 1] = 1;
  }
  return paths.filter((path): boolean => mayDouble[path] === 1).map((path): Chain => [2 * path]);
}

function copiesAmong(
  { list, gaps }: Joining,
  chains: readonly Chain[],
  mayBeCopies: (first: Chain, second: Chain) => boolean,
): Copy[] {
  const folded = new Float64Array(2 * chains.length);
  const boxes = new Float64Array(4 * chains.length);
  const reaches = chains.map((chain, index): number => {
    const paths = pathsOf(chain);
    const [minX, minY, maxX, maxY] = list.boxOf(paths);
    boxes.set([minX, minY, maxX, maxY], 4 * index);
    folded[2 * index] = minX + FOLD * maxX;
    folded[2 * index + 1] = minY + FOLD * maxY;
    return Math.min(gaps.reachOf(paths[0]), SHARE_OF_SIZE * Math.max(maxX - minX, maxY - minY));
  });
  const tree = new PointTree(folded, Array.from(chains.keys()));
  const isCopy = new Uint8Array(chains.length);
  const copies: Copy[] = [];
  for (const [index, original] of chains.entries()) {
    if (isCopy[index]) continue;
    const found: Omit<Copy, 'rank'>[] = [];
    const reach = reaches[index];
    const size = original.reduce((most, end): number => Math.max(most, list.sizes[end >> 1]), 0);
    const unit = Math.min(10 ** (Math.floor(Math.log10(size)) - 5), LARGEST_UNIT * list.extentOf(pathsOf(original)));
    const rounding = Math.min(reach, UNITS_OF_ROUNDING * unit + LEAST_ROUNDING);
    // The sides of a copy's box are each within reach, which moves the folded point by (1 + FOLD) sqrt 2 as much.
    tree.take(folded[2 * index], folded[2 * index + 1], 2.5 * reach, (other): boolean => {
      if (other === index) return true;
      if (!mayBeCopies(original, chains[other])) return false;
      const apart = Math.max(
        ...[0, 1, 2, 3].map((side) => Math.abs(boxes[4 * index + side] - boxes[4 * other + side])),
      );
      const agreeTo = (limit: number): boolean => {
        if (apart > BOX_ROOM * limit) return false;
        const [own, others] = [piecesOf(list, original), piecesOf(list, chains[other])];
        return follows(list, own, others, limit) && follows(list, others, own, limit);
      };
      const isRounding = agreeTo(rounding);
      isCopy[other] = Number(isRounding || agreeTo(reach));
      if (isCopy[other]) found.push({ chain: chains[other], original, isRounding });
      return isCopy[other] === 1;
    });
    for (const [rank, copy] of found.sort((a, b): number => a.chain[0] - b.chain[0]).entries()) {
      copies.push({ ...copy, rank });
    }
  }
  return copies;
}

/**
 * By path: 1 if it is in one of these copies or originals, and its outline closes exactly and meets none of them.
 * The default gap takes such an outline as meant, unless it agrees with another to six digits.
 */
function* findClear(joining: Joining, copies: readonly Copy[], runtime: Runtime): Work<Uint8Array> {
  const { list, partners, chains } = joining;
  const isInvolved = new Uint8Array(list.all.length);
  for (const { chain, original } of copies) isInvolved[chain[0] >> 1] = isInvolved[original[0] >> 1] = 1;
  const isExact = (end: number): boolean =>
    partners[end] === NO_END ? list.isClosed(end >> 1) : spreadOf(list, end, partners[end]) === 0;
  const outlines = chains.filter(
    (chain): boolean => chain.some((end): boolean => isInvolved[end >> 1] === 1) && chain.every(isExact),
  );
  const isClear = new Uint8Array(list.all.length);
  if (outlines.length === 0) return isClear;
  const meetsSomething = new Uint8Array(outlines.length);
  // The whole course will be searched anyway. If most of it is asked about and nothing meets there, that is the answer.
  const isAllClear =
    2 * outlines.length > chains.length && (yield* outlinesThatMeet(wholeCourse(joining), runtime)).next().done;
  for (const outline of isAllClear ? [] : yield* outlinesThatMeet(traceCourse(joining, outlines), runtime)) {
    meetsSomething[outline] = 1;
  }
  for (const [outline, chain] of outlines.entries())
    for (const end of chain) isClear[end >> 1] = 1 - meetsSomething[outline];
  return isClear;
}

/** An outline comes up again for each of its meetings. */
function* outlinesThatMeet({ drawn, list, rowsOfDrawn }: Course, runtime: Runtime): Work<Generator<number, void>> {
  yield* sieve(drawn, runtime);
  return (function* (): Generator<number, void> {
    for (const { first, second, kind } of meetingsOf(drawn, false)) {
      const outlines = [first, second].map((row): number => list.pathOf[rowsOfDrawn[row]]);
      if (outlines[0] !== outlines[1] || kind !== 'end') yield* outlines;
    }
  })();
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
  const isNear = (point: Point, share: number): boolean => {
    // A copy is often cut alike, which saves looking for the nearest point.
    if (distanceBetween(point, list.pointAt(guide[place], share)) <= reach) return true;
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
      if (!isNear(list.pointAt(piece, sample / SAMPLES_A_PIECE), sample / SAMPLES_A_PIECE)) return false;
    }
    return true;
  });
}
