/** Curves that lie within a rounding of one line look alike in every cell. A zoom with a shear spreads them out. */
import { sampleBelow } from '../../base/random.js';
import { familyOf } from '../../geometry/families.js';
import { Estimate, type Scene } from '../../geometry/model/scene.js';
import { Span, Spans } from '../../geometry/spans.js';
import type { Roster } from './roster.js';
import type { Box, Zoom } from './tree.js';
import { sceneOfSpans } from './trims.js';

/** Ends are on a line if they are this near it, against its length. */
const THIN = 2 ** -22;
/** Lines through so many pairs of the sample's ends are tried. */
const TRIES = 8;
const MOST_SAMPLED = 1024;

/** A zoom on the whole plane, if most ends of a sample of the curves are on one line, and all the curves can be sheared. */
export function findShear(roster: Roster, curves: Int32Array, sample: Int32Array, root: Box): Zoom | undefined {
  const { scene } = roster.problem;
  const frame = findLine(
    scene,
    sampleBelow(sample.length, MOST_SAMPLED).map((at: number): number => sample[at]),
  );
  if (!frame) return undefined;
  const spans = new Spans();
  const boxes = new Float32Array(roster.boxes.length);
  let reach = 0;
  for (const curve of curves) {
    spans.count = 0;
    const own = sceneOfSpans(scene, roster.untrimmed, curve);
    if (!familyOf(scene.table, curve).writeFramedSpans(own, curve, frame, spans)) return undefined;
    // A curve is loaded into the room that its own spans take.
    if (spans.count * (spans.values[Span.degree] > 3 ? 2 : 1) > roster.spanCounts[curve]) return undefined;
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 0, { values } = spans; at < spans.count * Span.stride; at += Span.stride) {
      for (let axis = 0; axis < 2; axis++) {
        const origin = values[at + Span.origin + axis];
        const radius = 1.01 * (values[at + Span.error] + values[at + Span.reach]);
        box[axis] = Math.min(box[axis], origin - radius);
        box[axis + 2] = Math.max(box[axis + 2], origin + radius);
      }
    }
    boxes.set(box, 4 * curve);
    reach = Math.max(reach, ...box.map((side): number => 1.1 * Math.abs(side)));
  }
  return { ...frame, outer: root, box: [-reach, -reach, reach, reach], boxes };
}

/** The frame of a line that most ends of some curves are on. */
export function findLine({ estimates }: Scene, curves: Int32Array): Pick<Zoom, 'origin' | 'shear'> | undefined {
  const ends = Array.from({ length: 2 * curves.length }, (_, end): Float64Array => {
    const at = curves[end >> 1] * Estimate.stride + Estimate.x1 + 2 * (end & 1);
    return estimates.subarray(at, at + 2);
  });
  return fitLine(ends, 0) ?? fitLine(ends, 1);
}

function fitLine(points: Float64Array[], axis: number): Pick<Zoom, 'origin' | 'shear'> | undefined {
  const sorted = points.toSorted((a, b): number => a[axis] - b[axis]);
  // Outliers must not make the rest seem thin, so the length is that of the middle half.
  const length = sorted[(3 * sorted.length) >> 2][axis] - sorted[sorted.length >> 2][axis];
  for (let skipped = 0; skipped < TRIES && 16 * skipped < sorted.length; skipped++) {
    const step = skipped * Math.ceil(sorted.length / 128);
    const [first, last] = [sorted[step], sorted[sorted.length - 1 - step]];
    const slope = (last[1 - axis] - first[1 - axis]) / (last[axis] - first[axis]);
    if (!(Math.abs(slope) <= 1)) continue;
    const offsets = Float64Array.from(points, (point) =>
      Math.abs(point[1 - axis] - first[1 - axis] - slope * (point[axis] - first[axis])),
    ).sort();
    const size = Math.abs(first[0]) + Math.abs(first[1]) + length;
    const thickness = Math.max(offsets[(3 * offsets.length) >> 2], 2 ** -54 * size);
    if (!(thickness < THIN * length)) continue;
    let stretch = 1;
    while (2 * stretch * thickness < length) stretch *= 2;
    return { origin: [...first], shear: { axis, slope, stretch } };
  }
  return undefined;
}
