/** A first pass over the curves: which have spans, their boxes, and the directions in which they leave vertices. */
import { allocate } from '../../base/memory.js';
import { sampleBelow } from '../../base/random.js';
import { familyOf } from '../../geometry/families.js';
import { type Scene, Shape } from '../../geometry/model/scene.js';
import { Span, Spans } from '../../geometry/spans.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import type { PreparedDrawing } from '../../prepared/drawing.js';
import { headingOf } from './layout.js';
import type { Roster } from './roster.js';
import type { Box } from './tree.js';
import { keepWhole } from './trims.js';

export interface Inspection extends Pick<Roster, 'untrimmed' | 'spanCounts' | 'boxes' | 'headings' | 'coarse'> {
  /** 1 for a curve that the method takes. */
  readonly taken: Uint8Array;
  /** It holds every curve that is taken, well inside. */
  readonly root: Box;
}

type Input = Omit<Inspection, 'root' | 'coarse'> & {
  scene: Scene;
  numbers: Int32Array;
  wanted: Uint8Array | undefined;
};

/** Returns the box of its curves. */
export const inspectTask: Task<Input, number[]> = {
  name: 'chord.inspect',
  run({ scene, untrimmed, numbers, wanted, taken, spanCounts, boxes, headings }: Input, chunk: number): number[] {
    const spans = new Spans();
    const box = new Float64Array(4);
    const all = [Infinity, Infinity, -Infinity, -Infinity];
    for (let curve = chunk * CHUNK, stop = Math.min(curve + CHUNK, taken.length); curve < stop; curve++) {
      const family = familyOf(scene.table, curve);
      spans.count = 0;
      if (wanted?.[curve] === 0 || scene.shapes[curve] === Shape.nothing) continue;
      const hasVertex = (numbers[2 * curve] | numbers[2 * curve + 1]) !== 0;
      if (hasVertex && scene.trim > 0 && keepWhole(scene, untrimmed.scene, curve, spans)) untrimmed.areWhole[curve] = 1;
      else if (!family.writeSpans(scene, curve, spans)) continue;
      taken[curve] = 1;
      spanCounts[curve] = spans.count * (spans.values[Span.degree] > 3 ? 2 : 1);
      for (let end = 0; end < 2 && hasVertex; end++) {
        const [span, way] = [end * (spans.count - 1), 1 - 2 * end];
        headings[2 * curve + end] =
          headingOf(way * spans.tangent(span, end, 0), way * spans.tangent(span, end, 1)) || 0;
      }
      family.writeBounds(scene, curve, box, 0);
      for (let side = 0; side < 4; side++) {
        boxes[4 * curve + side] = box[side];
        all[side] = side < 2 ? Math.min(all[side], box[side]) : Math.max(all[side], box[side]);
      }
    }
    return all;
  },
};

/** Takes the wanted curves, or all, as far as they have spans. */
export function* inspect(drawing: PreparedDrawing, wanted: Uint8Array | undefined, runtime: Runtime): Work<Inspection> {
  const { shared } = runtime;
  const scene = yield* drawing.scene(runtime);
  const { numbers } = yield* drawing.untrimmed().vertices(runtime);
  const { count } = scene.table;
  const columns = {
    untrimmed: {
      scene: yield* drawing.untrimmed().scene(runtime),
      areWhole: allocate(Uint8Array, scene.trim > 0 ? count : 0, shared),
    },
    taken: allocate(Uint8Array, count, shared),
    spanCounts: allocate(Uint8Array, count, shared),
    boxes: allocate(Float32Array, 4 * count, shared),
    headings: allocate(Float64Array, 2 * count, shared),
  };
  const boxes = yield* each(inspectTask, { scene, numbers, wanted, ...columns }, chunksOf(count), 0.01);
  const sizeOf = (curve: number): number => {
    const [minX, minY, maxX, maxY] = columns.boxes.subarray(4 * curve);
    return maxX - minX + maxY - minY;
  };
  const sizes = Float64Array.from(sampleBelow(count, 64), sizeOf)
    .filter((size): boolean => size > 0)
    .sort();
  return { ...columns, root: rootAround(boxes), coarse: 2 ** -36 * (sizes[sizes.length >> 1] ?? 0) };
}

function rootAround(boxes: number[][]): Box {
  const [minX, minY, maxX, maxY] = [0, 1, 2, 3].map((side: number): number =>
    (side < 2 ? Math.min : Math.max)(...boxes.map((box: number[]): number => box[side])),
  );
  if (minX > maxX) return [-1, -1, 1, 1];
  const margin = Math.max(maxX - minX, maxY - minY) / 64 + Math.max(-minX, -minY, maxX, maxY) * 2 ** -30 + 1e-110;
  return [minX - margin, minY - margin, maxX + margin, maxY + margin];
}
