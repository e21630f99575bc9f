import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { afterAll, expect, test } from 'vitest';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));
const textOf = (...path: string[]) => readFileSync(join(...path), 'utf8').replaceAll('\r\n', '\n');
const SESSIONS = [...textOf(ROOT, 'docs/examples.md').matchAll(/```console\n\$ node (\S+)\n(.*?)```/gs)].map(
  ([, script, output]) => ({ script, output }),
);
const folder = mkdtempSync(join(tmpdir(), 'arcross-examples-'));
afterAll(() => rmSync(folder, { recursive: true }));

const run = (script: string, ...words: string[]) =>
  execFileSync(process.execPath, [join(ROOT, script), ...words], { cwd: folder, encoding: 'utf8' });

test('the docs show every example', () => {
  const scripts = readdirSync(join(ROOT, 'examples')).filter((name) => name.endsWith('.mjs'));
  expect(SESSIONS.map(({ script }) => script).sort()).toEqual(scripts.map((name) => `examples/${name}`).sort());
});

test.for(SESSIONS)('$script prints what the docs say', ({ script, output }) => {
  expect(run(script)).toBe(output);
});

test("the wires' junctions are within 1% of the prediction", () => {
  const rows = SESSIONS.find(({ script }) => script.includes('wire'))
    .output.trim()
    .split('\n')
    .slice(2);
  expect(rows).toHaveLength(4);
  for (const row of rows) {
    const [, , found, predicted] = row.trim().split(/ +/).map(Number);
    expect(Math.abs(found / predicted - 1)).toBeLessThan(0.01);
  }
});

test('the outline example takes a file and draws it', () => {
  run('examples/dxf-outline.mjs', join(ROOT, 'examples/bracket.dxf'), 'out.svg');
  expect(textOf(folder, 'out.svg')).toContain('<title>10 curves, 3 intersections</title>');
});

test('the figures in the docs are those that their script draws', () => {
  run('scripts/draw-pictures.mjs', folder);
  // Meetings come in no promised order.
  const linesOf = (...path: string[]) =>
    textOf(...path)
      .split('\n')
      .sort();
  for (const name of ['overview.svg', 'gap-formula.svg']) {
    expect(linesOf(folder, name)).toEqual(linesOf(ROOT, 'docs/figures', name));
  }
});
