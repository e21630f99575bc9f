/** The lines of a network may meet only at vertices. With a gap, an end may not stop just short of another line. */

import { makeScene } from '../../geometry/families.js';
import type { CurveSet } from '../../geometry/model/curve-set.js';
import { pickRows } from '../../geometry/model/curve-table-operations.js';
import { PreparedDrawing } from '../../prepared/drawing.js';
import { pathStarts } from '../../prepared/path-index.js';
import { PathList } from '../path-list.js';
import { judgeMeetings } from '../path-meetings.js';
import { type Details, type FaultLog, type Judged, type Source, sourcesOf } from '../verdict.js';
import { findNearMisses } from './near-misses.js';
import { NodeTest } from './nodes.js';

export interface NetworkOptions {
  readonly gap: number | undefined;
  /** Whether lines on different layers pass over each other. */
  readonly bridges: boolean;
}

/** The ways in which maps say that a line is on the ground. */
const GROUND = /^(0|no|false)?$/i;

/** `rows` are those of the lines, if the set has other curves too. */
export function checkNetwork(
  curves: CurveSet,
  rows: readonly number[] | undefined,
  { gap, bridges }: NetworkOptions,
  log: FaultLog,
): Judged {
  const table = rows ? pickRows(curves.table, rows) : curves.table;
  const sourceOfInput = sourcesOf(curves);
  const sourceOf = (row: number): Source => sourceOfInput(rows ? rows[row] : row);
  const levelOf = (row: number): string => (sourceOf(row).layer ?? '').replace(GROUND, '');
  const areLevel = (a: number, b: number): boolean => !bridges || levelOf(a) === levelOf(b);
  const starts = pathStarts(table);
  if (bridges && starts.subarray(0, -1).every((row): boolean => sourceOf(row).layer === undefined)) {
    log.notes.add('no line has a layer, so `bridges` left nothing out');
  }

  const scene = makeScene(table);
  const nodes = new NodeTest(scene);
  judgeMeetings(PreparedDrawing.ofScene(scene, -1), false, log, 'unnoded', (meeting): void => {
    const { first, second, x, y } = meeting;
    const kind = meeting.kind === 'overlap' ? 'overlap' : 'unnoded';
    if ((kind === 'unnoded' && nodes.isNode(meeting)) || !areLevel(first, second)) return;
    log.add(
      kind,
      (): Details => ({ ...sourceOf(Math.min(first, second)), x, y, other: sourceOf(Math.max(first, second)) }),
    );
  });

  for (const { row, other, place, nearest } of gap ? findNearMisses(new PathList(table), gap, areLevel) : []) {
    log.add('near-miss', (): Details => ({ ...sourceOf(row), ...place, other: sourceOf(other), nearest }));
  }
  return { judged: starts.length - 1, ...(gap !== undefined && { gap }) };
}
