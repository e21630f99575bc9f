/**
 * The curves that the slab method takes, in its frame, numbered by kind and then by *key*: the x of a centre, or a slope.
 *
 * A curve is cut at its leftmost and rightmost points into up to three *pieces*, numbered counter-clockwise. A piece's
 * *half* is 1 if it is an upper one, and -1 if it is a lower one or a segment, which both run from left to right. Its
 * *tips* are 0 where it starts and 1 where it stops. The curve's *marks* are its ends, 0 and 1, and its cuts, 2 and 3.
 */
import { isGivenByEnds } from '../geometry/curve-table.js';
import type { Problem } from '../geometry/problem.js';
import { OUTLINE_STRIDE, Outline, Shape } from '../geometry/scene.js';
import { type Frame, turnedX, turnedY } from './frame.js';
import { STRAIGHT } from './kinds.js';

export interface Model {
  readonly problem: Problem;
  readonly count: number;
  /** A curve's record is one cache line: six doubles, then four integers. */
  readonly records: Float64Array;
  /** By kind; 0 for straight. */
  readonly radii: Float64Array;
  /** The first curve of each kind, and one more. */
  readonly kindStarts: Int32Array;
  /** A pair that is this near to a change in its count, or two marks this near in x, make a suspect. */
  readonly tolerance: number;
  /** When asked for: twice the intersections on one copy of each curve. */
  readonly credits?: Int32Array;
}

export const RECORD_STRIDE: number = 8;
const KEY = 0;
/** The y of the centre, or of the line at x = 0. */
const OFFSET = 1;
const ENDS = 2;
const WORD_STRIDE = 16;
/** The number of the first curve on the same circle or line. It breaks ties between keys. */
const CARRIER = 12;
const WEIGHT = 13;
const SOURCE = 14;
const FLAGS = 15;

const PIECE_COUNT = 3;
const STARTS_UPPER = 4;
const HAS_ENDS = 8;
const BLUE = 16;
/** Its ends were given as coordinates, so equal doubles are equal points. */
const HAS_VERTICES = 32;
const REVERSED = 64;
const KIND_SHIFT = 8;

const { x1: X1, y1: Y1, x2: X2, y2: Y2, cx: CX, cy: CY } = Outline;

export function keyOfSource({ scene: { shapes, outlines } }: Problem, frame: Frame, source: number): number {
  const row = source * OUTLINE_STRIDE;
  if (shapes[source] !== Shape.segment) return turnedX(frame, outlines[row + CX], outlines[row + CY]);
  const rise =
    turnedY(frame, outlines[row + X2], outlines[row + Y2]) - turnedY(frame, outlines[row + X1], outlines[row + Y1]);
  return (
    rise /
    (turnedX(frame, outlines[row + X2], outlines[row + Y2]) - turnedX(frame, outlines[row + X1], outlines[row + Y1]))
  );
}

/** Reads and writes a model's records. */
export class Curves {
  readonly model: Model;
  private readonly records: Float64Array;
  private readonly words: Int32Array;
  private readonly radii: Float64Array;

  constructor(model: Model) {
    this.model = model;
    this.records = model.records;
    this.words = new Int32Array(model.records.buffer);
    this.radii = model.radii;
  }

  /** A group shares its leader's centre or slope, so its members never count as tilted against each other. */
  write(
    curve: number,
    frame: Frame,
    source: number,
    leader: number,
    key: number,
    kind: number,
    carrier: number,
    weight: number,
  ): void {
    const { records, words } = this;
    const { scene, firstBlue } = this.model.problem;
    const { outlines } = scene;
    const row = source * OUTLINE_STRIDE;
    const at = curve * RECORD_STRIDE;
    const shape = scene.shapes[source];
    const x1 = turnedX(frame, outlines[row + X1], outlines[row + Y1]);
    const y1 = turnedY(frame, outlines[row + X1], outlines[row + Y1]);
    const x2 = turnedX(frame, outlines[row + X2], outlines[row + Y2]);
    const y2 = turnedY(frame, outlines[row + X2], outlines[row + Y2]);
    let flags = (kind << KIND_SHIFT) | (firstBlue >= 0 && source >= firstBlue ? BLUE : 0);
    let first = 0;
    if (kind === STRAIGHT) {
      first = 2 * Number(x1 > x2);
      flags |= 1 | HAS_ENDS | ((first >> 1) * REVERSED);
      records[at + OFFSET] = (y1 + y2 - key * (x1 + x2)) / 2;
    } else {
      const centre = turnedY(frame, outlines[leader * OUTLINE_STRIDE + CX], outlines[leader * OUTLINE_STRIDE + CY]);
      const startsUpper = Number(y1 > centre);
      const changesHalf = startsUpper ^ Number(y2 > centre);
      const pieces = 2 + (1 - changesHalf) * (2 * Number(shape === Shape.majorArc) - 1);
      flags |= shape === Shape.circle ? 2 : pieces | HAS_ENDS | (startsUpper * STARTS_UPPER);
      records[at + OFFSET] = centre;
    }
    if (scene.trim === 0 && isGivenByEnds(scene.table.forms[source])) flags |= HAS_VERTICES;
    records[at + KEY] = key;
    records[at + ENDS + first] = x1;
    records[at + ENDS + first + 1] = y1;
    records[at + ENDS + 2 - first] = x2;
    records[at + ENDS + 3 - first] = y2;
    words[2 * at + CARRIER] = carrier;
    words[2 * at + WEIGHT] = weight;
    words[2 * at + SOURCE] = source;
    words[2 * at + FLAGS] = flags;
  }

