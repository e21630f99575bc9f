/** What ties the parts of one count together. It stands apart because node:crypto is slow to load. */
import { createHash, type Hash } from 'node:crypto';
import type { CurveSet } from '../geometry/model/curve-set.js';
import type { Inputs } from './inputs.js';

export function newHash(): Hash {
  return createHash('sha256');
}

/** It covers the curves as read, not the file, so reading options count only where they change a curve. */
export function fingerprintOf(curves: CurveSet, { against, open, joints, trim = 0 }: Inputs['options']): string {
  const nodes = joints || against ? undefined : curves.table.nodes;
  const hash = newHash().update(JSON.stringify([curves.size, against?.size, nodes !== undefined, open, trim]));
  for (const { table } of against ? [curves, against] : [curves]) hash.update(table.forms).update(table.values);
  if (nodes) hash.update(nodes);
  return hash.digest('hex');
}
