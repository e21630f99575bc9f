/** Whole rows and whole tables. Code that copies or compares rows goes through here, so that no column is left behind. */
import { type ArrayType, allocate, CAN_SHARE, type NumberArray, share } from '../../base/memory.js';
import { checkCurveCount, SHARED_FROM } from './curve-builder.js';
import {
  COUNTER_CLOCKWISE,
  type CurveTable,
  controlsOf,
  controlsStart,
  degreeOf,
  Form,
  hasControls,
  isBezier,
  isGivenByEnds,
  NO_NODE,
  VALUE_STRIDE,
} from './curve-table.js';

const OFFSET = VALUE_STRIDE - 1;

function allocateFor<T extends NumberArray>(rows: number, type: ArrayType<T>, length: number): T {
  return allocate(type, length, CAN_SHARE && rows >= SHARED_FROM);
}

/** The table in memory that threads can share. */
export function shareTable({ count, ...columns }: CurveTable): CurveTable {
  const shared = Object.entries(columns).map(([name, column]) => [name, column && share(column)]);
  return { count, ...Object.fromEntries(shared) };
}

/** A table of these rows, in this order. They keep their nodes, and neighbours of one path or object stay so. */
export function pickRows(table: CurveTable, rows: ArrayLike<number>): CurveTable {
  const count = rows.length;
  const forms = allocateFor(count, Uint8Array, count);
  const values = allocateFor(count, Float64Array, count * VALUE_STRIDE);
  const nodes = table.nodes && new Int32Array(2 * count);
  for (let at = 0; at < count; at++) {
    const row = rows[at];
    forms[at] = table.forms[row];
    for (let field = 0; field < VALUE_STRIDE; field++) {
      values[at * VALUE_STRIDE + field] = table.values[row * VALUE_STRIDE + field];
    }
    if (!nodes || !table.nodes) continue;
    nodes[2 * at] = table.nodes[2 * row];
    nodes[2 * at + 1] = table.nodes[2 * row + 1];
  }
  const controls = table.controls && gatherControls(table.controls, forms, values);
  const [paths, objects] = [table.paths, table.objects].map((numbers) => numbers && pickRuns(numbers, rows));
  return { count, forms, values, controls, nodes, paths, objects };
}

/** Copies the controls of rows whose offsets are still those of `source`, and gives them their new offsets. */
function gatherControls(source: Float64Array, forms: Uint8Array, values: Float64Array): Float64Array | undefined {
  let length = 0;
  for (let row = 0; row < forms.length; row++) {
    if (hasControls(forms[row])) length += 1 + source[values[row * VALUE_STRIDE + OFFSET]];
  }
  if (length === 0) return undefined;
  const controls = allocateFor(forms.length, Float64Array, length);
  for (let row = 0, to = 0; row < forms.length; row++) {
    if (!hasControls(forms[row])) continue;
    const offset = values[row * VALUE_STRIDE + OFFSET];
    values[row * VALUE_STRIDE + OFFSET] = to;
    for (let from = offset; from <= offset + source[offset]; from++) controls[to++] = source[from];
  }
  return controls;
}

/** Numbers each run of picked rows that shared a number by its first row. */
function pickRuns(numbers: Int32Array, rows: ArrayLike<number>): Int32Array {
  const runs = new Int32Array(rows.length);
  for (let at = 1; at < rows.length; at++) runs[at] = numbers[rows[at]] === numbers[rows[at - 1]] ? runs[at - 1] : at;
  return runs;
}

/** Red rows first. No node, path or object has rows of both. */
export function joinTables(red: CurveTable, blue: CurveTable): CurveTable {
  const count = red.count + blue.count;
  checkCurveCount(count);
  const join = <T extends NumberArray>(type: ArrayType<T>, first: ArrayLike<number>, second: ArrayLike<number>): T => {
    const both = allocateFor(count, type, first.length + second.length);
    both.set(first);
    both.set(second, first.length);
    return both;
  };
  /** Blue numbers go on from the highest red one. */
  const joinNumbers = (numbersOf: (table: CurveTable) => Int32Array): Int32Array => {
    const first = numbersOf(red);
    const both = join(Int32Array, first, numbersOf(blue));
    const shift = first.reduce((most, number): number => Math.max(most, number + 1), red.count);
    for (let at = first.length; at < both.length; at++) if (both[at] !== NO_NODE) both[at] += shift;
    return both;
  };
  const forms = join(Uint8Array, red.forms, blue.forms);
  const values = join(Float64Array, red.values, blue.values);
  if (red.controls && blue.controls) {
    for (let row = red.count; row < count; row++) {
      if (hasControls(forms[row])) values[row * VALUE_STRIDE + OFFSET] += red.controls.length;
    }
  }
  const pathsOf = (table: CurveTable): Int32Array => table.paths ?? new Int32Array(table.count).map((_, row) => row);
  return {
    count,
    forms,
    values,
    controls: (red.controls || blue.controls) && join(Float64Array, red.controls ?? [], blue.controls ?? []),
    nodes:
      (red.nodes || blue.nodes) &&
      joinNumbers((table): Int32Array => table.nodes ?? new Int32Array(2 * table.count).fill(NO_NODE)),
    paths: (red.paths || blue.paths) && joinNumbers(pathsOf),
    objects: (red.objects || blue.objects) && joinNumbers((table): Int32Array => table.objects ?? pathsOf(table)),
  };
}

