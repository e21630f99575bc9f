/** The side count: the sum, over two sets of items, of weight * weight * side. See src/methods/slab/side-count.ts. */
import { countBlock } from './blocks';
import { cell, ITEM_SHIFT, setItem } from './items';
import { bandTests, pointsBucketed, startJob, total } from './job';
import { link, Rule } from './link';
import { restartDraws } from './sort';
import { allocate, mark, release } from './stack';

export { tune } from './blocks';

const base = mark();
let bounds: usize = 0;
let carriers: usize = 0;

/**
 * Frees everything, and returns the address of room for this many items, a multiple of 4. After the items come two doubles
 * for each, the bounds of its weight, and after those a word for each, its carrier.
 */
export function reserve(items: i32): usize {
  release(base);
  allocate((<usize>items) << ITEM_SHIFT);
  bounds = allocate((<usize>items) << 4);
  carriers = allocate((<usize>items + 1) << 2);
  return base;
}

/** The pieces come first, and then the other side: ends, or more pieces. A radius of 0 asks for the test against a line. */
export function run(pieces: i32, others: i32, hasEnds: bool, radius: f64, margin: f64, credit: bool): f64 {
  const second = base + ((<usize>pieces) << ITEM_SHIFT);
  const secondBounds = bounds + ((<usize>pieces) << 4);
  const secondCarriers = cell(carriers, pieces);
  link(base, bounds, carriers, pieces, second, secondCarriers, others, hasEnds ? Rule.range : Rule.rangeByCarrier);
  link(second, secondBounds, secondCarriers, others, base, carriers, pieces, hasEnds ? Rule.sign : Rule.rangeByCarrier);
  release((second + ((<usize>others) << ITEM_SHIFT) + 63) & ~63);
  const list = allocate((<usize>(pieces + others)) << 2);
  for (let index = 0; index < pieces + others; index++) setItem(list, index, base + ((<usize>index) << ITEM_SHIFT));
  startJob(radius, margin, credit);
  restartDraws();
  countBlock(list, pieces, cell(list, pieces), others, false);
  return <f64>total;
}

export function lastPointsBucketed(): f64 {
  return <f64>pointsBucketed;
}

export function lastBandTests(): f64 {
  return <f64>bandTests;
}
