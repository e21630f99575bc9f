// The limits of reading SVG and DXF: speed and memory on large files, and how soon oversized ones are refused.
import { writeFileSync } from 'node:fs';
import { largeFiles, pairs, refusals } from './readers.mjs';

const points = (item, count) => pairs(item, count, (x, y) => [x, y]);
const spaced = (item, count) => points(item, count).flat().join(' ');

const svg = (head, itemOf, tail, curves) => [
  () => `<svg xmlns="http://www.w3.org/2000/svg">${head}`,
  itemOf,
  '\n',
  `${tail}</svg>`,
  curves,
];

/** Codes and values are given between spaces. */
const lines = (groups) => `${groups.replaceAll(' ', '\n')}\n`;
const entity = (type, item, groups) => lines(`0 ${type} 5 ${item.toString(16)} 8 Cut ${groups}`);
const vertices = (item, count) => pairs(item, count, (x, y) => `10 ${x} 20 ${y}`).join(' ');
const dxf = (itemOf, curves) => [() => lines('0 SECTION 2 ENTITIES'), itemOf, '', lines('0 ENDSEC 0 EOF'), curves];
const KNOTS = [0, 0, 0, 0, 0.1, 0.25, 0.3, 0.55, 0.7, 0.85, 1, 1, 1, 1].map((knot) => `40 ${knot}`).join(' ');

const FILES = {
  'circles.svg': svg('', (item) => pairs(item, 1, (x, y) => `<circle cx="${x}" cy="${y}" r="1.5"/>`)[0], '', 1),
  'turned-paths.svg': svg(
    '<style>.cut > path{fill:none;stroke:red} .draft{display:none}</style><g class="cut" transform="rotate(17)">',
    (item) => `<path id="p${item}" style="stroke-width:.1" d="M0 0c${spaced(item, 9)}l${spaced(item + 1, 3)}z"/>`,
    '</g>',
    7,
  ),
  'one-path.svg': svg('<path d="M50 50', (item) => `L${spaced(item, 1)}`, '"/>', 1),
  'markers.svg': svg(
    '<defs><circle id="m" r="1"/></defs>',
    (item) => pairs(item, 1, (x, y) => `<use href="#m" x="${x}" y="${y}" style="stroke: #1f77b4"/>`)[0],
    '',
    1,
  ),
  'lines.dxf': dxf((item) => {
    const [[x1, y1], [x2, y2]] = points(item, 2);
    return entity('LINE', item, `10 ${x1} 20 ${y1} 11 ${x2} 21 ${y2}`);
  }, 1),
  'polylines.dxf': dxf((item) => entity('LWPOLYLINE', item, `90 20 70 1 ${vertices(item, 20)} 42 0.5`), 20),
  'splines.dxf': dxf((item) => entity('SPLINE', item, `71 3 ${KNOTS} ${vertices(item, 10)}`), 7),
};

const LEVELS = Array.from({ length: 12 }, (_, level) => level);
const writing = (text) => (path) => writeFileSync(path, text());
const section = (name, groups) => `0 SECTION 2 ${name} ${groups} 0 ENDSEC`;
const drawing = (blocks, entities) => lines(`${section('BLOCKS', blocks)} ${section('ENTITIES', entities)} 0 EOF`);
const block = (name, groups) => `0 BLOCK 2 ${name} ${groups} 0 ENDBLK`;
const DOT = '0 CIRCLE 10 0 20 0 40 1';

const OVERSIZED = {
  'nested-use.svg': writing(() => {
    const groups = LEVELS.map((level) => `<g id="g${level + 1}">${`<use href="#g${level}"/>`.repeat(10)}</g>`);
    return `<svg><defs><circle id="g0" r="1"/>${groups.join('')}</defs><use href="#g12"/></svg>`;
  }),
  'copied-path.svg': writing(
    () => `<svg><path id="p" d="M0 0${'h1v1'.repeat(1e6)}"/>${'<use href="#p"/>'.repeat(100)}</svg>`,
  ),
  'deep.svg': writing(() => `<svg>${'<g>'.repeat(1e7)}`),
  'nested-blocks.dxf': writing(() => {
    const blocks = LEVELS.map((level) => block(`B${level + 1}`, Array(10).fill(`0 INSERT 2 B${level}`).join(' ')));
    return drawing([block('B0', DOT), ...blocks].join(' '), '0 INSERT 2 B12');
  }),
  'array.dxf': writing(() => drawing(block('B', DOT), '0 INSERT 2 B 70 30000 71 30000 44 1 45 1')),
};

export function drawings(bench) {
  largeFiles(bench, FILES);
  refusals(bench, OVERSIZED);
}
