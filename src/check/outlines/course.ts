/**
 * Outlines as whole paths. In their *course*, each outline is one path whose pieces run its way. A *stitch* bridges
 * each join whose ends differ, and an arc that is given by angles stands in by its rounded ends, so that it can be strung.
 */

import { LARGEST_LENGTH, SMALLEST_LENGTH } from '../../base/lengths.js';
import type { Point } from '../../geometry/family.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import {
  COUNTER_CLOCKWISE,
  type CurveTable,
  controlsOf,
  degreeOf,
  Form,
  isGivenByEnds,
  LARGE,
  VALUE_STRIDE,
} from '../../geometry/model/curve-table.js';
import { PreparedDrawing } from '../../prepared/drawing.js';
import { PathList } from '../path-list.js';
import { type Chain, NO_END } from './chains.js';
import type { Joining } from './joins.js';

/** What a row of the course is. */
export enum Role {
  drawn,
  standIn,
  stitch,
}

export interface Course {
  /** A path for each outline. A stitch has the input row of the piece before it. */
  readonly list: PathList;
  readonly roles: readonly Role[];
  /** The outlines with nothing added or rounded: a path breaks off at each stitch, and at each arc by angles. */
  readonly drawn: PreparedDrawing;
  /** By row of that drawing: its row in the course. A long arc by angles has the next row too. */
  readonly rowsOfDrawn: readonly number[];
}

/** Where a stand-in is tangent to a curve, its rounding moves their meeting by less than this share of their numbers. */
export const DRIFT_OF_STAND_IN: number = 2 ** -22;
/** A stitch is an arc that tidy input does not have, so that nothing runs along it. */
const BULGE_OF_STITCH = 0.1381966011250105;

const wholeCourses = new WeakMap<Joining, Course>();

/** That of all the outlines. It is traced once, so what is learnt of its drawing is kept. */
export function wholeCourse(joining: Joining): Course {
  const course = wholeCourses.get(joining) ?? traceCourse(joining, joining.chains);
  wholeCourses.set(joining, course);
  return course;
}

export function traceCourse(joining: Joining, chains: readonly Chain[]): Course {
  const { list, partners } = joining;
  const { table, starts } = list;
  const [course, drawn] = [new CurveBuilder(table.count), new CurveBuilder(table.count)];
  const roles: Role[] = [];
  const inputRows: number[] = [];
  const rowsOfDrawn: number[] = [];
  let drawnStart = 0;
  const breakDrawn = (): void => {
    drawn.endPath(drawnStart);
    drawnStart = drawn.count;
  };
  const label = (role: Role, piece: number): void => {
    while (roles.length < course.count) {
      roles.push(role);
      inputRows.push(list.inputRowOf(piece));
    }
  };

  for (const chain of chains) {
    const first = course.count;
    for (const entry of fromBreak(joining, chain)) {
      const [path, isReversed] = [entry >> 1, (entry & 1) === 1];
      for (let step = 0; step < starts[path + 1] - starts[path]; step++) {
        const piece = isReversed ? starts[path + 1] - 1 - step : starts[path] + step;
        const standsIn = !list.isGiven(entry) && list.hasEnds(piece);
        rowsOfDrawn.push(course.count);
        copyPiece(drawn, table, piece, isReversed);
        if (standsIn) addStandIn(course, list, piece, isReversed);
        else copyPiece(course, table, piece, isReversed);
        label(standsIn ? Role.standIn : Role.drawn, piece);
      }
      const [exit, next] = [entry ^ 1, partners[entry ^ 1]];
      if (next !== NO_END && areOnePoint(list, exit, next)) continue;
      breakDrawn();
      if (next === NO_END) continue;
      const [from, to] = [inRange(list.placeOf(exit)), inRange(list.placeOf(next))];
      if (from.x !== to.x || from.y !== to.y) course.arcByBulge(from.x, from.y, to.x, to.y, BULGE_OF_STITCH);
      label(Role.stitch, list.pieceAt(exit));
    }
    breakDrawn();
    course.endPath(first);
  }
  return {
    list: new PathList(course.finish(), inputRows),
    roles,
    drawn: new PreparedDrawing(drawn.finish()),
    rowsOfDrawn,
  };
}

