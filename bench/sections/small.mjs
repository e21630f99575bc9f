import { readFileSync } from 'node:fs';
import { count } from '../../dist/index.js';
import { fileOf } from '../inputs.mjs';
import { installJavascriptPeers, PEERS } from '../peers/index.mjs';
import { COUNTERS, parseCurves } from '../peers/javascript.mjs';
import { arcross, median, timed } from '../processes.mjs';
import { atLeast, atMost, duration, inputName, rounded, table } from '../table.mjs';

const RIVALS = { dense: ['flatten'], sparse: ['flatten'], sticks: ['isect-bush', 'isect-brute'] };
const SIZES = [10, 30, 100, 300, 1000];
const MUST_LEAD_FROM = 100;
const SECONDS_OF_CALLS = 0.4;
const STARTS = 21;
const TINY = 10;

/** As in an optimiser's loop: the median of many calls, so that the compiler has warmed to them. */
function perCall(call, seconds) {
  const times = [];
  let result;
  for (const stop = performance.now() + 1000 * seconds; times.length < 3 || performance.now() < stop; ) {
    const start = performance.now();
    result = call();
    times.push((performance.now() - start) / 1000);
  }
  return { seconds: median(times), result };
}

export async function small(bench) {
  const headings = ['input', 'arcross', 'its answer', 'fastest peer', 'its time', 'its answer', 'lead', 'target'];
  const row = table('Small input: one call of the library, in a loop', ...headings);
  const [missing] = bench.cells(() => installJavascriptPeers() ?? []);
  const seconds = SECONDS_OF_CALLS * Math.min(1, bench.scale);
  for (const [family, names] of Object.entries(RIVALS)) {
    for (const size of SIZES.filter((curves) => curves <= Math.max(MUST_LEAD_FROM, bench.size(1000)))) {
      const curves = parseCurves(readFileSync(fileOf(family, size), 'utf8'));
      const own = perCall(() => count(curves).intersections, seconds);
      const cells = [inputName(family, size), duration(own.seconds), bench.check(family, size, own.result, 'library')];
      if (missing) {
        row(...cells, missing);
        continue;
      }
      const runs = [];
      for (const name of names) runs.push({ name, ...perCall(await COUNTERS[name](curves), seconds) });
      const [peer] = runs.sort((a, b) => a.seconds - b.seconds);
      const lead = peer.seconds / own.seconds;
      cells.push(PEERS[peer.name].label, duration(peer.seconds), bench.compare(family, size, peer.result).words);
      row(...cells, ...(size < MUST_LEAD_FROM ? [rounded(lead)] : atLeast(lead, 1)));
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
    'ratio',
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
