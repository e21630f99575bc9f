/**
 * How two curves meet, worked out from signs alone: no common point is constructed.
 *
 * Where two carriers cross, the first *enters* the inside of the second at one point and *leaves* it at the other, and
 * the second does the reverse. (Two lines have only one of the two.) Each curve on its own tells, from the sides on which
 * its ends lie, which of those points it holds. The curves meet at the points that both hold.
 */
import { type End, lowEnd, otherEnd } from './orientation.js';
import { OUTLINE_STRIDE, Outline, type Scene, Shape } from './scene.js';
import { partAtSharedEnd } from './shared-end.js';
import type { Signs } from './signs.js';

/** A *place* says where a point lies on a curve, in two bits: nowhere, at end 0, at end 1, or between the ends. */
const ABSENT = 0;
const AT_START = 1;
const AT_STOP = 2;
export const BETWEEN: number = 3;

/**
 * A *relation* has two slots of four bits, for the first curve's entry and its exit. A slot holds a common point's place
 * on the first curve and, above it, on the second; or 0. On one carrier, the slots hold common ends in no set order.
 */
export const SLOT_BITS: number = 4;
export const SLOT_MASK: number = 15;
/** The carriers touch; only the first slot is used. */
export const TOUCHING: number = 1 << 8;
/** The curves share a piece. The first slot holds one of its points. */
export const OVERLAPPING: number = 1 << 9;

/** A curve's *holding* is the place on it of its entry and, two bits up, of its exit; perhaps with TOUCHING. */
const HOLDS_BOTH = BETWEEN | (BETWEEN << 2);
const ON_CARRIER = -1;

const { point: POINT, segment: SEGMENT, majorArc: MAJOR_ARC, circle: CIRCLE } = Shape;

export function relate(scene: Scene, signs: Signs, a: number, b: number): number {
  const shapeOfA = scene.shapes[a];
  const shapeOfB = scene.shapes[b];
  if (shapeOfA <= POINT || shapeOfB <= POINT) return relatePoints(scene, signs, a, b);
  if (shapeOfA === SEGMENT && shapeOfB === SEGMENT) return relateSegments(scene, signs, a, b);
  if (haveEqualX(scene.outlines, a, b)) {
    const joined = relateJoined(scene, signs, a, b);
    if (joined !== 0) return joined;
  }
  if (shapeOfA !== SEGMENT && shapeOfB !== SEGMENT && signs.isSameCircle(a, b)) return relateAlong(scene, signs, a, b);
  const ofA = holding(signs, a, shapeOfA, b);
  if (ofA === 0) return 0;
  const ofB = holding(signs, b, shapeOfB, a);
  let touching = (ofA | ofB) & TOUCHING;
  if (ofA === HOLDS_BOTH && ofB === HOLDS_BOTH) {
    // Only here has no end shown that the carriers meet at all.
    const crossing = signs.crossing(a, b);
    if (crossing < 0) return 0;
    if (crossing === 0) touching = TOUCHING;
  }
  const entry = slot(ofA & 3, (ofB >> 2) & 3);
  return touching ? entry && entry | TOUCHING : entry | (slot((ofA >> 2) & 3, ofB & 3) << SLOT_BITS);
}

function slot(onFirst: number, onSecond: number): number {
  return onFirst * onSecond === ABSENT ? 0 : onFirst | (onSecond << 2);
}

/** Which points of another carrier a curve holds. HOLDS_BOTH also stands for a touch, or a miss, between its ends. */
function holding(signs: Signs, curve: number, shape: number, other: number): number {
  if (shape === CIRCLE) return HOLDS_BOTH;
  const atStart = signs.side(curve, 0, other);
  const atStop = signs.side(curve, 1, other);
  if (atStart * atStop === 0) return holdingAtEnd(signs, curve, other, atStart, atStop);
  if (atStart !== atStop) return BETWEEN << (atStart + 1);
  // Both points or neither: both if the curve passes the place where its carrier reaches farthest to the other side.
  if (shape === SEGMENT && atStart > 0) return 0;
  const setsOut = signs.heading(curve, 0, other) === -atStart;
  if (setsOut === (shape === MAJOR_ARC)) return setsOut ? HOLDS_BOTH : 0;
  return signs.heading(curve, 1, other) === atStart ? HOLDS_BOTH : 0;
}

function holdingAtEnd(signs: Signs, curve: number, other: number, atStart: number, atStop: number): number {
  const end = atStart === 0 ? 0 : 1;
  const here = AT_START + end;
  const heading = signs.heading(curve, end, other);
  if (heading === 0) return here | (here << 2) | TOUCHING;
  // Next to this end the curve is on one side. It holds the second point if its far end is not on that side.
  const nearSide = end === 0 ? heading : -heading;
  const farSide = atStart + atStop;
  const second = farSide === 0 ? AT_STOP : farSide === nearSide ? ABSENT : BETWEEN;
  return heading > 0 ? here | (second << 2) : second | (here << 2);
}

