/** A count by piece, with the log of its touches. */
import { InputError } from '../base/errors.js';
import { allocate } from '../base/memory.js';
import type { Problem, Tally } from '../geometry/model/problem.js';
import { MOST_TOUCHES, Touch } from '../methods/shared/touches.js';
import type { Runtime, Work } from '../parallel/work.js';

/** Counts the pairs of pieces that are in scope. */
export type CountPieces = (problem: Problem) => Work<Tally>;

/** Room for touches is set aside generously: pages that are never written cost no memory. */
const ROOM_PER_CURVE = 32;

/** If the touches outgrow their room, the count is made again with enough. */
export function* countAndLog(
  problem: Problem,
  countPieces: CountPieces,
  runtime: Runtime,
  room: number = Math.min(ROOM_PER_CURVE * problem.scene.table.count, MOST_TOUCHES),
): Work<{ tally: Tally; entries: Int32Array }> {
  const entries = allocate(Int32Array, Touch.stride * room, runtime.shared);
  const made = allocate(Int32Array, 1, runtime.shared);
  const tally = yield* countPieces({ ...problem, touches: { entries, made, firstRow: 0 } });
  checkTouches(made[0]);
  if (made[0] <= room) return { tally, entries: entries.subarray(0, Touch.stride * made[0]) };
  problem.perCurve?.fill(0);
  return yield* countAndLog(problem, countPieces, runtime, made[0]);
}

export function checkTouches(count: number): void {
  if (count < MOST_TOUCHES) return;
  const most = MOST_TOUCHES.toLocaleString('en-US');
  throw new InputError(
    `ends lie on other curves ${most} times or more, too many to keep; count in parts, with \`shard\``,
  );
}
