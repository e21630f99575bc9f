/**
 * A *tie* is a side test that is exactly 0: an end lies on a carrier, or two carriers touch. Ends at one point and pieces
 * on one carrier tie all together, so the formula has a rule for ties, and they make no suspects.
 *
 * A side of 0 counts halfway between the two sides. For carriers that touch that is one point, which is right. For an end
 * it is half a point, and `tieTerm` adds or takes the other half. That rule needs the sign of the gap's slope, so it is
 * sure only if the curves lean differently, or their carriers touch, or both are straight: two lines that were nearly
 * parallel would have another end in doubt.
 */
import { EndSigns, signAt } from '../../geometry/circular/signs/end-signs.js';
import { Signs } from '../../geometry/circular/signs/signs.js';
import { Form, VALUE_STRIDE } from '../../geometry/model/curve-table.js';
import { STRAIGHT } from './kinds.js';
import type { Curves } from './model.js';
import { isSameVertex, leanAt, leanBound } from './vertices.js';

/** Doubled. */
export function tieTerm(open: boolean): number {
  return open ? -1 : 1;
}

/** Finds ties among tests that are too close to call. It looks only where many may come together, since exact signs are dear. */
export class Ties {
  private readonly curves: Curves;
  private readonly signs: Signs;
  /** A count by path must hear of each end that lies on a curve. */
  private readonly takesEnds: boolean;
  /** Disks that touch score 2, not 1. */
  private readonly takesCarriers: boolean;
  /** The last question about an end, which the formula asks again, and its answer. */
  private lastTag: number = -1;
  private lastCarrier: number = -1;
  private wasOn: boolean = false;

  constructor(curves: Curves) {
    const { problem } = curves.model;
    this.curves = curves;
    this.signs = new Signs(problem.scene);
    this.takesEnds = problem.touches === undefined;
    this.takesCarriers = problem.distance === undefined;
  }

  isEndOn(tag: number, curve: number): boolean {
    const { curves, signs } = this;
    const own = tag >> 2;
    const carrier = curves.carrier(curve);
    if (!this.takesEnds || !(curves.hasVertices(own) || curves.isInGroup(own) || curves.isInGroup(curve))) return false;
    if (curves.carrier(own) === carrier) return true;
    if (tag === this.lastTag && carrier === this.lastCarrier) return this.wasOn;
    const first = curves.source(own);
    const second = curves.source(curve);
    const position = EndSigns.side + 2 * curves.givenEnd(own, tag & 1);
    // The other end is marked as settled.
    const sides = (signs.endFilter.judgeBoth(first, second) & (3 << position)) | (1 << (2 - position));
    this.lastTag = tag;
    this.lastCarrier = carrier;
    this.wasOn = signAt(signs.settleSides(sides, first, second), position) === 0;
    return this.wasOn;
  }

  /** For curves of different carriers, not both straight. */
  carriersTouch(one: number, other: number): boolean {
    const { curves, signs } = this;
    if (!this.takesCarriers || !(curves.isInGroup(one) || curves.isInGroup(other))) return false;
    const first = curves.source(one);
    const second = curves.source(other);
    // Rounding can part the arcs of one circle into two kinds.
    const areRound = curves.kind(one) !== STRAIGHT && curves.kind(other) !== STRAIGHT;
    return !(areRound && signs.isSameCircle(first, second)) && signs.crossing(first, second) === 0;
  }

  /** Whether the rule is sure for an end that lies on a curve of another carrier. */
  isSure(tag: number, curve: number): boolean {
    const { curves } = this;
    if (curves.kind(tag >> 2) === STRAIGHT && curves.kind(curve) === STRAIGHT) return true;
    const x = curves.endX(tag >> 2, tag & 1);
    if (leanBound(curves, tag, -1) > leanAt(curves, curve, x, 1)) return true;
    return leanBound(curves, tag, 1) < leanAt(curves, curve, x, -1) || this.carriersTouch(tag >> 2, curve);
  }

  /** True only for two ends at one point: a vertex, or one angle on one circle. */
  isSameEnd(first: number, second: number): boolean {
    const { curves } = this;
    if (isSameVertex(curves, first, second)) return true;
    const { table, trim } = curves.model.problem.scene;
    const a = curves.source(first >> 2);
    const b = curves.source(second >> 2);
    if (trim > 0 || curves.carrier(first >> 2) !== curves.carrier(second >> 2)) return false;
    if (table.forms[a] !== table.forms[b] || table.forms[a] >= Form.segment) return false;
    return table.values[a * VALUE_STRIDE + 3 + (first & 1)] === table.values[b * VALUE_STRIDE + 3 + (second & 1)];
  }
}
