import { InputError } from '../base/errors.js';
import { counted, printable } from '../base/words.js';
import { type CheckOptions, describeVerdict, type FaultKind, faultsAsGeoJson, type Verdict } from '../check/index.js';
import { judge } from '../check/judge.js';
import { settingsOf } from '../check/options.js';
import { reportOf } from '../check/report.js';
import { DEFAULT_LIMIT } from '../check/verdict.js';
import type { Drawing } from '../formats/drawing.js';
import { errorAt } from '../input/values.js';
import { runLater } from '../parallel/drive.js';
import { runtimeFor } from '../questions/runtime.js';
import type { Call, Command } from './arguments.js';
import { withFlagNames } from './flag-names.js';
import { READING_FLAGS, readOneInput, THREADS_FLAG, threadsOf } from './inputs.js';
import { checkMemoryToCount } from './memory-limit.js';
import { openOutput } from './output.js';
import { nameOf } from './source.js';
import { showMessage, showNote } from './terminal.js';

const UNJUDGED = 2;
const UNSOUND = 3;
const LINES_FOR_EACH_KIND = 10;

interface Outcome {
  readonly drawing: Drawing;
  readonly verdict: Verdict;
}

export const command: Command = {
  usage: 'arcross check FILE... [options]',
  description: `Says whether a drawing is sound, and lists its faults. It exits with 0 if it is
sound, with 3 if not, and with 2 if nothing was judged. Polygons (GeoJSON, WKT)
are judged by the OGC's rules. Other curves are outlines for cutting, which must
close and must not cross. Several files get a line each.`,
  flags: {
    Rules: {
      coverage: { help: 'polygons must not overlap each other' },
      network: { help: 'lines may meet only at vertices' },
      outlines: { help: 'judge a map or a graph as outlines too' },
      gap: {
        value: 'D',
        help: 'outlines: join ends within D (default: what rounding\nto six digits can leave); coverage: find slivers under\nD; network: find ends within D of another line',
      },
      clearance: { value: 'D', help: 'outlines: find necks and neighbours closer than D' },
      scope: { value: 'S', help: 'outlines: all (default), or self: each object by itself' },
      bridges: {
        value: 'PROPERTY',
        help: 'network: lines that differ in this property, such as\nlayer, pass over each other',
      },
      ignore: { value: 'KIND,...', repeats: true, help: 'leave out these kinds of fault, such as loose-end' },
    },
    Output: {
      json: { help: 'print one JSON object for each file' },
      limit: { value: 'N', help: 'list at most N faults of each kind\n(default: 10 as text, else 10,000)' },
      output: { short: 'o', value: 'OUT', help: 'also mark the faults in OUT.svg, OUT.png or OUT.geojson' },
    },
    Reading: READING_FLAGS,
    Work: THREADS_FLAG,
  },
  examples: [
    'arcross check part.dxf --layer CUT --gap 0.01 -o faults.png',
    'arcross check parts/*.dxf --clearance 0.8',
    'arcross check parcels.geojson --coverage --json',
    'arcross check roads.geojson --network --bridges layer --gap 0.5',
  ],

  async run(call: Call): Promise<number> {
    const { operands } = call;
    if (operands.length === 0) throw new InputError('no input is named; give a file, or - for standard input');
    const options = optionsOf(call);
    // A wrong option is refused once, and before any file is read.
    settingsOf(options);
    return operands.length === 1 ? checkOne(call, options) : checkMany(call, options);
  },
};

function optionsOf(call: Call): CheckOptions {
  const limit = call.whole('limit', 0);
  return {
    coverage: call.has('coverage'),
    network: call.has('network'),
    outlines: call.has('outlines'),
    gap: call.length('gap', 'zero'),
    clearance: call.length('clearance', 'positive'),
    scope: call.choice('scope', ['all', 'self']),
    bridges: call.has('bridges'),
    ignore: call.all('ignore').flatMap((kinds): FaultKind[] => kinds.trim().split(/\s*,\s*/) as FaultKind[]),
    // A short report still leaves the picture its marks.
    limit: call.has('json') ? limit : Math.max(limit ?? 0, DEFAULT_LIMIT),
  };
}

async function judgeFile(path: string, call: Call, options: CheckOptions): Promise<Outcome> {
  const drawing = await readOneInput(path, call, { layerBy: call.text('bridges') });
  try {
    checkMemoryToCount(drawing.curves.size);
    const runtime = runtimeFor(drawing.curves.size, { threads: threadsOf(call) });
    const verdict = await runLater(judge(drawing.curves, settingsOf(options), runtime), runtime, {});
    for (const note of verdict.notes) showNote(`${nameOf(path)}: ${note}`);
    return { drawing, verdict };
  } catch (error) {
    throw errorAt(error, nameOf(path));
  }
}

async function checkOne(call: Call, options: CheckOptions): Promise<number> {
  const path = call.text('output');
  if (path !== undefined && !/\.(svg|png|geojson)$/i.test(path)) {
    throw new InputError(`cannot tell what to write from "${path}"; end the name in .svg, .png or .geojson`);
  }
  const marked = path === undefined ? undefined : { path, output: openOutput(path) };
  const { drawing, verdict } = await judgeFile(call.operands[0], call, options);
  if (marked) {
    marked.output.write(await markFaults(marked.path, drawing, verdict));
  }
  openOutput().write(
    call.has('json')
      ? `${JSON.stringify(fieldsOf(drawing, verdict))}\n`
      : reportOf(verdict, call.whole('limit', 0) ?? LINES_FOR_EACH_KIND),
  );
  return verdict.sound ? 0 : UNSOUND;
}

/** A file that cannot be judged does not stop the rest, and its status goes before that of a fault. */
async function checkMany(call: Call, options: CheckOptions): Promise<number> {
  const { operands } = call;
  if (call.has('output'))
    throw new InputError(`-o marks the faults of one file; drop it, or give one of the ${operands.length}`);
  if (operands.indexOf('-') !== operands.lastIndexOf('-')) throw new InputError('- is named twice; give it once');
  const output = openOutput();
  const print = (file: string, fields: object, text: string): void =>
    output.write(`${call.has('json') ? JSON.stringify({ file, ...fields }) : `${printable(file)}: ${text}`}\n`);
  let [unsound, unjudged] = [0, 0];
  for (const file of operands) {
    try {
      const { drawing, verdict } = await judgeFile(file, call, options);
      print(file, fieldsOf(drawing, verdict), describeVerdict(verdict));
      unsound += Number(!verdict.sound);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      showMessage(error.message);
      print(file, { error: withFlagNames(error.message) }, 'not judged');
      unjudged++;
    }
  }
  showNote(
    `of ${counted(operands.length, 'file')}: ${operands.length - unsound - unjudged} sound, ${unsound} not sound, ${unjudged} not judged`,
  );
  return unjudged > 0 ? UNJUDGED : unsound > 0 ? UNSOUND : 0;
}

function fieldsOf({ skipped }: Drawing, verdict: Verdict): object {
  return { ...verdict, notes: verdict.notes.map(withFlagNames), skipped };
}

async function markFaults(path: string, drawing: Drawing, verdict: Verdict): Promise<string | Uint8Array> {
  if (/\.geojson$/i.test(path)) return faultsAsGeoJson(verdict, drawing.referenceSystem);
  const [{ plotPng, plotSvg }, { lookOf }] = await Promise.all([import('../plot/index.js'), import('../plot/look.js')]);
  return (/\.png$/i.test(path) ? plotPng : plotSvg)(drawing.curves, { ...lookOf([drawing]), verdict });
}
