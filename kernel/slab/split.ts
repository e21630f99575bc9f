import { itemAt, xOf } from './items';

const CANDIDATES = 8;

/**
 * Where to split a list that has some width. Band tests go as count times width, so it picks the least sum of those
 * among a few places. It keeps equal x together, since a slab of no width has no band.
 */
export function chooseSplit(list: usize, count: i32): i32 {
  const left = xOf(itemAt(list, 0));
  const right = xOf(itemAt(list, count - 1));
  let best = count >> 1;
  let leastCost = Infinity;
  for (let candidate = 0; candidate < CANDIDATES; candidate++) {
    const x = candidate === 0 ? (left + right) / 2 : xOf(itemAt(list, (candidate * count) / CANDIDATES));
    for (let past = 0; past < 2; past++) {
      const place = search(list, count, x, past === 1);
      if (place === 0 || place === count) continue;
      const before = place * (xOf(itemAt(list, place - 1)) - left);
      const cost = before + (count - place) * (right - xOf(itemAt(list, place)));
      if (cost >= leastCost) continue;
      leastCost = cost;
      best = place;
    }
  }
  return best;
}

/** Whether a list has some width, but so many items at one x that a few splits would leave it none. */
export function hasFewColumns(list: usize, count: i32): bool {
  const x = xOf(itemAt(list, count >> 1));
  const step = count >> 5;
  if (step < 8 || xOf(itemAt(list, 0)) === xOf(itemAt(list, count - 1))) return false;
  return x === xOf(itemAt(list, (count >> 1) - step)) || x === xOf(itemAt(list, (count >> 1) + step));
}

function search(list: usize, count: i32, x: f64, pastEqual: bool): i32 {
  let from = 0;
  for (let to = count; from < to; ) {
    const middle = (from + to) >> 1;
    const found = xOf(itemAt(list, middle));
    if (found < x || (pastEqual && found === x)) from = middle + 1;
    else to = middle;
  }
  return from;
}
