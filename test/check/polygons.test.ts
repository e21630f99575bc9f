import fc from 'fast-check';
import GeoJSONReader from 'jsts/org/locationtech/jts/io/GeoJSONReader.js';
import IsValidOp from 'jsts/org/locationtech/jts/operation/valid/IsValidOp.js';
import { describe, expect, it } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { check } from '../../src/check/index.js';
import { read } from '../../src/formats/index.js';

type Spot = [x: number, y: number];
type Parts = Spot[][][];

const geometryOf = (coordinates: Parts) => ({ type: 'MultiPolygon', coordinates });
const collectionOf = (geometries: object[]) => ({
  type: 'FeatureCollection',
  features: geometries.map((geometry) => ({ type: 'Feature', geometry })),
});
const checkJson = (json: object, options = {}) =>
  check(read(JSON.stringify(json), { format: 'geojson' }).curves, options);
const checkWkt = (text: string) => check(read(text, { format: 'wkt' }).curves);
const isValidForJsts = (parts: Parts): boolean => IsValidOp.isValid(new GeoJSONReader().read(geometryOf(parts)));
const moved = (parts: Parts, move: (spot: Spot) => Spot) => parts.map((rings) => rings.map((ring) => ring.map(move)));
const square = (x: number, y: number, side: number): Spot[] => [
  [x, y],
  [x + side, y],
  [x + side, y + side],
  [x, y + side],
  [x, y],
];

/** Small rings in and about large ones, on a lattice so tight that most of them touch. */
function latticeParts(seed: number): Parts {
  const random = seededRandom(seed);
  const below = (limit: number) => Math.floor(random() * limit);
  const side = 3 + below(6);
  const ring = (span: number): Spot[] => {
    const [x, y] = [below(side - span + 1), below(side - span + 1)];
    const corners = Array.from(
      { length: 3 + below(2) * below(4) },
      (): Spot => [x + below(span + 1), y + below(span + 1)],
    );
    const spots = random() < 0.25 ? square(x, y, span) : [...corners, corners[0]];
    return random() < 0.5 ? spots.reverse() : spots;
  };
  // Rings are added while the whole stays valid, and then one more.
  let parts: Parts = [[random() < 0.7 ? square(0, 0, side) : ring(side)]];
  for (let tries = below(25); tries >= 0; tries--) {
    const grown = parts.map((rings) => [...rings]);
    if (random() < 0.4) grown.splice(below(grown.length + 1), 0, [ring(1 + below(3))]);
    else grown[below(grown.length)].push(ring(1 + below(side - 1)));
    if ((tries === 0 && random() < 0.7) || isValidForJsts(grown)) parts = grown;
  }
  return parts;
}

describe('the verdict on lattice polygons', () => {
  const MOVES: ((spot: Spot) => Spot)[] = [
    ([x, y]) => [x, y],
    ([x, y]) => [-y, x],
    ([x, y]) => [3 * x - 4 * y, -4 * x - 3 * y],
    // These are exact for the decimals, and not for the doubles.
    ([x, y]) => [x / 10, y / 10],
    ([x, y]) => [(x + 2 * y - 967970) / 1e4, (y + 327767) / 1e4],
  ];

  it('is that of jsts on whole numbers, however they are turned, mirrored and scaled', () => {
    const kinds = new Set<string>();
    const property = fc.property(fc.noBias(fc.noShrink(fc.integer())).map(latticeParts), (parts) => {
      const { faults } = checkJson(collectionOf(MOVES.map((move) => geometryOf(moved(parts, move)))));
      const kindsOf = (feature: number) =>
        faults
          .filter(({ object }) => object === feature)
          .map(({ kind }) => kind)
          .sort();
      expect(faults.length === 0).toBe(isValidForJsts(parts));
      for (const feature of MOVES.keys()) expect(kindsOf(feature)).toEqual(kindsOf(0));
      for (const { kind } of faults) kinds.add(kind);
    });
    fc.assert(property, { numRuns: Number(process.env.ARCROSS_RUNS ?? 200) });
    expect([...kinds]).toEqual(
      expect.arrayContaining(['crossing', 'overlap', 'self-touch', 'hole-outside', 'nested-part', 'disconnected']),
    );
  });

  it('is right where rounding misleads jsts', () => {
    // The hole's corner (3, 1) lies on the side from (0, 0) to (9, 3), since 1 * 9 = 3 * 3. So it does in tenths.
    const whole = JSON.parse('[[[[0,0], [9,3], [0,9], [0,0]], [[3,1], [3,3], [2,3], [3,1]]]]');
    const tenths = [0, 1, 2, 3, 4, 5].map((shift) => moved(whole, ([x, y]) => [(x + shift) / 10, (y + shift) / 10]));
    expect(isValidForJsts(whole)).toBe(true);
    expect(tenths.map(isValidForJsts)).toContain(false);
    expect(checkJson(collectionOf(tenths.map(geometryOf))).sound).toBe(true);
  });
});

