/** DXF is three-dimensional. A frame says where a coordinate system lies in the plan: the view down the world's z axis. */
import { add, type Decimal, dot, multiply, negate, toNumber } from '../vector/decimal-math.js';
import { IDENTITY, scaling, Transform, translation } from '../vector/transform.js';
import type { Entity } from './document.js';

type Vector = readonly [x: number, y: number, z: number];

/** Extrusions such as (1e-16, 0, 1) are upright ones that a program rounded. */
const UPRIGHT = 1e-12;

function cross([a, b, c]: Vector, [x, y, z]: Vector): Vector {
  return [b * z - c * y, c * x - a * z, a * y - b * x];
}

function unit([x, y, z]: Vector): Vector {
  const length = Math.hypot(x, y, z);
  return [x / length, y / length, z / length];
}

/** An entity's extrusion direction as a unit vector. */
function normalOf(entity: Entity): Vector {
  const [x, y, z] = [entity.number(210, 0), entity.number(220, 0), entity.number(230, 1)];
  return Math.hypot(x, y) <= UPRIGHT * Math.abs(z) ? [0, 0, z < 0 ? -1 : 1] : unit([x, y, z]);
}

export class Frame {
  /** Places the plane z = 0. */
  readonly plane: Transform;
  /** Where a step along z goes. */
  private readonly riseX: Decimal;
  private readonly riseY: Decimal;

  constructor(plane: Transform = IDENTITY, riseX: Decimal = 0, riseY: Decimal = 0) {
    this.plane = plane;
    this.riseX = riseX;
    this.riseY = riseY;
  }

  /** Whether z makes no difference. */
  get isUpright(): boolean {
    return this.riseX === 0 && this.riseY === 0;
  }

  /** Places the plane at height z. */
  planeAt(z: Decimal): Transform {
    return translation(multiply(this.riseX, z), multiply(this.riseY, z)).after(this.plane);
  }

  shifted(x: Decimal, y: Decimal, z: Decimal): Frame {
    return new Frame(this.planeAt(z).after(translation(x, y)), this.riseX, this.riseY);
  }

  /** Applies a map of x and y, and a scale of z, before this frame. */
  mapped(inner: Transform, scaleZ: number = 1): Frame {
    return new Frame(this.plane.after(inner), multiply(this.riseX, scaleZ), multiply(this.riseY, scaleZ));
  }

  /** The frame with these axes. */
  withAxes(xAxis: Vector, yAxis: Vector, zAxis: Vector): Frame {
    const [a, b, c, d, e, f] = this.plane.matrix;
    const project = ([x, y, z]: Vector): [Decimal, Decimal] => [
      add(dot(a, x, c, y), multiply(this.riseX, z)),
      add(dot(b, x, d, y), multiply(this.riseY, z)),
    ];
    const [riseX, riseY] = project(zAxis).map(toNumber);
    return new Frame(new Transform([...project(xAxis), ...project(yAxis), e, f]), riseX, riseY);
  }

  /** An entity's own coordinate system, by the DXF reference's arbitrary axis algorithm. */
  ofEntity(entity: Entity): Frame {
    const normal = normalOf(entity);
    if (normal[0] === 0 && normal[1] === 0) {
      return normal[2] > 0 ? this : new Frame(this.plane.after(scaling(-1, 1)), negate(this.riseX), negate(this.riseY));
    }
    const isNearZ = Math.abs(normal[0]) < 1 / 64 && Math.abs(normal[1]) < 1 / 64;
    const xAxis = unit(cross(isNearZ ? [0, 1, 0] : [0, 0, 1], normal));
    return this.withAxes(xAxis, cross(normal, xAxis), normal);
  }

  /** The frame of an ELLIPSE, in which it is a unit circle if its axes are equal. */
  ofEllipse(entity: Entity): Frame {
    const major: Vector = [entity.number(11), entity.number(21), entity.number(31, 0)];
    const normal = normalOf(entity);
    const centred = this.shifted(entity.number(10), entity.number(20), entity.number(30, 0));
    return centred.withAxes(major, cross(normal, major), normal);
  }
}
