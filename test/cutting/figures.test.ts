import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

test('the figures of the paper page are those that their script draws', () => {
  const folder = mkdtempSync(join(tmpdir(), 'arcross-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  execFileSync(process.execPath, [join(ROOT, 'scripts/draw-paper-figures.mjs'), folder]);
  const linesOf = (...path: string[]) => readFileSync(join(...path), 'utf8').split(/\r?\n/);
  for (const name of ['cutting-levels.svg', 'lunes.svg']) {
    expect(linesOf(folder, name)).toEqual(linesOf(ROOT, 'docs/figures', name));
  }
});
