/** The script of a worker thread. */
import { PAIRS_TASKS } from '../pairs/index.js';
import { serve } from '../parallel/serve.js';
import { SORT_TASKS } from '../parallel/sort.js';
import { JOINT_TASKS } from './joints.js';
import { outlineTask } from './outlines.js';

serve([outlineTask, ...SORT_TASKS, ...PAIRS_TASKS, ...JOINT_TASKS]);
