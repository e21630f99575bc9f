// The JavaScript peers. Each turns curves into its own objects, untimed, and returns the function that counts.
// As a program, it takes a peer's name and CSV on standard input, and prints the count and the time.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const RADIANS = Math.PI / 180;

/** The function that sums `meet` over the pairs whose boxes touch. A box is minX, minY, maxX, maxY. */
async function withFlatbush(shapes, boxOf, meet) {
  const { default: Flatbush } = await import('flatbush');
  return () => {
    const boxes = shapes.map(boxOf);
    const index = new Flatbush(shapes.length);
    for (const box of boxes) index.add(...box);
    index.finish();
    let count = 0;
    boxes.forEach((box, first) => {
      for (const second of index.search(...box)) if (second > first) count += meet(shapes[first], shapes[second]);
    });
    return count;
  };
}

async function flatten(curves) {
  const { Arc, Point } = await import('@flatten-js/core');
  const arcs = curves.map(
    ({ cx, cy, r, start_deg, end_deg }) => new Arc(new Point(cx, cy), r, start_deg * RADIANS, end_deg * RADIANS, true),
  );
  return withFlatbush(
    arcs,
    ({ box }) => [box.xmin, box.ymin, box.xmax, box.ymax],
    (a, b) => a.intersect(b).length,
  );
}

const controlPointsOf = ({ x1, y1, cp1x, cp1y, cp2x, cp2y, x2, y2 }) => [
  [x1, y1],
  [cp1x, cp1y],
  [cp2x, cp2y],
  [x2, y2],
];

/** Its tolerances are absolute, and meant for pixels. So the curves are scaled by a power of two, which is exact. */
async function paper(curves) {
  const { default: library } = await import('paper/dist/paper-core.js');
  const cubics = curves.map((curve) => controlPointsOf(curve).flat());
  const size = cubics.reduce((most, numbers) => Math.max(most, ...numbers.map(Math.abs)), 0);
  const scale = 2 ** Math.floor(Math.log2(1024 / size));
  return withFlatbush(
    cubics.map((numbers) => new library.Curve(...numbers.map((number) => number * scale))),
    ({ bounds }) => [bounds.left, bounds.top, bounds.right, bounds.bottom],
    (a, b) => a.getIntersections(b).filter((found) => !found.hasOverlap()).length,
  );
}

/** Kind 5 marks the ends of an overlap. */
async function flo(curves) {
  const { bezierBezierIntersection, getBoundingBox } = await import('flo-bezier3');
  return withFlatbush(
    curves.map(controlPointsOf),
    (points) => getBoundingBox(points).flat(),
    (a, b) => bezierBezierIntersection(a, b).filter(({ kind }) => kind !== 5).length,
  );
}

/** The callback spares isect from storing the points. */
const isect = (mode) => async (curves) => {
  const { default: modes } = await import('isect');
  const segments = curves.map(({ x1, y1, x2, y2 }) => ({ from: { x: x1, y: y1 }, to: { x: x2, y: y2 } }));
  return () => {
    let count = 0;
    const onFound = () => {
      count++;
    };
    modes[mode](segments, { onFound }).run();
    return count;
  };
};

export const COUNTERS = { flatten, paper, flo, 'isect-bush': isect('bush'), 'isect-brute': isect('brute') };

/** Plain objects from the CSV that `arcross generate` writes. */
export function parseCurves(text) {
  const [header, ...lines] = text.trimEnd().split('\n');
  const names = header.split(',');
  return lines.map((line) => Object.fromEntries(line.split(',').map((cell, at) => [names[at], Number(cell)])));
}

if (import.meta.url === pathToFileURL(process.argv[1]).href) {
  const count = await COUNTERS[process.argv[2]](parseCurves(readFileSync(0, 'utf8')));
  const start = performance.now();
  console.log(`count ${count()} seconds ${(performance.now() - start) / 1000}`);
}
