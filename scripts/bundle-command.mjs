// Bundles the command apart from the library, as one script with its bytecode, for a short start-up.
// src/cli/launch.ts says how it is loaded.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';

/** V8 saves the functions that a run has called, so these stand for the usual small file. */
const TYPICAL_INPUTS = [
  'id,cx,cy,r,start_deg,end_deg\na,0.1,0,1,10.5,300\nb,1.1,0.2,1,0,360\nc,2.1,0,1,90,270\n',
  'x1,y1,x2,y2\n0,0,2,2\n0,2,2,0\n2,0,2.5,2\n',
];

export async function bundleCommand(folder) {
  const shared = {
    bundle: true,
    format: 'cjs',
    platform: 'node',
    target: 'es2022',
    packages: 'external',
    tsconfigRaw: {},
    logLevel: 'warning',
  };
  const { outputFiles } = await build({
    ...shared,
    entryPoints: ['src/cli/main.ts'],
    alias: { '#workers': './src/parallel/workers-node.ts' },
    banner: { js: "(function (require, bundleUrl) { 'use strict';" },
    footer: { js: '})' },
    define: { 'import.meta.url': 'bundleUrl' },
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    lineLimit: 200,
    write: false,
  });
  const [{ text }] = outputFiles;
  const bundle = `command-${createHash('sha256').update(text).digest('hex').slice(0, 8)}.js`;
  const launcher = `${folder}/cli.cjs`;
  writeFileSync(`${folder}/${bundle}`, text);
  await build({ ...shared, entryPoints: ['src/cli/launch.ts'], outfile: launcher, define: { BUNDLE: `"${bundle}"` } });
  chmodSync(launcher, 0o755);
  // The same command, under the ending that the other entries have.
  writeFileSync(`${folder}/cli.js`, "import './cli.cjs';\n");

  const env = { ...process.env, ARCROSS_SAVE_BYTECODE: '1' };
  for (const input of TYPICAL_INPUTS) {
    spawnSync(process.execPath, [launcher, 'count', '-'], { input, env, stdio: ['pipe', 'ignore', 'inherit'] });
  }
}
