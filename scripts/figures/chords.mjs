// The three kinds of pair in a cell of the chord method. The crossings are those that arcross lists.
import { meetings } from 'arcross';
import { BLUE, label, ORANGE, page, QUIET, short, TEXT } from './style.mjs';

const [SIDE, MARGIN] = [240, 35];

// Quadratics in the unit square, as a start, a control point and a stop. The last of each panel is set apart in colour.
const PANELS = [
  {
    words: ['Long against long: ends that', 'alternate give an odd count'],
    chords: [
      [0, 0.3, 0.5, 0.38, 1, 0.62],
      [0, 0.8, 0.3, 0.84, 0.62, 1],
      [0.25, 1, 0.52, 0.55, 0.66, 0],
    ],
  },
  {
    words: ['Two more crossings need', 'a shared direction'],
    chords: [
      [0, 0.36, 0.5, 0.7, 1, 0.56],
      [0, 0.48, 0.5, 0.5, 1, 0.68],
    ],
  },
  {
    words: ['Short against long: it crosses', 'those that part its ends'],
    chords: [
      ...[0.08, 0.3, 0.48, 0.72].map((x) => [x, 0, x + 0.16, 0.5, x + 0.2, 1]),
      [0, 0.62, 0.35, 0.6, 0.72, 0.42],
    ],
  },
];

function panel({ words, chords }, index) {
  const left = MARGIN + index * (SIDE + 2 * MARGIN);
  const place = (x, y) => [short(left + SIDE * x), short(20 + SIDE * (1 - y))];
  const dot = ([x, y], r, colour) => `<circle cx="${x}" cy="${y}" r="${r}" fill="${colour}"/>`;
  const curves = chords.map(([x1, y1, cp1x, cp1y, x2, y2]) => ({ x1, y1, cp1x, cp1y, x2, y2 }));
  return [
    `<rect x="${left}" y="20" width="${SIDE}" height="${SIDE}" fill="none" stroke="${QUIET}" stroke-width="2"/>`,
    ...curves.flatMap(({ x1, y1, cp1x, cp1y, x2, y2 }, at) => {
      const colour = at === curves.length - 1 ? BLUE : TEXT;
      const path = `M${place(x1, y1)}Q${place(cp1x, cp1y)} ${place(x2, y2)}`;
      const ends = [place(x1, y1), place(x2, y2)].map((end) => dot(end, 3.5, colour));
      return [`<path d="${path}" fill="none" stroke="${colour}" stroke-width="2"/>`, ...ends];
    }),
    ...Array.from(meetings(curves), ({ x, y }) => dot(place(x, y), 5, ORANGE)),
    ...words.map((line, row) => label(line, left, SIDE + 48 + 20 * row)),
  ];
}

export const chordsFigure = () =>
  page(PANELS.length * (SIDE + 2 * MARGIN), SIDE + 85, 'Chords in a cell', PANELS.flatMap(panel));
