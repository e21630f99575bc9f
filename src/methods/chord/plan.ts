/**
 * Fits the tree of cells to the input, by a trial on a sample. A cell's work is partly in its chords and partly in its pairs.
 * Halving it multiplies the first by about 1.4 and halves the second, so it pays while the second is the larger.
 * Only speed depends on the plan. It is a function of the input alone, so that all shards make the same.
 */
import { sampleBelow } from '../../base/random.js';
import { isElementary } from '../../geometry/families.js';
import { each, type Task, type Work } from '../../parallel/work.js';
import { type Kernel, kernelOfThread, type List, type Loaded, sizeOf } from './kernel.js';
import { Result } from './layout.js';
import type { Roster } from './roster.js';
import { findShear } from './shear.js';
import {
  type Box,
  BYTES_PER_LOADED,
  flatten,
  type Node,
  type Step,
  sideOf,
  type Tree,
  unboxed,
  type Zoom,
} from './tree.js';
import { followSteps, lendZoomed } from './walk.js';
import { zoomOn } from './zoom.js';

/** Nanoseconds, roughly. */
enum Cost {
  longChord = 170,
  shortChord = 600,
  /** A short chord's search among m long ones: for each of m, and for each of √m. */
  band = 0.05,
  rows = 9,
  shortPair = 1.8,
  nearPair = 15,
  step = 160,
  doubt = 15_000,
  cell = 20_000,
}

const LEAST_SAMPLE = 1024;
/** Near pairs are rare in a sample. Those of lines and arcs cost less, so a smaller sample of them will do. */
const CURVES_PER_SAMPLED = 64;
const ELEMENTARY_PER_SAMPLED = 128;
const MOST_DEPTH = 160;
/** The halves of a cell are branches if, undivided, it would be less than this share of the work that the root would be. */
const LEAST_TOP_SHARE = 1 / 24;
/** A trial starts on this many parts, and takes more until it has seen enough. */
const FIRST_TRIAL = 96;
const MANY_DOUBTS = 512;
/** Near pairs are about this much rarer in half a cell. That guess weighs as much as seeing a few. */
const RATE_IN_HALF = 0.45;
const GUESS = 5 * Cost.step;
/** Of the count's budget, if it has one. A trial on all of a small input can cost several times what the count does. */
const TRIAL_SHARE = 1 / 4;
/** Against the coordinates. */
const TINY = 2 ** -16;
/** Off the middle by shares that tidy input does not have. They differ by axis, or a diagonal would run through corners. */
const MIDDLES = [0.50390871634, 0.49713562373];

interface Forecast {
  readonly chords: number;
  readonly pairs: number;
  /** Smaller cells do nothing for these. */
  readonly doubts: number;
  /** The work of near pairs, for each pair of parts. */
  readonly nearRate: number;
  /** Whether the trial took only some of the sample's parts, and so may have missed doubts that smaller cells will see. */
  readonly isPartial: boolean;
}

const NO_FORECAST: Forecast = { chords: 0, pairs: 0, doubts: 0, nearRate: 0, isPartial: false };

/** A cell whose subtree is planned by a task of its own. */
interface Branch {
  readonly steps: readonly Step[];
  readonly box: Box;
  readonly outer: Forecast;
  readonly budget: number;
}

interface Sample {
  readonly roster: Roster;
  readonly root: Box;
  readonly curves: Int32Array;
  /** The curves that one of the sample stands for. */
  readonly scale: number;
}

export const planTask: Task<{ sample: Sample; branches: readonly Branch[] }, Node> = {
  name: 'chord.plan',
  run({ sample, branches }, index: number): Node {
    const { steps, box, outer, budget } = branches[index];
    const trial = new Trial(sample);
    return trial.plan(trial.load(steps), unboxed(box), steps.length, outer, budget);
  },
};

/** The top of the tree is planned twice: to find the branches, and then with what they cost. */
export function* planTree(roster: Roster, all: Int32Array, root: Box): Work<Tree> {
  const perSampled = isElementary(roster.problem.scene.table) ? ELEMENTARY_PER_SAMPLED : CURVES_PER_SAMPLED;
  const places = sampleBelow(all.length, Math.max(LEAST_SAMPLE, Math.ceil(all.length / perSampled)));
  const curves = places.map((place: number): number => all[place]);
  const sample: Sample = { roster, root, curves, scale: all.length / Math.max(1, curves.length) };
  const shear = curves.length > 1 && mayZoom(roster) ? findShear(roster, all, curves, root) : undefined;
  const planTop = (planBranch?: (branch: Branch) => Node | undefined): Tree => {
    const trial = new Trial(sample, planBranch);
    const list = trial.load([]);
    return flatten(
      shear
        ? trial.zoom(list, shear, 0, Infinity, { cost: Infinity })
        : trial.plan(list, root, 0, NO_FORECAST, Infinity),
      root,
    );
  };
  if (shear || curves.length <= LEAST_SAMPLE) return planTop();
  const branches: Branch[] = [];
  planTop((branch: Branch): Node => {
    branches.push(branch);
    return { cost: 0 };
  });
  const scratch = branches.map((): number => BYTES_PER_LOADED * curves.length);
  const nodes = yield* each(planTask, { sample, branches }, branches.length, 0.02, scratch);
  const byBox = new Map(branches.map(({ box }, index): [string, Node] => [String(box), nodes[index]]));
  return planTop(({ box }: Branch): Node | undefined => byBox.get(String(box)));
}

