/**
 * Paths as walks on a fixed plane graph, so that an oracle needs no geometry. Its nodes are the whole points. Its edges
 * are the sides of the unit squares and, in each square, three more between the two corners with x + y odd: the chord, a
 * quarter of the unit circle about the even corner, and a parabola outside that. Edges meet only at nodes, where they
 * are tangent in many ways.
 */
import fc from 'fast-check';
import { CurveBuilder } from '../../src/geometry/model/curve-builder.js';
import { CurveSet } from '../../src/geometry/model/curve-set.js';
import '../support/seed.js';

export type Spot = readonly [number, number];
export type Style = 'side' | 'chord' | 'arc' | 'parabola';

export interface Step {
  from: Spot;
  to: Spot;
  style: Style;
}

export interface Walk {
  steps: Step[];
  /** Whether it belongs to the object of the walk before. */
  continuesObject: boolean;
}

const SIZE = 3;

export const isSame = (a: Spot, b: Spot) => a[0] === b[0] && a[1] === b[1];
export const isClosed = ({ steps }: Walk) => isSame(steps[0].from, steps[steps.length - 1].to);
const back = ({ from, to, style }: Step): Step => ({ from: to, to: from, style });
const centreOf = ({ from, to }: Step): Spot => (from[0] % 2 === 0 ? [from[0], to[1]] : [to[0], from[1]]);
const apexOf = ({ from, to }: Step): Spot => (from[0] % 2 === 0 ? [to[0], from[1]] : [from[0], to[1]]);
const mixOf = (a: Spot, b: Spot, share: number): Spot => [a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])];

function isCounterClockwise(step: Step) {
  const [cx, cy] = centreOf(step);
  return (step.from[0] - cx) * (step.to[1] - cy) > (step.from[1] - cy) * (step.to[0] - cx);
}

export function pointOn(step: Step, share: number): Spot {
  const { from, to, style } = step;
  if (style === 'parabola') return mixOf(mixOf(from, apexOf(step), share), mixOf(apexOf(step), to, share), share);
  const point = mixOf(from, to, share);
  if (style !== 'arc') return point;
  const centre = centreOf(step);
  return mixOf(centre, point, 1 / Math.hypot(point[0] - centre[0], point[1] - centre[1]));
}

function stepsFrom([x, y]: Spot, styles: readonly Style[]): Step[] {
  const steps: Step[] = [];
  for (const style of styles) {
    for (const dx of [-1, 0, 1]) {
      for (const dy of [-1, 0, 1]) {
        const fits = style === 'side' ? Math.abs(dx + dy) === 1 : dx * dy !== 0 && (x + y) % 2 !== 0;
        const to: Spot = [x + dx, y + dy];
        if (fits && Math.min(...to) >= -1 && Math.max(...to) <= SIZE) steps.push({ from: [x, y], to, style });
      }
    }
  }
  return steps;
}

/** Whether two steps in a row can be one piece. */
function goesOn(first: Step, second: Step) {
  if (first.style !== second.style || first.style === 'parabola' || isSame(first.from, second.to)) return false;
  return first.style === 'arc'
    ? isSame(centreOf(first), centreOf(second))
    : isSame(mixOf(first.from, second.to, 0.5), first.to);
}

/** Most walks like to go on as they were. Some close, go round again, turn back, or follow the walk before. */
export function walks(styles: readonly Style[], most = 7): fc.Arbitrary<Walk[]> {
  const plan = fc.record({
    start: fc.tuple(fc.nat(SIZE - 1), fc.nat(SIZE - 1)),
    moves: fc.array(fc.nat(999), { minLength: 1, maxLength: 9, size: 'max' }),
    finish: fc.constantFrom('open', 'open', 'open', 'close', 'close', 'twice', 'back', 'again', 'reversed', 'part'),
    continuesObject: fc.boolean(),
  });
  return fc.array(plan, { minLength: 1, maxLength: most, size: 'max' }).map((plans) => {
    let steps: Step[] = [];
    return plans.map(({ start, moves, finish, continuesObject }) => {
      const cut = moves[0] % Math.max(1, steps.length);
      const wasClosed = steps.length > 0 && isClosed({ steps, continuesObject });
      if (wasClosed && finish === 'again') steps = [...steps.slice(cut), ...steps.slice(0, cut)];
      else if (steps.length > 0 && finish === 'reversed') steps = steps.map(back).reverse();
      else if (steps.length > 0 && finish === 'part') steps = steps.slice(cut);
      else steps = wander(start, moves, finish, styles);
      return { steps, continuesObject };
    });
  });
}

