import { fileOf } from '../inputs.mjs';
import { arcross, inCache, median } from '../processes.mjs';
import { atMost, duration, inputName, table } from '../table.mjs';

/** Each family with its number of runs. On `sparse` the count is quickest, so the picture weighs most. */
const RUNS = { sparse: 3, sticks: 1, dense: 1 };

export function plot(bench) {
  const size = bench.size(1_000_000);
  const row = table(
    'Pictures, the whole command',
    'input',
    '`count --per-curve`',
    '`plot` to PNG',
    '`plot` / `--per-curve`',
    'target',
  );
  for (const [family, runs] of Object.entries(RUNS)) {
    const secondsOf = (command, ...flags) => {
      const run = () => arcross([command, fileOf(family, size), ...flags], { limit: bench.limitFor(size) });
      return median(Array.from({ length: runs }, run), ({ seconds }) => seconds).seconds;
    };
    const cells = bench.cells(() => {
      const counting = secondsOf('count', '--per-curve', inCache('per-curve.csv'));
      const plotting = secondsOf('plot', '-o', inCache('plot.png'));
      return [duration(counting), duration(plotting), ...atMost(plotting / counting, 1.5)];
    });
    row(inputName(family, size), ...cells);
  }
}
