// Measures the paper's algorithm and the size of the cuttings, for docs/paper.md. Build first.
// Usage: node bench/cutting.mjs [LARGEST]    (128000 arcs by default, which takes about fifteen minutes)
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { buildCutting, cutting, cuttingAdaptive } from '../dist/cutting.js';
import { read } from '../dist/formats.js';
import { count } from '../dist/index.js';
import { fileOf } from './inputs.mjs';
import { duration, megabytes, rounded, table, whole } from './table.mjs';

const METHODS = { slab: 'slab', cutting, 'cutting-adaptive': cuttingAdaptive };
const SMALLEST = 4000;

const curvesOf = (family, size) => read(readFileSync(fileOf(family, size))).curves;

/** One count on one thread, timed by the processor, so that a busy machine disturbs it less. */
function countHere(family, size, method) {
  const curves = curvesOf(family, size);
  const before = process.cpuUsage();
  const { intersections, stats } = count(curves, { method: METHODS[method] });
  const { user, system } = process.cpuUsage(before);
  return { intersections, stats, seconds: (user + system) / 1e6, bytes: 1024 * process.resourceUsage().maxRSS };
}

/** A process for each count keeps their peaks of memory apart. */
function countApart(family, size, method) {
  return JSON.parse(execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--one', family, size, method]));
}

/** The slope of the least-squares line through the points, on two logarithmic scales. */
function exponentOf(sizes, values) {
  const [xs, ys] = [sizes.map(Math.log), values.map(Math.log)];
  const mean = xs.reduce((sum, x) => sum + x) / xs.length;
  const weigh = (numbers) => numbers.reduce((sum, number, at) => sum + number * (xs[at] - mean), 0);
  return weigh(ys) / weigh(xs);
}

function series(family, method, largest) {
  const headings = ['curves', 'intersections', 'time', 'memory', 'direct pair tests / all pairs', 'time of `slab`'];
  const row = table(`\`${method}\` on \`${family}\``, ...headings);
  const sizes = [];
  const times = [];
  for (let size = SMALLEST; size <= largest; size *= 2) {
    const { intersections, stats, seconds, bytes } = countApart(family, size, method);
    const slab = countApart(family, size, 'slab');
    if (slab.intersections !== intersections)
      throw new Error(`${family} ${size}: ${intersections}, but slab has ${slab.intersections}`);
    const share = stats.directPairTests / ((size * (size - 1)) / 2);
    row(whole(size), whole(intersections), duration(seconds), megabytes(bytes), rounded(share), duration(slab.seconds));
    sizes.push(size);
    times.push(seconds);
  }
  if (sizes.length > 1) console.log(`\nTime grows with the exponent ${exponentOf(sizes, times).toFixed(2)}.`);
}

function cuttingSizes() {
  const rs = [2, 4, 8, 16, 32, 64, 128];
  const row = table(`Cells / r² for ${whole(SMALLEST)} curves`, 'r', ...rs);
  for (const family of ['dense', 'sticks', 'sparse']) {
    const { levels } = buildCutting(curvesOf(family, SMALLEST), { r: rs.at(-1) });
    row(`\`${family}\``, ...rs.map((r, at) => rounded(levels[at + 1].length / r ** 2)));
  }
}

const [first = 128_000, ...rest] = process.argv.slice(2);
if (first === '--one') {
  console.log(JSON.stringify(countHere(rest[0], Number(rest[1]), rest[2])));
} else if (Number(first) >= SMALLEST) {
  const largest = Number(first);
  console.log(`${cpus()[0].model}, Node ${process.version}`);
  series('dense', 'cutting', largest);
  series('sparse', 'cutting-adaptive', largest);
  series('dense', 'cutting-adaptive', largest / 4);
  series('sticks', 'cutting', largest);
  cuttingSizes();
} else {
  console.error(`the largest size is ${first}; give a number of at least ${SMALLEST}`);
  process.exitCode = 2;
}
