/** Input that fits one tile. It is counted on the spot and allocates no array, since programs call this in a loop. */
import type { Problem, Tally } from '../geometry/problem.js';
import { BOX_STRIDE, type Boxed, boxesMeet, writeUnion } from './boxes.js';
import { Counter } from './counter.js';
import { borrowFilter, returnFilter, TILE_CAPACITY } from './filter.js';
import { areRivals, CLASSES, classOf, type Request, writeBox } from './tiles.js';

export const MOST_SMALL: number = TILE_CAPACITY;
/** Up to this many curves, testing every pair costs less than compiling the kernel once. */
const MOST_TINY = 24;

const boxed: Boxed = { curves: new Int32Array(MOST_SMALL), boxes: new Float64Array(MOST_SMALL * BOX_STRIDE) };
const hostBox = new Float64Array(BOX_STRIDE);
/** Class c holds the places from starts[c] up to starts[c + 1]. */
const starts = new Int32Array(CLASSES + 1);

export function countSmall(problem: Problem, request: Request): Tally {
  const { scene, perCurve } = problem;
  const { count } = scene.table;
  const { curves, boxes } = boxed;
  let place = 0;
  for (let own = 0; own < CLASSES; own++) {
    for (let curve = 0; curve < count && place < count; curve++) {
      if (classOf(request, curve) !== own) continue;
      curves[place] = curve;
      writeBox(request, curve, boxes, place++);
    }
    starts[own + 1] = place;
  }

  const weights = request.selection?.weights;
  const counter = new Counter(problem, weights);
  if (place <= MOST_TINY) {
    for (let first = 0; first < place; first++) {
      for (let second = first + 1; second < place; second++) {
        if (!boxesMeet(boxes, first, boxes, second)) continue;
        if (areRivals(request, classOf(request, curves[first]), classOf(request, curves[second])))
          counter.addPair(curves[first], curves[second]);
      }
    }
    return counter.tally();
  }

  const filter = borrowFilter();
  for (let host = 0; host < CLASSES; host++) {
    if (starts[host] === starts[host + 1]) continue;
    const own = filter.loadHost(scene, boxed, weights, starts[host], starts[host + 1]);
    if (areRivals(request, host, host)) counter.addProbes(filter, own);
    for (let guest = host + 1; guest < CLASSES; guest++) {
      if (starts[guest] === starts[guest + 1] || !areRivals(request, host, guest)) continue;
      writeUnion(boxes, starts[host], starts[host + 1], hostBox, 0);
      const probes = filter.loadProbes(scene, boxed, weights, starts[guest], starts[guest + 1], hostBox, 0);
      counter.addProbes(filter, probes);
      if (perCurve) filter.addFound(probes, perCurve);
    }
    if (perCurve) filter.addFound(own, perCurve);
  }
  returnFilter(filter);
  return counter.tally();
}
