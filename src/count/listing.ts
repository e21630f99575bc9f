/**
 * A listing as batches of numbers, for the command, in the order of `meetings` and `nearMisses`. Threads find one
 * *wave* of batches while the caller writes out the wave before, so at most two are ever held.
 */
import { allocate } from '../base/memory.js';
import type { Contact, Gap } from '../geometry/family.js';
import { MOST_DEGREE } from '../geometry/model/curve-table.js';
import { nearbyRuns } from '../methods/pairs/candidates.js';
import type { Request } from '../methods/pairs/classes.js';
import { makeTiles, type Tiles } from '../methods/pairs/tiles.js';
import { runLater } from '../parallel/drive.js';
import { defaultThreads, HAS_THREADS, runOnThreads } from '../parallel/pool.js';
import { ONE_THREAD, type Runtime, type Task, type Work } from '../parallel/work.js';
import { meetingsByPath, nearMissesByPath } from './path-listing.js';
import type { Prepared } from './prepare.js';
import { buildScene } from './scenes.js';
import { type Rules, visitMeetings, visitNearMisses } from './visit.js';

/** Offsets in a row. The detail is a meeting's place in KINDS, or a near miss's gap. */
export enum Row {
  a,
  b,
  x,
  y,
  detail,
  stride,
}

type Found = Pick<Contact, 'x' | 'y' | 'kind'> | Gap;

export const KINDS: readonly Contact['kind'][] = ['crossing', 'tangency', 'end', 'overlap'];

/** The room for one batch. */
const SLOT = (1 << 15) * Row.stride;
/** Paths are listed on one thread, so their batches need not be large. */
const PATH_SLOT = (1 << 10) * Row.stride;
/** Room is checked once for this many pairs. */
const PAIRS_PER_STEP = 32;
/** On sparse input these hosts fill most of a slot. */
const HOSTS_PER_TASK = 8;
const TASKS_PER_THREAD = 4;
/** Fewer curves than this are listed before threads would have started. */
const THREADS_FROM_CURVES = 20_000;

interface Plan {
  readonly request: Request;
  readonly tiles: Tiles;
  readonly rules: Rules;
}

interface Wave {
  readonly plan: Plan;
  readonly firstHost: number;
  /** One for each task, in shared memory. */
  readonly slots: readonly Float64Array[];
}

interface Batch {
  /** The part of the slot that is filled. */
  readonly length: number;
  /** If more is to come: the number of steps that are done. */
  readonly steps?: number;
}

/** A task finds just the first batch of its hosts, which bounds its output. The caller's thread finds any more. */
export const listTask: Task<Wave, Batch> = {
  name: 'list',
  run({ plan, firstHost, slots }: Wave, index: number): Batch {
    const [batch] = fill(slots[index], plan, firstHost + index * HOSTS_PER_TASK, HOSTS_PER_TASK);
    return batch;
  },
};

/** With a margin of 0 the rows are meetings; otherwise, near misses. A batch is valid until the next is asked for. */
export async function* listRows(
  prepared: Prepared,
  margin: number,
  threads: number = defaultThreads(),
): AsyncGenerator<Float64Array, void> {
  if (prepared.by === 'path') {
    yield* rowsByPath(prepared, margin);
    return;
  }
  const shared = HAS_THREADS && threads > 1 && prepared.table.count >= THREADS_FROM_CURVES;
  const runtime = shared ? { threads, shared } : ONE_THREAD;
  const plan = await runLater(makePlan(prepared, margin, runtime), runtime, {});
  const makeSlot = (): Float64Array => allocate(Float64Array, SLOT, shared);
  const hosts = plan.tiles.classes.length;
  if (!shared) {
    const slot = makeSlot();
    for (const { length } of fill(slot, plan, 0, hosts)) yield slot.subarray(0, length);
    return;
  }
  const tasks = Math.min(TASKS_PER_THREAD * threads, Math.ceil(hosts / HOSTS_PER_TASK));
  let slots = Array.from({ length: tasks }, makeSlot);
  let nextSlots = Array.from({ length: tasks }, makeSlot);
  let wave = startWave({ plan, firstHost: 0, slots: nextSlots }, threads);
  for (let host = 0; host < hosts; ) {
    const batches = await wave;
    [slots, nextSlots] = [nextSlots, slots];
    wave = startWave({ plan, firstHost: host + tasks * HOSTS_PER_TASK, slots: nextSlots }, threads);
    for (const [index, { length, steps }] of batches.entries()) {
      const slot = slots[index];
      yield slot.subarray(0, length);
      const rest = steps === undefined ? [] : fill(slot, plan, host, HOSTS_PER_TASK, steps);
      for (const more of rest) yield slot.subarray(0, more.length);
      host += HOSTS_PER_TASK;
    }
  }
}

