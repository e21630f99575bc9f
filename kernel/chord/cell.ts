/**
 * The state of a count in one cell, and the way in which pairs that the filters leave open are settled.
 *
 * What a pair adds in a cell, and whether it is in doubt there, depends on the two curves and the cell alone. Sorting and
 * searching skip only pairs for which the filters would say the same. So the caller can learn what was counted for a
 * pair by counting again with only its two curves, even in the middle of this count.
 */
import { Record } from '../../src/methods/chord/layout';
import { allocate, allocateZeros } from '../shared/stack';
import { Axes } from './axes';
import { countCrossings, DOUBT, steps } from './pair';
import { Part } from './part';
import { mostCrossingsInPencil } from './pencils';
import { scaled } from './point';

/** The first curve has the lower number. A parameter is twice the span's ordinal, plus the part's first t. */
declare function onDoubt(first: i32, second: i32, share: i32, firstParameter: f64, secondParameter: f64): void;

/** Which bits of a pair's number of crossings are asked for. */
export const PARITY: i32 = 1;
export const DOUBLES: i32 = -2;
export const ALL: i32 = -1;

@unmanaged
export class Cell {
  low: v128;
  high: v128;
  /** 2 over its sides. */
  stretches: v128;
  /** In both, the cell is the square from -1 to 1. In `flat`, u follows x; in `steep`, u follows y. */
  flat: Axes;
  steep: Axes;
  hasColours: bool;
  givesCredit: bool;
  /** The pairs that wait for near-pairs.ts. */
  queue: usize;
  queueStop: usize;
  total: f64;
  shortPairs: f64;
  nearPairs: f64;
  steps: f64;
  doubts: f64;

  /** A point in the flat axes. */
  @inline
  placeOf(point: v128): v128 {
    return f64x2.mul(f64x2.sub(point, this.flat.origin), this.stretches);
  }

  axesOf(isSteep: bool): Axes {
    return isSteep ? this.steep : this.flat;
  }

  /** The weight that a curve of this signed weight has for an asker of a colour: 0 unless they are rivals. */
  @inline
  weightFor(weight: i32, isBlue: bool): i32 {
    return this.hasColours && weight < 0 === isBlue ? 0 : abs(weight);
  }

  credit(span: usize, amount: i32): void {
    if (this.givesCredit) store<i32>(span, load<i32>(span, Record.credit) + amount, Record.credit);
  }

  /** Adds the crossings that an asker found. Those whom it asked get their credit apart. */
  addFound(part: Part, weight: i32, found: i32): void {
    this.total += <f64>abs(weight) * <f64>found;
    if (this.givesCredit && found) this.credit(part.span, found);
  }

  /** Adds a share of the crossings of two parts, or nothing if they are in doubt; less what was counted already. */
  settle(first: Part, second: Part, share: i32, counted: i32): void {
    const weight = load<i32>(first.span, Record.weight);
    const other = this.weightFor(load<i32>(second.span, Record.weight), weight < 0);
    if (other === 0) return;
    let amount = -counted;
    if (
      load<i32>(first.span, Record.carrier) !== load<i32>(second.span, Record.carrier) &&
      mostCrossingsInPencil(first, second) > <i32>(share === DOUBLES)
    ) {
      amount += curveOf(first) < curveOf(second) ? this.test(first, second, share) : this.test(second, first, share);
    }
    this.addFound(first, weight, amount * other);
    this.credit(second.span, amount * abs(weight));
  }

  private test(first: Part, second: Part, share: i32): i32 {
    const count = countCrossings(first, second);
    if (count !== DOUBT) {
      this.steps += steps;
      return count & share;
    }
    this.doubts++;
    onDoubt(curveOf(first), curveOf(second), share, parameterOf(first), parameterOf(second));
    return 0;
  }

  /** Settles an asker with those of four parts whose bits are set. */
  settleLanes(asker: Part, parts: usize, lanes: i32, share: i32): void {
    for (; lanes; lanes &= lanes - 1) this.settle(asker, load<Part>(parts + (ctz(lanes) << 2)), share, 0);
  }
}

export function openCell(low: v128, high: v128): Cell {
  const cell = changetype<Cell>(allocateZeros(offsetof<Cell>()));
  const centre = scaled(f64x2.add(low, high), 0.5);
  const scales = f64x2.div(f64x2.splat(2), f64x2.sub(high, low));
  cell.low = low;
  cell.high = high;
  cell.stretches = scales;
  cell.flat = changetype<Axes>(allocate(offsetof<Axes>()));
  cell.steep = changetype<Axes>(allocate(offsetof<Axes>()));
  cell.flat.setUpright(centre, scales, false);
  cell.steep.setUpright(centre, scales, true);
  return cell;
}

function curveOf(part: Part): i32 {
  return load<i32>(part.span, Record.curve);
}

function parameterOf(part: Part): f64 {
  return 2 * <i32>load<u8>(part.span, Record.ordinal) + part.from;
}
