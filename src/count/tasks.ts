/** Every task of this folder, for workers to find. */
import type { Task } from '../parallel/work.js';
import { JOINT_TASKS } from './joints.js';
import { listTask } from './listing.js';
import { sceneTask } from './scenes.js';
import { objectsTask } from './scopes.js';

export const COUNT_TASKS: readonly Task<never, unknown>[] = [sceneTask, objectsTask, listTask, ...JOINT_TASKS];
