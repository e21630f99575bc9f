/** Parts curves at empty stripes of the plane, so that one far away does not spoil the precision of the rest. */
import { allocateKeyed, sortRange } from '../../../base/keyed-sort.js';
import { writeBounds } from '../../../geometry/families.js';
import type { Scene } from '../../../geometry/model/scene.js';

export interface Cluster {
  readonly curves: Int32Array;
  readonly left: number;
  readonly low: number;
  readonly right: number;
  readonly high: number;
}

/** No curve meets one of another cluster. Curves that stand alone are left out. The clusters are ranges of `curves`. */
export function clustersOf(scene: Scene, curves: Int32Array): Cluster[] {
  const boxes = new Float64Array(4 * scene.table.count);
  for (const curve of curves) writeBounds(scene, curve, boxes, 4 * curve);
  const sorted = { keys: new Float64Array(curves.length), payloads: curves };
  const spare = allocateKeyed(curves.length, false);
  const clusters: Cluster[] = [];

  /** By x and by y in turn, until neither parts them, or the turns run out. */
  function part(from: number, to: number, turn: number): void {
    if (to - from < 2) return;
    const axis = turn & 1;
    for (let at = from; at < to; at++) sorted.keys[at] = boxes[4 * curves[at] + axis];
    sortRange(sorted, spare, from, to);
    for (let start = from, stop = from; start < to; start = stop) {
      let reach = sorted.keys[start];
      while (stop < to && sorted.keys[stop] <= reach) reach = Math.max(reach, boxes[4 * curves[stop++] + 2 + axis]);
      if (turn === 0 || (turn < 3 && stop - start < to - from)) part(start, stop, turn + 1);
      else if (stop - start > 1) clusters.push(clusterOf(boxes, curves.subarray(start, stop)));
    }
  }
  part(0, curves.length, 0);
  return clusters;
}

function clusterOf(boxes: Float64Array, curves: Int32Array): Cluster {
  let [left, low, right, high] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const curve of curves) {
    left = Math.min(left, boxes[4 * curve]);
    low = Math.min(low, boxes[4 * curve + 1]);
    right = Math.max(right, boxes[4 * curve + 2]);
    high = Math.max(high, boxes[4 * curve + 3]);
  }
  return { curves, left, low, right, high };
}
