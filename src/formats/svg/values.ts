/** SVG's numbers, lengths, transforms and view boxes. */
import { InputError } from '../../base/errors.js';
import { show } from '../drawing.js';
import {
  add,
  type Decimal,
  directionOf,
  divide,
  hypotenuse,
  multiply,
  negate,
  subtract,
  toDegrees,
  toNumber,
} from '../vector/decimal-math.js';
import { IDENTITY, rotation, scaling, Transform, translation } from '../vector/transform.js';
import type { Style } from './style.js';

export const NUMBER: string = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?`;

const PLAIN = /^-?\d{1,20}(\.\d+)?$/;
const QUANTITY = new RegExp(String.raw`[\s,]*(${NUMBER})([a-zA-Z]*|%)(?![a-zA-Z%])`, 'y');

/** What percentages refer to. A side is undefined if the file does not give it. */
export type Viewport = readonly [width: Decimal | undefined, height: Decimal | undefined];

export type Axis = 'x' | 'y' | 'diagonal';

/** CSS has 96 pixels to the inch. */
const PER_INCH: ReadonlyMap<string, number> = new Map(
  Object.entries({ in: 1, cm: 2.54, mm: 25.4, q: 101.6, pt: 72, pc: 6 }),
);

type Quantity = readonly [value: number, unit: string];

/** Undefined if the text is anything but a list of finite numbers with units. */
function quantitiesIn(text: string): Quantity[] | undefined {
  const quantities: Quantity[] = [];
  let end = 0;
  QUANTITY.lastIndex = 0;
  for (let match = QUANTITY.exec(text); match && Number.isFinite(Number(match[1])); match = QUANTITY.exec(text)) {
    quantities.push([Number(match[1]), match[2].toLowerCase()]);
    end = QUANTITY.lastIndex;
  }
  return /^[\s,]*$/.test(text.slice(end)) ? quantities : undefined;
}

export function parseNumbers(name: string, text: string): number[] {
  const quantities = quantitiesIn(text);
  if (quantities?.every(([, unit]: Quantity): boolean => unit === '' || unit === 'px')) {
    return quantities.map(([value]: Quantity): number => value);
  }
  throw new InputError(`${name} is ${show(text)}; give a list of plain, finite numbers`);
}

function toLength([value, unit]: Quantity, axis: Axis, [width, height]: Viewport): Decimal | undefined {
  if (unit === '' || unit === 'px' || value === 0) return value;
  const perInch = PER_INCH.get(unit);
  if (perInch) return divide(multiply(value, 96), perInch);
  if (unit !== '%') return undefined;
  const hasBoth = width !== undefined && height !== undefined;
  const diagonal = axis === 'diagonal' && hasBoth ? divide(hypotenuse(width, height), hypotenuse(1, 1)) : undefined;
  const whole = { x: width, y: height, diagonal }[axis];
  return whole === undefined ? undefined : multiply(multiply(value, 0.01), whole);
}

/** Undefined if the length is not given in a way that the file itself fixes. */
export function findLength(text: string | undefined, axis: Axis, viewport: Viewport): Decimal | undefined {
  if (text === undefined) return undefined;
  if (PLAIN.test(text)) return Number(text);
  const quantities = quantitiesIn(text);
  return quantities?.length === 1 ? toLength(quantities[0], axis, viewport) : undefined;
}

/** Undefined if the attribute is absent, empty or "auto". */
export function parseLength(
  name: string,
  text: string | undefined,
  axis: Axis,
  viewport: Viewport,
): Decimal | undefined {
  if (text === undefined || /^\s*(auto\s*)?$/.test(text)) return undefined;
  const length = findLength(text, axis, viewport);
  if (length !== undefined) return length;
  const remedy = text.includes('%')
    ? 'give the svg element a viewBox'
    : 'give a number, alone or in px, pt, mm, cm or in';
  throw new InputError(`${name} is ${show(text)}; ${remedy}`);
}

function toAngle([value, unit]: Quantity): Decimal | undefined {
  if (unit === 'rad') return Math.abs(value) < 1e15 ? toDegrees(value) : undefined;
  const factor = unit === '' || unit === 'deg' ? 1 : unit === 'turn' ? 360 : unit === 'grad' ? 0.9 : undefined;
  return factor && multiply(value, factor);
}

function tangentOf(degrees: Decimal): Decimal | undefined {
  const [cosine, sine] = directionOf(degrees);
  return cosine === 0 ? undefined : divide(sine, cosine);
}

/** Undefined if the function is unknown or its arguments do not fit it. */
function transformOf(name: string, given: Quantity[], viewport: Viewport): Transform | undefined {
  const { length } = given;
  const numbers = given.map(([value, unit]: Quantity): number => (unit === '%' ? value / 100 : value));
  const lengthAt = (at: number, axis: Axis): Decimal | undefined => toLength(given[at] ?? [0, ''], axis, viewport);
  const moveBy = (x?: Decimal, y?: Decimal): Transform | undefined =>
    x === undefined || y === undefined ? undefined : translation(x, y);
  const angle = length > 0 ? toAngle(given[0]) : undefined;
  switch (`${name}/${length}`) {
    case 'matrix/6':
      return new Transform([numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5]]);
    case 'translate/1':
    case 'translate/2':
    case 'translatex/1':
    case 'translate3d/3':
      return moveBy(lengthAt(0, 'x'), lengthAt(1, 'y'));
    case 'translatey/1':
      return moveBy(0, lengthAt(0, 'y'));
    case 'translatez/1':
      return IDENTITY;
    case 'scale/1':
    case 'scale/2':
    case 'scale3d/3':
      return scaling(numbers[0], numbers[1] ?? numbers[0]);
    case 'scalex/1':
      return scaling(numbers[0], 1);
    case 'scaley/1':
      return scaling(1, numbers[0]);
    case 'rotate/1':
    case 'rotatez/1':
    case 'rotate/3':
      return angle === undefined ? undefined : about(numbers[1] ?? 0, numbers[2] ?? 0, rotation(angle));
    case 'skewx/1':
    case 'skewy/1': {
      const slope = angle === undefined ? undefined : tangentOf(angle);
      if (slope === undefined) return undefined;
      return new Transform(name === 'skewx' ? [1, 0, slope, 1, 0, 0] : [1, slope, 0, 1, 0, 0], true);
    }
    default:
      return undefined;
  }
}

function about(x: Decimal, y: Decimal, transform: Transform): Transform {
  return translation(x, y)
    .after(transform)
    .after(translation(negate(x), negate(y)));
}

export function parseTransform(style: Style, viewport: Viewport): Transform {
  const text = style.transform?.trim() ?? '';
  if (/^(|none|initial|unset)$/.test(text)) return IDENTITY;
  let whole = IDENTITY;
  const call = /[\s,]*(\w+)\s*\(([^()]*)\)[\s,]*/y;
  while (call.lastIndex < text.length) {
    const match = call.exec(text);
    const given = match && quantitiesIn(match[2]);
    const next = given && transformOf(match[1].toLowerCase(), given, viewport);
    if (!next) {
      throw new InputError(
        `the transform is ${show(text)}; give matrix, translate, scale, rotate, skewX or skewY with numbers`,
      );
    }
    whole = whole.after(next);
  }
  const isShift = String(whole.linear) === String(IDENTITY.linear) && !text.includes('%');
  return isShift ? whole : about(...originOf(style, viewport), whole);
}

function originOf(style: Style, viewport: Viewport): [Decimal, Decimal] {
  const box = style['transform-box']?.trim() ?? 'view-box';
  if (box !== 'view-box')
    throw new InputError(`transform-box is ${show(box)}; write the transform as a matrix instead`);
  const words = (style['transform-origin']?.trim() || '0 0')
    .split(/[\s,]+/)
    .concat('center')
    .slice(0, 2);
  if (/top|bottom/.test(words[0]) || /left|right/.test(words[1])) words.reverse();
  const [x, y] = words.map((word: string): string =>
    word
      .replace(/left|top/, '0')
      .replace('center', '50%')
      .replace(/right|bottom/, '100%'),
  );
  return [
    parseLength('transform-origin', x, 'x', viewport) ?? 0,
    parseLength('transform-origin', y, 'y', viewport) ?? 0,
  ];
}

/** Undefined if there is none. */
export function parseViewBox(text: string | undefined): number[] | undefined {
  if (!text?.trim() || text === 'none') return undefined;
  const box = parseNumbers('viewBox', text);
  if (box.length === 4 && box[2] >= 0 && box[3] >= 0) return box;
  throw new InputError(`viewBox is ${show(text)}; give x, y, and a width and a height that are not negative`);
}

/** Fits a view box with some area into a viewport at the origin, as preserveAspectRatio says. */
export function fitViewBox(box: readonly number[], width: Decimal, height: Decimal, aspect: string = ''): Transform {
  let scaleX = divide(width, box[2]);
  let scaleY = divide(height, box[3]);
  if (!aspect.includes('none')) {
    const isWider = toNumber(subtract(scaleX, scaleY)) > 0;
    scaleX = isWider === aspect.includes('slice') ? scaleX : scaleY;
    scaleY = scaleX;
  }
  const shift = (axis: string, side: Decimal, scale: Decimal, start: number, length: number): Decimal => {
    const part = aspect.includes(`${axis}Min`) ? 0 : aspect.includes(`${axis}Max`) ? 1 : 0.5;
    return subtract(multiply(part, side), multiply(scale, add(start, multiply(part, length))));
  };
  const x = shift('x', width, scaleX, box[0], box[2]);
  const y = shift('Y', height, scaleY, box[1], box[3]);
  return new Transform([scaleX, 0, 0, scaleY, x, y], true, toNumber(add(width, height)));
}
