/** Boxes in flat arrays: minX, minY, maxX, maxY. */

export const BOX_STRIDE: number = 4;

/** Curves in some order, each with its box. An index into this order is a *place*. */
export interface Boxed {
  readonly curves: Int32Array;
  readonly boxes: Float64Array;
}

export function boxesMeet(boxes: Float64Array, box: number, others: Float64Array, other: number): boolean {
  const a = box * BOX_STRIDE;
  const b = other * BOX_STRIDE;
  return (
    boxes[a] <= others[b + 2] &&
    others[b] <= boxes[a + 2] &&
    boxes[a + 1] <= others[b + 3] &&
    others[b + 1] <= boxes[a + 3]
  );
}

/** Writes the box around a range of boxes. */
export function writeUnion(boxes: Float64Array, from: number, to: number, out: Float64Array, box: number): void {
  let minX = Infinity;
  let minY = Infinity;
  let maxX = -Infinity;
  let maxY = -Infinity;
  for (let at = from * BOX_STRIDE; at < to * BOX_STRIDE; at += BOX_STRIDE) {
    if (boxes[at] < minX) minX = boxes[at];
    if (boxes[at + 1] < minY) minY = boxes[at + 1];
    if (boxes[at + 2] > maxX) maxX = boxes[at + 2];
    if (boxes[at + 3] > maxY) maxY = boxes[at + 3];
  }
  out[box * BOX_STRIDE] = minX;
  out[box * BOX_STRIDE + 1] = minY;
  out[box * BOX_STRIDE + 2] = maxX;
  out[box * BOX_STRIDE + 3] = maxY;
}
