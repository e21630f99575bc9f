import { describe, expect, it } from 'vitest';
import { read } from '../../src/formats/index.js';
import { counts, farthest, ids, refusal, rows, sample, svg } from './support.js';

const path = (data: string, transform = '') => svg(`<path d="${data}" transform="${transform}"/>`);
const DOT = '<circle r="1"/>';

describe('paths and shapes', () => {
  it.each([
    [
      'm.1.2.2-.1h1e-1V3z',
      ['line 0.1 0.2 0.3 0.1', 'line 0.3 0.1 0.4 0.1', 'line 0.4 0.1 0.4 3', 'line 0.4 3 0.1 0.2'],
    ],
    ['M0 0a5 5 0 016 0-5 5 0 10.5.5', ['ends 0 0 6 0 5 small ccw', 'ends 6 0 6.5 0.5 5 large cw']],
    ['M0 0A0 5 0 0 0 1 1A5 5 0 0 0 1 1', ['line 0 0 1 1']],
    ['M1 1h1zm1 1v1zl1 1', ['line 1 1 2 1', 'line 2 1 1 1', 'line 2 2 2 3', 'line 2 3 2 2', 'line 2 2 3 3']],
    ['M0 0c1 1 2 2 3 0s1 1 2 0q1 1 2 0t2 0h1', ['line 9 0 10 0']],
    ['', []],
  ])('%s', (data, expected) => {
    expect(rows(path(data))).toEqual(expected);
  });

  it('grows a radius that is too small', () => {
    expect(counts(svg('<path d="M0 0A1 1 0 0 1 10 0"/><line y1="-5" x2="10" y2="-5"/>'))).toEqual([1, 1]);
  });

  it('joins consecutive pieces, across dropped ones but not across skipped ones or moves', () => {
    expect(counts(path('M0 0h4h0v4z'))).toEqual([0, 3]);
    expect(counts(path('M0 0h4v4L0 0'))).toEqual([0, 3]);
    expect(counts(path('M0 0h4m0 0v4'))).toEqual([1, 1]);
    expect(counts(path('M0 0h4c1 1 1-1 0 0v4'))).toEqual([1, 1]);
    expect(counts(path('M0 0h4q1 1 0 4z'))).toEqual([0, 1]);
    expect(counts(path('M0 0q1-1 4 0v4z'))).toEqual([0, 1]);
    expect(counts(path('M0 0a1 1 0 0 0 2 0a1 1 0 0 0-2 0z'))).toEqual([0, 2]);
  });

  it('reads the basic shapes, and drops those with no size', () => {
    const shapes =
      '<ellipse cx="1" rx="2"/><polyline points="0,0 1-1"/><polygon points="0 0,1 0,0 1"/><circle/><rect width="1"/>';
    expect(rows(svg(shapes))).toEqual([
      'circle 1 0 2',
      'line 0 0 1 -1',
      'line 0 0 1 0',
      'line 1 0 0 1',
      'line 0 1 0 0',
    ]);
  });

  it('rounds the corners of a rectangle', () => {
    const pill = svg('<rect x=".1" width=".6" height=".4" rx=".2" ry="9"/>');
    expect(rows(pill).slice(0, 3)).toEqual([
      'line 0.3 0 0.5 0',
      'ends 0.5 0 0.7 0.2 0.2 small ccw',
      'ends 0.7 0.2 0.5 0.4 0.2 small ccw',
    ]);
    expect(counts(pill)).toEqual([0, 6]);
    expect(read(svg('<rect width="10" height="2" rx="3"/>')).skipped).toEqual({ ellipse: 4 });
  });

  it('converts units and percentages', () => {
    const body = '<line x1="25.4mm" y1="3pt" x2="50%" y2="10%"/>';
    expect(rows(svg(body, 'width="1cm" viewBox="5 5 30 70"'))).toEqual(['line 96 4 15 7']);
  });
});

