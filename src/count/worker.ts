/** The script of a worker thread. */
import { cutting, cuttingAdaptive } from '../methods/cutting/index.js';
import type { Method } from '../methods/shared/method.js';
import { serve } from '../parallel/serve.js';
import { SORT_TASKS } from '../parallel/sort.js';
import { JOINT_TASKS } from './joints.js';
import { listTask } from './listing.js';
import { METHODS } from './methods.js';
import { outlineTask } from './outlines.js';

const methods = [...Object.values(METHODS), cutting, cuttingAdaptive];

serve([outlineTask, listTask, ...SORT_TASKS, ...JOINT_TASKS, ...methods.flatMap(({ tasks }: Method) => tasks)]);
