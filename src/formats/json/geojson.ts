/** GeoJSON (RFC 7946). Positions are read as plane coordinates, and heights are ignored. */
import { InputError } from '../../base/errors.js';
import { type Fields, placed } from '../../input/values.js';
import { MOST_DEPTH, show, TOO_DEEP } from '../drawing.js';
import { Pen } from '../vector/pen.js';
import { drawCircle } from '../vector/shapes.js';
import type { Sketch } from '../vector/sketch.js';
import { IDENTITY, type Point } from '../vector/transform.js';
import { idText, isRecord, toFinite } from './values.js';

const TYPES = /^(Feature|(Feature|Geometry)Collection|(Multi)?(Point|LineString|Polygon)|Topology)$/i;

/** A curve object may have a type such as "point" too, but it has none of these members. */
export function isGeoJson(value: unknown): boolean {
  if (!isRecord(value) || typeof value.type !== 'string' || !TYPES.test(value.type)) return false;
  return (
    /^Feature/i.test(value.type) ||
    ['coordinates', 'geometries', 'objects'].some((key: string): boolean => key in value)
  );
}

function arrayIn(name: string, value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new InputError(`${name} is ${value === undefined ? 'missing' : show(value)}; give an array`);
}

function pointIn(position: unknown): Point {
  const [x, y] = arrayIn('a position', position);
  return [toFinite('x', x), toFinite('y', y)];
}

export class GeoJsonWalk {
  private readonly sketch: Sketch;
  private readonly pen: Pen;
  private features: number = 0;

  constructor(sketch: Sketch) {
    this.sketch = sketch;
    this.pen = new Pen(sketch, IDENTITY);
  }

  draw(value: unknown, depth: number = 0): void {
    if (value === null) return;
    if (depth > MOST_DEPTH) throw new InputError(TOO_DEEP);
    if (!isRecord(value)) throw new InputError(`${show(value)} is not a GeoJSON object; give a feature or a geometry`);
    const type = typeof value.type === 'string' ? value.type.trim().toLowerCase() : '';
    const coordinates = (): unknown[] => (value.coordinates === null ? [] : arrayIn('coordinates', value.coordinates));
    switch (type) {
      case 'featurecollection':
      case 'geometrycollection': {
        const name = type === 'featurecollection' ? 'features' : 'geometries';
        for (const member of arrayIn(name, value[name])) this.draw(member, depth + 1);
        break;
      }
      case 'feature':
        this.drawFeature(value, depth);
        break;
      case 'point':
        if (coordinates().length > 0) this.drawPoint(coordinates());
        break;
      case 'multipoint':
        for (const position of coordinates()) this.drawPoint(position);
        break;
      case 'linestring':
        this.drawLine(coordinates(), false);
        break;
      case 'multilinestring':
      case 'polygon':
        for (const line of coordinates()) this.drawLine(line, type === 'polygon');
        break;
      case 'multipolygon':
        for (const rings of coordinates()) for (const ring of arrayIn('a polygon', rings)) this.drawLine(ring, true);
        break;
      case 'topology':
        throw new InputError('this is TopoJSON; convert it to GeoJSON');
      default:
        throw new InputError(
          `the type is ${show(value.type ?? null)}; give a GeoJSON type such as LineString or Polygon`,
        );
    }
  }

  private drawFeature(feature: Fields, depth: number): void {
    const { sketch } = this;
    const index = this.features++;
    const id = idText(feature.id ?? (isRecord(feature.properties) ? feature.properties.id : undefined));
    const isPoint = isRecord(feature.geometry) && feature.geometry.type === 'Point';
    sketch.source = { label: id ?? String(index), pieces: isPoint ? undefined : 0 };
    try {
      if (feature.geometry === undefined) throw new InputError('geometry is missing; give a geometry, or null');
      this.draw(feature.geometry, depth + 1);
    } catch (error) {
      throw depth > 2 ? error : placed(error, `feature ${index}${id === undefined ? '' : ` (id ${show(id)})`}`);
    }
    sketch.source = { label: undefined };
  }

  private drawPoint(position: unknown): void {
    const { radius } = this.sketch.options;
    if (radius !== undefined) drawCircle(this.pen, ...pointIn(position), radius);
    else this.sketch.notes.add('points are not read; --radius R makes each the centre of a circle');
  }

  private drawLine(positions: unknown, isRing: boolean): void {
    const { pen } = this;
    const points = arrayIn(isRing ? 'a ring' : 'a line', positions).map(pointIn);
    if (points.length === 0) return;
    const [x, y] = points[0];
    pen.moveTo(x, y);
    for (let at = 1; at < points.length; at++) pen.lineTo(points[at][0], points[at][1]);
    if (isRing && (pen.x !== x || pen.y !== y)) {
      this.sketch.notes.add('a ring does not end where it starts, and is closed with a segment');
      pen.lineTo(x, y);
    }
    pen.finishChain();
  }
}
