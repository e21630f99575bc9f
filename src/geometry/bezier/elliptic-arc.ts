/**
 * An elliptic arc, worked out exactly from its row. An affine map takes its ellipse to the unit circle. Angles, the
 * *bulge* (the tangent of a quarter of the sweep) and *turning* a vector a quarter turn all mean what they do there.
 */
import { toFractions } from '../../exact/decimal.js';
import { absolute, divideToNumber, wholeRoot } from '../../exact/integer.js';
import {
  COUNTER_CLOCKWISE,
  type CurveTable,
  controlsOf,
  controlsStart,
  LARGE,
  VALUE_STRIDE,
} from '../model/curve-table.js';
import type { Scene } from '../model/scene.js';

/** Pairs are x and y, over `denominator`. The sine of half the sweep is sqrt(span / (span + room)). */
export interface EllipticArc {
  readonly start: readonly bigint[];
  readonly chord: readonly bigint[];
  /** The chord, turned the way that the arc runs, times `area`. */
  readonly turned: readonly bigint[];
  readonly area: bigint;
  readonly span: bigint;
  /** 0 for half an ellipse, which is also what axes too short for the chord grow to. */
  readonly room: bigint;
  readonly denominator: bigint;
}

export function exactEllipticArc(table: CurveTable, curve: number): EllipticArc {
  const ends = table.values.subarray(curve * VALUE_STRIDE, curve * VALUE_STRIDE + 4);
  const { numerators, denominator } = toFractions([...ends, ...controlsOf(table, curve)]);
  const [x1, y1, x2, y2, ux, uy, vx, vy] = numerators;
  const chord = [x2 - x1, y2 - y1];
  const area = absolute(ux * vy - uy * vx);
  const alongU = chord[0] * vy - chord[1] * vx;
  const alongV = ux * chord[1] - uy * chord[0];
  const sense = table.forms[curve] & COUNTER_CLOCKWISE ? 1n : -1n;
  const turned = [sense * (alongU * vx - alongV * ux), sense * (alongU * vy - alongV * uy)];
  const span = alongU * alongU + alongV * alongV;
  const room = 4n * area * area - span;
  return { start: [x1, y1], chord, turned, area, span, room: room > 0n ? room : 0n, denominator };
}

/** Stores x and y of half the chord, the same turned toward the arc, and the bulge. Each is right to five roundings. */
export function deriveEllipticArc({ table, ellipticArcs }: Scene, curve: number): void {
  const { chord, turned, area, span, room, denominator } = exactEllipticArc(table, curve);
  const [sine, cosine] = [span, room].map((square): number => divideToNumber(wholeRoot(square << 128n), area << 65n));
  const bulge = room === 0n ? 1 : table.forms[curve] & LARGE ? (1 + cosine) / sine : sine / (1 + cosine);
  const half = chord.map((part): number => divideToNumber(part, 2n * denominator));
  const across = turned.map((part): number => divideToNumber(-part, 2n * area * denominator));
  ellipticArcs?.set([...half, ...across, bulge], controlsStart(table, curve) - 1);
}

/** The five numbers of `deriveEllipticArc`. */
export function derivedOf({ table, ellipticArcs }: Scene, curve: number): Float64Array {
  const place = controlsStart(table, curve) - 1;
  return (ellipticArcs as Float64Array).subarray(place, place + 5);
}
