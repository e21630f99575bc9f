/** Changes that leave a count as it is, for curves with short decimals. Arcs by angles are only scaled and shifted. */
import { type AnyCurve, bezier, pointsOf } from '../support/bezier-curves.js';

const short = (value: number) => Number(value.toPrecision(15));

/** By a similarity, as the images of (1, 0) and (0, 1), and a shift. */
function moved(curve: AnyCurve, [a, b, c, d]: number[], [dx, dy] = [0, 0]): AnyCurve {
  const vector = (x: number, y: number) => [short(a * x + c * y), short(b * x + d * y)];
  const point = ([x, y]: number[]) => vector(x, y).map((value, axis) => short(value + (axis ? dy : dx)));
  if ('controls' in curve) return bezier(pointsOf(curve).map(point), curve.weights);
  const { rx, ry, ...result } = { rx: 0, ry: 0, ...curve } as Record<string, number> & { axes?: number[] };
  for (const [x, y] of [
    ['cx', 'cy'],
    ['x1', 'y1'],
    ['x2', 'y2'],
  ])
    if (x in result) [result[x], result[y]] = point([result[x], result[y]]);
  const axes = rx ? [rx, 0, 0, ry] : result.axes;
  if (axes) result.axes = [...vector(axes[0], axes[1]), ...vector(axes[2], axes[3])];
  if ('r' in result) result.r = short(result.r * Math.abs(a + b));
  return (a * d < b * c ? flipped(result as AnyCurve) : result) as AnyCurve;
}

function flipped(curve: AnyCurve): AnyCurve {
  if ('bulge' in curve) return { ...curve, bulge: -curve.bulge };
  return 'ccw' in curve ? { ...curve, ccw: curve.ccw ? 0 : 1 } : curve;
}

export function reversed(curve: AnyCurve): AnyCurve {
  if ('controls' in curve) return bezier(pointsOf(curve).reverse(), curve.weights && [...curve.weights].reverse());
  return 'cx' in curve ? curve : flipped({ ...curve, x1: curve.x2, y1: curve.y2, x2: curve.x1, y2: curve.y1 });
}

export function variantsOf(curves: readonly AnyCurve[]): AnyCurve[][] {
  const maps = [
    [1e-90, 0, 0, 1e-90],
    [1e90, 0, 0, 1e90],
  ];
  if (!curves.some((curve) => 'start_deg' in curve)) maps.push([1, 0, 0, -1], [0, 0.1, -0.1, 0]);
  return [
    ...maps.map((map) => curves.map((curve) => moved(curve, map))),
    curves.map((curve) => moved(curve, [1, 0, 0, 1], [100000.1, -7000.03])),
  ];
}
