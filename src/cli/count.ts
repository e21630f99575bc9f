import type { AngleSummary, SampleOptions } from '../angles/index.js';
import { InputError } from '../base/errors.js';
import type { Drawing } from '../formats/drawing.js';
import { type CurveSet, countAsync } from '../index.js';
import { notesOnCount } from '../notes/index.js';
import { isShard, MOST_PARTS, PART_VERSIONS, type Shard } from '../parts/shard.js';
import type { Call, Command } from './arguments.js';
import { EACH_FLAG } from './each-flag.js';
import {
  MEETING_FLAGS,
  nameInputs,
  PERIODIC_FLAG,
  READING_FLAGS,
  readInputs,
  THREADS_FLAG,
  threadsOf,
} from './inputs.js';
import { admitThreads } from './memory-limit.js';
import { METHOD_FLAG, methodOf } from './method-flag.js';
import { costsOf, openReportOutputs, printReport, REPORT_FLAGS, type Report } from './report.js';
import { SEED_FLAG, seedOf } from './seed.js';
import { isFolder } from './source.js';
import { Spill } from './spill.js';
import { showNote, showProgress } from './terminal.js';

export const command: Command = {
  usage: 'arcross count FILE [FILE2] [options]',
  description: `Counts, over all pairs of curves, the points that the two have in common. Pairs
that share a stretch of some length are counted apart, as overlaps. With two
files, only pairs with one curve from each count. - is standard input.
A table that is too large for memory is counted by way of blocks on disk.`,
  flags: {
    'What counts': { ...MEETING_FLAGS, ...PERIODIC_FLAG },
    Output: {
      ...REPORT_FLAGS,
      'per-curve': { value: 'OUT.csv', help: 'also write the number of intersections on each curve\nor path' },
      angles: {
        help: 'also report the mean angle of the crossings, and a\nhistogram; from a sample if they are very many',
      },
      ...SEED_FLAG,
      stats: { help: 'also report the work done, the time and the memory' },
      ...EACH_FLAG,
    },
    Work: {
      ...METHOD_FLAG,
      ...THREADS_FLAG,
      blocks: {
        value: 'DIR',
        help: 'count by blocks, and keep them and the results here,\nso that a run that was stopped can go on',
      },
      job: { value: 'I', help: 'with the folder of arcross split in place of FILE:\ndo only job I, from 1' },
      shard: { value: 'I/N', help: 'count only part I of N, from 1, and print it as JSON\nfor arcross merge' },
      split: {
        value: 'S',
        help: 'rows: parts that are the same under every method\n(default: cells, where chord does the count)',
      },
    },
    Reading: READING_FLAGS,
  },
  examples: [
    'arcross count arcs.csv',
    'arcross count towers.csv --radius 5 --per-curve reach.csv',
    'arcross count roads.geojson rivers.geojson --by path --json',
  ],

  async run(call: Call): Promise<void> {
    const chosen = await methodOf(call);
    if (call.has('each')) {
      return (await import('./each.js')).runEach(call, {
        name: 'count',
        options: { method: chosen },
        flags: ['method'],
      });
    }
    const threads = threadsOf(call);
    const shard = shardOf(call.text('shard'));
    const split = call.choice('split', ['rows', 'cells'] as const) ?? 'cells';
    if (call.has('split') && !shard)
      throw new InputError('--split says how parts are cut; add --shard I/N, or drop it');
    const seed = seedOf(call, 'angles');
    if (call.has('angles') && shard)
      throw new InputError('--angles measures the whole input, and merge cannot add up angles; drop it, or --shard');
    if (call.has('angles') && call.has('periodic'))
      throw new InputError('angles are not taken in a periodic plane; drop --angles or --periodic');
    if (call.has('blocks') || call.has('job') || call.operands.some(isFolder)) {
      return (await import('./block-count.js')).countInFolder(call);
    }
    const { output, perCurveOutput } = openReportOutputs(call);

    const began = process.uptime();
    const spill = new Spill(call);
    const { curves, options, drawings, skipped } = await readInputs(call, spill);
    if (spill.spool) {
      const { countSpilled } = await import('./block-count.js');
      return printReport(await countSpilled(call, spill, skipped, began, perCurveOutput), call, output);
    }
    const read = process.uptime();
    const result = await countAsync(curves, {
      ...options,
      method: chosen,
      perCurve: perCurveOutput !== undefined,
      shard: shard && { ...shard, split },
      threads,
      admit: admitThreads,
      joinsIn: true,
      onProgress: (fraction: number): void => showProgress('counting', fraction),
    }).catch((error: unknown): never => {
      throw nameInputs(error, call);
    });
    const angles = call.has('angles') ? await measureAngles(curves, { ...options, threads, seed }) : undefined;
    const counted = process.uptime();
    if (!shard && !call.has('quiet')) for (const note of notesOnCount(curves, options, result)) showNote(note);

    const { intersections, overlaps, method, paths, perCurve } = result;
    const report: Report = { curves: result.curves, paths, intersections, overlaps, method, skipped, ...angles };
    const digests = shard && (await import('./digest.js'));
    const perCurveHash = perCurve && digests?.newHash();
    if (perCurve && perCurveOutput) {
      const write = (bytes: Uint8Array | string): void => {
        perCurveHash?.update(bytes);
        perCurveOutput.write(bytes);
      };
      const named = drawings.map(({ curves }: Drawing, at: number) => ({ name: call.operands[at], curves }));
      (await import('./per-curve.js')).writePerCurve({ write }, named, options.by, perCurve);
    }
    if (shard && digests) {
      const fingerprint = digests.fingerprintOf(curves, options);
      const { cells } = result;
      const version = PART_VERSIONS[cells ? 'cells' : 'rows'];
      report.shard = { version, ...shard, fingerprint, cells, perCurveDigest: perCurveHash?.digest('hex') };
    }
    if (call.has('stats')) Object.assign(report, costsOf(result.stats, began, read, counted));
    printReport(report, call, output);
  },
};

function shardOf(text: string | undefined): Shard | undefined {
  if (text === undefined) return undefined;
  const [index, count] = /^\d+\/\d+$/.test(text) ? text.split('/').map(Number) : [0, 0];
  if (isShard({ index, count })) return { index, count };
  throw new InputError(`--shard is "${text}"; give I/N, such as 1/8, with I from 1 to N and N up to ${MOST_PARTS}`);
}

async function measureAngles(curves: CurveSet, options: SampleOptions): Promise<AngleSummary> {
  const { crossingAngles } = await import('../angles/index.js');
  return crossingAngles(curves, { ...options, onProgress: (fraction): void => showProgress('measuring', fraction) });
}
