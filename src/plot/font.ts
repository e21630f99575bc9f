/**
 * A font of pen strokes for printable ASCII, so that a PNG needs no system font.
 *
 * The baseline is y = 0, small letters reach 10 and capitals 14. A glyph's strokes are parted by "|". In a stroke,
 * "x,y" is a straight step, and "hx,y" or "vx,y" a quarter ellipse that sets off horizontally or vertically.
 */
import type { Points } from './surface.js';

const BOWL = '4,0 h7.5,5 v4,10 h0,5 v4,0';
const RIGHT_BOWL = '3.5,0 h7.5,5 v3.5,10 h0,5 v3.5,0';
const CAPITAL_O = '6,0 h12,7 v6,14 h0,7 v6,0';
const CAPITAL_P = '0,0 0,14 5,14 h9,10 v5,6 0,6';

const GLYPHS: Readonly<Record<string, string>> = {
  a: '0.6,8.8 v3.8,10 h7,7 7,0|7,5.7 4,5.6 h0,2.7 v3,0 h7,3.5',
  b: `0,14 0,0|${RIGHT_BOWL}`,
  c: '7,8.3 v4,10 h0,5 v4,0 h7,1.7',
  d: `7.5,14 7.5,0|${BOWL}`,
  e: '0,5.3 7.6,5.3 v4,10 h0,5 v4,0 h7.3,1.6',
  f: '5,14 4,14 h1.8,11.5 1.8,0|0,10 4.8,10',
  g: `7.5,10 7.5,0 v3.8,-4 h0.6,-2.6|${BOWL}`,
  h: '0,14 0,0|0,6 v3.8,10 h7,6.8 7,0',
  i: '0.3,0 0.3,10|0.3,13.4 0.3,13.8',
  j: '1.8,10 1.8,-2 v0,-4|1.8,13.4 1.8,13.8',
  k: '0,14 0,0|6,10 0,4|2.2,6 6.6,0',
  l: '0.3,14 0.3,0',
  m: '0,10 0,0|0,6 v3.2,10 h6,7 6,0|6,6 v9.2,10 h12,7 12,0',
  n: '0,10 0,0|0,6 v3.8,10 h7,6.8 7,0',
  o: '4,0 h8,5 v4,10 h0,5 v4,0',
  p: `0,10 0,-4|${RIGHT_BOWL}`,
  q: `7.5,10 7.5,-4|${BOWL}`,
  r: '0,10 0,0|0,5.5 v4.2,10',
  s: '6.4,8.6 v3.4,10 h0.3,7.6 v3.4,5.2 h6.8,2.6 v3.4,0 h0,1.6',
  t: '1.6,13 1.6,2.2 v3.6,0 4.6,0|0,10 4.6,10',
  u: '7,10 7,0|7,4 v3.2,0 h0,3.2 0,10',
  v: '0,10 3.7,0 7.4,10',
  w: '0,10 2.8,0 5.8,10 8.8,0 11.6,10',
  x: '0,10 7,0|7,10 0,0',
  y: '0,10 3.8,0|7.4,10 3,-2.4 2,-3.7 0.6,-4',
  z: '0.3,10 6.8,10 0,0 7,0',
  A: '0,0 5.3,14 10.6,0|1.8,4.5 8.8,4.5',
  B: '0,7.4 4.8,7.4 h8.4,10.7 v4.8,14 0,14 0,0 5,0 h9,3.7 v5,7.4',
  C: '10.8,11.2 v6,14 h0,7 v6,0 h10.8,2.8',
  D: '0,0 0,14 4,14 h10,7 v4,0 0,0',
  E: '8.5,14 0,14 0,0 8.5,0|0,7.3 7.8,7.3',
  F: '8.3,14 0,14 0,0|0,7.2 7.4,7.2',
  G: '11,11.2 v6,14 h0,7 v6,0 h11.3,3 11.3,6.4 6.5,6.4',
  H: '0,0 0,14|10,0 10,14|0,7.3 10,7.3',
  I: '0.4,0 0.4,14',
  J: '6,14 6,3.5 v3,0 h0,3',
  K: '0,0 0,14|9,14 0,5|3.3,8 9.4,0',
  L: '0,14 0,0 7.5,0',
  M: '0,0 0,14 6,0.5 12,14 12,0',
  N: '0,0 0,14 10,0 10,14',
  O: CAPITAL_O,
  P: CAPITAL_P,
  Q: `${CAPITAL_O}|7,3.5 12,-1`,
  R: `${CAPITAL_P}|5,6 9.4,0`,
  S: '8.6,11.6 v4.5,14 h0.3,10.6 v4.5,7.2 h9,3.6 v4.5,0 h0,2.8',
  T: '0,14 10,14|5,14 5,0',
  U: '0,14 0,5 v5,0 h10,5 10,14',
  V: '0,14 5.2,0 10.4,14',
  W: '0,14 3.7,0 7.8,14 11.9,0 15.6,14',
  X: '0,14 10,0|10,14 0,0',
  Y: '0,14 5,6 10,14|5,6 5,0',
  Z: '0.4,14 9.3,14 0,0 9.5,0',
  0: '3.8,0 h7.6,7 v3.8,14 h0,7 v3.8,0',
  1: '0,11 3.8,14 3.8,0',
  2: '0.2,10.8 v3.8,14 h7.3,10.4 6.8,8.4 5.4,6.5 0,0 7.6,0',
  3: '0.3,11.4 v3.7,14 h7.1,10.8 v3,7.5 h7.6,3.8 v3.7,0 h0,2.8',
  4: '6,0 6,14 0,4 8,4',
  5: '7,14 1.3,14 0.5,7.4 v3.8,9 h7.6,4.6 v3.7,0 h0,2.6',
  6: '7.2,12 v4.2,14 h0,6.5 0,4.4 v3.8,0 h7.6,4.4 v3.8,8.8 h0,4.4',
  7: '0,14 7.6,14 2.5,0',
  8: '3.8,7.6 h7.1,10.8 v3.8,14 h0.5,10.8 v3.8,7.6 h7.6,3.8 v3.8,0 h0,3.8 v3.8,7.6',
  9: '0.4,2 v3.4,0 h7.6,7.5 7.6,9.6 v3.8,14 h0,9.6 v3.8,5.2 h7.6,9.6',
  '!': '0.5,14 0.5,4|0.5,0.5 0.5,0',
  '"': '0,14 0,10|3,14 3,10',
  '#': '1.5,0 4,14|5,0 7.5,14|0,4.5 8.4,4.5|0.6,9.5 9,9.5',
  $: '7.4,11 v3.8,13 h0.3,10 v3.8,7.2 h7.6,4 v3.8,1 h0,3.2|3.8,15 3.8,-1.5',
  '%': '2.5,0 10.5,14|2.4,8 h4.8,11 v2.4,14 h0,11 v2.4,8|10.6,0 h13,3 v10.6,6 h8.2,3 v10.6,0',
  '&': '10.5,0 2.6,9.2 1.9,11.4 v4.4,14 h6.9,11.4 6,9.4 1,5.8 0,3.6 v3.8,0 h9.4,6.5',
  "'": '0,14 0,10',
  '(': '3.4,14.5 1.2,11 0.2,7.5 0,5.3 0.2,3 1.2,-0.5 3.4,-4',
  ')': '0,14.5 2.2,11 3.2,7.5 3.4,5.3 3.2,3 2.2,-0.5 0,-4',
  '*': '3,14 3,8|0,12.6 6,9.4|6,12.6 0,9.4',
  '+': '0,6 8,6|4,2 4,10',
  ',': '1,0.8 1,0 0,-2.6',
  '-': '0,5.3 4,5.3',
  '.': '0.6,0.5 0.6,0',
  '/': '0,-1 4.5,14',
  ':': '0.6,0.5 0.6,0|0.6,9.5 0.6,9',
  ';': '1,0.8 1,0 0,-2.6|1,9.5 1,9',
  '<': '8,10 0,6 8,2',
  '=': '0,8.3 8,8.3|0,3.7 8,3.7',
  '>': '0,10 8,6 0,2',
  '?': '0,11 v3.6,14 h7.2,10.8 6.5,8.8 3.6,6 3.6,4|3.6,0.5 3.6,0',
  '@': '10,9 10,3.5 v12,1.5 h14.5,6.5 v7.5,14 h0,5.5 v7.5,-3 10.5,-2.6|7,2 h10,5.5 v7,9 h4,5.5 v7,2',
  '[': '3,14.5 0,14.5 0,-4 3,-4',
  '\\': '0,14 4.5,-1',
  ']': '0,14.5 3,14.5 3,-4 0,-4',
  '^': '0,8 3.3,14 6.6,8',
  _: '0,-3 8.5,-3',
  '`': '0,14.5 2,12',
  '{': '4.4,14.5 h2.2,12 2.2,8 v0,5.3 h2.2,2.5 2.2,-1.5 v4.4,-4',
  '|': '0.4,14.5 0.4,-4',
  '}': '0,14.5 h2.2,12 2.2,8 v4.4,5.3 h2.2,2.5 2.2,-1.5 v0,-4',
  '~': '0,5.3 v2,7 6,5 h8,6.7',
};
const UNKNOWN = '0,0 0,12 7,12 7,0 0,0';

