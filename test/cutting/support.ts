import { seededRandom } from '../../src/base/random.js';
import type { Problem } from '../../src/geometry/model/problem.js';
import type { Spot } from '../../src/methods/cutting/cells/carrier.js';
import type { Piece } from '../../src/methods/cutting/cells/piece.js';
import { box, type Region } from '../../src/methods/cutting/cells/trapezoid.js';
import { Frame } from '../../src/methods/cutting/count/frame.js';
import { clipArc } from '../../src/methods/cutting/count/grid.js';
import type { Site } from '../../src/methods/cutting/count/site.js';
import { Ledger } from '../../src/methods/cutting/ledger.js';
import { DEFAULT_TUNING, type Tuning } from '../../src/methods/cutting/tuning.js';
import { Scorer } from '../../src/methods/shared/score.js';
import { FAMILIES, workloadText } from '../../src/workloads/families.js';
import { type Curve, problemOf } from '../support/tables.js';

/** Cut-offs so low that a few dozen curves reach every part of the algorithm. */
export const TINY: Tuning = { ...DEFAULT_TUNING, ratio: 2, fineness: 3, fewCurves: 3, fewOnSide: 2, fewPairs: 16 };

export function workload(family: string, size: number, seed = 1): Curve[] {
  const [header, ...rows] = workloadText(FAMILIES[family], size, seed).trim().split('\n');
  const names = header.split(',');
  return rows.map((row) => Object.fromEntries(row.split(',').map((cell, at) => [names[at], Number(cell)])) as Curve);
}

/** Every pair by the exact pair test. */
export function countAllPairs(problem: Problem) {
  const { count } = problem.scene.table;
  const scorer = new Scorer(problem);
  const total = { intersections: 0, overlaps: 0, perCurve: new Array<number>(count).fill(0) };
  for (let second = Math.max(0, problem.firstBlue); second < count; second++) {
    for (let first = 0; first < (problem.firstBlue < 0 ? second : problem.firstBlue); first++) {
      const score = scorer.score(first, second);
      if (score < 0) total.overlaps++;
      if (score <= 0) continue;
      total.intersections += score;
      total.perCurve[first] += score;
      total.perCurve[second] += score;
    }
  }
  return total;
}

const AROUND = { left: -2.5, low: -2.5, right: 2.5, high: 2.5 };

/**
 * One square of random unit arcs; with `colours`, half are blue. Half graze its left side or its top, where arcs are
 * partial: long ones that leave the square and return, and short ones that bend the other way across them. Two circles
 * fix the bounds, so a whole count with the same seed has this square in its grid.
 */
export function squareOfArcs(size: number, seed: number, colours: boolean): { site: Site; region: Region } {
  const random = seededRandom(seed + 1000);
  const { side } = TINY;
  const frameOf = (problem: Problem) =>
    new Frame(problem.scene, [...problem.scene.shapes.keys()], AROUND, 1, seededRandom(seed));
  const [origin, unit] = [0, 1].map((x) => frameOf(problemOf([])).place(x, 0, 0, 0));
  const tilt = Math.atan2(unit.y - origin.y, unit.x - origin.x);
  const [cornerX, cornerY] = [origin.x, origin.y].map((place) => side * Math.floor(place / side));
  /** The arc through a point, given from the middle of the square, that faces this way there. */
  const arc = (x: number, y: number, facing: number, before: number, after: number): Curve => {
    const u = x + cornerX + side / 2 - origin.x - Math.cos(facing);
    const v = y + cornerY + side / 2 - origin.y - Math.sin(facing);
    const [cx, cy] = [u * Math.cos(tilt) + v * Math.sin(tilt), v * Math.cos(tilt) - u * Math.sin(tilt)];
    return { cx, cy, r: 1, start_rad: facing - tilt - before, end_rad: facing - tilt + after };
  };
  const spread = (width: number) => width * (random() - 0.5);
  const grazing = (depth: number, along: number, turn: number, reach: number) =>
    random() < 0.5
      ? arc(depth - side / 2, along, Math.PI + turn, reach, reach)
      : arc(along, side / 2 - depth, Math.PI / 2 + turn, reach, reach);
  const curves = Array.from({ length: size - 2 }, (_, at) => {
    if (at % 6 === 0) return grazing(-0.005 * random(), spread(0.1), 0, 0.6);
    if (at % 6 === 1) return grazing(0.03, spread(0.1), Math.PI, 0.2 + spread(0.08));
    if (at % 6 === 2) return grazing(0.02 + spread(0.03), 0.2, Math.PI + spread(0.6), 0.1);
    return arc(spread(1), spread(1), spread(2 * Math.PI), 0.8 * random(), 0.8 * random());
  });
  curves.push({ cx: -1.5, cy: -1.5, r: 1 }, { cx: 1.5, cy: 1.5, r: 1 });
  const problem = colours
    ? problemOf(curves.slice(0, size / 2), { against: curves.slice(size / 2) })
    : problemOf(curves);
  const ledger = new Ledger(problem, { ...TINY, seed });
  const site = { ledger, frame: frameOf(problem), cornerX, cornerY, isStraight: false, isNested: false };
  const cell = box(0, 0, side, side);
  return { site, region: { cell, pieces: curves.flatMap((_, curve) => clipArc(site, curve, cell) as Piece[]) } };
}

/** Whether a spot of a piece's circle lies on the piece, by angles. */
export function spans({ carrier, start, stop }: Piece, spot: Spot): boolean {
  const angle = ({ x, y }: Spot) => Math.atan2(y - carrier.y, x - carrier.x);
  const fromStart = (other: Spot) => (angle(other) - angle(start) + 2 * Math.PI) % (2 * Math.PI);
  return fromStart(spot) < fromStart(stop);
}

/** The common points of two pieces, from the exact pair test. */
export function commonPoints({ ledger, frame, cornerX, cornerY }: Site, first: Piece, second: Piece): number {
  if (first.owner === second.owner) return 0;
  return ledger.scorer.test
    .contacts(first.owner, second.owner, false)
    .map(({ x, y }) => frame.place(x, y, cornerX, cornerY))
    .filter((spot) => spans(first, spot) && spans(second, spot)).length;
}

/** How often the whole circle of one piece crosses another piece. */
export function circleCrossings({ carrier }: Piece, piece: Piece): number {
  const [dx, dy] = [carrier.x - piece.carrier.x, carrier.y - piece.carrier.y];
  const spread = Math.acos(Math.hypot(dx, dy) / 2);
  if (Number.isNaN(spread)) return 0;
  return [spread, -spread]
    .map((turn) => Math.atan2(dy, dx) + turn)
    .filter((angle) =>
      spans(piece, { x: piece.carrier.x + Math.cos(angle), y: piece.carrier.y + Math.sin(angle), slack: 0 }),
    ).length;
}
