/** Input that fits one tile. It is counted on the spot and allocates no typed array, since programs call this in a loop. */
import type { Problem, Tally } from '../../geometry/model/problem.js';
import { Ledger } from '../shared/ledger.js';
import { BOX_STRIDE, boxesMeet, curveOf, entryOf, writeUnion } from './boxes.js';
import { areRivals, Class, classOf, listByClass, type Request, writeBox } from './classes.js';
import { Size } from './layout.js';
import { borrowProber, returnProber } from './prober.js';

export const MOST_SMALL: number = Size.tile;
/** Up to this many curves, testing every pair costs less than compiling the kernel once. */
const MOST_TINY = 24;

const entries = new Int32Array(MOST_SMALL);
const boxes = new Float64Array(MOST_SMALL * BOX_STRIDE);
const hostBox = new Float64Array(BOX_STRIDE);

export function countSmall(problem: Problem, request: Request): Tally {
  const { scene } = problem;
  const starts = listByClass(request, entries);
  const total = starts[Class.count];
  for (let place = 0; place < total; place++) {
    writeBox(request, entries[place], boxes, place);
    entries[place] = entryOf(scene, entries[place]);
  }

  const weights = request.selection?.weights;
  const ledger = new Ledger(problem, weights);
  ledger.note('filterTests', 0);
  ledger.note('pairTests', 0);
  if (total <= MOST_TINY) {
    for (let first = 0; first < total; first++) {
      for (let second = first + 1; second < total; second++) {
        if (!boxesMeet(boxes, first, boxes, second)) continue;
        const a = curveOf(entries[first]);
        const b = curveOf(entries[second]);
        if (!areRivals(request, classOf(request, a), classOf(request, b))) continue;
        ledger.note('pairTests');
        ledger.settlePair(a, b);
      }
    }
    return ledger.close();
  }

  const source = { scene, entries, boxes, weights };
  const prober = borrowProber();
  for (let host = 0; host < Class.count; host++) {
    if (starts[host] === starts[host + 1]) continue;
    const own = prober.loadHost(source, starts[host], starts[host + 1]);
    if (areRivals(request, host, host)) prober.count(own, ledger);
    for (let guest = host + 1; guest < Class.count; guest++) {
      if (starts[guest] === starts[guest + 1] || !areRivals(request, host, guest)) continue;
      writeUnion(boxes, starts[host], starts[host + 1], hostBox, 0);
      const probes = prober.loadProbes(source, starts[guest], starts[guest + 1], hostBox, 0);
      prober.count(probes, ledger);
      prober.credit(probes, ledger);
    }
    prober.credit(own, ledger);
  }
  returnProber(prober);
  return ledger.close();
}
