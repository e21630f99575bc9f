// The gap formula on three pairs of pieces. Its terms are worked out from the geometry, and checked by a count.
import { count } from 'arcross';

const [PANEL, HEIGHT, SCALE] = [340, 440, 118];
const [RED, BLUE, ORANGE, TEXT, QUIET] = ['#d6303a', '#1f6fd0', '#f08a00', '#1c2330', '#6b778a'];

// A piece of a unit circle over a range of x. `half` is +1 for the upper half and -1 for the lower.
const UPPER = { cx: 0, cy: 0, half: 1, left: -0.72, right: 0.995 };
const LOWERS = [
  { cx: 0.2, cy: 1.72, half: -1, left: -0.79, right: 0.86 },
  { cx: 0.2, cy: 1.72, half: -1, left: -0.79, right: 0.47 },
  { cx: 0.2, cy: 2.14, half: -1, left: -0.78, right: 0.86 },
];

const heightOf = (piece, x) => piece.cy + piece.half * Math.sqrt(1 - (x - piece.cx) ** 2);
const slopeOf = (piece, x) => (piece.cx - x) / (heightOf(piece, x) - piece.cy);
const signed = (value) => (value > 0 ? `+${value}` : `−${-value}`);
const pixels = (x, y) => [Math.round(10 * (155 + SCALE * x)) / 10, Math.round(10 * (318 - SCALE * y)) / 10];

function arcOf(piece) {
  const [x1, x2] = [piece.left, piece.right];
  return { x1, y1: heightOf(piece, x1), x2, y2: heightOf(piece, x2), r: 1, large: false, ccw: piece.half < 0 };
}

function text(words, [x, y], colour = TEXT, size = 15) {
  return `<text x="${x}" y="${y}" fill="${colour}" font-size="${size}">${words}</text>`;
}

function upright(x, from, to, style) {
  return `<path d="M${pixels(x, from)}L${pixels(x, to)}" ${style}/>`;
}

function panel(lower) {
  const gap = (x) => heightOf(UPPER, x) - heightOf(lower, x);
  const widening = (x) => Math.sign(gap(x) * (slopeOf(UPPER, x) - slopeOf(lower, x)));
  const [left, right] = [Math.max(UPPER.left, lower.left), Math.min(UPPER.right, lower.right)];
  const middle = (UPPER.cx + lower.cx) / 2;
  const term = Math.sign(gap(middle));
  const crossings = (widening(right) - widening(left)) / 2 + term;
  if (crossings !== count([arcOf(UPPER), arcOf(lower)]).intersections)
    throw new Error('the formula and the count differ');

  const xs = Array.from({ length: 61 }, (_, step) => left + ((right - left) * step) / 60);
  const along = (piece) => xs.map((x) => pixels(x, heightOf(piece, x)));
  const drawPiece = (piece, colour) => {
    const { x1, y1, x2, y2, ccw } = arcOf(piece);
    const path = `M${pixels(x1, y1)}A${SCALE} ${SCALE} 0 0 ${Number(!ccw)} ${pixels(x2, y2)}`;
    return `<path d="${path}" stroke="${colour}" stroke-width="2.5"/>`;
  };
  const station = (x, name, note) => [
    upright(x, 0.02, 2.05, `stroke="${QUIET}" stroke-dasharray="2 4"`),
    upright(x, heightOf(UPPER, x), heightOf(lower, x), `stroke="${TEXT}" stroke-width="2.5"`),
    ...(name ? [text(name, pixels(x, -0.14)), text(note, pixels(x, 2.13))] : [text(note, pixels(x, 2.32))]),
  ];
  const dots = xs.slice(1).flatMap((x, step) => {
    const [before, after] = [gap(xs[step]), gap(x)];
    if (before * after > 0) return [];
    const root = x - ((x - xs[step]) * after) / (after - before);
    const [cx, cy] = pixels(root, heightOf(UPPER, root));
    return [`<circle cx="${cx}" cy="${cy}" r="5.5" fill="${ORANGE}" stroke="#ffffff"/>`];
  });
  const sum = `((${signed(widening(right))}) − (${signed(widening(left))})) / 2 + (${signed(term)}) = ${crossings}`;
  return [
    `<polygon points="${[...along(UPPER), ...along(lower).reverse()].join(' ')}" fill="#e9edf3"/>`,
    ...station(left, 'L', `W(L) = ${signed(widening(left))}`),
    ...station(right, 'R', `W(R) = ${signed(widening(right))}`),
    ...station(middle, '', `T = ${signed(term)}`),
    text('midpoint', pixels(middle, -0.14), QUIET, 13),
    drawPiece(UPPER, RED),
    drawPiece(lower, BLUE),
    ...dots,
    text(sum, [PANEL / 2, 366], TEXT, 16),
  ];
}

export function gapFormulaFigure() {
  const width = PANEL * LOWERS.length;
  const style = 'fill="none" stroke-linecap="round" text-anchor="middle" font-family="Helvetica, Arial, sans-serif"';
  const upper = `<tspan fill="${RED}">upper piece</tspan>`;
  const lower = `<tspan fill="${BLUE}">lower piece</tspan>`;
  const key = `W is +1 where the gap widens. T is +1 if the ${upper} is above the ${lower} midway between their centres.`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${HEIGHT}" viewBox="0 0 ${width} ${HEIGHT}" ${style}>`,
    '<title>The gap formula, for two crossings, one and none</title>',
    `<rect width="${width}" height="${HEIGHT}" fill="#ffffff"/>`,
    text('crossings = (W(R) − W(L)) / 2 + T', [width / 2, 30], TEXT, 18),
    ...LOWERS.flatMap((piece, index) => [`<g transform="translate(${index * PANEL} 20)">`, ...panel(piece), '</g>']),
    text(key, [width / 2, HEIGHT - 14], QUIET),
    '</svg>\n',
  ].join('\n');
}
