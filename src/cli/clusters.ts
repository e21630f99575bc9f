import { InputError } from '../base/errors.js';
import { type CurveSet, pathsOf } from '../index.js';
import { type ClusterResult, clustersAsync } from '../questions/clusters/index.js';
import type { Call, Command } from './arguments.js';
import { CsvWriter } from './csv-writer.js';
import { EACH_FLAG } from './each-flag.js';
import { nameInputs, PERIODIC_FLAG, READING_FLAGS, readInputs, THREADS_FLAG, threadsOf } from './inputs.js';
import { admitThreads } from './memory-limit.js';
import { noteMisnamed, type Output, openOutput } from './output.js';
import { openReportOutputs, REPORT_FLAGS, tabulateRows } from './report.js';
import { showProgress, showText } from './terminal.js';

export const command: Command = {
  usage: 'arcross clusters FILE [options]',
  description: `Finds which paths are connected. Two paths are linked if they have a common
point: a crossing, a touch, an overlap or a joint. A cluster is a largest set of
paths that links connect. - is standard input.`,
  flags: {
    'What links': {
      trim: { value: 'D', help: 'first shorten every open path by D at each end' },
      box: { value: 'X1,Y1,X2,Y2', help: 'say whether one cluster meets two opposite sides' },
      ...PERIODIC_FLAG,
    },
    Output: {
      ...REPORT_FLAGS,
      'per-curve': { value: 'OUT.csv', help: 'also write the cluster of each path' },
      sizes: { value: 'OUT.csv', help: 'also write the number of paths in each cluster' },
      ...EACH_FLAG,
    },
    Work: THREADS_FLAG,
    Reading: READING_FLAGS,
  },
  examples: [
    'arcross clusters wires.csv --box 0,0,100,100',
    'arcross clusters roads.geojson --per-curve islands.csv',
    'arcross clusters runs.csv --each run --periodic 32,32 --json',
  ],

  async run(call: Call): Promise<void> {
    if (call.operands.length > 1) {
      throw new InputError(`${call.operands.length} inputs are named (${call.operands.join(', ')}); give one`);
    }
    const box = call.corners('box');
    if (call.has('each')) {
      return (await import('./each.js')).runEach(call, { name: 'clusters', options: { box }, flags: ['box'] });
    }
    const threads = threadsOf(call);
    if (call.text('sizes') === '-' && call.text('per-curve') === '-') {
      throw new InputError('--sizes and --per-curve both name standard output; give one of them a file');
    }
    const { output, perCurveOutput } = openReportOutputs(call);
    const sizesOutput = call.has('sizes') ? openOutput(call.text('sizes')) : undefined;
    noteMisnamed(call.text('sizes'), 'CSV');

    const { curves, options, skipped } = await readInputs(call);
    const onProgress = (fraction: number): void => showProgress('linking', fraction);
    const { labels, sizes, ...totals }: ClusterResult = await clustersAsync(curves, {
      ...options,
      box,
      threads,
      admit: admitThreads,
      joinsIn: true,
      onProgress,
    }).catch((error: unknown): never => {
      throw nameInputs(error, call);
    });

    if (perCurveOutput) writeLabels(perCurveOutput, curves, labels);
    if (sizesOutput) writeSizes(sizesOutput, sizes);
    const left = Object.entries(skipped).map(([kind, count]): [string, number] => [`skipped.${kind}`, count]);
    const text = call.has('json')
      ? `${JSON.stringify({ ...totals, skipped })}\n`
      : tabulateRows([...Object.entries(totals), ...left]);
    // Standard output then holds the table alone.
    if ([call.text('per-curve'), call.text('sizes')].includes('-') && !call.has('output')) showText(text);
    else output.write(text);
  },
};

function writeLabels(output: Output, curves: CurveSet, labels: Int32Array): void {
  const writer = new CsvWriter(output, ['id', 'cluster']);
  const paths = pathsOf(curves);
  for (let path = 0; path < labels.length; path++) {
    writer.id(paths, path);
    writer.number(labels[path]);
    writer.endRow();
  }
  writer.flush();
}

function writeSizes(output: Output, sizes: Int32Array): void {
  const writer = new CsvWriter(output, ['cluster', 'paths']);
  for (let cluster = 0; cluster < sizes.length; cluster++) {
    writer.number(cluster);
    writer.number(sizes[cluster]);
    writer.endRow();
  }
  writer.flush();
}
