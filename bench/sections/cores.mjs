// What more cores would give. The command runs with its work cut for many threads but done on one, and the times of its
// tasks and serial steps are then scheduled on ideal cores. Those share no memory bus, and need no warming up.
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { writeMerged } from '../../scripts/merge-chunks.mjs';
import { fileOf } from '../inputs.mjs';
import { arcross, inCache, inProject, timed } from '../processes.mjs';
import { atLeast, duration, inputName, rounded, table } from '../table.mjs';

/** Each family, with its rounds and its target. */
const INPUTS = [
  ['dense', 3, 11],
  ['any-radii', 2, 13],
  ['sparse', 7, 5],
];

/** It is split and merged as the command is, so that it loads the same code at its start. */
async function buildRecorder() {
  const pool = { path: inProject('bench/replay-pool.mjs') };
  const folder = inCache('replay');
  const entries = { index: 'src/index.ts', formats: 'src/formats/index.ts', cli: 'src/cli/main.ts' };
  const bundled = await build({
    entryPoints: entries,
    absWorkingDir: inProject(''),
    outdir: folder,
    write: false,
    metafile: true,
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
    tsconfigRaw: {},
    plugins: [{ name: 'pool', setup: (hooks) => hooks.onResolve({ filter: /\/pool\.js$/ }, () => pool) }],
  });
  rmSync(folder, { recursive: true, force: true });
  await writeMerged(bundled, entries, folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  return join(folder, 'cli.js');
}

/** In seconds. Each task in turn goes to the core that is free first, as in the real pool. */
function schedule(batches, cores) {
  const lengthOf = ({ serial, times }) => {
    const loads = Array(cores).fill(0);
    for (const time of times) loads[loads.indexOf(Math.min(...loads))] += time;
    return serial + Math.max(...loads);
  };
  return batches.reduce((sum, batch) => sum + lengthOf(batch), 0) / 1000;
}

export async function cores(bench) {
  const recorder = await buildRecorder();
  const record = (file, threads) => {
    const env = { REPLAY: inCache('replay/times.json') };
    timed(process.execPath, [recorder, 'count', file, '--threads', threads], { env });
    return JSON.parse(readFileSync(env.REPLAY, 'utf8'));
  };
  const headings = ['one thread', 'gain of two', 'projected for two', 'projected for 16', 'target'];
  const row = table('Cores', 'input', ...headings);
  for (const [family, rounds, target] of INPUTS) {
    const size = bench.size(1e6);
    const cells = bench.cells(() => {
      const file = fileOf(family, size);
      const turns = Array.from({ length: rounds }, () => [
        ...[1, 2].map((threads) => arcross(['count', file, '--threads', threads]).seconds),
        ...[2, 16].map((threads) => schedule(record(file, String(threads)), threads)),
      ]);
      // A slow spell during the run on one thread would inflate every gain, so each time is the least of its rounds.
      const [one, two, onTwo, onMany] = turns[0].map((_, at) => Math.min(...turns.map((turn) => turn[at])));
      return [duration(one), rounded(one / two), rounded(one / onTwo), ...atLeast(one / onMany, target)];
    });
    row(inputName(family, size), ...cells);
  }
}
