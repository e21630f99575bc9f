import { Result } from '../../src/methods/chord/layout';

export const results = memory.data(8 * Result.count, 8);

export function report(result: Result, value: f64): void {
  store<f64>(results + (result << 3), value);
}
