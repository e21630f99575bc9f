/**
 * The side test, in two lanes of doubles. A suspect's correction is right only if the side counts and the formula for one
 * pair agree to the bit, so both come here.
 */

/** Against a half circle: positive outside it, and negative inside or below. */
export function powersOf(radius: f64, xa: v128, ya: v128, xb: v128, yb: v128): v128 {
  const dx = f64x2.sub(xa, xb);
  const dy = f64x2.add(ya, yb);
  return f64x2.sub(f64x2.add(f64x2.mul(dy, f64x2.abs(dy)), f64x2.mul(dx, dx)), f64x2.splat(radius * radius));
}

/** 1 or -1 in each 64-bit lane, or 0 within the margin, which for a line grows with its slope. */
export function sidesOf(isLine: bool, radius: f64, margin: f64, xa: v128, ya: v128, xb: v128, yb: v128): v128 {
  const value = isLine
    ? f64x2.sub(f64x2.add(ya, yb), f64x2.mul(xa, xb))
    : inline.always(powersOf(radius, xa, ya, xb, yb));
  const doubt = isLine
    ? f64x2.mul(f64x2.splat(margin), f64x2.add(f64x2.splat(1), f64x2.add(f64x2.abs(xa), f64x2.abs(xb))))
    : f64x2.splat(margin);
  return i64x2.sub(f64x2.lt(value, f64x2.neg(doubt)), f64x2.gt(value, doubt));
}

/** For one pair. A radius of 0 asks for the test against a line. */
export function sideOf(radius: f64, margin: f64, xa: f64, ya: f64, xb: f64, yb: f64): i32 {
  const sides = inline.always(
    sidesOf(radius === 0, radius, margin, f64x2.splat(xa), f64x2.splat(ya), f64x2.splat(xb), f64x2.splat(yb)),
  );
  return i32x4.extract_lane(sides, 0);
}