describe('transforms', () => {
  it.each([
    ['translate(.1) scale(.1)', 'ends 0.3 0 0.1 0.2 0.3 small ccw'],
    ['scale(-1,1)', 'ends -2 0 0 2 3 small cw'],
    ['rotate(90 .1 .2)', 'ends 0.3 2.1 -1.7 0.1 3 small ccw'],
    ['rotate(45)rotate(45)', 'ends 0 2 -2 0 3 small ccw'],
    ['rotate(17 3 4) rotate(-17 3 4)', 'ends 2 0 0 2 3 small ccw'],
    ['rotate(30)', 'ends 1.7320508075688772 1 -1 1.7320508075688772 3 small ccw'],
    ['matrix(.3 .4 .4 -.3 0 0)', 'ends 0.6 0.8 0.8 -0.6 1.5 small cw'],
    ['skewX(45) matrix(1 0 -1 1 0 0)', 'ends 2 0 0 2 3 small ccw'],
  ])('%s', (transform, expected) => {
    expect(rows(path('M2 0A3 3 0 0 1 0 2', transform))).toEqual([expected]);
  });

  it('keeps a drawn tangency through nested transforms', () => {
    const inner = '<g transform="scale(-.7) rotate(270)"><circle cx=".1" r=".1"/><circle cx=".9" r=".7"/></g>';
    expect(counts(svg(`<g transform="translate(1000.1 .3)">${inner}</g>`))).toEqual([1, 1]);
  });

  it('keeps a turned half circle a half circle', () => {
    expect(rows(path('M0 0a1 1 0 0 0 2 0', 'rotate(30)'))).toEqual(['bulge 0 0 1.7320508075688772 1 -1']);
  });

  it('applies CSS transforms about their origin', () => {
    const body = '<circle r="1" transform="scale(9)" style="transform: rotate(.5turn); transform-origin: top center"/>';
    expect(rows(svg(body, 'viewBox="0 0 10 20"'))).toEqual(['circle 10 0 1']);
  });

  it.each([
    ['', 'circle 6 1 1'],
    ['xMinYMax meet', 'circle 3 1 1'],
    ['xMaxYMax slice', 'circle 5 -3 3'],
  ])('fits a symbol with the aspect %j', (aspect, expected) => {
    const symbol = `<symbol id="s" viewBox="3 3 9 9" preserveAspectRatio="${aspect}"><circle cx="6" cy="6" r="3"/></symbol>`;
    expect(rows(svg(`${symbol}<use xlink:href="#s" x="2" width="9" height="3"/>`))).toEqual([expected]);
  });

  it('places use and nested svg, and names the copies', () => {
    const text = svg(`<defs><path id="p" d="M0 0h0h1"/></defs><use id="u" href="#p" x="1" transform="scale(2)"/>
      <use href="#u" y="1"/><svg x="5" id="inset">${DOT}</svg><circle id="c" r="2"/>${DOT}`);
    expect(rows(text)).toEqual(['line 2 0 4 0', 'line 2 1 4 1', 'circle 5 0 1', 'circle 0 0 2', 'circle 0 0 1']);
    expect(ids(text)).toEqual(['u/p:1', 'use@3/u/p:1', 'inset:0', 'c', '4']);
  });
});

describe('what is drawn', () => {
  it.each([
    ...['defs', 'clipPath', 'mask', 'marker', 'pattern', 'symbol', 'foreignObject'].map((name) => [
      `<${name}>${DOT}</${name}>`,
      0,
    ]),
    [`<g display="none">${DOT}</g>`, 0],
    [`<g style="fill:red; DISPLAY : none">${DOT}</g>`, 0],
    [`<g visibility="hidden">${DOT}<circle r="1" visibility="visible"/></g>`, 1],
    [
      `<style><![CDATA[.a,.b{display:none} #c{display:inline}]]></style><g class="x b">${DOT}</g><g id="c" class="a">${DOT}</g>`,
      1,
    ],
    [
      `<style>g > circle{display:none} a:hover{display:none} @media print{a{display:none}}</style><g>${DOT}<a>${DOT}</a></g>`,
      1,
    ],
    [`<style>g circle{display:none !important}</style><g><a><circle r="1" style="display:inline"/></a></g>`, 0],
    [`<switch><foreignObject requiredExtensions="x"/>${DOT}${DOT}</switch>`, 1],
    [`<g transform="scale(0 1)">${DOT}</g>`, 0],
    ['<circle xmlns="urn:other" r="1"/><s:circle xmlns:s="http://www.w3.org/2000/svg" r="1"/>', 1],
    ['<g display="none"><circle id="c" r="1"/><path d="bad"/></g><use href="#c"/><text>&nbsp;</text>', 1],
  ] as [string, number][])('%s', (body, size) => {
    const { curves, notes } = read(svg(body));
    expect([curves.size, notes]).toEqual([size, []]);
  });

  it('says when it cannot apply a rule', () => {
    expect(read(svg('<style>[hidden]{display:none}</style>')).notes.join()).toMatch(/"\[hidden\]" is not applied/);
  });

  it('reads declared encodings and entities', () => {
    const head = '<?xml version="1.0" encoding="windows-1251"?><!DOCTYPE svg [<!ENTITY a "2"><!ENTITY r "&a;&#46;5">]>';
    const bytes = Buffer.from(head + svg('<circle id="\xe4" r="&r;"/>'), 'latin1');
    expect([rows(bytes), ids(bytes)]).toEqual([['circle 0 0 2.5'], ['д']]);
  });
});

