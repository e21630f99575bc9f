/**
 * The cubic spline that AutoCAD and BricsCAD pass through fit points. Its parameter grows by the length of each chord,
 * and its second derivative is continuous. At an end it has the given unit tangent, or else no curvature.
 */
import type { Vector } from './placement.js';

/** Each sweep at least halves the error, since every equation's diagonal is twice the rest. */
const SWEEPS = 60;

/**
 * The two inner control points of each span, from x, y and z of each point. Neighbours differ, and a closed spline
 * repeats its first point. One that is closed and has no tangents is smooth there too.
 */
export function* innerControls(
  points: readonly Vector[],
  startTangent: Vector | undefined,
  endTangent: Vector | undefined,
  isClosed: boolean,
): Iterable<[Vector, Vector]> {
  const chords = points.slice(1).map(([x, y, z]: Vector, at: number): number => {
    const [fromX, fromY, fromZ] = points[at];
    return Math.hypot(x - fromX, y - fromY, z - fromZ);
  });
  const [xs, ys, zs] = [0, 1, 2].map((axis: number): Float64Array => {
    const slopes = chords.map((chord: number, at: number): number => (points[at + 1][axis] - points[at][axis]) / chord);
    const [start, end] = [startTangent, endTangent].map(
      (tangent: Vector | undefined): number | undefined => tangent && tangent[axis] / Math.hypot(...tangent),
    );
    return solveDerivatives(chords, slopes, start, end, isClosed && !startTangent && !endTangent);
  });
  const stepFrom = (at: number, step: number): Vector => {
    const [x, y, z] = points[at];
    return [x + step * xs[at], y + step * ys[at], z + step * zs[at]];
  };
  for (let at = 0; at < chords.length; at++) yield [stepFrom(at, chords[at] / 3), stepFrom(at + 1, -chords[at] / 3)];
}

/** One coordinate's derivative at each point, by Gauss-Seidel sweeps. */
function solveDerivatives(
  chords: readonly number[],
  slopes: readonly number[],
  start: number | undefined,
  end: number | undefined,
  isPeriodic: boolean,
): Float64Array {
  const last = chords.length;
  const derivatives = new Float64Array(last + 1);
  /** The derivative that gives two spans one curvature where they join. */
  const between = (before: number, after: number): number => {
    const fromBefore = chords[after] * (3 * slopes[before] - derivatives[before]);
    const fromAfter = chords[before] * (3 * slopes[after] - derivatives[after + 1]);
    return (fromBefore + fromAfter) / (2 * (chords[before] + chords[after]));
  };
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    derivatives[0] = isPeriodic ? between(last - 1, 0) : (start ?? (3 * slopes[0] - derivatives[1]) / 2);
    for (let at = 1; at < last; at++) derivatives[at] = between(at - 1, at);
    derivatives[last] = isPeriodic ? derivatives[0] : (end ?? (3 * slopes[last - 1] - derivatives[last - 1]) / 2);
  }
  return derivatives;
}