/** Orders rows by their numbers. It is 0 just for copies. */
export function compareRows(table: CurveTable, a: number, b: number): number {
  return compareAs(table, a, false, b, false);
}

/** An order in which a row of the Bézier family also equals its reverse. */
export function compareEitherWay(table: CurveTable, a: number, b: number): number {
  const isBackward = (row: number): boolean =>
    canReverse(table.forms[row]) && compareAs(table, row, false, row, true) > 0;
  return compareAs(table, a, isBackward(a), b, isBackward(b));
}

/** 1 if two rows are copies, -1 if they are of the Bézier family and each is the other in reverse, and else 0. */
export function senseOfCopy(table: CurveTable, a: number, b: number): number {
  if (compareAs(table, a, false, b, false) === 0) return 1;
  return canReverse(table.forms[b]) && compareAs(table, a, false, b, true) === 0 ? -1 : 0;
}

function canReverse(form: number): boolean {
  return hasControls(form) && isGivenByEnds(form);
}

function compareAs(table: CurveTable, a: number, reverseA: boolean, b: number, reverseB: boolean): number {
  const { forms, values, controls } = table;
  for (let field = 0; field < OFFSET; field++) {
    const difference =
      values[a * VALUE_STRIDE + (field ^ (2 * +reverseA))] - values[b * VALUE_STRIDE + (field ^ (2 * +reverseB))];
    if (difference !== 0) return difference;
  }
  const form = formAs(forms[a], reverseA);
  if (form !== formAs(forms[b], reverseB)) return form - formAs(forms[b], reverseB);
  if (!controls || !hasControls(form)) return values[a * VALUE_STRIDE + OFFSET] - values[b * VALUE_STRIDE + OFFSET];
  const first = controlsStart(table, a);
  const second = controlsStart(table, b);
  const length = controls[first - 1];
  const inner = 2 * degreeOf(table, a) - 2;
  let difference = length - controls[second - 1];
  for (let at = 0; at < length && difference === 0; at++) {
    // Reversing leaves axes as they are, and turns round both the points and the weights.
    const opposite = form > Form.rational ? at : at < inner ? (inner - 1 - at) ^ 1 : length - 1 - at + inner;
    difference = controls[first + (reverseA ? opposite : at)] - controls[second + (reverseB ? opposite : at)];
  }
  return difference;
}

function formAs(form: number, isReversed: boolean): number {
  return isReversed && form >= Form.ellipticArc ? form ^ COUNTER_CLOCKWISE : form;
}

/** Moves a curve in place. It changes nothing, and returns false, if rounding would make its two ends one. */
export function shiftRow(table: CurveTable, curve: number, dx: number, dy: number): boolean {
  const form = table.forms[curve];
  const row = table.values.subarray(curve * VALUE_STRIDE, curve * VALUE_STRIDE + (isGivenByEnds(form) ? 4 : 2));
  const [x1, y1, x2, y2] = row;
  if (x1 + dx === x2 + dx && y1 + dy === y2 + dy && (x1 !== x2 || y1 !== y2)) return false;
  const hasInnerPoints = isBezier(form);
  const lists = hasInnerPoints ? [row, controlsOf(table, curve).subarray(0, 2 * degreeOf(table, curve) - 2)] : [row];
  for (const points of lists) for (let at = 0; at < points.length; at++) points[at] += at & 1 ? dy : dx;
  return true;
}

/** The memory of the numbers that do not fit in a table's rows. */
export function bytesBeyondRows({ controls }: CurveTable): number {
  return controls?.byteLength ?? 0;
}