  key(curve: number): number {
    return this.records[curve * RECORD_STRIDE + KEY];
  }

  offset(curve: number): number {
    return this.records[curve * RECORD_STRIDE + OFFSET];
  }

  endX(curve: number, end: number): number {
    return this.records[curve * RECORD_STRIDE + ENDS + 2 * end];
  }

  endY(curve: number, end: number): number {
    return this.records[curve * RECORD_STRIDE + ENDS + 2 * end + 1];
  }

  carrier(curve: number): number {
    return this.words[curve * WORD_STRIDE + CARRIER];
  }

  weight(curve: number): number {
    return this.words[curve * WORD_STRIDE + WEIGHT];
  }

  source(curve: number): number {
    return this.words[curve * WORD_STRIDE + SOURCE];
  }

  kind(curve: number): number {
    return this.flags(curve) >> KIND_SHIFT;
  }

  /** 0 for red, or when there is one colour; 1 for blue. */
  colour(curve: number): number {
    return Number((this.flags(curve) & BLUE) !== 0);
  }

  hasEnds(curve: number): boolean {
    return (this.flags(curve) & HAS_ENDS) !== 0;
  }

  hasVertices(curve: number): boolean {
    return (this.flags(curve) & HAS_VERTICES) !== 0;
  }

  pieceCount(curve: number): number {
    return this.flags(curve) & PIECE_COUNT;
  }

  half(curve: number, piece: number): number {
    return 2 * (((this.flags(curve) >> 2) ^ piece) & 1) - 1;
  }

  pieceOfEnd(curve: number, end: number): number {
    return end * (this.pieceCount(curve) - 1);
  }

  /** 1 if the curve lies to the left of this end, and -1 if to its right. */
  facing(curve: number, end: number): number {
    return (1 - 2 * end) * this.half(curve, this.pieceOfEnd(curve, end));
  }

  /** One bit for each mark that the curve has. Mark 2 is the leftmost point of its circle, and 3 the rightmost. */
  marks(curve: number): number {
    if (!this.hasEnds(curve)) return 0b1100;
    const pieces = this.pieceCount(curve);
    return pieces === 2 ? 0b1011 - ((this.flags(curve) & STARTS_UPPER) >> 2) * 0b100 : 0b0011 + (pieces >> 1) * 0b1100;
  }

  markX(curve: number, mark: number): number {
    return mark < 2 ? this.endX(curve, mark) : this.key(curve) + (2 * mark - 5) * this.radii[this.kind(curve)];
  }

  markOfTip(curve: number, piece: number, tip: number): number {
    if (piece === this.pieceOfEnd(curve, tip) && this.hasEnds(curve)) return tip;
    return 2 + (((this.half(curve, piece) + 1) >> 1) ^ tip);
  }

  /** How far a mark of an arc lies to the right of the centre. */
  markReach(curve: number, mark: number): number {
    const radius = this.radii[this.kind(curve)];
    if (mark >= 2) return (2 * mark - 5) * radius;
    const reach = this.endX(curve, mark) - this.key(curve);
    return Math.min(Math.max(reach, -radius), radius);
  }

  /** The place of an end's x among the scene's outlines. Its y follows. */
  outlineOfEnd(curve: number, end: number): number {
    const given = this.flags(curve) & REVERSED ? 1 - end : end;
    return this.source(curve) * OUTLINE_STRIDE + X1 + 2 * given;
  }

  private flags(curve: number): number {
    return this.words[curve * WORD_STRIDE + FLAGS];
  }
}
