import type { Worker } from 'node:worker_threads';
import { expect, it } from 'vitest';
import { count, countAsync, curveSet } from '../../src/index.js';
import { warmUp } from '../../src/parallel/pool.js';
import { workloadCurves } from '../support/workloads.js';

const mixed = curveSet(
  ['dense', 'sticks', 'lattice'].flatMap((name) =>
    workloadCurves(name, 12_000).map((curve) =>
      'x1' in curve ? { x1: curve.x1 / 1e7, y1: curve.y1 / 1e7, x2: curve.x2 / 1e7, y2: curve.y2 / 1e7 } : curve,
    ),
  ),
);
const long = { method: 'pairs' };
const answerOf = ({ intersections, overlaps, perCurve }) => ({ intersections, overlaps, perCurve: perCurve.join() });

it('gives one answer on any number of threads, and to counts that run at once', async () => {
  const expected = answerOf(count(mixed, { perCurve: true }));
  warmUp(3);
  const results = await Promise.all([1, 3].map((threads) => countAsync(mixed, { perCurve: true, threads })));
  for (const result of results) expect(answerOf(result)).toEqual(expected);
});

it.each([1, 2, 3])('gives that answer too if the calling thread is one of %i', async (threads) => {
  warmUp(threads);
  const result = await countAsync(mixed, { perCurve: true, threads, joinsIn: true });
  expect(answerOf(result)).toEqual(answerOf(count(mixed, { perCurve: true })));
});

it('reports progress that never falls and ends at 1', async () => {
  const fractions = [];
  await countAsync(mixed, { onProgress: (fraction) => fractions.push(fraction) });
  expect(fractions.length).toBeGreaterThan(1);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

it('stops at a signal, and counts again afterwards', async () => {
  const controller = new AbortController();
  const reason = new Error('enough');
  const counting = countAsync(mixed, {
    ...long,
    signal: controller.signal,
    onProgress: () => controller.abort(reason),
  });
  await expect(counting).rejects.toBe(reason);
  await expect(countAsync([], { signal: controller.signal })).rejects.toBe(reason);
  const sparse = workloadCurves('sparse', 5000);
  expect((await countAsync(sparse)).intersections).toBe(count(sparse).intersections);
});

it('fails when a worker dies, and never gives a short count', async () => {
  let doomed: Worker | undefined;
  process.once('worker', (worker) => {
    doomed = worker;
  });
  const onProgress = (fraction) => fraction > 0.05 && doomed?.terminate();
  await expect(countAsync(mixed, { ...long, threads: 4, onProgress })).rejects.toThrow(/a worker thread died/);
});

it('refuses a wrong number of threads', async () => {
  await expect(countAsync([], { threads: 0 })).rejects.toThrow(/threads is 0/);
});
