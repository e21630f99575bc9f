/** Points as pairs of doubles. */

export function xOf(point: v128): f64 {
  return f64x2.extract_lane(point, 0);
}

export function yOf(point: v128): f64 {
  return f64x2.extract_lane(point, 1);
}

export function pointOf(x: f64, y: f64): v128 {
  return f64x2.replace_lane(f64x2.splat(x), 1, y);
}

export function scaled(point: v128, factor: f64): v128 {
  return f64x2.mul(point, f64x2.splat(factor));
}

/** |x| + |y| */
export function sizeOf(point: v128): f64 {
  return abs(xOf(point)) + abs(yOf(point));
}

/** Unlike `max`, one instruction. It returns the second if either is NaN. */
export function larger(first: f64, second: f64): f64 {
  return xOf(f64x2.pmax(f64x2.splat(second), f64x2.splat(first)));
}

export function smaller(first: f64, second: f64): f64 {
  return xOf(f64x2.pmin(f64x2.splat(second), f64x2.splat(first)));
}

export function cross(first: v128, second: v128): f64 {
  const products = f64x2.mul(first, f64x2.shuffle(second, second, 1, 0));
  return xOf(products) - yOf(products);
}

/** x (axis 0) or y (axis 1). */
export function along(point: v128, axis: i32): f64 {
  return axis ? yOf(point) : xOf(point);
}