function relateSegments(scene: Scene, signs: Signs, a: number, b: number): number {
  const onA = placeOfLine(signs, a, b);
  if (onA === ON_CARRIER) return relateAlong(scene, signs, a, b);
  return onA && slot(onA, placeOfLine(signs, b, a));
}

/** Where the line of another segment meets a segment. Both slots mean the same point for lines, so the first is used. */
function placeOfLine(signs: Signs, segment: number, other: number): number {
  const atStart = signs.side(segment, 0, other);
  const atStop = signs.side(segment, 1, other);
  if (atStart === 0) return atStop === 0 ? ON_CARRIER : AT_START;
  if (atStop === 0) return AT_STOP;
  return atStart === atStop ? ABSENT : BETWEEN;
}

function haveEqualX(outlines: Float64Array, a: number, b: number): boolean {
  const start = outlines[a * OUTLINE_STRIDE + Outline.x1];
  const stop = outlines[a * OUTLINE_STRIDE + Outline.x2];
  const otherStart = outlines[b * OUTLINE_STRIDE + Outline.x1];
  const otherStop = outlines[b * OUTLINE_STRIDE + Outline.x2];
  return start === otherStart || start === otherStop || stop === otherStart || stop === otherStop;
}

/** The relation of curves that plainly share one given end and nothing else; otherwise 0. */
function relateJoined(scene: Scene, signs: Signs, a: number, b: number): number {
  for (let ends = 0; ends < 4; ends++) {
    const endOfA = (ends & 1) as End;
    const endOfB = (ends >> 1) as End;
    if (signs.isSameGivenEnd(a, endOfA, b, endOfB)) {
      return partAtSharedEnd(scene, a, endOfA, b, endOfB) ? slot(AT_START + endOfA, AT_START + endOfB) : 0;
    }
  }
  return 0;
}

/** The place on `b` of an end of `a` that lies on its carrier. */
function locate(scene: Scene, signs: Signs, a: number, end: End, b: number): number {
  const shape = scene.shapes[b];
  if (shape === CIRCLE) return BETWEEN;
  const pastStart = signs.ahead(a, end, b, 0);
  if (pastStart === 0 && !signs.isOpposite(a, end, b, 0)) return AT_START;
  const pastStop = signs.ahead(a, end, b, 1);
  if (pastStop === 0 && !signs.isOpposite(a, end, b, 1)) return AT_STOP;
  const isBetween = shape === MAJOR_ARC ? pastStart > 0 || pastStop < 0 : pastStart > 0 && pastStop < 0;
  return isBetween ? BETWEEN : ABSENT;
}

/** Two curves on one carrier overlap just when one begins on the other, short of its far end. */
function relateAlong(scene: Scene, signs: Signs, a: number, b: number): number {
  const { shapes, table } = scene;
  if (shapes[a] === CIRCLE) return OVERLAPPING | slot(BETWEEN, shapes[b] === CIRCLE ? BETWEEN : AT_START);
  if (shapes[b] === CIRCLE) return OVERLAPPING | slot(AT_START, BETWEEN);
  const firstOfA = shapes[a] === SEGMENT ? lowEnd(table, a) : 0;
  const firstOfB = shapes[b] === SEGMENT ? lowEnd(table, b) : 0;
  const onB = locate(scene, signs, a, firstOfA, b);
  const whereABegins = slot(AT_START + firstOfA, onB);
  if (onB !== ABSENT && onB !== AT_START + otherEnd(firstOfB)) return OVERLAPPING | whereABegins;
  const onA = locate(scene, signs, b, firstOfB, a);
  const whereBBegins = slot(onA, AT_START + firstOfB);
  return onA === BETWEEN ? OVERLAPPING | whereBBegins : whereABegins | (whereBBegins << SLOT_BITS);
}

/** For a pair in which one curve is a point, or was trimmed away. A point is its own end. */
function relatePoints(scene: Scene, signs: Signs, a: number, b: number): number {
  const { shapes } = scene;
  if (shapes[a] === Shape.nothing || shapes[b] === Shape.nothing) return 0;
  if (shapes[a] === shapes[b]) return signs.isSamePoint(a, b) ? slot(AT_START, AT_START) : 0;
  if (shapes[a] === POINT) return signs.side(a, 0, b) === 0 ? slot(AT_START, locate(scene, signs, a, 0, b)) : 0;
  return signs.side(b, 0, a) === 0 ? slot(locate(scene, signs, b, 0, a), AT_START) : 0;
}
