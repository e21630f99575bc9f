import type { Ledger } from '../ledger.js';
import { type Condition, measure, type Roster, SLACK } from './conditions.js';

/** Asks for the pairs of items that meet all of some conditions. */
export interface Query {
  readonly roster: Roster;
  readonly conditions: readonly Condition[];
  /** Each pair whose verdict is 1 enters this many intersections under the heading. */
  readonly points: number;
  readonly heading: string;
  /** Called once for each pair whose verdict is 0. */
  onDoubt(first: number, second: number): void;
}

/** Each of some items against each of some others. */
export interface Batch {
  readonly firsts: readonly number[];
  readonly seconds: readonly number[];
  /** A bit for each condition that is not yet known to hold for all these pairs. */
  readonly open: number;
}

/** Enters every pair of a batch. */
export function enterAll({ roster, points, heading }: Query, { firsts, seconds }: Batch, ledger: Ledger): void {
  const { owners } = roster;
  const weigh = (sum: number, item: number): number => sum + ledger.weights[owners[item]];
  const firstWeight = firsts.reduce(weigh, 0);
  const secondWeight = seconds.reduce(weigh, 0);
  ledger.enter(heading, points * firstWeight * secondWeight);
  if (!ledger.problem.perCurve) return;
  for (const item of firsts) ledger.credit(owners[item], points * secondWeight);
  for (const item of seconds) ledger.credit(owners[item], points * firstWeight);
}

/** The candidates that are left for one item, each as twice its number, plus 1 once it is in doubt. */
let candidates = new Int32Array(1024);

/** Tests a batch pair by pair. */
export function testEach(query: Query, { firsts, seconds, open }: Batch, ledger: Ledger): void {
  const { roster, conditions, points } = query;
  const { owners } = roster;
  const { weights } = ledger;
  const isFlipped = firsts.length > seconds.length;
  const few = isFlipped ? seconds : firsts;
  const many = isFlipped ? firsts : seconds;
  if (candidates.length < many.length) candidates = new Int32Array(2 * many.length);
  ledger.directPairTests += few.length * many.length;
  let total = 0;
  for (const item of few) {
    let count = many.length;
    for (let at = 0; at < count; at++) candidates[at] = 2 * many[at];
    for (let bits = open; bits !== 0 && count > 0; bits &= bits - 1) {
      count = sift(roster, conditions[lowestBit(bits)], item, isFlipped, count);
    }
    const weight = weights[owners[item]];
    let found = 0;
    for (let at = 0; at < count; at++) {
      const other = candidates[at] >> 1;
      if (candidates[at] & 1) {
        query.onDoubt(isFlipped ? other : item, isFlipped ? item : other);
      } else {
        found += weights[owners[other]];
        ledger.credit(owners[other], points * weight);
      }
    }
    ledger.credit(owners[item], points * found);
    total += weight * found;
  }
  ledger.enter(query.heading, points * total);
}

/** Keeps the candidates that may meet a condition with the item, by the very test of `verdict`. */
function sift(
  { features, stride }: Roster,
  condition: Condition,
  item: number,
  isSecond: boolean,
  count: number,
): number {
  const list = candidates;
  const one = item * stride + (isSecond ? condition.second : condition.first);
  const offset = isSecond ? condition.first : condition.second;
  let kept = 0;
  for (let at = 0; at < count; at++) {
    const other = (list[at] >> 1) * stride + offset;
    const value = measure(features, one, other, condition);
    const slack = features[one + SLACK] + features[other + SLACK];
    list[kept] = list[at] | Number(value <= slack);
    kept += Number(value >= -slack);
  }
  return kept;
}

export function lowestBit(bits: number): number {
  return 31 - Math.clz32(bits & -bits);
}
