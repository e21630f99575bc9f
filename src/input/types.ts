/** The shapes in which a program hands over its curves. Counter-clockwise means from +x toward +y. */
import type { CurveSet } from '../geometry/model/curve-set.js';

export type Id = string | number;

export type Point = { readonly x: number; readonly y: number } | readonly number[];

type Disk = ({ cx: number; cy: number } | { x: number; y: number }) & ({ r: number } | { radius: number });
type Ends = { x1: number; y1: number; x2: number; y2: number };
type Flag = boolean | number;

/** A circle, an arc by angles, a segment, an arc by bulge, an arc by its ends, or a single point. */
export type Curve = { id?: Id } & (
  | Disk
  | (Disk & { start_deg: number; end_deg: number })
  | (Disk & { start_rad: number; end_rad: number })
  | Ends
  | (Ends & { bulge: number })
  | (Ends & { r: number; large: Flag; ccw: Flag })
  | { x: number; y: number }
);

/** Pieces from each point to the next, with joints between them. A piece of no length is dropped. */
export interface Path {
  readonly points: Iterable<Point>;
  /** The bulge of the piece that starts at each point. Without it the pieces are segments. */
  readonly bulges?: ArrayLike<number>;
  /** Whether a last piece leads back to the first point. */
  readonly closed?: boolean;
  /** The piece that starts at point k gets the id `id:k`. */
  readonly id?: Id;
}

export interface GraphNode {
  readonly x: number;
  readonly y: number;
  readonly id?: Id;
}

/** A node itself, or its id. A node without an id goes by its index. */
type NodeReference = Id | GraphNode;

export type GraphEdge =
  | { readonly source: NodeReference; readonly target: NodeReference; readonly bulge?: number; readonly id?: Id }
  | readonly NodeReference[];

/** One curve for each edge, in order, with joints at the nodes. */
export type Graph = { readonly nodes: Iterable<GraphNode | Point> } & (
  | { readonly edges: Iterable<GraphEdge> }
  | { readonly links: Iterable<GraphEdge> }
);

type Column = ArrayLike<number>;

/** Curves of one kind, with an array for each of that kind's fields. */
export interface CurveColumns {
  readonly cx?: Column;
  readonly cy?: Column;
  readonly x?: Column;
  readonly y?: Column;
  readonly r?: Column | number;
  readonly radius?: Column | number;
  readonly start_deg?: Column;
  readonly end_deg?: Column;
  readonly start_rad?: Column;
  readonly end_rad?: Column;
  readonly x1?: Column;
  readonly y1?: Column;
  readonly x2?: Column;
  readonly y2?: Column;
  readonly bulge?: Column;
  readonly large?: ArrayLike<Flag>;
  readonly ccw?: ArrayLike<Flag>;
  readonly id?: ArrayLike<Id>;
}

export type CurveInput = Iterable<Curve | Path> | CurveColumns | Graph | CurveSet;
