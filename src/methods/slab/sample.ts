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

export function isLineOrArc(shape: Shape): boolean {
  return shape >= Shape.segment && shape <= Shape.circle;
}

/** A radius is common if about `leastCurves` curves have it. */
export function sampleScene(scene: Scene, wanted: Uint8Array | undefined, leastCurves: number): SceneSample {
  const { shapes, estimates, table } = scene;
  const sample = sampleBelow(table.count, Math.max(4096, table.count >> 6));
  const curves = sample.filter((curve: number): boolean => isLineOrArc(shapes[curve]) && wanted?.[curve] !== 0);
  const sorted = (field: (row: number, isStraight: boolean) => number): Float64Array => {
    const values = new Float64Array(curves.length);
    for (let at = 0; at < curves.length; at++) {
      values[at] = field(curves[at] * Estimate.stride, shapes[curves[at]] === Shape.segment);
    }
    return values.sort();
  };
  const median = (axis: number): number =>
    sorted((row, isStraight): number => estimates[row + (isStraight ? Estimate.x1 : Estimate.cx) + axis])[
      curves.length >> 1
    ];
  const errors = sorted((row): number => estimates[row + Estimate.error]);
  const radii = sorted((row, isStraight): number => (isStraight ? 0 : estimates[row + Estimate.r]));
  return {
    radii: commonRadii(radii, (leastCurves * sample.length) / table.count),
    originX: median(0) ?? 0,
    originY: median(1) ?? 0,
    errorLimit: 1024 * (errors[Math.floor(0.98 * errors.length)] ?? 0),
  };
}

function commonRadii(sorted: Float64Array, leastSamples: number): Float64Array {
  const runs: { radius: number; size: number }[] = [];
  for (let from = sorted.lastIndexOf(0) + 1, to = from; from < sorted.length; from = to) {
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
