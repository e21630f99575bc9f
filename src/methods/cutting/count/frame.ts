/**
 * The coordinates in which a group of curves is counted: turned by a random angle, so that no input is special against
 * the grid, and scaled to make the radius 1. All are positive. Below, u is 2^-53.
 */
import { ROUNDING } from '../../../exact/wide.js';
import { Outline, type Scene } from '../../../geometry/model/scene.js';
import { Spot } from '../cells/carrier.js';

export interface Bounds {
  readonly left: number;
  readonly low: number;
  readonly right: number;
  readonly high: number;
}

/** With a larger margin, the bounds on errors no longer hold to first order. */
const LARGEST_MARGIN = 2 ** -12;

export class Frame {
  /** The margin of every carrier, and the slack of every true end. */
  readonly margin: number;
  /** The curves lie within half this distance of the middle. */
  readonly span: number;
  readonly middleX: number;
  readonly middleY: number;
  private readonly originX: number;
  private readonly originY: number;
  private readonly cosine: number;
  private readonly sine: number;

  /** `unit` is the length that becomes 1. */
  constructor(scene: Scene, curves: readonly number[], bounds: Bounds, unit: number, random: () => number) {
    const angle = 2 * Math.PI * random();
    this.cosine = Math.cos(angle) / unit;
    this.sine = Math.sin(angle) / unit;
    this.originX = (bounds.left + bounds.right) / 2;
    this.originY = (bounds.low + bounds.high) / 2;
    this.span = Math.hypot(bounds.right - bounds.left, bounds.high - bounds.low) / unit;
    this.middleX = this.span / 2 + 2 + random();
    this.middleY = this.span / 2 + 2 + random();
    let error = 0;
    for (const curve of curves) error = Math.max(error, scene.outlines[curve * Outline.stride + Outline.error]);
    // A carrier is off by sqrt(2) errors in its centre and 3 in its radius, as `unit` is another curve's. The map adds
    // under 6u of the largest coordinate, and the few operations of a test under 32u.
    this.margin = 32 * ((4.5 * error) / unit + ROUNDING * (6 * (this.span + 3) + 32));
  }

  get isPrecise(): boolean {
    return this.margin < LARGEST_MARGIN;
  }

  /** A point of the input, from a corner of the frame. Taking off a corner of its own square is exact. */
  place(x: number, y: number, cornerX: number, cornerY: number): Spot {
    const dx = x - this.originX;
    const dy = y - this.originY;
    const turnedX = this.cosine * dx - this.sine * dy + this.middleX;
    const turnedY = this.sine * dx + this.cosine * dy + this.middleY;
    return new Spot(turnedX - cornerX, turnedY - cornerY, this.margin);
  }
}
