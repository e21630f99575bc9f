/** Curves of either family as plain objects. The library takes all but those with `axes` as they are. */
import { makeScene } from '../../src/geometry/families.js';
import { CurveBuilder } from '../../src/geometry/model/curve-builder.js';
import type { CurveTable } from '../../src/geometry/model/curve-table.js';
import { joinTables } from '../../src/geometry/model/curve-table-operations.js';
import { PairTest } from '../../src/geometry/pair-test.js';
import type { Curve } from './curve.js';
import { tableOf } from './tables.js';

type Ends = { x1: number; y1: number; x2: number; y2: number };
/** Conjugate semi-axes are ux, uy, vx, vy. */
type Axes = { rx: number; ry: number } | { axes: number[] };

export type Bezier = Ends & { controls: number[][]; weights?: number[] };
export type AnyCurve =
  Curve | Bezier | ({ cx: number; cy: number } & Axes) | (Ends & Axes & { large: 0 | 1; ccw: 0 | 1 });

export function bezier(points: readonly number[][], weights?: number[]): Bezier {
  const [[x1, y1], [x2, y2]] = [points[0], points[points.length - 1]];
  return { x1, y1, x2, y2, controls: points.slice(1, -1), ...(weights && { weights }) };
}

export const pointsOf = ({ x1, y1, x2, y2, controls }: Bezier) => [[x1, y1], ...controls, [x2, y2]];

function rowOf(curve: AnyCurve): CurveTable {
  const builder = new CurveBuilder(1);
  if ('controls' in curve) builder.bezier(pointsOf(curve).flat(), curve.weights);
  else if ('rx' in curve || 'axes' in curve) {
    const [ux, uy, vx, vy] = 'axes' in curve ? curve.axes : [curve.rx, 0, 0, curve.ry];
    if ('cx' in curve) builder.ellipse(curve.cx, curve.cy, ux, uy, vx, vy);
    else builder.ellipticArc(curve.x1, curve.y1, curve.x2, curve.y2, ux, uy, vx, vy, !!curve.large, !!curve.ccw);
  } else return tableOf([curve]);
  return builder.finish();
}

export function anyTableOf(curves: readonly AnyCurve[]): CurveTable {
  const half = curves.length >> 1;
  if (half === 0) return curves.length === 0 ? tableOf([]) : rowOf(curves[0]);
  return joinTables(anyTableOf(curves.slice(0, half)), anyTableOf(curves.slice(half)));
}

export const pairTestOf = (curves: readonly AnyCurve[], trim = 0) => new PairTest(makeScene(anyTableOf(curves), trim));
