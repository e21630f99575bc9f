/**
 * A row in exact numbers. A curve's *carrier* is its whole circle or line. A carrier's *inside* lies to the left of the
 * curve: for a circle, that is the disk.
 */
import { type Angle, angleFromDegrees, angleFromRadians, specialDirection } from '../../exact/angle.js';
import { toFractions } from '../../exact/decimal.js';
import { add, multiply, negate, type Surd, squareRoot, subtract } from '../../exact/surd.js';
import { dot, leftOf, minus, plus, times, turn, type Vector } from '../../exact/vector.js';
import { type CurveTable, Form, isGivenByEnds, LARGE, VALUE_STRIDE } from '../model/curve-table.js';
import { isClockwise } from './orientation.js';

/** The points p where constant + linear . p - square * |p|^2 is 0. It is positive inside. A line has square 0. */
export interface Carrier {
  readonly square: bigint;
  readonly linear: Vector;
  readonly constant: Surd;
}

/** A vector, yet to be turned by an angle. */
export interface Spoke {
  readonly vector: Vector;
  readonly angle: Angle;
}

/** (base + spoke) / denominator. Only an end at an angle that is not special has a spoke; its base is the centre. */
export interface ExactPoint {
  readonly base: Vector;
  readonly spoke: Spoke | undefined;
  readonly denominator: bigint;
}

/** A point given by angles keeps its circle. One given by coordinates has no carrier to speak of. */
export interface ExactCurve {
  readonly carrier: Carrier;
  /** Counter-clockwise; none for a circle. */
  readonly ends: readonly ExactPoint[];
}

export function exactCurve(table: CurveTable, curve: number): ExactCurve {
  return isGivenByEnds(table.forms[curve]) ? curveByEnds(table, curve) : curveByCentre(table, curve);
}

function exactAngle(form: number, value: number): Angle {
  return form === Form.degrees ? angleFromDegrees(value) : angleFromRadians(value);
}

/** |gradient|^2 along the carrier. For a circle this is (2 * square * radius)^2. */
export function steepness({ square, linear, constant }: Carrier): Surd {
  return add(dot(linear, linear), multiply(4n * square, constant));
}

function curveByCentre({ forms, values }: CurveTable, curve: number): ExactCurve {
  const row = curve * VALUE_STRIDE;
  const { numerators, denominator } = toFractions([values[row], values[row + 1], values[row + 2]]);
  const [x, y, radius] = numerators;
  const centre = { x, y };
  const carrier = {
    square: denominator * denominator,
    linear: times(centre, 2n * denominator),
    constant: radius * radius - x * x - y * y,
  };
  if (forms[curve] === Form.circle) return { carrier, ends: [] };
  const endAt = (value: number): ExactPoint => {
    const angle = exactAngle(forms[curve], value);
    const special = specialDirection(angle);
    if (!special) return { base: centre, spoke: { vector: { x: radius, y: 0n }, angle }, denominator };
    const base = plus(times(centre, special.length), times(special.vector, radius));
    return { base, spoke: undefined, denominator: denominator * special.length };
  };
  return { carrier, ends: [endAt(values[row + 3]), endAt(values[row + 4])] };
}

function curveByEnds(table: CurveTable, curve: number): ExactCurve {
  const { values } = table;
  const form = table.forms[curve];
  const row = curve * VALUE_STRIDE;
  const givenRadius = form >= Form.ends ? values[row + 4] : 0;
  const lengths = [values[row], values[row + 1], values[row + 2], values[row + 3], givenRadius];
  const { numerators, denominator } = toFractions(lengths);
  const [x1, y1, x2, y2, radius] = numerators;
  const given = [
    { x: x1, y: y1 },
    { x: x2, y: y2 },
  ];
  const [start, stop] = isClockwise(table, curve) ? given.reverse() : given;

  // The centre lies to the left of the chord's middle, by rise / run half chords.
  let rise: Surd = 1n;
  let run = 0n;
  if (form === Form.bulge) {
    const bulge = toFractions([Math.abs(values[row + 4])]);
    rise = bulge.denominator ** 2n - bulge.numerators[0] ** 2n;
    run = 2n * bulge.denominator * bulge.numerators[0];
  } else if (form >= Form.ends) {
    const chordSquared = (x2 - x1) ** 2n + (y2 - y1) ** 2n;
    const room = 4n * radius * radius - chordSquared;
    rise = room > 0n ? multiply(squareRoot(room * chordSquared), form & LARGE ? -1n : 1n) : 0n;
    run = room > 0n ? chordSquared : 1n;
  }
  // The carrier is normal . (p - start) = run * (p - start) . (p - stop).
  const normal = times(leftOf(minus(stop, start)), rise);
  const carrier = {
    square: run * denominator * denominator,
    linear: times(plus(times(plus(start, stop), run), normal), denominator),
    constant: subtract(negate(dot(normal, start)), multiply(run, dot(start, stop))),
  };
  return { carrier, ends: [start, stop].map((base): ExactPoint => ({ base, spoke: undefined, denominator })) };
}

/** The vector from a circle's centre to a point with no spoke, times 2 * square * denominator. */
export function radial(point: ExactPoint, circle: Carrier): Vector {
  return minus(times(point.base, 2n * circle.square), times(circle.linear, point.denominator));
}

/** A point of a circle, moved along it by the angle of `rotation`, whose length is `length`. */
export function rotateAlong(point: ExactPoint, circle: Carrier, rotation: Vector, length: bigint): ExactPoint {
  const { base, spoke, denominator } = point;
  if (spoke) {
    const turned = { vector: turn(spoke.vector, rotation), angle: spoke.angle };
    return { base: times(base, length), spoke: turned, denominator: denominator * length };
  }
  return {
    base: plus(times(circle.linear, denominator * length), turn(radial(point, circle), rotation)),
    spoke: undefined,
    denominator: 2n * circle.square * denominator * length,
  };
}
