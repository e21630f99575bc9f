import { areOnGrid, gridForZero, readDecimal } from '../../exact/decimal.js';
import { DoubleDouble, FINE_ROUNDING } from '../../exact/double-double.js';
import { type CurveTable, Form, isGivenByEnds, LARGE, VALUE_STRIDE } from '../model/curve-table.js';
import { isClockwise } from './orientation.js';

// Scratch numbers.
const chordX = new DoubleDouble();
const chordY = new DoubleDouble();
const chordSquared = new DoubleDouble();
/** How far the centre lies to the left of the chord's middle, in half chords. */
const lift = new DoubleDouble();
const term = new DoubleDouble();
const ONE = new DoubleDouble().set(1, 0);

/** The circle of a row, in double-doubles. Below, w is FINE_ROUNDING. */
export class FineCircle {
  readonly x: DoubleDouble = new DoubleDouble();
  readonly y: DoubleDouble = new DoubleDouble();
  readonly radius: DoubleDouble = new DoubleDouble();
  /** Bounds the error of each of the three. NaN or infinite when this precision cannot place the circle. */
  error: number = Number.NaN;
  /** For a row given by its ends, and if the error is finite: whether it sweeps more than half a turn. */
  isMajor: boolean = false;

  load(table: CurveTable, curve: number): void {
    const { values } = table;
    const row = curve * VALUE_STRIDE;
    readDecimal(this.x, values, row);
    readDecimal(this.y, values, row + 1);
    if (isGivenByEnds(table.forms[curve])) {
      this.placeByEnds(table, curve);
    } else {
      readDecimal(this.radius, values, row + 2);
      this.error = FINE_ROUNDING * (Math.abs(values[row]) + Math.abs(values[row + 1]) + values[row + 2]);
    }
  }

  /** Moves (x, y) from the row's first end to its centre. */
  private placeByEnds(table: CurveTable, curve: number): void {
    const { x, y, radius } = this;
    const { values } = table;
    const form = table.forms[curve];
    const row = curve * VALUE_STRIDE;
    const size = Math.abs(x.high) + Math.abs(y.high) + Math.abs(values[row + 2]) + Math.abs(values[row + 3]);
    chordX.subtract(readDecimal(term, values, row + 2), x);
    chordY.subtract(readDecimal(term, values, row + 3), y);
    chordSquared.multiply(chordX, chordX).add(chordSquared, term.multiply(chordY, chordY));
    const chord = Math.sqrt(chordSquared.high);
    // The chord is off by at most 2w * size, and size >= chord. So `relative` covers the relative error of the squared
    // chord, 4w * size / chord, with twelve more operations. Terms of second order are far below it while it is small.
    const relative = (16 * FINE_ROUNDING * size) / chord;
    let liftError = 0;
    if (form === Form.bulge) {
      // lift = (1/b - b) / 2 and radius = chord * (1/b + b) / 4
      readDecimal(term, values, row + 4).scale(Math.sign(values[row + 4]));
      radius.divide(ONE, term);
      lift.subtract(radius, term).scale(0.5);
      radius.add(radius, term).multiply(radius, term.root(chordSquared)).scale(0.25);
      this.isMajor = Math.abs(values[row + 4]) > 1;
    } else {
      // lift^2 = (2 radius / chord)^2 - 1
      readDecimal(radius, values, row + 4);
      lift.multiply(radius, radius).scale(4).divide(lift, chordSquared).subtract(lift, ONE);
      const doubt = relative * (Math.abs(lift.high) + 1);
      const hasRoom = lift.high > doubt;
      this.isMajor = hasRoom && (form & LARGE) !== 0;
      if (hasRoom) {
        lift.root(lift).scale(this.isMajor ? -1 : 1);
        liftError = doubt / Math.abs(lift.high);
      } else {
        // Short decimals leave (2 radius)^2 - chord^2 no room to be that small without being 0.
        const isHalfCircle =
          lift.high < -doubt || areOnGrid(values, row, row + VALUE_STRIDE, gridForZero(4 * doubt * chordSquared.high));
        if (!isHalfCircle) liftError = Number.NaN;
        lift.scale(0);
        radius.root(chordSquared).scale(0.5);
      }
    }
    if (isClockwise(table, curve)) lift.scale(-1);
    x.add(x, term.multiply(lift, chordY).subtract(chordX, term).scale(0.5));
    y.add(y, term.multiply(lift, chordX).add(chordY, term).scale(0.5));
    this.error = relative < 2 ** -40 ? 2 * relative * radius.high + chord * liftError : Number.NaN;
  }
}
