import type { Problem, Tally } from '../../geometry/model/problem.js';
import type { Runtime, Task, Work } from '../../parallel/work.js';

/** A way to count. Those outside the core import, such as `cutting` from `arcross/cutting`, are passed as objects. */
export interface Method {
  readonly name: string;
  /** @internal Every task that `solve` may yield, so that workers can find them. */
  readonly tasks: readonly Task<never, unknown>[];
  /** @internal It throws an InputError for input that it cannot take. */
  solve(problem: Problem, runtime: Runtime): Work<Tally>;
}
