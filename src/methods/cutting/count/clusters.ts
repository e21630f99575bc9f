/** Parts curves at empty stripes of the plane, so that one far away does not spoil the precision of the rest. */
import { allocateKeyed, sortRange } from '../../../base/keyed-sort.js';
import { writeBounds } from '../../../geometry/circular/bounds.js';
import type { Scene } from '../../../geometry/model/scene.js';
import type { Bounds } from './frame.js';

export interface Cluster {
  /** In rising order. */
  readonly curves: number[];
  readonly bounds: Bounds;
}

/** Turns of parting by x and then by y. */
const ROUNDS = 2;

/** No curve meets one of another cluster. Curves that stand alone are left out. */
export function clustersOf(scene: Scene, curves: number[]): Cluster[] {
  const boxes = new Float64Array(4 * scene.table.count);
  for (const curve of curves) writeBounds(scene, curve, boxes, 4 * curve);
  let groups = [curves];
  for (let turn = 0; turn < 2 * ROUNDS; turn++) {
    groups = groups.flatMap((group: number[]): number[][] => partAlong(boxes, group, turn & 1));
  }
  return groups.map((group: number[]): Cluster => {
    const extreme = (offset: number, pick: (one: number, other: number) => number): number =>
      group.reduce(
        (best: number, curve: number): number => pick(best, boxes[4 * curve + offset]),
        boxes[4 * group[0] + offset],
      );
    return {
      curves: group.sort((one: number, other: number): number => one - other),
      bounds: {
        left: extreme(0, Math.min),
        low: extreme(1, Math.min),
        right: extreme(2, Math.max),
        high: extreme(3, Math.max),
      },
    };
  });
}

function partAlong(boxes: Float64Array, curves: readonly number[], axis: number): number[][] {
  const sorted = allocateKeyed(curves.length, false);
  sorted.payloads.set(curves);
  for (let at = 0; at < curves.length; at++) sorted.keys[at] = boxes[4 * curves[at] + axis];
  sortRange(sorted, allocateKeyed(curves.length, false), 0, curves.length);
  const groups: number[][] = [];
  let reach = Number.NEGATIVE_INFINITY;
  for (const curve of sorted.payloads) {
    if (boxes[4 * curve + axis] > reach) groups.push([]);
    groups[groups.length - 1].push(curve);
    reach = Math.max(reach, boxes[4 * curve + 2 + axis]);
  }
  return groups.filter((group: number[]): boolean => group.length > 1);
}
