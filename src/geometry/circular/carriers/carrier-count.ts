/**
 * All pairs among curves on one circle or line, in O(k log k). Once their ends are ranked, the curves are *spans* of
 * ranks, from a start to a stop. A span *wraps* if it stops at a lower rank than it starts. Two spans overlap unless
 * they are *apart*, and spans that are apart meet where one stops and the other starts.
 */

import { emptyTally, type Problem, type Tally } from '../../model/problem.js';
import { Shape } from '../../model/scene.js';
import { CarrierOrder } from './carrier-order.js';

/** Groups of up to this many curves share one counter, so that they allocate nothing. */
const SMALL = 256;

let smallCounter: SpanCounter | undefined;

/**
 * Counts the pairs among `members`, which lie on one carrier or are all one point, and adds to the problem's perCurve.
 * With `weights`, which are indexed by curve, a member stands for that many copies of its colour, pairs among its
 * own copies are left to the caller, and perCurve gets the count for one copy.
 */
export function countOnCarrier(problem: Problem, members: ArrayLike<number>, weights?: Int32Array): Tally {
  smallCounter ??= new SpanCounter(SMALL);
  return (members.length <= SMALL ? smallCounter : new SpanCounter(members.length)).count(problem, members, weights);
}

class SpanCounter {
  private readonly order: CarrierOrder;
  // By span.
  private readonly weights: Int32Array;
  /** 1 for blue, else 0. */
  private readonly colours: Uint8Array;
  private readonly keys: Int32Array;
  /** The spans in order of their keys. */
  private readonly queue: Int32Array;
  /** Sums of weights, four a rank: starts by colour, then stops by colour. */
  private readonly sums: Int32Array;
  /** A colour pairs with itself exclusive-or this. */
  private flip: number = 0;
  private spanCount: number = 0;
  private rankCount: number = 0;

  constructor(capacity: number) {
    this.order = new CarrierOrder(capacity);
    this.weights = new Int32Array(capacity);
    this.colours = new Uint8Array(capacity);
    this.keys = new Int32Array(capacity);
    this.queue = new Int32Array(capacity);
    this.sums = new Int32Array(4 * (2 * capacity + 1));
  }

  count(problem: Problem, members: ArrayLike<number>, weights: Int32Array | undefined): Tally {
    const { scene, firstBlue, open, perCurve } = problem;
    const { curves, ranks } = this.order;
    this.flip = firstBlue < 0 ? 0 : 1;
    let red = 0;
    let blue = 0;
    let pairs = 0;
    let spans = 0;
    let arePoints = false;
    for (let index = 0; index < members.length; index++) {
      const curve = members[index];
      const shape = scene.shapes[curve];
      const weight = weights ? weights[curve] : 1;
      if (weight === 0 || shape === Shape.nothing) continue;
      const colour = this.flip & Number(curve >= firstBlue);
      pairs += weight * (colour ^ this.flip ? blue : red);
      blue += colour * weight;
      red += (1 - colour) * weight;
      arePoints = shape === Shape.point;
      // A whole circle is apart from nothing.
      if (shape === Shape.circle && problem.distance === undefined) continue;
      curves[spans] = curve;
      this.weights[spans] = weight;
      this.colours[spans++] = colour;
    }
    this.spanCount = spans;
    const tally = emptyTally();
    if (pairs === 0) return tally;

    if (arePoints || problem.distance !== undefined) {
      const score = problem.distance === undefined ? Number(!open) : 2;
      tally.intersections = score * pairs;
      for (let span = 0; perCurve && span < spans; span++) {
        const partners = this.flip ? (this.colours[span] ? red : blue) : red - this.weights[span];
        Atomics.add(perCurve, curves[span], score * partners);
      }
      return tally;
    }

    tally.overlaps = pairs;
    if (spans < 2) return tally;
    this.rankCount = this.order.rank(scene, spans);
    let wraps = false;
    for (let span = 0; span < spans; span++) {
      if (ranks[2 * span] < ranks[2 * span + 1]) continue;
      if (scene.shapes[curves[span]] !== Shape.segment) {
        wraps = true;
      } else {
        const start = ranks[2 * span + 1];
        ranks[2 * span + 1] = ranks[2 * span];
        ranks[2 * span] = start;
      }
    }
    // Two spans that both wrap overlap between the last rank and the first.
    tally.overlaps -= this.countPlainApart() + (wraps ? this.countApartFromWrapping() : 0);
    if (!open && this.rankCount < 2 * spans) tally.intersections = this.countContacts(perCurve);
    return tally;
  }

