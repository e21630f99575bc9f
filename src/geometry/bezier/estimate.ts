/** From rows of the Bézier family to the scene: shapes, ends, and what trimming keeps. */
import { ROUNDING } from '../../exact/double-double.js';
import { Form, VALUE_STRIDE } from '../model/curve-table.js';
import { Estimate, type Scene, Shape, trimOf } from '../model/scene.js';
import { ControlNet, magnitude } from './control-net.js';
import { deriveEllipticArc } from './elliptic-arc.js';
import { KEPT_BITS, setKept } from './kept.js';
import { lengthBetween, parameterAt, speedOf } from './length.js';

/** Lengths are measured, so a rest of less than this share of the parameter counts as nothing. */
const LEAST_REST = 2 ** -36;

const net = new ControlNet();

export function estimate(scene: Scene, curve: number): void {
  const { table, shapes, estimates } = scene;
  const form = table.forms[curve];
  shapes[curve] = form === Form.ellipse ? Shape.ellipse : Shape.bezier;
  if (form === Form.ellipse) return;
  if (form >= Form.ellipticArc) deriveEllipticArc(scene, curve);
  const at = curve * Estimate.stride;
  let size = 0;
  for (let field = 0; field < 4; field++) {
    estimates[at + field] = table.values[curve * VALUE_STRIDE + field];
    size = Math.max(size, Math.abs(estimates[at + field]));
  }
  estimates[at + Estimate.error] = ROUNDING * size;
  if (scene.trim > 0) trim(scene, curve);
}

function trim(scene: Scene, curve: number): void {
  const { table, shapes, estimates } = scene;
  const { speed, limit } = speedOf(scene, curve);
  const lengths = [trimOf(scene, curve, 0), trimOf(scene, curve, 1)];
  const speeds = [speed, (t: number): number => speed(limit - t)];
  const [x1, y1, x2, y2] = estimates.subarray(curve * Estimate.stride);
  const total = lengths[0] + lengths[1];
  const isLongEnough = total < magnitude(x2 - x1, y2 - y1) || total < lengthBetween(speed, 0, limit);
  const taken = lengths.map((length, end): number => (isLongEnough ? parameterAt(speeds[end], limit, length) : limit));
  if (taken[0] + taken[1] > limit * (1 - LEAST_REST)) {
    shapes[curve] = Shape.nothing;
    return;
  }
  taken.forEach((amount, end): void => {
    // Rounding up keeps any trim from vanishing.
    const share = Math.ceil(amount * 2 ** KEPT_BITS) * 2 ** -KEPT_BITS;
    setKept(scene, curve, end, table.forms[curve] >= Form.ellipticArc ? Math.tan(amount / 4) : Math.abs(end - share));
  });
  const { points, spans, error } = net.load(scene, curve);
  const last = net.startOf(spans) - 3;
  estimates.set([points[0], points[1], points[last], points[last + 1]], curve * Estimate.stride);
  estimates[curve * Estimate.stride + Estimate.error] = error;
}
