/** The one error bound behind every float filter on estimates. Below, u is 2^-53. */

/**
 * Bounds the error of a sum of up to three products, in which each factor is an estimate number, or a sum or difference
 * of two. `error` bounds the error of each number, and is at least u times its size; `size` sums the factors' sizes.
 *
 * A factor is off by at most 4 errors: two inherited, two from its own rounding. So a product xy inherits at most
 * 4 error (|x| + |y|) + 16 error^2. It is rounded at most three times, each by u |xy| <= error (|x| + |y|).
 * That makes 7 error size + 48 error^2, and the slack covers the rounding of the bound itself.
 *
 * Lengths are at least 1e-100, so the bound dwarfs any underflow. It is infinite where a product might overflow.
 */
export function productBound(error: number, size: number): number {
  return size < 1e150 ? 8 * error * (size + 8 * error) : Number.POSITIVE_INFINITY;
}

/** What a filter returns in place of a sign when it cannot tell. */
export enum FilterSign {
  unknown = 2,
}
