/** Scratch memory, freed in the reverse order of its allocation. */

let top: usize = (__heap_base + 63) & ~63;

/** Not cleared. Aligned to a cache line. */
export function allocate(bytes: usize): usize {
  const start = top;
  top += (bytes + 63) & ~63;
  const missing = <i32>(top >> 16) + 1 - memory.size();
  if (missing > 0 && memory.grow(missing + (memory.size() >> 2)) < 0) unreachable();
  return start;
}

export function allocateZeros(bytes: usize): usize {
  const start = allocate(bytes);
  memory.fill(start, 0, bytes);
  return start;
}

export function mark(): usize {
  return top;
}

export function release(marked: usize): void {
  top = marked;
}
