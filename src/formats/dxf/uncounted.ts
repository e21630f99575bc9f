/** Segments that show where the entities lie which are not counted. They are for pictures only. */
import { LARGEST_LENGTH, SMALLEST_LENGTH } from '../../base/lengths.js';
import { makeScene, writeBounds } from '../../geometry/families.js';
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { CurveSet } from '../../geometry/model/curve-set.js';
import type { CurveTable } from '../../geometry/model/curve-table.js';
import type { Point } from '../vector/transform.js';
import type { Entity } from './entity.js';
import type { Placement } from './placement.js';

export const UNCOUNTED: readonly string[] = ['XLINE', 'RAY', 'MLINE'];

/** A picture is no clearer for more. */
const MOST_SEGMENTS = 100_000;
/** Bits of a POLYLINE's group 70, and of an MLINE's group 71. */
const POLYFACE = 64;
const CLOSED_MLINE = 2;

interface EndlessLine {
  readonly from: Point;
  readonly through: Point;
  readonly isRay: boolean;
}

export class Uncounted {
  private readonly builder: CurveBuilder = new CurveBuilder();
  private readonly endless: EndlessLine[] = [];

  /** Takes one of UNCOUNTED, or a mesh. */
  add(entity: Entity, placement: Placement): void {
    if (this.builder.count + this.endless.length >= MOST_SEGMENTS) return;
    const place = (x: number, y: number, z: number): Point => placement.planeAt(z).place(x, y);
    const pointOf = (part: Entity): Point => place(part.number(10, 0), part.number(20, 0), part.number(30, 0));
    if (entity.type === 'POLYLINE') this.addMesh(entity, pointOf);
    else if (entity.type === 'MLINE') {
      const [xs, ys, zs] = [11, 21, 31].map((code: number): number[] => entity.numbers(code, 11));
      const points = Array.from(xs, (x: number, at: number): Point => place(x, ys[at], zs[at]));
      this.addChain(points, (entity.number(71, 0) & CLOSED_MLINE) !== 0);
    } else {
      const [x, y, z] = [10, 20, 30].map((code: number): number => entity.number(code, 0) + entity.number(code + 1, 0));
      this.endless.push({ from: pointOf(entity), through: place(x, y, z), isRay: entity.type === 'RAY' });
    }
  }

  /** Endless lines are cut to the box of the counted curves. */
  finish(counted: CurveTable): CurveSet | undefined {
    const box = this.endless.length > 0 ? boxOf(counted) : [];
    for (const { from, through, isRay } of this.endless) {
      let [low, high] = [isRay ? 0 : -Infinity, Infinity];
      for (const axis of [0, 1]) {
        const [a, b] = [box[axis], box[axis + 2]].map(
          (side): number => (side - from[axis]) / (through[axis] - from[axis]),
        );
        [low, high] = [Math.max(low, Math.min(a, b)), Math.min(high, Math.max(a, b))];
      }
      const at = (step: number): Point => [
        from[0] + step * (through[0] - from[0]),
        from[1] + step * (through[1] - from[1]),
      ];
      this.addChain(low < high && Number.isFinite(high - low) ? [at(low), at(high)] : [from, through], false);
    }
    return this.builder.count > 0 ? new CurveSet(this.builder.finish()) : undefined;
  }

  private addMesh(mesh: Entity, pointOf: (vertex: Entity) => Point): void {
    const isPolyface = (mesh.number(70, 0) & POLYFACE) !== 0;
    const rowLength = mesh.number(72, 0);
    const points: Point[] = [];
    for (const vertex of mesh.vertices()) {
      if (isPolyface && vertex.number(71, 0) !== 0) {
        // A face names its corners from 1, with a minus before a hidden edge.
        const corners = [71, 72, 73, 74].map((code: number): Point => points[Math.abs(vertex.number(code, 0)) - 1]);
        this.addChain(corners.filter(Boolean), true);
        continue;
      }
      const at = points.push(pointOf(vertex)) - 1;
      if (isPolyface || !(rowLength >= 1)) continue;
      if (at % rowLength > 0) this.addChain([points[at - 1], points[at]], false);
      if (points[at - rowLength]) this.addChain([points[at - rowLength], points[at]], false);
    }
  }

  private addChain(points: readonly Point[], isClosed: boolean): void {
    const isPlain = (value: number): boolean => Math.abs(value) <= LARGEST_LENGTH;
    const clean = (value: number): number => (Math.abs(value) < SMALLEST_LENGTH ? 0 : value);
    for (let at = isClosed ? 0 : 1; at < points.length && this.builder.count < MOST_SEGMENTS; at++) {
      const ends = [...(points.at(at - 1) as Point), ...points[at]].map(clean);
      if (ends.every(isPlain)) this.builder.segment(ends[0], ends[1], ends[2], ends[3]);
    }
  }
}

/** The least x and y, and then the greatest. */
function boxOf(table: CurveTable): number[] {
  const scene = makeScene(table);
  const bounds = new Float64Array(4);
  const box = [Infinity, Infinity, -Infinity, -Infinity];
  for (let curve = 0; curve < table.count; curve++) {
    writeBounds(scene, curve, bounds, 0);
    for (let side = 0; side < 4; side++) box[side] = (side < 2 ? Math.min : Math.max)(box[side], bounds[side]);
  }
  return box;
}
