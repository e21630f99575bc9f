/**
 * The spatial index. A *tile* is a run of nearby curves of one class that fits the kernel. Classes are apart so that
 * pairs that do not count cost nothing. Curves too large for their cells are tiled in a later round, among themselves.
 */
import { allocate } from '../../base/memory.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../../parallel/work.js';
import { BOX_STRIDE, type Boxed, curveOf, entryOf, writeUnion } from './boxes.js';
import { type Cells, findCells, makeCells, ONE_CELL } from './cells.js';
import { Class, isScanned, listByClass, type Request, writeBox } from './classes.js';
import { Size } from './layout.js';

/** Added to the class of tiles that were cut from the input's own order. They only ever probe. */
export const SCANNED: number = Class.count;

const MOST_ROUNDS = 12;
/** Bounds the table of counts by stripe and cell. */
const MOST_STRIPES = 128;
const TILES_PER_TASK = 256;

export interface Tiles extends Boxed {
  /** Tile t holds the places from starts[t] up to starts[t + 1]. */
  readonly starts: readonly number[];
  readonly classes: readonly number[];
  readonly tileBoxes: Float64Array;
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
    const stop = Math.min((index + 1) * stripe, members.length);
    findCells(cells, scene, members, index * stripe, stop, cellOfMember);
    for (let member = index * stripe; member < stop; member++) places[counts + cellOfMember[member]]++;
  },
};

const scatterTask: Task<Round, void> = {
  name: 'pairs.scatter',
  run({ request, cells, members, cellOfMember, stripe, places, entries, boxes }: Round, index: number): void {
    const next = index * (cells.limits.length + 1);
    for (let member = index * stripe, stop = Math.min(member + stripe, members.length); member < stop; member++) {
      const place = places[next + cellOfMember[member]]++;
      entries[place] = entryOf(request.scene, members[member]);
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
  const waiting = allocate(Int32Array, request.scene.table.count, shared);
  const bounds = listByClass(request, waiting);
  const areScanned = bounds.slice(1).map((_, own): boolean => isScanned(request, waiting, bounds, own));
  const total = bounds[Class.count];
  const entries = allocate(Int32Array, total, shared);
  const boxes = allocate(Float64Array, total * BOX_STRIDE, shared);
  const cellOfMember = allocate(Int32Array, total, shared);

  const starts = [0];
  const classes: number[] = [];
  for (let own = 0; own < Class.count; own++) {
    const end = bounds[own + 1];
    for (let pass = 1, from = starts[starts.length - 1]; from < end; pass++, from = starts[starts.length - 1]) {
      const members = waiting.subarray(from, end);
      const isSplit = !areScanned[own] && members.length > Size.tile && pass < MOST_ROUNDS;
      const cells = isSplit ? makeCells(request.scene, members) : ONE_CELL;
      const stripe = CHUNK * Math.ceil(chunksOf(members.length) / MOST_STRIPES);
      const stripes = Math.ceil(members.length / stripe);
      const places = allocate(Int32Array, stripes * (cells.limits.length + 1), shared);
      const round: Round = { request, cells, members, cellOfMember, stripe, places, entries, boxes };
      yield* each(classifyTask, round, stripes);
      cutTiles(places, cells.limits.length, starts);
      yield* each(scatterTask, round, stripes);
      while (classes.length < starts.length - 1) classes.push(own | (areScanned[own] ? SCANNED : 0));
      for (let place = starts[starts.length - 1]; place < end; place++) waiting[place] = curveOf(entries[place]);
    }
  }
  const tiles: Tiles = {
    entries,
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
    const pieces = cell < cells ? Math.ceil((place - from) / Size.tile) : 0;
    for (let piece = 1; piece <= pieces; piece++) starts.push(from + Math.ceil((piece * (place - from)) / pieces));
  }
}
