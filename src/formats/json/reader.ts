/** Tells curves, graphs and GeoJSON apart by their structure. */
import { InputError } from '../../base/errors.js';
import type { CurveSet } from '../../geometry/model/curve-set.js';
import { type Fields, isObject, placed as within } from '../../input/values.js';
import { type Drawing, type Format, placed, type ReadOptions, show, withPlace } from '../drawing.js';
import { decodeText, lineAt } from '../text.js';
import { emptyDrawing, Sketch } from '../vector/sketch.js';
import { CurveList } from './curves.js';
import { GeoJsonWalk, isGeoJson } from './geojson.js';
import { findGraph, readGraph } from './graph.js';
import { valuesIn } from './syntax.js';
import { isRecord } from './values.js';

type Entry = [key: string, items: unknown[]];

/** Takes the values of a file, which are all of the kind of the first. */
interface Collector {
  add(value: unknown): void;
  finish(format: Format): Drawing;
}

export function readJson(data: Uint8Array | string, options: ReadOptions): Drawing {
  const text = decodeText(data);
  let collector: Collector | undefined;
  let count = 0;
  for (const { value, offset, isAlone } of valuesIn(text, options)) {
    try {
      collector ??= collectorFor(value, options);
      collector.add(value);
      count++;
    } catch (error) {
      throw withPlace(error, options, isAlone ? undefined : `line ${lineAt(text, offset)}`);
    }
  }
  if (!collector) return emptyDrawing('json', options);
  try {
    return collector.finish(count > 1 ? 'jsonl' : 'json');
  } catch (error) {
    throw withPlace(error, options, undefined);
  }
}

function collectorFor(first: unknown, options: ReadOptions): Collector {
  if (options.format === 'geojson' || isGeoJson(Array.isArray(first) ? first[0] : first)) {
    const sketch = new Sketch(options);
    const walk = new GeoJsonWalk(sketch);
    return {
      add(value: unknown): void {
        for (const member of Array.isArray(value) ? value : [value]) walk.draw(member);
      },
      finish: (): Drawing => sketch.finish('geojson'),
    };
  }
  const toDrawing = ({ curves, notes }: { curves: CurveSet; notes: string[] }, format: Format): Drawing => {
    return {
      curves,
      format,
      skipped: {},
      notes: notes.map((note: string): string => placed(options, undefined, note)),
      yDown: false,
    };
  };
  const graph = findGraph(first);
  if (graph) {
    return {
      add(value: unknown): void {
        if (value !== first) throw new InputError('more follows the graph; give one graph a file');
      },
      finish: (): Drawing => toDrawing(readGraph(graph), 'json'),
    };
  }
  const list = new CurveList(options);
  return {
    add: (value: unknown): void => addCurves(list, value),
    finish: (format: Format): Drawing => toDrawing(list.finish(), format),
  };
}

function each<Item>(items: readonly Item[], name: string, take: (item: Item) => void): void {
  let index = 0;
  try {
    for (; index < items.length; index++) take(items[index]);
  } catch (error) {
    throw within(error, `${name} ${index}`);
  }
}

/** The value is one curve, an array of them, a table by columns or by rows, or an object that holds arrays of curves. */
function addCurves(list: CurveList, value: unknown): void {
  const add = (item: unknown): void => list.add(item);
  if (list.isCurve(value)) {
    if (isRecord(value) && Object.values(value).every(isObject) && !value.points) addColumns(list, value);
    else add(value);
    if (isRecord(value) && value.points && Object.keys(value).length === 1)
      list.notes.add('"points" is read as a path');
  } else if (Array.isArray(value)) each(value, 'item', add);
  else if (!isRecord(value)) add(value);
  else if (Array.isArray(value.columns) && Array.isArray(value.data)) {
    const names = value.columns.map((name: unknown): string => (typeof name === 'string' ? name : ''));
    each(value.data, 'row', (row: unknown): void => (Array.isArray(row) ? list.addRow(names, row) : add(row)));
  } else {
    const arrays = Object.entries(value).filter((entry: [string, unknown]): entry is Entry => Array.isArray(entry[1]));
    const held = arrays.filter(([, items]: Entry): boolean =>
      items.some((item: unknown): boolean => list.isCurve(item)),
    );
    for (const [key, items] of held) each(items, `${show(key)}, item`, add);
    for (const [key, items] of arrays) {
      const isPassedOver = isObject(items[0]) && !held.some(([other]: Entry): boolean => other === key);
      if (isPassedOver) list.notes.add(`the array ${show(key)} holds nothing with a curve's fields, and is not read`);
    }
    if (held.length > 0 || (arrays.length > 0 && arrays.every(([, items]: Entry): boolean => items.length === 0)))
      return;
    throw new InputError(
      `an object with the keys ${show(Object.keys(value).join(', '))} is no curve, graph or GeoJSON; ` +
        'give cx, cy, r or x1, y1, x2, y2, or name the keys with --columns, as in cx=east,cy=north',
    );
  }
}

/** Each column is an array or, as pandas writes it, an object whose keys name the rows. */
function addColumns(list: CurveList, table: Fields): void {
  const names = Object.keys(table);
  const columns = Object.values(table) as Fields[];
  const rows = Object.keys(columns[0]);
  const odd = columns.findIndex((column: Fields): boolean => Object.keys(column).length !== rows.length);
  if (odd >= 0)
    throw new InputError(`the columns ${show(names[0])} and ${show(names[odd])} differ in length; fill them`);
  each(rows, 'row', (row: string): void =>
    list.addRow(
      names,
      columns.map((column: Fields): unknown => column[row]),
    ),
  );
}
