/**
 * Where outlines cross or overlap. They are judged as whole paths, exactly, and then each seam is contracted to a point:
 * a loop that stays within the gap vanishes, and two strands that meet at a seam cross there once or not at all, by the
 * parity of their crossings. Meetings away from seams are those of the curves as drawn. Those at seams are the course's.
 */

import type { Point } from '../../geometry/family.js';
import { pickRows } from '../../geometry/model/curve-table-operations.js';
import { PreparedDrawing } from '../../prepared/drawing.js';
import { BoxTree } from '../box-tree.js';
import { distanceBetween, SLACK } from '../distances.js';
import type { PathList } from '../path-list.js';
import { judgeMeetings, meetingsOf, type PathMeeting } from '../path-meetings.js';
import { PointTree } from '../point-tree.js';
import type { FaultKind, FaultLog } from '../verdict.js';
import { type Course, DRIFT_OF_STAND_IN, Role } from './course.js';
import { isOvershoot } from './overshoot.js';
import { crowdedJoins, findSeams } from './seams.js';
import { type Station, Strand, sharesAt } from './strands.js';

/** The rows are those of the course. */
export type Report = (kind: FaultKind, row: number, otherRow: number, place: Point, width?: number) => void;

/** By outline: its gap, and what rounding can leave in it. */
export interface Allowances {
  readonly gaps: readonly number[];
  readonly roundings: readonly number[];
}

/** A meeting in the rows of the course, with the strands that reach it. They are one if it closes a small loop. */
interface Encounter extends PathMeeting {
  readonly strands: readonly [Strand, Strand];
  readonly radius: number;
}

/** Stations along a piece are found to within this share of the gap. */
const SHARE_OF_GAP = 2 ** -10;

export class Crossings {
  private readonly course: Course;
  private readonly list: PathList;
  private readonly roundings: readonly number[];
  private readonly report: Report;
  /** By outline. */
  private readonly radii: number[];
  private readonly isSeam: Uint8Array;
  /** Pairs of outlines that overlap. */
  private readonly overlapping: Set<number> = new Set();

  constructor(course: Course, { gaps, roundings }: Allowances, report: Report) {
    const { list, roles } = course;
    this.course = course;
    this.list = list;
    this.roundings = roundings;
    this.report = report;
    this.radii = gaps.map((gap, outline): number => gap && gap + SLACK * list.sizes[outline]);
    for (const [row, role] of roles.entries()) {
      const outline = list.pathOf[row];
      if (role === Role.standIn)
        this.radii[outline] = Math.max(this.radii[outline], DRIFT_OF_STAND_IN * list.sizes[outline]);
    }
    this.isSeam = findSeams(course, this.radii);
  }

  check(log: FaultLog): void {
    const { course, list } = this;
    const busy = crowdedJoins(course).map((row): [number, Point] => [row, list.pointAt(row, 0)]);
    judgeMeetings(course.drawn, true, log, 'crossing', (found): void => {
      const { kind } = found;
      if (kind !== 'crossing' && kind !== 'overlap') return;
      const [first, second] = [found.first, found.second].map((row): number => this.rowInCourse(row, found));
      const meeting = { ...found, first, second };
      const encounter = this.encounterAt(meeting);
      const isLongOverlap = kind === 'overlap' && (!encounter || runAlong(encounter, list));
      if (isLongOverlap) this.overlapping.add(list.pairOf(first, second));
      else if (this.isExcused(meeting, encounter)) return;
      if (!isLongOverlap && encounter && this.isAtSeam(encounter)) busy.push([first, meeting], [second, meeting]);
      else this.report(kind, first, second, meeting);
    });
    if (busy.length > 0 && log.complete) this.checkSeams(this.outlinesNear(busy));
  }

  private checkSeams(outlines: readonly number[]): void {
    const { starts } = this.list;
    const rows = outlines.flatMap((outline): number[] =>
      Array.from({ length: starts[outline + 1] - starts[outline] }, (_, at): number => starts[outline] + at),
    );
    const encounters: Encounter[] = [];
    for (const found of meetingsOf(new PreparedDrawing(pickRows(this.list.table, rows)), true)) {
      if (found.kind !== 'crossing' && found.kind !== 'overlap') continue;
      const encounter = this.encounterAt({ ...found, first: rows[found.first], second: rows[found.second] });
      if (encounter && this.isAtSeam(encounter) && !this.isExcused(encounter, encounter)) encounters.push(encounter);
    }
    for (const group of this.groupByStrands(encounters)) {
      const overlap = group.find(({ kind }): boolean => kind === 'overlap');
      const [meeting] = overlap ? [overlap] : group;
      if (this.overlapping.has(this.list.pairOf(meeting.first, meeting.second)) && runAlong(meeting, this.list))
        continue;
      const crosses = overlap ? interleave(overlap) : group.length % 2 === 1;
      if (crosses) this.report('crossing', meeting.first, meeting.second, meeting);
    }
  }

  private rowInCourse(drawnRow: number, point: Point): number {
    const { list, roles, rowsOfDrawn } = this.course;
    const row = rowsOfDrawn[drawnRow];
    const isHalved = roles[row + 1] === Role.standIn && rowsOfDrawn[drawnRow + 1] !== row + 1;
    return isHalved && list.distanceToPiece(point, row + 1) < list.distanceToPiece(point, row) ? row + 1 : row;
  }

