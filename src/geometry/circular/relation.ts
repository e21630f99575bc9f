/**
 * How two curves meet, worked out from signs alone: no common point is constructed.
 *
 * Where two carriers cross, the first *enters* the inside of the second at one point and *leaves* it at the other, and
 * the second does the reverse. (Two lines have only one of the two.) Each curve on its own tells, from the sides on which
 * its ends lie, which of those points it holds. The curves meet at the points that both hold.
 */

import { type Scene, Shape } from '../model/scene.js';
import { type End, lowEnd, otherEnd } from './orientation.js';
import { partAtSharedEnd } from './shared-end.js';
import { EndSigns, Signed, signAt, unsigned } from './signs/end-signs.js';
import { areGivenByCentres, isSameGivenEnd, startAlike } from './signs/given.js';
import type { Signs } from './signs/signs.js';

/** A *place* says where a point lies on a curve, in two bits: nowhere, at end 0, at end 1, or between the ends. */
export enum Place {
  absent = 0,
  start = 1,
  stop = 2,
  between = 3,
}

/**
 * A *relation* has two slots of four bits, for the first curve's entry and its exit. A slot holds a common point's place
 * on the first curve and, above it, on the second; or 0. On one carrier, the slots hold common ends in no set order.
 */
export enum Relation {
  slotBits = 4,
  slotMask = 15,
  /** The carriers touch; only the first slot is used. */
  touching = 1 << 8,
  /** The curves share a piece. The first slot holds one of its points. */
  overlapping = 1 << 9,
}

/** A curve's *holding* is the place on it of its entry and, two bits up, of its exit; perhaps with `touching`. */
enum Holding {
  /** Also stands for a touch, or a miss, between the ends. */
  both = 15,
}

/** By shape and settled end signs, so that the common case takes no branch. */
const HOLDINGS = new Uint16Array((Shape.circle + 1) << EndSigns.width);
for (let at = Shape.segment << EndSigns.width; at < HOLDINGS.length; at++)
  HOLDINGS[at] = holdingOf(at >> EndSigns.width, at);

export function relate(scene: Scene, signs: Signs, a: number, b: number): number {
  const shapeOfA = scene.shapes[a];
  const shapeOfB = scene.shapes[b];
  if (shapeOfA <= Shape.point || shapeOfB <= Shape.point) return relatePoints(scene, signs, a, b);
  if (shapeOfA === Shape.segment && shapeOfB === Shape.segment) return relateSegments(scene, signs, a, b);
  const bothEnds = signs.endFilter.judgeBoth(a, b);
  let endsOfA = bothEnds & 0xff;
  let endsOfB = bothEnds >> EndSigns.width;
  const areCircles = shapeOfA === Shape.circle && shapeOfB === Shape.circle;
  if (areCircles || unsigned(bothEnds) & Signed.headings) {
    const relation = relateParallel(scene, signs, a, b);
    if (relation >= 0) return relation;
  }
  if (unsigned(bothEnds) & Signed.all) {
    endsOfA = settle(signs, endsOfA, a, b);
    if (HOLDINGS[(shapeOfA << EndSigns.width) | endsOfA] === 0) return 0;
    endsOfB = settle(signs, endsOfB, b, a);
  }
  const ofA = HOLDINGS[(shapeOfA << EndSigns.width) | endsOfA];
  const ofB = HOLDINGS[(shapeOfB << EndSigns.width) | endsOfB];
  let touching = (ofA | ofB) & Relation.touching;
  if (ofA === Holding.both && ofB === Holding.both) {
    // Only here has no end shown that the carriers meet at all.
    const crossing = signs.crossing(a, b);
    if (crossing < 0) return 0;
    if (crossing === 0) touching = Relation.touching;
  }
  const entry = slot(ofA & 3, (ofB >> 2) & 3);
  return touching ? entry && entry | touching : entry | (slot((ofA >> 2) & 3, ofB & 3) << Relation.slotBits);
}

function slot(onFirst: number, onSecond: number): number {
  return (onFirst | (onSecond << 2)) * +(onFirst * onSecond !== Place.absent);
}

/** Settles the signs that `holdingOf` reads. */
function settle(signs: Signs, endSigns: number, curve: number, other: number): number {
  const settled = signs.settleSides(endSigns, curve, other);
  const atStart = signAt(settled, EndSigns.side);
  const atStop = signAt(settled, EndSigns.side + 2);
  if (atStart === 0 || atStop === 0) return signs.settleHeading(settled, curve, atStart === 0 ? 0 : 1, other);
  if (atStart !== atStop) return settled;
  return signs.settleHeading(signs.settleHeading(settled, curve, 0, other), curve, 1, other);
}

/** Which points of another carrier a curve holds. */
function holdingOf(shape: number, endSigns: number): number {
  if (shape === Shape.circle) return Holding.both;
  const atStart = signAt(endSigns, EndSigns.side);
  const atStop = signAt(endSigns, EndSigns.side + 2);
  if (atStart === 0 || atStop === 0) return holdingAtEnd(endSigns, atStart === 0 ? 0 : 1, atStart + atStop);
  if (atStart !== atStop) return Place.between << (atStart + 1);
  // Both points or neither: both if the curve passes the place where its carrier reaches farthest to the other side.
  const setsOut = signAt(endSigns, EndSigns.heading) === -atStart;
  const comesBack = signAt(endSigns, EndSigns.heading + 2) === atStart;
  return (shape === Shape.majorArc ? setsOut || comesBack : setsOut && comesBack) ? Holding.both : 0;
}

