/** Lists the side counts of a model, and cuts them into tasks. */
import type { Tally } from '../../geometry/model/problem.js';
import type { Task } from '../../parallel/work.js';
import { Account } from './account.js';
import type { Marks } from './build.js';
import type { Range } from './gather.js';
import type { Model } from './model.js';
import { addSideCount, type Job, type Tuning } from './side-count.js';
import { endTerm, type Family, parallelTerm } from './terms.js';

export interface Engine {
  readonly model: Model;
  readonly marks: Marks;
  readonly tuning: Tuning;
}

/** Each part of one side is gathered again for each part of the other, so parts are few. They also bound scratch memory. */
const LEAST_PART = 1 << 15;
const USUAL_PART = 1 << 20;
/** The kernel needs addresses below 2^31, and fewer than 2^23 items on a side. */
const MOST_PART = 1 << 21;
const TASKS_PER_THREAD = 10;

export const sideCountTask: Task<Engine & { tasks: readonly Job[][] }, Tally> = {
  name: 'slab.sideCount',
  run({ model, marks, tuning, tasks }: Engine & { tasks: readonly Job[][] }, index: number): Tally {
    const account = new Account(model);
    for (const job of tasks[index]) addSideCount(account, job, marks, 1, tuning);
    return account.ledger.close();
  },
};

/** Every term among these families, for each order of the colours. */
export function listJobs(
  model: Model,
  families: readonly Family[],
  markCount: number,
  curvesOf: (kind: number) => { from: number; to: number },
): Job[] {
  const jobs: Job[] = [];
  const hasColours = model.problem.firstBlue >= 0;
  for (const colour of hasColours ? [0, 1] : [0]) {
    for (const second of families) {
      const pieces = { ...curvesOf(second.kind), colour: hasColours ? 1 - colour : 0 };
      if (markCount > 0)
        jobs.push({ term: endTerm(model, second), ranges: [{ from: 0, to: markCount, colour }, pieces] });
      for (const first of families) {
        const term = parallelTerm(model, first, second);
        if (term) jobs.push({ term, ranges: [{ ...curvesOf(first.kind), colour }, pieces] });
      }
    }
  }
  return jobs;
}

/** Cuts large jobs and bundles small ones, the largest first. */
export function planTasks(jobs: readonly Job[], threads: number): Job[][] {
  // Larger parts are for input whose own memory dwarfs the scratch of all threads.
  const curves = jobs.reduce((most, { ranges: [, { to }] }): number => Math.max(most, to), 0);
  let size = Math.min(MOST_PART, Math.max(USUAL_PART, Math.floor(curves / (2 * threads))));
  const countParts = (): number =>
    jobs.reduce((sum, { ranges }): number => sum + partsOf(ranges[0], size) * partsOf(ranges[1], size), 0);
  while (size > LEAST_PART && countParts() < TASKS_PER_THREAD * threads) size = Math.floor(0.9 * size);
  const parts = cutJobs(jobs, size);
  const tasks: Job[][] = [];
  let held = Infinity;
  for (const part of parts.sort((a, b): number => sizeOf(b) - sizeOf(a))) {
    if (held > LEAST_PART) {
      tasks.push([]);
      held = 0;
    }
    tasks[tasks.length - 1].push(part);
    held += sizeOf(part);
  }
  return tasks;
}

/** Cuts each job until no side is longer than `size`. */
export function cutJobs(jobs: readonly Job[], size: number = MOST_PART): Job[] {
  return jobs.flatMap(({ term, ranges }): Job[] =>
    cut(ranges[0], size).flatMap((first): Job[] =>
      cut(ranges[1], size).map((second): Job => ({ term, ranges: [first, second] })),
    ),
  );
}

function sizeOf({ ranges: [first, second] }: Job): number {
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
