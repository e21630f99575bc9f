/** Holds the SVG reader against Chromium: the curves that are read must cover what it draws, and no more. */
import fc from 'fast-check';
import { chromium } from 'playwright-core';
import { beforeAll, describe, expect, it } from 'vitest';
import { read } from '../../src/formats/index.js';
import { Form } from '../../src/geometry/model/curve-table.js';
import { LACKS_CHROMIUM } from '../web/browser.js';
import { svg } from './support.js';

const SIDE = 120;
const drawingOf = (body: string) =>
  svg(
    `<style>*{vector-effect:non-scaling-stroke}</style>${body}`,
    `width="${SIDE}" height="${SIDE}" fill="none" stroke="#000"`,
  );

const flag = (attributes = '') => `<path id="t" class="a b" d="M20 20h20v10l-10 15" ${attributes}/>`;
const styled = (style: string) => flag(`style="${style}"`);
const sheet = (rules: string, body = flag()) => `<style><![CDATA[${rules}]]></style>${body}`;
const CIRCLE = '<circle id="c" cx="40" cy="40" r="10"/>';

const SHAPES = [
  '<path d="M10 10c20 40 40-10 50 20s30 30 10 50q-20 10-30 0t-30 10z"/>',
  '<path d="M10 10S40 60 50 10T90 50Q90 90 50 90S10 90 10 50"/>',
  ...['0 0', '0 1', '1 0', '1 1'].map((flags) => `<path d="M50 50a30 15 25 ${flags} 20 15"/>`),
  '<path d="M30 50a3 1 70 0 1 20 15" transform="matrix(-1 .2 .3 1 90 0)"/>',
  '<path d="M30 50a15 15 0 1 0 20 15" transform="skewX(20)scale(1 .7)"/>',
  '<ellipse cx="50" cy="20" rx="30" ry="10" transform="rotate(30)"/>',
  '<rect x="10" y="10" width="50" height="30" rx="20" ry="40" transform="skewY(15)"/>',
  '<circle cx="30%" cy="2em" r="10%"/><line x1="1cm" y1="60pt" x2="calc(50% + 2mm)" y2="1in"/>',
  '<g font-size="10"><g style="font:bold 200%/2 serif"><circle cx="3em" cy="3rem" r=".5em"/></g></g>',
  '<circle cx="40" cy="40" r="1em" font-size="larger"/>',
  '<circle cx="40" cy="40" style="r:20px"/><circle r="9" style="cx:80;cy:min(80px,90%);r:-1px"/>',
  '<rect width="9" height="9" style="x:20px;y:30px;width:50%;rx:5px"/><line x2="9" y2="90" style="x2:50px"/>',
  '<ellipse cx="50" cy="50" rx="9" ry="30" style="rx:auto"/>',
  styled("d:path('M10 90h50')"),
  styled('d:none'),
];

const TRANSFORMS = [
  ...[
    'transform:translate(0,40)',
    'transform:translate(0,40px)',
    'transform:TRANSLATE(25%,1em) rotate(.05turn)',
    'transform:rotate(20)',
    'transform:translate(9px 9px)',
    'transform:scale(150%,2),rotate(5deg)',
    'transform:skew(20deg,10deg)',
    'transform:rotateX(60deg)',
    'transform:rotateY(180deg);transform-origin:center',
    'transform:rotate3d(0,0,-1,20deg) translate3d(9px,30px,5px)',
    'transform:matrix3d(2,0,0,0,0,1,0,0,0,0,1,0,9,30,0,1)',
    '-webkit-transform:scale(2)',
    'transform:translateY(calc((100% - 20px) / 2 - 2 * 5px))',
    'translate:30px 40px;rotate:20deg;scale:1.5 1;transform:translateX(9px)',
    'translate:30 40',
    'rotate:x 45deg',
    'rotate:20deg z;transform-origin:right top',
    'scale:2;transform-origin:10 10',
    'scale:2;transform-origin:top 10px',
    'scale:-1 1;transform-origin:bottom',
    'transform-box:fill-box;rotate:90deg;transform-origin:center',
    'transform-box:fill-box;translate:100% 200%',
    'transform-box:fill-box;scale:2',
    'transform-box:content-box;scale:2;transform-origin:25% 5px',
    '--x:30px;--y:var(--x);translate:var(--y) var(--none, 50px)',
    '--x:var(--y);--y:var(--x);translate:var(--x,40px)',
    'translate:40px;translate:var(--none)',
    'translate:40px;translate:oops',
    'translate:40px!important;translate:0',
    'scale:2;all:unset',
    'scale:0 1',
    'scale/**/:/* 3; */2',
  ].map(styled),
  flag('transform="scale(2)" transform-origin="10 10"'),
  flag('transform="scale(2)" style="transform:none"'),
  flag('transform="scale(2)" style="transform:scale(2 1)"'),
  flag('transform="scale(2)" transform-box="fill-box" translate="30px"'),
  flag('transform="translate(30px,0)"'),
  flag('transform="translateX(30)"'),
  `<g style="translate:20px">${styled('translate:inherit')}</g>`,
  `<g display="contents" transform="scale(2)">${flag()}</g>`,
  sheet('*{transform-box:fill-box}g{scale:1.5;transform-origin:50% 100%}', `<g>${styled('rotate:30deg')}${CIRCLE}</g>`),
  '<path d="M40 40c0-40 40 30 20 10a20 9 30 1 1-9 20" style="transform-box:fill-box;rotate:180deg;transform-origin:center"/>',
  `<defs>${flag()}</defs><use href="#t" x="10" style="transform-box:fill-box;scale:2"/>`,
];

