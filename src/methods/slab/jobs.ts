/** Lists the side counts of a model, and cuts them into tasks. */

import type { Task } from '../../parallel/work.js';
import { budgeted } from '../shared/budget.js';
import type { Tally } from '../shared/problem.js';
import { Account } from './account.js';
import type { Breakpoints } from './build.js';
import type { Range } from './gather.js';
import type { Model } from './model.js';
import { addSideCount, type SideCount, type SlabTuning } from './side-count.js';
import { endTerm, type PieceType, parallelTerm } from './terms.js';

export interface Engine {
  readonly model: Model;
  readonly breakpoints: Breakpoints;
  readonly tuning: SlabTuning;
}

/** Each part of one side is gathered again for each part of the other, so parts are as large as scratch memory allows. */
const USUAL_PART = 1 << 19;
/** The kernel needs addresses below 2^31, and fewer than 2^23 items on a side. */
const MOST_PART = 1 << 21;
/** Smaller jobs are bundled, and never cut. */
const LEAST_TASK = 1 << 16;

export const sideCountTask: Task<Engine & { tasks: readonly SideCount[][] }, Tally> = budgeted({
  name: 'slab.sideCount',
  run({ model, breakpoints, tuning, tasks }: Engine & { tasks: readonly SideCount[][] }, index: number): Tally {
    const account = new Account(model);
    for (const job of tasks[index]) addSideCount(account, job, breakpoints, 1, tuning);
    return account.ledger.close();
  },
});

/** Every term among these types, for each order of the colours. */
export function listJobs(
  model: Model,
  types: readonly PieceType[],
  breakpointCount: number,
  curvesOf: (kind: number) => { from: number; to: number },
): SideCount[] {
  const jobs: SideCount[] = [];
  const hasColours = model.problem.firstBlue >= 0;
  for (const colour of hasColours ? [0, 1] : [0]) {
    for (const second of types) {
      const pieces = { ...curvesOf(second.kind), colour: hasColours ? 1 - colour : 0 };
      if (breakpointCount > 0)
        jobs.push({ term: endTerm(model, second), ranges: [{ from: 0, to: breakpointCount, colour }, pieces] });
      for (const first of types) {
        const term = parallelTerm(model, first, second);
        if (term) jobs.push({ term, ranges: [{ ...curvesOf(first.kind), colour }, pieces] });
      }
    }
  }
  return jobs;
}

/**
 * Orders the jobs from the largest down, and bundles small ones. A job is halved only while it is more than a thread's
 * share of what is left, which lets the threads finish together.
 */
export function planTasks(jobs: readonly SideCount[], threads: number): SideCount[][] {
  // Larger parts are for input whose own memory dwarfs the scratch of all threads.
  const curves = jobs.reduce((most, { ranges: [, { to }] }): number => Math.max(most, to), 0);
  const size = Math.min(MOST_PART, Math.max(USUAL_PART, Math.floor(curves / (2 * threads))));
  const waiting = cutJobs(jobs, size).sort((a, b): number => sizeOf(a) - sizeOf(b));
  const tasks: SideCount[][] = [];
  let left = waiting.reduce((sum, job): number => sum + sizeOf(job), 0);
  for (let done = 0, held = Infinity; waiting.length > 0; ) {
    const job = waiting.pop() as SideCount;
    if (threads > 1 && sizeOf(job) > Math.max(LEAST_TASK, left / (threads + 0.5), (done + left) / (6 * threads))) {
      const halves = halve(job);
      waiting.push(...halves);
      left += sizeOf(halves[0]) + sizeOf(halves[1]) - sizeOf(job);
      continue;
    }
    if (held > LEAST_TASK) {
      tasks.push([]);
      held = 0;
    }
    tasks[tasks.length - 1].push(job);
    held += sizeOf(job);
    done += sizeOf(job);
    left -= sizeOf(job);
  }
  return tasks;
}

/** For each curve or breakpoint of a job: its items, what lies beside them, and their lists and buckets. */
const BYTES_PER_RECORD = 70;

/** The memory that the kernel takes for a task. */
export function scratchOf(jobs: readonly SideCount[]): number {
  return BYTES_PER_RECORD * jobs.reduce((most: number, job: SideCount): number => Math.max(most, sizeOf(job)), 0);
}

/**
 * Cuts each job until its sides are about as long as `size`. Ends are gathered from all over the records, at three times the
 * cost of pieces, so an end term takes fewer ends and more pieces at a time.
 */
export function cutJobs(jobs: readonly SideCount[], size: number = MOST_PART): SideCount[] {
  return jobs.flatMap(({ term, ranges }): SideCount[] => {
    const sizes = term.first ? [size, size] : [Math.ceil(0.75 * size), Math.min(MOST_PART, 2 * size)];
    return cut(ranges[0], sizes[0]).flatMap((first): SideCount[] =>
      cut(ranges[1], sizes[1]).map((second): SideCount => ({ term, ranges: [first, second] })),
    );
  });
}

/** Cuts the longer side. */
function halve({ term, ranges: [first, second] }: SideCount): SideCount[] {
  const halves = (range: Range): Range[] => cut(range, Math.ceil((range.to - range.from) / 2));
  return first.to - first.from > second.to - second.from
    ? halves(first).map((half): SideCount => ({ term, ranges: [half, second] }))
    : halves(second).map((half): SideCount => ({ term, ranges: [first, half] }));
}

function sizeOf({ ranges: [first, second] }: SideCount): number {
  return first.to - first.from + second.to - second.from;
}

function partsOf({ from, to }: Range, size: number): number {
  return Math.ceil((to - from) / size);
}

function cut(range: Range, size: number): Range[] {
  const parts = partsOf(range, size);
  const placeOf = (part: number): number => range.from + Math.floor((part * (range.to - range.from)) / parts);
  return Array.from(
    { length: parts },
    (_, part): Range => ({ from: placeOf(part), to: placeOf(part + 1), colour: range.colour }),
  );
}
