import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileOf } from '../inputs.mjs';
import { arcross, inCache } from '../processes.mjs';
import { atLeast, atMost, duration, inputName, megabytes, rounded, table, whole } from '../table.mjs';

const SHARDS = 4;

/** Returns the function that measures and prints a row. */
function costTable(bench, title) {
  const row = table(title, 'what', 'measured', 'answer', 'figure', 'target');
  return (what, fill) => row(what, ...bench.cells(fill));
}

/** Hands `use` a scratch file's name, and removes the file afterwards. */
function withScratch(use) {
  const file = inCache(`scratch-${process.pid}`);
  try {
    return use(file);
  } finally {
    rmSync(file, { force: true });
  }
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

/** The numbers of curves that each method took are not work, and would flatter the growth. */
const workOf = (stats) => Object.fromEntries(Object.entries(stats).filter(([name]) => !name.endsWith('Curves')));

export function growth(bench) {
  const [tenth, size] = [bench.size(100_000), bench.size(1_000_000)];
  const row = table('Work reported by `--stats` on `dense`', 'work', whole(tenth), whole(size), 'growth', 'target');
  const [failure] = bench.cells(() => {
    const [before, after] = [tenth, size].map((curves) => workOf(bench.count('dense', curves).stats));
    for (const [name, work] of Object.entries(after)) {
      if (work > 0) row(name, whole(before[name] ?? 0), whole(work), before[name] ? rounded(work / before[name]) : '');
    }
    const totals = [before, after].map((stats) => sum(Object.values(stats)));
    row('all', ...totals.map(whole), ...atMost(totals[1] / totals[0], 25));
    return [];
  });
  if (failure) row(failure);
}

export function costs(bench) {
  const size = bench.size(1_000_000);
  const measure = costTable(bench, `Memory, threads and outputs, on ${inputName('dense', size)} unless named`);
  measure('peak memory, in MB', () => {
    const { peakMemoryBytes, answer } = bench.count('dense', size);
    return [`${whole(peakMemoryBytes / size)} bytes a curve`, answer, ...atMost(peakMemoryBytes / 1e6, 1000)];
  });
  measure('counting: one thread over two', () => {
    const [one, two] = [1, 2].map((threads) => bench.count('dense', size, '--threads', threads));
    const answers = [...new Set([one.answer, two.answer])].join('; ');
    return [
      `${duration(one.counting)}, ${duration(two.counting)}`,
      answers,
      ...atLeast(one.counting / two.counting, 1.7),
    ];
  });
  measure('`--per-curve` over the total alone', () => withScratch((file) => perCurveCells(bench, size, file)));
  measure(`\`list\` on ${inputName('sparse', size)}: points a second`, () =>
    withScratch((file) => listCells(bench, size, file)),
  );
  measure(`\`--shard\` in ${SHARDS}: slowest part over the mean`, () =>
    withScratch((file) => shardCells(bench, size, file)),
  );
}

function perCurveCells(bench, size, file) {
  const { seconds } = bench.count('dense', size, '--per-curve', file);
  const lines = readFileSync(file, 'latin1').trimEnd().split('\n').slice(1);
  const total = sum(lines.map((line) => Number(line.split(',')[1]))) / 2;
  const answer = bench.check('dense', size, total, 'half the sum of --per-curve');
  return [duration(seconds), answer, ...atMost(seconds / bench.count('dense', size).seconds, 2)];
}

function listCells(bench, size, output) {
  const { seconds } = arcross(['list', fileOf('sparse', size)], { output, limit: bench.limit });
  const bytes = readFileSync(output);
  let points = -1;
  for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) points++;
  const answer = bench.check('sparse', size, points, 'list');
  return [`${whole(points)} in ${duration(seconds)}`, answer, ...atLeast(points / seconds, 1e6)];
}

function shardCells(bench, size, file) {
  const parts = Array.from({ length: SHARDS }, (_, index) =>
    arcross(['count', fileOf('dense', size), '--shard', `${index + 1}/${SHARDS}`], { limit: bench.limit }),
  );
  writeFileSync(file, parts.map((part) => part.text).join(''));
  const { intersections } = JSON.parse(arcross(['merge', file, '--json']).text);
  const times = parts.map((part) => part.seconds);
  const answer = bench.check('dense', size, intersections, '--shard');
  return [times.map(duration).join(', '), answer, rounded((SHARDS * Math.max(...times)) / sum(times))];
}

export function largest(bench) {
  const [tenth, size] = [bench.size(1_000_000), bench.size(10_000_000)];
  const measure = costTable(bench, `${inputName('dense', size)}, the whole command`);
  measure(`time over that of ${whole(tenth)}`, () => {
    const { seconds, answer, intersections } = bench.count('dense', size);
    const ratio = seconds / bench.count('dense', tenth).seconds;
    return [duration(seconds), `${whole(intersections)}: ${answer}`, ...atMost(ratio, 25)];
  });
  measure('peak memory, in bytes a curve', () => {
    const { peakMemoryBytes } = bench.count('dense', size);
    return [megabytes(peakMemoryBytes), '', ...atMost(peakMemoryBytes / size, 400)];
  });
}
