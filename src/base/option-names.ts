/** The names of all options. One object may serve every function, so a name is wrong only if no function knows it. */
import { describe, InputError } from './errors.js';
import { suggest } from './suggest.js';

/** Add a new option here. The type checker holds this list against the option types, in test/types/options.ts. */
// biome-ignore format: a line for each kind of function
const NAMES = [
  'against', 'by', 'joints', 'open', 'periodic', 'scope', 'trim',
  'admit', 'box', 'joinsIn', 'method', 'onProgress', 'perCurve', 'perPoint', 'shard', 'signal', 'threads',
  'angles', 'columns', 'flatten', 'format', 'guard', 'header', 'layerBy', 'layers',
  'name', 'nodes', 'overflow', 'pathBy', 'radius', 'select', 'size', 'strict',
  'bridges', 'clearance', 'coverage', 'gap', 'ignore', 'limit', 'network', 'outlines',
  'axes', 'clusters', 'cuttingLevel', 'height', 'mostMarks', 'sample', 'title', 'uncounted', 'unit', 'verdict', 'width', 'window', 'yDown',
  'adaptive', 'r', 'ratio', 'seed', 'shortcuts',
  'carry', 'edges', 'undoLimit',
  // The other fields of a `Drawing`, which may be given as the options of its picture.
  'curves', 'notes', 'referenceSystem', 'skipped',
] as const;

export type OptionName = (typeof NAMES)[number];

/** Every public function that takes options calls this first. A misspelt option would else change the answer in silence. */
export function checkOptionNames(options: unknown): void {
  if (typeof options !== 'object' || options === null) {
    throw new InputError(`the options are ${describe(options)}; give an object`);
  }
  for (const name of Object.keys(options)) {
    if (NAMES.includes(name as OptionName)) continue;
    const unit = /^by_?(path|piece)$/i.exec(name)?.[1].toLowerCase();
    const hint = unit ? `try \`by: '${unit}'\`, or ` : suggest(name, NAMES);
    throw new InputError(`no function of arcross has the option ${describe(name)}; ${hint}drop it`);
  }
}
