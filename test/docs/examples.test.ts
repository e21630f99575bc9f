/** Each js block of the manual runs as a user's module, and `console.log(x); // value` must print that value. */
import { mkdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../cli/harness.js';
import { PAGES } from './pages.js';

const BLOCKS = PAGES.flatMap(({ page, text }) =>
  [...text.matchAll(/^( *)```(?:js|javascript|mjs)\n(.*?)^\1```/gms)].map((match) => ({
    place: `${page}:${text.slice(0, match.index).split('\n').length}`,
    code: match[2],
  })),
);

const RECORDER = `
import { writeFileSync } from 'node:fs';
import { format } from 'node:util';
const printed = [];
globalThis.logClaim = (claim, ...values) => (printed[claim] ??= []).push(format(...values));
process.on('exit', () => writeFileSync('printed.json', JSON.stringify(printed)));
`;

const squeezed = (text: string) => text.replace(/\s+/g, ' ').trim();

/** What a block says that it prints, and what those lines did print. */
function runBlock(code: string) {
  const claimed: string[] = [];
  const watched = code.replace(
    /console\.log\((.*)\); *\/\/ (.+)$/gm,
    (_, values, claim) => `logClaim(${claimed.push(squeezed(claim)) - 1}, ${values});`,
  );
  const folder = folderWith({ 'recorder.mjs': RECORDER, 'block.mjs': `import './recorder.mjs'; ${watched}` });
  mkdirSync(join(folder.path, 'node_modules'));
  symlinkSync(ROOT, join(folder.path, 'node_modules/arcross'), 'junction');
  symlinkSync(join(ROOT, 'examples'), join(folder.path, 'examples'), 'junction');
  const { status, stderr } = folder.exec(process.execPath, ['block.mjs']);
  expect(status, stderr).toBe(0);
  const printed = JSON.parse(folder.read('printed.json')).map((lines) => squeezed(lines?.join(' ') ?? ''));
  return { claimed, printed };
}

test('the runner finds the blocks, and sees through a false claim', () => {
  expect(BLOCKS.some(({ place }) => place.startsWith('README.md'))).toBe(true);
  expect(runBlock('console.log([1 + 1], "a"); // [ 3 ] a')).toEqual({ claimed: ['[ 3 ] a'], printed: ['[ 2 ] a'] });
});

test.for(BLOCKS)('$place runs, and prints what it says', ({ code }) => {
  const { claimed, printed } = runBlock(code);
  expect(printed).toEqual(claimed);
});
