import fc from 'fast-check';
import { expect, test } from 'vitest';
import { count, curveSet, InputError } from '../../src/index.js';
import { anyCurves } from '../support/arbitraries.js';
import { tableOf } from '../support/tables.js';

const idsOf = (input) => {
  const set = curveSet(input);
  return Array.from({ length: set.size }, (_, index) => set.id(index));
};

test('objects, from an array or an iterator, give the rows that their fields name', () => {
  const property = fc.property(anyCurves(), (curves) => {
    const frozen = Object.freeze(curves.map((curve) => Object.freeze({ ...curve })));
    expect(curveSet(frozen).table).toEqual(tableOf(curves));
    expect(curveSet(frozen.values()).table).toEqual(tableOf(curves));
  });
  fc.assert(property);
});

test('columns give the same rows as objects', () => {
  const property = fc.property(anyCurves(), (curves) => {
    fc.pre(curves.length > 0);
    const names = Object.keys(curves[0]);
    const alike = curves.filter((curve) => Object.keys(curve).join() === names.join());
    const columns = Object.fromEntries(names.map((name) => [name, Float64Array.from(alike, (curve) => curve[name])]));
    expect(curveSet(columns).table).toEqual(tableOf(alike));
  });
  fc.assert(property);
});

test('a set is a copy, which later changes to the input do not reach', () => {
  const columns = { x: Float64Array.of(0, 1), y: Float64Array.of(0, 0), radius: 1, id: ['a', 'b'] };
  const set = curveSet(columns);
  columns.x[1] = 9;
  columns.id[1] = 'changed';
  expect([count(set).intersections, set.id(1)]).toEqual([2, 'b']);
  expect(curveSet(set)).toBe(set);
});

test('other names, flags as booleans and single points are understood', () => {
  const ends = { x1: 0, y1: 0, x2: 1, y2: 0, r: 2 };
  const given = [
    { x: 1, y: 2, radius: 3, colour: 'red' },
    { ...ends, large: true, ccw: false },
    { x: 4, y: 5 },
  ];
  const meant = [{ cx: 1, cy: 2, r: 3 }, { ...ends, large: 1, ccw: 0 } as const, { x1: 4, y1: 5, x2: 4, y2: 5 }];
  expect(curveSet(given).table).toEqual(tableOf(meant));
});

test('a path has joints, also across a piece of no length, and none with another path', () => {
  const points = [
    [0, 0],
    [2, 0],
    [2, 0],
    [2, 2],
    [0, 2],
  ];
  const square = { id: 'p', points, closed: true };
  expect(idsOf([square, { cx: 9, cy: 9, r: 1 }])).toEqual(['p:0', 'p:2', 'p:3', 'p:4', '4']);
  expect(count([square]).intersections).toBe(0);
  expect(count([square], { joints: true }).intersections).toBe(4);
  expect(count([{ points: [...points, [0, 0]] }]).intersections).toBe(1);
  expect(
    count([
      square,
      {
        points: [
          [2, 2],
          [3, 3],
        ],
      },
    ]).intersections,
  ).toBe(2);
  expect(count([{ points: points.slice(0, 2), bulges: [1, 1], closed: true }]).intersections).toBe(0);
});

test('a graph names its nodes by id, by index or by the node itself', () => {
  const corners = [
    { x: 0, y: 0 },
    { x: 1, y: 0 },
    { x: 1, y: 1 },
    { x: 0, y: 1 },
  ];
  const named = corners.map((corner, at) => ({ ...corner, id: 'abcd'[at] }));
  const edges = [
    [0, 1],
    [0, 2],
    [1, 3],
    [2, 3],
  ];
  const linked = (nodes, refer) => ({ nodes, links: edges.map(([a, b]) => ({ source: refer(a), target: refer(b) })) });
  for (const graph of [
    { nodes: corners, edges },
    linked(named, (at) => 'abcd'[at]),
    linked(corners, (at) => corners[at]),
  ]) {
    expect([count(graph).intersections, count(graph, { joints: true }).intersections]).toEqual([1, 5]);
  }
});

test.each([
  [null, /the input is null/],
  ['cx,cy,r', /arcross\/formats/],
  [{}, /no column/],
  [[3], /^curve 0: 3 is not a curve/],
  [
    [
      { cx: 0, cy: 0, r: 1 },
      { cx: '1', cy: 0, r: 1 },
    ],
    /^curve 1: cx is "1"/,
  ],
  [[{ cx: Number.NaN, cy: 0, r: 1 }], /cx is NaN/],
  [[{ cx: 0, cy: 0 }], /no radius/],
  [[{ cx: 0, cy: 0, r: -1 }], /positive radius/],
  [[{ cx: 0, cy: 0, r: 1, start_deg: 0 }], /end_deg is missing/],
  [[{ cx: 0, cy: 0, r: 1, start: 0, end: 1 }], /start has no unit/],
  [[{ cx: 0, cy: 0, r: 1, startAngle: 0, endAngle: 1 }], /startAngle has no unit/],
  [[{ cx: 0, cy: 0, r: 1, start_deg: 0, end_rad: 1 }], /different curves/],
  [[{ x1: 0, y1: 0, x2: 1, y2: 0, r: 1, large: 2, ccw: 0 }], /large is 2/],
  [{ cx: [0, 1], cy: [0], r: 1 }, /cy has 1 entries/],
  [{ cx: [0, 1], cy: [0, null], r: 1 }, /^curve 1: cy is null/],
  [{ cx: { length: 30_000_001 } }, /more than 30,000,000 curves/],
  [[{ points: [[0, 0], [1]] }], /^curve 0: point 1: y is missing/],
  [
    [
      {
        points: [
          [0, 0],
          [1, 1],
        ],
        bulges: [],
      },
    ],
    /bulges has 0 entries/,
  ],
  [
    [
      {
        points: [
          [0, 0],
          [1, 1],
        ],
        closed: 'no',
      },
    ],
    /closed is "no"/,
  ],
  [{ nodes: [[0, 0]], edges: [[0, 1]] }, /^edge 0: target is 1, which is not among the nodes/],
  [
    {
      nodes: [
        { id: 1, x: 0, y: 0 },
        { id: 1, x: 1, y: 0 },
      ],
      edges: [],
    },
    /^node 1: the id "1" is taken/,
  ],
])('%j is refused', (input, message) => {
  expect(() => curveSet(input as never)).toThrow(InputError);
  expect(() => curveSet(input as never)).toThrow(message);
});
