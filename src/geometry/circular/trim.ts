/**
 * Trimming moves a curve's ends along its carrier, which stays as it is. A segment's ends move by exactly the trim.
 * An arc's ends turn by a rational rotation, within a few ulps of trim / radius. Below, u is 2^-53.
 */
import { toFractions } from '../../exact/decimal.js';
import { writeDirection } from '../../exact/direction.js';
import { DoubleDouble, productError, ROUNDING } from '../../exact/double-double.js';
import { binaryFraction } from '../../exact/integer.js';
import { multiply, squareRoot } from '../../exact/surd.js';
import { dot, minus, plus, times } from '../../exact/vector.js';
import { Form } from '../model/curve-table.js';
import { Estimate, type Scene, Shape } from '../model/scene.js';
import { type ExactCurve, type ExactPoint, exactCurve, rotateAlong } from './exact-curve.js';
import { type End, isTrimmed, trimOfEnd } from './orientation.js';
import { exactAhead } from './signs/exact-signs.js';
import { productBound } from './signs/filter.js';

const halfAngle = new DoubleDouble();
const halfDirection = new Float64Array(2);

/** The double that defines the rotation of an arc's end: the tangent of half its angle. NaN from a full turn on. */
function halfTangent(scene: Scene, curve: number, end: End): number {
  const angle = trimOfEnd(scene, curve, end) / scene.estimates[curve * Estimate.stride + Estimate.r];
  if (angle >= 2 * Math.PI) return Number.NaN;
  writeDirection(halfAngle.set(angle / 2, 0), halfDirection, 0);
  return halfDirection[1] / halfDirection[0];
}

/** A curve of the scene in exact numbers, trimmed. For an arc, the estimate's radius must be in place. */
export function exactTrimmedCurve(scene: Scene, curve: number): ExactCurve {
  const whole = exactCurve(scene.table, curve);
  if (!isTrimmed(scene, curve) || whole.ends.length === 0) return whole;
  const { carrier } = whole;
  const [start, stop] = whole.ends;
  if (scene.table.forms[curve] === Form.segment) {
    // Each end moves by trim * chord / |chord|, which is trim * chord * |chord| / |chord|^2.
    const trims = toFractions([trimOfEnd(scene, curve, 0), -trimOfEnd(scene, curve, 1)]);
    const chord = minus(stop.base, start.base);
    const chordSquared = dot(chord, chord) as bigint;
    const step = times(chord, multiply(squareRoot(chordSquared), start.denominator));
    const scale = chordSquared * trims.denominator;
    const move = ({ base, denominator }: ExactPoint, end: number): ExactPoint => ({
      base: plus(times(base, scale), times(step, trims.numerators[end])),
      spoke: undefined,
      denominator: denominator * scale,
    });
    return { carrier, ends: whole.ends.map(move) };
  }
  const rotate = (point: ExactPoint, end: number): ExactPoint => {
    const { numerator, denominator: run } = binaryFraction(halfTangent(scene, curve, end as End));
    const rise = end === 0 ? numerator : -numerator;
    return rotateAlong(point, carrier, { x: run * run - rise * rise, y: 2n * run * rise }, run * run + rise * rise);
  };
  return { carrier, ends: whole.ends.map(rotate) };
}

/** Turns the shape and estimate of a whole curve into those of the trimmed one. */
export function trimEstimate(scene: Scene, curve: number): void {
  const shape = scene.shapes[curve];
  if (shape === Shape.point) scene.shapes[curve] = Shape.nothing;
  else if (shape === Shape.segment) scene.shapes[curve] = trimSegment(scene, curve);
  else if (shape !== Shape.circle) scene.shapes[curve] = trimArc(scene, curve);
}

function exactOrderOfEnds(scene: Scene, curve: number): number {
  const { carrier, ends } = exactTrimmedCurve(scene, curve);
  return exactAhead(ends[1], ends[0], carrier);
}