function writeRow(slot: Float64Array, at: number, a: number, b: number, found: Found): void {
  slot[at + Row.a] = a;
  slot[at + Row.b] = b;
  slot[at + Row.x] = found.x;
  slot[at + Row.y] = found.y;
  slot[at + Row.detail] = 'gap' in found ? found.gap : KINDS.indexOf(found.kind);
}

function* rowsByPath(prepared: Prepared, margin: number): Generator<Float64Array, void> {
  const slot = new Float64Array(PATH_SLOT);
  let length = 0;
  for (const found of margin === 0 ? meetingsByPath(prepared) : nearMissesByPath(prepared, margin)) {
    writeRow(slot, length, found.a, found.b, found);
    length = (length + Row.stride) % PATH_SLOT;
    if (length === 0) yield slot;
  }
  yield slot.subarray(0, length);
}

function* makePlan(prepared: Prepared, margin: number, runtime: Runtime): Work<Plan> {
  const { firstBlue, open, scope } = prepared;
  const request = { scene: yield* buildScene(prepared, runtime), firstBlue, selection: undefined, margin };
  return { request, tiles: yield* makeTiles(request, runtime), rules: { firstBlue, open, scope } };
}

function startWave(input: Wave, threads: number): Promise<Batch[]> {
  const hostsLeft = Math.max(0, input.plan.tiles.classes.length - input.firstHost);
  const count = Math.min(input.slots.length, Math.ceil(hostsLeft / HOSTS_PER_TASK));
  const batches: Batch[] = [];
  const { finished } = runOnThreads({ task: listTask, input, count, share: 0 }, 0, threads, batches);
  const wave = finished.then((): Batch[] => batches);
  // The failure of a wave matters only if the caller gets that far.
  wave.catch((): void => undefined);
  return wave;
}

/** Fills the slot again and again, and at least once, from some hosts. The first `skipped` steps are passed over. */
function* fill(
  slot: Float64Array,
  plan: Plan,
  firstHost: number,
  hosts: number,
  skipped: number = 0,
): Generator<Batch, void> {
  const { request, tiles, rules } = plan;
  const { scene, firstBlue, margin } = request;
  let length = 0;
  const add = (first: number, second: number, found: Contact | Gap): void => {
    writeRow(slot, length, first, second - Math.max(firstBlue, 0), found);
    length += Row.stride;
  };
  const visit = margin === 0 ? visitMeetings(scene, rules, add) : visitNearMisses(scene, rules, margin, add);
  // Two curves of degree d have at most d^2 common points, and two circles two.
  const mostRows = PAIRS_PER_STEP * (scene.table.controls ? MOST_DEGREE ** 2 : 2);
  let steps = 0;
  for (const run of nearbyRuns(request, tiles, firstHost, firstHost + hosts)) {
    const { pairs } = run;
    for (let from = 0; from < pairs.length; from += 2 * PAIRS_PER_STEP) {
      if (++steps > skipped) visit(run, from, Math.min(from + 2 * PAIRS_PER_STEP, pairs.length));
      if (length + mostRows * Row.stride <= SLOT) continue;
      yield { length, steps };
      length = 0;
    }
  }
  yield { length };
}
