/** The exact meetings of a table's whole paths, on which all the rules rest. */

import { CurveSet } from '../geometry/model/curve-set.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { ONE_THREAD, runNow } from '../parallel/work.js';
import type { PreparedDrawing } from '../prepared/drawing.js';
import { count } from '../questions/count/index.js';
import { listingOf } from '../questions/list/rows.js';
import { type PathMeeting, pathMeetings } from '../questions/paths/meetings.js';
import type { FaultKind, FaultLog } from './verdict.js';

/** It names a piece of each path. A path that passes the point at a vertex is named by the piece that starts there. */
export type { PathMeeting };

/** This many faults, and so many a piece, are looked at. The rest are only counted. */
const MOST_FAULTS = 100_000;
const MOST_FOR_EACH_PIECE = 2;

/** With `open`, those at the ends of paths are left out. */
export function meetingsOf(drawing: PreparedDrawing, open: boolean): Iterable<PathMeeting> {
  const rules = { open, joints: true, by: 'path', scope: 'all' } as const;
  return pathMeetings(runNow(listingOf({ drawing, rules }, 0, ONE_THREAD)), drawing);
}

/** Hands each meeting to `judge`. Once that has logged a vast number of faults, the rest are counted as of one kind. */
export function judgeMeetings(
  drawing: PreparedDrawing,
  open: boolean,
  log: FaultLog,
  kindOfRest: FaultKind,
  judge: (meeting: PathMeeting) => void,
): void {
  const { table } = drawing;
  const most = log.size + MOST_FAULTS + MOST_FOR_EACH_PIECE * table.count;
  let seen = 0;
  for (const meeting of meetingsOf(drawing, open)) {
    if (log.size > most) {
      log.addUnseen(kindOfRest, count(new CurveSet(table), { by: 'path', open: true }).intersections - seen);
      return;
    }
    if (meeting.kind === 'crossing' || meeting.kind === 'tangency') seen++;
    judge(meeting);
  }
}

/** For each curve of the first table: how often it meets those of the second. */
export function countsAgainst(table: CurveTable, against: CurveTable): ArrayLike<number> {
  return count(new CurveSet(table), { against: new CurveSet(against), perCurve: true, method: 'pairs' }).perCurve;
}
