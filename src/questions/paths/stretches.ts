/**
 * Overlaps of paths, followed from site to site. Two pieces share one *stretch*; or two, if they are arcs that wrap round
 * each other; or any number, if one runs back along itself. A stretch runs between *knots*: pairs of passes with a lane
 * in common. An overlap of two paths is a connected set of stretches.
 */

import { NONE } from '../../base/compact-lists.js';
import { append, groupBy } from '../../base/lists.js';
import type { Overlap, Point } from '../../geometry/family.js';
import type { Contacts } from './contacts.js';
import type { Sites } from './sites.js';

/** The knots of one overlap make a tree, whose root stands for it. */
export interface Knot {
  /** Its two passes. */
  readonly first: number;
  readonly second: number;
  /** At a root: whether the paths part anywhere, or one of them ends. If not, they run round a closed course together. */
  hasEnd: boolean;
  /** At a root: the ends of stretches that are yet to be joined. */
  loose: number;
  parent: Knot | undefined;
}

/** `low` and `high` are its two branches, with that of the lower piece first. */
interface StretchEnd {
  readonly knot: Knot;
  readonly low: number;
  readonly high: number;
  /** The other piece of its stretch, and the next end that waits between the same two pieces. */
  readonly beside: number;
  next: StretchEnd | undefined;
}

/** Tables that stand in for maps, which are too slow for every pair of pieces. Each is emptied before anything is yielded. */
interface Scratch {
  readonly knotOfPartner: (Knot | undefined)[];
  readonly firstBeside: (StretchEnd | undefined)[];
}

const scratches = new WeakMap<Sites, Scratch>();

function scratchOf(sites: Sites): Scratch {
  const scratch = scratches.get(sites) ?? {
    knotOfPartner: new Array(sites.rows.length).fill(undefined),
    firstBeside: new Array(sites.chains.pathOf.length).fill(undefined),
  };
  scratches.set(sites, scratch);
  return scratch;
}

/** By path: its passes that share a lane with some branch. */
export function passesInLanes(sites: Sites, isWanted: (path: number) => boolean): Map<number, number[]> {
  const byPath = new Map<number, number[]>();
  for (let pass = 0; pass < sites.rows.length; pass++) {
    if (sites.lanes[2 * pass] === NONE && sites.lanes[2 * pass + 1] === NONE) continue;
    const path = sites.pathOf(pass);
    if (isWanted(path)) append(byPath, path, pass);
  }
  return byPath;
}

/**
 * The overlaps of one path, given by its passes in lanes, with the paths of the passes that `isPartner` accepts. It goes
 * along the path, and yields those that each step completes. So only the knots on the last few pieces are ever held.
 */
export function* followOverlaps(
  sites: Sites,
  passes: readonly number[],
  isPartner: (pass: number) => boolean,
): Generator<Knot[], void> {
  const { rows } = sites;
  const path = sites.pathOf(passes[0]);
  /** The ends of stretches: by the piece of this path, or the lower of two. */
  const waiting = new Map<number, StretchEnd[]>();
  let row = NONE;
  for (const pass of passes.toSorted((a: number, b: number): number => rows[a] - rows[b] || a - b)) {
    // A piece has no pass beyond the corner that starts the next.
    const done: Knot[] = [];
    for (; row < rows[pass] - 1 && row !== NONE; row++) joinStretches(sites, waiting, row, done);
    row = Math.max(row, rows[pass] - 1, sites.chains.starts[path]);
    yield done;
    tieKnots(sites, pass, isPartner, waiting);
  }
  const done: Knot[] = [];
  for (const piece of waiting.keys()) joinStretches(sites, waiting, piece, done);
  yield done;
}

/** Makes the knots of one pass, and lets the ends of their stretches wait. Two passes of one path are tied at the earlier. */
function tieKnots(
  sites: Sites,
  pass: number,
  isPartner: (pass: number) => boolean,
  waiting: Map<number, StretchEnd[]>,
): void {
  const { lanes, pieces, nextInLane, rows } = sites;
  const { knotOfPartner } = scratchOf(sites);
  const path = sites.pathOf(pass);
  const isInner = sites.isInner(pass);
  const partners: number[] = [];
  for (let own = 2 * pass; own < 2 * pass + 2; own++) {
    for (let other = lanes[own]; other !== NONE; other = nextInLane[other]) {
      const partner = other >> 1;
      if (isInner && sites.isInner(partner)) continue;
      const isOwn = sites.pathOf(partner) === path;
      if ((isOwn && (rows[partner] - rows[pass] || other - own) <= 0) || !isPartner(partner)) continue;
      let knot = knotOfPartner[partner];
      if (!knot) {
        const hasEnd = sites.sharedLanes(pass, partner) === 1;
        knot = knotOfPartner[partner] = { first: pass, second: partner, hasEnd, loose: 0, parent: undefined };
        partners.push(partner);
      }
      knot.loose++;
      const low = pieces[own] < pieces[other] ? own : other;
      const high = own + other - low;
      const end: StretchEnd = { knot, low, high, beside: pieces[isOwn ? high : other], next: undefined };
      append(waiting, pieces[isOwn ? low : own], end);
    }
  }
  for (const partner of partners) knotOfPartner[partner] = undefined;
}

