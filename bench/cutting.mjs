// Prints the table of docs/paper.md, and how it stands to the method's targets. Build first.
// Usage: node bench/cutting.mjs [SCALE]    (SCALE multiplies the sizes; at 1 it takes about two minutes on two cores)
import { writeFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileOf } from './inputs.mjs';
import { arcross, inCache } from './processes.mjs';
import { duration, inputName, rounded, table, whole } from './table.mjs';

const scale = Number(process.argv[2] ?? 1);
const [SMALL, LARGE] = [50_000, 250_000].map((size) => Math.round(scale * size));

/** The paper's case for the adaptive method: every arc is near every other, and none meet. */
function nestedFile(size) {
  const angle = (index, root) => (70 * ((index * Math.sqrt(root)) % 1)).toFixed(6);
  const row = (_, index) => `0,${index / size},1,${80 - angle(index, 2)},${170 - angle(index, 3)}`;
  const file = inCache(`nested-${size}.csv`);
  writeFileSync(file, ['cx,cy,r,start_deg,end_deg', ...Array.from({ length: size }, row), ''].join('\n'));
  return file;
}

const row = table(
  `${cpus()[0].model}, Node ${process.version}, two threads`,
  ...[
    'input',
    '`cutting`',
    'direct tests / all pairs',
    'steps a curve',
    '`cutting-adaptive`',
    'steps a curve',
    '`pairs`',
  ],
);

/** Each answer is held against that of another method. */
function measure(family, size, ...others) {
  const file = family === 'nested' ? nestedFile(size) : fileOf(family, size);
  const runs = {};
  for (const method of ['cutting', ...others, ...(others.includes('pairs') ? [] : ['auto'])]) {
    const { seconds, text } = arcross(['count', file, '--method', method, '--threads', 2, '--json', '--stats']);
    runs[method] = { ...JSON.parse(text), seconds };
    if (runs[method].intersections !== runs.cutting.intersections) throw new Error(`${method} differs on ${file}`);
  }
  const { cutting, 'cutting-adaptive': adaptive, pairs } = runs;
  row(
    inputName(family, size),
    duration(cutting.seconds),
    rounded(cutting.stats.directPairTests / cutting.stats.allPairs),
    whole(cutting.stats.steps / size),
    adaptive && duration(adaptive.seconds),
    adaptive && whole(adaptive.stats.steps / size),
    pairs && duration(pairs.seconds),
  );
  return runs;
}

const small = measure('dense', SMALL, 'cutting-adaptive', 'pairs');
const large = measure('dense', LARGE, 'pairs');
const degenerate = ['lattice', 'pencil', 'star'].map((family) => measure(family, LARGE).cutting.seconds);
const nested = measure('nested', LARGE, 'cutting-adaptive');

const exponent = (figure) =>
  (Math.log(figure(large.cutting) / figure(small.cutting)) / Math.log(LARGE / SMALL)).toFixed(2);
const lead = ({ cutting, pairs }) => rounded(pairs.seconds / cutting.seconds);
console.log(`
On \`dense\`, time grows with the exponent ${exponent((run) => run.seconds)} and steps with ${exponent((run) => run.stats.steps)}.

Targets:
- \`pairs\` over \`cutting\`, above 1: ${lead(small)} and ${lead(large)}
- the exponent, at most 1.45; direct tests, at most 0.1: above
- degenerate input over \`dense\`, at most 3: ${rounded(Math.max(...degenerate) / large.cutting.seconds)}
- \`cutting\` over \`cutting-adaptive\` on \`nested\`, at least 2: ${rounded(nested.cutting.seconds / nested['cutting-adaptive'].seconds)}`);
