/**
 * A trim removes a curve's vertices, but curves that left one together still run together. So a trimmed curve with a vertex
 * is *kept whole*: it has its untrimmed span, and its part starts and stops at the trims. The ends that trims removed from one
 * point make a *lost* vertex. Nothing meets there, but rays, jets and fans tell its curves apart as they would at any other.
 */
import { ROUNDING } from '../../exact/double-double.js';
import { familyOf } from '../../geometry/families.js';
import { type Scene, trimOf } from '../../geometry/model/scene.js';
import { Span, type Spans } from '../../geometry/spans.js';

/** Plain data, so that it can be posted to a worker. */
export interface Untrimmed {
  readonly scene: Scene;
  /** By curve: 1 if it is kept whole. Empty if there is no trim. */
  readonly areWhole: Uint8Array;
}

/** A shorter rest is better known by spans of its own. And a part must be far longer than the errors of its parameters. */
const LEAST_REST = 1 / 1024;
const MOST_SLIP = 2 ** -30;
/** Keeps the share of a trim well clear of underflow. */
const LEAST_SHARE = 1e-150;

const shares = new Float64Array(2);

/** Whether a curve can be kept whole. If so, its span is left in `spans`, and otherwise nothing. */
export function keepWhole(scene: Scene, untrimmed: Scene, curve: number, spans: Spans): boolean {
  const family = familyOf(scene.table, curve);
  const isKnown = family.writeTrimmedShares(scene, curve, shares) < MOST_SLIP && shares[0] + shares[1] < 1 - LEAST_REST;
  const isClear = (end: number): boolean => shares[end] > LEAST_SHARE || trimOf(scene, curve, end) === 0;
  if (isKnown && isClear(0) && isClear(1) && family.writeSpans(untrimmed, curve, spans) && spans.count === 1)
    return true;
  spans.count = 0;
  return false;
}

/** The scene from which a curve's spans are written. */
export function sceneOfSpans(scene: Scene, untrimmed: Untrimmed, curve: number): Scene {
  return isWhole(untrimmed, curve) ? untrimmed.scene : scene;
}

export function isWhole({ areWhole }: Untrimmed, curve: number): boolean {
  return areWhole.length > 0 && areWhole[curve] === 1;
}

/** Where the parts of a span start and stop, with the blurs there. */
export class Range {
  from: number = Number.NaN;
  to: number = Number.NaN;
  startBlur: number = Number.NaN;
  stopBlur: number = Number.NaN;
  /** Bit 0 if it starts at a trim, and bit 1 if it stops at one. */
  trims: number = 0;

  setToSpan({ values }: Spans, at: number): void {
    this.from = this.trims = 0;
    this.to = 1;
    this.startBlur = values[at + Span.startBlur];
    this.stopBlur = values[at + Span.stopBlur];
  }

  /** For the span of a curve that is kept whole. */
  setToTrims(scene: Scene, curve: number, { values }: Spans, isReversed: boolean): void {
    const slip = 1.001 * familyOf(scene.table, curve).writeTrimmedShares(scene, curve, shares);
    const first = shares[Number(isReversed)];
    const last = shares[Number(!isReversed)];
    this.from = first;
    this.to = 1 - last;
    this.startBlur = values[Span.speed] * slip * first;
    this.stopBlur = values[Span.speed] * (slip * last + (last > 0 ? ROUNDING : 0));
    this.trims = Number(first > 0) + 2 * Number(last > 0);
  }
}
