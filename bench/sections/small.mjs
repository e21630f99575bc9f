import { fileOf } from '../inputs.mjs';
import { installJavascriptPeers, PEERS } from '../peers/index.mjs';
import { arcross, inProject, median, timed } from '../processes.mjs';
import { atLeast, atMost, duration, inputName, rounded, table } from '../table.mjs';

const RIVALS = { dense: ['flatten'], sparse: ['flatten'], sticks: ['isect-bush', 'isect-brute'] };
const SIZES = [10, 30, 100, 300, 1000];
const MUST_LEAD_FROM = 100;
const SECONDS_OF_CALLS = 0.6;
const STARTS = 21;
const TINY = 10;

function perCall(bench, name, family, size) {
  const seconds = String(SECONDS_OF_CALLS * Math.min(1, bench.scale));
  const { text } = timed(process.execPath, [inProject('bench/loop.mjs'), name, seconds], {
    input: fileOf(family, size),
  });
  return { name, ...JSON.parse(text) };
}

function rivalCells(bench, family, size, own) {
  installJavascriptPeers();
  const [peer] = RIVALS[family].map((name) => perCall(bench, name, family, size)).sort((a, b) => a.seconds - b.seconds);
  const lead = peer.seconds / own.seconds;
  const verdict = size < MUST_LEAD_FROM ? [rounded(lead)] : atLeast(lead, 1);
  return [PEERS[peer.name].label, duration(peer.seconds), bench.compare(family, size, peer.found).words, ...verdict];
}

export function small(bench) {
  const headings = [
    'input',
    'arcross',
    'its answer',
    'fastest peer',
    'its time',
    'its answer',
    'small calls, lead over peer',
    'target',
  ];
  const row = table('Small input: one call of the library, in a loop', ...headings);
  for (const family of Object.keys(RIVALS)) {
    for (const size of SIZES.filter((curves) => curves <= Math.max(MUST_LEAD_FROM, bench.size(1000)))) {
      const cells = bench.cells(() => {
        const own = perCall(bench, 'arcross', family, size);
        const answer = bench.check(family, size, own.found, 'library');
        return [duration(own.seconds), answer, ...bench.cells(() => rivalCells(bench, family, size, own))];
      });
      row(inputName(family, size), ...cells);
    }
  }
}

export function startUp(bench) {
  const row = table(
    `Start-up, median of ${STARTS}`,
    'input',
    'arcross',
    'its answer',
    '`node -e 0`',
    'start-up / Node',
    'target',
  );
  for (const family of ['dense', 'sticks']) {
    const cells = bench.cells(() => {
      const pairs = Array.from({ length: STARTS }, () => ({
        node: timed(process.execPath, ['-e', '0']),
        own: arcross(['count', fileOf(family, TINY), '--json']),
      }));
      const [node, own] = ['node', 'own'].map((side) => median(pairs.map((pair) => pair[side].seconds)));
      const answer = bench.check(family, TINY, JSON.parse(pairs[0].own.text).intersections, 'start-up');
      return [duration(own), answer, duration(node), ...atMost(own / node, 2)];
    });
    row(inputName(family, TINY), ...cells);
  }
}