function trimSegment(scene: Scene, curve: number): number {
  const { estimates } = scene;
  const at = curve * Estimate.stride;
  const error = estimates[at + Estimate.error];
  const dx = estimates[at + Estimate.x2] - estimates[at + Estimate.x1];
  const dy = estimates[at + Estimate.y2] - estimates[at + Estimate.y1];
  const length = Math.sqrt(dx * dx + dy * dy);
  const lost = trimOfEnd(scene, curve, 0) + trimOfEnd(scene, curve, 1);
  // Each side of the chord is off by at most 4 errors. Four more roundings are each u * length, at most 3 errors.
  const rest = length - lost;
  if ((Math.abs(rest) > 20 * error ? rest : exactOrderOfEnds(scene, curve)) <= 0) return Shape.nothing;
  // The shares sum to at most 1 as the true ones do, even for a chord that is all error.
  const first = trimOfEnd(scene, curve, 0) / Math.max(length, lost);
  const second = trimOfEnd(scene, curve, 1) / Math.max(length, lost);
  estimates[at + Estimate.x1] += first * dx;
  estimates[at + Estimate.y1] += first * dy;
  estimates[at + Estimate.x2] -= second * dx;
  estimates[at + Estimate.y2] -= second * dy;
  // The chord's direction is off by at most 12 errors over its length, and five roundings act on the step.
  estimates[at + Estimate.error] = error * (2.001 + 24 * Math.max(first, second));
  return Shape.segment;
}

function trimArc(scene: Scene, curve: number): number {
  const { estimates } = scene;
  const at = curve * Estimate.stride;
  const first = halfTangent(scene, curve, 0);
  const second = halfTangent(scene, curve, 1);
  const wasMajor = scene.shapes[curve] === Shape.majorArc;
  // By the rule for the tangent of a sum, exactly. A negative tangent stands for more than half a turn.
  const isPastHalf = first < 0 || second < 0;
  const losesHalfTurn = isPastHalf || first * second - 1 + productError(first, second) >= 0;
  const losesTurn =
    Number.isNaN(first + second) || (isPastHalf && (first + second >= 0 || Math.max(first, second) < 0));
  if (losesTurn || (losesHalfTurn && !wasMajor)) return Shape.nothing;
  const cx = estimates[at + Estimate.cx];
  const cy = estimates[at + Estimate.cy];
  const r = estimates[at + Estimate.r];
  let longestStep = 0;
  // Adding a small step to the end, rather than a radius to the centre, keeps the ends of a flat arc accurate.
  for (let end = 0; end < 2; end++) {
    const tangent = end === 0 ? first : -second;
    const sine = (2 * tangent) / (1 + tangent * tangent);
    const versine = sine * tangent;
    const x = at + Estimate.x1 + 2 * end;
    const dx = estimates[x] - cx;
    const dy = estimates[x + 1] - cy;
    estimates[x] -= versine * dx + sine * dy;
    estimates[x + 1] += sine * dx - versine * dy;
    longestStep = Math.max(longestStep, Math.abs(sine) + versine);
  }
  // The radius vector is off by 2 errors, seven roundings act on the step, and one on the sum.
  const before = estimates[at + Estimate.error];
  const lastRounding = 1.001 * ROUNDING * (Math.max(Math.abs(cx), Math.abs(cy)) + r);
  const error = before + longestStep * (2.001 * before + 8 * ROUNDING * r) + lastRounding;
  estimates[at + Estimate.error] = error;

  // The sine of the sweep that is left settles the shape.
  const startX = estimates[at + Estimate.x1] - cx;
  const startY = estimates[at + Estimate.y1] - cy;
  const stopX = estimates[at + Estimate.x2] - cx;
  const stopY = estimates[at + Estimate.y2] - cy;
  const cross = startX * stopY - startY * stopX;
  const bound = productBound(error, Math.abs(startX) + Math.abs(startY) + Math.abs(stopX) + Math.abs(stopY));
  const order = Math.abs(cross) > bound ? cross : exactOrderOfEnds(scene, curve);
  if (wasMajor && !losesHalfTurn) return order >= 0 ? Shape.minorArc : Shape.majorArc;
  return order > 0 ? Shape.minorArc : Shape.nothing;
}
