import { share } from '../base/memory.js';
import { fillScene } from '../geometry/families.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import { allocateScene, type Scene } from '../geometry/model/scene.js';
import { CHUNK, chunksOf, each, type Runtime, type Task, type Work } from '../parallel/work.js';

export const outlineTask: Task<Scene, void> = {
  name: 'outlines',
  run(scene: Scene, chunk: number): void {
    fillScene(scene, chunk * CHUNK, Math.min((chunk + 1) * CHUNK, scene.table.count));
  },
};

export function* buildScene(table: CurveTable, trim: number, { shared }: Runtime): Work<Scene> {
  const { count, forms, values, nodes } = table;
  const held = shared ? { count, forms: share(forms), values: share(values), nodes: nodes && share(nodes) } : table;
  const scene = allocateScene(held, trim, shared);
  yield* each(outlineTask, scene, chunksOf(count), 0.02);
  return scene;
}
