/**
 * The filter for polynomial Béziers up to cubics, and segments against them. It counts the crossings of two *polylines*
 * through points of the curves, and checks that no crossing can come or go while each polyline bends into its curve.
 * That takes a tangency, or an end on the other curve.
 *
 * A *link* of a polyline stands for a step h of the parameter. Over it, h times the curve's derivative stays within its
 * *swing*, h^2 max |a''| / 2, of the link's own vector, and the curve stays within a quarter of the swing of the link.
 * Neighbouring links both hold the derivative at their corner, so a line that crosses both does so in one direction.
 */
import { Kind, Row } from '../../src/methods/pairs/layout';
import { cross, dot, sumOfLanes, times } from '../shared/lanes';
import { CUBICS } from './layout';

/** A slot's *cubic*: the coefficients of 1, t, t^2 and t^3 in x, then in y, then its slack. */
const CUBIC_Y: usize = 16;
const CUBIC_SLACK: usize = 32;

/** The columns of a polyline, by link. Its length has the slack added. */
const MOST_LINKS = 32;
const X: usize = 0;
const Y: usize = 4 * MOST_LINKS;
const DX: usize = 8 * MOST_LINKS;
const DY: usize = 12 * MOST_LINKS;
const LENGTH: usize = 16 * MOST_LINKS;
const SWING: usize = 20 * MOST_LINKS;
const ROUGH = memory.data(24 * MOST_LINKS, 16);
const FIRST = memory.data(24 * MOST_LINKS, 16);
const SECOND = memory.data(24 * MOST_LINKS, 16);

/** A rough try settles about nine pairs in ten. */
const ROUGH_LINKS = 8;
const IN_DOUBT = -1;

/** The slot whose rough polyline is at hand. */
let held: usize = -1;

function cubicOf(at: usize): usize {
  return CUBICS + 12 * at;
}

/**
 * With u = 2^-24 and S the sum of the coefficients' sizes, a point in floats is off by under 7uS, and so is any length
 * below. The slack is 16uS, plus 128 times the error of the row's doubles, of which a coefficient sums at most 12.
 */
export function fillCubic(at: usize, row: usize, origin: v128, scale: f64): void {
  const cubic = cubicOf(at);
  const kind = load<i32>(row, Row.kind);
  held = -1;
  store<f32>(cubic, Infinity, CUBIC_SLACK);
  if (kind !== Kind.segment && kind !== Kind.cubic) return;
  const start = v128.load(row, Row.start);
  const whole = f64x2.sub(v128.load(row, Row.end), start);
  let linear = whole;
  let square = f64x2.splat(0);
  if (kind === Kind.cubic) {
    const inner = v128.load(row, Row.controls);
    linear = f64x2.mul(f64x2.splat(3), f64x2.sub(inner, start));
    square = f64x2.sub(f64x2.mul(f64x2.splat(3), f64x2.sub(v128.load(row, Row.controls + 16), inner)), linear);
  }
  const cube = f64x2.sub(f64x2.sub(whole, linear), square);
  const front = inline.always(floatsOf(f64x2.sub(start, origin), linear, scale));
  const back = inline.always(floatsOf(square, cube, scale));
  v128.store(cubic, f32x4.shuffle(front, back, 0, 2, 4, 6));
  v128.store(cubic, f32x4.shuffle(front, back, 1, 3, 5, 7), CUBIC_Y);
  let sizes = f32x4.add(f32x4.abs(front), f32x4.abs(back));
  sizes = f32x4.add(sizes, f32x4.shuffle(sizes, sizes, 2, 3, 0, 1));
  const size = f64(f32x4.extract_lane(sizes, 0) + f32x4.extract_lane(sizes, 1));
  // Between these bounds no product of two lengths overflows or underflows.
  const slack = size / 1048576 + 128 * load<f64>(row, Row.error) * scale + 1e-9;
  if (slack < 1e3) store<f32>(cubic, f32(slack), CUBIC_SLACK);
}

function floatsOf(first: v128, second: v128, scale: f64): v128 {
  const front = f32x4.demote_f64x2_zero(f64x2.mul(first, f64x2.splat(scale)));
  return i64x2.shuffle(front, f32x4.demote_f64x2_zero(f64x2.mul(second, f64x2.splat(scale))), 0, 2);
}

