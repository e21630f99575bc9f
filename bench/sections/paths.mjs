import { existsSync, renameSync, writeFileSync } from 'node:fs';
import { fileOf } from '../inputs.mjs';
import { arcross, inCache } from '../processes.mjs';
import { atMost, duration, table, whole } from '../table.mjs';

const TARGET = 1.5;

/** Polylines through random whole points. Each piece crosses about a quarter of all others. */
function polylines(pieces, piecesEach) {
  const file = inCache(`polylines-${pieces}-${piecesEach}.csv`);
  if (existsSync(file)) return file;
  let state = 1;
  const coordinate = () => {
    state = (state * 48271) % 2147483647;
    return state >> 7;
  };
  const lines = ['line,x,y'];
  for (let piece = 0; piece < pieces; piece++) {
    const line = Math.floor(piece / piecesEach);
    if (piece % piecesEach === 0) lines.push(`${line},${coordinate()},${coordinate()}`);
    lines.push(`${line},${coordinate()},${coordinate()}`);
  }
  writeFileSync(`${file}.part`, `${lines.join('\n')}\n`);
  renameSync(`${file}.part`, file);
  return file;
}

export function paths(bench) {
  const size = bench.size(1_000_000);
  const count = (...args) => {
    const { seconds, text } = arcross(['count', ...args, '--json', '--quiet'], { limit: bench.limitFor(size) });
    return { seconds, intersections: JSON.parse(text).intersections };
  };
  const inputs = [
    ...[10, 1000, size / 4].map((each) => {
      const args = [polylines(size, Math.ceil(each)), '--path-by', 'line'];
      return [`polylines of ${whole(each)} pieces`, args, ['all', 'self', 'others']];
    }),
    ['`dense`', [fileOf('dense', size)], ['all']],
  ];
  const title = `Whole paths, ${whole(size)} dense pieces`;
  const row = table(title, 'input', 'scope', 'by piece, all', 'by path', 'intersections', 'ratio', 'target');
  for (const [name, args, scopes] of inputs) {
    const byPiece = count(...args);
    const totals = {};
    for (const scope of scopes) {
      const cells = bench.cells(() => {
        const { seconds, intersections } = count(...args, '--by', 'path', '--scope', scope);
        totals[scope] = intersections;
        if (scope === 'others' && totals.self + totals.others !== totals.all)
          throw new Error(`${name}: the scopes do not add up`);
        return [
          duration(byPiece.seconds),
          duration(seconds),
          whole(intersections),
          ...atMost(seconds / byPiece.seconds, TARGET),
        ];
      });
      row(name, scope, ...cells);
    }
  }
}
