/** On a grid, curves run through each other's ends. The slab method pays for each such pair, and the chord method does not. */
import { seededRandom } from '../base/random.js';
import { isElementary } from '../geometry/families.js';
import { PairTest } from '../geometry/pair-test.js';
import type { Problem } from '../methods/shared/problem.js';

const TRIED_PAIRS = 8192;
/** Fewer than this may be an accident of the sample. */
const LEAST_SEEN = 4;

/** Roughly the number of pairs in which an end of one curve lies between the ends of the other. Only for lines and arcs. */
export function estimateTouches({ scene, firstBlue }: Problem): number {
  const { count } = scene.table;
  if (!isElementary(scene.table)) return 0;
  const test = new PairTest(scene);
  const draw = seededRandom(1);
  const [reds, blues] = firstBlue < 0 ? [count, count] : [firstBlue, count - firstBlue];
  let seen = 0;
  for (let tried = 0; tried < TRIED_PAIRS; tried++) {
    const first = Math.floor(draw() * reds);
    const second = count - 1 - Math.floor(draw() * blues);
    if (first === second || test.count(first, second, false) === test.count(first, second, true)) continue;
    seen += Number(test.contacts(first, second, false).some((contact) => !contact.endOfFirst !== !contact.endOfSecond));
  }
  return seen < LEAST_SEEN ? 0 : (seen * reds * blues) / (TRIED_PAIRS * (firstBlue < 0 ? 2 : 1));
}
