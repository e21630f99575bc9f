/** The task of the cutting methods: a run of squares, each loaded into the kernel, clipped and counted. */
import { InputError } from '../../../base/errors.js';
import { mix, seededRandom } from '../../../base/random.js';
import type { Problem, Tally } from '../../../geometry/model/problem.js';
import { Outline, Shape } from '../../../geometry/model/scene.js';
import type { Task } from '../../../parallel/work.js';
import { Ledger } from '../../shared/ledger.js';
import { ahead, horizontal, lineThrough, Spot, vertical } from '../cells/carrier.js';
import { box } from '../cells/trapezoid.js';
import { Share, Sum, Tag } from '../layout.js';
import type { Tuning } from '../tuning.js';
import { countAdaptively } from './adaptive.js';
import { SIDE, Viewpoint } from './chart.js';
import { countRoom } from './count-room.js';
import { divide } from './cuts.js';
import { Arbiter } from './doubts.js';
import { type Grid, Square } from './grid.js';
import { type Kernel, withKernel } from './kernel.js';
import { enter, type Site } from './site.js';

interface Job {
  readonly problem: Problem;
  readonly weights: Int32Array;
  readonly leaders: Int32Array;
  readonly grid: Grid;
  readonly tuning: Tuning;
  readonly isAdaptive: boolean;
}

const SQUARE = box(0, 0, SIDE, SIDE);
/** Its sides, each with the side of it that the square is on. */
const SIDES = [
  [vertical(0), 1],
  [vertical(SIDE), 0],
  [horizontal(0), 1],
  [horizontal(SIDE), 0],
] as const;
/** The lists of a square with more curves would not fit in a kernel's memory. */
const MOST_MEMBERS = 1 << 22;

export const squaresTask: Task<Job, Tally> = {
  name: 'cutting.squares',
  run(job: Job, run: number): Tally {
    const { problem, grid, tuning } = job;
    const ledger = new Ledger(problem, job.weights);
    const arbiter = new Arbiter(ledger);
    withKernel(arbiter, (kernel: Kernel): void => {
      kernel.tune(tuning.fewCentres, tuning.fewRegions);
      const random = seededRandom(mix(tuning.seed) + run);
      for (let square = grid.runs[run]; square < grid.runs[run + 1]; square++) {
        const field = (offset: Square): number => grid.squares[square * Square.stride + offset];
        const members = grid.members.subarray(field(Square.from), field(Square.to));
        if (field(Square.chart) < 0) {
          testCurves(job, ledger, members);
          continue;
        }
        if (members.length > MOST_MEMBERS) {
          throw new InputError(`${members.length} curves pass one place, too many to cut; use \`method: 'auto'\``);
        }
        const chart = grid.charts[field(Square.chart)];
        const viewpoint = new Viewpoint(problem.scene, chart, field(Square.column), field(Square.row));
        kernel.configure(chart.margin, chart.isStraight, problem.perCurve !== undefined);
        const room = { cell: SQUARE, list: kernel.newList(members.length) };
        arbiter.site = { ledger, kernel, tuning, viewpoint, random, room };
        (problem.distance === undefined ? countCurves : countDisks)(job, arbiter.site, members);
      }
      const tests = kernel.collect(Sum.pairTests);
      ledger.note('directPairTests', tests);
      ledger.note('steps', tests + kernel.collect(Sum.steps));
      ledger.note('batchCuts', kernel.collect(Sum.splits));
    });
    return ledger.close();
  },
};

function carrierNumber({ leaders }: Job, curve: number): number {
  return leaders[curve] < 0 ? curve : leaders[curve];
}

/** All pairs by the exact pair test: for a few curves, or for curves so small that doubles can hardly place them. */
function testCurves(job: Job, ledger: Ledger, curves: Int32Array): void {
  const before = ledger.intersections;
  let tests = 0;
  for (let index = 0; index < curves.length; index++) {
    for (let earlier = 0; earlier < index; earlier++) {
      const [curve, other] = [curves[index], curves[earlier]];
      if (!ledger.areRivals(curve, other) || carrierNumber(job, curve) === carrierNumber(job, other)) continue;
      ledger.settlePair(curve, other);
      tests++;
    }
  }
  ledger.note(curves.length <= job.tuning.fewPieces ? 'smallCells' : 'degenerate', ledger.intersections - before);
  for (const name of ['directPairTests', 'exactPairTests', 'steps']) ledger.note(name, tests);
}

function countCurves(job: Job, site: Site, curves: Int32Array): void {
  const { kernel, viewpoint } = site;
  for (const curve of curves) {
    const shape = job.problem.scene.shapes[curve];
    if (shape > Shape.segment) addArc(job, site, curve, shape);
    else addSegment(job, site, curve, viewpoint.spotOf(curve, Outline.x1), viewpoint.spotOf(curve, Outline.x2));
  }
  for (const [wall, inner] of SIDES) {
    const lists = divide(site, site.room, wall, Number.POSITIVE_INFINITY) as [number, number];
    kernel.drop(lists[1 - inner]);
    site.room = { cell: SQUARE, list: lists[inner] };
  }
  (job.isAdaptive ? countAdaptively : countRoom)(site, site.room);
}

