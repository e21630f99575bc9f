/**
 * The side test of one query against a group. A lane's *value* is negative if the side is surely -1, and above the query's
 * *doubt* if it is surely 1. Floats serve, with the bounds in aim.ts, until they leave too many lanes in doubt.
 */

import { allocate } from '../shared/stack';
import { itemAt, xOf, yOf } from './items';
import { margin, radius } from './job';
import { powersOf } from './side';
import { GROUP_ITEMS, GROUP_SHIFT, GROUP_Y, groupCount, groups, SPARE_GROUPS } from './targets';

export const LINES: i32 = 0;
export const CIRCLES: i32 = 1;
export const CIRCLES_IN_DOUBLES: i32 = 2;
export let lanes: i32 = LINES;

/** From a group to its four x and four y as doubles. */
let toDoubles: usize = 0;
/** What floats have cost beyond doubles in this sweep, in tests. */
let waste: i64 = 0;

export function useFloats(): void {
  lanes = radius === 0 ? LINES : CIRCLES;
  waste = 0;
}

/** A lane in doubt costs about as much as doubles would add to 16 tests. */
export function noteTests(tests: i64, doubts: i32): void {
  waste += 16 * doubts - tests;
}

/** Before a batch is aimed: turns to doubles once floats have wasted what the turn costs. */
export function reviewLanes(): void {
  if (lanes === CIRCLES && waste > 16 * groupCount) useDoubles();
  waste = max(waste, 0);
}

function useDoubles(): void {
  const bytes = (<usize>(groupCount + SPARE_GROUPS + 1)) << GROUP_SHIFT;
  toDoubles = allocate(bytes) - groups;
  lanes = CIRCLES_IN_DOUBLES;
  for (let group = groups; group < groups + bytes; group += 1 << GROUP_SHIFT) {
    for (let lane = 0; lane < 4; lane++) {
      const at = group + toDoubles + ((<usize>lane) << 3);
      const isEmpty = load<f32>(group + ((<usize>lane) << 2), GROUP_Y) === <f32>Infinity;
      store<f64>(at, isEmpty ? 0 : xOf(itemAt(group + GROUP_ITEMS, lane)));
      store<f64>(at, isEmpty ? Infinity : yOf(itemAt(group + GROUP_ITEMS, lane)), 32);
    }
  }
}

/** Goes with emptyLane. */
export function emptyDoubles(slot: i32): void {
  if (lanes !== CIRCLES_IN_DOUBLES) return;
  store<f64>(groups + toDoubles + ((<usize>(slot >> 2)) << GROUP_SHIFT) + ((<usize>(slot & 3)) << 3), Infinity, 32);
}

/** In floats, x and y are the aim's, and the floor is the value at which doubt starts. In doubles they are the item's. */
export function testGroup(group: usize, x: v128, y: v128, floor: v128, kind: i32): v128 {
  if (kind === CIRCLES_IN_DOUBLES) {
    const front = inline.always(testDoubles(group + toDoubles, x, y));
    return i64x2.shuffle(front, inline.always(testDoubles(group + toDoubles + 16, x, y)), 0, 2);
  }
  const sum = f32x4.add(y, v128.load(group, GROUP_Y));
  if (kind === LINES) return f32x4.sub(f32x4.sub(sum, f32x4.mul(x, v128.load(group))), floor);
  const dy = f32x4.pmax(sum, f32x4.splat(0));
  const dx = f32x4.sub(x, v128.load(group));
  return f32x4.sub(f32x4.add(f32x4.mul(dy, dy), f32x4.mul(dx, dx)), floor);
}

function testDoubles(at: usize, x: v128, y: v128): v128 {
  const power = inline.always(powersOf(radius, x, y, v128.load(at), v128.load(at, 32)));
  return f32x4.demote_f64x2_zero(f64x2.add(power, f64x2.splat(margin)));
}
