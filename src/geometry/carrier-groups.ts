/** Finds the curves that lie on one carrier: a hash gathers candidates, and exact tests sort them out. */
import { multiply, type Surd, sign, subtract } from '../exact/surd.js';
import { exactCurve } from './circular/exact-curve.js';
import { familyOf } from './families.js';
import { hasControls } from './model/curve-table.js';
import { Estimate, type Scene, Shape } from './model/scene.js';
import type { PairTest } from './pair-test.js';

/** Carriers that are picked out one by one, before the rest are sorted. */
const MOST_PASSES = 8;

export function carrierHash(scene: Scene, curve: number): number {
  return familyOf(scene.table, curve).carrierHash(scene, curve);
}

/** Visits each set of two or more of these curves that have one hash. `hashes` is indexed by curve. */
export function forEachEqualHash(curves: Int32Array, hashes: Int32Array, visit: (group: number[]) => void): void {
  const mask = -1 >>> Math.clz32(2 * curves.length + 1);
  // An open-addressed table of chains. Both arrays hold places in `curves`, counted from 1.
  const heads = new Int32Array(mask + 1);
  const links = new Int32Array(curves.length + 1);
  const crowded: number[] = [];
  for (let place = curves.length; place > 0; place--) {
    const hash = hashes[curves[place - 1]];
    let slot = hash & mask;
    while (heads[slot] !== 0 && hashes[curves[heads[slot] - 1]] !== hash) slot = (slot + 1) & mask;
    const head = heads[slot];
    if (head !== 0 && links[head] === 0) crowded.push(slot);
    links[place] = head;
    heads[slot] = place;
  }
  for (const slot of crowded) {
    const group: number[] = [];
    for (let place = heads[slot]; place !== 0; place = links[place]) group.push(curves[place - 1]);
    visit(group);
  }
}

/** Parts curves by line or circle, in O(k log k). Each group keeps the given order. Any other curve stands alone. */
export function splitByCarrier(scene: Scene, test: PairTest, candidates: ArrayLike<number>): number[][] {
  const groups: number[][] = [];
  let rest: number[] = [];
  for (let index = 0; index < candidates.length; index++) {
    const curve = candidates[index];
    if (scene.shapes[curve] > Shape.point && !hasControls(scene.table.forms[curve])) rest.push(curve);
    else groups.push([curve]);
  }
  for (let pass = 0; pass < MOST_PASSES && rest.length > 0; pass++) {
    const group = [rest[0]];
    const others: number[] = [];
    for (let index = 1; index < rest.length; index++) {
      (test.sameCarrier(rest[0], rest[index]) ? group : others).push(rest[index]);
    }
    groups.push(group);
    rest = others;
    if (group.length * MOST_PASSES < others.length) break;
  }
  const clusters = clusterBy(scene, rest, Estimate.cx).flatMap((near): number[][] =>
    near.length > 1 ? clusterBy(scene, near, Estimate.cy) : [near],
  );
  for (const cluster of clusters) {
    if (cluster.length === 1) {
      groups.push(cluster);
      continue;
    }
    const equations = cluster.map((curve): Equation => equationOf(scene, curve)).sort(compareEquations);
    equations.forEach((equation, index): void => {
      if (index === 0 || compareEquations(equations[index - 1], equation) !== 0) groups.push([]);
      groups[groups.length - 1].push(equation.curve);
    });
  }
  return groups;
}

/** Parts curves where one coordinate of their centres surely differs, which spares a tight cloud of circles the exact sort. */
function clusterBy({ estimates }: Scene, curves: readonly number[], coordinate: Estimate): number[][] {
  const valueAt = (place: number): number => estimates[curves[place] * Estimate.stride + coordinate];
  const error = curves.reduce(
    (most, curve): number => Math.max(most, estimates[curve * Estimate.stride + Estimate.error]),
    0,
  );
  const places = Array.from(curves.keys()).sort((a, b): number => valueAt(a) - valueAt(b));
  const clusters: number[][] = [];
  places.forEach((place, at): void => {
    if (at === 0 || valueAt(place) - valueAt(places[at - 1]) > 3 * error) clusters.push([]);
    clusters[clusters.length - 1].push(place);
  });
  return clusters.map((cluster): number[] =>
    cluster.sort((a, b): number => a - b).map((place): number => curves[place]),
  );
}

/** A carrier's coefficients, whose ratios name it. `lead` is the size of the first that is not 0. */
interface Equation {
  readonly curve: number;
  readonly lead: Surd;
  readonly terms: readonly Surd[];
}

function equationOf(scene: Scene, curve: number): Equation {
  const { square, linear, constant } = exactCurve(scene.table, curve).carrier;
  const terms = [square, linear.x, linear.y, constant];
  const first = terms.find((term): boolean => sign(term) !== 0) as Surd;
  const flip = BigInt(sign(first));
  return { curve, lead: multiply(first, flip), terms: terms.map((term): Surd => multiply(term, flip)) };
}

function compareEquations(a: Equation, b: Equation): number {
  for (let index = 0; index < a.terms.length; index++) {
    const order = sign(subtract(multiply(a.terms[index], b.lead), multiply(b.terms[index], a.lead)));
    if (order !== 0) return order;
  }
  return 0;
}
