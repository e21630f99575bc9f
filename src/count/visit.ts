/** What the nearby pairs of a listing yield: their meetings, or else their gaps. */

import { gapBetween } from '../geometry/families.js';
import type { Contact, Gap } from '../geometry/family.js';
import { type CurveTable, NO_NODE, sizeOfRow } from '../geometry/model/curve-table.js';
import type { Scene } from '../geometry/model/scene.js';
import { PairTest } from '../geometry/pair-test.js';
import type { Run } from '../methods/pairs/candidates.js';
import { ContactFinder } from '../methods/pairs/crossings.js';
import { returnsToStart } from '../paths/chains.js';
import { Rivalry } from '../paths/scope.js';
import type { Prepared } from './prepare.js';

export type Rules = Pick<Prepared, 'firstBlue' | 'open' | 'scope'>;

/** Hears one finding, which is only lent. The curves are numbered as in the scene, with first < second. */
export type Emit<Found> = (first: number, second: number, found: Found) => void;

/** Settles a stretch of a run of pairs. */
export type Visit = (run: Run, from: number, to: number) => void;

export function visitMeetings(scene: Scene, rules: Rules, emit: Emit<Contact>): Visit {
  const finder = new ContactFinder(scene);
  const { open } = rules;
  const hasJoints = scene.trim === 0;
  return inOrder(scene, rules, (first: number, second: number, crossings: number): void => {
    const contacts = finder.contacts(first, second, crossings, open);
    for (let index = 0; index < contacts.length; index++) {
      if (!(hasJoints && isJoint(scene.table, first, second, contacts[index]))) emit(first, second, contacts[index]);
    }
  });
}

export function visitNearMisses(scene: Scene, rules: Rules, distance: number, emit: Emit<Gap>): Visit {
  const { table } = scene;
  const test = new PairTest(scene);
  return inOrder(scene, rules, (first: number, second: number): void => {
    if (test.count(first, second, false) !== 0) return;
    const found = gapBetween(scene, first, second);
    // Lines at 0.3 and 0.4 are within 0.1, though the difference of their doubles is not.
    if (found.gap > distance + 2 ** -50 * (sizeOfRow(table, first) + sizeOfRow(table, second))) return;
    emit(first, second, found);
  });
}

function inOrder(
  scene: Scene,
  { firstBlue, scope }: Rules,
  settle: (first: number, second: number, crossings: number) => void,
): Visit {
  const rivalry = scope === 'all' ? undefined : new Rivalry(scene.table, firstBlue, scope);
  return ({ pairs, crossings }: Run, from: number, to: number): void => {
    for (let at = from; at < to; at += 2) {
      if (!rivalry || rivalry.areRivals(pairs[at], pairs[at + 1])) settle(pairs[at], pairs[at + 1], crossings[at >> 1]);
    }
  };
}

function isJoint(table: CurveTable, a: number, b: number, { kind, endOfFirst, endOfSecond }: Contact): boolean {
  const { nodes } = table;
  if (!nodes || kind !== 'end') return false;
  // A closed curve, or an edge of no length, has both of its ends at the contact.
  const isAt = (curve: number, end: number, found: number): boolean =>
    end + 1 === found || (found !== 0 && returnsToStart(table, curve, curve));
  for (let ends = 0; ends < 4; ends++) {
    const node = nodes[2 * a + (ends & 1)];
    if (node === NO_NODE || node !== nodes[2 * b + (ends >> 1)]) continue;
    if (isAt(a, ends & 1, endOfFirst) && isAt(b, ends >> 1, endOfSecond)) return true;
  }
  return false;
}
