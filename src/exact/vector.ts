/** Plane vectors of surds. They double as complex numbers, whose product turns and stretches. */
import { add, multiply, negate, type Surd, subtract } from './surd.js';

export interface Vector {
  readonly x: Surd;
  readonly y: Surd;
}

export function plus(a: Vector, b: Vector): Vector {
  return { x: add(a.x, b.x), y: add(a.y, b.y) };
}

export function minus(a: Vector, b: Vector): Vector {
  return { x: subtract(a.x, b.x), y: subtract(a.y, b.y) };
}

export function times(vector: Vector, factor: Surd): Vector {
  return { x: multiply(vector.x, factor), y: multiply(vector.y, factor) };
}

export function dot(a: Vector, b: Vector): Surd {
  return add(multiply(a.x, b.x), multiply(a.y, b.y));
}

/** Positive when b points to the left of a. */
export function cross(a: Vector, b: Vector): Surd {
  return subtract(multiply(a.x, b.y), multiply(a.y, b.x));
}

/** A quarter turn counter-clockwise. */
export function leftOf(vector: Vector): Vector {
  return { x: negate(vector.y), y: vector.x };
}

/** The complex product. */
export function turn(vector: Vector, by: Vector): Vector {
  const mirrored = { x: by.x, y: negate(by.y) };
  return { x: dot(mirrored, vector), y: cross(mirrored, vector) };
}