/** The parameters of passes hold only for spans in the input's own coordinates. */
export function mayZoom({ passes }: Roster): boolean {
  return passes.values.length === 0;
}

class Trial {
  /** A cell this narrow may zoom, unless it lies within a zoom. */
  private readonly tiny: number;
  private isZoomed: boolean = false;

  private readonly kernel: Kernel = kernelOfThread();
  /** The way to the cell in hand, and the work that the root would be as one cell. */
  private readonly steps: Step[] = [];
  private wholeCost: number = 0;
  /** The work that the trial may still do. After that it divides no more cells, and so forecasts too much. */
  private allowance: number;

  constructor(
    private readonly sample: Sample,
    /** If given, it is asked for the subtree of each branch. */
    private readonly planBranch?: (branch: Branch) => Node | undefined,
  ) {
    this.allowance = TRIAL_SHARE * (sample.roster.problem.budget ?? Infinity);
    this.tiny = Number(mayZoom(sample.roster)) * TINY * Math.max(...sample.root.map(Math.abs));
  }

  load(steps: readonly Step[]): List {
    const { kernel, sample } = this;
    return kernel.load(sample.roster, [sample.curves], undefined, (all: List): List => followSteps(kernel, all, steps))
      .list;
  }

  /** A subtree that costs more than the budget will be cut off above, so the search for it stops. */
  plan(list: List, box: Box, depth: number, outer: Forecast, budget: number): Node {
    const forecast = this.forecast(list, box, RATE_IN_HALF * outer.nearRate);
    const { chords, pairs, doubts } = forecast;
    const size = sizeOf(list) * this.sample.scale;
    const cell: Node = { cost: chords + pairs + doubts, doubts, size };
    // Doubts that keep together as the cells shrink may be ones that a zoom will clear.
    const closesIn = this.tiny > 0 && !this.isZoomed && doubts > Math.max(16 * chords, 0.75 * outer.doubts);
    if (pairs < 0.8 * chords && !closesIn) return cell;
    if (chords > budget || depth === MOST_DEPTH || this.allowance < 0) return cell;
    const axis = Number(box[3] - box[1] > box[2] - box[0]);
    const zoom = this.findZoom(list, box, box[axis + 2] - box[axis], doubts > chords);
    if (zoom) return this.zoom(list, zoom, depth, budget, cell);
    const wall = this.placeWall(list, box, axis);
    // A cell must be far wider than the blur of its chords.
    if (box[axis + 2] - box[axis] < 2 ** -30 * Math.abs(wall)) return cell;
    const { kept: lowList, moved: highList } = this.kernel.split(list, axis, wall, false);
    const limit = Math.min(budget, cell.cost);
    const unseen = (node: Node): number => (forecast.isPartial ? (node.doubts ?? 0) : 0);
    if (depth === 0) this.wholeCost = cell.cost;
    const planSide = (side: List, isHigh: boolean, left: number): Node => {
      const inner = sideOf(box, axis, wall, isHigh);
      const isBranch = !this.isZoomed && cell.cost < LEAST_TOP_SHARE * this.wholeCost;
      this.steps.push({ axis, wall, isHigh });
      const branch = isBranch
        ? this.planBranch?.({ steps: [...this.steps], box: inner, outer: forecast, budget: limit })
        : undefined;
      const node = branch ?? this.plan(side, inner, depth + 1, forecast, left);
      this.steps.pop();
      return node;
    };
    const high = planSide(highList, true, limit);
    const low = planSide(lowList, false, limit - high.cost + unseen(high));
    const cost = low.cost + high.cost + (size * Cost.longChord) / 64;
    const seen = Math.max(doubts, unseen(low) + unseen(high));
    if (!(cost < chords + pairs + seen)) return { cost: chords + pairs + seen, doubts: seen, size };
    return { cost, doubts: (low.doubts ?? 0) + (high.doubts ?? 0), size, split: { axis, wall, low, high } };
  }

  /** A tiny cell zooms if doubts are most of its work, or if it lies far from 0. */
  private findZoom(list: List, box: Box, width: number, isInDoubt: boolean): Zoom | undefined {
    if (this.isZoomed || !(width < this.tiny && (isInDoubt || width < TINY * Math.max(...box.map(Math.abs)))))
      return undefined;
    return zoomOn(box, [this.middleOfEnds(list, box, 0), this.middleOfEnds(list, box, 1)]);
  }

