/** Finds the items that have equal hashes, in a few tasks, and holds lists of items in flat arrays. */
import { allocate } from '../base/memory.js';
import { firstAbove } from '../base/search.js';
import { CHUNK, chunksOf } from '../parallel/work.js';

/** List i is items[starts[i]] up to items[starts[i + 1]]. */
export interface Lists {
  readonly starts: Int32Array;
  readonly items: Int32Array;
}

export function listAt({ starts, items }: Lists, index: number): Int32Array {
  return items.subarray(starts[index], starts[index + 1]);
}

/** The first of the lists that start in one chunk of the items, and the one after their last. */
export function listsOfChunk({ starts }: Lists, chunk: number): [from: number, to: number] {
  const from = firstAbove(starts, chunk * CHUNK - 1);
  return [from, Math.min(firstAbove(starts, (chunk + 1) * CHUNK - 1), starts.length - 1)];
}

export function packLists(lists: readonly (readonly number[])[]): Lists {
  const starts = new Int32Array(lists.length + 1);
  for (let at = 0; at < lists.length; at++) starts[at + 1] = starts[at] + lists[at].length;
  return { starts, items: Int32Array.from(lists.flat()) };
}

export function joinLists(all: readonly Lists[], shared: boolean): Lists {
  const total = (sizeOf: (lists: Lists) => number): number => all.reduce((sum, lists) => sum + sizeOf(lists), 0);
  const starts = allocate(Int32Array, 1 + total((lists): number => lists.starts.length - 1), shared);
  const items = allocate(
    Int32Array,
    total((lists): number => lists.items.length),
    shared,
  );
  let count = 0;
  for (const lists of all) {
    const first = starts[count];
    items.set(lists.items, first);
    for (let at = 1; at < lists.starts.length; at++) starts[++count] = first + lists.starts[at];
  }
  return { starts, items };
}

/** Each task reads every hash, so there are few: a power of two, up to 8. */
export function hashTasks(curves: number): number {
  return 1 << Math.min(3, 31 - Math.clz32(Math.max(1, chunksOf(curves))));
}

/** By list of hashes. The tasks of a thread use one room in turn, where each would leave its own to the garbage collector. */
const rooms = new WeakMap<Int32Array, Int32Array>();

/** The sets of two or more indices with one hash, each ascending, that fall to one task. A hash of 0 takes no part. */
export function findAlike(hashes: Int32Array, task: number, tasks: number): Lists {
  // There is room for all indices, and for the table. Pages that are never written cost no memory.
  const own = rooms.get(hashes) ?? new Int32Array(6 * hashes.length + 8);
  rooms.set(hashes, own);
  let size = 0;
  for (let index = 0; index < hashes.length; index++) {
    own[size] = index;
    size += Number(((hashes[index] >>> 24) & (tasks - 1)) === task) & Number(hashes[index] !== 0);
  }
  // An open-addressed table of chains. Both arrays hold positions in `own`, counted from 1.
  const mask = -1 >>> Math.clz32(2 * size + 1);
  const heads = own.subarray(size, size + mask + 1).fill(0);
  const links = own.subarray(size + mask + 1, 2 * size + mask + 2);
  const crowded: number[] = [];
  for (let position = size; position > 0; position--) {
    const hash = hashes[own[position - 1]];
    let slot = hash & mask;
    while (heads[slot] !== 0 && hashes[own[heads[slot] - 1]] !== hash) slot = (slot + 1) & mask;
    const head = heads[slot];
    if (head !== 0 && links[head] === 0) crowded.push(slot);
    links[position] = head;
    heads[slot] = position;
  }
  const starts = new Int32Array(crowded.length + 1);
  const items = new Int32Array(crowded.length && size);
  let count = 0;
  for (let at = 0; at < crowded.length; starts[++at] = count) {
    for (let position = heads[crowded[at]]; position !== 0; position = links[position])
      items[count++] = own[position - 1];
  }
  return { starts, items: items.subarray(0, count) };
}

/** For each key below `keys`: the items below `count` that have it, ascending. */
export function listByKey(count: number, keys: number, keyOf: (item: number) => number, shared: boolean): Lists {
  const starts = allocate(Int32Array, keys + 1, shared);
  const items = allocate(Int32Array, count, shared);
  for (let item = 0; item < count; item++) starts[keyOf(item)]++;
  for (let key = 0; key < keys; key++) starts[key + 1] += starts[key];
  for (let item = count - 1; item >= 0; item--) items[--starts[keyOf(item)]] = item;
  return { starts, items };
}
