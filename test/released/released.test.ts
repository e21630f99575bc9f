import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../cli/harness.js';

const RELEASED = JSON.parse(readFileSync(join(ROOT, 'test/released/fixtures/answers.json'), 'utf8'));

test('a program written against the first release sees what it saw then, and writes the same parts', () => {
  const { stdout, stderr } = folderWith().exec(process.execPath, [
    join(ROOT, 'test/released/program.mjs'),
    join(ROOT, 'dist'),
  ]);
  expect(stderr).toBe('');
  expect(JSON.parse(stdout)).toMatchObject(RELEASED);
});

test('the part files of the first release merge', () => {
  const folder = folderWith();
  for (const { parts, merged } of Object.values<{ parts: object[]; merged: object }>(RELEASED.parts)) {
    folder.write('parts.json', parts.map((part) => JSON.stringify(part)).join('\n'));
    expect(folder.json('merge parts.json')).toMatchObject(merged);
  }
});
