/**
 * The spatial index. A *tile* is a run of nearby curves of one class that fits the kernel. Classes are apart so that
 * pairs that do not count cost nothing. Curves too large for their cells are tiled in a later round, among themselves.
 */
import { allocate } from '../base/memory.js';
import { writeBounds } from '../geometry/bounds.js';
import { type Scene, Shape } from '../geometry/scene.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../parallel/work.js';
import { BOX_STRIDE, type Boxed, writeUnion } from './boxes.js';
import { type Cells, cellOf, makeCells, ONE_CELL } from './cells.js';
import { TILE_CAPACITY } from './filter.js';

/** The bits of a class. */
const BLUE = 1;
const SETTLED = 2;
/** Marks tiles that were cut from the input's own order. They only ever probe. */
export const UNSORTED: number = 4;
export const CLASSES: number = 4;
const LEFT_OUT = CLASSES;

/** A class is not sorted if its curves meet no more than this many: scanning it for each of their tiles is cheaper. */
const MOST_SCANNED_FOR = 4 * TILE_CAPACITY;
const MOST_ROUNDS = 12;
/** Bounds the table of counts by stripe and cell. */
const MOST_STRIPES = 128;
const TILES_PER_TASK = 256;

/** Which curves are left to this method. */
export interface Selection {
  /** Pairs of two settled curves are skipped. */
  readonly settled: Uint8Array;
  /** A curve of weight w stands for w copies; one of weight 0 is left out. */
  readonly weights?: Int32Array;
}

export interface Request {
  readonly scene: Scene;
  readonly firstBlue: number;
  readonly selection: Selection | undefined;
  /** Boxes grow so that those of curves within this distance meet. */
  readonly margin: number;
}

export interface Tiles extends Boxed {
  /** Tile t holds the places from starts[t] up to starts[t + 1]. */
  readonly starts: readonly number[];
  readonly classes: readonly number[];
  readonly tileBoxes: Float64Array;
}

export function classOf({ scene, firstBlue, selection }: Request, curve: number): number {
  if (scene.shapes[curve] === Shape.nothing || selection?.weights?.[curve] === 0) return LEFT_OUT;
  return (firstBlue >= 0 && curve >= firstBlue ? BLUE : 0) | (selection?.settled[curve] ? SETTLED : 0);
}

/** Whether pairs between two classes count. */
export function areRivals({ firstBlue }: Request, first: number, second: number): boolean {
  if (first === LEFT_OUT || second === LEFT_OUT) return false;
  return (first & second & SETTLED) === 0 && (firstBlue < 0 || ((first ^ second) & BLUE) !== 0);
}

export function writeBox({ scene, margin }: Request, curve: number, boxes: Float64Array, place: number): void {
  const at = place * BOX_STRIDE;
  writeBounds(scene, curve, boxes, at);
  if (margin === 0) return;
  // Only the upper sides move, by enough to cover the margin's decimal and the rounding of the sum.
  for (let side = at + 2; side < at + 4; side++) boxes[side] += margin + 2 ** -50 * (margin + Math.abs(boxes[side]));
}

/** One round: a counting sort of the members by cell. */
interface Round extends Boxed {
  readonly request: Request;
  readonly cells: Cells;
  readonly members: Int32Array;
  readonly cellOfMember: Int32Array;
  readonly stripe: number;
  /** For each stripe of members and each cell: first the number of its curves, then their next place. */
  readonly places: Int32Array;
}

const classifyTask: Task<Round, void> = {
  name: 'pairs.classify',
  run({ request: { scene }, cells, members, cellOfMember, stripe, places }: Round, index: number): void {
    const counts = index * (cells.limits.length + 1);
    for (let member = index * stripe, stop = Math.min(member + stripe, members.length); member < stop; member++) {
      const cell = cellOf(cells, scene, members[member]);
      cellOfMember[member] = cell;
      places[counts + cell]++;
    }
  },
};

