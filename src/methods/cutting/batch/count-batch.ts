/**
 * Counts the pairs that meet several conditions, by cuttings in several levels. This one scheme serves Lemmas 2 to 5,
 * 7 and 9, the disks of Katz and Sharir, and the wedges of Matoušek:
 *
 * 1. Take the larger side as points, and cut the plane for the regions of the other.
 * 2. At each level, hand the points of a cell and the regions that have come to hold it to the remaining conditions.
 * 3. Once a cell has only about the square root as many points as regions, swap the two sides.
 */
import type { Work } from '../../../parallel/work.js';
import { PATIENCE, PROGRESS } from '../cells/refine.js';
import type { Ledger } from '../ledger.js';
import { type Condition, mirrored } from './conditions.js';
import { boxAround, cutOnce, type Descent, enterBox } from './descent.js';
import { type Plane, planesOf } from './plane.js';
import { type Batch, enterAll, lowestBit, type Query, testEach } from './query.js';

/** The sides swap when points^2 is at most this many times the regions. */
const SWAP = 16;
/** Larger batches that must be tested pair by pair are split first, so that the count can yield. */
const MOST_PAIRS = 1 << 16;
/** About how many pair tests it costs to carry an item into a cell. */
const ITEM_STEPS = 16;

/** Does some work, perhaps leaving more on the stack, and returns the steps that it took. */
type Job = () => number;

export function* countBatch(
  query: Query,
  firsts: readonly number[],
  seconds: readonly number[],
  ledger: Ledger,
): Work<void> {
  const counter = new BatchCounter(query, ledger);
  counter.add({ firsts, seconds, open: (1 << query.conditions.length) - 1 });
  for (let job = counter.jobs.pop(); job; job = counter.jobs.pop()) {
    if (ledger.isDueAfter(job())) yield ledger.progress;
  }
}

class BatchCounter {
  readonly jobs: Job[] = [];
  private readonly query: Query;
  private readonly ledger: Ledger;
  private readonly mirroredConditions: readonly Condition[];

  constructor(query: Query, ledger: Ledger) {
    this.query = query;
    this.ledger = ledger;
    this.mirroredConditions = query.conditions.map(mirrored);
  }

  add(batch: Batch): void {
    const { firsts, seconds, open } = batch;
    if (firsts.length === 0 || seconds.length === 0) return;
    if (open === 0) enterAll(this.query, batch, this.ledger);
    else if (this.isSmall(firsts.length, seconds.length)) this.addDirect(batch);
    else this.jobs.push((): number => this.project(batch));
  }

  private isSmall(one: number, other: number): boolean {
    const { fewOnSide, fewPairs } = this.ledger.tuning;
    return Math.min(one, other) <= fewOnSide || one * other <= fewPairs;
  }

  private addDirect(batch: Batch): void {
    const { firsts, seconds } = batch;
    const pairs = firsts.length * seconds.length;
    if (pairs === 0) return;
    this.jobs.push((): number => {
      if (pairs <= MOST_PAIRS) {
        testEach(this.query, batch, this.ledger);
        return pairs;
      }
      for (const part of this.split(batch)) this.addDirect(part);
      return firsts.length + seconds.length;
    });
  }

  /** Smaller batches for the same pairs. Those on one carrier, which no cutting parts and no cell counts, may go. */
  private split({ firsts, seconds, open }: Batch): Batch[] {
    const carrierOf = (item: number): number => this.ledger.carriers[this.query.roster.owners[item]];
    const carrier = carrierOf(firsts[firsts.length >> 1]);
    const isOn = (item: number): boolean => carrierOf(item) === carrier;
    const isOff = (item: number): boolean => !isOn(item);
    const firstsOn = firsts.filter(isOn);
    if (2 * firstsOn.length > firsts.length && seconds.some(isOn)) {
      return [
        { firsts: firsts.filter(isOff), seconds, open },
        { firsts: firstsOn, seconds: seconds.filter(isOff), open },
      ];
    }
    const halvesFirsts = firsts.length > seconds.length;
    const longer = halvesFirsts ? firsts : seconds;
    return [longer.slice(0, longer.length >> 1), longer.slice(longer.length >> 1)].map(
      (half: number[]): Batch => (halvesFirsts ? { firsts: half, seconds, open } : { firsts, seconds: half, open }),
    );
  }

