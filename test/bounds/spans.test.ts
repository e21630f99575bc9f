import { expect, test } from 'vitest';
import { decimalResidual } from '../../src/exact/decimal.js';
import { ControlNet } from '../../src/geometry/bezier/control-net.js';
import { familyOf, makeScene } from '../../src/geometry/families.js';
import { FinePoint } from '../../src/geometry/frame.js';
import { offsetOfTerm, Span, Spans } from '../../src/geometry/spans.js';
import { keepWhole, Range } from '../../src/methods/chord/trims.js';
import { writeSpans, zoomOn } from '../../src/methods/chord/zoom.js';
import { anyTableOf } from '../support/bezier-curves.js';
import { runs } from '../support/seed.js';
import {
  exactly,
  figureOf,
  hardCurves,
  type Motion,
  one,
  over,
  Ratios,
  recordedMotion,
  root,
  rounded,
  size,
  times,
  trueBezier,
  trueCircular,
} from './exact-spans.js';

const CURVES = hardCurves(runs(900).numRuns, 1);
const spanAt = (spans: Spans, index: number) => spans.values.slice(index * Span.stride, (index + 1) * Span.stride);

function compare(ratios: Ratios, span: Float64Array, truth: Motion): void {
  const recorded = recordedMotion(span);
  for (const t of [0, 2 ** -30, 0.1, 0.5, 0.9, 1]) {
    const w = 1 + t * (span[Span.weights] + t * (span[Span.weights + 1] + t * span[Span.weights + 2]));
    ratios.note('least', span[Span.least], w * (1 + 1e-12));
    truth(exactly(t)).forEach(([value, slope, second], axis) => {
      const own = recorded(exactly(t))[axis];
      let sum = 0;
      for (let power = span[Span.degree]; power > 0; power--) sum = sum * t + span[offsetOfTerm(power) + axis];
      const inDoubles = span[axis] + (t / w) * sum;
      ratios.note('point', size(value - exactly(inDoubles)), span[Span.error] + (t * span[Span.noise]) / w);
      ratios.note('point times W', w * size(value - own[0]), span[Span.error] + t * span[Span.noise]);
      ratios.note('wobble', Math.max(size(slope - own[1]), size(second - own[2]) / 2), span[Span.wobble]);
      ratios.note('speed', size(slope), span[Span.speed]);
      ratios.note('reach', size(value - truth(0n)[axis][0]), span[Span.reach]);
    });
  }
}

/** The true curve behind each span of the only curve in a scene, where the tests know it. */
function truthsOf({ curve, trim }, scene, spans: Spans): Motion[] {
  if ('controls' in curve) return spans.count === 1 ? [trueBezier(scene)] : [];
  const figure = figureOf(curve, trim);
  return Array.from({ length: spans.count }, (_, at) =>
    trueCircular(figure, spanAt(spans, at), [at === 0, at === spans.count - 1]),
  );
}

test('spans hold their true curves within their bounds', () => {
  const ratios = new Ratios();
  for (const given of CURVES) {
    const scene = makeScene(anyTableOf([given.curve]), given.trim);
    const spans = new Spans();
    if (!familyOf(scene.table, 0).writeSpans(scene, 0, spans)) continue;
    truthsOf(given, scene, spans).forEach((truth, at) => {
      const span = spanAt(spans, at);
      compare(ratios, span, truth);
      if (span[Span.curvature] === 0) return;
      const { ends, radius } = figureOf(given.curve, given.trim);
      ratios.note(
        'curvature',
        size(times(radius, exactly(span[Span.curvature])) - one),
        (4 * span[Span.noise]) / span[Span.speed],
      );
      for (const end of [0, 1].filter((side) => span[Span.startBlur + side] > 0)) {
        const [[x, dx], [y, dy]] = truth(BigInt(end) * one);
        const shift = Math.hypot(size(x - ends[end][0]), size(y - ends[end][1])) / Math.hypot(size(dx), size(dy));
        ratios.note('blur', shift * span[Span.speed], span[Span.startBlur + end]);
      }
    });
  }
  expect(Object.keys(ratios.report().worst)).toHaveLength(8);
  expect(ratios.broken).toEqual([]);
});

test('a curve that is kept whole is cut within its blurs of the trimmed ends', () => {
  const ratios = new Ratios();
  const range = new Range();
  for (const { curve, trim } of CURVES.filter((given) => given.trim > 0)) {
    const [scene, untrimmed] = [trim, 0].map((length) => makeScene(anyTableOf([curve]), length));
    const spans = new Spans();
    if (!keepWhole(scene, untrimmed, 0, spans)) continue;
    const [[kept], [whole]] = [truthsOf({ curve, trim }, scene, spans), truthsOf({ curve, trim: 0 }, untrimmed, spans)];
    for (const isReversed of [false, true]) {
      range.setToTrims(scene, 0, spans, isReversed);
      [range.from, range.to].forEach((t, end) => {
        const [found, truth] = [
          whole(isReversed ? one - exactly(t) : exactly(t)),
          kept(BigInt(end ^ +isReversed) * one),
        ];
        const miss = Math.max(size(found[0][0] - truth[0][0]), size(found[1][0] - truth[1][0]));
        ratios.note('controls' in curve ? 'Bézier' : 'segment', miss, end ? range.stopBlur : range.startBlur);
      });
    }
  }
  expect(Object.keys(ratios.report().worst)).toHaveLength(2);
  expect(ratios.broken).toEqual([]);
});

