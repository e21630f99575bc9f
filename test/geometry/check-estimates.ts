import { writeBounds } from '../../src/geometry/circular/bounds.js';
import { makeScene } from '../../src/geometry/families.js';
import { Estimate, Shape } from '../../src/geometry/model/scene.js';
import { difference, type Figure, Plane, type Spot } from '../support/figure.js';
import { magnitude } from '../support/fixed-point.js';
import { type Curve, tableOf } from '../support/tables.js';

function shapeOf(plane: Plane, figure: Figure | undefined): Shape {
  if (!figure) return Shape.nothing;
  const { ends, centre } = figure;
  if (!centre) return ends.length === 1 ? Shape.point : Shape.segment;
  if (ends.length === 0) return Shape.circle;
  const turn = plane.cross(difference(ends[0], centre), difference(ends[1], centre));
  return plane.numbers.sign(turn) < 0 ? Shape.majorArc : Shape.minorArc;
}

/** The ends, and those of the circle's four extremes that the curve passes. */
function extremesOf(plane: Plane, { ends, centre, radius }: Figure): Spot[] {
  if (!centre) return ends;
  const spots = [radius, -radius].flatMap((step): Spot[] => [
    [centre[0] + step, centre[1]],
    [centre[0], centre[1] + step],
  ]);
  const holds = (spot: Spot) =>
    ends.length === 0 || plane.cross(difference(ends[0], spot), difference(ends[1], spot)) < 0n;
  return [...ends, ...spots.filter(holds)];
}

/** Throws unless the shape is true, the estimate is within its own small error, and the box holds the curve tightly. */
export function checkEstimate(curve: Curve, trim = 0): void {
  const scene = makeScene(tableOf([curve]), trim);
  const { estimates, shapes } = scene;
  const box = new Float64Array(4);
  writeBounds(scene, 0, box, 0);
  const require = (holds: boolean, fault: string) => {
    if (!holds)
      throw new Error(`${fault}: ${JSON.stringify({ curve, trim, estimate: [...estimates], box: [...box] })}`);
  };
  const plane = new Plane([curve], [trim]);
  const figure = plane.figureOf(curve, [trim, trim]);
  require(shapes[0] === shapeOf(plane, figure), 'wrong shape');
  if (!figure) return;

  // Forty digits stand for a double's binary value.
  const binary = (value: number) => {
    const [digits, exponent] = value.toExponential(40).replace('.', '').split('e');
    const power = Number(exponent) - 40 + plane.shift;
    return (
      (BigInt(digits) * plane.numbers.one * 10n ** BigInt(Math.max(power, 0))) / 10n ** BigInt(Math.max(-power, 0))
    );
  };
  const size = Math.max(...estimates.map(Math.abs));
  const { ends, centre, radius } = figure;
  // The oracle trims an arc by its true length, which the rotation misses by a few ulps.
  const error = estimates[Estimate.error];
  const slack = binary(centre ? trim * 2 ** -50 : 0) + plane.numbers.tiny;
  const truths = [...(ends[0] ?? [0n, 0n]), ...(ends.at(-1) ?? [0n, 0n]), ...(centre ?? [0n, 0n]), radius];
  require(truths.every(
    (truth, field) => magnitude(binary(estimates[field]) - truth) <= binary(error) + slack,
  ), 'error too small');
  require(error >= 2 ** -53 * size, 'error under a rounding');
  const extent = 'cx' in curve ? Math.abs(curve.cx) + Math.abs(curve.cy) + curve.r : 2 * size;
  require(trim > 0 || error <= 2 ** -50 * extent, 'error too large');

  const spots = extremesOf(plane, figure);
  for (let axis = 0; axis < 2; axis++) {
    const margins = [
      spots.map((spot) => spot[axis] - binary(box[axis])),
      spots.map((spot) => binary(box[2 + axis]) - spot[axis]),
    ];
    require(margins.flat().every((margin) => margin >= -slack), 'box too small');
    require(margins.every((side) => side.some((margin) => margin <= binary(32 * error) + slack)), 'box too large');
  }
}
