import { seededRandom } from '../../src/base/random.js';
import type { Spot } from '../../src/cutting/cells/carrier.js';
import type { Piece } from '../../src/cutting/cells/piece.js';
import { box, type Region } from '../../src/cutting/cells/trapezoid.js';
import { Frame } from '../../src/cutting/count/frame.js';
import { clipArc } from '../../src/cutting/count/grid.js';
import type { Site } from '../../src/cutting/count/site.js';
import { Ledger } from '../../src/cutting/ledger.js';
import { DEFAULT_TUNING, type Tuning } from '../../src/cutting/tuning.js';
import type { Problem } from '../../src/geometry/problem.js';
import { Scorer } from '../../src/geometry/score.js';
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

const AROUND = { left: -2, low: -2, right: 2, high: 2 };

/**
 * One square of random unit arcs; with `colours`, half are blue. A third graze its left side or its top, where arcs
 * are partial: long ones that leave the square and return, and short ones that bend the other way across them.
 */
export function squareOfArcs(size: number, seed: number, colours: boolean): { site: Site; region: Region } {
  const random = seededRandom(seed);
  const { side } = TINY;
  const frameOf = (problem: Problem) =>
    new Frame(problem.scene, [...problem.scene.shapes.keys()], AROUND, 1, seededRandom(seed));
  const [origin, unit] = [0, 1].map((x) => frameOf(problemOf([])).place(x, 0, 0, 0));
  const tilt = Math.atan2(unit.y - origin.y, unit.x - origin.x);
  /** The arc through a point that faces this way there. Both are given from the middle of the square. */
  const arc = (x: number, y: number, facing: number, before: number, after: number): Curve => {
    const [centreX, centreY] = [x - Math.cos(facing), y - Math.sin(facing)];
    const [cx, cy] = [
      centreX * Math.cos(tilt) + centreY * Math.sin(tilt),
      centreY * Math.cos(tilt) - centreX * Math.sin(tilt),
    ];
    return { cx, cy, r: 1, start_rad: facing - tilt - before, end_rad: facing - tilt + after };
  };
  const curves = Array.from({ length: size }, (_, at) => {
    if (at % 3) return arc(random() - 0.5, random() - 0.5, 2 * Math.PI * random(), 0.8 * random(), 0.8 * random());
    const leaves = at % 6 === 0;
    const [out, along] = [side / 2 + (leaves ? 0.01 : -0.06) * random(), (leaves ? 0.3 : 0.6) * (random() - 0.5)];
    const [before, after] = leaves ? [1, 1] : [0.3 * random(), 0.3 * random()];
    const turn = leaves ? 0 : Math.PI + 0.6 * (random() - 0.5);
    return random() < 0.5
      ? arc(-out, along, Math.PI + turn, before, after)
      : arc(along, out, Math.PI / 2 + turn, before, after);
  });
  const problem = colours
    ? problemOf(curves.slice(0, size / 2), { against: curves.slice(size / 2) })
    : problemOf(curves);
  const ledger = new Ledger(problem, { ...TINY, seed });
  const [cornerX, cornerY] = [origin.x - side / 2, origin.y - side / 2];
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
