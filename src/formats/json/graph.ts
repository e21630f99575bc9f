/** Graph drawings, as D3, NetworkX, Graphology, Cytoscape and vis.js write them. Edges at one node are joined there. */
import { InputError } from '../../base/errors.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { CurveSet } from '../../geometry/model/curve-set.js';
import { type Fields, placed } from '../../input/values.js';
import { show } from '../drawing.js';
import { idText, isRecord, toFinite } from './values.js';

export interface Graph {
  readonly nodes: readonly unknown[];
  readonly edges: readonly unknown[];
}

type Name = string | undefined;
type Position = readonly [x: number, y: number];

/** Keys that say that an edge is drawn along some curve that is not read. */
const ROUTES = ['points', 'pos', 'curvature', 'controlPoints', 'sections', 'control-point-distances'];

/** An item's own fields, or those in the places where libraries keep them. */
function fieldOf(item: unknown, name: string): unknown {
  if (!isRecord(item)) return undefined;
  const { position, attributes, data, metadata } = item as Record<string, Fields | undefined>;
  return position?.[name] ?? item[name] ?? attributes?.[name] ?? data?.[name] ?? metadata?.[name];
}

/** Undefined if the value is not meant as a graph. */
export function findGraph(value: unknown): Graph | undefined {
  const holder = isRecord(value) && !value.nodes ? (value.elements ?? value.graph) : value;
  if (Array.isArray(holder)) {
    // Cytoscape's single list of elements.
    if (!holder.length || !holder.every((item: unknown): boolean => isRecord(item) && isRecord(item.data)))
      return undefined;
    const isEdge = (item: Fields): boolean =>
      item.group ? item.group === 'edges' : fieldOf(item, 'source') !== undefined;
    if (!holder.some((item: Fields): boolean => isEdge(item) || isRecord(item.position))) return undefined;
    return { nodes: holder.filter((item: Fields): boolean => !isEdge(item)), edges: holder.filter(isEdge) };
  }
  if (!isRecord(holder) || typeof holder.nodes !== 'object' || holder.nodes === null) return undefined;
  const lists = [holder.edges, holder.links].filter((list: unknown): boolean => list != null);
  const edges = lists.find((list: unknown): boolean => Array.isArray(list) && list.length > 0) ?? lists[0];
  if (edges === undefined && holder === (value as Fields).elements) return { nodes: [], edges: [] };
  if (!Array.isArray(edges)) throw new InputError('the graph has nodes but no array of edges; give "edges" or "links"');
  if (Array.isArray(holder.nodes)) return { nodes: holder.nodes, edges };
  const withId = ([id, node]: [string, unknown]): Fields => (isRecord(node) ? { ...node, id } : { id, pos: node });
  return { nodes: Object.entries(holder.nodes).map(withId), edges };
}

function positionOf(node: unknown): Position {
  if (Array.isArray(node)) return [toFinite('x', node[0]), toFinite('y', node[1])];
  for (const [x, y] of [
    ['x', 'y'],
    ['X', 'Y'],
    ['fx', 'fy'],
    ['lon', 'lat'],
    ['longitude', 'latitude'],
  ]) {
    if (fieldOf(node, x) != null) return [toFinite(x, fieldOf(node, x)), toFinite(y, fieldOf(node, y))];
  }
  const pair = fieldOf(node, 'pos') ?? fieldOf(node, 'position') ?? fieldOf(node, 'coordinates');
  // Graphviz writes "x,y", with ! after a pinned one.
  if (typeof pair === 'string') return positionOf(pair.replace(/!$/, '').split(','));
  if (Array.isArray(pair)) return positionOf(pair);
  if (isRecord(pair)) return positionOf([pair.x, pair.y]);
  throw new InputError('it has no position; lay the graph out first, and give each node x and y, or pos');
}

/** An end is a node's name or, once D3 has run, a copy of the node. */
function endOf(edge: unknown, side: number): unknown {
  if (Array.isArray(edge)) return edge[side];
  return fieldOf(edge, side ? 'target' : 'source') ?? fieldOf(edge, side ? 'to' : 'from');
}

