/** The ends of long pieces in order around their cell. Two pieces cross just once when their ends interleave. */
import { allocateKeyed, sortRange } from '../../base/keyed-sort.js';
import type { Spot } from '../cells/carrier.js';
import { type Piece, Place } from '../cells/piece.js';

/** More than twice any coordinate of a site, so that the four sides keep apart. */
const SIDE_LENGTH = 16;

/** Piece i has the ends 2i and 2i + 1. */
export class Rim {
  /** By rank. */
  readonly ends: Int32Array;
  private readonly keys: Float64Array;
  /** By end. */
  private readonly ranks: Int32Array;
  private readonly slacks: Float64Array;

  constructor(pieces: readonly Piece[]) {
    const size = 2 * pieces.length;
    const sorted = allocateKeyed(size, false);
    this.keys = sorted.keys;
    this.ends = sorted.payloads;
    this.ranks = new Int32Array(size);
    this.slacks = new Float64Array(size);
    for (let end = 0; end < size; end++) {
      const piece = pieces[end >> 1];
      const spot = end & 1 ? piece.stop : piece.start;
      this.keys[end] = keyOf(spot, end & 1 ? piece.stopPlace : piece.startPlace);
      this.ends[end] = end;
      this.slacks[end] = spot.slack;
    }
    sortRange(sorted, allocateKeyed(size, false), 0, size);
    for (let rank = 0; rank < size; rank++) this.ranks[this.ends[rank]] = rank;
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
   * Visits the pairs of pieces that have close ends. Each pair is visited once, from one of the ranks.
   * Returns the number of ends that it looked at.
   */
  visitClose(rank: number, visit: (first: number, second: number) => void): number {
    const { ends, keys, slacks } = this;
    const end = ends[rank];
    let seen = 0;
    for (let step = -1; step <= 1; step += 2) {
      for (
        let at = rank + step;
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
