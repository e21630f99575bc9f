/** Paths and graphs: the inputs whose curves have joints. */
import { InputError } from '../base/errors.js';
import { CurveBuilder } from '../geometry/model/curve-builder.js';
import { CurveSet } from '../geometry/model/curve-set.js';
import { NO_NODE } from '../geometry/model/curve-table.js';
import { describe, type Fields, isList, isObject, iterableOf, numberOf, placed, pushPoint } from './values.js';

/** By row. Rows without an id of their own are holes. */
export type Ids = (string | undefined)[];

export function addPath(builder: CurveBuilder, ids: Ids, { points, bulges, closed, id }: Fields): void {
  const coordinates: number[] = [];
  for (const point of iterableOf('points', points)) {
    try {
      pushPoint(coordinates, point);
    } catch (error) {
      throw placed(error, `point ${coordinates.length / 2}`);
    }
  }
  if (closed != null && typeof closed !== 'boolean') {
    throw new InputError(`closed is ${describe(closed)}; give true or false`);
  }
  const count = coordinates.length / 2;
  const pieces = closed ? count : count - 1;
  if (bulges != null && !(isList(bulges) && bulges.length >= pieces && bulges.length <= count)) {
    const found = isList(bulges) ? `has ${bulges.length} entries` : `is ${describe(bulges)}`;
    throw new InputError(`bulges ${found}; give one number for each of the ${pieces} pieces`);
  }
  const first = builder.count;
  for (let piece = 0; piece < pieces; piece++) {
    const from = 2 * piece;
    const to = 2 * ((piece + 1) % count);
    if (coordinates[from] === coordinates[to] && coordinates[from + 1] === coordinates[to + 1]) continue;
    if (id != null) ids[builder.count] = `${String(id)}:${piece}`;
    try {
      const bulge = bulges == null ? 0 : numberOf('bulge', bulges[piece]);
      builder.arcByBulge(coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1], bulge);
    } catch (error) {
      throw placed(error, `piece ${piece}`);
    }
  }
  builder.endPath(first);
  // A node takes the number of the piece that starts there, so no two paths share one.
  const last = builder.count - 1;
  const outer = closed ? first : NO_NODE;
  for (let curve = first; curve <= last && first < last; curve++) {
    builder.setNodes(curve, curve === first ? outer : curve, curve === last ? outer : curve + 1);
  }
}

export function readGraph({ nodes, edges, links }: Fields): CurveSet {
  const coordinates: number[] = [];
  const numbers = new Map<unknown, number>();
  for (const node of iterableOf('nodes', nodes)) {
    const index = coordinates.length / 2;
    try {
      pushPoint(coordinates, node);
      const id = String((node as Fields).id ?? index);
      if (numbers.has(id)) throw new InputError(`the id ${describe(id)} is taken; give each node its own`);
      numbers.set(id, index).set(node, index);
    } catch (error) {
      throw placed(error, `node ${index}`);
    }
  }
  const find = (name: string, reference: unknown): number => {
    if (reference == null) throw new InputError(`${name} is missing; give a node or its id`);
    const found = isObject(reference)
      ? (numbers.get(reference) ?? numbers.get(String(reference.id)))
      : numbers.get(String(reference));
    if (found !== undefined) return found;
    throw new InputError(`${name} is ${describe(reference)}, which is not among the nodes; give a node or its id`);
  };

  const builder = new CurveBuilder();
  const ids: Ids = [];
  for (const edge of iterableOf('edges', edges ?? links)) {
    const index = builder.count;
    try {
      if (!isObject(edge)) throw new InputError(`${describe(edge)} is not an edge; give {source, target}`);
      const listed = isList(edge);
      const source = find('source', listed ? edge[0] : edge.source);
      const target = find('target', listed ? edge[1] : edge.target);
      const bulge = numberOf('bulge', edge.bulge ?? 0);
      const from = 2 * source;
      const to = 2 * target;
      builder.arcByBulge(coordinates[from], coordinates[from + 1], coordinates[to], coordinates[to + 1], bulge);
      builder.setNodes(index, source, target);
      if (edge.id != null) ids[index] = String(edge.id);
    } catch (error) {
      throw placed(error, `edge ${index}`);
    }
  }
  return new CurveSet(builder.finish(), { curve: (index: number): string | undefined => ids[index] });
}
