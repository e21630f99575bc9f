/** Curves fall into *classes*, by colour and by whether another method has taken them. Only some classes are rivals. */
import { mix } from '../../base/random.js';
import { writeBounds } from '../../geometry/families.js';
import { type Scene, Shape } from '../../geometry/model/scene.js';
import { colourOf, type Rivalry } from '../rivalry.js';
import { BOX_STRIDE, boxesMeet } from './boxes.js';

export enum Class {
  blue = 1,
  taken = 2,
  /** The number of classes, and the class of a curve that takes no part. */
  count = 4,
}

/** A class is scanned, not indexed, if its rivals are this few, and a sample of its curves each meet few of their boxes. */
const MOST_RIVALS = 4096;
const MOST_RIVALS_MET = 16;
const SAMPLES = 16;

/** Which pairs are left to the pairs method by another. */
export interface Selection {
  /** 1 for a curve that the other method has taken. Pairs of two such curves are skipped. */
  readonly taken: Uint8Array;
  /** A curve of weight 0 is left out. */
  readonly weights?: Int32Array;
}

/** A search for nearby pairs of rivals. */
export interface Search extends Rivalry {
  readonly scene: Scene;
  readonly selection?: Selection;
  /** Boxes grow so that those of curves within this distance meet. */
  readonly margin: number;
}

export function classOf(search: Search, curve: number): number {
  const { scene, selection } = search;
  if (scene.shapes[curve] === Shape.nothing || selection?.weights?.[curve] === 0) return Class.count;
  return (Class.blue * colourOf(search, curve)) | (selection?.taken[curve] ? Class.taken : 0);
}

export function areRivalClasses({ firstBlue }: Search, first: number, second: number): boolean {
  return (first & second & Class.taken) === 0 && (firstBlue < 0 || ((first ^ second) & Class.blue) !== 0);
}

export function writeBox({ scene, margin }: Search, curve: number, boxes: Float64Array, position: number): void {
  const at = position * BOX_STRIDE;
  writeBounds(scene, curve, boxes, at);
  if (margin === 0) return;
  // Only the upper sides move, by enough to cover the margin's decimal and the rounding of the sum.
  for (let side = at + 2; side < at + 4; side++) boxes[side] += margin + 2 ** -50 * (margin + Math.abs(boxes[side]));
}

/**
 * Lists the curves class by class, but for those that have no rival. Class c then fills `members` from bounds[c] up to
 * bounds[c + 1]; the bounds are returned.
 */
export function listByClass(search: Search, members: Int32Array): number[] {
  const { count } = search.scene.table;
  if (search.firstBlue < 0 && !search.selection && !search.scene.shapes.includes(Shape.nothing)) {
    for (let curve = 0; curve < count; curve++) members[curve] = curve;
    return [0, count, count, count, count];
  }
  const sizes = [0, 0, 0, 0, 0];
  for (let curve = 0; curve < count; curve++) sizes[classOf(search, curve)]++;
  const bounds = [0];
  const next = [-1, -1, -1, -1, -1];
  for (let own = 0; own < Class.count; own++) {
    for (let other = 0; other < Class.count; other++) {
      if (sizes[other] > 0 && areRivalClasses(search, own, other)) next[own] = bounds[own];
    }
    bounds.push(bounds[own] + (next[own] < 0 ? 0 : sizes[own]));
  }
  for (let curve = 0; curve < count; curve++) {
    const own = classOf(search, curve);
    if (next[own] >= 0) members[next[own]++] = curve;
  }
  return bounds;
}

/** Whether it is cheaper to scan a class for each tile of its rivals than to index it. Never true of two rivals. */
export function isScanned(search: Search, members: Int32Array, bounds: readonly number[], own: number): boolean {
  const size = bounds[own + 1] - bounds[own];
  if (size <= MOST_RIVALS) return false;
  const rivals: number[] = [];
  for (let other = 0; other < Class.count; other++) {
    if (!areRivalClasses(search, own, other)) continue;
    if (rivals.length + bounds[other + 1] - bounds[other] > MOST_RIVALS) return false;
    rivals.push(...members.subarray(bounds[other], bounds[other + 1]));
  }
  const boxes = new Float64Array((SAMPLES + 1) * BOX_STRIDE);
  for (let sample = 0; sample < SAMPLES; sample++)
    writeBox(search, members[bounds[own] + (mix(sample + 1) % size)], boxes, sample);
  let met = 0;
  for (const rival of rivals) {
    writeBox(search, rival, boxes, SAMPLES);
    for (let sample = 0; sample < SAMPLES; sample++) met += Number(boxesMeet(boxes, sample, boxes, SAMPLES));
  }
  return met <= MOST_RIVALS_MET * SAMPLES;
}
