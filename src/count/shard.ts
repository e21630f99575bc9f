/**
 * One part of a count by rows. Rows fall into *lots* by a fixed hash of their numbers, and a part is a few *jobs*: the pairs
 * within one set of lots, or between two. Every pair of curves is in one job of one part, so each part is a true
 * count, the same under any method. Changing the split changes what saved parts mean: give it a new version then.
 */
import { allocate, CAN_SHARE } from '../base/memory.js';
import { mix } from '../base/random.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { pickRows } from '../geometry/model/curve-table-operations.js';
import { addTallies, type Tally } from '../geometry/model/problem.js';
import type { Work } from '../parallel/work.js';

/** Of the files of parts by rows, and of parts by cells. */
export const PART_VERSIONS: Readonly<Record<Split, number>> = { rows: 1, cells: 2 };

export type Split = 'rows' | 'cells';

/** Part `index` of `count`, from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
  /**
   * Parts by `rows` are the same under every method. Where the chord method counts, parts by `cells` repeat less work,
   * but add up only with each other. The default is `cells` for the method `chord`, and `rows` otherwise.
   */
  readonly split?: Split;
}

type Solve = (table: CurveTable, firstBlue: number, perCurve: Int32Array | undefined) => Work<Tally>;
type LotOf = (row: number, lots: number) => number;
type RowTest = (row: number) => boolean;

interface Job {
  readonly red: RowTest;
  /** Absent for the pairs within red. */
  readonly blue?: RowTest;
}

export const MOST_PARTS: number = 1_000_000;

export function isShard(value: unknown): value is Shard {
  const { index, count, split = 'rows' } = (value ?? {}) as Shard;
  if (!Object.hasOwn(PART_VERSIONS, split)) return false;
  return Number.isInteger(index) && Number.isInteger(count) && index >= 1 && index <= count && count <= MOST_PARTS;
}

/** Rows with one number in `units`, such as the pieces of a path, stay together. */
export function* solveShard(
  table: CurveTable,
  firstBlue: number,
  shard: Shard,
  perCurve: Int32Array | undefined,
  solve: Solve,
  units?: Int32Array,
): Work<Tally> {
  const lotOf: LotOf = (row: number, lots: number): number =>
    Math.floor((mix((units ? units[row] : row) + 1) / 2 ** 32) * lots);
  const jobs =
    firstBlue < 0 ? jobsWithin(shard, lotOf) : [jobBetween(shard, lotOf, firstBlue, table.count - firstBlue)];
  const tallies: Tally[] = [];
  const rows = new Int32Array(table.count);
  for (const { red, blue } of jobs) {
    const reds = collect(rows, 0, red);
    const count = blue ? collect(rows, reds, blue) : reds;
    const counts = perCurve && allocate(Int32Array, count, CAN_SHARE && perCurve.buffer instanceof SharedArrayBuffer);
    tallies.push(yield* solve(pickRows(table, rows.subarray(0, count)), blue ? reds : -1, counts));
    if (perCurve && counts) for (let at = 0; at < count; at++) perCurve[rows[at]] += counts[at];
  }
  return addTallies(tallies);
}

/**
 * Two lots make a group, and the groups stand in a ring. A part takes its own group against itself and against the
 * groups less than half way round. Two opposite groups share their pairs: each takes one lot of the later group.
 */
function jobsWithin({ index, count }: Shard, lotOf: LotOf): Job[] {
  const own = index - 1;
  const lot = (row: number): number => lotOf(row, 2 * count);
  const steps = (row: number): number => ((lot(row) >> 1) - own + count) % count;
  const isOwn = (row: number): boolean => steps(row) === 0;
  const isAhead = (row: number): boolean => steps(row) > 0 && 2 * steps(row) < count;
  const jobs: Job[] = [];
  if (count % 2 === 0 && 2 * own < count) {
    jobs.push({ red: isOwn, blue: (row: number): boolean => isAhead(row) || lot(row) === 2 * own + count });
  } else if (count > 2) jobs.push({ red: isOwn, blue: isAhead });
  if (count % 2 === 0 && 2 * own >= count) {
    jobs.push({
      red: (row: number): boolean => lot(row) === 2 * own + 1,
      blue: (row: number): boolean => 2 * steps(row) === count,
    });
  }
  return [...jobs, { red: isOwn }];
}

/**
 * Red is cut into bands, and the parts of a band share out blue. A band of k parts gets k of red's lots, so all parts
 * have equal numbers of pairs, even when their number is prime. The number of bands makes the parts nearly square.
 */
function jobBetween({ index, count }: Shard, lotOf: LotOf, reds: number, blues: number): Job {
  const bands = Math.min(count, Math.max(1, Math.round(Math.sqrt((count * reds) / Math.max(1, blues)))));
  const band = Math.floor(((index - 1) * bands) / count);
  const first = Math.ceil((band * count) / bands);
  const stop = Math.ceil(((band + 1) * count) / bands);
  return {
    red: (row: number): boolean => row < reds && lotOf(row, count) >= first && lotOf(row, count) < stop,
    blue: (row: number): boolean => row >= reds && lotOf(row, stop - first) === index - 1 - first,
  };
}

/** Writes the numbers of the rows that pass into `rows`, from `at` on, and returns where they stop. */
function collect(rows: Int32Array, at: number, passes: RowTest): number {
  let stop = at;
  for (let row = 0; row < rows.length; row++) if (passes(row)) rows[stop++] = row;
  return stop;
}
