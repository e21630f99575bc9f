/**
 * The test of two parts, in doubles. In axes along their bisector both are graphs, and they meet where their *gap*, the
 * difference of the two, is 0. A gap that is monotone has one zero at most, and a convex one two. Where the fits cannot
 * tell, one part is halved. A meeting at a shared vertex is left out: those are counted in bulk.
 */
import { Record, Size } from '../../src/methods/chord/layout';
import { allocate, mark, release } from '../shared/stack';
import { Axes } from './axes';
import { Fit, fitPart } from './fit';
import { arePartedByJet } from './jets';
import {
  canHalve,
  copyPart,
  EITHER_TRIMMED,
  halve,
  Part,
  partAt,
  rayOf,
  STRADDLING,
  untrimmed,
  vertexOf,
} from './part';
import { larger, pointOf, scaled, sizeOf, smaller, xOf, yOf } from './point';
import { degreeOf } from './taylor';

/** The parts may touch, or one may pass within the blur of the other's end. */
export const DOUBT: i32 = -1;
const HALVE_FIRST: i32 = -2;
const HALVE_SECOND: i32 = -3;

/** The exact test costs about as much as this many steps. */
const MOST_STEPS: i32 = 400;
/** 2^-34, against the speed. */
const NEAR_COPY: f64 = 5.820766091346741e-11;
export let steps: i32 = 0;

const axes = changetype<Axes>(memory.data(offsetof<Axes>(), 16));
const firstFit = changetype<Fit>(memory.data(offsetof<Fit>(), 16));
const secondFit = changetype<Fit>(memory.data(offsetof<Fit>(), 16));
const untrimmedParts = memory.data(2 * Size.part, 16);

/** The number of points at which two parts cross, or DOUBT. */
export function countCrossings(first: Part, second: Part): i32 {
  steps = 0;
  if (areNearCopies(first.span, second.span)) return DOUBT;
  if (first.flags & EITHER_TRIMMED && second.flags & EITHER_TRIMMED) {
    if (countByHalves(untrimmed(first, untrimmedParts), untrimmed(second, untrimmedParts + Size.part)) === 0) return 0;
    steps = 0;
  }
  const count = countByHalves(first, second);
  return count !== 0 && (first.flags | second.flags) & STRADDLING ? DOUBT : count;
}

/** Halving would not part two curves whose spans all but agree. A doubt is always safe, so this needs no bound. */
function areNearCopies(first: usize, second: usize): bool {
  if (degreeOf(first) === 1) return false;
  let apart: f64 = 0;
  for (let term = 0; term < Record.weights; term += 16) {
    apart += sizeOf(f64x2.sub(v128.load(first + term), v128.load(second + term)));
  }
  return apart < NEAR_COPY * load<f64>(first, Record.speed);
}

function countByHalves(first: Part, second: Part): i32 {
  if (++steps > MOST_STEPS) return DOUBT;
  const verdict = judge(first, second);
  if (verdict >= DOUBT) return verdict;
  const halvesFirst = verdict === HALVE_FIRST;
  if (!canHalve(halvesFirst ? first : second)) return DOUBT;
  const marked = mark();
  const halves = allocate(2 * Size.part);
  copyPart(halves, halvesFirst ? first : second);
  halve(partAt(halves), halves + Size.part);
  let count = 0;
  for (let half = halves; half < halves + 2 * Size.part && count !== DOUBT; half += Size.part) {
    const found = halvesFirst ? countByHalves(partAt(half), second) : countByHalves(first, partAt(half));
    count = found === DOUBT ? DOUBT : count + found;
  }
  release(marked);
  return count;
}

function judge(first: Part, second: Part): i32 {
  if (arePartedByJet(first, second)) return 0;
  // Bit 2i + j: end i of the first and end j of the second are at one vertex.
  let shared = 0;
  for (let end = 0; end < 2; end++) {
    const vertex = vertexOf(first, end);
    if (vertex)
      shared |= (<i32>(vertex === vertexOf(second, 0)) | ((<i32>(vertex === vertexOf(second, 1))) << 1)) << (2 * end);
  }
  if (shared & (shared - 1)) return shared & 3 && shared & 12 ? HALVE_FIRST : HALVE_SECOND;

  const a = f64x2.sub(first.stop, first.start);
  const b = f64x2.sub(second.stop, second.start);
  const sizeOfA = sizeOf(a);
  const sizeOfB = sizeOf(b);
  const unitA = sizeOfA > 0 ? scaled(a, 1 / sizeOfA) : pointOf(1, 0);
  const unitB = sizeOfB > 0 ? scaled(b, 1 / sizeOfB) : unitA;
  const bisector = f64x2.add(unitA, scaled(unitB, copysign<f64>(1, xOf(unitA) * xOf(unitB) + yOf(unitA) * yOf(unitB))));
  const size = sizeOfA + sizeOfB;
  axes.setAlong(sizeOfA < sizeOfB ? first.start : second.start, scaled(bisector, size > 0 ? 0.5 / size : 1));
  const firstFits = fitPart(first, axes, firstFit);
  const secondFits = fitPart(second, axes, secondFit);
  if (firstFits && secondFits) return judgeGap(first, second, shared);
  if (firstFits) return judgeBox(firstFit, secondFit, HALVE_FIRST, HALVE_SECOND);
  if (secondFits) return judgeBox(secondFit, firstFit, HALVE_SECOND, HALVE_FIRST);
  const apart = f64x2.abs(f64x2.sub(firstFit.start, secondFit.start));
  if (larger(xOf(apart), yOf(apart)) > firstFit.radius + secondFit.radius) return 0;
  return firstFit.radius > secondFit.radius ? HALVE_FIRST : HALVE_SECOND;
}

