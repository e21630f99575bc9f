/**
 * The signs of signs.ts, in exact numbers. Each is at most linear in one angle's cosine and sine, with weights that hold
 * at most one square root, so the lemma of exact/angle.ts says that it ends. The one exception is argued where it arises.
 */
import { signAtAngle, subtractAngles, ZERO_ANGLE } from '../../../exact/angle.js';
import type { Sign } from '../../../exact/integer.js';
import { add, multiply, negate, type Surd, sign, squareRoot, subtract } from '../../../exact/surd.js';
import { cross, dot, leftOf, minus, plus, times, type Vector } from '../../../exact/vector.js';
import { type Carrier, type ExactPoint, radial, type Spoke, steepness } from '../exact-curve.js';

/** The sign of weights . spoke + constant. */
function signWithSpoke(weights: Vector, constant: Surd, { vector, angle }: Spoke): Sign {
  return signAtAngle({ x: dot(vector, weights), y: cross(vector, weights) }, constant, angle);
}

export function exactSide({ base, spoke, denominator }: ExactPoint, { square, linear, constant }: Carrier): Sign {
  const slope = minus(times(linear, denominator), times(base, square));
  const atBase = add(dot(slope, base), multiply(constant, denominator * denominator));
  if (!spoke) return sign(atBase);
  const rest = subtract(atBase, multiply(square, dot(spoke.vector, spoke.vector)));
  return signWithSpoke(minus(slope, times(base, square)), rest, spoke);
}

/** The line through the common points of a circle and another carrier. On the circle, both have the same inside. */
function radicalLine(circle: Carrier, other: Carrier): Carrier {
  return {
    square: 0n,
    linear: minus(times(other.linear, circle.square), times(circle.linear, other.square)),
    constant: subtract(multiply(other.constant, circle.square), multiply(circle.constant, other.square)),
  };
}

/** The cross product of the two gradients, in which the terms of second degree cancel. */
export function exactHeading(point: ExactPoint, own: Carrier, other: Carrier): Sign {
  const linear = times(leftOf(radicalLine(own, other).linear), -2n);
  return exactSide(point, { square: 0n, linear, constant: cross(other.linear, own.linear) });
}

/** Carriers meet at an angle whose cosine is product / sqrt(steepness * steepness). */
export function exactCrossing(a: Carrier, b: Carrier): Sign {
  const mixed = add(multiply(a.square, b.constant), multiply(b.square, a.constant));
  const product = add(dot(a.linear, b.linear), multiply(2n, mixed));
  return sign(subtract(multiply(steepness(a), steepness(b)), multiply(product, product)));
}

export function isSameCircle(a: Carrier, b: Carrier): boolean {
  const { linear, constant } = radicalLine(a, b);
  return sign(linear.x) === 0 && sign(linear.y) === 0 && sign(constant) === 0;
}

/**
 * The cross product, or else the dot product, of the radii to two points of one circle. By the lemma a point with a
 * spoke lies on no circle but its own, so the spoke is its radius. If the other point is a special point of another
 * circle, the weights may hold more roots; but a 0 would put the spoke, turned by a multiple of 90 degrees, on that
 * circle too, which the lemma forbids.
 */
function signOfRadii(from: ExactPoint, to: ExactPoint, circle: Carrier, isCross: boolean): Sign {
  const [first, second] = [from, to].map(
    (point): Spoke => point.spoke ?? { vector: radial(point, circle), angle: ZERO_ANGLE },
  );
  const between = { vector: second.vector, angle: subtractAngles(second.angle, first.angle) };
  return signWithSpoke(isCross ? leftOf(first.vector) : first.vector, 0n, between);
}

/** For two points of one carrier. */
export function exactAhead(point: ExactPoint, origin: ExactPoint, carrier: Carrier): Sign {
  if (carrier.square !== 0n) return signOfRadii(origin, point, carrier, true);
  return sign(
    cross(minus(times(point.base, origin.denominator), times(origin.base, point.denominator)), carrier.linear),
  );
}

/** For two points of one circle. */
export function exactNear(point: ExactPoint, origin: ExactPoint, circle: Carrier): Sign {
  return signOfRadii(origin, point, circle, false);
}

/** Where carrier `a` enters the inside of `b`, or leaves it, or touches it: at point / denominator. */
export function commonPoint(a: Carrier, b: Carrier, isEntry: boolean): { point: Vector; denominator: Surd } {
  if (a.square === 0n) {
    if (b.square !== 0n) return commonPoint(b, a, !isEntry);
    const point = leftOf(minus(times(b.linear, a.constant), times(a.linear, b.constant)));
    return { point, denominator: cross(a.linear, b.linear) };
  }
  // From the centre, go along the radical line's normal to that line, and then half a chord along it.
  const { linear: normal, constant } = radicalLine(a, b);
  const normalSquared = dot(normal, normal);
  const depth = add(dot(normal, a.linear), multiply(2n * a.square, constant));
  const halfChord = squareRoot(subtract(multiply(steepness(a), normalSquared), multiply(depth, depth)));
  const foot = minus(times(a.linear, normalSquared), times(normal, depth));
  const point = plus(foot, times(leftOf(normal), isEntry ? negate(halfChord) : halfChord));
  return { point, denominator: multiply(2n * a.square, normalSquared) };
}
