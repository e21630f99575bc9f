import type { Joining } from './joins.js';

/** Paths in a row, each given as the end by which it is entered. */
export type Chain = readonly number[];

const NONE = -1;

/**
 * Strings the paths of each group together, through the joins at which just two of the group's ends meet. `groups` is
 * indexed by path. The chains come in the order of their earliest paths.
 */
export function chainsOf({ paths, joins }: Joining, groups: Int32Array): Chain[] {
  const partners = new Int32Array(2 * groups.length).fill(NONE);
  for (const join of joins) {
    const ends = join.length > 2 ? [...join].sort((a, b): number => groups[a >> 1] - groups[b >> 1]) : join;
    for (let from = 0, to = 1; from < ends.length; from = to++) {
      while (to < ends.length && groups[ends[to] >> 1] === groups[ends[from] >> 1]) to++;
      if (to - from !== 2) continue;
      partners[ends[from]] = ends[from + 1];
      partners[ends[from + 1]] = ends[from];
    }
  }
  const isUsed = new Uint8Array(groups.length);
  const chains: Chain[] = [];
  for (const path of paths) {
    if (isUsed[path]) continue;
    // Back to where the chain starts, or once round.
    let start = 2 * path;
    while (partners[start] !== NONE && partners[start] >> 1 !== path) start = partners[start] ^ 1;
    const chain: number[] = [];
    for (let end = start; end !== NONE && !isUsed[end >> 1]; end = partners[end ^ 1]) {
      isUsed[end >> 1] = 1;
      chain.push(end);
    }
    chains.push(chain);
  }
  return chains;
}
