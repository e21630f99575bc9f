/**
 * The pairs that may be near misses, among long curves whose boxes all meet. A *tube* holds curves that stray from one of
 * them, its *core*, by no more than its radius. Tubes make a binary tree, and two are passed over if their cores are apart.
 */
import { allocate } from '../../base/memory.js';
import { isElementary } from '../../geometry/families.js';
import { areApart, Likeness } from '../../geometry/likeness.js';
import { Shape } from '../../geometry/model/scene.js';
import { each, PAUSE, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { takeCensus } from '../../planner/crowding.js';
import { joinLists, type Lists, packLists } from '../../prepared/alike.js';
import { BOX_STRIDE, boxesMeet, writeUnion } from '../../prepared/tiles/boxes.js';
import { type Search, writeBox } from '../../prepared/tiles/classes.js';

/** Tubes get a budget of tests: so many for each pair of boxes that meet. The filter of `pairs` is quick on lines and arcs. */
const TESTS_PER_ELEMENTARY_PAIR = 1 / 2000;
const TESTS_PER_PAIR = 1 / 2;
/** For each curve. With less they are not tried. */
const LEAST_TESTS = 8;
const MOST_TESTS = 128;
/** A task has two of the tubes at this depth. */
const TOP_DEPTH = 4;
/** Covers the rounding of cores and radii, against the coordinates. */
const SLOP = 2 ** -40;

/** Tube 1 holds all curves. Tubes 2k and 2k + 1 hold the halves of tube k. */
interface Tubes {
  readonly search: Search;
  /** By tube. */
  readonly sizes: Int32Array;
  readonly cores: Int32Array;
  readonly radii: Float64Array;
  readonly boxes: Float64Array;
  /** The tests that are left. */
  readonly budget: Int32Array;
}

export const tubeTask: Task<Tubes, Lists> = {
  name: 'list.tubes',
  run({ search: { scene, margin }, sizes, cores, radii, boxes, budget }: Tubes, index: number): Lists {
    const pairs: number[] = [];
    const user = Symbol();
    const visit = (a: number, b: number): void => {
      if (!boxesMeet(boxes, a, boxes, b) || budget[0] < 0) return;
      if (a === b) {
        for (let pair = 0; pair < 3 && sizes[a] > 1; pair++) visit(2 * a + (pair >> 1), 2 * a + Math.sign(pair));
        return;
      }
      Atomics.sub(budget, 0, 1);
      const reach = radii[a] + radii[b] + margin * (1 + SLOP);
      if (reach < Infinity && areApart(scene, cores[a], cores[b], reach, user)) return;
      if (sizes[a] + sizes[b] === 2) {
        pairs.push(Math.min(cores[a], cores[b]), Math.max(cores[a], cores[b]));
        return;
      }
      const [wide, other] = sizes[b] === 1 || (sizes[a] > 1 && radii[a] > radii[b]) ? [a, b] : [b, a];
      visit(2 * wide, other);
      visit(2 * wide + 1, other);
    };
    const [a, b] = [index >> TOP_DEPTH, index % (1 << TOP_DEPTH)];
    if (a <= b) visit(a + (1 << TOP_DEPTH), b + (1 << TOP_DEPTH));
    return packLists([pairs]);
  },
};

/** Two curves for each pair, the lower first. Undefined if boxes do as well. */
export function* pairsByTubes(search: Search, runtime: Runtime): Work<Int32Array | undefined> {
  const { shapes } = search.scene;
  const curves = Int32Array.from(shapes.keys()).filter((curve): boolean => shapes[curve] !== Shape.nothing);
  if (curves.length < 2 << TOP_DEPTH) return undefined;
  const { sample } = takeCensus({ ...search, open: false }, runtime);
  const neighbours = sample.reduce((sum, { share, neighbours }): number => sum + share * neighbours, 0);
  const tests = neighbours * (isElementary(search.scene.table) ? TESTS_PER_ELEMENTARY_PAIR : TESTS_PER_PAIR);
  if (tests < LEAST_TESTS * curves.length) return undefined;
  const tubes = yield* growTubes(search, curves, runtime);
  tubes.budget[0] = Math.min(2 ** 30, tests, MOST_TESTS * curves.length);
  const found = yield* each(tubeTask, tubes, 4 ** TOP_DEPTH, 0.5);
  return tubes.budget[0] < 0 ? undefined : joinLists(found, runtime.shared).items;
}

function* growTubes(search: Search, curves: Int32Array, { shared }: Runtime): Work<Tubes> {
  const likeness = new Likeness(search.scene);
  const room = 2 ** (33 - Math.clz32(curves.length - 1));
  const [sizes, cores] = [allocate(Int32Array, room, shared), allocate(Int32Array, room, shared)];
  const [radii, boxes] = [allocate(Float64Array, room, shared), allocate(Float64Array, room * BOX_STRIDE, shared)];
  const farthestFrom = (members: Int32Array, curve: number): number => {
    let [farthest, most] = [curve, 0];
    for (const member of members) {
      const stray = likeness.stray(member, curve);
      if (stray > most) [farthest, most] = [member, stray];
    }
    return farthest;
  };
  function* grow(tube: number, members: Int32Array): Work<void> {
    const half = members.length >> 1;
    const box = boxes.subarray(tube * BOX_STRIDE);
    if (half === 0) writeBox(search, members[0], boxes, tube);
    else {
      const [one, other] = [members[0], farthestFrom(members, members[0])];
      const { forms } = likeness;
      const index = likeness.widestOf(one, other);
      members.sort((a, b): number => forms[a] - forms[b] || likeness.numberOf(a, index) - likeness.numberOf(b, index));
      yield PAUSE;
    }
    sizes[tube] = members.length;
    cores[tube] = members[half];
    const stray = likeness.stray(farthestFrom(members, members[half]), members[half]);
    if (half > 0) {
      yield* grow(2 * tube, members.subarray(0, half));
      yield* grow(2 * tube + 1, members.subarray(half));
      writeUnion(boxes, 2 * tube, 2 * tube + 2, boxes, tube);
    }
    radii[tube] = stray + SLOP * Math.max(Math.abs(box[0]), Math.abs(box[1]), Math.abs(box[2]), Math.abs(box[3]));
  }
  yield* grow(1, curves);
  return { search, sizes, cores, radii, boxes, budget: allocate(Int32Array, 1, shared) };
}
