// Measures every target beside the peers, checks every answer, and prints Markdown.
import { existsSync } from 'node:fs';
import { availableParallelism, cpus, totalmem } from 'node:os';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { Measurer } from './measure.mjs';
import { inCache, inProject } from './processes.mjs';
import { costs, growth, largest } from './sections/costs.mjs';
import { peers } from './sections/peers.mjs';
import { scaling } from './sections/scaling.mjs';
import { families, hard } from './sections/shapes.mjs';
import { small, startUp } from './sections/small.mjs';

const SECTIONS = { 'start-up': startUp, small, peers, families, hard, growth, costs, scaling, largest };

const HELP = `Usage: npm run bench -- [SECTION...] [options]

Sections (default: all): ${Object.keys(SECTIONS).join(', ')}

  --scale F       multiply the sizes by F, such as 0.01 for a trial
  --limit S       stop a run of arcross after S seconds (default: 60; more past a million curves)
  --native FILE   another C++ source for the native loop: it reads CSV on standard
                  input and prints "count N seconds S"
  --figure FILE   where scaling draws (default: docs/figures/scaling.svg; the cache for a trial)

Inputs and compiled peers, about 2 GB, are kept in bench/.cache or in $ARCROSS_BENCH_CACHE.
The exit status is 1 if arcross gave a wrong answer or failed. A missed target is only marked.`;

const KEY = `An answer is checked against a *formula*; a count *recorded* from a separate all-pairs program; or a recount by
arcross of the input *turned* by a right angle, with the *pairs* method where that is quick.`;

function refuse(message) {
  console.error(`${message}\n\n${HELP}`);
  process.exit(2);
}

function readArguments() {
  const text = { type: 'string' };
  const options = { scale: text, limit: text, native: text, figure: text, help: { type: 'boolean', short: 'h' } };
  try {
    return parseArgs({ allowPositionals: true, options });
  } catch (error) {
    return refuse(error.message);
  }
}

const { values, positionals } = readArguments();
if (values.help) {
  console.log(HELP);
  process.exit(0);
}
const [scale, limit] = [Number(values.scale ?? 1), Number(values.limit ?? 60)];
if (!(scale > 0 && limit > 0)) refuse('--scale and --limit take numbers above 0.');
if (values.native && !existsSync(values.native)) refuse(`There is no file ${values.native}.`);
for (const name of positionals) if (!Object.hasOwn(SECTIONS, name)) refuse(`There is no section ${name}.`);

const bench = new Measurer({ scale, limit, nativeSource: values.native && resolve(values.native) });
const figure = values.figure ?? (scale === 1 ? inProject('docs/figures/scaling.svg') : inCache('scaling.svg'));
const machine = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GiB`;
console.log(`${machine}; Node ${process.version} on ${process.platform} ${process.arch}.\n\n${KEY}`);
if (scale !== 1) console.log(`\nSizes are scaled by ${scale}, so the targets do not apply.`);

for (const name of positionals.length > 0 ? positionals : Object.keys(SECTIONS)) {
  SECTIONS[name](bench, { figure });
  console.error(`${name} done at ${Math.round(process.uptime())} s`);
}
for (const fault of bench.faults) console.error(`FAULT: ${fault}`);
process.exitCode = bench.faults.size > 0 ? 1 : 0;