describe('curves that cannot be counted', () => {
  const text = svg(`<path id="p" d="M0 0C1 1 2 1 3 0a2 1 0 0 0 1 1"/><ellipse rx="2" ry="1"/>
    <circle r="1" transform="scale(2 1)"/><use href="other.svg#a"/><use href="#none"/>`);

  it('are tallied by kind, with a warning', () => {
    const { skipped, notes } = read(text);
    expect(skipped).toEqual({
      bezier: 1,
      ellipse: 2,
      'stretched-arc': 1,
      'external-reference': 1,
      'missing-reference': 1,
    });
    expect(notes.join()).toMatch(/1 bezier, 2 ellipse.*--flatten/);
  });

  it('are an error when strict', () => {
    expect(refusal(text, { strict: true, name: 'a.svg' })).toMatch(
      /^a.svg, line 2, <path id="p">: .*bezier.*--flatten/,
    );
  });

  const onEllipse = (from: number, sweep: number) => (t: number) => [
    4 * Math.cos((from + sweep * t) * Math.PI),
    2 * Math.sin((from + sweep * t) * Math.PI),
  ];
  it.each([
    ['M0 0C0 3 3 3 3 0', '', (t: number) => [9 * t * t - 6 * t ** 3, 9 * t * (1 - t)]],
    ['M-2 0Q-1-2 0 0T2 0', 'scale(10)', (t: number) => [20 * t, 40 * t * (1 - t)]],
    ['M-3 0C-3-3 0-3 0 0S3 3 3 0', '', (t: number) => [9 * t * t - 6 * t ** 3, 9 * t * (1 - t)]],
    ['M4 0A4 2 0 0 1 0 2', '', onEllipse(0, 0.5)],
    ['M4 0A2 4 90 1 0 0 2', '', onEllipse(0, -1.5)],
    ['M4 0A2 1 0 0 0-4 0', '', onEllipse(0, -1)],
    ['M-2 0A2 2 0 1 1 0 2', 'scale(-2 1)', onEllipse(0, -1.5)],
  ])('%s is flattened to within the tolerance', (data, transform, pointAt) => {
    const drawing = read(path(data, transform), { flatten: 0.01, strict: true });
    expect(farthest(sample(pointAt), drawing)).toBeLessThanOrEqual(0.01);
    expect(drawing.curves.size).toBeLessThan(150);
    expect(counts(path(data, transform), { flatten: 0.01 })).toEqual([0, drawing.curves.size - 1]);
  });

  it('closes a flattened ellipse, and refuses a tolerance that is too fine', () => {
    expect(counts(svg('<ellipse rx="2" ry="1"/>'), { flatten: 0.01 })[0]).toBe(0);
    for (const data of ['M0 0q1 1 2 0', 'M0 0a2 1 0 0 0 1 1']) {
      expect(refusal(path(data), { flatten: 1e-30 })).toMatch(/larger tolerance/);
    }
  });
});

const levels = Array.from({ length: 30 }, (_, level) => level);
it.each([
  [path('M0 0L1 NaN'), /line 2, <path>: .*"NaN" at character 8/],
  [path('L1 1'), /M or m/],
  [path('M0 0a1 1 0 2 0 1 1'), /flag/],
  [path('M0 0h1', 'twist(3)'), /"twist\(3\)"/],
  [path('M1e308 1e308h1e308', 'rotate(10)'), /rescale|finite/],
  [svg('<circle\nr="-1"/>'), /line 2, <circle>: r is "-1"/],
  [svg('<circle r="1e308mm" transform="skewX(5)"/>'), /rescale/],
  [svg('<circle r="2em"/>'), /r is "2em"/],
  [svg('<circle r="5%"/>'), /viewBox/],
  [svg('<polygon points="0 0 1"/>'), /3 numbers/],
  [svg(DOT).slice(0, -6), /line 2: the XML is broken/],
  ['<graphml/>', /root element is "graphml"/],
  [svg('<g id="a"><use href="#b"/></g><use id="b" href="#a"/>'), /<use.*cycle/],
  [svg('<g>'.repeat(600) + '</g>'.repeat(600)), /over 500 levels/],
  [svg(Array.from({ length: 600 }, (_, at) => `<use id="u${at + 1}" href="#u${at}"/>`).join('')), /over 500 levels/],
  [svg(levels.map((at) => `<g id="g${at + 1}">${`<use href="#g${at}"/>`.repeat(9)}</g>`).join('')), /expands to over/],
  [`<!DOCTYPE svg [<!ENTITY a "&a;">]>${svg('&a;')}`, /refers to itself/],
  [
    `<!DOCTYPE svg [${levels.map((at) => `<!ENTITY e${at + 1} "${`&e${at};`.repeat(9)}">`).join('')}]>${svg('&e12;')}`,
    /too far/,
  ],
  [`<!DOCTYPE svg [<!ENTITY a SYSTEM "other.txt">]>${svg('&a;')}`, /never opened/],
])('refuses case %#', (text, message) => {
  expect(refusal(text)).toMatch(message);
});
