/** The pairs method: a spatial index, a SIMD filter on each nearby pair, and the pair test on those left in doubt. */
import { share } from '../../base/memory.js';
import { addTallies, type Problem, type Tally } from '../../geometry/model/problem.js';
import { each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { Ledger } from '../shared/ledger.js';
import type { Request, Selection } from './classes.js';
import { Links } from './links.js';
import { borrowProber, returnProber, type Source } from './prober.js';
import { countSmall, MOST_SMALL } from './small.js';
import { makeTiles, TILE_TASKS } from './tiles.js';

export type { Selection };

/** A job is one host and some of its guests: at most a few million pairs for the filter. */
const GUESTS_PER_JOB = 12;
const JOBS_PER_BATCH = 1 << 13;
/** The host, the number of guests, and the guests. */
const JOB_STRIDE = 2 + GUESTS_PER_JOB;

interface Jobs {
  readonly source: Source;
  readonly problem: Problem;
  readonly starts: Int32Array;
  readonly tileBoxes: Float64Array;
  readonly jobs: Int32Array;
}

const countTask: Task<Jobs, Tally> = {
  name: 'pairs.count',
  run({ source, problem, starts, tileBoxes, jobs }: Jobs, index: number): Tally {
    const job = index * JOB_STRIDE;
    const host = jobs[job];
    const ledger = new Ledger(problem, source.weights);
    const prober = borrowProber();
    const own = prober.loadHost(source, starts[host], starts[host + 1]);
    for (let at = job + 2; at < job + 2 + jobs[job + 1]; at++) {
      const guest = jobs[at];
      if (guest === host) {
        prober.count(own, ledger);
        continue;
      }
      const probes = prober.loadProbes(source, starts[guest], starts[guest + 1], tileBoxes, host);
      prober.count(probes, ledger);
      prober.credit(probes, ledger);
    }
    prober.credit(own, ledger);
    returnProber(prober);
    return ledger.close();
  },
};

export const PAIRS_TASKS: readonly Task<never, unknown>[] = [...TILE_TASKS, countTask];

/**
 * Counts the pairs of a problem, or those in which a curve is not settled. Pairs among the copies that a weight stands
 * for are left to the caller, and `perCurve` gets the count of one copy.
 */
export function* countPairs(problem: Problem, runtime: Runtime, chosen?: Selection): Work<Tally> {
  const { scene, firstBlue } = problem;
  if (scene.table.count <= MOST_SMALL) return countSmall(problem, { scene, firstBlue, selection: chosen, margin: 0 });
  const selection =
    chosen && runtime.shared
      ? { settled: share(chosen.settled), weights: chosen.weights && share(chosen.weights) }
      : chosen;
  const request: Request = { scene, firstBlue, selection, margin: 0 };
  const tiles = yield* makeTiles(request, runtime);
  const links = new Links(request, tiles);
  const { entries, boxes, tileBoxes, classes } = tiles;
  const source: Source = { scene, entries, boxes, weights: selection?.weights };
  const starts = new Int32Array(tiles.starts);

  let jobsLeft = 0;
  for (let host = 0; host < classes.length; host++) jobsLeft += Math.ceil(links.guestsOf(host).length / GUESTS_PER_JOB);
  let tally: Tally = { intersections: 0, overlaps: 0, stats: { filterTests: 0, pairTests: 0, exactFallbacks: 0 } };
  for (let host = 0; jobsLeft > 0; ) {
    const jobs: number[] = [];
    for (; host < classes.length && jobs.length < JOBS_PER_BATCH * JOB_STRIDE; host++) {
      const guests = links.guestsOf(host);
      for (let from = 0; from < guests.length; from += GUESTS_PER_JOB) {
        jobs.push(host, Math.min(guests.length - from, GUESTS_PER_JOB));
        for (let at = from; at < from + GUESTS_PER_JOB; at++) jobs.push(guests[at] ?? -1);
      }
    }
    const count = jobs.length / JOB_STRIDE;
    const tallies = yield* each(
      countTask,
      { source, problem, starts, tileBoxes, jobs: new Int32Array(jobs) },
      count,
      count / jobsLeft,
    );
    tally = addTallies([tally, ...tallies]);
    jobsLeft -= count;
  }
  return tally;
}
