import type { Problem, Tally } from '../geometry/problem.js';
import type { Work } from './work.js';

/** A method that lives outside the core import, such as `cutting` from `arcross/cutting`. */
export interface Method {
  readonly name: string;
  /** @internal Runs on the calling thread. It throws an InputError for input that it cannot take. */
  solve(problem: Problem): Work<Tally>;
}