function add(
  job: Job,
  site: Site,
  curve: number,
  x: number,
  y: number,
  start: Spot,
  stop: Spot,
  tags: number = 0,
): void {
  const { kernel, ledger, room } = site;
  const all = tags | (ledger.colour(curve) ? Tag.blue : Tag.red);
  const carrier = carrierNumber(job, curve);
  kernel.addPiece(
    room.list,
    curve,
    carrier,
    job.weights[curve],
    all,
    x,
    y,
    start.x,
    start.y,
    stop.x,
    stop.y,
    stop.slack,
  );
}

/** Among arcs, a point is an arc of no length, on the circle that has it on top. */
function addSegment(job: Job, site: Site, curve: number, one: Spot, other: Spot): void {
  const { isStraight, margin } = site.viewpoint.chart;
  const line = lineThrough(one, other, margin);
  if (!isStraight) add(job, site, curve, one.x, one.y - 1, one, one);
  else if (ahead(line, one, other) >= 0) add(job, site, curve, line.x, line.y, one, other);
  else add(job, site, curve, line.x, line.y, other, one);
}

/** Seen from its centre, a circle lies in the square within 30 degrees of the square's middle. This is safely more. */
const WINDOW = 0.6;
const [WINDOW_COSINE, WINDOW_SINE] = [Math.cos(WINDOW), Math.sin(WINDOW)];
const TURN = 2 * Math.PI;

/** Adds the parts of an arc in the window. What is decided at the window's edges is clipped away, and needs no care. */
function addArc(job: Job, site: Site, curve: number, shape: Shape): void {
  const { viewpoint } = site;
  const { margin } = viewpoint.chart;
  const { x, y } = viewpoint.spotOf(curve, Outline.cx);
  const distance = Math.sqrt((SIDE / 2 - x) ** 2 + (SIDE / 2 - y) ** 2);
  const aimX = (SIDE / 2 - x) / distance;
  const aimY = (SIDE / 2 - y) / distance;
  const edge = (sine: number, slack: number): Spot =>
    new Spot(x + WINDOW_COSINE * aimX - sine * aimY, y + WINDOW_COSINE * aimY + sine * aimX, slack);
  const first = edge(-WINDOW_SINE, margin);
  const last = edge(WINDOW_SINE, margin);
  if (shape === Shape.circle) {
    add(job, site, curve, x, y, first, last);
    return;
  }
  const start = viewpoint.spotOf(curve, Outline.x1);
  const stop = viewpoint.spotOf(curve, Outline.x2);
  const from = Math.atan2(aimX * (start.y - y) - aimY * (start.x - x), aimX * (start.x - x) + aimY * (start.y - y));
  let to = Math.atan2(aimX * (stop.y - y) - aimY * (stop.x - x), aimX * (stop.x - x) + aimY * (stop.y - y));
  // The shape says which turn the arc stops in, even where rounding has swapped its ends.
  const leastSweep = shape === Shape.majorArc ? TURN / 4 : -TURN / 4;
  to += TURN * Math.ceil((leastSweep - (to - from)) / TURN);
  if (from + TURN - to < 16 * margin && Math.abs(from) < WINDOW) {
    // Its ends are too near to tell its two pieces apart. With this slack it is in doubt against every piece.
    add(job, site, curve, x, y, first, edge(WINDOW_SINE, Number.POSITIVE_INFINITY));
    return;
  }
  if (from < WINDOW && to > -WINDOW)
    add(job, site, curve, x, y, from > -WINDOW ? start : first, to < WINDOW ? stop : last);
  if (to > TURN - WINDOW) add(job, site, curve, x, y, first, to < TURN + WINDOW ? stop : last);
}

/** Points in unit disks, as by Katz and Sharir. A pair belongs to the square of its red point, or else to the earlier. */
function countDisks(job: Job, site: Site, curves: Int32Array): void {
  const { kernel, ledger, viewpoint, room } = site;
  const hasColours = job.problem.firstBlue >= 0;
  const whole = new Viewpoint(job.problem.scene, viewpoint.chart, 0, 0);
  const own: number[] = [];
  for (const curve of curves) {
    const { x, y } = whole.spotOf(curve, Outline.cx);
    const order = Math.floor(x / SIDE) * SIDE - viewpoint.cornerX || Math.floor(y / SIDE) * SIDE - viewpoint.cornerY;
    if (order === 0) own.push(curve);
    if (hasColours ? (order === 0) === (ledger.colour(curve) === 1) : order < 0) continue;
    const centre = viewpoint.spotOf(curve, Outline.cx);
    add(job, site, curve, centre.x, centre.y, centre, centre, order === 0 ? Tag.chosen : Tag.old);
  }
  // A square's diagonal is shorter than 1.
  const before = ledger.intersections;
  const carrierOf = (curve: number): number => carrierNumber(job, curve);
  own.sort((one: number, other: number): number => carrierOf(one) - carrierOf(other));
  ledger.addAcrossCarriers(own, own.map(carrierOf), own.length, 2);
  ledger.note('sameSquare', ledger.intersections - before);
  kernel.countInRegions(room.list, Tag.chosen, Tag.old, Share.disk);
  enter(ledger, 'nearbySquares', 2 * kernel.collect(Sum.once));
  kernel.drop(room.list);
}