const scatterTask: Task<Round, void> = {
  name: 'pairs.scatter',
  run({ request, cells, members, cellOfMember, stripe, places, curves, boxes }: Round, index: number): void {
    const next = index * (cells.limits.length + 1);
    for (let member = index * stripe, stop = Math.min(member + stripe, members.length); member < stop; member++) {
      const place = places[next + cellOfMember[member]]++;
      curves[place] = members[member];
      writeBox(request, members[member], boxes, place);
    }
  },
};

const boundTask: Task<Tiles, void> = {
  name: 'pairs.bound',
  run({ starts, boxes, tileBoxes }: Tiles, index: number): void {
    const stop = Math.min((index + 1) * TILES_PER_TASK, starts.length - 1);
    for (let tile = index * TILES_PER_TASK; tile < stop; tile++)
      writeUnion(boxes, starts[tile], starts[tile + 1], tileBoxes, tile);
  },
};

export const TILE_TASKS: readonly Task<never, unknown>[] = [classifyTask, scatterTask, boundTask];

export function* makeTiles(request: Request, { shared }: Runtime): Work<Tiles> {
  const { count } = request.scene.table;
  const sizes = [0, 0, 0, 0, 0];
  for (let curve = 0; curve < count; curve++) sizes[classOf(request, curve)]++;
  const rivals = sizes.map((_, own): number =>
    sizes.reduce((sum, size, other): number => sum + (areRivals(request, own, other) ? size : 0), 0),
  );
  const next = [0];
  for (let own = 0; own < CLASSES; own++) next.push(next[own] + (rivals[own] > 0 ? sizes[own] : 0));
  const total = next[CLASSES];
  const curves = allocate(Int32Array, total, shared);
  const boxes = allocate(Float64Array, total * BOX_STRIDE, shared);
  const waiting = allocate(Int32Array, total, shared);
  const cellOfMember = allocate(Int32Array, total, shared);
  for (let curve = 0; curve < count && total > 0; curve++) {
    const own = classOf(request, curve);
    if (rivals[own] > 0) waiting[next[own]++] = curve;
  }

  const starts = [0];
  const classes: number[] = [];
  for (let own = 0; own < CLASSES; own++) {
    const end = next[own];
    const isSorted = sizes[own] <= MOST_SCANNED_FOR || rivals[own] > MOST_SCANNED_FOR;
    for (let pass = 1, from = starts[starts.length - 1]; from < end; pass++, from = starts[starts.length - 1]) {
      const members = waiting.subarray(from, end);
      const isSplit = isSorted && members.length > TILE_CAPACITY && pass < MOST_ROUNDS;
      const cells = isSplit ? makeCells(request.scene, members) : ONE_CELL;
      const stripe = CHUNK * Math.ceil(chunksOf(members.length) / MOST_STRIPES);
      const stripes = Math.ceil(members.length / stripe);
      const places = allocate(Int32Array, stripes * (cells.limits.length + 1), shared);
      const round: Round = { request, cells, members, cellOfMember, stripe, places, curves, boxes };
      yield* each(classifyTask, round, stripes);
      cutTiles(places, cells.limits.length, starts);
      yield* each(scatterTask, round, stripes);
      while (classes.length < starts.length - 1) classes.push(own | (isSorted ? 0 : UNSORTED));
      waiting.set(curves.subarray(starts[starts.length - 1], end), starts[starts.length - 1]);
    }
  }
  const tiles: Tiles = {
    curves,
    boxes,
    starts,
    classes,
    tileBoxes: allocate(Float64Array, classes.length * BOX_STRIDE, shared),
  };
  yield* each(boundTask, tiles, Math.ceil(classes.length / TILES_PER_TASK));
  return tiles;
}

/** Turns counts into places, and cuts each cell into equal tiles. The curves that no cell took come last. */
function cutTiles(places: Int32Array, cells: number, starts: number[]): void {
  let place = starts[starts.length - 1];
  for (let cell = 0; cell <= cells; cell++) {
    const from = place;
    for (let at = cell; at < places.length; at += cells + 1) {
      const count = places[at];
      places[at] = place;
      place += count;
    }
    const pieces = cell < cells ? Math.ceil((place - from) / TILE_CAPACITY) : 0;
    for (let piece = 1; piece <= pieces; piece++) starts.push(from + Math.ceil((piece * (place - from)) / pieces));
  }
}
