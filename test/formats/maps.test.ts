import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { read } from '../../src/formats/index.js';
import { compareUnits } from '../../src/formats/units.js';
import { count } from '../../src/index.js';
import { counts, ids, refusal, rows } from './support.js';

const json = JSON.stringify;
const notes = (data, options?) => read(data, options).notes.join('\n');

describe('WKT', () => {
  it.each([
    'POLYGON ((0 0, 4 0, 0 4, 0 0))',
    'SRID=3067;polygon z((0 0 1,4 0 NaN,0 4 1,0 0 1))',
    '# a remark\nMULTIPOLYGON (EMPTY, ((0 0, +4.0 0, 0 4e0, 0 0)))',
    'GEOMETRYCOLLECTION (POINT EMPTY, LINESTRINGM (0 0 9, 4 0 9, 4 0 9, 0 4 9, 0 0 9))',
    'MULTISURFACE (CURVEPOLYGON (COMPOUNDCURVE ((0 0, 4 0), (4 0, 0 4, 0 0))))',
    'st_astext\n"TRIANGLE ((0 0, 4 0, 0 4, 0 0))"\n',
    'id,geometry\n1,\n2,"POLYGON ((0 0, 4 0, 0 4, 0 0))"\n',
    'area;owner;outline\n1;1;POLYGON ((0 0, 4 0, 0 4, 0 0))\n',
    '7\tPOLYGON ((0 0, 4 0, 0 4, 0 0))\n',
  ])('%j is a simple ring', (text) => {
    expect(rows(text)).toEqual(['line 0 0 4 0', 'line 4 0 0 4', 'line 0 4 0 0']);
    expect(counts(text)).toEqual([0, 3]);
  });

  it('keeps an arc exact if its radius or bulge is a decimal', () => {
    expect(rows('CIRCULARSTRING (0.5 0, 0.3 0.4, -0.3 0.4)')).toEqual(['ends 0.5 0 -0.3 0.4 0.5 small ccw']);
    expect(rows('CIRCULARSTRING (5 0, -5 0, 3 4)')).toEqual(['ends 5 0 3 4 5 large cw']);
    expect(rows('CIRCULARSTRING (0 0, 1 0, 1 1)')).toEqual(['bulge 0 0 1 1 1']);
    expect(rows('CIRCULARSTRING (0 0, 2 0, 0 0)')).toEqual(['bulge 0 0 2 0 1', 'bulge 2 0 0 0 1']);
    expect(rows('CIRCULARSTRING (0 0, 1 1, 3 3)')).toEqual(['line 0 0 1 1', 'line 1 1 3 3']);
  });

  it('draws every arc through its middle point', () => {
    const whole = fc.integer({ min: -9, max: 9 });
    const property = fc.property(fc.tuple(whole, whole, whole, whole, whole, whole), ([a, b, x, y, c, d]) => {
      fc.pre((x - a) * (d - b) !== (y - b) * (c - a));
      const { curves } = read(`CIRCULARSTRING (${a} ${b}, ${x} ${y}, ${c} ${d})`);
      expect(count(curves, { against: [{ cx: x, cy: y, r: 1e-9 }] }).intersections).toBe(2);
    });
    fc.assert(property, { seed: 1 });
  });

  it('names features by their rows', () => {
    const text = 'name,WKT,id\nRoad,"LINESTRING (0 0, 1 1, 2 0)",r7\nWell,POINT (5 5),\n';
    expect(ids(text, { radius: 1 })).toEqual(['r7:0', 'r7:1', '1:0']);
    expect(read(text).curves.object(1)).toEqual({ number: 0, id: 'r7', name: 'Road' });
  });

  it.each([
    ['LINESTRING (0 0, 1 1)\nLINESTRING (0 0, 1 x)', /line 2: .*"x\)" where a finite number/],
    ['LINESTRING (0 0, 1 1', /ends where/],
    ['LINESTRING (0 0 1 1 2 2)', /where "," or "\)"/],
    ['CIRCULARSTRING (0 0, 1 1)', /has 2 points/],
    ['COMPOUNDCURVE ((0 0, 1 1), (2 2, 3 3))', /make them meet/],
    ['GEOMETRYCOLLECTION ('.repeat(10_000), /over 500 levels/],
    [`id,geom\n1,0102000020E6100000${'0'.repeat(40)}\n`, /WKB.*ST_AsText/],
  ])('refuses case %#', (text, message) => expect(refusal(text)).toMatch(message));
});

