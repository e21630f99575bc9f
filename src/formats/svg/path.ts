/** SVG path data. */
import { InputError } from '../../base/errors.js';
import { show } from '../drawing.js';
import { add, type Decimal, subtract } from '../vector/decimal-math.js';
import type { Pen } from '../vector/pen.js';
import { NUMBER } from './values.js';

/** What each argument of a command is: an x, a y, another number or a flag. */
const ARGUMENTS: Readonly<Record<string, string | undefined>> = {
  m: 'xy',
  l: 'xy',
  h: 'x',
  v: 'y',
  c: 'xyxyxy',
  s: 'xyxy',
  q: 'xyxy',
  t: 'xy',
  a: 'nnnffxy',
  z: '',
};

const NEXT_NUMBER = new RegExp(NUMBER, 'y');

/** Calls `take` with each command's letter and numbers, repeats included. */
export function scanPath(data: string, take: (letter: string, numbers: number[]) => void): void {
  let at = 0;
  const skipSeparators = (): void => {
    while (data.charCodeAt(at) <= 32 || data[at] === ',') at++;
  };
  const refuse = (wanted: string): InputError => {
    const found = at < data.length ? `has ${show(data.slice(at, at + 20))} at character ${at + 1}` : 'ends';
    return new InputError(`the path data ${found}, where ${wanted} belongs; mend the d attribute`);
  };
  const takeFlag = (): number => {
    if (data[at] !== '0' && data[at] !== '1') throw refuse('a flag (0 or 1)');
    return Number(data[at++]);
  };
  const takeNumber = (): number => {
    NEXT_NUMBER.lastIndex = at;
    const value = NEXT_NUMBER.test(data) ? Number(data.slice(at, NEXT_NUMBER.lastIndex)) : Number.NaN;
    if (!Number.isFinite(value)) throw refuse('a finite number');
    at = NEXT_NUMBER.lastIndex;
    return value;
  };

  if (data.trim() === 'none') return;
  let letter = '';
  for (skipSeparators(); at < data.length; skipSeparators()) {
    if (letter === '' && data[at].toLowerCase() !== 'm') throw refuse('M or m');
    if (ARGUMENTS[data[at].toLowerCase()] !== undefined) letter = data[at++];
    else if (letter === 'z' || letter === 'Z') throw refuse('a command');
    else if (letter === 'm' || letter === 'M') letter = letter === 'm' ? 'l' : 'L';
    const numbers: number[] = [];
    for (const role of ARGUMENTS[letter.toLowerCase()] ?? '') {
      skipSeparators();
      numbers.push(role === 'f' ? takeFlag() : takeNumber());
    }
    take(letter, numbers);
  }
}

export function drawPath(pen: Pen, data: string): void {
  let start: [Decimal, Decimal] = [0, 0];
  let previous = '';
  let control: Decimal[] = [];
  /** The first control point of a smooth curve mirrors the last of the curve before, if that is of its family. */
  const mirrored = (family: string): Decimal[] =>
    family.includes(previous)
      ? [subtract(add(pen.x, pen.x), control[0]), subtract(add(pen.y, pen.y), control[1])]
      : [pen.x, pen.y];
  const bezier = (...coordinates: Decimal[]): void => {
    control = coordinates.slice(-4, -2);
    pen.bezierTo(...coordinates);
  };

  scanPath(data, (letter: string, numbers: number[]): void => {
    const command = letter.toLowerCase();
    const roles = ARGUMENTS[command] ?? '';
    const makeAbsolute = (value: number, at: number): Decimal =>
      roles[at] === 'x' ? add(pen.x, value) : roles[at] === 'y' ? add(pen.y, value) : value;
    const values: Decimal[] = command === letter ? numbers.map(makeAbsolute) : numbers;
    switch (command) {
      case 'm':
        if (previous) pen.finishChain();
        start = [values[0], values[1]];
        pen.moveTo(...start);
        break;
      case 'l':
        pen.lineTo(values[0], values[1]);
        break;
      case 'h':
        pen.lineTo(values[0], pen.y);
        break;
      case 'v':
        pen.lineTo(pen.x, values[0]);
        break;
      case 'a': {
        const [rx, ry, degrees, large, sweep] = numbers;
        pen.arcTo(values[5], values[6], Math.abs(rx), Math.abs(ry), degrees, large === 1, sweep === 1);
        break;
      }
      case 's':
        bezier(...mirrored('cs'), ...values);
        break;
      case 't':
        bezier(...mirrored('qt'), ...values);
        break;
      case 'z':
        pen.lineTo(...start);
        pen.finishChain();
        pen.moveTo(...start);
        break;
      default:
        bezier(...values);
    }
    previous = command;
  });
  if (previous) pen.finishChain();
}
