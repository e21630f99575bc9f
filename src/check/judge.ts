/** Chooses the rules for a drawing, applies them, and notes what they leave out. Nothing judged is never "sound". */

import { InputError } from '../base/errors.js';
import { counted } from '../base/words.js';
import type { CurveSet } from '../geometry/model/curve-set.js';
import { type CurveTable, NO_NODE } from '../geometry/model/curve-table.js';
import type { Runtime, Work } from '../parallel/work.js';
import { checkCoverage } from './coverage/rules.js';
import { checkNetwork } from './network/rules.js';
import type { Settings } from './options.js';
import { checkOutlines } from './outlines/rules.js';
import { checkPolygons } from './polygons/rules.js';
import { FaultLog, type Judged, type Verdict } from './verdict.js';

const RULES_FOR_LINES =
  '`network` judges lines that may meet only at vertices, and `outlines` judges outlines for cutting';

export function* judge(curves: CurveSet, settings: Settings, runtime: Runtime): Work<Verdict> {
  const log = new FaultLog(settings.limit, settings.ignore);
  const { rings, texts = 0, skipped = 0 } = curves.labels;
  if (texts > 0)
    log.notes.add(`live text is not judged (${counted(texts, 'text')}); turn it into outlines to have it cut`);
  if (skipped > 0) log.notes.add(`${counted(skipped, 'curve')} that the reader skipped went unjudged`);
  if (curves.size === 0 && !rings?.length) {
    const what =
      texts > 0
        ? 'there is only live text; turn it into outlines'
        : 'there are no curves; give polygons, a `network` of lines or `outlines` for cutting';
    throw new InputError(`nothing was judged, as ${what}`);
  }
  if (!settings.rules && !rings && isGraph(curves.table)) {
    throw new InputError(`nothing was judged, as this is a graph; ${RULES_FOR_LINES}`);
  }
  const rules = settings.rules ?? (rings ? 'polygons' : 'outlines');
  if (rules === 'outlines') return log.verdict(rules, yield* judgeOutlines(curves, settings, log, runtime));
  if (settings.clearance !== undefined)
    throw new InputError('`clearance` is for outlines; drop it, or give `outlines`');
  if (settings.isApart && rules !== 'polygons')
    throw new InputError(`\`scope: 'self'\` and \`${rules}\` clash; give one`);
  return log.verdict(rules, (rules === 'network' ? judgeLines : judgePolygons)(curves, settings, log));
}

function* judgeOutlines(curves: CurveSet, settings: Settings, log: FaultLog, runtime: Runtime): Work<Judged> {
  const judged = yield* checkOutlines(curves, settings, log, runtime);
  if (judged.judged > 0) return judged;
  throw new InputError(
    'nothing was judged, as no path is larger than the gap; give `outlines` for cutting, or a smaller `gap`',
  );
}

function judgePolygons(curves: CurveSet, { rules, gap }: Settings, log: FaultLog): Judged {
  const { rings = [] } = curves.labels;
  if (rings.length === 0) throw new InputError(`nothing was judged, as there are no polygons; ${RULES_FOR_LINES}`);
  if (gap !== undefined && rules !== 'coverage') {
    throw new InputError('polygons are judged exactly; drop `gap`, or add `coverage` or `outlines`');
  }
  if (rings.reduce((sum, { first, end }): number => sum + end - first, 0) < curves.size) {
    log.notes.add(`lines that belong to no polygon are not judged; ${RULES_FOR_LINES}`);
  }
  const { features, surfaces } = checkPolygons(curves.table, rings, log);
  if (rules === 'coverage') checkCoverage(curves.table, surfaces, gap ?? 0, log);
  else if (features > 1)
    log.notes.add('features are not compared with each other; `coverage` finds those that overlap');
  return { judged: features, ...(gap !== undefined && { gap }) };
}

function judgeLines(curves: CurveSet, settings: Settings, log: FaultLog): Judged {
  const { rings = [] } = curves.labels;
  if (rings.length === 0) return checkNetwork(curves, undefined, settings, log);
  const isInRing = new Uint8Array(curves.size);
  for (const { first, end } of rings) isInRing.fill(1, first, end);
  const rows = [...isInRing.keys()].filter((row): boolean => !isInRing[row]);
  const remedy = 'drop `network` to judge each of them, or give `coverage` to compare them too';
  if (rows.length === 0) throw new InputError(`nothing was judged, as there are only polygons; ${remedy}`);
  log.notes.add(`polygons are not judged; ${remedy}`);
  return checkNetwork(curves, rows, settings, log);
}

/** Only in a graph do different paths share a node. */
function isGraph({ count, nodes, paths }: CurveTable): boolean {
  if (!nodes) return false;
  const pathOfNode = new Map<number, number>();
  for (let row = 0; row < count; row++) {
    const path = paths?.[row] ?? row;
    for (let side = 0; side < 2; side++) {
      const node = nodes[2 * row + side];
      if (node === NO_NODE || paths?.[row - 1 + 2 * side] === path) continue;
      if ((pathOfNode.get(node) ?? path) !== path) return true;
      pathOfNode.set(node, path);
    }
  }
  return false;
}
