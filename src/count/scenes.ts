/** From a table to the scene that a question is about. */
import { fillScene } from '../geometry/families.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { shareTable } from '../geometry/model/curve-table-operations.js';
import { allocateScene, type Scene } from '../geometry/model/scene.js';
import { CHUNK, chunksOf, each, ONE_THREAD, type Runtime, runNow, type Task, type Work } from '../parallel/work.js';
import { trimsOfPaths } from '../paths/trim.js';
import type { Prepared } from './prepare.js';

type Source = Pick<Prepared, 'table' | 'trim' | 'by'>;

export const sceneTask: Task<Scene, void> = {
  name: 'scene',
  run(scene: Scene, chunk: number): void {
    fillScene(scene, chunk * CHUNK, Math.min((chunk + 1) * CHUNK, scene.table.count));
  },
};

export function* buildScene({ table, trim, by }: Source, runtime: Runtime): Work<Scene> {
  const held = runtime.shared ? shareTable(table) : table;
  // Without paths, only a Bézier can have ends and yet be closed.
  const trimsDiffer = trim > 0 && by === 'path' && (table.paths ?? table.controls) !== undefined;
  const trims = trimsDiffer ? trimsOfPaths(yield* fill(held, 0, runtime), trim) : undefined;
  return yield* fill(held, trim, runtime, trims);
}

export function sceneOf(source: Source): Scene {
  return runNow(buildScene(source, ONE_THREAD));
}

function* fill(table: CurveTable, trim: number, { shared }: Runtime, trims?: Float64Array): Work<Scene> {
  const scene = allocateScene(table, trim, shared, trims);
  yield* each(sceneTask, scene, chunksOf(table.count), 0.02);
  return scene;
}
