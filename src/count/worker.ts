/** The script of a worker thread. */
import { cutting, cuttingAdaptive } from '../methods/cutting/index.js';
import type { Method } from '../methods/shared/method.js';
import { serve } from '../parallel/serve.js';
import { SORT_TASKS } from '../parallel/sort.js';
import { METHODS } from './methods.js';
import { COUNT_TASKS } from './tasks.js';

const methods = [...Object.values(METHODS), cutting, cuttingAdaptive];

serve([...COUNT_TASKS, ...SORT_TASKS, ...methods.flatMap(({ tasks }: Method) => tasks)]);
