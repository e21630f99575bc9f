/** SVG's shape elements. */
import { InputError } from '../../base/errors.js';
import { show } from '../drawing.js';
import { add, type Decimal, multiply, subtract, toNumber } from '../vector/decimal-math.js';
import type { Pen } from '../vector/pen.js';
import { drawCircle, drawEllipse } from '../vector/shapes.js';
import { SAME_AXES } from '../vector/transform.js';
import { drawPath, scanPath } from './path.js';
import { type Axis, parseLength, parseNumbers, type Viewport } from './values.js';
import type { SvgElement } from './xml.js';

/** The shapes that are one curve, and those that have pieces. */
export const SINGLE_SHAPES: readonly string[] = ['circle', 'ellipse', 'line'];
export const SHAPES: readonly string[] = [...SINGLE_SHAPES, 'path', 'rect', 'polyline', 'polygon'];

/** An element's attributes as lengths. */
export class Lengths {
  private readonly element: SvgElement;
  private readonly viewport: Viewport;

  constructor(element: SvgElement, viewport: Viewport) {
    this.element = element;
    this.viewport = viewport;
  }

  point(x: string, y: string): [Decimal, Decimal] {
    return [this.find(x, 'x') ?? 0, this.find(y, 'y') ?? 0];
  }

  size(name: string, axis: Axis): Decimal | undefined {
    const size = this.find(name, axis);
    if (size === undefined || toNumber(size) >= 0) return size;
    throw new InputError(`${name} is ${show(this.element.attributes[name])}; give a length that is not negative`);
  }

  /** Either radius stands in for the other. */
  radii(): [Decimal, Decimal] {
    const rx = this.size('rx', 'x');
    const ry = this.size('ry', 'y');
    return [rx ?? ry ?? 0, ry ?? rx ?? 0];
  }

  private find(name: string, axis: Axis): Decimal | undefined {
    return parseLength(name, this.element.attributes[name], axis, this.viewport);
  }
}

/** How many pieces an element has, at most. */
export function countPieces({ name, attributes }: SvgElement): number {
  if (name === 'polyline' || name === 'polygon') return parseNumbers('points', attributes.points ?? '').length / 2;
  let pieces = name === 'rect' ? 8 : 0;
  if (name === 'path') scanPath(attributes.d ?? '', (): number => pieces++);
  return pieces;
}

export function drawShape(pen: Pen, element: SvgElement, viewport: Viewport): void {
  const lengths = new Lengths(element, viewport);
  switch (element.name) {
    case 'path':
      drawPath(pen, element.attributes.d ?? '');
      break;
    case 'circle':
      drawCircle(pen, ...lengths.point('cx', 'cy'), lengths.size('r', 'diagonal') ?? 0);
      break;
    case 'ellipse':
      drawOval(pen, ...lengths.point('cx', 'cy'), ...lengths.radii());
      break;
    case 'line':
      pen.moveTo(...lengths.point('x1', 'y1'));
      pen.lineTo(...lengths.point('x2', 'y2'));
      break;
    case 'rect':
      drawRectangle(pen, lengths);
      break;
    default:
      drawPoints(pen, parseNumbers('points', element.attributes.points ?? ''), element.name === 'polygon');
  }
}

function drawOval(pen: Pen, cx: Decimal, cy: Decimal, rx: Decimal, ry: Decimal): void {
  const [x, y, across, down] = [cx, cy, rx, ry].map(toNumber);
  if (across === 0 || down === 0) return;
  if (Math.abs(across - down) <= SAME_AXES * across) drawCircle(pen, cx, cy, rx);
  else drawEllipse(pen, 'ellipse', { centre: [x, y], u: [across, 0], v: [0, down], start: 0, sweep: 2 * Math.PI });
}

function drawPoints(pen: Pen, numbers: readonly number[], isClosed: boolean): void {
  if (numbers.length % 2 === 1)
    throw new InputError(`points has ${numbers.length} numbers; give an x and a y for each`);
  if (numbers.length === 0) return;
  pen.moveTo(numbers[0], numbers[1]);
  for (let at = 2; at < numbers.length; at += 2) pen.lineTo(numbers[at], numbers[at + 1]);
  if (isClosed) pen.lineTo(numbers[0], numbers[1]);
  pen.finishChain();
}

function drawRectangle(pen: Pen, lengths: Lengths): void {
  const [left, top] = lengths.point('x', 'y');
  const width = lengths.size('width', 'x') ?? 0;
  const height = lengths.size('height', 'y') ?? 0;
  if (toNumber(width) === 0 || toNumber(height) === 0) return;
  const radii = lengths.radii();
  const isRounded = !radii.map(toNumber).includes(0);
  const [rx, ry] = [width, height].map((side: Decimal, axis: number): Decimal => {
    const half = multiply(side, 0.5);
    return isRounded ? (toNumber(radii[axis]) < toNumber(half) ? radii[axis] : half) : 0;
  });
  const right = add(left, width);
  const bottom = add(top, height);
  const side = (x: Decimal, y: Decimal, cornerX: Decimal, cornerY: Decimal): void => {
    pen.lineTo(x, y);
    if (isRounded) pen.arcTo(cornerX, cornerY, rx, ry, 0, false, true);
  };
  pen.moveTo(add(left, rx), top);
  side(subtract(right, rx), top, right, add(top, ry));
  side(right, subtract(bottom, ry), subtract(right, rx), bottom);
  side(add(left, rx), bottom, left, subtract(bottom, ry));
  side(left, add(top, ry), add(left, rx), top);
  pen.finishChain();
}
