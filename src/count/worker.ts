/** The script of a worker thread. */
import { PAIRS_TASKS } from '../methods/pairs/index.js';
import { SLAB_TASKS } from '../methods/slab/index.js';
import { serve } from '../parallel/serve.js';
import { SORT_TASKS } from '../parallel/sort.js';
import { crowdTask } from './crowding.js';
import { JOINT_TASKS } from './joints.js';
import { listTask } from './listing.js';
import { outlineTask } from './outlines.js';

serve([outlineTask, crowdTask, ...SLAB_TASKS, ...SORT_TASKS, ...PAIRS_TASKS, ...JOINT_TASKS, listTask]);
