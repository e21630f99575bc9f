/**
 * Trimming moves a curve's ends along its carrier, which stays as it is. A segment's ends move by exactly the trim.
 * An arc's ends turn by a rational rotation, within a few ulps of trim / radius. Below, u is 2^-53.
 */
import { toFractions } from '../../exact/decimal.js';
import { writeDirection } from '../../exact/direction.js';
import { binaryFraction } from '../../exact/integer.js';
import { multiply, squareRoot } from '../../exact/surd.js';
import { conjugate, dot, minus, plus, times } from '../../exact/vector.js';
import { ROUNDING, Wide } from '../../exact/wide.js';
import { Form } from '../model/curve-table.js';
import { Outline, type Scene, Shape } from '../model/scene.js';
import { type ExactCurve, type ExactPoint, exactCurve, rotateAlong } from './exact-curve.js';
import { exactAhead } from './signs/exact-signs.js';
import { productBound } from './signs/filter.js';

const halfAngle = new Wide();
const halfDirection = new Float64Array(2);

/** The double that defines an arc's rotation: the tangent of half its angle. Negative from half a turn on. */
function halfTangent({ trim, outlines }: Scene, curve: number): number {
  const angle = trim / outlines[curve * Outline.stride + Outline.r];
  if (angle >= Math.PI) return -1;
  writeDirection(halfAngle.set(angle / 2, 0), halfDirection, 0);
  return halfDirection[1] / halfDirection[0];
}

/** A curve of the scene in exact numbers, trimmed. For an arc, the outline's radius must be in place. */
export function exactTrimmedCurve(scene: Scene, curve: number): ExactCurve {
  const whole = exactCurve(scene.table, curve);
  if (scene.trim === 0 || whole.ends.length === 0) return whole;
  const { carrier } = whole;
  const [start, stop] = whole.ends;
  if (scene.table.forms[curve] === Form.segment) {
    // Each end moves by trim * chord / |chord|, which is trim * chord * |chord| / |chord|^2.
    const trim = toFractions([scene.trim]);
    const chord = minus(stop.base, start.base);
    const chordSquared = dot(chord, chord) as bigint;
    const step = times(chord, multiply(squareRoot(chordSquared), trim.numerators[0] * start.denominator));
    const scale = chordSquared * trim.denominator;
    const bases = [plus(times(start.base, scale), step), minus(times(stop.base, scale), step)];
    const denominator = start.denominator * scale;
    return { carrier, ends: bases.map((base): ExactPoint => ({ base, spoke: undefined, denominator })) };
  }
  const { numerator: rise, denominator: run } = binaryFraction(halfTangent(scene, curve));
  const rotation = { x: run * run - rise * rise, y: 2n * run * rise };
  const length = run * run + rise * rise;
  return {
    carrier,
    ends: [rotateAlong(start, carrier, rotation, length), rotateAlong(stop, carrier, conjugate(rotation), length)],
  };
}

/** Turns the shape and outline of a whole curve into those of the trimmed one. */
export function trimOutline(scene: Scene, curve: number): void {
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
  const { outlines, trim } = scene;
  const at = curve * Outline.stride;
  const error = outlines[at + Outline.error];
  const dx = outlines[at + Outline.x2] - outlines[at + Outline.x1];
  const dy = outlines[at + Outline.y2] - outlines[at + Outline.y1];
  const length = Math.sqrt(dx * dx + dy * dy);
  // Each side of the chord is off by at most 4 errors, and u * length is at most 3 errors.
  const rest = length - 2 * trim;
  if ((Math.abs(rest) > 16 * error ? rest : exactOrderOfEnds(scene, curve)) <= 0) return Shape.nothing;
  // The share stays at most 1/2 as the true one does, even for a chord that is all error.
  const share = Math.min(trim / length, 0.5);
  outlines[at + Outline.x1] += share * dx;
  outlines[at + Outline.y1] += share * dy;
  outlines[at + Outline.x2] -= share * dx;
  outlines[at + Outline.y2] -= share * dy;
  // The chord's direction is off by at most 12 errors over its length, and five roundings act on the step.
  outlines[at + Outline.error] = error * (2.001 + 24 * share);
  return Shape.segment;
}

function trimArc(scene: Scene, curve: number): number {
  const { outlines } = scene;
  const at = curve * Outline.stride;
  const tangent = halfTangent(scene, curve);
  const wasMajor = scene.shapes[curve] === Shape.majorArc;
  const losesHalfTurn = tangent >= 1;
  if (tangent < 0 || (losesHalfTurn && !wasMajor)) return Shape.nothing;
  const sine = (2 * tangent) / (1 + tangent * tangent);
  const versine = sine * tangent;
  const cx = outlines[at + Outline.cx];
  const cy = outlines[at + Outline.cy];
  const r = outlines[at + Outline.r];
  // Adding a small step to the end, rather than a radius to the centre, keeps the ends of a flat arc accurate.
  for (let end = 0; end < 2; end++) {
    const x = at + Outline.x1 + 2 * end;
    const dx = outlines[x] - cx;
    const dy = outlines[x + 1] - cy;
    const forward = end === 0 ? sine : -sine;
    outlines[x] -= versine * dx + forward * dy;
    outlines[x + 1] += forward * dx - versine * dy;
  }
  // The radius vector is off by 2 errors, seven roundings act on the step, and one on the sum.
  const before = outlines[at + Outline.error];
  const lastRounding = 1.001 * ROUNDING * (Math.max(Math.abs(cx), Math.abs(cy)) + r);
  const error = before + (sine + versine) * (2.001 * before + 8 * ROUNDING * r) + lastRounding;
  outlines[at + Outline.error] = error;

  // The sine of the sweep that is left settles the shape.
  const startX = outlines[at + Outline.x1] - cx;
  const startY = outlines[at + Outline.y1] - cy;
  const stopX = outlines[at + Outline.x2] - cx;
  const stopY = outlines[at + Outline.y2] - cy;
  const cross = startX * stopY - startY * stopX;
  const bound = productBound(error, Math.abs(startX) + Math.abs(startY) + Math.abs(stopX) + Math.abs(stopY));
  const order = Math.abs(cross) > bound ? cross : exactOrderOfEnds(scene, curve);
  if (wasMajor && !losesHalfTurn) return order >= 0 ? Shape.minorArc : Shape.majorArc;
  return order > 0 ? Shape.minorArc : Shape.nothing;
}
