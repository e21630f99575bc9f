import type { Problem, Tally } from '../../geometry/model/problem.js';
import type { Work } from '../../parallel/work.js';

/** A method that lives outside the core import, such as `cutting` from `arcross/cutting`. */
export interface Method {
  readonly name: string;
  /** @internal Runs on the calling thread. It throws an InputError for input that it cannot take. */
  solve(problem: Problem): Work<Tally>;
}
