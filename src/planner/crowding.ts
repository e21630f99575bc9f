/**
 * The estimate behind `auto`. A curve's *neighbours* are the curves whose boxes meet its own; the pairs method pays for each,
 * and the others do not. They are counted for a sample of the boxes, on a grid whose lines follow the sample.
 */
import { allocate } from '../base/memory.js';
import { sampleBelow } from '../base/random.js';
import { writeBounds } from '../geometry/families.js';
import type { Problem } from '../methods/shared/problem.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../parallel/work.js';

/** A curve of the sample. */
export interface Sampled {
  readonly curve: number;
  readonly neighbours: number;
  /** The curves that it stands for. */
  readonly share: number;
}

export interface Census {
  readonly problem: Problem;
  /** For x and for y, the grid lines: ascending, one fewer than a power of two. */
  readonly lines: readonly Float64Array[];
  /** For each colour: at each cell and for each corner of a box, the sampled curves with that corner in or before it. */
  readonly sums: readonly Int32Array[];
}

const box = new Float64Array(4);
const cells = new Int32Array(4);

interface Crowding extends Census {
  readonly least: number;
  readonly crowded: Uint8Array;
}

export const crowdTask: Task<Crowding, void> = {
  name: 'crowding',
  run(crowding: Crowding, chunk: number): void {
    const { crowded, least } = crowding;
    for (let curve = chunk * CHUNK, stop = Math.min(curve + CHUNK, crowded.length); curve < stop; curve++) {
      writeBounds(crowding.problem.scene, curve, box, 0);
      crowded[curve] = Number(neighboursOf(crowding, curve, box, 0) > least);
    }
  },
};

/** For a problem with curves of each colour. */
export function takeCensus(problem: Problem, runtime: Runtime): { census: Census; sample: Sampled[] } {
  const { count } = problem.scene.table;
  const colours = problem.firstBlue < 0 ? [0, count] : [0, problem.firstBlue, count];
  const samples = colours.slice(1).map((stop: number, colour: number): Int32Array => {
    const start = colours[colour];
    return sampleBelow(stop - start, Math.max(256, (stop - start) >> 7)).map((curve: number): number => start + curve);
  });
  const share = (colour: number): number => (colours[colour + 1] - colours[colour]) / samples[colour].length;
  const boxes = samples.map((sample: Int32Array): Float64Array => {
    const own = new Float64Array(4 * sample.length);
    for (let at = 0; at < sample.length; at++) writeBounds(problem.scene, sample[at], own, 4 * at);
    return own;
  });
  const lines = [0, 1].map((axis: number): Float64Array => drawLines(count, boxes, axis));
  const sums = boxes.map((own, colour): Int32Array => sumCorners(lines, own, Math.round(share(colour)), runtime));
  const census: Census = { problem, lines, sums };
  // With one colour, a sampled curve finds itself, and all that it stands for.
  const own = problem.firstBlue < 0 ? Math.round(share(0)) : 0;
  const sample: Sampled[] = [];
  for (const [colour, curves] of samples.entries()) {
    for (let at = 0; at < curves.length; at++) {
      const neighbours = Math.max(0, neighboursOf(census, curves[at], boxes[colour], 4 * at) - own);
      sample.push({ curve: curves[at], neighbours, share: share(colour) });
    }
  }
  return { census, sample };
}

/** 1 for each curve with more than `least` neighbours. */
export function* markCrowded(census: Census, least: number, runtime: Runtime): Work<Uint8Array> {
  const crowded = allocate(Uint8Array, census.problem.scene.table.count, runtime.shared);
  yield* each(crowdTask, { ...census, least, crowded }, chunksOf(crowded.length), 0.02);
  return crowded;
}

/** Cells hold about 16 curves if those are spread evenly. */
function drawLines(curves: number, boxes: readonly Float64Array[], axis: number): Float64Array {
  const sorted = new Float64Array(boxes.reduce((sum, { length }): number => sum + length / 2, 0));
  let filled = 0;
  for (const own of boxes) for (let at = axis; at < own.length; at += 2) sorted[filled++] = own[at];
  sorted.sort();
  const size = 2 ** Math.min(9, Math.round(Math.log2(curves / 16) / 2));
  return Float64Array.from(
    { length: size - 1 },
    (_, line): number => sorted[Math.floor(((line + 1) * sorted.length) / size)],
  );
}

function locate(lines: readonly Float64Array[], boxes: Float64Array, at: number): void {
  for (let side = 0; side < 4; side++) {
    const across = lines[side & 1];
    let cell = 0;
    for (let step = (across.length + 1) >> 1; step > 0; step >>= 1)
      cell += step & -Number(boxes[at + side] >= across[cell + step - 1]);
    cells[side] = cell;
  }
}

/** Row and column 0 stay empty, for "before the first cell". */
function sumCorners(
  lines: readonly Float64Array[],
  boxes: Float64Array,
  share: number,
  { shared }: Runtime,
): Int32Array {
  const width = lines[0].length + 2;
  const sums = allocate(Int32Array, 4 * width * width, shared);
  for (let at = 0; at < boxes.length; at += 4) {
    locate(lines, boxes, at);
    for (let corner = 0; corner < 4; corner++) {
      sums[4 * ((cells[1 + (corner & 2)] + 1) * width + cells[2 * (corner & 1)] + 1) + corner] += share;
    }
  }
  for (let row = 1; row < width; row++) sumRow(sums, 4 * row * width, 4 * width);
  return sums;
}

function sumRow(sums: Int32Array, start: number, length: number): void {
  for (let at = start + 4; at < start + length; at++)
    sums[at] += sums[at - 4] + (sums[at - length] - sums[at - length - 4]);
}

/** The boxes that start no later than this one stops, in x and y, less those that stop before it starts. */
function neighboursOf({ problem, lines, sums }: Census, curve: number, boxes: Float64Array, at: number): number {
  const others = sums[Number(curve < problem.firstBlue)];
  const width = lines[0].length + 2;
  locate(lines, boxes, at);
  const top = (cells[3] + 1) * width;
  const bottom = cells[1] * width;
  const right = cells[2] + 1;
  const left = cells[0];
  return (
    others[4 * (top + right)] -
    others[4 * (top + left) + 1] -
    others[4 * (bottom + right) + 2] +
    others[4 * (bottom + left) + 3]
  );
}
