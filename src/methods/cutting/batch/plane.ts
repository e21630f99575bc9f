/**
 * One level of a batch, seen as points in regions. The items of one side become points: one of their features, or the
 * dual of a half-plane. Each item of the other side becomes a region, with one carrier for each open condition on that
 * feature.
 */
import { type Carrier, circleAbout, lineAcross } from '../cells/carrier.js';
import { type Condition, SLACK } from './conditions.js';
import { type Batch, lowestBit, type Query } from './query.js';

/** Which of a feature's numbers is scaled to `sign`. The other two are then the point. */
interface Chart {
  readonly unit: number;
  readonly sign: number;
}

export interface Plane {
  readonly pointsAreFirst: boolean;
  /** The conditions that were open, and those of them that this plane settles. */
  readonly open: number;
  readonly settles: number;
  /** The query's conditions, with the point's feature first. */
  readonly conditions: readonly Condition[];
  readonly chart: Chart;
  /** By point. */
  readonly items: number[];
  readonly xs: number[];
  readonly ys: number[];
  /** A point this far from a carrier is certainly on its side of it, by the test of `verdict`. */
  readonly berth: number;
}

const POINT_CHART: Chart = { unit: 2, sign: 1 };
/** The dual of a half-plane divides by the larger part of its normal, so that it stays near the origin. */
const LINE_CHARTS: readonly Chart[] = [
  { unit: 0, sign: 1 },
  { unit: 0, sign: -1 },
  { unit: 1, sign: 1 },
  { unit: 1, sign: -1 },
];

/** The planes that share out the larger side of a batch. `conditions` have that side's feature first. */
export function planesOf(
  query: Query,
  batch: Batch,
  pointsAreFirst: boolean,
  conditions: readonly Condition[],
): Plane[] {
  const { features, stride, isHalfPlane } = query.roster;
  const { open } = batch;
  const points = pointsAreFirst ? batch.firsts : batch.seconds;
  const regions = pointsAreFirst ? batch.seconds : batch.firsts;
  const feature = conditions[lowestBit(open)].first;
  const mostSlack = (items: readonly number[], offset: number): number => {
    let most = 0;
    for (const item of items) most = Math.max(most, features[item * stride + offset + SLACK]);
    return most;
  };
  let settles = 0;
  let regionSlack = 0;
  for (let bits = open; bits !== 0; bits &= bits - 1) {
    const condition = conditions[lowestBit(bits)];
    if (condition.first !== feature) continue;
    settles |= bits & -bits;
    regionSlack = Math.max(regionSlack, mostSlack(regions, condition.second));
  }
  // A measure is at least half the distance in the plane.
  const berth = 4 * (regionSlack + mostSlack(points, feature));
  const isDual = isHalfPlane(feature);
  const planes = (isDual ? LINE_CHARTS : [POINT_CHART]).map(
    (chart: Chart): Plane => ({ pointsAreFirst, open, settles, conditions, chart, items: [], xs: [], ys: [], berth }),
  );
  for (const item of points) {
    const at = item * stride + feature;
    const unit = isDual ? Number(Math.abs(features[at + 1]) > Math.abs(features[at])) : 2;
    const plane = planes[isDual ? 2 * unit + Number(features[at + unit] < 0) : 0];
    const scale = Math.abs(features[at + unit]);
    plane.items.push(item);
    plane.xs.push(features[unit === 0 ? at + 1 : at] / scale);
    plane.ys.push(features[isDual ? at + 2 : at + 1] / scale);
  }
  return planes.filter((plane: Plane): boolean => plane.items.length > 0);
}

/** Where in the plane an item's condition changes. */
export function boundaryOf({ roster }: Query, { chart }: Plane, { second, radius }: Condition, item: number): Carrier {
  const { features, stride, margin } = roster;
  const at = item * stride + second;
  if (radius > 0) return circleAbout(features[at], features[at + 1], radius, margin);
  const { unit, sign } = chart;
  const normalX = features[unit === 0 ? at + 1 : at];
  const normalY = features[unit === 2 ? at + 1 : at + 2];
  return lineAcross(normalX, normalY, -sign * features[at + unit], margin);
}
