// Whether `auto` chooses well: on each family it races each method that takes the family.
import { completeSize } from '../inputs.mjs';
import { NoResult } from '../processes.mjs';
import { atMost, duration, inputName, table } from '../table.mjs';

const METHODS = ['pairs', 'slab', 'chord'];
const FEW_RADII = [
  'dense',
  'medium',
  'sparse',
  'rings',
  'clustered',
  'lattice',
  'radii',
  'sticks',
  'complete',
  'manhattan',
];
const ANY_CURVES = ['any-radii', 'bows', 'hub', 'diagram', 'concentric', 'scales', 'waves', 'flows', 'hairs'];

/** A rival is stopped once it can no longer win. */
function race(bench, family, size, method, own) {
  try {
    const { seconds, intersections } = bench.run(family, size, ['--method', method], own.seconds);
    if (intersections !== own.intersections) throw new Error(`${family} ${size}: ${method} and auto differ`);
    return seconds;
  } catch (error) {
    if (error instanceof NoResult) return Infinity;
    throw error;
  }
}

export function auto(bench) {
  const headings = ['input', '`auto`', 'its choice', 'faster method', '`auto` / best method', 'target'];
  const row = table('The choice of method', ...headings);
  for (const family of [...FEW_RADII, ...ANY_CURVES]) {
    const size = family === 'complete' ? completeSize(bench.size(50_000)) : bench.size(50_000);
    const cells = bench.cells(() => {
      const own = bench.run(family, size);
      const rivals = METHODS.filter((method) => method !== 'slab' || FEW_RADII.includes(family));
      const times = rivals.map((method) => race(bench, family, size, method, own));
      const best = Math.min(own.seconds, ...times);
      return [duration(own.seconds), own.method, rivals[times.indexOf(best)], ...atMost(own.seconds / best, 1.3)];
    });
    row(inputName(family, size), ...cells);
  }
}