/** For a part with a fit, and one that is known only to lie in a box. */
function judgeBox(fit: Fit, box: Fit, halveFit: i32, halveBox: i32): i32 {
  const x = xOf(box.start) - fit.middle;
  if (abs(x) > fit.half + fit.blur + box.radius) return 0;
  const nearest = larger(-fit.half, smaller(x, fit.half));
  const width = box.radius * (1 + abs(fit.slope) + fit.turn());
  if (abs(yOf(box.start) - fit.valueAt(nearest)) > fit.mostError() + width) return 0;
  if (width > fit.mostError()) return halveBox;
  return fit.mostError() > 2 * fit.endError ? halveFit : box.radius > 4 * box.blur ? halveBox : DOUBT;
}

function judgeGap(first: Part, second: Part, shared: i32): i32 {
  const a = firstFit;
  const b = secondFit;
  const left = larger(a.middle - a.half, b.middle - b.half);
  const right = smaller(a.middle + a.half, b.middle + b.half);
  if (left - right > a.blur + b.blur) return 0;

  // With a shared vertex, x runs away from it.
  let way: f64 = 1;
  let areTangent = false;
  // In a sheaf: 1 if the first leaves to the left of the second, and -1 if to the right.
  let lead: f64 = 0;
  if (shared) {
    const endOfA = <i32>(shared > 3);
    const endOfB = <i32>((shared & 10) !== 0);
    const goesRight = xOf(a.stop) > xOf(a.start) !== <bool>endOfA;
    if (goesRight !== (xOf(b.stop) > xOf(b.start) !== <bool>endOfB)) return 0;
    way = goesRight ? 1 : -1;
    areTangent = rayOf(first, endOfA) === rayOf(second, endOfB);
    const sheaf = load<u8>(first.span + endOfA, Record.sheaves);
    if (sheaf !== 0 && sheaf === load<u8>(second.span + endOfB, Record.sheaves)) {
      lead = rayOf(first, endOfA) > rayOf(second, endOfB) ? 1 : -1;
    }
  }

  // The gap about the middle of the common interval, turned over if need be so that it bends up.
  const half = larger(right - left, 0) / 2;
  const xa = (left + right) / 2 - a.middle;
  const xb = (left + right) / 2 - b.middle;
  const signedBend = a.bend + 3 * a.twist * xa - (b.bend + 3 * b.twist * xb);
  const sign = copysign<f64>(1, signedBend);
  const bend = abs(signedBend);
  const value = sign * (a.valueAt(xa) - b.valueAt(xb));
  const slope =
    sign * way * (a.slope + xa * (2 * a.bend + 3 * a.twist * xa) - (b.slope + xb * (2 * b.bend + 3 * b.twist * xb)));
  const twist = sign * way * (a.twist - b.twist) * half * half;
  const atLeft = value + half * (half * bend - slope - twist);
  const atRight = value + half * (half * bend + slope + twist);
  // The true common interval ends within a blur of this one, and the gap can change that much on the way.
  const atEnds = larger(a.blur, b.blur) * (abs(a.slope) + a.turn() + abs(b.slope) + b.turn());
  const leftIsSure = abs(atLeft) > atEnds + a.errorAt(xa - way * half) + b.errorAt(xb - way * half);
  const rightIsSure = abs(atRight) > atEnds + a.errorAt(xa + way * half) + b.errorAt(xb + way * half);
  const slopeError = a.slopeError + b.slopeError;
  const isMonotone = abs(slope) > 2 * bend * half + 3 * abs(twist) + slopeError;
  const isConvex = bend > 3 * abs(a.twist - b.twist) * (half + a.blur + b.blur) + a.bendError + b.bendError;
  const error = a.mostError() + b.mostError();

  if (shared) {
    if (isMonotone) return 0;
    if (isConvex) {
      const atVertex = slope - 2 * bend * half + 3 * twist;
      const rise = lead * sign * way;
      if (areTangent || atVertex > slopeError || rise > 0 || (rightIsSure && atRight < 0)) return 0;
      if (rightIsSure && (atVertex < -slopeError || rise < 0)) return 1;
    }
  } else if (leftIsSure && rightIsSure) {
    const changes = atLeft > 0 !== atRight > 0;
    if (isMonotone || (isConvex && (changes || atLeft < 0))) return <i32>changes;
    // The cubic term is within a quarter of its size of a line.
    const evenSlope = slope + 0.75 * twist;
    const margin = error + 0.25 * abs(twist) * half;
    const x = larger(smaller(-evenSlope / (2 * bend), half), -half);
    const lowest = value + x * (evenSlope + x * bend);
    if (lowest > margin || value + half * (half * bend + abs(evenSlope)) < -margin) return 0;
    if (isConvex && lowest < -margin) return 2;
  }
  const longer = a.half > b.half ? HALVE_FIRST : HALVE_SECOND;
  const isRough = error > 2 * (a.endError + b.endError);
  const rougher = a.mostError() - a.endError > b.mostError() - b.endError ? HALVE_FIRST : HALVE_SECOND;
  if (!rightIsSure || !(leftIsSure || shared)) return isRough ? rougher : DOUBT;
  return isRough || abs(twist) * half > error ? longer : DOUBT;
}
