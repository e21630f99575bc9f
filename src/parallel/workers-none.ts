/** Outside Node there is no pool: a count runs in slices on the thread that asked for it. */
import type { Platform } from './threads.js';

export const platform: Platform | undefined = undefined;
