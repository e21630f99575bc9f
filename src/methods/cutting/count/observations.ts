/** The paper's observations, as conditions on the features of two pieces in one cell. The radius is 1. */
import {
  type Condition,
  FEATURE_STRIDE,
  inHalfPlane,
  mirrored,
  not,
  type Roster,
  within,
} from '../batch/conditions.js';
import type { Piece } from '../cells/piece.js';

const CENTRE = 0;
const START = FEATURE_STRIDE;
const STOP = 2 * FEATURE_STRIDE;
/** The two half-planes whose common part is the wedge w(s). */
const PAST_START = 3 * FEATURE_STRIDE;
const BEFORE_STOP = 4 * FEATURE_STRIDE;
/** For a partial arc, its own side of z(s). For a segment, what lies above its line. */
const OWN_SIDE = 5 * FEATURE_STRIDE;
const STRIDE = 6 * FEATURE_STRIDE;

/** One way for two pieces to meet: under these conditions they have this many common points. */
export interface Case {
  /** The paper's name for it, less the first digit. */
  readonly type: string;
  readonly points: number;
  readonly conditions: readonly Condition[];
}

// Conditions on the first piece's centre. The second piece is the paper's s_b.
const holdsStart = within(CENTRE, START, 1);
const holdsStop = within(CENTRE, STOP, 1);
const inWedge = [inHalfPlane(CENTRE, PAST_START), inHalfPlane(CENTRE, BEFORE_STOP)];
const outsideBothDisks = [not(holdsStart), not(holdsStop)];
const circlesMeet = within(CENTRE, CENTRE, 2);
const startOnOwnSide = inHalfPlane(OWN_SIDE, START);
const stopOnOwnSide = inHalfPlane(OWN_SIDE, STOP);

/** Observation 5: the first piece's circle crosses the second piece twice. */
export const CIRCLE_CROSSES_TWICE: readonly Condition[] = [circlesMeet, ...inWedge, ...outsideBothDisks];

/** Observation 4. */
export const FOUR_CONDITIONS: readonly Condition[] = [...CIRCLE_CROSSES_TWICE, ...inWedge.map(mirrored)];

/** Observation 6: two pieces cross twice. */
export const FIVE_CONDITIONS: readonly Condition[] = [...FOUR_CONDITIONS, ...outsideBothDisks.map(mirrored)];

/** A full long arc against a short one: Observation 1, for each half of the lune, and Observation 4. */
export const FULL_CASES: readonly Case[] = [
  { type: '1.1', points: 1, conditions: [holdsStart, not(holdsStop)] },
  { type: '1.1', points: 1, conditions: [holdsStop, not(holdsStart)] },
  { type: '2', points: 2, conditions: FOUR_CONDITIONS },
];

/**
 * A partial long arc against a short one: Observations 2 and 3. For two crossings the paper takes the pairs of type
 * 3.1.2.2 from those that meet the four conditions, but not all of them do. The fifth condition needs no correction.
 */
export const PARTIAL_CASES: readonly Case[] = [
  { type: '1.2.1', points: 1, conditions: [holdsStart, not(holdsStop), stopOnOwnSide] },
  { type: '1.2.1', points: 1, conditions: [holdsStop, not(holdsStart), startOnOwnSide] },
  { type: '1.2.2', points: 1, conditions: [...outsideBothDisks, startOnOwnSide, not(stopOnOwnSide)] },
  { type: '1.2.2', points: 1, conditions: [...outsideBothDisks, stopOnOwnSide, not(startOnOwnSide)] },
  { type: '2', points: 2, conditions: FIVE_CONDITIONS },
];

/** A long segment against a short one: the cell is convex, so they cross if the line parts the ends. */
export const SEGMENT_CASES: readonly Case[] = [
  { type: '1.1', points: 1, conditions: [startOnOwnSide, not(stopOnOwnSide)] },
  { type: '1.1', points: 1, conditions: [stopOnOwnSide, not(startOnOwnSide)] },
];

/** Item i is piece i. */
export function rosterOf(pieces: readonly Piece[], margin: number): Roster {
  const owners = new Int32Array(pieces.length);
  const features = new Float64Array(pieces.length * STRIDE);
  for (let item = 0; item < pieces.length; item++) {
    const { owner, carrier, start, stop } = pieces[item];
    const { x, y } = carrier;
    const row = item * STRIDE;
    owners[item] = owner;
    write(features, row + START, start.x, start.y, 1, start.slack);
    write(features, row + STOP, stop.x, stop.y, 1, stop.slack);
    if (carrier.radius === 0) {
      write(features, row + OWN_SIDE, x, y, -carrier.offset, margin);
      continue;
    }
    write(features, row + CENTRE, x, y, 1, margin);
    // Two centres of one square are under 3 apart, which magnifies the error of a direction.
    const startX = start.x - x;
    const startY = start.y - y;
    write(features, row + PAST_START, -startY, startX, startY * x - startX * y, 4 * start.slack);
    const stopX = stop.x - x;
    const stopY = stop.y - y;
    write(features, row + BEFORE_STOP, stopY, -stopX, stopX * y - stopY * x, 4 * stop.slack);
  }
  return { owners, features, stride: STRIDE, margin, isHalfPlane };
}

/** The points with a x + b y + c > 0. */
export type HalfPlane = readonly [a: number, b: number, c: number];

export function setOwnSide({ features, margin }: Roster, item: number, [a, b, c]: HalfPlane): void {
  write(features, item * STRIDE + OWN_SIDE, a, b, c, margin);
}

function isHalfPlane(feature: number): boolean {
  return feature >= PAST_START;
}

function write(features: Float64Array, at: number, first: number, second: number, third: number, slack: number): void {
  features[at] = first;
  features[at + 1] = second;
  features[at + 2] = third;
  features[at + 3] = slack;
}
