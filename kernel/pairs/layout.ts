/**
 * The kernel's memory. Curves arrive as *rows* of doubles, and are turned into *slots*: columns of floats about the origin
 * of the host tile. The host's own slots come first, in leaves of 32 that hold only segments or none.
 */
import { Row, Size } from '../../src/methods/pairs/layout';

/**
 * A slot's address is 4 times its number, and these are added to it. The padding keeps columns in different cache sets.
 * Static data lies below the first column.
 */
const COLUMN: usize = 8 * Size.host + 320;
export const MIN_X: usize = 1 * COLUMN;
export const MIN_Y: usize = 2 * COLUMN;
export const MAX_X: usize = 3 * COLUMN;
export const MAX_Y: usize = 4 * COLUMN;
/** An arc's centre and radius; a segment's middle and half its length. */
export const X: usize = 5 * COLUMN;
export const Y: usize = 6 * COLUMN;
export const RADIUS: usize = 7 * COLUMN;
/** A unit vector: from an arc's centre to its middle, or along a segment. For a circle it is 0. */
export const AXIS_X: usize = 8 * COLUMN;
export const AXIS_Y: usize = 9 * COLUMN;
/** An arc holds the points p of its circle with axis . (p - centre) >= chord. */
export const CHORD: usize = 10 * COLUMN;
/** For a segment, in place of the chord: a bound on the error of the axis. */
export const WOBBLE: usize = CHORD;
/** Bounds the errors of the centre, the radius and the chord, and for an arc that of the axis times the radius. */
export const SLACK: usize = 11 * COLUMN;
export const WEIGHT: usize = 12 * COLUMN;
/** The curve's number, or -1 in a slot that pads a leaf. */
export const CURVE: usize = 13 * COLUMN;
/** The certified intersections of one copy of the curve. */
export const FOUND: usize = 14 * COLUMN;
export const IS_STRAIGHT: usize = 15 * COLUMN;
/** For a segment: 4 + 2 wobble / u, where u is the rounding of a float. */
export const GAIN: usize = 16 * COLUMN;

/** Leaves keep their boxes in the box columns, from this slot on. Probes take the slots between. */
export const LEAF_SLOT: i32 = Size.host + Size.tile;

/** For each slot, 48 bytes of cubics.ts. */
export const CUBICS: usize = 17 * COLUMN;
export const ROWS: usize = CUBICS + 48 * LEAF_SLOT;
/** Scratch for sorting a host: each row's bucket, and each bucket's next slot. */
export const KEYS: usize = ROWS + Row.bytes * Size.host;
export const BUCKETS: usize = KEYS + 4 * Size.host;
/** For each four bits, the vector whose lanes they pick. */
export const LANE_MASKS: usize = BUCKETS + 8 * Size.host;
/** Those on one leaf. */
export const VERDICTS: usize = LANE_MASKS + 256;
/** Pairs of curves that are left to the caller, and a byte for each. */
export const PAIRS: usize = VERDICTS + 4 * Size.leaf;
export const MOST_PAIRS: i32 = 4 * Size.host;
export const CROSSINGS: usize = PAIRS + 8 * MOST_PAIRS;
export const END: usize = CROSSINGS + MOST_PAIRS;