function wander(start: Spot, moves: number[], finish: string, styles: readonly Style[]): Step[] {
  const steps: Step[] = [];
  let at = start;
  for (const move of moves) {
    const last = steps.at(-1);
    const choices = stepsFrom(at, styles).filter(({ to }) => !last || move % 10 === 9 || !isSame(to, last.from));
    const onward = last && move % 10 < 5 ? choices.find((step) => goesOn(last, step)) : undefined;
    steps.push(onward ?? choices[Math.floor(move / 10) % choices.length]);
    at = steps[steps.length - 1].to;
  }
  if (finish === 'back') return [...steps, ...steps.map(back).reverse()];
  if (finish !== 'close' && finish !== 'twice') return steps;
  while (!isSame(at, start)) {
    const dx = Math.sign(start[0] - at[0]);
    const to: Spot = [at[0] + dx, at[1] + (dx === 0 ? Math.sign(start[1] - at[1]) : 0)];
    steps.push({ from: at, to, style: 'side' });
    at = to;
  }
  return finish === 'twice' ? [...steps, ...steps] : steps;
}

export interface Look {
  /** Chooses where steps are merged into one piece, and where they are cut in two. */
  seed: number;
  /** With 2, the drawing is twice as wide, and its arcs are elliptic. */
  stretch?: number;
  /** Whether walks that end at one node have a joint there, as the edges of a graph do. */
  graph?: boolean;
}

/** The walks at a tenth of their size, so that no coordinate is a binary fraction. */
export function setOf(all: readonly Walk[], { seed, stretch = 1, graph = false }: Look): CurveSet {
  let state = seed + 1;
  const draw = (below: number) => {
    state = (state * 48271) % 2147483647;
    return (state >> 8) % below;
  };
  const place = ([x, y]: Spot) => [Number(((stretch * x) / 10).toFixed(6)), Number((y / 10).toFixed(6))] as const;
  const builder = new CurveBuilder();
  const addArc = (from: Spot, to: Spot, large: boolean, ccw: boolean) => {
    if (stretch === 1) builder.arcByEnds(...place(from), ...place(to), 0.1, large, ccw);
    else builder.ellipticArc(...place(from), ...place(to), stretch / 10, 0, 0, 0.1, large, ccw);
  };

  const addRun = (run: Step[], isWhole: boolean) => {
    const [step] = run;
    const { from, style } = step;
    const { to } = run[run.length - 1];
    const isCut = run.length === 1 && draw(3) === 0;
    if (style === 'parabola') {
      const [apex, middle] = [apexOf(step), pointOn(step, 0.5)];
      const halves = [
        [from, mixOf(from, apex, 0.5), middle],
        [middle, mixOf(apex, to, 0.5), to],
      ];
      for (const points of isCut ? halves : [[from, apex, to]]) builder.bezier(points.flatMap(place));
    } else if (style !== 'arc') {
      const middle = mixOf(from, to, 0.3);
      if (isCut) builder.segment(...place(from), ...place(middle));
      builder.segment(...place(isCut ? middle : from), ...place(to));
    } else {
      const [centre, ccw] = [centreOf(step), isCounterClockwise(step)];
      const degrees = ([x, y]: Spot) => Math.round((Math.atan2(y - centre[1], x - centre[0]) * 180) / Math.PI);
      const middle = [0, 1].map((axis) => 0.6 * from[axis] + 0.8 * to[axis] - 0.4 * centre[axis]) as unknown as Spot;
      if (run.length === 4) builder.ellipse(...place(centre), stretch / 10, 0, 0, 0.1);
      else if (isWhole && stretch === 1 && !graph && draw(2) === 0) {
        builder.arcByAngles(...place(centre), 0.1, degrees(ccw ? from : to), degrees(ccw ? to : from), 'degrees');
      } else {
        if (isCut) addArc(from, middle, false, ccw);
        addArc(isCut ? middle : from, to, run.length === 3, ccw);
      }
    }
  };

  let firstOfObject = 0;
  all.forEach((walk, index) => {
    const { steps } = walk;
    const first = builder.count;
    const longestArc = steps.length === 4 && !graph ? 4 : 3;
    for (let from = 0, to = 1; from < steps.length; from = to++) {
      const longest = steps[from].style === 'arc' ? longestArc : Infinity;
      while (to < steps.length && to - from < longest && goesOn(steps[to - 1], steps[to]) && draw(5) > 0) to++;
      addRun(steps.slice(from, to), to - from === steps.length);
    }
    const last = builder.count - 1;
    const nodeAt = ([x, y]: Spot) => (graph ? 10 * x + y + 11 : isClosed(walk) ? 100 + first : -1);
    for (let row = first; row <= last && (graph || first < last); row++) {
      const start = row === first ? nodeAt(steps[0].from) : 100 + row;
      builder.setNode(2 * row, start);
      builder.setNode(2 * row + 1, row === last ? nodeAt(steps[steps.length - 1].to) : 101 + row);
    }
    builder.endPath(first);
    if (all[index + 1]?.continuesObject) return;
    builder.endObject(firstOfObject);
    firstOfObject = builder.count;
  });
  return new CurveSet(builder.finish());
}
