import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { drawScaling } from '../figure.mjs';
import { PEERS } from '../peers/index.mjs';
import { duration, table, whole } from '../table.mjs';

const PANELS = {
  dense: ['slab', 'pairs', 'cutting', 'cutting-adaptive', 'native', 'cgal', 'flatten'],
  sparse: ['slab', 'pairs', 'cutting', 'cutting-adaptive', 'native', 'cgal', 'flatten'],
  sticks: ['slab', 'pairs', 'isect-bush', 'isect-brute'],
  rings: ['slab', 'pairs', 'native', 'scipy'],
  'any-radii': ['chord', 'pairs', 'flatten'],
  waves: ['chord', 'pairs', 'paper'],
};
const SIZES = [100, 300, 1000, 3000, 10_000, 30_000, 100_000, 300_000, 1_000_000];
/** A line stops where its next point is expected to take longer than this. */
const MOST_SECONDS = 6;
/** The fast methods are the point of the figure, so their lines go further. */
const LONGER = { slab: 20, chord: 60 };
/** From one size to the next, time grows about this much if it is linear. */
const LEAST_GROWTH = 3;

function measurePoint(bench, name, family, size) {
  if (name in PEERS) return { size, ...bench.peer(name, family, size) };
  const { counting, answer } = bench.countOnce(family, size, ['--method', name]);
  return { size, seconds: counting, answer };
}

function measureLine(bench, name, family, sizes) {
  const points = [];
  const most = (LONGER[name] ?? MOST_SECONDS) * Math.min(1, Math.sqrt(bench.scale));
  const [stopped] = bench.cells(() => {
    for (const size of sizes) {
      points.push(measurePoint(bench, name, family, size));
      const [last, before = last] = points.map((point) => point.seconds).reverse();
      if (last * Math.max(LEAST_GROWTH, before > 0 ? last / before : 0) > most) break;
    }
    return [];
  });
  return { name, label: PEERS[name]?.label ?? `arcross ${name}`, isPeer: name in PEERS, points, stopped };
}

function remarksOn({ points, stopped }) {
  const wrong = points.filter(({ answer }) => !answer.startsWith('right'));
  const remarks = wrong.map(({ size, answer }) => `${whole(size)}: ${answer}`);
  if (points.length > 0 && wrong.length === 0) remarks.push('all right');
  return [...remarks, ...(stopped ? [stopped] : [])].join('; ');
}

export function scaling(bench, { figure }) {
  const sizes = SIZES.filter((size) => size <= Math.max(1000, bench.size(1_000_000)));
  const panels = Object.entries(PANELS).map(([family, names]) => {
    const title = `Counting alone on \`${family}\`, in a new process each time`;
    const row = table(title, 'curves', ...sizes.map(whole), 'answers');
    const lines = names.map((name) => {
      const line = measureLine(bench, name, family, sizes);
      row(line.label, ...sizes.map((_, at) => line.points[at] && duration(line.points[at].seconds)), remarksOn(line));
      return line;
    });
    return { title: family, lines };
  });
  mkdirSync(dirname(figure), { recursive: true });
  writeFileSync(figure, drawScaling(panels));
  console.error(`wrote ${figure}`);
}
