import fc from 'fast-check';
import { expect, test } from 'vitest';
import { count, curveSet } from '../../src/index.js';
import { anyCurves } from '../support/arbitraries.js';

const ends = { x1: 0, y1: 0, x2: 4, y2: 0 };
const circle = { cx: 0, cy: 0, r: 1 };
const arc = { ...circle, start_deg: 0, end_deg: 90 };
const nodes = [
  { x: 0, y: 0 },
  { x: 4, y: 0 },
];

test('a cubic is the same as an object, as columns, in a path and as an edge', () => {
  const controls = { cp1x: 1, cp1y: 2, cp2x: 3, cp2y: -2 };
  const listed = [
    [1, 2],
    [3, -2],
  ];
  for (const input of [
    [{ ...ends, ...controls }],
    [{ ...ends, controls: listed }],
    Object.fromEntries(Object.entries({ ...ends, ...controls }).map(([name, value]) => [name, [value]])),
    [{ points: nodes, controls: [listed] }],
    { nodes, edges: [{ source: 0, target: 1, ...controls }] },
  ]) {
    expect([...curveSet(input)]).toEqual([{ id: '0', kind: 'bezier', ...ends, controls: listed }]);
  }
});

test('an elliptic arc by angles has exact ends at quarter turns', () => {
  const ellipse = { cx: 0.1, cy: 0, rx: 0.2, ry: 1 };
  const shapeOf = (fields) => curveSet([{ ...ellipse, ...fields }]).at(0);
  expect(shapeOf({ start_deg: 0, end_deg: 90 })).toMatchObject({ x1: 0.3, y1: 0, x2: 0.1, y2: 1, large: false });
  expect(shapeOf({ start_rad: 0, end_rad: Math.PI / 2, ccw: false })).toMatchObject({
    x1: 0.1,
    y1: 1,
    x2: 0.3,
    large: true,
  });
  expect(shapeOf({ start_deg: 0, end_deg: 90, rotation_rad: Math.PI / 2 })).toMatchObject({
    x1: 0.1,
    y1: 0.2,
    x2: -0.9,
    y2: 0,
  });
  expect(shapeOf({ start_deg: 10, end_deg: 370 })).toMatchObject({ kind: 'ellipse', ...ellipse });
  expect(shapeOf({ ry: 0.2, start_deg: 0.1, end_deg: 5, rotation_deg: 0.2 })).toMatchObject({
    r: 0.2,
    start_deg: 0.3,
    end_deg: 5.2,
  });
});

test('an ellipse turns counter-clockwise', () => {
  const diagonal = [{ x1: 1, y1: 1, x2: 3, y2: 3 }];
  const meetings = (rotation_deg) =>
    count([{ cx: 0, cy: 0, rx: 2, ry: 1, rotation_deg }], { against: diagonal }).intersections;
  expect([45, -45, 225, 135].map(meetings)).toEqual([1, 0, 1, 0]);
  const turned = curveSet([{ cx: 0, cy: 0, rx: 2, ry: 1, rotation_deg: 30 }]).at(0);
  for (const [name, value] of Object.entries({ rx: 2, ry: 1, rotation_deg: 30 }))
    expect(turned?.[name]).toBeCloseTo(value, 12);
});

test('the curves of a set can be given back', () => {
  const others = [
    {
      ...ends,
      controls: [
        [1, 1],
        [2, 5],
        [3, 1],
      ],
      weights: [1, 2, 3, 2, 1],
    },
    { ...ends, rx: 3, ry: 2, large: true, ccw: false },
    { cx: 1, cy: 2, rx: 3, ry: 4 },
  ];
  const property = fc.property(anyCurves(), (curves) => {
    const set = curveSet([...curves, ...others]);
    expect(curveSet([...set]).table).toEqual(set.table);
    expect([set.at(-1)?.kind, set.at(set.size)]).toEqual(['ellipse', undefined]);
  });
  fc.assert(property, { seed: 1 });
});

test('each curve knows its path and its object', () => {
  const set = curveSet([circle, { points: [] }, { id: 'p', points: [{ x: 0, y: 0, bulge: 1 }, [2, 0], [2, 2]] }]);
  expect([...set].map(({ id, kind }) => `${id} ${kind}`)).toEqual(['0 circle', 'p:0 arc', 'p:1 segment']);
  expect([set.object(2), set.labels.path?.(2)]).toEqual([{ number: 2, id: 'p' }, 'p']);
  const bent = curveSet({ nodes, edges: [{ source: 0, target: 1, bends: [[2, 2]] }, [0, 1]] });
  expect([...bent].map(({ id }) => id)).toEqual(['0:0', '0:1', '1']);
  expect([count(bent).intersections, count(bent, { joints: true }).intersections]).toEqual([0, 3]);
});

test.each([
  [[{ ...circle, startDeg: 0, endDeg: 90 }], 'endDeg'],
  [[circle, { ...circle, theta1: 1 }], 'theta1'],
  [[{ ...arc, anticlockwise: false }], 'anticlockwise'],
  [[{ ...ends, cx1: 1, cy1: 1 }], 'cx1'],
  [[{ ...ends, via: [1, 1] }], 'via'],
  [[{ ...ends, curvature: 0.2 }], 'curvature'],
  [[{ ...ends, transform: 'rotate(9)' }], 'transform'],
  [[{ x: 0, y: 0, R: 1 }], 'R'],
  [[{ x: 0, y: 0, xend: 1, yend: 1 }], 'xend'],
  [[{ points: nodes, isClosed: true }], 'isClosed'],
  [[{ points: [{ x: 0, y: 0, cp1x: 1 }] }], 'cp1x'],
  [{ cx: [0], cy: [0], r: 1, a0: [1] }, 'a0'],
  [{ nodes, edges: [{ source: 0, target: 1, waypoints: nodes }] }, 'waypoints'],
  [{ nodes: [{ x: 0, y: 0, parentId: 'g' }], edges: [] }, 'parentId'],
])('%j is refused, and not misread', (input, key) => {
  expect(() => curveSet(input as never)).toThrow(`"${key}" is not read`);
});

test('keys that shape nothing pass', () => {
  const node = {
    ...circle,
    index: 0,
    vx: 1,
    vy: 1,
    z: 3,
    degree: 2,
    angle: 1,
    depth: 1,
    children: [{}],
    parent: {},
    alpha: 1,
  };
  const link = { ...ends, name: 'a', length: 4, weight: 2, width: 1, diameter: 3, direction: 'N', curvature: 0 };
  expect([...curveSet([node, link])].map(({ kind }) => kind)).toEqual(['circle', 'segment']);
});
