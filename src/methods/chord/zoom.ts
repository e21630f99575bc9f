/**
 * In a cell that is tiny against its coordinates, the rounding of those leaves many pairs in doubt. A *zoom* measures from
 * a point of the cell. A small curve gets new spans there. A large one starts at its end, if that is in the cell, where its
 * error then vanishes. Outside a zoom, the same is done for an outlier: a curve that runs from among the rest to far away. The bounds are derived in docs/proofs.md, under "Zooms".
 */
import { ROUNDING } from '../../exact/double-double.js';
import { familyOf, reorderEnd } from '../../geometry/families.js';
import { FinePoint, type Frame } from '../../geometry/frame.js';
import { offsetOfEnd } from '../../geometry/model/curve-table.js';
import { Estimate, isGivenEnd, type Scene } from '../../geometry/model/scene.js';
import { Span, type Spans } from '../../geometry/spans.js';
import type { Box, Zoom } from './tree.js';

/** A curve is large if it reaches this many times as far as its nearer end lies from the origin. */
const LARGE = 256;

const point = new FinePoint();

/** On a point in the cell. */
export function zoomOn(cell: Box, point: readonly number[]): Zoom {
  // Two doubles within a factor of 2 have an exact difference.
  const origin = [0, 1].map((axis: number): number => {
    const ratio = cell[axis + 2] / cell[axis];
    return ratio > 0.6 && ratio < 1.6 ? Math.max(cell[axis], Math.min(point[axis], cell[axis + 2])) : 0;
  });
  return {
    origin,
    outer: cell,
    box: [cell[0] - origin[0], cell[1] - origin[1], cell[2] - origin[0], cell[3] - origin[1]],
  };
}

/** Writes a curve's spans as a zoom sees them, if there is one. Returns whether the last runs backward. */
export function writeSpans(scene: Scene, curve: number, spans: Spans, coarse: number, zoom: Zoom | undefined): boolean {
  const family = familyOf(scene.table, curve);
  spans.count = 0;
  if (zoom?.shear) {
    family.writeFramedSpans(scene, curve, zoom, spans);
    return false;
  }
  family.writeSpans(scene, curve, spans);
  const { values } = spans;
  if (!zoom && values[Span.error] < coarse) return false;
  const end = values[Span.degree] > 3 ? -1 : chooseAnchor(scene, curve, values[Span.reach], zoom);
  if (zoom) {
    // Far from 0, the terms of a span carry the rounding of the coordinates, and starting at an end does not remove that.
    const isFar = Math.abs(zoom.origin[0]) + Math.abs(zoom.origin[1]) > LARGE * values[Span.reach];
    const isReframed = (end < 0 || isFar) && reframe(scene, curve, zoom, spans);
    if (!isReframed) spans.shift(-zoom.origin[0], -zoom.origin[1], 0);
  }
  if (end >= 0) startAtEnd(spans, end);
  return end === 1;
}

/** Replaces a curve's spans by as many in a frame. If there are none such, they stay as they were. */
function reframe(scene: Scene, curve: number, frame: Frame, spans: Spans): boolean {
  const family = familyOf(scene.table, curve);
  const { count } = spans;
  spans.count = 0;
  if (family.writeFramedSpans(scene, curve, frame, spans) && spans.count === count) return true;
  spans.count = 0;
  family.writeSpans(scene, curve, spans);
  return false;
}

/** The end, if any, that is far nearer to the origin than the curve is long, and is known finely. It is left in `point`. */
function chooseAnchor(scene: Scene, curve: number, reach: number, frame: Frame = { origin: [0, 0] }): number {
  const distanceOf = (at: number): number =>
    Math.abs(scene.estimates[at] - frame.origin[0]) + Math.abs(scene.estimates[at + 1] - frame.origin[1]);
  const first = curve * Estimate.stride + Estimate.x1;
  const end = Number(distanceOf(first + 2) < distanceOf(first));
  if (LARGE * distanceOf(first + 2 * end) >= reach) return -1;
  const inRow = reorderEnd(scene.table, 2 * curve + end);
  if (isGivenEnd(scene, curve, inRow & 1)) point.read(scene.table.values, offsetOfEnd(inRow));
  else if (!familyOf(scene.table, curve).readEnd?.(scene, curve, end, point)) return -1;
  point.moveTo(frame);
  return end;
}

/** Makes the first span (end 0) or the last one (1) start at `point`. */
function startAtEnd(spans: Spans, end: number): void {
  const { values } = spans;
  const at = end * (spans.count - 1) * Span.stride;
  if (end === 1) reverse(spans, at);
  // Only a circular span has a blur at an end of its curve. A small turn about its centre brings its start to the true end.
  spans.addErrors(at, 9 * values[at + Span.startBlur], 0);
  values[at + Span.stopBlur] += values[at + Span.startBlur];
  values[at + Span.startBlur] = 0;
  spans.setOrigin(at, point.x, point.y, point.error + ROUNDING * Math.max(Math.abs(point.x), Math.abs(point.y)));
  values[at + Span.curvature] = 0;
}

/** Puts 1 - t for t, about the span's other end. The origin is left to the caller. */
function reverse(spans: Spans, at: number): void {
  const { values } = spans;
  const turn = (first: number, step: number, constant: number): number[] => {
    const [a, b, c] = [values[first], values[first + step], values[first + 2 * step]];
    return [constant + a + b + c, -(a + 2 * b + 3 * c), b + 3 * c, -c];
  };
  const [size, before] = [spans.sizeOfTerms(at), spans.sizeOfWeights(at)];
  const weights = turn(at + Span.weights, 1, 1);
  const terms = [0, 1].map((axis: number): number[] => turn(at + Span.first + axis, 2, 0));
  for (let power = 1; power <= 3; power++) {
    const weight = weights[power] / weights[0];
    values[at + Span.weights + power - 1] = weight;
    for (const axis of [0, 1])
      values[at + 2 * power + axis] = (terms[axis][power] - terms[axis][0] * weight) / weights[0];
  }
  [values[at + Span.startBlur], values[at + Span.stopBlur]] = [values[at + Span.stopBlur], values[at + Span.startBlur]];
  values[at + Span.reach] *= 2;
  values[at + Span.least] /= weights[0];
  // The old error grows from the new origin no faster than the wobble. The roundings of this function come on top.
  values[at + Span.noise] = spans.sizeOfWeights(at) * values[at + Span.wobble];
  const rounding = (32 * ROUNDING * before * spans.sizeOfWeights(at)) / weights[0];
  spans.addErrors(at, (2 * size * rounding) / Math.min(1, weights[0]), before > 1 ? rounding : 0);
}
