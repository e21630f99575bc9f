// The limits of reading: speed and memory on large files, how soon oversized ones are refused, and `ulimit -v`.
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  closeSync,
  existsSync,
  openSync,
  renameSync,
  statSync,
  truncateSync,
  writeFileSync,
  writeSync,
} from 'node:fs';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { fileOf } from '../inputs.mjs';
import { COMMAND, inCache, inProject, timed } from '../processes.mjs';
import { atLeast, atMost, duration, inputName, megabytes, table, whole } from '../table.mjs';

const FILE_BYTES = 1e8;
/** The cap on Node's heap, as a multiple of the file's size. */
const HEAP_CAP = 3;

/** Six decimals, scattered. */
const number = (seed) => (((seed * 2654435761) % 4294967291) / 5e7 - 40).toFixed(6);
export const pairs = (item, count, spell) =>
  Array.from({ length: count }, (_, at) => spell(number(2 * (count * item + at)), number(2 * (count * item + at) + 1)));
const position = (x, y) => `[${x},${y}]`;
const segment = (item) => pairs(item, 2, (x, y) => [x, y]).flat();
const object = (item) => {
  const [x1, y1, x2, y2] = segment(item);
  return `{"id":"s${item}","x1":${x1},"y1":${y1},"x2":${x2},"y2":${y2}}`;
};
const NODES = 100_000;
const nodes = (spell, between) =>
  Array.from({ length: NODES }, (_, at) => spell(`n${at}`, number(2 * at), number(2 * at + 1))).join(between);
const ends = (item) => [`n${item % NODES}`, `n${(item * 7919 + 1) % NODES}`];

/** The text before the items, each item, what stands between two, the text after them, and the curves in an item. */
const FILES = {
  'curves.json': [() => '[', object, ',\n', ']', 1],
  'curves.jsonl': [() => '', object, '\n', '\n', 1],
  'features.geojson': [
    () => '{"features":[',
    (item) =>
      `{"type":"Feature","properties":{"name":"f${item}"},"geometry":{"type":"LineString","coordinates":[${pairs(item, 21, position)}]}}`,
    ',\n',
    '],"type":"FeatureCollection"}',
    20,
  ],
  'one-line.geojson': [
    () => '{"type":"LineString","coordinates":[[50,50],',
    (item) => pairs(item, 1, position)[0],
    ',',
    ']}',
    1,
  ],
  'graph.json': [
    () => `{"nodes":[${nodes((id, x, y) => `{"id":"${id}","x":${x},"y":${y}}`, ',')}],"links":[`,
    (item) => `{"source":"${ends(item)[0]}","target":"${ends(item)[1]}","weight":1}`,
    ',\n',
    ']}',
    1,
  ],
  'lines.wkt': [
    () => '',
    (item) => `LINESTRING (${pairs(item, 21, (x, y) => `${x} ${y}`).join(', ')})`,
    '\n',
    '\n',
    20,
  ],
  'graph.dot': [
    () => `digraph {\n${nodes((id, x, y) => `${id} [pos="${x},${y}"];`, '\n')}\n`,
    (item) => `${ends(item).join(' -> ')} [pos="${pairs(item, 7, (x, y) => `${x},${y}`).join(' ')}"];`,
    '\n',
    '}\n',
    2,
  ],
  'graph.graphml': [
    () =>
      `<graphml><graph>${nodes((id, x, y) => `<node id="${id}"><data key="x">${x}</data><data key="y">${y}</data></node>`, '\n')}`,
    (item) => `<edge source="${ends(item)[0]}" target="${ends(item)[1]}"><data key="weight">1</data></edge>`,
    '\n',
    '</graph></graphml>',
    1,
  ],
};

/** Made once. Returns its path and the number of its items. */
function sampleOf(name, [before, itemOf, between, after], bytes) {
  const items = Math.ceil(bytes / (itemOf(500_000).length + between.length));
  const path = inCache(`reading-${items}-${name}`);
  if (!existsSync(path)) {
    const file = openSync(`${path}.part`, 'w');
    writeSync(file, before());
    for (let first = 0; first < items; first += 4096) {
      const batch = Array.from({ length: Math.min(4096, items - first) }, (_, at) => itemOf(first + at));
      writeSync(file, (first > 0 ? between : '') + batch.join(between));
    }
    writeSync(file, after);
    closeSync(file);
    renameSync(`${path}.part`, path);
  }
  return { path, items };
}

