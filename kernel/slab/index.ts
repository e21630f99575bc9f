/** The side count: the sum, over two sets of items, of weight * weight * side. See src/slab/side-count.ts. */
import { countBlock } from './blocks';
import { ITEM_SHIFT, setItem } from './items';
import { bandTests, pointsBucketed, startJob, total } from './job';
import { restartDraws } from './sort';
import { allocate, mark, release } from './stack';

export { tune } from './blocks';

const base = mark();

/** Frees everything, and returns the address of room for this many items. */
export function reserve(items: i32): usize {
  release(base);
  return allocate((<usize>items) << ITEM_SHIFT);
}

/** The second side's items follow the first's. A radius of 0 asks for the test against a line. */
export function run(firstCount: i32, secondCount: i32, radius: f64, margin: f64, credit: bool): f64 {
  const list = allocate((<usize>(firstCount + secondCount)) << 2);
  for (let index = 0; index < firstCount + secondCount; index++)
    setItem(list, index, base + ((<usize>index) << ITEM_SHIFT));
  startJob(radius, margin, credit);
  restartDraws();
  countBlock(list, firstCount, list + ((<usize>firstCount) << 2), secondCount, 0);
  return <f64>total;
}

export function lastPointsBucketed(): f64 {
  return <f64>pointsBucketed;
}

export function lastBandTests(): f64 {
  return <f64>bandTests;
}