  /** Of two spans that do not wrap, one has to stop no later than the other starts. */
  private countPlainApart(): number {
    const { sums, weights, colours, flip, spanCount, rankCount } = this;
    const { ranks } = this.order;
    clear(sums, 4 * rankCount);
    for (let span = 0; span < spanCount; span++) {
      if (ranks[2 * span] > ranks[2 * span + 1]) continue;
      sums[4 * ranks[2 * span] + colours[span]] += weights[span];
      sums[4 * ranks[2 * span + 1] + 2 + colours[span]] += weights[span];
    }
    let apart = 0;
    for (let colour = 0; colour <= flip; colour++) {
      let stopped = 0;
      for (let at = 0; at < 4 * rankCount; at += 4) {
        stopped += sums[at + 2 + (colour ^ flip)];
        apart += stopped * sums[at + colour];
      }
    }
    return apart;
  }

  /**
   * A plain span has to lie in what a wrapping one leaves free. Going down by the low rank of spans and free stretches, a Fenwick tree
   * holds the stops of the plain spans passed so far.
   */
  private countApartFromWrapping(): number {
    const { sums, keys, queue, weights, colours, flip, spanCount, rankCount } = this;
    const { ranks } = this.order;
    for (let span = 0; span < spanCount; span++) {
      const isPlain = Number(ranks[2 * span] < ranks[2 * span + 1]);
      keys[span] = 2 * ranks[2 * span + 1 - isPlain] + isPlain;
    }
    this.sortQueue(2 * rankCount);
    clear(sums, 2 * (rankCount + 1));
    let apart = 0;
    for (let index = spanCount - 1; index >= 0; index--) {
      const span = queue[index];
      const weight = weights[span];
      const colour = colours[span];
      if (ranks[2 * span] < ranks[2 * span + 1]) {
        for (let at = ranks[2 * span + 1] + 1; at <= rankCount; at += at & -at) sums[2 * at + colour] += weight;
      } else {
        for (let at = ranks[2 * span] + 1; at > 0; at &= at - 1) apart += weight * sums[2 * at + (colour ^ flip)];
      }
    }
    return apart;
  }

  /**
   * A span that starts where another stops is apart from it just when their lengths, in ranks, fit into the whole.
   * So spans are entered from the shortest up, and asked about from the longest down.
   */
  private countContacts(perCurve: Int32Array | undefined): number {
    const { sums, keys: lengths, queue, weights, colours, flip, spanCount, rankCount } = this;
    const { ranks, curves } = this.order;
    for (let span = 0; span < spanCount; span++) {
      const length = ranks[2 * span + 1] - ranks[2 * span];
      lengths[span] = length + Number(length < 0) * rankCount;
    }
    this.sortQueue(rankCount);
    clear(sums, 4 * rankCount);
    let twice = 0;
    for (let index = spanCount - 1, entered = 0; index >= 0; index--) {
      const span = queue[index];
      while (entered < spanCount && lengths[queue[entered]] + lengths[span] <= rankCount) {
        const short = queue[entered++];
        sums[4 * ranks[2 * short] + colours[short]] += weights[short];
        sums[4 * ranks[2 * short + 1] + 2 + colours[short]] += weights[short];
      }
      const partner = colours[span] ^ flip;
      const contacts = sums[4 * ranks[2 * span + 1] + partner] + sums[4 * ranks[2 * span] + 2 + partner];
      twice += weights[span] * contacts;
      if (perCurve && contacts > 0) Atomics.add(perCurve, curves[span], contacts);
    }
    return twice / 2;
  }

  /** A counting sort of keys below `limit`, which borrows `sums`. */
  private sortQueue(limit: number): void {
    const { sums: places, keys, queue, spanCount } = this;
    clear(places, limit + 1);
    for (let span = 0; span < spanCount; span++) places[keys[span] + 1]++;
    for (let key = 0; key < limit; key++) places[key + 1] += places[key];
    for (let span = 0; span < spanCount; span++) queue[places[keys[span]]++] = span;
  }
}

/** On a few entries, a loop is much quicker than `fill`. */
function clear(array: Int32Array, length: number): void {
  for (let at = 0; at < length; at++) array[at] = 0;
}
