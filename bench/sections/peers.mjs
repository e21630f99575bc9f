import { PEERS } from '../peers/index.mjs';
import { atLeast, duration, inputName, rounded, table } from '../table.mjs';

/** Peer, family, size and the least lead. */
const MATCHES = [
  ['native', 'dense', 100_000],
  ['scipy', 'rings', 300_000, 10],
  ['flatten', 'sparse', 1_000_000, 10],
  ['flatten', 'dense', 3000],
  ['cgal', 'dense', 1000],
  ['isect-bush', 'sticks', 10_000],
  ['isect-brute', 'sticks', 10_000],
  ['paper', 'flows', 3000, 20],
  ['flo', 'flows', 500],
  ['paper', 'scribbles', 1000],
  ['flo', 'scribbles', 500],
];

export function peers(bench) {
  const title = "The whole command against each peer's counting alone";
  const row = table(title, 'input', 'peer', 'its time', 'its answer', 'arcross', 'its answer', 'lead', 'target');
  const match = (family, size, label, least, measurePeer) => {
    const cells = bench.cells(() => {
      const peer = measurePeer();
      const own = bench.count(family, size);
      const lead = peer.seconds / own.seconds;
      const verdict = least ? atLeast(lead, least) : [rounded(lead)];
      return [duration(peer.seconds), peer.answer, duration(own.seconds), own.answer, ...verdict];
    });
    row(inputName(family, size), label, ...cells);
  };

  // The loop is quadratic, so ten times the arcs take a hundred times as long.
  match('dense', bench.size(1_000_000), `${PEERS.native.label}, a tenth of the size × 100`, 50, () => ({
    seconds: 100 * bench.peer('native', 'dense', bench.size(100_000)).seconds,
    answer: 'not run',
  }));
  for (const [peer, family, stated, least] of MATCHES) {
    const size = bench.size(stated);
    match(family, size, PEERS[peer].label, least, () => bench.peer(peer, family, size));
  }
}