test('in a zoom on an end, spans hold their true curves too', () => {
  const ratios = new Ratios();
  let reversed = 0;
  CURVES.forEach((given, index) => {
    const scene = makeScene(anyTableOf([given.curve]), given.trim);
    const [whole, spans] = [new Spans(), new Spans()];
    if (!familyOf(scene.table, 0).writeSpans(scene, 0, whole) || whole.count !== 1) return;
    const [x, y] = scene.estimates.subarray(2 * (index & 1));
    const zoom = zoomOn([x - 1e-7, y - 1e-7, x + 1e-7, y + 1e-7], [x + 3e-8, y - 1e-8]);
    const isReversed = writeSpans(scene, 0, spans, 0, zoom);
    reversed += Number(isReversed);
    const span = spanAt(spans, 0);
    const truth =
      'controls' in given.curve
        ? trueBezier(scene)
        : trueCircular(figureOf(given.curve, given.trim), span, [true, true], isReversed);
    compare(ratios, span, (t) =>
      truth(isReversed ? one - t : t).map(([value, slope, second], axis) => [
        value - exactly(zoom.origin[axis]),
        isReversed ? -slope : slope,
        second,
      ]),
    );
  });
  expect(reversed).toBeGreaterThan(CURVES.length / 50);
  expect(ratios.report().broken).toEqual([]);
});

test('the control net of a circular curve or an ellipse strays from it by less than its error', () => {
  const ratios = new Ratios();
  const net = new ControlNet();
  const pointsOf = () =>
    Array.from({ length: 5 * net.spans }, (_, sample) => {
      const t = exactly((sample % 5) / 4);
      const at = net.startOf(Math.floor(sample / 5));
      const shares = [times(one - t, one - t), 2n * times(t, one - t), times(t, t)].map((share, point) =>
        times(share, exactly(net.points[at + 3 * point + 2])),
      );
      return [0, 1].map((axis) =>
        over(
          shares.reduce((sum, share, point) => sum + times(share, exactly(net.points[at + 3 * point + axis])), 0n),
          shares[0] + shares[1] + shares[2],
        ),
      );
    });
  for (const { curve, trim } of CURVES) {
    if ('controls' in curve || !('r' in curve || 'bulge' in curve)) continue;
    const { centre, radius } = figureOf(curve, trim);
    net.load(makeScene(anyTableOf([curve]), trim), 0);
    for (const [x, y] of pointsOf()) {
      const distance = root(times(x - centre[0], x - centre[0]) + times(y - centre[1], y - centre[1]));
      ratios.note('arc', size(distance - radius), net.error);
    }
    // An ellipse about the same point is where (v × p)² + (u × p)² = (u × v)².
    const [cx, cy, r] = [...centre, radius].map(rounded);
    const axes = [r, r / 3, -r / 70, r / 9];
    net.load(makeScene(anyTableOf([{ cx, cy, axes }])), 0);
    const [ux, uy, vx, vy, ...middle] = [...axes, cx, cy].map(
      (value) => exactly(value) + exactly(decimalResidual(value)),
    );
    for (const point of pointsOf()) {
      const [x, y] = point.map((value, axis) => value - middle[axis]);
      const [byV, byU, area] = [
        times(vx, y) - times(vy, x),
        times(ux, y) - times(uy, x),
        times(ux, vy) - times(uy, vx),
      ];
      const gradient = 2 * (size(times(byV, vy) + times(byU, uy)) + size(times(byV, vx) + times(byU, ux)));
      ratios.note('ellipse', size(times(byV, byV) + times(byU, byU) - times(area, area)) / gradient, net.error);
    }
  }
  for (const { curve, trim } of CURVES) {
    if (!('controls' in curve)) continue;
    const scene = makeScene(anyTableOf([curve]), trim);
    const { points, degree, error } = net.load(scene, 0);
    for (const end of [0, 1]) {
      trueBezier(scene)(BigInt(end) * one).forEach(([value], axis) => {
        ratios.note('Bézier', size(value - exactly(points[3 * degree * end + axis])), error);
      });
    }
  }
  expect(Object.keys(ratios.report().worst)).toHaveLength(3);
  expect(ratios.broken).toEqual([]);
});

test('a point in a frame, and an end that is read finely, are within their errors', () => {
  const ratios = new Ratios();
  const point = new FinePoint();
  const noteAgainst = (name: string, truth: bigint[]) =>
    point.coordinates.forEach(({ high, low }, axis) => {
      ratios.note(name, size(exactly(high) + exactly(low) - truth[axis]), point.error);
    });
  for (const { curve, trim } of CURVES.filter((given) => !('controls' in given.curve))) {
    const scene = makeScene(anyTableOf([curve]), trim);
    const { ends } = figureOf(curve, trim);
    if (ends.length === 0 || !familyOf(scene.table, 0).readEnd(scene, 0, 1, point)) continue;
    noteAgainst('start_deg' in curve ? 'end by angle' : 'trimmed end', ends[1]);
    if ('start_deg' in curve) continue;
    const [start, stop] = figureOf(curve, 0).ends;
    const [origin, slope] = [start.map(rounded), Math.tanh(rounded(over(stop[1] - start[1], stop[0] - start[0])))];
    point.read(scene.table.values, 2).moveTo({ origin, shear: { axis: 0, slope, stretch: 2 ** 40 } });
    const [x, y] = stop.map((value, axis) => value - exactly(origin[axis]));
    noteAgainst('sheared', [x, (y - times(exactly(slope), x)) << 40n]);
  }
  expect(Object.keys(ratios.report().worst)).toHaveLength(3);
  expect(ratios.broken).toEqual([]);
});
