// The JavaScript peers. Each turns curves into its own objects, untimed, and returns the function that counts.
// As a program, it takes a peer's name and CSV on standard input, and prints the count and the time.
import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

const RADIANS = Math.PI / 180;

async function flatten(curves) {
  const [{ Arc, Point }, { default: Flatbush }] = await Promise.all([import('@flatten-js/core'), import('flatbush')]);
  const arcs = curves.map(
    ({ cx, cy, r, start_deg, end_deg }) => new Arc(new Point(cx, cy), r, start_deg * RADIANS, end_deg * RADIANS, true),
  );
  return () => {
    const boxes = arcs.map((arc) => arc.box);
    const index = new Flatbush(arcs.length);
    for (const { xmin, ymin, xmax, ymax } of boxes) index.add(xmin, ymin, xmax, ymax);
    index.finish();
    let count = 0;
    boxes.forEach(({ xmin, ymin, xmax, ymax }, first) => {
      for (const second of index.search(xmin, ymin, xmax, ymax)) {
        if (second > first) count += arcs[first].intersect(arcs[second]).length;
      }
    });
    return count;
  };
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

export const COUNTERS = { flatten, 'isect-bush': isect('bush'), 'isect-brute': isect('brute') };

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
