// The log-log plot of time against the number of curves: a panel for each family, a line for each method and peer.

const PANEL = { width: 350, height: 266, left: 64, top: 40, across: 445, down: 345 };
const WIDTH = 2 * PANEL.across + 30;
/** Powers of ten at the ends of the axes. */
const SIZE_RANGE = [2, 6];
const TIME_RANGE = [-5, 2];
const SIZE_LABELS = ['100', '1,000', '10,000', '100,000', '1,000,000'];
const TIME_LABELS = ['0.01 ms', '0.1 ms', '1 ms', '10 ms', '0.1 s', '1 s', '10 s', '100 s'];
const LEGEND = { columns: 4, across: 215, down: 22 };
const COLOURS = {
  slab: '#0072b2',
  chord: '#56b4e9',
  paper: '#7f7f00',
  pairs: '#009e73',
  cutting: '#cc79a7',
  'cutting-adaptive': '#6a3d9a',
  native: '#222222',
  cgal: '#d55e00',
  flatten: '#e69f00',
  'isect-bush': '#8c564b',
  'isect-brute': '#999999',
  scipy: '#b2182b',
};

const fractionOf = (value, [low, high]) => Math.min(1, Math.max(0, (Math.log10(value) - low) / (high - low)));
const xOf = (size) => Number((PANEL.width * fractionOf(size, SIZE_RANGE)).toFixed(1));
const yOf = (seconds) => Number((PANEL.height * (1 - fractionOf(seconds, TIME_RANGE))).toFixed(1));
const text = (x, y, words, extra = '') => `<text x="${x}" y="${y}" ${extra}>${words}</text>`;

function stroke({ name, isPeer }, corners) {
  const style = isPeer ? 'stroke-width="1.6" stroke-dasharray="5 3"' : 'stroke-width="2.4"';
  return `<polyline points="${corners.join(' ')}" fill="none" stroke="${COLOURS[name]}" ${style}/>`;
}

function drawLine(line) {
  const corners = line.points.map(({ size, seconds }) => [xOf(size), yOf(seconds)]);
  const dots = corners.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="2.5" fill="${COLOURS[line.name]}"/>`);
  return [stroke(line, corners), ...dots];
}

function drawPanel({ title, lines }, index) {
  const left = PANEL.left + (index % 2) * PANEL.across;
  const top = PANEL.top + (index >> 1) * PANEL.down;
  return [
    `<g transform="translate(${left} ${top})">`,
    text(0, -12, title, 'font-size="15" font-weight="bold"'),
    ...SIZE_LABELS.flatMap((label, step) => {
      const x = xOf(10 ** (SIZE_RANGE[0] + step));
      const rule = `<path d="M${x} 0V${PANEL.height}" stroke="#e2e2e2"/>`;
      return [rule, text(x, PANEL.height + 17, label, 'text-anchor="middle"')];
    }),
    ...TIME_LABELS.flatMap((label, step) => {
      const y = yOf(10 ** (TIME_RANGE[0] + step));
      return [`<path d="M0 ${y}H${PANEL.width}" stroke="#e2e2e2"/>`, text(-7, y + 4, label, 'text-anchor="end"')];
    }),
    text(PANEL.width / 2, PANEL.height + 35, 'curves', 'text-anchor="middle"'),
    ...lines.flatMap(drawLine),
    '</g>',
  ];
}

export function drawScaling(panels) {
  const drawn = panels.flatMap(({ lines }) => lines).filter(({ points }) => points.length > 0);
  const entries = [...new Map(drawn.map((line) => [line.name, line])).values()];
  const legendTop = PANEL.top + Math.ceil(panels.length / 2) * PANEL.down;
  const legend = entries.flatMap((line, index) => {
    const x = PANEL.left + (index % LEGEND.columns) * LEGEND.across;
    const y = legendTop + Math.floor(index / LEGEND.columns) * LEGEND.down;
    return [stroke(line, [`${x},${y}`, `${x + 29},${y}`]), text(x + 36, y + 4, line.label)];
  });
  const height = legendTop + Math.ceil(entries.length / LEGEND.columns) * LEGEND.down;
  const frame = `width="${WIDTH}" height="${height}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${frame} viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="12" role="img">`,
    '<title>Time to count against the number of curves, on logarithmic axes</title>',
    `<rect ${frame} fill="#fff"/>`,
    ...panels.flatMap(drawPanel),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
