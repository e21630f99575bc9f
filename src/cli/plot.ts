import { InputError } from '../base/errors.js';
import type { Call, Command } from './arguments.js';
import { MEETING_FLAGS, nameInputs, READING_FLAGS, readInputs, THREADS_FLAG, threadsOf } from './inputs.js';
import { openOutput } from './output.js';

export const command: Command = {
  usage: 'arcross plot FILE [FILE2] -o OUT.svg|OUT.png [options]',
  description: `Draws the curves, red and blue for two files, and marks the meetings by kind.
When there are too many to mark, it colours each curve by its own count.`,
  flags: {
    Picture: {
      output: { short: 'o', value: 'OUT', help: 'a name that ends in .svg or .png; - prints SVG' },
      width: { value: 'PIXELS', help: 'the width of the picture' },
      title: { value: 'TEXT', help: 'a title to show' },
      cutting: { value: 'LEVEL', help: 'draw the cells of this level of a hierarchical cutting' },
      ...THREADS_FLAG,
    },
    'What counts': MEETING_FLAGS,
    Reading: READING_FLAGS,
  },
  examples: ['arcross plot outline.dxf -o outline.svg', 'arcross plot arcs.csv --cutting 2 -o cells.png'],

  async run(call: Call): Promise<void> {
    const path = call.text('output');
    if (path === undefined) throw new InputError('plot needs a file to write; add -o OUT.svg or -o OUT.png');
    if (path !== '-' && !/\.(svg|png)$/i.test(path)) {
      throw new InputError(`cannot tell the kind of picture from "${path}"; end the name in .svg or .png`);
    }
    const settings = {
      width: call.whole('width', 1),
      title: call.text('title'),
      cuttingLevel: call.whole('cutting', 0),
      threads: threadsOf(call),
    };
    const output = openOutput(path, call.operands);
    const { curves, options, yDown } = await readInputs(call);
    const { plotPng, plotSvg } = await import('../plot/index.js').catch((error) => Promise.reject(error));
    const plot = /\.png$/i.test(path) ? plotPng : plotSvg;
    const picture = await plot(curves, { ...options, ...settings, yDown }).catch((error: unknown): never => {
      throw nameInputs(error, call);
    });
    output.write(picture);
    await output.finish();
  },
};
