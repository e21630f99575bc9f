/**
 * A *chord* is a part that is nearly straight within its cell, with its fit in the cell's axes as floats. It is *flat* or
 * *steep*, by the axes that suit it. It is *long* if it runs from wall to wall, so that each point of the cell lies on
 * one side of it; and otherwise *short*. The bounds in floats are derived in docs/proofs.md, under "Chords".
 */
import { Record } from '../../src/methods/chord/layout';
import { Cell } from './cell';
import { Fit, fitPart } from './fit';
import { Part } from './part';
import { xOf, yOf } from './point';

/** 2^-20. It covers the rounding of sixteen steps in floats, relative to the sum of their terms. */
export const FLOAT_ERROR: f32 = 9.5367431640625e-7;
/** The most that a chord's slope may differ from the slope at its middle. */
export const MOST_TURN: f64 = 0.3;
/** With the next two gates, no long chord's cubic is steeper than 2.82 anywhere in the cell. */
export const STEEPEST: f32 = 4;
export const MOST_BEND: f64 = 0.25;
export const MOST_TWIST: f64 = 0.0625;
export const MOST_BLUR: f64 = 1 / 4096.0;

@unmanaged
export class Chord {
  /** The cubic is the sum of these four floats times 1, u, u² and u³ - 3u/4. The last is at most 1/4, with slope 9/4. */
  terms: v128;
  error: f32;
  slopeError: f32;
  bendError: f32;
  /** The most that the true part's slope may be, in size. */
  steepest: f32;
  /** The true part lies between these values of u. */
  left: f32;
  right: f32;
  part: Part;
  weight: i32;
  carrier: i32;
  // The rest is for long chords only.
  /** 1 if it is steep, else 0; and then, while the index is built, the address of its row or its bucket. */
  destination: usize;
  credit: i32;

  /** How far the cubic may be from a line. */
  @inline
  fatness(): f32 {
    return abs(f32x4.extract_lane(this.terms, 2)) + abs(f32x4.extract_lane(this.terms, 3)) + this.slopeError;
  }

  set(part: Part, fit: Fit): void {
    // Over the whole cell, a large twist would swamp the bounds. It then joins the errors.
    const half = fit.half;
    const isMild = abs(fit.twist) <= MOST_TWIST;
    const twist = isMild ? fit.twist : 0;
    const dropped = abs(fit.twist - twist) * half;
    const m = fit.middle;
    const slope = fit.slope + 0.75 * (fit.twist - twist) * half * half;
    const c0 = fit.value - m * (slope - m * (fit.bend - m * twist));
    const c1 = slope - m * (2 * fit.bend - 3 * m * twist) + 0.75 * twist;
    const c2 = fit.bend - 3 * m * twist;
    const rounding = FLOAT_ERROR * (2 + abs(c0) + abs(c1) + abs(c2));
    this.terms = f32x4(<f32>c0, <f32>c1, <f32>c2, <f32>twist);
    this.error = <f32>(1.001 * (fit.mostError() + 0.25 * dropped * half * half) + rounding);
    this.slopeError = <f32>(1.001 * (fit.slopeError + 2.25 * dropped * half) + 2 * rounding);
    this.bendError = <f32>(1.001 * (fit.bendError + 3.03 * dropped) + rounding);
    this.steepest = <f32>(1.001 * (abs(fit.slope) + fit.turn()));
    this.left = <f32>(m - half - fit.blur - FLOAT_ERROR / 8);
    this.right = <f32>(m + half + fit.blur + FLOAT_ERROR / 8);
    this.setOwner(part);
  }

  private setOwner(part: Part): void {
    this.part = part;
    this.weight = load<i32>(part.span, Record.weight);
    this.carrier = load<i32>(part.span, Record.carrier);
  }

  /** For a part that has no fit in these axes. No filter then tells anything. */
  setUnknown(part: Part): void {
    this.setOwner(part);
    this.terms = f32x4.splat(0);
    this.error = this.slopeError = this.bendError = 1e9;
    this.left = -1;
    this.right = 1;
  }
}

// @inline
export function isSteepIn(cell: Cell, part: Part): bool {
  const chord = cell.flat.ofVector(f64x2.sub(part.stop, part.start));
  return abs(yOf(chord)) > abs(xOf(chord));
}

/** Bit 0 for a point on the left or right wall, and bit 1 for the bottom or top. A corner will not do. */
// @inline
export function wallsAt(cell: Cell, point: v128): i32 {
  return i64x2.bitmask(v128.or(f64x2.eq(point, cell.low), f64x2.eq(point, cell.high)));
}

/** Whether a cubic that leaves by the wall v = ±1 at this end stays outside, as far as u = ±1. */
// @inline
function staysOutside(fit: Fit, end: v128): bool {
  const x = xOf(end) - fit.middle;
  const way = copysign<f64>(1, x);
  const side = copysign<f64>(1, yOf(end));
  const room = 1 - way * xOf(end);
  const slope = way * side * (fit.slope + x * (2 * fit.bend + 3 * fit.twist * x));
  const bend = side * (fit.bend + 3 * fit.twist * x);
  return slope + room * ((bend - abs(bend)) / 2 - room * abs(fit.twist)) > 0;
}

/** For a part from wall to wall. Sets the chord, if the part makes a long one. */
export function setIfLong(cell: Cell, part: Part, fit: Fit, chord: Chord): bool {
  const atStart = wallsAt(cell, part.start);
  const atStop = wallsAt(cell, part.stop);
  const isSteep = isSteepIn(cell, part);
  if (!fitPart(part, cell.axesOf(isSteep), fit)) return false;
  const isTame = <i32>(fit.turn() < MOST_TURN) & <i32>(abs(fit.bend) < MOST_BEND) & <i32>(abs(fit.twist) < MOST_TWIST);
  const across = 1 << (<i32>isSteep);
  const parts =
    (<i32>(atStart === across) | <i32>staysOutside(fit, fit.start)) &
    (<i32>(atStop === across) | <i32>staysOutside(fit, fit.stop));
  if (!(isTame & parts & <i32>(fit.blur < MOST_BLUR))) return false;
  chord.set(part, fit);
  chord.destination = <usize>isSteep;
  chord.credit = 0;
  return true;
}

export const CHORD_BYTES: i32 = 64;

export function chordAt(chords: usize, index: i32): Chord {
  return changetype<Chord>(chords + index * CHORD_BYTES);
}
