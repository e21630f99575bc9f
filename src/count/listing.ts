/**
 * A listing as batches of numbers, for the command, in the order of `meetings` and `nearMisses`. Threads find one
 * *wave* of batches while the caller writes out the wave before, so at most two are ever held.
 */
import type { Contact } from '../geometry/pair-test.js';
import { candidates } from '../pairs/candidates.js';
import type { Request } from '../pairs/classes.js';
import { makeTiles, type Tiles } from '../pairs/tiles.js';
import { runLater } from '../parallel/drive.js';
import { defaultThreads, HAS_THREADS, runOnThreads } from '../parallel/pool.js';
import { ONE_THREAD, type Runtime, type Task, type Work } from '../parallel/work.js';
import { buildScene } from './outlines.js';
import type { Prepared } from './prepare.js';
import { type Gap, visitMeetings, visitNearMisses } from './visit.js';

/** Offsets in a row. The detail is a meeting's place in KINDS, or a near miss's gap. */
export enum Row {
  a,
  b,
  x,
  y,
  detail,
  stride,
}

export const KINDS: readonly Contact['kind'][] = ['crossing', 'tangency', 'end', 'overlap'];

/** A batch ends with the first run of pairs that takes it to this many rows. */
const ROWS_PER_BATCH = 1 << 15;
/** On sparse input these hosts fill most of a batch. */
const HOSTS_PER_TASK = 8;
const TASKS_PER_THREAD = 4;
/** Fewer curves than this are listed before threads would have started. */
const THREADS_FROM_CURVES = 20_000;

interface Plan {
  readonly request: Request;
  readonly tiles: Tiles;
  readonly open: boolean;
}

interface Batch {
  readonly rows: Float64Array;
  /** If more is to come: the number of runs of pairs that are done. */
  readonly runs?: number;
}

/** A task finds just the first batch of its hosts, which bounds its output. The caller's thread finds any more. */
export const listTask: Task<{ plan: Plan; firstHost: number }, Batch> = {
  name: 'list',
  run({ plan, firstHost }: { plan: Plan; firstHost: number }, index: number): Batch {
    const [batch] = batchesOf(plan, firstHost + index * HOSTS_PER_TASK, HOSTS_PER_TASK);
    return batch;
  },
};

/** With a margin of 0 the rows are meetings; otherwise, near misses. */
export async function* listRows(
  prepared: Prepared,
  margin: number,
  threads: number = defaultThreads(),
): AsyncGenerator<Float64Array, void> {
  const shared = HAS_THREADS && threads > 1 && prepared.table.count >= THREADS_FROM_CURVES;
  const runtime = shared ? { threads, shared } : ONE_THREAD;
  const plan = await runLater(makePlan(prepared, margin, runtime), runtime, {});
  const hosts = plan.tiles.classes.length;
  if (!shared) {
    for (const { rows } of batchesOf(plan, 0, hosts)) yield rows;
    return;
  }
  const hostsPerWave = HOSTS_PER_TASK * TASKS_PER_THREAD * threads;
  const startWave = (firstHost: number): Promise<Batch[]> => {
    const count = Math.max(0, Math.ceil(Math.min(hostsPerWave, hosts - firstHost) / HOSTS_PER_TASK));
    const batches: Batch[] = [];
    const run = runOnThreads({ task: listTask, input: { plan, firstHost }, count, share: 0 }, 0, threads, batches);
    const wave = run.finished.then((): Batch[] => batches);
    // The failure of a wave matters only if the caller gets that far.
    wave.catch((): void => undefined);
    return wave;
  };
  for (let host = 0, wave = startWave(0); host < hosts; ) {
    const batches = await wave;
    wave = startWave(host + hostsPerWave);
    for (const { rows, runs } of batches) {
      yield rows;
      if (runs !== undefined) for (const more of batchesOf(plan, host, HOSTS_PER_TASK, runs)) yield more.rows;
      host += HOSTS_PER_TASK;
    }
  }
}

function* makePlan({ table, trim, firstBlue, open }: Prepared, margin: number, runtime: Runtime): Work<Plan> {
  const request = { scene: yield* buildScene(table, trim, runtime), firstBlue, selection: undefined, margin };
  return { request, tiles: yield* makeTiles(request, runtime), open };
}

/** It yields at least one batch. The first `skipped` runs of pairs are passed over. */
function* batchesOf(plan: Plan, firstHost: number, hosts: number, skipped: number = 0): Generator<Batch, void> {
  const { request, tiles, open } = plan;
  const { scene, firstBlue, margin } = request;
  let rows = new Float64Array(0);
  let length = 0;
  const add = (first: number, second: number, found: Contact | Gap): void => {
    if (length === rows.length) {
      const larger = new Float64Array(Math.max(2 * length, ROWS_PER_BATCH * Row.stride));
      larger.set(rows);
      rows = larger;
    }
    rows[length + Row.a] = first;
    rows[length + Row.b] = second - Math.max(firstBlue, 0);
    rows[length + Row.x] = found.x;
    rows[length + Row.y] = found.y;
    rows[length + Row.detail] = 'gap' in found ? found.gap : KINDS.indexOf(found.kind);
    length += Row.stride;
  };
  const visit = margin === 0 ? visitMeetings(scene, open, add) : visitNearMisses(scene, margin, add);
  let runs = 0;
  for (const pairs of candidates(request, tiles, firstHost, firstHost + hosts)) {
    if (++runs > skipped) visit(pairs, 0, pairs.length);
    if (length < ROWS_PER_BATCH * Row.stride) continue;
    yield { rows: rows.slice(0, length), runs };
    length = 0;
  }
  yield { rows: rows.slice(0, length) };
}
