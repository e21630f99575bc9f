import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { anchorOf } from '../../web/manual-plugin.js';
import { ROOT } from '../cli/harness.js';
import { linksIn, PAGES } from './pages.js';

const anchorsOf = (path: string) =>
  [...readFileSync(path, 'utf8').matchAll(/^#+ (.*)/gm)].map(([, heading]) => anchorOf(heading));

test.for(PAGES)('the links of $page lead somewhere', ({ page, text }) => {
  const broken = linksIn(text).filter(([, file, anchor]) => {
    const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    return !existsSync(path) || (anchor !== undefined && !anchorsOf(path).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README leads to every page of the manual', () => {
  const linked = linksIn(PAGES.find(({ page }) => page === 'README.md').text).map(([, file]) => file);
  expect(PAGES.map(({ page }) => page).filter((page) => page.startsWith('docs/') && !linked.includes(page))).toEqual(
    [],
  );
});