it('keeps the rings of polygons, broken ones too, alike from WKT and GeoJSON', () => {
  const closed = [
    [0, 0],
    [4, 0],
    [0, 4],
    [0, 0],
  ];
  const geometries = [
    { type: 'LineString', coordinates: closed },
    {
      type: 'MultiPolygon',
      coordinates: [
        [
          closed,
          [
            [1, 1],
            [1, 1],
          ],
        ],
        [closed.slice(0, 3)],
      ],
    },
    { type: 'Polygon', coordinates: [closed] },
  ];
  const wkt = (coordinates) =>
    json(coordinates)
      .replace(/\[(\d),(\d)\]/g, '$1 $2')
      .replaceAll('[', '(')
      .replaceAll(']', ')');
  for (const text of [
    json(geometries),
    geometries.map(({ type, coordinates }) => type + wkt(coordinates)).join('\n'),
  ]) {
    const { table, labels } = read(text).curves;
    expect(
      labels.rings?.map((ring) => [ring.first, ring.end, ring.object.number, ring.geometry, ring.polygon, ring.closed]),
    ).toEqual([
      [3, 6, 1, 0, 0, true],
      [6, 6, 1, 0, 0, true],
      [6, 9, 1, 0, 1, false],
      [9, 12, 2, 1, 2, true],
    ]);
    expect([table.paths, table.objects].map((numbers) => new Set(numbers).size)).toEqual([4, 3]);
  }
});

describe('notes on degrees', () => {
  const line = (from: number, to: number, y = 60, rest = {}) =>
    json({
      type: 'LineString',
      coordinates: [
        [from, y],
        [to, y],
      ],
      ...rest,
    });
  const crs = (name: string) => ({ crs: { type: 'name', properties: { name } } });
  const point = (properties) =>
    json({ type: 'Feature', properties, geometry: { type: 'Point', coordinates: [2, 48] } });

  it('tell of a line across longitude 180', () => {
    expect(notes(line(179, -179))).toMatch(/longitude 180/);
    expect(notes('lon,lat,trip\n179,0,a\n-179,0,a\n', { pathBy: 'trip' })).toMatch(/longitude 180/);
    for (const text of [line(-180, 180, -90), line(179, -179, 500), line(179, -179, 60, crs('EPSG:3067'))])
      expect(notes(text)).toBe('');
  });

  it('tell of a radius, and a point keeps its own', () => {
    expect(notes(point({}), { radius: 500 })).toMatch(/radius is in degrees/);
    expect(rows(point({ radius: 5 }), { radius: 1 })).toEqual(['circle 2 48 5']);
    expect(notes(point({ radius: 5 }))).toMatch(/property "radius"/);
    expect(notes(point({ start_angle: 5 }), { radius: 1 })).toMatch(/property "start_angle"/);
  });

  it('tell of two inputs that declare different planes', () => {
    const compare = (red: string, blue: string) => compareUnits(read(red), read(blue)).join();
    const projected = line(1, 2, 3, crs('urn:ogc:def:crs:EPSG::3067'));
    expect(compare(line(1, 2), projected)).toMatch(/reference systems, EPSG:4326 and EPSG:3067/);
    expect(compare('lon,lat,r\n1,2,3', projected)).toMatch(/degrees.*EPSG:3067/);
    expect(compare('x (m),y (m),r\n1,2,3', 'x_mm,y_mm,r\n1,2,3')).toMatch(/units, m and mm/);
    expect(compare(projected, 'SRID=3067;LINESTRING (0 0, 1 1)')).toBe('');
    expect(compare(line(1, 2), line(1, 2, 3, crs('urn:ogc:def:crs:OGC:1.3:CRS84')))).toBe('');
  });
});
