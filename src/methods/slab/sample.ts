/** What a sample of the curves says: which radii are common, where the curves lie, and how well they are known. */
import { sampleBelow } from '../../base/random.js';
import { Estimate, type Scene, Shape } from '../../geometry/model/scene.js';

export interface SceneSample {
  /** Ascending. */
  readonly radii: Float64Array;
  readonly originX: number;
  readonly originY: number;
  /** A curve whose estimate is less sure than this, such as a far outlier, would blur all the others. */
  readonly errorLimit: number;
}

export const MOST_RADII: number = 64;
/** Radii this near, relatively, count as one: their difference goes into the turn's error. */
export const SAME_RADIUS: number = 2 ** -32;
/** Errors grow by r / (r - r') between two radii, so one nearer than this to a more common one is left out. */
const CLOSE_RADIUS = 2 ** -12;
const LEAST_SAMPLE = 4096;

export function isLineOrArc(shape: Shape): boolean {
  return shape >= Shape.segment && shape <= Shape.circle;
}

/** A radius is common if about `leastCurves` curves have it. */
export function sampleScene(scene: Scene, wanted: Uint8Array | undefined, leastCurves: number): SceneSample {
  const sorted = (ofArcs: Estimate, ofSegments: Estimate): Float64Array =>
    sortedSample(scene, wanted, LEAST_SAMPLE, ofArcs, ofSegments);
  const [xs, ys] = [sorted(Estimate.cx, Estimate.x1), sorted(Estimate.cy, Estimate.y1)];
  const errors = sorted(Estimate.error, Estimate.error);
  return {
    radii: sampleRadii(scene, wanted, leastCurves),
    originX: xs[xs.length >> 1] ?? 0,
    originY: ys[ys.length >> 1] ?? 0,
    errorLimit: 1024 * (errors[Math.floor(0.98 * errors.length)] ?? 0),
  };
}

export function sampleRadii(scene: Scene, wanted: Uint8Array | undefined, leastCurves: number): Float64Array {
  const { count } = scene.table;
  const size = Math.min(count, Math.max(LEAST_SAMPLE, count >> 6));
  return commonRadii(sortedSample(scene, wanted, size, Estimate.r), (leastCurves * size) / count);
}

/** One number of each wanted arc in a sample, and of each segment if those have such a number. */
function sortedSample(
  { shapes, estimates }: Scene,
  wanted: Uint8Array | undefined,
  size: number,
  ofArcs: Estimate,
  ofSegments?: Estimate,
): Float64Array {
  const curves = sampleBelow(shapes.length, size);
  const values = new Float64Array(curves.length);
  let count = 0;
  for (let at = 0; at < curves.length; at++) {
    const curve = curves[at];
    const field = shapes[curve] === Shape.segment ? ofSegments : ofArcs;
    if (field !== undefined && isLineOrArc(shapes[curve]) && wanted?.[curve] !== 0)
      values[count++] = estimates[curve * Estimate.stride + field];
  }
  return values.subarray(0, count).sort();
}

function commonRadii(sorted: Float64Array, leastSamples: number): Float64Array {
  const runs: { radius: number; size: number }[] = [];
  for (let from = 0, to = 0; from < sorted.length; from = to) {
    while (to < sorted.length && sorted[to] <= sorted[from] * (1 + SAME_RADIUS)) to++;
    runs.push({ radius: sorted[(from + to) >> 1], size: to - from });
  }
  const radii: number[] = [];
  for (const { radius, size } of runs.sort((a, b): number => b.size - a.size)) {
    if (size < leastSamples || radii.length === MOST_RADII) break;
    if (radii.every((other): boolean => Math.abs(other - radius) > CLOSE_RADIUS * radius)) radii.push(radius);
  }
  return Float64Array.from(radii).sort();
}
