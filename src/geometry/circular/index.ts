/** The circular family: points, segments, arcs and circles. */
import type { Family } from '../family.js';
import { type Scene, Shape } from '../model/scene.js';
import { mayReach, writeBounds } from './bounds.js';
import { countOnCarrier } from './carriers/carrier-count.js';
import { carrierHash } from './carriers/carrier-hash.js';
import { rankOnCarrier } from './carriers/carrier-order.js';
import { layOnRuler } from './carriers/carrier-ruler.js';
import { splitByCarrier } from './carriers/carrier-split.js';
import { estimate } from './estimate.js';
import { readEnd, writeFramedSpans, writeTrimmedShares } from './framed.js';
import { isClockwise } from './orientation.js';
import { draw, length, pointAt } from './points/drawing.js';
import { gapBetween, project } from './points/gap.js';
import { turnAtVertex, writeSpans } from './spans.js';

export const CIRCULAR: Family = {
  mostMeetings: 2,
  pairCost: 4,
  testCost: 150,
  fallbackCost: 5000,
  isElementary: true,
  estimate,
  writeBounds,
  mayReach,
  carrierHash,
  splitByCarrier,
  countOnCarrier,
  rankOnCarrier,
  layOnRuler,
  isReversed: isClockwise,
  writeSpans,
  writeFramedSpans,
  writeTrimmedShares,
  readEnd,
  turnAtVertex,
  hasEnds: (scene: Scene, curve: number): boolean => scene.shapes[curve] !== Shape.circle,
  length,
  pointAt,
  project,
  gapBetween,
  draw,
};
