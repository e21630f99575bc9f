// Calls the library or a JavaScript peer again and again, as an optimiser does, and prints the median call.
// Each contender gets a process of its own, since V8 slows code that has seen other callers.
// Usage: node loop.mjs NAME SECONDS < curves.csv
import { readFileSync } from 'node:fs';
import { count } from '../dist/index.js';
import { COUNTERS, parseCurves } from './peers/javascript.mjs';
import { median } from './processes.mjs';

const LEAST_CALLS = 3;

const [name, seconds] = process.argv.slice(2);
const curves = parseCurves(readFileSync(0, 'utf8'));
const call = name === 'arcross' ? () => count(curves).intersections : await COUNTERS[name](curves);

const times = [];
let found;
for (const stop = performance.now() + 1000 * seconds; times.length < LEAST_CALLS || performance.now() < stop; ) {
  const start = performance.now();
  found = call();
  times.push((performance.now() - start) / 1000);
}
console.log(JSON.stringify({ found, seconds: median(times) }));
