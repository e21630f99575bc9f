/**
 * Outlines for cutting must close, and must not branch, repeat, cross or overlap. They may touch. Paths are joined into
 * outlines, copies are taken out, and what is left is judged as whole paths.
 */

import { append, groupBy } from '../../base/lists.js';
import { counted } from '../../base/words.js';
import type { CurveSet } from '../../geometry/model/curve-set.js';
import type { Runtime, Work } from '../../parallel/work.js';
import { sieve } from '../../questions/list/sieve.js';
import { distanceBetween } from '../distances.js';
import { PathList } from '../path-list.js';
import { PointTree } from '../point-tree.js';
import { type Details, type FaultLog, type Judged, type Source, sourcesOf } from '../verdict.js';
import { pathsOf } from './chains.js';
import { findNarrows } from './clearance.js';
import { findCopies } from './copies.js';
import { wholeCourse } from './course.js';
import { Crossings, type Report } from './crossings.js';
import { type Joining, joinEnds } from './joins.js';

export interface OutlineOptions {
  readonly gap: number | undefined;
  readonly clearance: number | undefined;
  /** Whether each object is judged by itself. */
  readonly isApart: boolean;
}

export function* checkOutlines(
  curves: CurveSet,
  options: OutlineOptions,
  log: FaultLog,
  runtime: Runtime,
): Work<Judged> {
  const list = new PathList(curves.table);
  const rules = new OutlineRules(curves, options, log);
  const { objects } = curves.table;
  if (options.isApart) {
    const groups = groupBy(list.all, (path): number => objects?.[list.starts[path]] ?? path);
    for (const paths of groups.values()) yield* rules.judge(list.pick(paths), runtime);
    if (groups.size > 1) log.notes.add('each object was judged by itself, and not against the others');
  } else yield* rules.judge(list, runtime);
  return rules.finish();
}

class OutlineRules {
  private readonly sourceOfRow: (row: number) => Source;
  private readonly inputPaths: Int32Array | undefined;
  private readonly options: OutlineOptions;
  private readonly log: FaultLog;
  private judged: number = 0;
  private specks: number = 0;
  private leastGap: number = Infinity;
  private mostGap: number = 0;

  constructor(curves: CurveSet, options: OutlineOptions, log: FaultLog) {
    this.sourceOfRow = sourcesOf(curves);
    this.inputPaths = curves.table.paths;
    this.options = options;
    this.log = log;
  }

  *judge(list: PathList, runtime: Runtime): Work<void> {
    const joining = yield* this.withoutCopies(list, runtime);
    this.judged += joining.chains.length;
    this.specks += joining.list.all.length - joining.paths.length;
    this.checkJoins(joining);
    yield* sieve(wholeCourse(joining).drawn, runtime);
    this.checkMeetings(joining);
  }

  finish(): Judged {
    const { judged, specks, leastGap, mostGap } = this;
    if (specks > 0) this.log.notes.add(`${counted(specks, 'path')} no larger than the gap went unjudged`);
    return { judged, gap: mostGap, ...(leastGap < mostGap && { leastGap }) };
  }

  private sourceOf(list: PathList, path: number): Source {
    return this.sourceOfRow(list.inputRowOf(list.starts[path]));
  }

  /** Reports the copies, and joins the paths that are left. */
  private *withoutCopies(whole: PathList, runtime: Runtime): Work<Joining> {
    const { gap } = this.options;
    const onSpared = (): void =>
      void this.log.notes.add(
        'some outlines nearly repeat others without meeting them; give `gap` to call them duplicates',
      );
    /** By rank: the copies, as paths of the whole. */
    const ranks = new Map<number, number[]>();
    const originals = new Map<number, Source>();
    let kept = whole.all;
    let joining = joinEnds(whole, gap);
    for (;;) {
      const copies = yield* findCopies(joining, onSpared, runtime);
      if (copies.length === 0) break;
      for (const { chain, original, rank } of copies) {
        for (const path of pathsOf(chain)) {
          append(ranks, rank, kept[path]);
          originals.set(kept[path], this.sourceOf(joining.list, original[0] >> 1));
        }
      }
      kept = kept.filter((path): boolean => !originals.has(path));
      joining = joinEnds(whole.pick(kept), gap);
    }
    // The copies of one rank join into outlines of their own, each of which is one fault.
    for (const paths of ranks.values()) {
      const list = whole.pick(paths.sort((a, b): number => a - b));
      for (const chain of joinEnds(list, gap).chains) {
        const path = chain.reduce((a, b): number => Math.min(a, b)) >> 1;
        const place = list.pointAt(list.starts[path], 0.5);
        this.log.add(
          'duplicate',
          (): Details => ({ ...this.sourceOf(list, path), ...place, other: originals.get(paths[path]) }),
        );
        this.judged++;
      }
    }
    return joining;
  }

  private checkJoins({ list, joins }: Joining): void {
    let tree: PointTree | undefined;
    const looseEnd = (end: number): Details => {
      tree ??= new PointTree(list.ends, joins.flat());
      const place = list.placeOf(end);
      const other = tree.nearest(place.x, place.y, Infinity, (candidate): boolean => candidate !== end);
      const nearest = { ...list.placeOf(other), distance: distanceBetween(place, list.placeOf(other)) };
      return { ...this.sourceOf(list, end >> 1), ...place, other: this.sourceOf(list, other >> 1), nearest };
    };
    // The latest of the paths is the likeliest to be one too many.
    const branch = (latest: number, earliest: number): Details => ({
      ...this.sourceOf(list, latest >> 1),
      ...list.placeOf(earliest),
      other: this.sourceOf(list, earliest >> 1),
    });
    for (const join of joins) {
      if (join.length === 1) this.log.add('loose-end', (): Details => looseEnd(join[0]));
      else if (join.length > 2) this.log.add('branch', (): Details => branch(join[join.length - 1], join[0]));
    }
  }

  private checkMeetings(joining: Joining): void {
    const { log, sourceOfRow } = this;
    const { chains } = joining;
    const largest = (lengthOf: (path: number) => number): number[] =>
      chains.map((chain): number => chain.reduce((most, end): number => Math.max(most, lengthOf(end >> 1)), 0));
    const gaps = largest((path): number => joining.gaps.of(path));
    const roundings = largest((path): number => joining.gaps.defaults[path]);
    for (const gap of gaps) {
      this.leastGap = Math.min(this.leastGap, gap);
      this.mostGap = Math.max(this.mostGap, gap);
    }

    const course = wholeCourse(joining);
    const { list } = course;
    const { clearance } = this.options;
    // Outlines that cross have no clearance, which need not be said twice.
    const faulty = new Set<number>();
    const report: Report = (kind, row, otherRow, { x, y }, width): void => {
      if (clearance !== undefined && !log.ignores(kind)) faulty.add(list.pairOf(row, otherRow));
      log.add(kind, (): Details => {
        const rows = [list.inputRowOf(row), list.inputRowOf(otherRow)].sort((a, b): number => a - b);
        const [own, other] = rows.map(sourceOfRow);
        const [a, b] = rows.map((inputRow): number => this.inputPaths?.[inputRow] ?? inputRow);
        return { ...own, x, y, ...(a !== b && { other }), ...(width !== undefined && { width }) };
      });
    };
    new Crossings(course, { gaps, roundings }, report).check(log);
    for (const { row, otherRow, place, width } of clearance === undefined ? [] : findNarrows(list, clearance, gaps)) {
      if (!faulty.has(list.pairOf(row, otherRow))) report('clearance', row, otherRow, place, width);
    }
  }
}
