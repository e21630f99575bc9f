/**
 * A *seam* is a stretch of an outline that stands for one point: a join whose ends are not exactly one, or a run of
 * pieces that is no larger than the gap, such as the one that closes a path whose numbers were rounded.
 */
import { LARGEST_LENGTH, SMALLEST_LENGTH } from '../../base/lengths.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { VALUE_STRIDE } from '../../geometry/model/curve-table.js';
import { distanceBetween } from '../distances.js';
import type { PathList } from '../path-list.js';
import { countsAgainst } from '../path-meetings.js';
import { type Course, DRIFT_OF_STAND_IN, Role } from './course.js';

/** By row of the course: 1 if its first point is in a seam. `radii` has the gap of each outline. */
export function findSeams(course: Course, radii: readonly number[]): Uint8Array {
  const { list } = course;
  const isSeam = new Uint8Array(list.table.count);
  for (const row of inexactVertices(course)) isSeam[row] = 1;
  for (const outline of list.all) {
    const rows: number[] = [];
    for (let row = list.starts[outline]; row < list.starts[outline + 1]; row++) {
      if (diagonalOf(list, [row]) <= radii[outline]) rows.push(row);
    }
    for (const run of runsIn(list, rows)) {
      if (diagonalOf(list, run) > radii[outline]) continue;
      for (const row of run) isSeam[row] = isSeam[rowAfter(list, row) ?? row] = 1;
    }
  }
  return isSeam;
}

/**
 * The first rows after the joins that something may pass through without meeting either piece. A circle round any other
 * join meets just its two pieces.
 */
export function crowdedJoins(course: Course): number[] {
  const { list, roles, drawn } = course;
  const { values } = list.table;
  const rows = inexactVertices(course).filter((row): boolean => roles[row] !== Role.stitch);
  if (rows.length === 0) return rows;
  const circles = new CurveBuilder(rows.length);
  for (const row of rows) {
    const before = rowBefore(list, row) as number;
    const stitch = roles[before] === Role.stitch ? list.lengthOf(before) : 0;
    const radius = Math.max(DRIFT_OF_STAND_IN * list.sizes[list.pathOf[row]], 1.5 * stitch, SMALLEST_LENGTH);
    circles.circle(values[row * VALUE_STRIDE], values[row * VALUE_STRIDE + 1], Math.min(radius, LARGEST_LENGTH));
  }
  const counts = countsAgainst(circles.finish(), drawn.table);
  return rows.filter((_, at): boolean => counts[at] !== 2);
}

function rowAfter(list: PathList, row: number): number | undefined {
  const path = list.pathOf[row];
  if (row + 1 < list.starts[path + 1]) return row + 1;
  return list.isClosed(path) ? list.starts[path] : undefined;
}

function rowBefore(list: PathList, row: number): number | undefined {
  const path = list.pathOf[row];
  if (row > list.starts[path]) return row - 1;
  return list.isClosed(path) ? list.starts[path + 1] - 1 : undefined;
}

/** The rows at whose first point a stitch or a stand-in starts or stops. The middle of a halved arc is no join. */
function inexactVertices({ list, roles, rowsOfDrawn }: Course): number[] {
  const stitches: number[] = [];
  for (let row = 0; row < roles.length; row++) if (roles[row] === Role.stitch) stitches.push(row);
  const afterJoins = rowsOfDrawn.filter((row): boolean => {
    const before = rowBefore(list, row);
    return before !== undefined && (roles[row] !== Role.drawn || roles[before] !== Role.drawn);
  });
  return stitches.concat(afterJoins);
}

/** Parts ascending rows of one path into runs. One may pass the start of a closed path. */
function runsIn(list: PathList, rows: readonly number[]): number[][] {
  const runs: number[][] = [];
  for (const [at, row] of rows.entries()) {
    if (rows[at - 1] === row - 1) runs[runs.length - 1].push(row);
    else runs.push([row]);
  }
  if (runs.length > 1 && rowAfter(list, rows[rows.length - 1]) === rows[0]) runs[0] = runs[0].concat(runs.pop() ?? []);
  return runs;
}

function diagonalOf({ pieceBoxes }: PathList, rows: readonly number[]): number {
  const low = { x: Infinity, y: Infinity };
  const high = { x: -Infinity, y: -Infinity };
  for (const row of rows) {
    low.x = Math.min(low.x, pieceBoxes[4 * row]);
    low.y = Math.min(low.y, pieceBoxes[4 * row + 1]);
    high.x = Math.max(high.x, pieceBoxes[4 * row + 2]);
    high.y = Math.max(high.y, pieceBoxes[4 * row + 3]);
  }
  return distanceBetween(low, high);
}
