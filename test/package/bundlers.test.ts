/** The built package inside an app's bundle: for Node, beside a worker of the app's own, and on a page with a strict policy. */
import { cpSync, mkdirSync, readdirSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { createContext, runInContext } from 'node:vm';
import { build, type Format } from 'esbuild';
import { chromium } from 'playwright-core';
import { expect, onTestFinished, test } from 'vitest';
import webpack from 'webpack';
import { folderWith, ROOT } from '../cli/harness.js';
import { CHROMIUM, LACKS_CHROMIUM } from '../web/browser.js';

/** Enough for threads to be started. Each of the horizontal half meets each of the vertical half. */
const APP = `
import { countAsync } from 'arcross';
let workers = 0;
process.on('worker', () => workers++);
const half = Array.from({ length: 50000 }, (_, at) => at + 1);
const lines = half.flatMap((at) => [{ x1: 0, y1: at, x2: 1e5, y2: at }, { x1: at, y1: 0, x2: at, y2: 1e5 }]);
countAsync(lines, { threads: 2 }).then(({ intersections }) => console.log(intersections, workers > 0 ? 'on threads' : 'alone'));
`;
const INTERSECTIONS = 50_000 ** 2;

function appWith(program: string) {
  const folder = folderWith({ 'package.json': '{"type":"module"}', 'app.js': program });
  const inApp = (...path: string[]) => join(folder.path, ...path);
  for (const name of ['dist', 'package.json']) {
    cpSync(join(ROOT, name), inApp('node_modules/arcross', name), { recursive: true });
  }
  mkdirSync(inApp('out'));
  folder.write('out/worker.js', "throw new Error('this worker belongs to the app');");
  const run = (name: string) => {
    const { stdout, stderr } = folder.exec(process.execPath, [join('out', name)]);
    return stdout + stderr;
  };
  return { path: folder.path, inApp, run };
}

test.each([
  ['main.cjs', false],
  ['main.mjs', true],
])('webpack bundles it for Node as %s, which counts with the package and without', async (filename, module) => {
  const { path, inApp, run } = appWith(APP);
  const stats = await promisify<webpack.Configuration, webpack.Stats | undefined>(webpack)({
    context: path,
    entry: './app.js',
    target: 'node20',
    mode: 'production',
    optimization: { minimize: false },
    experiments: { outputModule: module },
    output: { path: inApp('out'), filename, module },
  });
  expect(stats?.toString('errors-warnings')).toBe('webpack compiled successfully');
  expect(readdirSync(inApp('out')).sort()).toEqual([filename, 'worker.js']);
  expect(run(filename)).toMatch(new RegExp(`^${INTERSECTIONS} (on threads|alone)\n$`));
  renameSync(inApp('node_modules'), inApp('gone'));
  expect(run(filename)).toBe(`${INTERSECTIONS} alone\n`);
});

test.each<[Format, string[], string]>([
  ['esm', [], 'alone'],
  ['cjs', [], 'alone'],
  ['esm', ['arcross'], 'on threads'],
])('esbuild bundles it for Node as %s, without %j, and it counts %s', async (format, external, how) => {
  const { inApp, run } = appWith(APP);
  const name = format === 'esm' ? 'main.mjs' : 'main.cjs';
  const options = { entryPoints: [inApp('app.js')], outfile: inApp('out', name), format, external };
  const { warnings } = await build({ ...options, bundle: true, platform: 'node' });
  expect(warnings).toEqual([]);
  expect(run(name)).toBe(`${INTERSECTIONS} ${how}\n`);
});

/** A script that sets `answer` to a count, or to the message of the error. */
async function pageScript() {
  const { inApp } = appWith(`
    import { count } from 'arcross';
    try {
      globalThis.answer = count(Array.from({ length: 100 }, (_, at) => ({ cx: at, cy: 0, r: 100 })), { method: 'slab' }).intersections;
    } catch (error) {
      globalThis.answer = error.message;
    }`);
  return (await build({ entryPoints: [inApp('app.js')], bundle: true, write: false })).outputFiles[0].text;
}

test.skipIf(LACKS_CHROMIUM)('under a strict policy the error names the permission, which is then enough', async () => {
  const script = await pageScript();
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const answerUnder = async (sources: string) => {
    const page = await browser.newPage();
    const policy = `<meta http-equiv="Content-Security-Policy" content="script-src 'nonce-app' ${sources}">`;
    await page.setContent(`<head>${policy}</head><script nonce="app">${script}</script>`);
    return page.evaluate('answer');
  };
  expect(await answerUnder('')).toMatch(/^arcross needs WebAssembly.*add 'wasm-unsafe-eval' to script-src/);
  expect(await answerUnder("'wasm-unsafe-eval'")).toBe(9900);
});

test('the error says so too where WebAssembly is forbidden otherwise, or absent', async () => {
  const script = await pageScript();
  const answerOf = (before: string, wasm: boolean) =>
    runInContext(`${before}; ${script}; answer`, createContext({}, { codeGeneration: { wasm } }));
  expect(answerOf('', true)).toBe(9900);
  expect(answerOf('', false)).toMatch(/^arcross needs WebAssembly/);
  expect(answerOf('delete globalThis.WebAssembly', true)).toMatch(/^arcross needs WebAssembly/);
});