/** Units in the font's size, between glyphs, and in a space. */
const EM = 19.5;
const GAP = 3.4;
const SPACE = 5.5;
const QUARTER_STEPS = 6;

export interface Lettering {
  readonly strokes: readonly Points[];
  readonly width: number;
}

/** Sets one line from x, y on its baseline. Accents are dropped, and other characters outside ASCII become boxes. */
export function letter(text: string, x: number, y: number, size: number): Lettering {
  const scale = size / EM;
  const strokes: Points[] = [];
  let pen = 0;
  for (const character of text.normalize('NFKD').replace(/\p{M}/gu, '')) {
    if (/\s/.test(character)) {
      pen += SPACE;
      continue;
    }
    const glyph = (GLYPHS[character] ?? UNKNOWN).split('|').map(parseStroke);
    const place = (value: number, at: number): number =>
      at & 1 ? y - scale * value : x + scale * (pen + GAP / 2 + value);
    for (const stroke of glyph) strokes.push(stroke.map(place));
    pen += GAP + Math.max(...glyph.flat().filter((_: number, at: number): boolean => at % 2 === 0));
  }
  return { strokes, width: scale * pen };
}

/** Close to the width in Helvetica too, which SVG asks for. */
export function textWidth(text: string, size: number): number {
  return letter(text, 0, 0, size).width;
}

function parseStroke(stroke: string): number[] {
  const points: number[] = [];
  for (const step of stroke.split(' ')) {
    const isCurved = step[0] === 'h' || step[0] === 'v';
    const [x, y] = step.slice(Number(isCurved)).split(',').map(Number);
    const [fromX, fromY] = points.slice(-2);
    for (let part = 1; isCurved && part < QUARTER_STEPS; part++) {
      const angle = (Math.PI / 2) * (part / QUARTER_STEPS);
      const [early, late] = [Math.sin(angle), 1 - Math.cos(angle)];
      const [alongX, alongY] = step[0] === 'h' ? [early, late] : [late, early];
      points.push(fromX + alongX * (x - fromX), fromY + alongY * (y - fromY));
    }
    points.push(x, y);
  }
  return points;
}
