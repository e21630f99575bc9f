import type { Pen, Point } from '../family.js';
import type { Scene } from '../model/scene.js';
import { ControlNet } from './control-net.js';
import { Motion } from './de-casteljau.js';

const net = new ControlNet();
const motion = new Motion();

export function draw(scene: Scene, curve: number, pen: Pen): void {
  const { points, spans, degree } = net.load(scene, curve);
  for (let span = 0; span < spans; span++)
    pen.bezier(points.subarray(net.startOf(span), net.startOf(span + 1)), degree);
}

/** The share is one of the parameter, not of the length. */
export function pointAt(scene: Scene, curve: number, share: number, point: Point): void {
  const { points, spans, degree } = net.load(scene, curve);
  const span = Math.min(Math.floor(share * spans), spans - 1);
  const last = net.startOf(spans) - 3;
  motion.moveTo(points, net.startOf(span), degree, share * spans - span);
  point.x = share === 1 ? points[last] : motion.x;
  point.y = share === 1 ? points[last + 1] : motion.y;
}
