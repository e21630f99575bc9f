import { completeSize } from '../inputs.mjs';
import { atMost, duration, inputName, megabytes, rounded, table, whole } from '../table.mjs';

/** How many times as long as `dense` each family may take. */
const FAMILY_TARGETS = {
  dense: undefined,
  sparse: undefined,
  rings: undefined,
  medium: 1,
  clustered: 3,
  focus: 3,
  lattice: 3,
  sticks: 1,
  complete: 2,
  star: 2,
  grid: 2,
  radii: 4,
};
const HARD_SHAPES = ['line', 'circle', 'equal-x', 'near-tangent', 'short', 'outliers', 'pencil'];

function besideDense(bench, title, size, targets) {
  const row = table(
    title,
    'input',
    'time',
    'memory',
    'method',
    'intersections',
    'answer',
    'few radii / `dense`',
    'target',
  );
  for (const [family, most] of targets) {
    const curves = family === 'complete' ? completeSize(size) : size;
    const cells = bench.cells(() => {
      const { seconds, peakMemoryBytes, method, intersections, answer } = bench.count(family, curves);
      const ratio = seconds / bench.count('dense', size).seconds;
      const verdict = most ? atMost(ratio, most) : [rounded(ratio)];
      return [duration(seconds), megabytes(peakMemoryBytes), method, whole(intersections), answer, ...verdict];
    });
    row(inputName(family, curves), ...cells);
  }
}

export function shapes(bench) {
  besideDense(bench, 'Families of few radii', bench.size(1_000_000), Object.entries(FAMILY_TARGETS));
  const targets = [['dense'], ...HARD_SHAPES.map((family) => [family, 3])];
  besideDense(bench, 'Shapes made to break the slab method', bench.size(300_000), targets);
}
