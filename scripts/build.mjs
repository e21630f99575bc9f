// Bundles src/ into dist/. Few, large files keep the command's start-up short.
import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import { build } from 'esbuild';
import { bundleCommand } from './bundle-command.mjs';

const entries = {
  index: 'src/index.ts',
  cutting: 'src/methods/cutting/index.ts',
  formats: 'src/formats/index.ts',
  plot: 'src/plot/index.ts',
  worker: 'src/count/worker.ts',
  'workers-node': 'src/parallel/workers-node.ts',
  'workers-none': 'src/parallel/workers-none.ts',
};
const quick = process.argv.includes('--quick');

if (!quick) rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: entries,
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  target: 'es2022',
  platform: 'neutral',
  packages: 'external',
  external: ['#workers', 'node:*'],
  tsconfigRaw: {},
  logLevel: 'warning',
});
await bundleCommand('dist');
if (!quick) {
  const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', 'dist/types'];
  execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
}