const READ = `
  import { createReadStream, statSync } from 'node:fs';
  import { readStream } from '${pathToFileURL(inProject('dist/formats.js'))}';
  const [, name] = process.argv;
  const { curves } = await readStream(createReadStream(name, { highWaterMark: 1 << 20 }), { name, size: statSync(name).size });
  console.log(JSON.stringify({ curves: curves.size, peak: 1024 * process.resourceUsage().maxRSS }));`;

export function largeFiles(bench, files) {
  const title = `Reading alone, with the heap capped at ${HEAP_CAP} times the file`;
  const row = table(title, 'file', 'size', 'curves', 'MB a second', 'target', 'peak memory, in sizes', 'target');
  for (const name of Object.keys(files)) {
    const cells = bench.cells(() => {
      const { path, items } = sampleOf(name, files[name], bench.size(FILE_BYTES));
      const { size } = statSync(path);
      const cap = `--max-old-space-size=${Math.max(100, Math.round((HEAP_CAP * size) / 2 ** 20))}`;
      const { seconds, text } = timed(process.execPath, [cap, '--input-type=module', '-e', READ, path]);
      const { curves, peak } = JSON.parse(text);
      if (curves !== items * files[name][4]) throw new Error(`${name} gave ${curves} curves for ${items} items`);
      return [megabytes(size), whole(curves), ...atLeast(size / 1e6 / seconds, 10), ...atMost(peak / size, 5)];
    });
    row(`\`${name}\``, ...cells);
  }
}

/** Files past a limit, by their names. */
const OVERSIZED = {
  '600-MB.json': (path) => {
    writeFileSync(path, '[');
    truncateSync(path, 6e8);
  },
  '40-million-rows.csv': (path) => {
    writeFileSync(path, 'x,y,r\n');
    for (let part = 0; part < 40; part++) appendFileSync(path, '0,0,1\n'.repeat(1e6));
  },
  'deep.json': (path) => writeFileSync(path, '['.repeat(1e7)),
  '5-GB.json.gz': (path) => {
    const spaces = gzipSync(Buffer.alloc(1e7, ' '));
    writeFileSync(path, Buffer.concat([gzipSync('['), ...Array(500).fill(spaces)]));
  },
};

export function refusals(bench, files) {
  const row = table('Refusal of input past a limit', 'file', 'message', 'seconds', 'target');
  for (const [name, make] of Object.entries(files)) {
    const path = inCache(name);
    if (!existsSync(path)) make(path);
    const began = performance.now();
    const { status, stderr } = spawnSync(process.execPath, [COMMAND, 'count', path], { encoding: 'utf8' });
    const [seconds, verdict] = atMost((performance.now() - began) / 1000, 2);
    if (status !== 2) bench.faults.add(`${name} ended with status ${status}`);
    const message = stderr.slice(stderr.indexOf(name) + name.length).replace(/^.*?: |;.*/gs, '');
    row(`\`${name}\``, message, seconds, name.endsWith('.gz') ? 'once the limit is crossed' : verdict);
  }
}

function addressLimits(bench) {
  const size = bench.size(1e6);
  const row = table(`${inputName('dense', size)} under \`ulimit -v\``, 'limit', 'time', 'its answer');
  for (const gigabytes of [4, 8]) {
    const script = `ulimit -v ${Math.floor((gigabytes * 1e9) / 1024)} && exec "$@"`;
    const cells = bench.cells(() => {
      const { seconds, text } = timed('sh', [
        '-c',
        script,
        'sh',
        process.execPath,
        COMMAND,
        'count',
        fileOf('dense', size),
        '--json',
      ]);
      return [duration(seconds), bench.check('dense', size, JSON.parse(text).intersections, `in ${gigabytes} GB`)];
    });
    row(`${gigabytes} GB`, ...cells);
  }
}

export function readers(bench) {
  largeFiles(bench, FILES);
  refusals(bench, OVERSIZED);
  if (process.platform === 'linux') addressLimits(bench);
}