  zoom(list: List, zoom: Zoom, depth: number, budget: number, cell: Node): Node {
    this.isZoomed = true;
    const plan = (loaded: Loaded): Node =>
      this.plan(loaded.list, zoom.box, depth + 1, NO_FORECAST, Math.min(budget, cell.cost));
    const inner = lendZoomed({ kernel: this.kernel, roster: this.sample.roster }, list, zoom, plan);
    this.isZoomed = false;
    return inner.cost < cell.cost
      ? { cost: inner.cost, doubts: inner.doubts, size: cell.size, zoomed: { zoom, inner } }
      : cell;
  }

  /** Counts among some of the parts, and scales up what that took. Few near pairs are seen, so a guess steadies them. */
  private forecast(list: List, box: Box, guessedRate: number): Forecast {
    const { kernel } = this;
    const size = sizeOf(list);
    for (let tried = Math.min(size, FIRST_TRIAL); ; tried = Math.min(size, 4 * tried)) {
      kernel.count(kernel.thin(list, tried), box, this.sample.roster.problem.firstBlue >= 0, false);
      const scale = (this.sample.scale * size) / Math.max(1, tried);
      const longs = scale * kernel.result(Result.longChords);
      const shorts = scale * kernel.result(Result.shortChords);
      const seen = Cost.nearPair * kernel.result(Result.nearPairs) + Cost.step * kernel.result(Result.steps);
      const filtered = Cost.shortPair * kernel.result(Result.shortPairs);
      const triedPairs = Math.max(1, (tried * (tried - 1)) / 2);
      const nearRate = guessedRate > 0 ? (seen + GUESS) / (triedPairs + GUESS / guessedRate) : seen / triedPairs;
      const searches = shorts * (Cost.band * longs + Cost.rows * Math.sqrt(longs));
      const chords = Cost.cell + Cost.longChord * longs + Cost.shortChord * shorts;
      const pairs = searches + scale * scale * (nearRate * triedPairs + filtered);
      const doubts = kernel.result(Result.doubts);
      // A part without a fit is halved into many short chords, so they may far outnumber the parts. A doubt is not settled here.
      this.allowance -=
        Cost.cell + Cost.shortChord * kernel.result(Result.shortChords) + filtered + seen + Cost.step * doubts;
      if (tried === size || (pairs > 2 * chords && seen > 2 * GUESS) || pairs > 8 * chords || doubts > MANY_DOUBTS) {
        return { chords, pairs, nearRate, doubts: scale * scale * Cost.doubt * doubts, isPartial: tried < size };
      }
    }
  }

  private middleOfEnds(list: List, box: Box, axis: number): number {
    const { coordinates } = this.sampleEnds(list, box, axis);
    return coordinates[coordinates.length >> 1] ?? 0;
  }

  /** The ascending coordinates of a sample of the ends: of those within the cell, if they are many. And the share of those. */
  private sampleEnds(list: List, box: Box, axis: number): { coordinates: Float64Array; within: number } {
    const { kernel } = this;
    const ends = sampleBelow(2 * sizeOf(list), 128);
    const [all, inner] = [new Float64Array(ends.length), new Float64Array(ends.length)];
    let within = 0;
    for (let at = 0; at < ends.length; at++) {
      const x = kernel.coordinateOf(list, ends[at] >> 1, ends[at] & 1, 0);
      const y = kernel.coordinateOf(list, ends[at] >> 1, ends[at] & 1, 1);
      all[at] = inner[within] = axis ? y : x;
      if (x !== box[0] && y !== box[1] && x !== box[2] && y !== box[3]) within++;
    }
    return { coordinates: (within > 32 ? inner.subarray(0, within) : all).sort(), within: within / ends.length };
  }

  /**
   * Near the middle; but if most ends keep to one side, just beyond them, so that they are closed in within few steps. If
   * nearly all parts lie among those ends, the rest are outliers, and one step cuts them off however far they go.
   */
  private placeWall(list: List, box: Box, axis: number): number {
    const { coordinates, within } = this.sampleEnds(list, box, axis);
    const skipped = coordinates.length >> 4;
    // A straddling part may end outside the cell, and the wall must not follow it there.
    const [low, high] = [skipped, coordinates.length - 1 - skipped].map((at: number): number =>
      Math.max(box[axis], Math.min(coordinates[at], box[axis + 2])),
    );
    const width = box[axis + 2] - box[axis];
    const margin =
      MIDDLES[axis] * (high - low + (within > 7 / 8 && high > low ? Math.min(width / 64, high - low) : width / 64));
    return Math.max(low - margin, Math.min(high + margin, box[axis] + MIDDLES[axis] * width));
  }
}
