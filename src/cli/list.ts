import { meetings, nearMisses } from '../index.js';
import type { Call, Command } from './arguments.js';
import { CsvWriter } from './csv-writer.js';
import { MEETING_FLAGS, READING_FLAGS, readInputs, threadsOf } from './inputs.js';
import { OUTPUT_FLAG, openOutput } from './output.js';

const HEADER = ['a', 'b', 'x', 'y', 'kind'];

export const command: Command = {
  usage: 'arcross list FILE [FILE2] [options]',
  description: `Prints each meeting as a row of CSV: the ids a and b, the point x, y, and the
kind (crossing, tangency, end or overlap). With two files, a is from the first
and b from the second. - is standard input.`,
  flags: {
    'What is listed': {
      ...MEETING_FLAGS,
      near: { value: 'D', help: 'list instead the pairs that come within D but do not\nmeet, with their gap' },
    },
    Output: { ...OUTPUT_FLAG, limit: { value: 'N', help: 'stop after N rows' } },
    'Taken as count takes them': {
      method: { value: 'M', help: 'auto or pairs; the other methods cannot list' },
      threads: { value: 'N', help: 'an upper limit; listing uses one thread' },
    },
    Reading: READING_FLAGS,
  },
  examples: ['arcross list outline.dxf --limit 20', 'arcross list outline.dxf --near 0.01 -o gaps.csv'],

  async run(call: Call): Promise<void> {
    call.choice('method', ['auto', 'pairs']);
    threadsOf(call);
    const distance = call.length('near', 'positive');
    const limit = call.whole('limit', 0) ?? Infinity;
    const output = openOutput(call.text('output'), call.operands);
    const { curves, options } = await readInputs(call);

    const writer = new CsvWriter(output, distance === undefined ? HEADER : [...HEADER, 'gap']);
    const found = distance === undefined ? meetings(curves, options) : nearMisses(curves, distance, options);
    let rows = 0;
    for (const item of limit > 0 ? found : []) {
      writer.text(item.aId);
      writer.text(item.bId);
      writer.number(item.x);
      writer.number(item.y);
      writer.text('gap' in item ? 'near' : item.kind);
      if ('gap' in item) writer.number(item.gap);
      writer.endRow();
      if (++rows === limit) break;
    }
    writer.flush();
    await output.finish();
  },
};
