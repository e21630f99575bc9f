/** The sweep for a block in which every test is known to give `side`: only the weights are left to add up. */
import { addCredit, isStepping, itemAt, setItem, signOf, weightOf } from './items';
import { record, wantsCredit } from './job';
import { allocate, mark, release } from './stack';
import { addSteps, placeOf, STEP_BYTES, slotOf, sortSteps } from './steps';

/** Writes the queries that step to `stepping`, uncounted, and returns their number. */
export function sweepSettled(
  queries: usize,
  queryCount: i32,
  targets: usize,
  count: i32,
  stepping: usize,
  side: i32,
): i32 {
  const marked = mark();
  const firstQuery = itemAt(queries, 0);
  const lastQuery = itemAt(queries, queryCount - 1);
  const firstTarget = itemAt(targets, 0);
  const targetSpan = itemAt(targets, count - 1) - firstTarget;
  const unsorted = allocate((2 * <usize>count + 2) * STEP_BYTES);
  let step = unsorted;
  let targetWeight = 0;
  for (let index = 0; index < count; index++) {
    const item = itemAt(targets, index);
    targetWeight += inline.always(weightOf(item, firstQuery));
    step = inline.always(addSteps(step, item, <u32>item, firstQuery, lastQuery - firstQuery));
  }
  step = sortSteps(unsorted, step, lastQuery - firstQuery);

  let sum: i64 = 0;
  let queryWeight = 0;
  let steppingCount = 0;
  for (let index = 0; index < queryCount; index++) {
    const item = itemAt(queries, index);
    for (; placeOf(step, firstQuery) <= item; step += STEP_BYTES) {
      const target = <usize>slotOf(step);
      const before = inline.always(weightOf(target, placeOf(step, firstQuery) - 1));
      const after = inline.always(weightOf(target, placeOf(step, firstQuery)));
      targetWeight += after - before;
      if (wantsCredit) addCredit(target, (signOf(before) - signOf(after)) * queryWeight * side);
    }
    const steps = inline.always(isStepping(item, firstTarget, targetSpan));
    const weight = inline.always(weightOf(item, firstTarget)) & (steps - 1);
    setItem(stepping, steppingCount, item);
    steppingCount += steps;
    sum += <i64>weight * targetWeight;
    queryWeight += weight;
    if (wantsCredit) addCredit(item, signOf(weight) * targetWeight * side);
  }
  for (let index = 0; wantsCredit && index < count; index++) {
    const item = itemAt(targets, index);
    addCredit(item, signOf(inline.always(weightOf(item, lastQuery))) * queryWeight * side);
  }
  record(sum * side, 0, 0);
  release(marked);
  return steppingCount;
}