const SHELL = '(0 0, 10 0, 10 10, 0 10, 0 0)';
const DISK = 'CIRCULARSTRING(0 0, 10 0, 0 0)';

it.each([
  ['POLYGON((0 0, 2 2, 2 0, 0 2, 0 0))', [{ kind: 'crossing', x: 1, y: 1, part: 0, ring: 0 }]],
  ['POLYGON((0 0, 1 1, 2 2, 2 0, 1 1, 0 2, 0 0))', [{ kind: 'crossing', x: 1, y: 1 }]],
  ['POLYGON((0 0, 4 0, 4 4, 2 0, 0 4, 0 0))', [{ kind: 'self-touch', x: 2, y: 0 }]],
  ['POLYGON((0 0, 4 0, 6 0, 4 0, 0 4, 0 0))', [{ kind: 'overlap', y: 0 }]],
  ['POLYGON((0 0, 4 0, 0 4))', [{ kind: 'unclosed', x: 0, y: 0 }]],
  ['POLYGON((1 1, 4 0, 1 1))', [{ kind: 'collapsed' }]],
  [`POLYGON(${SHELL}, (2 3, 2 3, 2 3, 2 3))`, [{ kind: 'collapsed', x: 2, y: 3, ring: 1 }]],
  ['POLYGON((0 0, 4 0, 4 0, 0 4, 0 0))', []],
  [`POLYGON(${SHELL}, (0 5, 5 4, 5 6, 0 5))`, []],
  [`POLYGON(${SHELL}, (-1e-15 5, 5 4, 5 6, -1e-15 5))`, [{ kind: 'crossing' }, { kind: 'crossing' }]],
  [`POLYGON(${SHELL}, (0 5, 10 5, 5 6, 0 5))`, [{ kind: 'disconnected', ring: 1, other: { ring: 0 } }]],
  [`POLYGON(${SHELL}, (0 5, 5 1, 5 2, 0 5), (0 5, 5 4, 5 6, 0 5), (0 5, 5 8, 5 9, 0 5))`, []],
  [`POLYGON(${SHELL}, (10 5, 15 4, 15 6, 10 5))`, [{ kind: 'hole-outside', ring: 1 }]],
  [
    `POLYGON(${SHELL}, (1 1, 9 1, 5 9, 1 1), (4 2, 6 2, 5 3, 4 2))`,
    [{ kind: 'nested-hole', ring: 2, other: { ring: 1 } }],
  ],
  [`MULTIPOLYGON((${SHELL}), ((0 5, 5 0, 10 5, 0 5)))`, [{ kind: 'nested-part', part: 1, other: { part: 0 } }]],
  [`MULTIPOLYGON((${SHELL}, (4 2, 6 2, 5 3, 4 2)), ((1 1, 9 1, 5 9, 1 1)))`, [{ kind: 'nested-part', part: 1 }]],
  [`MULTIPOLYGON((${SHELL}, (1 1, 9 1, 5 9, 1 1)), ((5 1, 7 5, 3 5, 5 1)))`, []],
  [`GEOMETRYCOLLECTION(POLYGON(${SHELL}), POLYGON(${SHELL}), LINESTRING(-1 1, 11 1))`, []],
  [`CURVEPOLYGON(${DISK}, CIRCULARSTRING(0 0, 4 0, 0 0), (6 0, 7 0, 7 1, 6 0))`, []],
  [`CURVEPOLYGON(${DISK}, CIRCULARSTRING(0 0, 4 0, 0 0), CIRCULARSTRING(4 0, 10 0, 4 0))`, [{ kind: 'disconnected' }]],
  [`CURVEPOLYGON(${DISK}, (0 4, 1 4, 0 5, 0 4))`, [{ kind: 'hole-outside' }]],
  [`CURVEPOLYGON(${DISK}, (4 0, 6 0, 5 1, 4 0), CIRCULARSTRING(2 0, 8 0, 2 0))`, [{ kind: 'nested-hole', ring: 1 }]],
  [`CURVEPOLYGON(${DISK}, (9 -1, 11 0, 9 1, 9 -1))`, [{ kind: 'crossing' }, { kind: 'crossing' }]],
])('%s', (text, faults) => {
  expect(checkWkt(text)).toMatchObject({ sound: faults.length === 0, rules: 'polygons', judged: 1, faults });
});

