/** Objects that hold lists of points: paths, and Béziers of any degree. */
import { describe, InputError } from '../base/errors.js';
import type { CurveBuilder } from '../geometry/model/curve-builder.js';
import type { Tracer } from './tracer.js';
import { Holder, type KeyWatch } from './unread.js';
import {
  coordinatesOf,
  errorAt,
  type Fields,
  isIterable,
  isList,
  iterableOf,
  type NumberReader,
  pushPoint,
} from './values.js';

const PATH_KEYS: ReadonlySet<string> = new Set(['points', 'bulges', 'controls', 'closed']);
const VERTEX_KEYS: ReadonlySet<string> = new Set(['bulge']);
const BEZIER_KEYS: ReadonlySet<string> = new Set(['controls', 'weights']);

export function addBezier(builder: CurveBuilder, curve: Fields, watch: KeyWatch, read: NumberReader): void {
  watch.see(curve, Holder.segment, BEZIER_KEYS);
  const [x1, y1, x2, y2] = ['x1', 'y1', 'x2', 'y2'].map((name: string): number => read(name, curve[name]));
  const weights =
    curve.weights == null
      ? undefined
      : Array.from(iterableOf('weights', curve.weights), (weight: unknown): number => read('a weight', weight));
  builder.bezier([x1, y1, ...coordinatesOf('controls', curve.controls, read), x2, y2], weights);
}

/** Draws the points as they come, so that a long path is never held twice. */
export function addPath(tracer: Tracer, path: Fields, watch: KeyWatch, read: NumberReader): void {
  const { closed } = path;
  watch.see(path, Holder.path, PATH_KEYS);
  if (closed != null && typeof closed !== 'boolean') {
    throw new InputError(`closed is ${describe(closed)}; give true or false`);
  }
  const bulges = listOf('bulges', path.bulges);
  const controls = listOf('controls', path.controls);
  let count = 0;
  /** The bulge that the last point holds for the piece that starts there. */
  let ownBulge: unknown;
  const addPiece = (x: number, y: number): void => {
    const piece = count - 1;
    try {
      const bulge = read('bulge', bulges && piece < bulges.length ? bulges[piece] : (ownBulge ?? 0));
      const inner = controls?.[piece] == null ? undefined : coordinatesOf('controls', controls[piece], read);
      if (!inner?.length) tracer.lineTo(x, y, bulge);
      else if (bulge === 0) tracer.bezierTo(inner, x, y);
      else throw new InputError('it has both control points and a bulge; give one of them');
    } catch (error) {
      throw errorAt(error, `piece ${piece}`);
    }
  };

  let first: number[] | undefined;
  for (const point of iterableOf('points', path.points)) {
    const position: number[] = [];
    try {
      pushPoint(position, point, read);
      if (!isList(point)) watch.see(point as Fields, Holder.vertex, VERTEX_KEYS);
    } catch (error) {
      throw errorAt(error, `point ${count}`);
    }
    if (first) addPiece(position[0], position[1]);
    else tracer.moveTo(position[0], position[1]);
    first ??= position;
    ownBulge = (point as Fields).bulge;
    count++;
  }
  const pieces = closed ? count : count - 1;
  for (const [name, list] of [
    ['bulges', bulges],
    ['controls', controls],
  ] as const) {
    if (!list || (list.length >= pieces && list.length <= count)) continue;
    throw new InputError(`${name} has ${list.length} entries; give one for each of the ${pieces} pieces`);
  }
  if (!first) return;
  if (closed) {
    addPiece(first[0], first[1]);
    tracer.endLoop();
  } else tracer.endPath();
}

function listOf(name: string, value: unknown): ArrayLike<unknown> | undefined {
  if (value == null) return undefined;
  if (isIterable(value)) return Array.isArray(value) ? value : Array.from(value);
  if (isList(value)) return value;
  throw new InputError(`${name} is ${describe(value)}; give an array with an entry for each piece`);
}
