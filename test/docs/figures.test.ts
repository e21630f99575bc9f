import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../cli/harness.js';

const FIGURES = join(ROOT, 'docs/figures');

test('the figures are those that their script draws', () => {
  const folder = folderWith();
  const { status, stderr } = folder.exec(process.execPath, [join(ROOT, 'scripts/draw-figures.mjs'), folder.path]);
  expect(status, stderr).toBe(0);
  expect(folder.names()).toEqual(readdirSync(FIGURES).sort());
  // Meetings come in no promised order.
  const linesOf = (text: string) => text.split(/\r?\n/).sort();
  for (const name of folder.names()) {
    expect(linesOf(folder.read(name))).toEqual(linesOf(readFileSync(join(FIGURES, name), 'utf8')));
  }
});