  /** Undefined if the gap has no say in the meeting, because it is near no vertex of its pieces. */
  private encounterAt(meeting: PathMeeting): Encounter | undefined {
    const { list, radii } = this;
    const rows = [meeting.first, meeting.second];
    const isNearVertex = (row: number): boolean =>
      this.course.roles[row] === Role.stitch ||
      [0, 1].some((share): boolean => distanceBetween(meeting, list.pointAt(row, share)) < radii[list.pathOf[row]]);
    const near = rows.filter(isNearVertex);
    if (near.length === 0) return undefined;
    const radius = Math.min(...near.map((row): number => radii[list.pathOf[row]]));
    const stations = this.stationsOf(meeting, radius);
    if (!stations) return undefined;
    const strand = new Strand(list, stations[0], meeting, radius);
    const other = strand.holds(stations[1]) ? strand : new Strand(list, stations[1], meeting, radius);
    return { ...meeting, strands: [strand, other], radius };
  }

  /** Undefined if a piece crosses itself in a loop that is too tight to find. */
  private stationsOf(meeting: PathMeeting, radius: number): [Station, Station] | undefined {
    const { first, second, kind } = meeting;
    const tolerance = Math.max(SHARE_OF_GAP * radius, SLACK * this.list.sizes[this.list.pathOf[first]]);
    const shares = sharesAt(this.list, first, meeting, tolerance);
    if (first === second && shares.length < 2 && kind === 'crossing') return undefined;
    const [share] = first === second ? shares.slice(-1) : sharesAt(this.list, second, meeting, tolerance);
    return [
      { row: first, share: shares[0] },
      { row: second, share },
    ];
  }

  /** A loose end or a branch is a fault already, and stands for all that happens within the gap of it. */
  private isExcused(meeting: PathMeeting, encounter: Encounter | undefined): boolean {
    const { list } = this;
    if (encounter) {
      const [strand, other] = encounter.strands;
      if (strand === other || strand.hasEnd || other.hasEnd) return true;
    }
    const outline = list.pathOf[meeting.first];
    if (meeting.kind !== 'crossing' || outline !== list.pathOf[meeting.second]) return false;
    const rounding = Math.min(this.roundings[outline], this.radii[outline]);
    return isOvershoot(this.course, meeting, rounding, (): Station[] | undefined => this.stationsOf(meeting, 0));
  }

  private isAtSeam({ strands }: Encounter): boolean {
    return strands.some(
      ({ station, vertices }): boolean =>
        this.course.roles[station.row] === Role.stitch || vertices.some((row): boolean => this.isSeam[row] === 1),
    );
  }

  /** The outlines that may come within the gap of some points, each of which is on a row. */
  private outlinesNear(spots: readonly [number, Point][]): number[] {
    const { list } = this;
    const tree = new BoxTree(list.boxes);
    const isNear = new Uint8Array(list.all.length);
    for (const [row, { x, y }] of spots) {
      const reach = 8 * this.radii[list.pathOf[row]];
      for (const outline of tree.search(x - reach, y - reach, x + reach, y + reach)) isNear[outline] = 1;
    }
    return list.all.filter((outline): boolean => isNear[outline] === 1);
  }

  /** Those of a group are meetings of the same two strands, within the gap of one seam. */
  private groupByStrands(encounters: readonly Encounter[]): Encounter[][] {
    const tree = new PointTree(
      encounters.flatMap(({ x, y }): number[] => [x, y]),
      [...encounters.keys()],
    );
    const isGrouped = new Uint8Array(encounters.length);
    const groups: Encounter[][] = [];
    for (const [index, leader] of encounters.entries()) {
      if (isGrouped[index]) continue;
      const reach = 2 * leader.radius;
      const [own, other] = leader.strands.map(({ station }): Strand => new Strand(this.list, station, leader, reach));
      const group: Encounter[] = [];
      tree.take(leader.x, leader.y, reach, (member): boolean => {
        const [a, b] = encounters[member].strands.map(({ station }): Station => station);
        if (!((own.holds(a) && other.holds(b)) || (own.holds(b) && other.holds(a)))) return false;
        isGrouped[member] = 1;
        group.push(encounters[member]);
        return true;
      });
      groups.push(group);
    }
    return groups;
  }
}

/** Whether the strands leave the gap together, so that their overlap is longer than it. */
function runAlong({ strands: [strand, other], radius, first }: Encounter, list: PathList): boolean {
  const tolerance = SLACK * list.sizes[list.pathOf[first]] + 2 ** -20 * radius;
  const tips = strand === other ? strand.tips() : [...strand.tips(), ...other.tips()];
  return tips.some((tip, at): boolean =>
    tips.slice(0, at).some((earlier): boolean => distanceBetween(tip, earlier) <= tolerance),
  );
}

/** Strands that share a short stretch have no parity. They cross if the tips of one part those of the other. */
function interleave({ strands, x, y }: Encounter): boolean {
  const [own, others] = strands.map((strand): number[] =>
    strand.tips().map((tip): number => Math.atan2(tip.y - y, tip.x - x)),
  );
  const [from, to] = others.map((angle): boolean => angle < own[0] !== angle < own[1]);
  return own.length === 2 && others.length === 2 && from !== to;
}
