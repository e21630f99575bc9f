import { type ReadOptions, read } from '../../src/formats/index.js';
import { COUNTER_CLOCKWISE, controlsOf, Form, hasControls, LARGE } from '../../src/geometry/model/curve-table.js';
import { rowsOf } from './support.js';

/** Each curve as a line of text, Béziers and ellipses included. */
export function curvesIn(text: string, options?: ReadOptions) {
  const drawing = read(text, options);
  const { table } = drawing.curves;
  return rowsOf(drawing).map((row, curve) => {
    const form = table.forms[curve];
    if (!hasControls(form)) return row;
    const [x1, y1, x2, y2] = table.values.subarray(5 * curve);
    const controls = controlsOf(table, curve).join(' ');
    if (form === Form.ellipse) return `ellipse ${x1} ${y1} axes ${controls}`;
    if (form <= Form.rational) return `bezier ${x1} ${y1} ${x2} ${y2} by ${controls}`;
    const flags = `${form & LARGE ? 'large' : 'small'} ${form & COUNTER_CLOCKWISE ? 'ccw' : 'cw'}`;
    return `elliptic ${x1} ${y1} ${x2} ${y2} axes ${controls} ${flags}`;
  });
}

export const notesOn = (text: string, options?: ReadOptions) => read(text, options).notes.join('\n');

/** The text in chunks of this many bytes, all in one buffer that is reused. */
export function* chunksOf(bytes: Uint8Array, length: number) {
  const buffer = new Uint8Array(length);
  for (let at = 0; at < bytes.length; at += length) {
    const part = bytes.subarray(at, at + length);
    buffer.set(part);
    yield buffer.subarray(0, part.length);
  }
}
