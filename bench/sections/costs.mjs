import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { fileOf } from '../inputs.mjs';
import { arcross, inCache } from '../processes.mjs';
import { atLeast, atMost, duration, inputName, megabytes, table, whole } from '../table.mjs';

const SHARDS = 16;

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

/** A table of one row for each input. */
function measure(bench, title, figure, size, families, fill) {
  const row = table(title, 'input', 'measured', 'answer', figure, 'target');
  for (const family of families) row(inputName(family, size), ...bench.cells(() => fill(family)));
}

export function costs(bench) {
  const size = bench.size(1_000_000);
  measure(bench, 'Threads', 'speed on two threads / one', size, ['dense'], (family) => {
    const [one, two] = [1, 2].map((threads) => bench.count(family, size, '--threads', threads));
    const times = `${duration(one.counting)}, ${duration(two.counting)}`;
    return [times, one.answer, ...atLeast(one.counting / two.counting, 1.7)];
  });
  measure(bench, 'Counts for each curve', '`--per-curve` / total', size, ['dense', 'any-radii'], (family) =>
    withScratch((file) => perCurveCells(bench, family, size, file)),
  );
  measure(bench, 'Listing', '`list`, million points/s', size, ['sparse'], (family) =>
    withScratch((file) => listCells(bench, family, size, file)),
  );
  measure(
    bench,
    'Shards by cells, counting alone on one thread',
    `${SHARDS} shards / whole`,
    size,
    ['any-radii'],
    (family) => withScratch((file) => shardCells(bench, family, size, file)),
  );
}

function perCurveCells(bench, family, size, file) {
  const { seconds } = bench.count(family, size, '--per-curve', file);
  const lines = readFileSync(file, 'latin1').trimEnd().split('\n').slice(1);
  const total = sum(lines.map((line) => Number(line.split(',')[1]))) / 2;
  const answer = bench.check(family, size, total, 'half the sum of --per-curve');
  return [duration(seconds), answer, ...atMost(seconds / bench.count(family, size).seconds, 2)];
}

function listCells(bench, family, size, output) {
  const { seconds } = arcross(['list', fileOf(family, size)], { output, limit: bench.limit });
  const bytes = readFileSync(output);
  let points = -1;
  for (let at = bytes.indexOf('\n'); at >= 0; at = bytes.indexOf('\n', at + 1)) points++;
  const answer = bench.check(family, size, points, 'list');
  return [`${whole(points)} in ${duration(seconds)}`, answer, ...atLeast(points / seconds / 1e6, 1)];
}

function shardCells(bench, family, size, file) {
  const parts = Array.from({ length: SHARDS }, (_, index) => {
    const flags = ['--shard', `${index + 1}/${SHARDS}`, '--split', 'cells', '--threads', 1, '--stats'];
    return arcross(['count', fileOf(family, size), ...flags], { limit: bench.limit });
  });
  writeFileSync(file, parts.map((part) => part.text).join(''));
  const { intersections } = JSON.parse(arcross(['merge', file, '--json']).text);
  const times = parts.map((part) => JSON.parse(part.text).seconds.counting);
  const [all, slowest, commands] = [sum(times), Math.max(...times), sum(parts.map((part) => part.seconds))].map(
    duration,
  );
  return [
    `${all} in all, ${slowest} the slowest; ${commands} with reading`,
    bench.check(family, size, intersections, '--shard'),
    ...atMost(sum(times) / bench.count(family, size, '--threads', 1).counting, 1.5),
  ];
}

export function largest(bench) {
  const [tenth, size] = [bench.size(1_000_000), bench.size(10_000_000)];
  measure(bench, 'Ten times the curves', 'time / that of a tenth', size, ['dense'], (family) => {
    const { seconds, answer, intersections, peakMemoryBytes } = bench.count(family, size);
    const ratio = seconds / bench.count(family, tenth).seconds;
    return [
      `${duration(seconds)}, ${megabytes(peakMemoryBytes)}`,
      `${whole(intersections)}: ${answer}`,
      ...atMost(ratio, 25),
    ];
  });
}
