/** What the paper's general position rules out in bulk: copies of a curve, and curves on one circle or line. */

import { carrierHash, forEachEqualHash, splitByCarrier } from '../../../geometry/carrier-groups.js';
import { countOnCarrier } from '../../../geometry/circular/carriers/carrier-count.js';
import { mergeCopies } from '../../shared/copies.js';
import type { Ledger } from '../ledger.js';

/** A copy, with the curve that stands for it. */
export type Copy = readonly [copy: number, original: number];

/** Counts all pairs on one carrier and among copies, and fills in the ledger's weights and carriers. */
export function countSharedCarriers(curves: readonly number[], ledger: Ledger): Copy[] {
  const { scene, distance } = ledger.problem;
  const hashes = new Int32Array(scene.table.count);
  for (const curve of curves) hashes[curve] = carrierHash(scene, curve);
  const copies: Copy[] = [];
  const onCopy = (copy: number, original: number): void => void copies.push([copy, original]);
  forEachEqualHash(Int32Array.from(curves), hashes, (candidates: number[]): void => {
    const among = { intersections: 0, overlaps: 0 };
    const originals = mergeCopies(ledger.problem, ledger.scorer, candidates, ledger.weights, among, onCopy);
    if (among.intersections > 0) ledger.enter('sameCarrier', among.intersections);
    ledger.overlaps += among.overlaps;
    // Centres that coincide are within any distance, and need no care.
    if (distance !== undefined) return;
    for (const members of splitByCarrier(scene, ledger.scorer.test, originals)) {
      if (members.length < 2) continue;
      for (const member of members) ledger.carriers[member] = members[0];
      const { intersections, overlaps } = countOnCarrier(ledger.problem, members, ledger.weights);
      ledger.enter('sameCarrier', intersections);
      ledger.overlaps += overlaps;
    }
  });
  return copies;
}