it('finds the one bad hole among thousands', () => {
  const holes = Array.from({ length: 4900 }, (_, at) => square(1 + 2 * (at % 70), 1 + 2 * Math.floor(at / 70), 1));
  expect(checkJson(geometryOf([[square(0, 0, 141), ...holes]])).sound).toBe(true);
  const { faults } = checkJson(geometryOf([[square(0, 0, 141), ...holes, square(71.25, 71.25, 0.5)]]));
  expect(faults).toMatchObject([{ kind: 'nested-hole', ring: 4901, other: { ring: 35 * 70 + 36 } }]);
});

it('names the feature, and lists one fault of each past the limit', () => {
  const star = geometryOf([
    [
      [
        [0, 0],
        [4, 3],
        [-1, 3],
        [3, 0],
        [2, 5],
        [0, 0],
      ],
    ],
  ]);
  const json = collectionOf([geometryOf([[square(0, 0, 1)]]), star, { type: 'Point', coordinates: [0, 0] }, star]);
  Object.assign(json.features[3], { id: 'n7', properties: { name: 'Mill' } });
  const { faults, ...rest } = checkJson(json, { limit: 2 });
  expect(rest).toEqual({ sound: false, rules: 'polygons', judged: 3, totals: { crossing: 10 }, complete: true });
  expect(faults).toMatchObject([{ object: 1 }, { object: 1 }, { object: 3, id: 'n7', name: 'Mill' }]);
});

it('counts the crossings of a hopeless ring without listing them', () => {
  // The star polygon {n/k} crosses itself n (k - 1) times.
  const [n, k] = [501, 250];
  const ring = Array.from({ length: n + 1 }, (_, at) => (2 * Math.PI * ((at * k) % n)) / n).map(
    (angle): Spot => [Math.cos(angle), Math.sin(angle)],
  );
  const verdict = checkJson(geometryOf([[ring]]), { limit: 5 });
  expect(verdict).toMatchObject({ totals: { crossing: n * (k - 1) }, complete: false, faults: { length: 5 } });
});

it('refuses a gap for polygons, unless they are judged as outlines', () => {
  const json = geometryOf([[square(0, 0, 1)], [square(0, 0, 1)]]);
  expect(() => checkJson(json, { gap: 1 })).toThrow(/drop `gap`/);
  expect(checkJson(json, { gap: 0.1, outlines: true }).totals).toEqual({ duplicate: 1 });
});
