/** The Bézier family: Béziers of any degree, with or without weights, and ellipses and their arcs. */

import { classesOf } from '../../base/lists.js';
import type { Family } from '../family.js';
import { MOST_DEGREE } from '../model/curve-table.js';
import { compareEitherWay } from '../model/curve-table-operations.js';
import { type Scene, Shape } from '../model/scene.js';
import { writeBounds } from './bounds.js';
import { copyHash } from './copy-hash.js';
import { CrossingSearch } from './crossing-search.js';
import { gapBetween, project } from './distance.js';
import { draw, pointAt } from './drawing.js';
import { estimate } from './estimate.js';
import { length } from './length.js';
import { turnAtVertex, writeFramedSpans, writeSpans, writeTrimmedShares } from './spans.js';

/** Curves of a group are trusted never to cross. So a curve with a loop is in none: it crosses its own reverse at the node. */
function splitByCarrier(scene: Scene, curves: readonly number[]): number[][] {
  const search = new CrossingSearch({ ...scene, trim: 0, trims: undefined });
  return classesOf(curves, (a: number, b: number): number => compareEitherWay(scene.table, a, b)).flatMap(
    (alike: number[]): number[][] =>
      alike.length > 1 && search.mayLoop(alike[0]) ? alike.map((curve) => [curve]) : [alike],
  );
}

export const BEZIER: Family = {
  mostMeetings: MOST_DEGREE ** 2,
  pairCost: 104,
  testCost: 3000,
  fallbackCost: 200_000,
  isElementary: false,
  estimate,
  writeBounds,
  mayReach: (): boolean => true,
  carrierHash: copyHash,
  splitByCarrier,
  isReversed: (): boolean => false,
  writeSpans,
  writeFramedSpans,
  writeTrimmedShares,
  turnAtVertex,
  hasEnds: (scene: Scene, curve: number): boolean => scene.shapes[curve] !== Shape.ellipse,
  length,
  pointAt,
  project,
  gapBetween,
  draw,
};
