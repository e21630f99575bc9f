/** The circular family: points, segments, arcs and circles. */
import type { Family, FamilyPairTest } from '../family.js';
import { type Scene, Shape } from '../model/scene.js';
import { mayReach, writeBounds } from './bounds.js';
import { carrierHash } from './carriers/carrier-hash.js';
import { estimate } from './estimate.js';
import { CircularPairTest } from './pair-test.js';
import { draw, length, pointAt } from './points/drawing.js';
import { gapBetween, project } from './points/gap.js';
import { areTangent, writeSpans } from './spans.js';

export const CIRCULAR: Family = {
  estimate,
  writeBounds,
  mayReach,
  carrierHash,
  pairTest: (scene: Scene): FamilyPairTest => new CircularPairTest(scene),
  writeSpans,
  areTangent,
  hasEnds: (scene: Scene, curve: number): boolean => scene.shapes[curve] !== Shape.circle,
  length,
  pointAt,
  project,
  gapBetween,
  draw,
};
