/** Béziers and ellipses as spans. A curve with loops is cut at their nodes, so that whatever passes there is in doubt. */
import { ROUNDING } from '../../exact/double-double.js';
import type { Germ } from '../family.js';
import type { Frame } from '../frame.js';
import { Form, isBezier } from '../model/curve-table.js';
import { MovedRow } from '../model/moved-row.js';
import { type Scene, Shape } from '../model/scene.js';
import { LEAST_ERROR, MOST_SPAN_DEGREE, MOST_SPANS, offsetOfTerm, Span, type Spans } from '../spans.js';
import { ControlNet } from './control-net.js';
import { CrossingSearch } from './crossing-search.js';
import { split, splitError } from './de-casteljau.js';
import { Departure, isPlain } from './departure.js';
import { deriveEllipticArc } from './elliptic-arc.js';
import { sharesAtCut } from './kept.js';

/** Beyond this ratio of weights, the bounds would leave most pairs in doubt. */
const MOST_WEIGHT_RATIO = 64;
/** Bounds the relative error of the ratio of two weights in a control net. */
const WEIGHT_ERROR = 256 * ROUNDING;
/** A node is closed in by pieces that bend by at most so many of their errors. */
const NODE_FINENESS = 4;
const MOST_NODE_ERROR = 1e-4;

const net = new ControlNet();
const moved = new MovedRow();
const node: Node = { at: 0, error: 0 };

/** The parameter of a node, and the bound on its error. */
interface Node {
  at: number;
  error: number;
}

enum Loop {
  none,
  atNode,
  atEnds,
  unknown,
}

/** False for a very high degree, for weights that are wild or above degree 3, and for a curve that may touch itself. */
export function writeSpans(scene: Scene, curve: number, spans: Spans): boolean {
  const { points, degree, error } = net.load(scene, curve);
  if (degree > (net.isWeighted ? 3 : MOST_SPAN_DEGREE)) return false;
  for (let span = 0; span < net.spans; span++) if (!addSpan(spans, net.startOf(span), error)) return false;
  if (net.spans === 0 || scene.table.forms[curve] > Form.rational) return true;
  const loop = degree > 3 || (net.isWeighted && degree === 3) ? Loop.unknown : findLoop(spans.values);
  if (loop === Loop.none) return true;
  const isClosed = scene.trim === 0 && points[0] === points[3 * degree] && points[1] === points[3 * degree + 1];
  if (loop === Loop.atEnds && isClosed) return true;
  const nodes = loop === Loop.atNode ? [node] : searchNodes(scene, curve);
  return nodes !== undefined && (nodes.length === 0 || cutAtNodes(scene, curve, nodes, spans));
}

/** One parameter of each node, ascending. Undefined unless the curve is proved to meet itself only there, a few times. */
function searchNodes(scene: Scene, curve: number): Node[] | undefined {
  const search = new CrossingSearch(scene);
  if (!search.searchLoops(curve, NODE_FINENESS) || search.crossings >= MOST_SPANS) return undefined;
  const nodes = Array.from({ length: search.crossings }, (_, crossing): Node => {
    const [from, to] = search.parametersOf(crossing);
    return { at: roundShare((from + to) / 2), error: to - from + 2 ** -44 };
  }).sort((a, b): number => a.at - b.at);
  const isClear = ({ at, error }: Node, index: number): boolean =>
    error < MOST_NODE_ERROR && Math.min(at - (nodes[index - 1]?.at ?? 0), (nodes[index + 1]?.at ?? 1) - at) > 8 * error;
  return nodes.every(isClear) ? nodes : undefined;
}

/** With few bits, 1 - t is exact. */
function roundShare(t: number): number {
  return Math.round(t * 2 ** 50) / 2 ** 50;
}

/** Writes the spans anew. Each node then lies at an end of two of them, within a blur. */
function cutAtNodes(scene: Scene, curve: number, nodes: readonly Node[], spans: Spans): boolean {
  const { points, degree, isWeighted, size } = net.load(scene, curve);
  const spare = net.startOf(1);
  let { error } = net;
  spans.count = 0;
  for (let index = 0, from = 0; index <= nodes.length; from = nodes[index++]?.at) {
    const to = nodes[index]?.at ?? 1;
    const share = roundShare((to - from) / (1 - from));
    if (index < nodes.length) {
      split(points, 0, degree, isWeighted, 1 - share, share, spare, 0);
      error += degree * splitError(isWeighted) * size;
    }
    if (!addSpan(spans, index < nodes.length ? spare : 0, error)) return false;
    const at = index * Span.stride;
    for (const end of [0, 1]) {
      const blur = (1.001 * (nodes[index - 1 + end]?.error ?? 0)) / (to - from);
      spans.values[at + Span.startBlur + end] = blur * spans.values[at + Span.speed];
    }
  }
  return true;
}

/** A trim is a pair of parameters, or of angles, which the moved row keeps. Ellipses are not sheared. */
export function writeFramedSpans(scene: Scene, curve: number, frame: Frame, spans: Spans): boolean {
  const form = scene.table.forms[curve];
  if (frame.shear && !isBezier(form)) return false;
  const isArc = !isBezier(form) && form !== Form.ellipse;
  if (!(isArc ? moved.moveExactly(scene, curve, frame) : moved.round(scene, curve, frame))) return false;
  if (isArc) deriveEllipticArc(moved.scene, 0);
  return writeSpans(moved.scene, 0, spans) && moved.finish(spans);
}

