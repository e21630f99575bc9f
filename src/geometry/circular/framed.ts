/** Circular curves in a frame. Below, u is 2^-53. */
import { readDecimal } from '../../exact/decimal.js';
import { setFineDirection } from '../../exact/direction.js';
import { DoubleDouble, FINE_ROUNDING, ROUNDING } from '../../exact/double-double.js';
import { FinePoint, type Frame } from '../frame.js';
import { Form, isGivenByEnds, offsetOfEnd, VALUE_STRIDE } from '../model/curve-table.js';
import { MovedRow } from '../model/moved-row.js';
import { type Scene, Shape, trimOf } from '../model/scene.js';
import type { Spans } from '../spans.js';
import { estimate } from './estimate.js';
import { isTrimmed } from './orientation.js';
import { writeSpans } from './spans.js';

const [start, stop] = [new FinePoint(), new FinePoint()];
const [term, radius] = [new DoubleDouble(), new DoubleDouble()];
const direction = [new DoubleDouble(), new DoubleDouble()];
const moved = new MovedRow();
const shares = new Float64Array(2);

/** For a segment. Its untrimmed ends are left in `start` and `stop`. */
export function writeTrimmedShares(scene: Scene, curve: number, shares: Float64Array): number {
  const { forms, values } = scene.table;
  if (forms[curve] !== Form.segment) return Number.NaN;
  start.read(values, curve * VALUE_STRIDE);
  stop.read(values, curve * VALUE_STRIDE + 2);
  shares[0] = shares[1] = 0;
  if (scene.shapes[curve] !== Shape.segment || !isTrimmed(scene, curve)) return 0;
  const dx = term.subtract(stop.coordinates[0], start.coordinates[0]).high;
  const dy = term.subtract(stop.coordinates[1], start.coordinates[1]).high;
  const length = Math.sqrt(dx * dx + dy * dy);
  for (let end = 0; end < 2; end++) shares[end] = trimOf(scene, curve, end) / length;
  // A share is off by a relative 6u, and by what the errors of the ends do to the length.
  return 12 * ROUNDING + (4 * (start.error + stop.error)) / length;
}

/** A segment goes by its ends. An arc is not sheared, since it would then be no arc. */
export function writeFramedSpans(scene: Scene, curve: number, frame: Frame, spans: Spans): boolean {
  const { forms } = scene.table;
  if (forms[curve] !== Form.segment) {
    if (frame.shear) return false;
    // Nothing but the centre of such a row moves, and its estimate allows for one rounding of that.
    if (isGivenByEnds(forms[curve]) ? !moved.moveExactly(scene, curve, frame) : !moved.round(scene, curve, frame))
      return false;
    estimate(moved.scene, 0);
    return writeSpans(moved.scene, 0, spans) && moved.finish(spans);
  }
  const slip = writeTrimmedShares(scene, curve, shares);
  const { 0: from, 1: back } = shares;
  const { x: x1, y: y1 } = start.moveTo(frame);
  const { x: x2, y: y2 } = stop.moveTo(frame);
  const size = Math.max(Math.abs(x1), Math.abs(y1), Math.abs(x2), Math.abs(y2));
  const error = start.error + stop.error + (ROUNDING + 2 * slip) * size;
  spans.addLine(x1 + from * (x2 - x1), y1 + from * (y2 - y1), x2 - back * (x2 - x1), y2 - back * (y2 - y1), error);
  return true;
}

/** For a trimmed segment, or an untrimmed arc by angles. */
export function readEnd(scene: Scene, curve: number, end: number, point: FinePoint): boolean {
  const { forms, values } = scene.table;
  const row = curve * VALUE_STRIDE;
  if (forms[curve] === Form.segment) return readTrimmedEnd(scene, curve, end, point);
  if ((forms[curve] !== Form.degrees && forms[curve] !== Form.radians) || isTrimmed(scene, curve)) return false;
  const error = recallDirection(scene, curve, end);
  readDecimal(radius, values, row + 2);
  point.read(values, row).coordinates.forEach((coordinate: DoubleDouble, axis: number): void => {
    coordinate.add(coordinate, term.multiply(radius, direction[axis]));
  });
  point.error = 2 * point.error + radius.high * (error + 4 * FINE_ROUNDING);
  return point.error < ROUNDING * radius.high;
}

/** The step to the trimmed end takes under 8u of the trim, and the errors of the two ends turn it. */
function readTrimmedEnd(scene: Scene, curve: number, end: number, point: FinePoint): boolean {
  point.read(scene.table.values, offsetOfEnd(2 * curve + end));
  stop.read(scene.table.values, offsetOfEnd(2 * curve + 1 - end));
  const legs = [0, 1].map((axis): number => term.subtract(stop.coordinates[axis], point.coordinates[axis]).high);
  const [length, trim] = [Math.hypot(...legs), trimOf(scene, curve, end)];
  point.coordinates.forEach((coordinate: DoubleDouble, axis: number): void => {
    coordinate.add(coordinate, term.set((legs[axis] / length) * trim, 0));
  });
  point.error = 2 * point.error + trim * (10 * ROUNDING + (4 * (point.error + stop.error)) / length);
  return length > 0;
}

/** By scene and curve: one more than the end that was last asked for, the two parts of its cosine and sine, and their error. */
const directions = new WeakMap<Scene, Float64Array>();
const KEPT = 6;

/** Sets `direction` and returns its error. Every task of a zoom asks again, so answers are kept. */
function recallDirection(scene: Scene, curve: number, end: number): number {
  const { forms, values, count } = scene.table;
  if (!directions.has(scene)) directions.set(scene, new Float64Array(KEPT * count));
  const kept = directions.get(scene) as Float64Array;
  const [at, cosine, sine] = [KEPT * curve, direction[0], direction[1]];
  if (kept[at] !== 1 + end) {
    const error = setFineDirection(direction, values, curve * VALUE_STRIDE + 3 + end, forms[curve] === Form.degrees);
    kept.set([1 + end, cosine.high, cosine.low, sine.high, sine.low, error], at);
  }
  cosine.set(kept[at + 1], kept[at + 2]);
  sine.set(kept[at + 3], kept[at + 4]);
  return kept[at + 5];
}
