// Bundles the type declarations: one file for each entry, and a few for what the entries share.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, relative } from 'node:path';

export async function buildTypes(entries, folder) {
  const [{ build }, { dts }] = await Promise.all([import('rolldown'), import('rolldown-plugin-dts')]);
  const scratch = mkdtempSync(join(tmpdir(), 'arcross-types-'));
  const declarationOf = (source) => join(scratch, relative('src', source).replace(/\.ts$/, '.d.ts'));
  try {
    const flags = ['--declaration', '--emitDeclarationOnly', '--outDir', scratch];
    execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', ...flags], { stdio: 'inherit' });
    await build({
      cwd: scratch,
      input: Object.fromEntries(Object.entries(entries).map(([name, source]) => [name, declarationOf(source)])),
      plugins: [dts({ dtsInput: true, tsconfig: false })],
      logLevel: 'warn',
      output: { dir: join(process.cwd(), folder) },
    });
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
