/**
 * The lines and circles through one point make a *pencil*. Two of its lines meet nowhere else, and any other two of its members
 * once at most, however near they run. So the chords of a pencil never cross twice.
 */
import { Record } from '../../src/methods/chord/layout';
import { CIRCULAR, Part } from './part';
import { degreeOf } from './taylor';

/** Stands for no limit. */
const MANY: i32 = 2;

function isElementary(part: Part): bool {
  return <bool>(part.flags & CIRCULAR) || degreeOf(part.span) === 1;
}

export function vertexOfSpan(part: Part, end: usize): i32 {
  return load<i32>(part.span + (end << 2), Record.vertices);
}

export function isInPencil(part: Part, vertex: i32): bool {
  return vertex !== 0 && (vertexOfSpan(part, 0) === vertex || vertexOfSpan(part, 1) === vertex) && isElementary(part);
}

/** For parts on two carriers: 0 or 1 if a vertex leaves them no more crossings than that, and otherwise 2. */
export function mostCrossingsInPencil(first: Part, second: Part): i32 {
  if (!(isInPencil(second, vertexOfSpan(first, 0)) || isInPencil(second, vertexOfSpan(first, 1)))) return MANY;
  return isElementary(first) ? <i32>(((first.flags | second.flags) & CIRCULAR) !== 0) : MANY;
}
