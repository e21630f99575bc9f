import { spawn } from 'node:child_process';
import { setTimeout } from 'node:timers/promises';
import { expect, onTestFinished, test } from 'vitest';
import { COMMAND, ending, folderWith, generated, lacks } from './harness.js';

/** Pair by pair, this takes far longer than any test waits. */
const LONG = generated('dense', 200_000);

test.each([
  ['SIGINT', 'count - --method pairs --per-curve out.csv -o new.txt'],
  ['SIGKILL', 'list - -o out.csv'],
] as const)('%s stops %s, and leaves the folder as it was', async (signal, line) => {
  const folder = folderWith({ 'out.csv': 'kept' });
  const child = folder.start(line);
  const ended = ending(child);
  await new Promise<void>((resolve) => child.stdin.end(LONG, resolve));
  await setTimeout(700);
  child.kill(signal);
  // Standard error is a pipe here, so it shows no progress either.
  expect(await ended).toEqual({ status: null, signal, stderr: '' });
  expect(folder.names()).toEqual(['out.csv']);
  expect(folder.read('out.csv')).toBe('kept');
});

test.skipIf(lacks('script', /util-linux/))('a terminal shows a progress bar, and Ctrl-C ends it', async () => {
  const { path } = folderWith({ 'a.csv': LONG });
  const line = `exec "${process.execPath}" "${COMMAND}" count a.csv --method pairs`;
  const terminal = spawn('script', ['-qec', line, '/dev/null'], { cwd: path, env: { ...process.env, TERM: 'xterm' } });
  onTestFinished(() => void terminal.kill());
  let screen = '';
  terminal.stdout.on('data', (bytes) => {
    screen += bytes;
  });
  await expect.poll(() => screen, { timeout: 60_000 }).toMatch(/counting \[[#-]+\] \d+%/);
  terminal.stdin.write('\x03');
  expect(await ending(terminal)).toMatchObject({ status: 130 });
  expect(screen).not.toContain('intersections');
});

test('a worker that dies gives an error, not a short count', () => {
  const sabotage = "require('node:worker_threads').Worker.prototype.postMessage = function () { this.terminate(); };";
  const folder = folderWith({ 'a.csv': LONG, 'sabotage.cjs': sabotage });
  const env = { NODE_OPTIONS: '--require ./sabotage.cjs' };
  const { status, stdout, stderr } = folder.run('count a.csv --threads 2 --per-curve out.csv', { env });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^arcross: .*worker thread died.*\n$/);
  expect(folder.names()).toEqual(['a.csv', 'sabotage.cjs']);
});