function holdingAtEnd(endSigns: number, end: End, farSide: number): number {
  const here = Place.start + end;
  const heading = signAt(endSigns, EndSigns.heading + 2 * end);
  if (heading === 0) return here | (here << 2) | Relation.touching;
  // Next to this end the curve is on one side. It holds the second point if its far end is not on that side.
  const nearSide = end === 0 ? heading : -heading;
  const second = farSide === 0 ? Place.stop : farSide === nearSide ? Place.absent : Place.between;
  return heading > 0 ? here | (second << 2) : second | (here << 2);
}

/** Both slots mean the same point for lines, so the first is used. */
function relateSegments(scene: Scene, signs: Signs, a: number, b: number): number {
  const bothEnds = signs.endFilter.judgeSegments(a, b);
  const sidesOfA = signs.settleSides(bothEnds & 0xff, a, b);
  if (sidesOfA === 0) return relateAlong(scene, signs, a, b);
  const onA = PLACES_OF_LINE[sidesOfA];
  return onA && slot(onA, PLACES_OF_LINE[signs.settleSides(bothEnds >> EndSigns.width, b, a)]);
}

/** By the sides of a segment's ends: where the other line meets it. */
const PLACES_OF_LINE = Uint8Array.from({ length: 16 }, (_, sides): number => {
  const atStart = signAt(sides, EndSigns.side);
  const atStop = signAt(sides, EndSigns.side + 2);
  if (atStart === 0 || atStop === 0) return atStart === 0 ? Place.start : Place.stop;
  return atStart === atStop ? Place.absent : Place.between;
});

/** For curves that may run parallel at an end: a smooth join, one circle, or one centre. -1 if it is none of these. */
function relateParallel(scene: Scene, signs: Signs, a: number, b: number): number {
  const { table, shapes } = scene;
  if (areGivenByCentres(table, a, b)) {
    if (!startAlike(table, a, b, 2)) return -1;
    return signs.isSameCircle(a, b) ? relateAlong(scene, signs, a, b) : 0;
  }
  const joined = relateJoined(scene, a, b);
  if (joined !== 0) return joined;
  const areRound = shapes[a] !== Shape.segment && shapes[b] !== Shape.segment;
  return areRound && signs.isSameCircle(a, b) ? relateAlong(scene, signs, a, b) : -1;
}

/** The relation of curves that plainly share one given end and nothing else; otherwise 0. */
function relateJoined(scene: Scene, a: number, b: number): number {
  for (let ends = 0; ends < 4; ends++) {
    const endOfA = (ends & 1) as End;
    const endOfB = (ends >> 1) as End;
    if (isSameGivenEnd(scene, a, endOfA, b, endOfB)) {
      return partAtSharedEnd(scene, a, endOfA, b, endOfB) ? slot(Place.start + endOfA, Place.start + endOfB) : 0;
    }
  }
  return 0;
}

/** The place on `b` of an end of `a` that lies on its carrier. */
export function locate(scene: Scene, signs: Signs, a: number, end: End, b: number): number {
  const shape = scene.shapes[b];
  if (shape === Shape.circle) return Place.between;
  const pastStart = signs.ahead(a, end, b, 0);
  if (pastStart === 0 && !signs.isOpposite(a, end, b, 0)) return Place.start;
  const pastStop = signs.ahead(a, end, b, 1);
  if (pastStop === 0 && !signs.isOpposite(a, end, b, 1)) return Place.stop;
  const isBetween = shape === Shape.majorArc ? pastStart > 0 || pastStop < 0 : pastStart > 0 && pastStop < 0;
  return isBetween ? Place.between : Place.absent;
}

/** Two curves on one carrier overlap just when one begins on the other, short of its far end. */
function relateAlong(scene: Scene, signs: Signs, a: number, b: number): number {
  const { shapes, table } = scene;
  if (shapes[a] === Shape.circle)
    return Relation.overlapping | slot(Place.between, shapes[b] === Shape.circle ? Place.between : Place.start);
  if (shapes[b] === Shape.circle) return Relation.overlapping | slot(Place.start, Place.between);
  const firstOfA = shapes[a] === Shape.segment ? lowEnd(table, a) : 0;
  const firstOfB = shapes[b] === Shape.segment ? lowEnd(table, b) : 0;
  const onB = locate(scene, signs, a, firstOfA, b);
  const whereABegins = slot(Place.start + firstOfA, onB);
  if (onB !== Place.absent && onB !== Place.start + otherEnd(firstOfB)) return Relation.overlapping | whereABegins;
  const onA = locate(scene, signs, b, firstOfB, a);
  const whereBBegins = slot(onA, Place.start + firstOfB);
  return onA === Place.between
    ? Relation.overlapping | whereBBegins
    : whereABegins | (whereBBegins << Relation.slotBits);
}

/** For a pair in which one curve is a point, or was trimmed away. A point is its own end. */
function relatePoints(scene: Scene, signs: Signs, a: number, b: number): number {
  const { shapes } = scene;
  if (shapes[a] === Shape.nothing || shapes[b] === Shape.nothing) return 0;
  if (shapes[a] === shapes[b]) return signs.isSamePoint(a, b) ? slot(Place.start, Place.start) : 0;
  if (shapes[a] === Shape.point) return signs.isOnCarrier(a, b) ? slot(Place.start, locate(scene, signs, a, 0, b)) : 0;
  return signs.isOnCarrier(b, a) ? slot(locate(scene, signs, b, 0, a), Place.start) : 0;
}