/** The number of points at which the curves of two slots meet, if all are plain crossings; else negative. */
export function countCubics(one: usize, other: usize): i32 {
  const first = inline.always(cubicOf(one));
  const second = inline.always(cubicOf(other));
  const slack = load<f32>(first, CUBIC_SLACK) + load<f32>(second, CUBIC_SLACK);
  if (slack === Infinity) return IN_DOUBT;
  if (held !== one) trace(first, ROUGH_LINKS, ROUGH);
  held = one;
  inline.always(trace(second, ROUGH_LINKS, SECOND));
  const count = inline.always(countCrossings(ROUGH, SECOND, ROUGH_LINKS, slack));
  if (count !== IN_DOUBT) return count;
  trace(first, MOST_LINKS, FIRST);
  trace(second, MOST_LINKS, SECOND);
  return countCrossings(FIRST, SECOND, MOST_LINKS, slack);
}

function valueAt(coefficients: usize, t: v128): v128 {
  let value = f32x4.add(f32x4.mul(v128.load32_splat(coefficients, 12), t), v128.load32_splat(coefficients, 8));
  value = f32x4.add(f32x4.mul(value, t), v128.load32_splat(coefficients, 4));
  return f32x4.add(f32x4.mul(value, t), v128.load32_splat(coefficients));
}

/** The square of half the second derivative. */
function bendAt(cubic: usize, t: v128): v128 {
  const thrice = inline.always(times(3, t));
  const x = f32x4.add(f32x4.mul(v128.load32_splat(cubic, 12), thrice), v128.load32_splat(cubic, 8));
  const y = f32x4.add(f32x4.mul(v128.load32_splat(cubic, CUBIC_Y + 12), thrice), v128.load32_splat(cubic, CUBIC_Y + 8));
  return inline.always(dot(x, y, x, y));
}

/** The step is a power of two, so a corner has one parameter, and one place, in both of its links. */
function trace(cubic: usize, links: i32, polyline: usize): void {
  const step = f32(1) / f32(links);
  const slack = v128.load32_splat(cubic, CUBIC_SLACK);
  let from = inline.always(times(step, f32x4(0, 1, 2, 3)));
  for (let at = polyline; at < polyline + usize(4 * links); at += 16) {
    const to = f32x4.add(from, f32x4.splat(step));
    const x = inline.always(valueAt(cubic, from));
    const y = inline.always(valueAt(cubic + CUBIC_Y, from));
    const dx = f32x4.sub(inline.always(valueAt(cubic, to)), x);
    const dy = f32x4.sub(inline.always(valueAt(cubic + CUBIC_Y, to)), y);
    // The second derivative is linear, so its size is greatest at an end.
    const bend = f32x4.sqrt(f32x4.pmax(inline.always(bendAt(cubic, from)), inline.always(bendAt(cubic, to))));
    v128.store(at, x, X);
    v128.store(at, y, Y);
    v128.store(at, dx, DX);
    v128.store(at, dy, DY);
    v128.store(at, f32x4.add(f32x4.sqrt(inline.always(dot(dx, dy, dx, dy))), slack), LENGTH);
    v128.store(at, f32x4.add(inline.always(times(step * step, bend)), inline.always(times(8, slack))), SWING);
    from = f32x4.add(from, f32x4.splat(4 * step));
  }
}

/**
 * Two links are *near* unless they stay apart while they bend. Near links must differ in direction, have no corner within
 * the slack of the other's line, and no end of a curve within the other's reach. A cross product of a link with a vector
 * between corners is off by under the slack times the link's length.
 *
 * A curve that passes another's node meets it twice at one point. That cannot be if the links near any one link are
 * consecutive, since they then run one way across it.
 */
