/** The ends of long pieces in order around their cell. Two pieces cross just once when their ends interleave. */
import { allocateKeyed, sortRange } from '../../../base/keyed-sort.js';
import type { Spot } from '../cells/carrier.js';
import { type Piece, Place } from '../cells/piece.js';

/** More than twice any coordinate of a site, so that the four sides keep apart. */
const SIDE_LENGTH = 16;

/** Piece i has the ends 2i and 2i + 1. */
export class Rim {
  /** By rank. */
  readonly ends: Int32Array;
  private readonly keys: Float64Array;
  /** The first and the last rank of a run of *twins*: pieces of one carrier with the very same ends. They nest. */
  private readonly runs: Int32Array;
  /** By end. */
  private readonly ranks: Int32Array;
  private readonly slacks: Float64Array;

  /** `carriers` names the carrier of each curve. */
  constructor(pieces: readonly Piece[], carriers: Int32Array) {
    const size = 2 * pieces.length;
    const sorted = allocateKeyed(size, false);
    const { keys, payloads: ends } = sorted;
    const ranks = new Int32Array(size);
    const runs = new Int32Array(2 * size);
    this.slacks = new Float64Array(size);
    pieces.forEach(({ start, startPlace, stop, stopPlace }: Piece, item: number): void => {
      // The sort is stable, so equal starts and equal stops come in opposite orders.
      keys[item] = keyOf(start, startPlace);
      ends[item] = 2 * item;
      keys[size - 1 - item] = keyOf(stop, stopPlace);
      ends[size - 1 - item] = 2 * item + 1;
      this.slacks[2 * item] = start.slack;
      this.slacks[2 * item + 1] = stop.slack;
    });
    sortRange(sorted, allocateKeyed(size, false), 0, size);
    for (let rank = 0; rank < size; rank++) ranks[ends[rank]] = rank;
    const areTwins = (one: number, other: number): boolean =>
      keys[one] === keys[other] &&
      keys[ranks[ends[one] ^ 1]] === keys[ranks[ends[other] ^ 1]] &&
      (ends[one] & 1) === (ends[other] & 1) &&
      carriers[pieces[ends[one] >> 1].owner] === carriers[pieces[ends[other] >> 1].owner];
    for (let first = 0, last = 0; first < size; first = ++last) {
      while (last + 1 < size && areTwins(first, last + 1)) last++;
      for (let rank = first; rank <= last; rank++) {
        runs[2 * rank] = first;
        runs[2 * rank + 1] = last;
      }
    }
    this.keys = keys;
    this.ends = ends;
    this.ranks = ranks;
    this.runs = runs;
  }

  interleave(first: number, second: number): boolean {
    const { ranks } = this;
    const isBetween = (rank: number): boolean => rank < ranks[2 * first] !== rank < ranks[2 * first + 1];
    return isBetween(ranks[2 * second]) !== isBetween(ranks[2 * second + 1]);
  }

  /**
   * For each piece that is asked about, the sum of the weights of the pieces that interleave with it.
   * Those are the ends between its own, less both ends of each piece that it encloses; a Fenwick tree sums the latter.
   */
  weighInterleaving(asked: readonly number[], weights: Int32Array): Float64Array {
    const { ends, ranks } = this;
    const sums = new Float64Array(weights.length);
    const isAsked = new Uint8Array(weights.length);
    for (const item of asked) isAsked[item] = 1;
    const closed = new Int32Array(ends.length + 1);
    let passed = 0;
    let closedWeight = 0;
    for (let rank = 0; rank < ends.length; rank++) {
      const item = ends[rank] >> 1;
      const weight = weights[item];
      const opening = ranks[ends[rank] ^ 1];
      if (opening > rank) {
        passed += weight;
        sums[item] = -passed;
        continue;
      }
      if (isAsked[item]) {
        let enclosed = closedWeight;
        for (let at = opening; at > 0; at &= at - 1) enclosed -= closed[at];
        sums[item] += passed - 2 * enclosed;
      }
      if (weight === 0) continue;
      passed += weight;
      closedWeight += weight;
      for (let at = opening + 1; at < closed.length; at += at & -at) closed[at] += weight;
    }
    return sums;
  }

  /** The first two ends of two pieces whose order is not certain, as a number from 0 to 3; or -1. */
  firstClose(first: number, second: number): number {
    for (let pair = 0; pair < 4; pair++) {
      if (this.areClose(2 * first + (pair >> 1), 2 * second + (pair & 1))) return pair;
    }
    return -1;
  }

  /**
   * Visits the pairs of pieces that have close ends, twins aside. Each pair is visited once, from one of the ranks.
   * Returns the number of ends that it looked at.
   */
  visitClose(rank: number, visit: (first: number, second: number) => void): number {
    const { ends, keys, slacks } = this;
    const end = ends[rank];
    let seen = 0;
    for (let step = -1; step <= 1; step += 2) {
      for (
        let at = this.runs[2 * rank + Number(step > 0)] + step;
        at >= 0 && at < ends.length && step * (keys[at] - keys[rank]) <= 2 * slacks[end];
        at += step
      ) {
        const other = ends[at];
        seen++;
        // The end with more slack looks for the other.
        if (slacks[other] > slacks[end] || (slacks[other] === slacks[end] && step < 0)) continue;
        const low = Math.min(end, other);
        const high = Math.max(end, other);
        if (this.firstClose(low >> 1, high >> 1) === 2 * (low & 1) + (high & 1)) visit(low >> 1, high >> 1);
      }
    }
    return seen;
  }

  private areClose(one: number, other: number): boolean {
    const { keys, ranks, slacks } = this;
    return Math.abs(keys[ranks[one]] - keys[ranks[other]]) <= slacks[one] + slacks[other];
  }
}

function keyOf({ x, y }: Spot, place: number): number {
  const along = place === Place.bottom || place === Place.top ? x : y;
  return SIDE_LENGTH * place + (place >= Place.top ? -along : along);
}
