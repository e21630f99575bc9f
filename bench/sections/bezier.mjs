import { installJavascriptPeers, PEERS } from '../peers/index.mjs';
import { COUNTERS } from '../peers/javascript.mjs';
import { atMost, duration, inputName, table } from '../table.mjs';

const LOOP = [9, -9, -7, 13, -7, -13, 9, 9];
const CUSP = [3, -3, -1, 3, -1, -3, 3, 3];
const ARCH = [0, 0, 0, 4, 8, 4, 8, 0];
const line = (x1, y1, x2, y2) => [
  x1,
  y1,
  (2 * x1 + x2) / 3,
  (2 * y1 + y2) / 3,
  (x1 + 2 * x2) / 3,
  (y1 + 2 * y2) / 3,
  x2,
  y2,
];

/** Two cubics, as x and y of each control point, and their common points. All the numbers are exact doubles. */
const AWKWARD = [
  ['nine crossings', [0, 0, 1, 10, 2, -7, 3, 3], [0, 0.25, 10, 1, -7, 2, 3, 2.75], 9],
  ['an arch on its tangent', ARCH, line(0, 3, 9, 3), 1],
  ['the same, 2^-30 apart', ARCH, line(0, 3, 9, 3).map((value, at) => value + (at % 2) * 2 ** -30), 0],
  ['the same, 2^-30 deep', ARCH, line(0, 3, 9, 3).map((value, at) => value - (at % 2) * 2 ** -30), 2],
  ['two arches that touch', ARCH, [0, 6, 0, 2, 8, 2, 8, 6], 1],
  ['an inflection on its tangent', [-3, -3, -1, 3, 1, -3, 3, 3], line(-3, 0, 6, 0), 1],
  ['a cusp on a line', CUSP, line(0, -3, 0, 6), 1],
  ['a line through the node of a loop', LOOP, line(0, -3, 0, 6), 1],
  ['a shared end with one tangent', [0, 0, 4, 0, 4, 4, 8, 4], [0, 0, 4, 0, 4, 5, 8, 5], 1],
  ['a shared end with one curvature', [0, 0, 1, 0, 2, 1, 3, 3], [0, 0, 1, 0, 2, 1, 3, 4], 1],
  ['an arch and its half, which overlap', ARCH, [0, 0, 0, 2, 2, 3, 4, 3], 0],
];

const curveOf = ([x1, y1, cp1x, cp1y, cp2x, cp2y, x2, y2]) => ({ x1, y1, cp1x, cp1y, cp2x, cp2y, x2, y2 });

async function awkwardPairs(bench) {
  const peers = ['paper', 'flo'];
  const hasPeers = bench.cells(() => installJavascriptPeers() ?? []).length === 0;
  const { count } = await import('../../dist/index.js');
  const labels = peers.map((peer) => PEERS[peer].label.split(' ')[0]);
  const row = table('Common points of awkward pairs of cubics', 'pair', 'true', 'arcross', ...labels);
  for (const [name, first, second, truth] of AWKWARD) {
    const curves = [first, second].map(curveOf);
    const answers = [count(curves).intersections];
    if (answers[0] !== truth) bench.faults.add(`${name}: ${answers[0]}, not ${truth}`);
    for (const peer of hasPeers ? peers : []) answers.push((await COUNTERS[peer](curves))());
    row(name, truth, ...answers.map((answer) => (answer === truth ? answer : `**${answer}**`)));
  }
}

export async function bezier(bench) {
  const size = bench.size(1_000_000);
  const row = table('Short cubics against short arcs', 'input', 'time', 'answer', 'short cubics / `sparse`', 'target');
  const cells = bench.cells(() => {
    const { seconds, answer } = bench.count('hairs', size);
    return [duration(seconds), answer, ...atMost(seconds / bench.count('sparse', size).seconds, 4)];
  });
  row(inputName('hairs', size), ...cells);
  await awkwardPairs(bench);
}
