/** The entry `arcross/check`: whether a drawing is sound. */

import { type CurveInput, toCurveSet } from '../input/index.js';
import { ONE_THREAD, runNow } from '../parallel/work.js';
import { judge } from './judge.js';
import { type CheckOptions, settingsOf } from './options.js';
import type { Verdict } from './verdict.js';

export type { CheckOptions } from './options.js';
export { describeFault, describeVerdict, faultsAsGeoJson } from './report.js';
export type { Fault, FaultKind, Verdict } from './verdict.js';

/**
 * Judges what was read from GeoJSON or WKT as polygons, and any other curves as outlines for cutting, unless the options
 * name other rules. It throws an InputError if those rules find nothing to judge.
 */
export function check(input: CurveInput, options: CheckOptions = {}): Verdict {
  const settings = settingsOf(options);
  return runNow(judge(toCurveSet(input), settings, ONE_THREAD));
}
