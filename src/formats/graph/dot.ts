/** The DOT language of Graphviz. Only the attributes that place or hide things are kept. */
import { describe, InputError } from '../../base/errors.js';
import { checkCurveCount } from '../../geometry/model/curve-builder.js';
import { type Drawing, errorInFile, MOST_DEPTH, pacedGuard, type ReadOptions, TOO_DEEP } from '../drawing.js';
import { NameTable } from '../name-table.js';
import { decodeText } from '../text.js';
import { DotTokens } from './dot-tokens.js';
import { Graph } from './graph.js';
import { shapeOfEdge } from './graphviz.js';

type Attributes = { pos?: string; style?: string; id?: string };

/** A graph or a subgraph, with the attributes that new nodes and edges start from. */
interface Scope {
  node: Attributes;
  edge: Attributes;
  /** Absent for the whole graph, which is no end of an edge. */
  readonly members?: Set<string>;
}

const KEPT: readonly string[] = ['pos', 'style', 'id'];

export function readDot(data: Uint8Array | string, options: ReadOptions): Drawing {
  return parseDot(data, options).toDrawing('dot', options);
}

function parseDot(data: Uint8Array | string, options: ReadOptions): Graph {
  const tokens = new DotTokens(decodeText(data), pacedGuard(options, data.length, 'dot'));
  try {
    return new DotParser(tokens).takeGraph();
  } catch (error) {
    throw errorInFile(error, options, `line ${tokens.line()}`);
  }
}

class DotParser {
  private readonly tokens: DotTokens;
  private readonly graph: Graph = new Graph();
  private readonly nodes: NameTable = new NameTable('nodes');
  private readonly positions: (string | undefined)[] = [];
  private readonly subgraphs: Map<string, Scope> = new Map();
  /** In a strict graph: the pairs of nodes that have an edge. */
  private pairs: NameTable | undefined;
  private isDirected: boolean = false;

  constructor(tokens: DotTokens) {
    this.tokens = tokens;
  }

  takeGraph(): Graph {
    const { tokens, graph } = this;
    tokens.advance();
    if (tokens.take('strict')) this.pairs = new NameTable('edges');
    this.isDirected = tokens.take('digraph');
    if (!this.isDirected) tokens.expect('graph');
    if (tokens.kind === 'name') tokens.takeName();
    this.takeBody({ node: {}, edge: {} }, 0);
    while (tokens.take(';'));
    if (tokens.kind !== 'end')
      throw new InputError(`${describe(tokens.text)} follows the graph; give one graph a file`);
    for (const [node, id] of this.nodes.names.entries())
      graph.nodes.addFields({ id, pos: this.positions[node] || undefined });
    return graph;
  }

  private takeBody(scope: Scope, depth: number): void {
    const { tokens } = this;
    if (depth > MOST_DEPTH) throw new InputError(TOO_DEEP);
    tokens.expect('{');
    while (!tokens.take('}')) {
      if (tokens.take('node')) scope.node = this.takeAttributes(scope.node);
      else if (tokens.take('edge')) scope.edge = this.takeAttributes(scope.edge);
      else if (tokens.take('graph')) this.takeAttributes({});
      else if (!tokens.take(';')) this.takeStatement(scope, depth);
    }
  }

  /** A setting, some nodes or a subgraph, or a chain of edges between such. */
  private takeStatement(scope: Scope, depth: number): void {
    const { tokens } = this;
    const isSubgraph = tokens.kind !== 'name';
    const groups = [this.takeGroup(scope, depth)];
    while (tokens.take('->') || tokens.take('--')) groups.push(this.takeGroup(scope, depth));
    if (groups.length === 1) {
      const { pos } = this.takeAttributes({});
      if (pos !== undefined && !isSubgraph)
        for (const name of groups[0]) this.positions[this.nodes.numberOf(name)] = pos;
      return;
    }
    const attributes = this.takeAttributes(scope.edge);
    const shape = shapeOfEdge(attributes);
    for (let at = 1; at < groups.length; at++) {
      checkCurveCount(groups[at - 1].length * groups[at].length);
      for (const tail of groups[at - 1]) {
        for (const head of groups[at])
          if (this.isNew(tail, head)) this.graph.addEdge(tail, head, attributes.id || undefined, shape);
      }
    }
  }

  private isNew(tail: string, head: string): boolean {
    const { pairs } = this;
    if (!pairs) return true;
    const known = pairs.names.length;
    return pairs.numberOf(JSON.stringify(this.isDirected || tail < head ? [tail, head] : [head, tail])) === known;
  }

  /** The names of the nodes. A setting, name = value, has none. */
  private takeGroup(scope: Scope, depth: number): readonly string[] {
    const { tokens } = this;
    const names: string[] = [];
    if (tokens.kind === 'name') {
      do {
        const name = tokens.takeName();
        if (tokens.take('=')) {
          tokens.takeName();
          return [];
        }
        // A port and a compass point move only the end of a route, which pos holds.
        while (tokens.take(':')) tokens.takeName();
        if (this.nodes.numberOf(name) === this.positions.length) this.positions.push(scope.node.pos);
        names.push(name);
      } while (tokens.take(','));
    } else {
      if (tokens.kind !== 'subgraph' && tokens.kind !== '{') throw tokens.refuse('a node, a subgraph or }');
      const name = tokens.take('subgraph') && (tokens.kind as string) === 'name' ? tokens.takeName() : undefined;
      const inner = (name !== undefined && this.subgraphs.get(name)) || { ...scope, members: new Set<string>() };
      if (name !== undefined) this.subgraphs.set(name, inner);
      if (name === undefined || (tokens.kind as string) === '{') this.takeBody(inner, depth + 1);
      for (const member of inner.members ?? []) names.push(member);
    }
    if (scope.members) for (const name of names) scope.members.add(name);
    return names;
  }

  private takeAttributes(defaults: Attributes): Attributes {
    const { tokens } = this;
    const attributes = { ...defaults };
    while (tokens.take('[')) {
      while (!tokens.take(']')) {
        const name = tokens.takeName();
        const value = tokens.take('=') ? tokens.takeName() : 'true';
        if (KEPT.includes(name)) attributes[name as keyof Attributes] = value;
        if (!tokens.take(',')) tokens.take(';');
      }
    }
    return attributes;
  }
}
