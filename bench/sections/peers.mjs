import { PEERS } from '../peers/index.mjs';
import { atLeast, duration, inputName, rounded, table } from '../table.mjs';

/** Peer, family, size and the least lead. */
const MATCHES = [
  ['scipy', 'rings', 300_000, 10],
  ['flatten', 'sparse', 1_000_000, 10],
  ['cgal', 'dense', 1000],
  ['isect-brute', 'sticks', 10_000],
  ['paper', 'flows', 3000, 20],
  ['flo', 'flows', 500],
];

export function peers(bench) {
  const row = table('Peers', 'input', 'peer', 'its time', 'its answer', 'arcross', 'lead over peer', 'target');
  const match = (family, size, label, least, measurePeer) => {
    const cells = bench.cells(() => {
      const peer = measurePeer();
      const own = bench.count(family, size);
      const lead = peer.seconds / own.seconds;
      const verdict = least ? atLeast(lead, least) : [rounded(lead)];
      return [duration(peer.seconds), peer.answer.replace(/ \(.*/, ''), duration(own.seconds), ...verdict];
    });
    row(inputName(family, size), label, ...cells);
  };

  // The loop is quadratic, so ten times the arcs take a hundred times as long.
  match('dense', bench.size(1_000_000), PEERS.native.label, 50, () => ({
    seconds: 100 * bench.peer('native', 'dense', bench.size(100_000)).seconds,
    answer: 'extrapolated',
  }));
  for (const [peer, family, stated, least] of MATCHES) {
    const size = bench.size(stated);
    match(family, size, PEERS[peer].label, least, () => bench.peer(peer, family, size));
  }
}