/** The numbers of the nodes at each edge's ends, by the first way of naming nodes that fits every edge. */
function resolveEnds({ nodes, edges }: Graph): number[] {
  const ends = edges.flatMap((edge: unknown): unknown[] => [endOf(edge, 0), endOf(edge, 1)]);
  const namesBy = (key: string): Name[] => nodes.map((node: unknown): Name => idText(fieldOf(node, key)));
  // With numbers for ids, a number that is no id is a slip, not a place in the list.
  const hasNumberIds = ['id', 'key'].some((key: string): boolean =>
    namesBy(key).some((id: Name): boolean => /^\d+$/.test(id ?? '')),
  );
  const keys = hasNumberIds ? ['id', 'key', 'value'] : ['id', 'key', '_gvid', 'name', 'index', 'value', 'label'];
  let fault: InputError | undefined;
  for (const key of keys) {
    if (key === 'value' && !nodes.some((node: unknown): boolean => isRecord(node) && isRecord(node.data))) continue;
    // Numbers are places in the list, as in D3, even if some names spell numbers.
    if (key === 'name' && typeof ends[0] === 'number' && typeof fieldOf(nodes[0], key) === 'string') continue;
    const names = key === 'index' ? nodes.map((_: unknown, at: number): string => String(at)) : namesBy(key);
    if (nodes.length > 0 && names.every((name: Name): boolean => name === undefined)) continue;
    const numbers = new Map(names.map((name: Name, at: number): [Name, number] => [name, at]));
    numbers.delete(undefined);
    const found = ends.map(
      (end: unknown): number => numbers.get(idText(isRecord(end) ? fieldOf(end, key) : end)) ?? -1,
    );
    const lost = found.indexOf(-1);
    const twice = names.findIndex((name: Name, at: number): boolean => name !== undefined && numbers.get(name) !== at);
    if (lost < 0 && twice < 0) return found;
    if (lost < 0)
      throw new InputError(`node ${twice}: the ${key} ${show(names[twice])} occurs twice; give each node its own`);
    const end = `${lost % 2 ? 'target' : 'source'} is ${ends[lost] === undefined ? 'missing' : show(ends[lost])}`;
    fault ??= new InputError(`edge ${lost >> 1}: its ${end}, and no node has that ${key}; give one of the nodes`);
  }
  throw fault;
}

export function readGraph(graph: Graph): { curves: CurveSet; notes: string[] } {
  const { nodes, edges } = graph;
  const ends = resolveEnds(graph);
  const builder = new CurveBuilder(edges.length);
  const ids: string[] = [];
  const positions: Position[] = [];
  let nextNode = nodes.length;
  let routed = 0;
  // A node that no edge uses, such as a group of nodes, needs no position.
  for (const node of ends) {
    try {
      positions[node] ??= positionOf(nodes[node]);
    } catch (error) {
      throw placed(error, `node ${idText(fieldOf(nodes[node], 'id'))?.slice(0, 60) ?? node}`);
    }
  }
  edges.forEach((edge: unknown, index: number): void => {
    try {
      // The keys of a NetworkX multigraph are numbers that only tell parallel edges apart.
      const key = fieldOf(edge, 'key');
      const id = idText(fieldOf(edge, 'id') ?? (typeof key === 'string' ? key : undefined)) ?? String(index);
      const bends = fieldOf(edge, 'bends') ?? [];
      if (!Array.isArray(bends)) throw new InputError(`bends is ${show(bends)}; give an array of points`);
      const [source, target] = [ends[2 * index], ends[2 * index + 1]];
      const route = [positions[source], ...bends.map(positionOf), positions[target]].filter(
        ([x, y]: Position, at: number, all: Position[]): boolean =>
          at === 0 || x !== all[at - 1][0] || y !== all[at - 1][1],
      );
      if (route.length === 1) route.push(route[0]);
      const bulge = toFinite('bulge', fieldOf(edge, 'bulge') ?? 0);
      if (bulge !== 0 && bends.length > 0) throw new InputError('it has both bends and a bulge; give one of them');
      for (let piece = 0; piece < route.length - 1; piece++) {
        ids.push(route.length > 2 ? `${id}:${piece}` : id);
        builder.arcByBulge(...route[piece], ...route[piece + 1], bulge);
        builder.setNodes(builder.count - 1, piece ? nextNode++ : source, piece < route.length - 2 ? nextNode : target);
      }
      if (bulge === 0 && ROUTES.some((name: string): unknown => fieldOf(edge, name))) routed++;
    } catch (error) {
      throw placed(error, `edge ${index}`);
    }
  });
  const notes = routed
    ? [`${routed} edges have routes or curvature, but are read as straight; give "bends" or "bulge"`]
    : [];
  return { curves: new CurveSet(builder.finish(), { curve: Array.prototype.at.bind(ids) }), notes };
}
