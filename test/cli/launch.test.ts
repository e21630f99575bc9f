import { cpSync, readdirSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { CIRCLES, COMMAND, folderWith } from './harness.js';

test('the build saves bytecode, and the command works when that is foreign or absent', () => {
  const folder = folderWith({ 'a.csv': CIRCLES });
  cpSync(dirname(COMMAND), folder.path, { recursive: true, filter: (path) => basename(path) !== 'types' });
  const saved = readdirSync(folder.path).filter((name) => name.endsWith('.bytecode'));
  expect(saved).not.toEqual([]);
  const count = () => folder.exec(process.execPath, [basename(COMMAND), 'count', 'a.csv']).stdout;

  for (const name of saved) folder.write(name, 'made by another engine '.repeat(100));
  expect(count()).toMatch(/^intersections +5\n/);
  for (const name of saved) rmSync(join(folder.path, name));
  expect(count()).toMatch(/^intersections +5\n/);
});
