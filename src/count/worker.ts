/** The script of a worker thread. */
import { PAIRS_TASKS } from '../pairs/index.js';
import { serve } from '../parallel/serve.js';
import { SORT_TASKS } from '../parallel/sort.js';
import { SLAB_TASKS } from '../slab/index.js';
import { crowdTask } from './crowding.js';
import { JOINT_TASKS } from './joints.js';
import { listTask } from './listing.js';
import { outlineTask } from './outlines.js';

serve([outlineTask, crowdTask, ...SLAB_TASKS, ...SORT_TASKS, ...PAIRS_TASKS, ...JOINT_TASKS, listTask]);