const STRUCTURES = [
  `<g visibility="hidden">${styled('visibility:initial')}${CIRCLE}</g>`,
  `<g visibility="hidden">${flag('visibility="visible" style="visibility:unset"')}</g>`,
  flag('display="none" style="display:block"'),
  flag('display="none" style="display:nonsense"'),
  flag('display="contents"'),
  `<g style="content-visibility:hidden">${flag()}</g>`,
  `<defs>${flag()}</defs><use href="#t" style="x:40px"/><use href="#t" y="40" visibility="hidden"/>`,
  `<symbol id="s" transform="scale(2)" x="5">${flag()}</symbol><use href="#s"/>`,
  `<symbol id="s" display="none">${flag()}</symbol><use href="#s"/>`,
  `<svg x="9" width="50%" height="90" viewBox="10 10 40 40" preserveAspectRatio="none" style="width:9px">${flag()}</svg>`,
  `<svg transform="scale(2)" x="5">${flag()}</svg>`,
  `<switch><g systemLanguage="xx">${CIRCLE}</g>${flag()}${CIRCLE}</switch>`,
  `<switch><foreignObject requiredExtensions="http://www.w3.org/1999/xhtml"/>${flag()}</switch>`,
  `<unknown>${flag()}</unknown>`,
  ...['.g path', 'use > path', 'defs path', 'path:first-child', 'circle + path'].map((selector) =>
    sheet(`${selector}{display:none}`, `<g class="g"><defs>${CIRCLE}${flag()}</defs><use href="#t"/></g>`),
  ),
  sheet('path{translate:var(--d)}', `<defs>${flag()}</defs><use href="#t" style="--d:40px"/><use href="#t"/>`),
  `${flag()}<style media="print">path{display:none}</style>`,
  `${flag()}<style type="text/other">path{display:none}</style>`,
  `${flag()}<foreignObject><style xmlns="http://www.w3.org/1999/xhtml">path{display:none}</style></foreignObject>`,
];

const SHEETS = [
  '#t:not(:hover){display:none}',
  'PATH{display:none}',
  'path:not(.x, line, .b){display:none}',
  'path, :unheard-of{display:none}',
  ':is(path, :unheard-of){display:none}',
  'path::before, g{display:none}',
  ':where(#t){scale:2} path{scale:1.5}',
  ':is(#none, path){scale:2} .a.b{scale:1.5}',
  '[class~=b][d^="m20" i]{scale:2} [class=b]{display:none}',
  '#\\74{scale:2}',
  '@namespace s url(http://www.w3.org/2000/svg); s|path{scale:2}',
  '@namespace url(http://www.w3.org/1999/xhtml); path{scale:2}',
  '#t{stroke:red; &:hover{stroke:blue; display:none}}',
  'svg{path:not(:hover){scale:2}}',
  'svg{> .a, g{scale:2; :root &{translate:9px}}}',
  'path{scale:2; @media screen{scale:1.5} translate:20px}',
  'path{& {scale:2} scale:1.5}',
  '@layer base{#t{scale:2}} path{scale:1.5}',
  '@layer b,a; @layer a{path{scale:2}} @layer b{#t{scale:1.5}}',
  '@layer a{path{scale:2!important}} @layer b{#t{scale:1.5!important}} #t{scale:1!important}',
  '@layer a{path{scale:2} @layer b{#t{scale:1.5}}} @layer a.c{#t{scale:1}}',
  '@media print{path{display:none}}',
  '@media not print{path{scale:2}}',
  '@media print, only screen and (min-width:100px){path{scale:2}}',
  '@media (max-width:100px) or (prefers-color-scheme:dark){path{scale:2}}',
  '@media (5em < width <= 120px){path{scale:2}}',
  '@supports (scale:2) and (not (scale:big)){path{scale:2}}',
  '@supports not (display:grid){path{scale:2}}',
  '@keyframes k{to{display:none}} @font-face{src:url(a;b}c)} path{content:"}";scale:2}',
  '<!-- path{scale:2} -->',
  'g{}; path{scale:2}',
  '} path{scale:2} path{translate:30px',
  ':root{--s:2} path{scale:var(--s)}',
].map((rules) => sheet(rules));

/** Nine marks in nested groups, so that a picture shows which of them a selector moves. */
const mark = (at: number, name: string, kind: string) =>
  `<${name} class="${kind}" data-n="${at}" points="${5 + 12 * at} 10 ${9 + 12 * at} 20"/>`;
