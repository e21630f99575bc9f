/** A drawing that is prepared for questions. Each thing in it is built when it is first needed, once, and never changed. */
import { CAN_SHARE } from '../base/memory.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { joinTables } from '../geometry/model/curve-table-operations.js';
import type { Scene } from '../geometry/model/scene.js';
import { type AnyTask, ONE_THREAD, type Runtime, runNow, type Work } from '../parallel/work.js';
import { findGroups, GROUP_TASKS, type Groups } from './groups.js';
import type { Unit } from './path-index.js';
import { buildScene, sceneTask } from './scene.js';
import { makeTiles, TILE_TASKS, type Tiles } from './tiles/index.js';
import { findVertices, VERTEX_TASKS, type Vertices } from './vertices.js';

export const PREPARED_TASKS: readonly AnyTask[] = [sceneTask, ...GROUP_TASKS, ...VERTEX_TASKS, ...TILE_TASKS];

/** Fewer curves than this are counted before threads would have started. */
export const THREADS_FROM_CURVES: number = 4096;

interface Built {
  scene?: Scene;
  groups?: Groups;
  vertices?: Vertices;
  tiles?: Tiles;
  untrimmed?: PreparedDrawing;
}

export class PreparedDrawing {
  private readonly built: Built = {};

  constructor(
    readonly table: CurveTable,
    /** As in a Rivalry. Copies and tiles keep to one colour. */
    readonly firstBlue: number = -1,
    readonly trim: number = 0,
    /** What the trim shortens: each piece, or each path. */
    readonly by: Unit = 'piece',
  ) {}

  static ofScene(scene: Scene, firstBlue: number): PreparedDrawing {
    const drawing = new PreparedDrawing(scene.table, firstBlue, scene.trim);
    drawing.built.scene = scene;
    return drawing;
  }

  *scene(runtime: Runtime): Work<Scene> {
    this.built.scene ??= yield* buildScene(this.table, this.trim, this.by, this.forLater(runtime));
    return this.built.scene;
  }

  sceneNow(): Scene {
    return runNow(this.scene(ONE_THREAD));
  }

  *groups(runtime: Runtime): Work<Groups> {
    this.built.groups ??= yield* findGroups(yield* this.scene(runtime), this.firstBlue, this.forLater(runtime));
    return this.built.groups;
  }

  *vertices(runtime: Runtime): Work<Vertices> {
    this.built.vertices ??= yield* findVertices(yield* this.scene(runtime), this.forLater(runtime));
    return this.built.vertices;
  }

  /** Of all curves, with no margin. */
  *tiles(runtime: Runtime): Work<Tiles> {
    const search = { scene: yield* this.scene(runtime), firstBlue: this.firstBlue, margin: 0 };
    this.built.tiles ??= yield* makeTiles(search, this.forLater(runtime));
    return this.built.tiles;
  }

  untrimmed(): PreparedDrawing {
    this.built.untrimmed ??=
      this.trim === 0 ? this : new PreparedDrawing(this.built.scene?.table ?? this.table, this.firstBlue);
    return this.built.untrimmed;
  }

  /** A later question may run on threads though this one does not. */
  forLater(runtime: Runtime): Runtime {
    return CAN_SHARE && this.table.count >= THREADS_FROM_CURVES ? { ...runtime, shared: true } : runtime;
  }
}

/** By table, and for as long as it lives: the drawing as it stands, and the last one with a trim or a second input. */
const plain = new WeakMap<CurveTable, PreparedDrawing>();
const varied = new WeakMap<CurveTable, { drawing: PreparedDrawing; blue: CurveTable | undefined }>();

/** A table must never change once it has been prepared. */
export function prepare(red: CurveTable, blue?: CurveTable, trim: number = 0, by: Unit = 'piece'): PreparedDrawing {
  if (!blue && trim === 0) {
    if (!plain.has(red)) plain.set(red, new PreparedDrawing(red));
    return plain.get(red) as PreparedDrawing;
  }
  const last = varied.get(red);
  if (last && last.blue === blue && last.drawing.trim === trim && last.drawing.by === by) return last.drawing;
  const drawing = new PreparedDrawing(blue ? joinTables(red, blue) : red, blue ? red.count : -1, trim, by);
  varied.set(red, { drawing, blue });
  return drawing;
}