/** Joins the knots at the ends of each stretch of one piece, and adds to `done` the overlaps that have no more. */
function joinStretches(sites: Sites, waiting: Map<number, StretchEnd[]>, piece: number, done: Knot[]): void {
  const { firstBeside } = scratchOf(sites);
  const all = waiting.get(piece) ?? [];
  for (let at = all.length - 1; at >= 0; at--) {
    all[at].next = firstBeside[all[at].beside];
    firstBeside[all[at].beside] = all[at];
  }
  for (const first of all) {
    if (firstBeside[first.beside] !== first) continue;
    firstBeside[first.beside] = undefined;
    const ends = [first];
    for (let end = first.next; end; end = end.next) ends.push(end);
    const stretches = stretchesOf(sites, ends);
    for (let at = 1; at < ends.length; at++) {
      const root = rootOf(ends[stretches.indexOf(stretches[at])].knot);
      const joined = rootOf(ends[at].knot);
      if (root === joined) continue;
      joined.parent = root;
      root.hasEnd ||= joined.hasEnd;
      root.loose += joined.loose;
    }
    for (const { knot } of ends) if (--rootOf(knot).loose === 0) done.push(rootOf(knot));
  }
  waiting.delete(piece);
}

function rootOf(knot: Knot): Knot {
  let root = knot;
  while (root.parent) {
    root.parent = root.parent.parent ?? root.parent;
    root = root.parent;
  }
  return root;
}

/** For the ends of the stretches of two pieces: a number for each, which is equal for those of one stretch. */
function stretchesOf(sites: Sites, ends: readonly StretchEnd[]): number[] {
  const { contacts, pieces } = sites;
  const pair = [pieces[ends[0].low], pieces[ends[0].high]];
  const retracing = pair.findIndex((row): boolean => contacts.retracing.has(contacts.originalOf(row)));
  if (retracing < 0) {
    // Of two stretches, each reaches one end of the lower piece.
    return ends.map(({ low }): number => Number(ends.length === 4 && ((low & 1) === 1) === sites.isInner(low >> 1)));
  }
  const overlaps = contacts.test.overlaps(pair[retracing], pair[1 - retracing]);
  return ends.map(({ low, high }: StretchEnd): number => {
    const [own, other] = (sites.isInner(low >> 1) ? [high, low] : [low, high]).map((branch) => sites.branchOf(branch));
    return overlaps.findIndex((overlap: Overlap): boolean =>
      overlap.ends.some(
        ({ curve, end, visit }): boolean => curve === own.curve && (end === 1) === own.forward && visit === other.visit,
      ),
    );
  });
}

/** The overlaps that hold no end of a piece, and so have no knot. Both of their pieces run back along themselves. */
export function* endlessOverlaps(contacts: Contacts): Generator<Point & { first: number; second: number }, void> {
  const rows = [...contacts.retracing].flatMap((original: number): number[] => contacts.copiesOf(original));
  for (const bundle of groupBy(rows, (row): number => contacts.bundles.find(row)).values()) {
    for (const [at, first] of bundle.entries()) {
      for (const second of bundle.slice(at)) {
        for (const { x, y, ends } of contacts.test.overlaps(first, second)) {
          if (ends.length === 0) yield { first, second, x, y };
        }
      }
    }
  }
}

/** Whole circles and ellipses have no vertex, so their overlaps have no knots. Those in one list all overlap. */
export function coincidentRings({ chains, contacts }: Sites): number[][] {
  const byBundle = new Map<number, number[]>();
  for (let row = 0; row < contacts.overlapping.length; row++) {
    if (contacts.overlapping[row] && !chains.hasEnds(row)) append(byBundle, contacts.bundles.find(row), row);
  }
  return [...byBundle.values()];
}
