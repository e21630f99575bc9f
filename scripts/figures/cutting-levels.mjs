// Three levels of a hierarchical cutting, with the cell that holds one point and the arcs that cross it.
import { curveSet } from 'arcross';
import { buildCutting } from 'arcross/cutting';
import { arcPath, BLUE, label, ORANGE, page, QUIET, short, TEXT } from './style.mjs';

const [PANEL, SIZE, COUNT] = [340, 320, 32];

// Multiples of irrational numbers spread the arcs evenly.
const ARCS = Array.from({ length: COUNT }, (_, index) => {
  const [x, y, start, sweep] = [2, 3, 5, 7].map((prime) => ((index + 1) * Math.sqrt(prime)) % 1);
  const start_rad = 2 * Math.PI * start;
  return { cx: 1.4 * x, cy: 1.4 * y, r: 1, start_rad, end_rad: start_rad + 0.8 + 1.6 * sweep };
});

function cellPath({ bottom, top }, place, scale) {
  const along = ({ bulge }, isForward) => {
    if (bulge === 0) return 'L';
    return `A${short(scale)} ${short(scale)} 0 0 ${Number(bulge > 0 !== isForward)} `;
  };
  const lower = `M${place(bottom.x1, bottom.y1)}${along(bottom, true)}${place(bottom.x2, bottom.y2)}`;
  return `${lower}L${place(top.x2, top.y2)}${along(top, false)}${place(top.x1, top.y1)}Z`;
}

function panel({ levels, locate }, level) {
  const [root] = levels[0];
  const scale = SIZE / Math.max(root.right - root.left, root.top.y1 - root.bottom.y1);
  const left = 10 + PANEL * (level - 1);
  const place = (x, y) => `${short(left + scale * (x - root.left))} ${short(34 + scale * (root.top.y1 - y))}`;
  const chosen = locate(0.75, 0.7, level);
  const arcs = (curves, colour, width) =>
    `<path d="${curves.map((curve) => arcPath(ARCS[curve], place, scale)).join('')}" fill="none" stroke="${colour}" stroke-width="${width}"/>`;
  const cells = levels[level].map((cell) => cellPath(cell, place, scale)).join('');
  return [
    label(`Level ${level}: ${levels[level].length} cells, at most ${COUNT / 2 ** level} arcs each`, left, 22),
    `<path d="${cellPath(chosen, place, scale)}" fill="#ffeaa0"/>`,
    arcs([...ARCS.keys()], QUIET, 2),
    `<path d="${cells}" fill="none" stroke="${TEXT}" stroke-width="0.5"/>`,
    arcs(chosen.long, BLUE, 2),
    arcs(chosen.short, ORANGE, 2),
    label(`${chosen.long.length} long`, left, 376, BLUE),
    label(`${chosen.short.length} short`, left + 70, 376, ORANGE),
  ];
}

export function cuttingLevelsFigure() {
  const cutting = buildCutting(curveSet(ARCS), { r: 8 });
  const panels = [1, 2, 3].flatMap((level) => panel(cutting, level));
  return page(3 * PANEL, 390, `Three levels of a hierarchical cutting of ${COUNT} arcs`, panels);
}
