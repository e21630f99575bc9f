/** The two calls that count: one at once, and one on threads. */

import { InputError } from '../base/errors.js';
import type { Scene } from '../geometry/model/scene.js';
import type { CurveInput } from '../input/index.js';
import { checkWhole } from '../input/values.js';
import { runLater } from '../parallel/drive.js';
import { defaultThreads, HAS_THREADS } from '../parallel/pool.js';
import { ONE_THREAD, runNow } from '../parallel/work.js';
import { type MethodChoice, methodOf } from './methods.js';
import { flagOf, type MeetingOptions, prepare } from './prepare.js';
import { isShard, type Shard } from './shard.js';
import { type CountResult, type Request, solve } from './solve.js';

export interface CountOptions extends MeetingOptions {
  /** Every method gives the same answer. The default is `auto`. */
  readonly method?: MethodChoice;
  /** Also count the intersections on each curve or, by path, on each path. */
  readonly perCurve?: boolean;
  /** Count only one part of the pairs. The results of all parts add up to the whole. */
  readonly shard?: Shard;
}

export interface AsyncCountOptions extends CountOptions {
  /** The number of worker threads on Node. The default is one for each core, up to 16. */
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** Called now and then with the fraction done, which never falls and ends at 1. */
  readonly onProgress?: (fraction: number) => void;
  /** @internal Hears the scene that is counted, so that a picture need not build it again. */
  readonly onScene?: (scene: Scene) => void;
}

type WithPerCurve = { readonly perCurve: true };
type PerCurveResult = CountResult & { perCurve: Int32Array };

/** Fewer curves than this are counted before threads would have started. */
const THREADS_FROM_CURVES = 4096;
export const MOST_THREADS: number = 256;

/** Counts on the calling thread. */
export function count(input: CurveInput, options: CountOptions & WithPerCurve): PerCurveResult;
export function count(input: CurveInput, options?: CountOptions): CountResult;
export function count(input: CurveInput, options: CountOptions = {}): CountResult {
  return runNow(solve(requestOf(input, options), ONE_THREAD));
}

/** Counts on worker threads on Node, and elsewhere in slices, so that the event loop keeps turning. */
export function countAsync(input: CurveInput, options: AsyncCountOptions & WithPerCurve): Promise<PerCurveResult>;
export function countAsync(input: CurveInput, options?: AsyncCountOptions): Promise<CountResult>;
export async function countAsync(input: CurveInput, options: AsyncCountOptions = {}): Promise<CountResult> {
  const request = requestOf(input, options);
  const threads = options.threads ?? defaultThreads();
  checkWhole('threads', threads, 1, MOST_THREADS);
  const runtime = HAS_THREADS && request.table.count >= THREADS_FROM_CURVES ? { threads, shared: true } : ONE_THREAD;
  return runLater(solve({ ...request, onScene: options.onScene }, runtime), runtime, options);
}

function requestOf(input: CurveInput, options: CountOptions): Request {
  const { table, firstBlue, open, trim, by, scope } = prepare(input, options);
  const { shard } = options;
  if (shard !== undefined && !isShard(shard)) {
    throw new InputError(
      'shard is not a part; give {index, count} in whole numbers, with index from 1 to count, and a split of "rows" or "cells" if any',
    );
  }
  const perCurve = flagOf('perCurve', options.perCurve);
  return { table, firstBlue, open, trim, by, scope, method: methodOf(options.method), perCurve, shard };
}
