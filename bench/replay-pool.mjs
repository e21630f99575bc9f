// Stands in for src/parallel/pool.ts in a replay. It runs each batch on the spot, and records the time of every task.
import { writeFileSync } from 'node:fs';

const batches = [];
let lastStop = 0;

export const HAS_THREADS = true;
export const defaultThreads = () => 16;
export const mostThreads = () => Infinity;
export const addressSpace = () => Infinity;
export const isWarm = () => true;
export const warmUp = () => {};

export function runOnThreads({ task, input, count }, first, _threads, outputs) {
  const batch = { name: task.name, serial: performance.now() - lastStop, times: [] };
  for (let index = first; index < count; index++) {
    const start = performance.now();
    outputs[index] = task.run(input, index);
    batch.times.push(performance.now() - start);
  }
  batches.push(batch);
  lastStop = performance.now();
  return { finished: Promise.resolve(), done: () => count, claim: () => count, cancel() {} };
}

process.on('exit', () => {
  batches.push({ name: 'end', serial: performance.now() - lastStop, times: [] });
  writeFileSync(process.env.REPLAY, JSON.stringify(batches));
});
