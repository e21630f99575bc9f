/**
 * Conditions on a pair of items, each of which compares one *feature* of the first with one of the second. A feature
 * is a point (x, y, 1) or a half-plane (a, b, c), meaning a x + b y + c > 0 for a unit normal, with a slack.
 */

export const FEATURE_STRIDE: number = 4;
export const SLACK: number = 3;

/** Items, by number, with their features. */
export interface Roster {
  /** The curve of each item. */
  readonly owners: Int32Array;
  readonly features: Float64Array;
  /** Numbers in an item's row of `features`. */
  readonly stride: number;
  /** The margin for carriers that are made from the features. */
  readonly margin: number;
  isHalfPlane(feature: number): boolean;
}

export interface Condition {
  /** Where the features stand in the rows of the first and the second item. */
  readonly first: number;
  readonly second: number;
  /** Two points are within this distance. With radius 0, a point lies in a half-plane. */
  readonly radius: number;
  /** -1 negates the condition. */
  readonly sign: number;
}

export function within(first: number, second: number, radius: number): Condition {
  return { first, second, radius, sign: 1 };
}

export function inHalfPlane(first: number, second: number): Condition {
  return { first, second, radius: 0, sign: 1 };
}

export function not({ first, second, radius, sign }: Condition): Condition {
  return { first, second, radius, sign: -sign };
}

export function mirrored({ first, second, radius, sign }: Condition): Condition {
  return { first: second, second: first, radius, sign };
}

/**
 * Positive if the features at these two places meet the condition, and near 0 the distance from failing it.
 * Their order changes no bit of it.
 */
export function measure(features: Float64Array, one: number, other: number, { radius, sign }: Condition): number {
  if (radius === 0) {
    const product = features[one] * features[other] + features[one + 1] * features[other + 1];
    return sign * (product + features[one + 2] * features[other + 2]);
  }
  const dx = features[one] - features[other];
  const dy = features[one + 1] - features[other + 1];
  return (sign * (radius * radius - dx * dx - dy * dy)) / (2 * radius);
}

/** 1 if a pair certainly meets all the conditions, -1 if it certainly fails one, else 0. */
export function verdict(
  { features, stride }: Roster,
  conditions: readonly Condition[],
  first: number,
  second: number,
): number {
  let result = 1;
  for (const condition of conditions) {
    const one = first * stride + condition.first;
    const other = second * stride + condition.second;
    const value = measure(features, one, other, condition);
    const slack = features[one + SLACK] + features[other + SLACK];
    if (value < -slack) return -1;
    if (value <= slack) result = 0;
  }
  return result;
}