/** The nearest length that a table can hold. */
function lengthInRange(value: number): number {
  return Math.abs(value) < SMALLEST_LENGTH ? 0 : Math.sign(value) * Math.min(Math.abs(value), LARGEST_LENGTH);
}

function inRange({ x, y }: Point): Point {
  return { x: lengthInRange(x), y: lengthInRange(y) };
}

function areOnePoint(list: PathList, first: number, second: number): boolean {
  const [a, b] = [list.placeOf(first), list.placeOf(second)];
  return list.isGiven(first) && list.isGiven(second) && a.x === b.x && a.y === b.y;
}

/** A closed chain is made to start where it breaks off as drawn, if it does anywhere. */
function fromBreak({ list, partners }: Joining, chain: Chain): Chain {
  const at = chain.findIndex((end): boolean => partners[end] === NO_END || !areOnePoint(list, end, partners[end]));
  return at > 0 ? [...chain.slice(at), ...chain.slice(0, at)] : chain;
}

/** The ends of a nearly full arc hardly tell its circle, so an arc of over half a turn is halved. */
function addStandIn(builder: CurveBuilder, list: PathList, piece: number, isReversed: boolean): void {
  const sweep = list.lengthOf(piece) / list.table.values[piece * VALUE_STRIDE + 2];
  const parts = sweep > Math.PI ? 2 : 1;
  const bulge = lengthInRange(Math.tan(sweep / parts / 4));
  for (let part = 0; part < parts; part++) {
    const [from, to] = [part, part + 1].map(
      (at): Point => inRange(list.pointAt(piece, isReversed ? 1 - at / parts : at / parts)),
    );
    builder.arcByBulge(from.x, from.y, to.x, to.y, isReversed ? -bulge : bulge);
  }
}

/** A piece that is not given by its ends is a path of its own, and keeps its direction. */
function copyPiece(builder: CurveBuilder, table: CurveTable, piece: number, isReversed: boolean): void {
  const form = table.forms[piece];
  const { values } = table;
  const row = piece * VALUE_STRIDE;
  const turn = isReversed && isGivenByEnds(form) ? 2 : 0;
  const [a, b, c, d] = [values[row + turn], values[row + turn + 1], values[row + 2 - turn], values[row + 3 - turn]];
  const fifth = values[row + 4];
  const isLarge = (form & LARGE) !== 0;
  const isCounterClockwise = ((form & COUNTER_CLOCKWISE) !== 0) !== isReversed;
  if (form === Form.segment) builder.segment(a, b, c, d);
  else if (form === Form.circle) builder.circle(a, b, c);
  else if (form < Form.segment) builder.arcByAngles(a, b, c, d, fifth, form === Form.degrees ? 'degrees' : 'radians');
  else if (form === Form.bulge) builder.arcByBulge(a, b, c, d, isReversed ? -fifth : fifth);
  else if (form < Form.bezier) builder.arcByEnds(a, b, c, d, fifth, isLarge, isCounterClockwise);
  else if (form <= Form.rational) {
    const controls = [...controlsOf(table, piece)];
    const inner = Array.from({ length: degreeOf(table, piece) - 1 }, (): number[] => controls.splice(0, 2));
    if (isReversed) for (const numbers of [inner, controls]) numbers.reverse();
    builder.bezier([a, b, ...inner.flat(), c, d], form === Form.rational ? controls : undefined);
  } else {
    const [ux, uy, vx, vy] = controlsOf(table, piece);
    if (form === Form.ellipse) builder.ellipse(a, b, ux, uy, vx, vy);
    else builder.ellipticArc(a, b, c, d, ux, uy, vx, vy, isLarge, isCounterClockwise);
  }
}