function countCrossings(first: usize, second: usize, links: i32, slack: f32): i32 {
  const last = usize(4 * links - 4);
  const zero = f32x4.splat(0);
  const slacks = f32x4.splat(slack);
  let minusCount = zero;
  let doubts = zero;
  let before: u32 = 0;
  let left: u32 = 0;
  let breaks: u32 = 0;
  for (let link: usize = 0; link <= last; link += 4) {
    const a = first + link;
    const ax = v128.load32_splat(a, DX);
    const ay = v128.load32_splat(a, DY);
    const lengthOfA = v128.load32_splat(a, LENGTH);
    const swingOfA = v128.load32_splat(a, SWING);
    let near: u32 = 0;
    for (let group: usize = 0; group < last; group += 16) {
      const b = second + group;
      const dx = f32x4.sub(v128.load(b, X), v128.load32_splat(a, X));
      const dy = f32x4.sub(v128.load(b, Y), v128.load32_splat(a, Y));
      const bx = v128.load(b, DX);
      const by = v128.load(b, DY);
      const lengthOfB = v128.load(b, LENGTH);
      const swingOfB = v128.load(b, SWING);
      const reach = inline.always(times(0.25, f32x4.add(swingOfA, swingOfB)));
      // Twice the way between the middles, and twice the radii of disks round the links.
      const mx = f32x4.add(f32x4.add(dx, dx), f32x4.sub(bx, ax));
      const my = f32x4.add(f32x4.add(dy, dy), f32x4.sub(by, ay));
      const radii = f32x4.add(f32x4.add(lengthOfA, lengthOfB), f32x4.add(reach, reach));
      let isNear = f32x4.le(inline.always(dot(mx, my, mx, my)), f32x4.mul(radii, radii));
      if (!v128.any_true(isNear)) continue;

      const turn = inline.always(cross(ax, ay, bx, by));
      const startOfB = inline.always(cross(ax, ay, dx, dy));
      const stopOfB = f32x4.add(startOfB, turn);
      const startOfA = inline.always(cross(dx, dy, bx, by));
      const stopOfA = f32x4.sub(startOfA, turn);
      const clearOfA = inline.always(clearance(startOfB, stopOfB));
      const clearOfB = inline.always(clearance(startOfA, stopOfA));
      const reachOfA = f32x4.mul(reach, lengthOfA);
      const reachOfB = f32x4.mul(reach, lengthOfB);
      isNear = v128.and(isNear, v128.and(f32x4.le(clearOfA, reachOfA), f32x4.le(clearOfB, reachOfB)));
      const sway = f32x4.add(f32x4.mul(swingOfA, f32x4.add(lengthOfB, swingOfB)), f32x4.mul(swingOfB, lengthOfA));
      let doubt = f32x4.le(f32x4.abs(turn), sway);
      doubt = v128.or(doubt, f32x4.le(f32x4.abs(clearOfA), f32x4.mul(slacks, lengthOfA)));
      doubt = v128.or(doubt, f32x4.le(f32x4.abs(clearOfB), f32x4.mul(slacks, lengthOfB)));
      if (link === 0) doubt = v128.or(doubt, f32x4.le(f32x4.abs(startOfA), reachOfB));
      if (link === last) doubt = v128.or(doubt, f32x4.le(f32x4.abs(stopOfA), reachOfB));
      if (group === 0) doubt = v128.or(doubt, v128.and(i32x4(-1, 0, 0, 0), f32x4.le(f32x4.abs(startOfB), reachOfA)));
      if (group === last - 12)
        doubt = v128.or(doubt, v128.and(i32x4(0, 0, 0, -1), f32x4.le(f32x4.abs(stopOfB), reachOfA)));
      doubts = v128.or(doubts, v128.and(doubt, isNear));
      minusCount = i32x4.add(minusCount, v128.and(isNear, f32x4.lt(f32x4.pmax(clearOfA, clearOfB), zero)));
      near |= u32(i32x4.bitmask(isNear)) << u32(group >> 2);
    }
    // Adding the lowest bit clears the lowest run.
    breaks |= near & (left | (near + (near & -near)));
    left |= before & ~near;
    before = near;
  }
  const count = -inline.always(sumOfLanes(minusCount));
  return v128.any_true(doubts) || (breaks !== 0 && count > 1) ? IN_DOUBT : count;
}

/** The size of the smaller of two numbers; negative if their signs differ. */
function clearance(one: v128, other: v128): v128 {
  return f32x4.pmax(f32x4.pmin(one, other), f32x4.neg(f32x4.pmax(one, other)));
}