const MARKS = `${mark(0, 'polyline', 'a')}<g class="a">${mark(1, 'polygon', 'b')}${mark(2, 'polyline', 'a b')}
  <g id="i">${mark(3, 'polyline', 'a')}<a/>${mark(4, 'polygon', '')}</g>${mark(5, 'polygon', 'a')}</g>
  <g class="b">${mark(6, 'polyline', 'b')}</g>${mark(7, 'polygon', 'b')}${mark(8, 'polyline', 'a')}`;
const simple = fc.constantFrom(
  ...`.a .b #i [data-n] [data-n$='4'] :first-child :last-child :only-child :first-of-type :last-of-type :only-of-type :empty
    :root :nth-child(2n) :nth-child(-n+2) :nth-last-child(odd) :nth-of-type(n+2) :nth-last-of-type(2n+1)`.split(/\s+/),
  ':nth-child(even of .a)',
  ':nth-last-child(2 of .b)',
);
const combinator = fc.constantFrom(' ', ' > ', ' + ', ' ~ ');
const chainOf = (compound: fc.Arbitrary<string>) =>
  fc.tuple(fc.array(fc.tuple(compound, combinator), { maxLength: 2 }), compound).map((parts) => parts.flat(2).join(''));
const plain = chainOf(fc.oneof(simple, fc.constantFrom('*', 'g', 'polygon', 'polyline', 'svg')));
const logical = fc.oneof(
  fc.tuple(fc.constantFrom('is', 'not', 'where'), plain, plain).map(([name, a, b]) => `:${name}(${a}, ${b})`),
  fc.tuple(combinator, plain).map((parts) => `:has(${parts.join('')})`),
);
const selector = chainOf(fc.oneof(simple, logical, fc.constantFrom('*', 'g')));
const RANDOM_SHEETS = fc
  .sample(fc.array(selector, { minLength: 3, maxLength: 3 }), { numRuns: Number(process.env.SHEETS ?? 60), seed: 1 })
  .map((selectors) => selectors.map((text, at) => `${text}:not(svg){translate:0 ${6 + 9 * at}px}`))
  .map((rules) => sheet(rules.join(''), MARKS));

/** What was read, as a drawing that needs no CSS. */
function redrawn(text: string) {
  const { table } = read(text, { flatten: 0.05 }).curves;
  const shapes = Array.from(table.forms, (form, curve) => {
    const [a, b, c, d, e] = table.values.subarray(5 * curve);
    if (form === Form.circle) return `<circle cx="${a}" cy="${b}" r="${c}"/>`;
    const piece = form === Form.segment ? 'L' : `A${e} ${e} 0 ${form & 1} ${(form >> 1) & 1} `;
    return `<path d="M${a} ${b}${piece}${c} ${d}"/>`;
  });
  return drawingOf(shapes.join(''));
}

/** Runs in the page. For each pair, the dark pixels of either picture that have no ink near them in the other. */
async function countStrayPixels([pairs, side]: readonly [string[][], number]) {
  const context = new OffscreenCanvas(side, side).getContext('2d', { willReadFrequently: true });
  const inkOf = async (text: string) => {
    const image = new Image();
    image.src = `data:image/svg+xml,${encodeURIComponent(text)}`;
    await image.decode();
    context.clearRect(0, 0, side, side);
    context.drawImage(image, 0, 0);
    return context.getImageData(0, 0, side, side).data.filter((_, at) => at % 4 === 3);
  };
  const near = [-1, 0, 1].flatMap((row) => [-1, 0, 1].map((column) => row * side + column));
  const strays = (a, b) => a.filter((ink, at) => ink > 100 && !near.some((step) => b[at + step] > 0)).length;
  const counts = [];
  for (const [given, ours] of pairs) {
    const [first, second] = [await inkOf(given), await inkOf(ours)];
    counts.push(strays(first, second) + strays(second, first));
  }
  return counts;
}

describe.skipIf(LACKS_CHROMIUM)('Chromium draws what is read', () => {
  let compare: (pairs: string[][]) => Promise<number[]>;
  beforeAll(async () => {
    const browser = await chromium.launch({ executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium' });
    const page = await browser.newPage();
    compare = (pairs) => page.evaluate(countStrayPixels, [pairs, SIDE] as const);
    return () => browser.close();
  }, 60_000);

  it('tells drawings apart that differ by three pixels', async () => {
    const [strays] = await compare([[drawingOf(flag()), drawingOf(styled('translate:3px'))]]);
    expect(strays).toBeGreaterThan(10);
  });

  it.each(Object.entries({ SHAPES, TRANSFORMS, STRUCTURES, SHEETS, RANDOM_SHEETS }))(
    '%s',
    async (_, bodies) => {
      const strays = await compare(bodies.map(drawingOf).map((text) => [text, redrawn(text)]));
      expect(bodies.filter((_, at) => strays[at] > 0).map((body) => body.replace(MARKS, ''))).toEqual([]);
    },
    120_000,
  );
});
