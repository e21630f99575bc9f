/**
 * An arc through three points, which the model stores by its ends. It is exact if its radius or its bulge is a decimal
 * that a double holds. Otherwise the bulge is rounded.
 */
import { toFractions } from '../../exact/decimal.js';
import { absolute, divideToNumber, wholeRoot } from '../../exact/integer.js';
import type { Tracer } from '../../input/tracer.js';

const GUARD = 10n ** 30n;

/** From the present point through (viaX, viaY) to (x, y). */
export function traceArc(tracer: Tracer, viaX: number, viaY: number, x: number, y: number): void {
  // An arc that returns to its start is the circle on that diameter.
  const isCircle = x === tracer.x && y === tracer.y;
  const { numerators, denominator } = toFractions([tracer.x, tracer.y, viaX, viaY, x, y]);
  const [x0, y0, x1, y1, x2, y2] = numerators;
  const [ax, ay, bx, by] = [x0 - x1, y0 - y1, x2 - x1, y2 - y1];
  const cross = ay * bx - ax * by;
  if (cross === 0n) {
    tracer.lineTo(viaX, viaY, Number(isCircle));
    tracer.lineTo(x, y, Number(isCircle));
    return;
  }
  const dot = ax * bx + ay * by;
  const squares = (ax * ax + ay * ay) * (bx * bx + by * by);
  // The radius is |a| |b| |a - b| / (2 |a x b|).
  const product = squares * ((ax - bx) ** 2n + (ay - by) ** 2n);
  const root = wholeRoot(product);
  if (root * root === product && dot !== 0n) {
    const divisor = 2n * absolute(cross) * denominator;
    const radius = Number(divideToNumber(root, divisor).toPrecision(15));
    const stored = toFractions([radius]);
    if (stored.numerators[0] * divisor === root * stored.denominator) {
      tracer.arcTo(x, y, radius, dot > 0n, cross > 0n);
      return;
    }
  }
  // The bulge is the cotangent of half the angle between a and b. Each form is free of cancellation.
  const lengths = wholeRoot(squares * GUARD * GUARD);
  const bulge =
    dot > 0n
      ? divideToNumber(lengths + dot * GUARD, absolute(cross) * GUARD)
      : divideToNumber(absolute(cross) * GUARD, lengths - dot * GUARD);
  tracer.lineTo(x, y, cross > 0n ? bulge : -bulge);
}