/** A share is exact, or is rounded once. */
export function writeTrimmedShares(scene: Scene, curve: number, shares: Float64Array): number {
  if (!isBezier(scene.table.forms[curve])) return Number.NaN;
  for (let end = 0; end < 2; end++) shares[end] = sharesAtCut(scene, curve, end)[0];
  return ROUNDING;
}

/** From control points to powers of t, by differences. */
function addSpan(spans: Spans, start: number, error: number): boolean {
  const { points, degree, isWeighted } = net;
  const { values } = spans;
  const at = spans.open();
  if (degree > 3) values.fill(0, at + Span.higher, at + Span.stride)[at + Span.degree] = degree;
  let least = 1;
  let most = 1;
  let reach = 0;
  let leg = 0;
  for (let index = 1, binomial = degree; index <= degree; binomial = (binomial * (degree - index)) / ++index) {
    const point = start + 3 * index;
    const weight = isWeighted ? points[point + 2] / points[start + 2] : 1;
    const x = points[point] - points[start];
    const y = points[point + 1] - points[start + 1];
    least = Math.min(least, weight);
    most = Math.max(most, weight);
    reach = Math.max(reach, Math.abs(x), Math.abs(y));
    leg = Math.max(leg, Math.abs(points[point] - points[point - 3]), Math.abs(points[point + 1] - points[point - 2]));
    // The Bernstein polynomial of this point has terms from its own power up.
    for (let power = index, factor = binomial; power <= degree; power++) {
      values[at + offsetOfTerm(power)] += factor * weight * x;
      values[at + offsetOfTerm(power) + 1] += factor * weight * y;
      if (isWeighted) values[at + Span.weights + power - 1] += factor * (weight - 1);
      factor = (factor * (power - degree)) / (power - index + 1);
    }
  }
  values[at + Span.speed] = 1.001 * degree * (leg + 2 * error) * (most / least) ** 2 + LEAST_ERROR;
  values[at + Span.reach] = 1.001 * reach + 2 * error;
  values[at + Span.least] = least;
  spans.setOrigin(at, points[start], points[start + 1], error);
  // The factors sum to 3^d - 2^d. A difference of two points is off by two errors, and takes d + 5 roundings.
  const factors = degree > 3 ? 3 ** degree - 2 ** degree : 19;
  const weightError = isWeighted ? 19 * most * WEIGHT_ERROR : 0;
  spans.addErrors(
    at,
    factors * most * (2 * error + (degree + 5) * ROUNDING * reach) + reach * weightError,
    weightError,
  );
  return most <= MOST_WEIGHT_RATIO * least;
}

/**
 * C t + B t² + A t³ has one value at s and t if A (s² + s t + t²) + B (s + t) + C = 0. The cross products with A and B
 * give s + t and s t. A conic, for which A is 0, has no loop unless it is straight.
 */
function findLoop(values: Float64Array): Loop {
  const cross = (a: number, b: number): number => values[a] * values[b + 1] - values[a + 1] * values[b];
  const ab = cross(Span.third, Span.second);
  const ac = cross(Span.third, Span.first);
  const bc = cross(Span.second, Span.first);
  let size = values[Span.noise];
  for (let at = Span.first; at < Span.weights; at++) size += Math.abs(values[at]);
  const error = 2 * size * values[Span.noise];
  const most = Math.abs(ab) + error;
  if (Math.abs(ac) - error > 2 * most || Math.abs(bc) - error > 3 * most) return Loop.none;
  const slip = error / Math.abs(ab);
  if (!(slip < 1e-3)) return Loop.unknown;
  // The quotients are now at most 2.01 and 3.01, so the sum is off by 3.1 slips and the square by 4 · 4.1 + 3 · 4.1 · 3.1 < 72.
  const sum = -ac / ab;
  const squaredApart = (4 * bc) / ab - 3 * sum * sum;
  if (squaredApart < -72 * slip) return Loop.none;
  const apart = Math.sqrt(Math.max(squaredApart, 0));
  node.error = 4 * slip + Math.min(Math.sqrt(72 * slip), (72 * slip) / apart) + 2 ** -48;
  const [first, last] = [(sum - apart) / 2, (sum + apart) / 2];
  if (first < -node.error || last > 1 + node.error) return Loop.none;
  if (node.error > MOST_NODE_ERROR) return Loop.unknown;
  const isInside = (t: number): boolean => Math.min(t, 1 - t) > 4 * node.error;
  node.at = roundShare(isInside(first) ? first : last);
  if (isInside(node.at)) return Loop.atNode;
  return apart > 0.5 ? Loop.atEnds : Loop.unknown;
}

const departures = [new Departure(), new Departure()];

/** Of the curves that pass through a vertex, only a segment shows its direction in its row. */
export function turnAtVertex(scene: Scene, _: number, a: Germ, b: Germ): number {
  const isKnown = ({ curve, isPassing }: Germ): boolean =>
    isPlain(scene, curve) && (!isPassing || scene.shapes[curve] === Shape.segment);
  if (!isKnown(a) || !isKnown(b)) return Number.NaN;
  return departures[0].load(scene, a.curve, a.end).turnTo(departures[1].load(scene, b.curve, b.end));
}
