/** What the paper's general position rules out in bulk: copies of a curve, and curves on one circle or line. */
import { countOnCarrier } from '../../geometry/carrier-count.js';
import { carrierHash, forEachEqualHash, splitByCarrier } from '../../geometry/carrier-groups.js';
import { groupCopies } from '../../geometry/copies.js';
import type { Ledger } from '../ledger.js';

/** A copy, with the curve that stands for it. */
export type Copy = readonly [copy: number, original: number];

/** Counts all pairs on one carrier and among copies, and fills in the ledger's weights and carriers. */
export function countSharedCarriers(curves: readonly number[], ledger: Ledger): Copy[] {
  const { scene, distance } = ledger.problem;
  const hashes = new Int32Array(scene.table.count);
  for (const curve of curves) hashes[curve] = carrierHash(scene, curve);
  const copies: Copy[] = [];
  forEachEqualHash(Int32Array.from(curves), hashes, (candidates: number[]): void => {
    const originals: number[] = [];
    for (const same of groupCopies(ledger.problem, candidates)) {
      originals.push(same[0]);
      ledger.weights[same[0]] = same.length;
      for (const copy of same.slice(1)) {
        ledger.weights[copy] = 0;
        copies.push([copy, same[0]]);
      }
      if (same.length > 1 && !ledger.hasColours) enterCopies(same[0], same[1], ledger);
    }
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

function enterCopies(original: number, copy: number, ledger: Ledger): void {
  const others = ledger.weights[original] - 1;
  const pairs = (others * (others + 1)) / 2;
  const score = ledger.scorer.score(original, copy);
  if (score < 0) {
    ledger.overlaps += pairs;
  } else {
    ledger.enter('sameCarrier', score * pairs);
    ledger.credit(original, score * others);
  }
}