  private project(batch: Batch): number {
    const { firsts, seconds } = batch;
    const pointsAreFirst = firsts.length >= seconds.length;
    const conditions = pointsAreFirst ? this.query.conditions : this.mirroredConditions;
    for (const plane of planesOf(this.query, batch, pointsAreFirst, conditions)) {
      const points = plane.items.map((_: number, point: number): number => point);
      this.jobs.push((): number => this.enclose(plane, points, pointsAreFirst ? seconds : firsts));
    }
    return firsts.length + seconds.length;
  }

  /** Finds a root cell narrower than every circle, which the paper has in the square of the centres. */
  private enclose(plane: Plane, points: readonly number[], regions: readonly number[]): number {
    const cell = boxAround(plane, points, this.ledger.random);
    const width = cell.right - cell.left;
    const tall = cell.top.offset - cell.bottom.offset;
    if (this.isSmall(points.length, regions.length)) {
      this.addDirect(batchOf(plane, points, regions, plane.open));
    } else if (Math.hypot(width, tall) < 1.9 * leastRadius(plane)) {
      const refused: number[] = [];
      const root = enterBox(this.query, plane, cell, points, regions, refused);
      this.addDirect(batchOf(plane, refused.length > 0 ? points : [], refused, plane.open));
      this.descend(root, regions.length, Number.POSITIVE_INFINITY, 0);
    } else {
      const places = width > tall ? plane.xs : plane.ys;
      const middle = width > tall ? cell.left + width / 2 : cell.bottom.offset + tall / 2;
      const low = points.filter((point: number): boolean => places[point] < middle);
      const high = points.filter((point: number): boolean => places[point] >= middle);
      if (low.length === 0 || high.length === 0) this.addDirect(batchOf(plane, points, regions, plane.open));
      else for (const half of [low, high]) this.jobs.push((): number => this.enclose(plane, half, regions));
    }
    return points.length + ITEM_STEPS * regions.length;
  }

  /** `levelSize` is the length of the conflict list where this level began. */
  private descend(descent: Descent, levelSize: number, goal: number, failures: number): void {
    const { plane, points, crossing } = descent;
    const size = points.length * crossing.length;
    const isDirect = this.isSmall(points.length, crossing.length) || (size > goal && failures >= PATIENCE);
    const swaps = points.length < crossing.length && points.length ** 2 <= SWAP * crossing.length;
    const endsLevel = isDirect || swaps || crossing.length * this.ledger.tuning.ratio <= levelSize;
    if (endsLevel && descent.holding.length > 0) {
      this.add(batchOf(plane, points, descent.holding, plane.open & ~plane.settles));
    }
    if (size === 0) return;
    if (isDirect) {
      this.addDirect(batchOf(plane, points, crossing, plane.open));
    } else if (swaps) {
      this.add(batchOf(plane, points, crossing, plane.open));
    } else {
      const rest = endsLevel ? { ...descent, holding: [] } : descent;
      this.jobs.push((): number => {
        this.ledger.note('batchCuts');
        for (const child of cutOnce(this.query, rest, this.ledger.random) ?? [rest]) {
          const nextLevelSize = endsLevel ? crossing.length : levelSize;
          if (size <= goal) this.descend(child, nextLevelSize, size * PROGRESS, 0);
          else this.descend(child, nextLevelSize, goal, failures + 1);
        }
        return points.length + ITEM_STEPS * rest.pieces.length;
      });
    }
  }
}

function batchOf(plane: Plane, points: readonly number[], regions: readonly number[], open: number): Batch {
  const items = points.map((point: number): number => plane.items[point]);
  return plane.pointsAreFirst ? { firsts: items, seconds: regions, open } : { firsts: regions, seconds: items, open };
}

function leastRadius({ conditions, settles }: Plane): number {
  let least = Number.POSITIVE_INFINITY;
  for (let bits = settles; bits !== 0; bits &= bits - 1)
    least = Math.min(least, conditions[lowestBit(bits)].radius || least);
  return least;
}
