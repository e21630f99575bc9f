let state: u32 = 1;

/** Only speed depends on these draws. They restart with each job, so that its work is repeatable. */
export function restartDraws(): void {
  state = 1;
}

export function drawBelow(limit: u32): u32 {
  state = state * 1664525 + 1013904223;
  return <u32>((<u64>state * <u64>limit) >> 32);
}

/** Sorts records of 16 bytes by the double that leads each: a quicksort that gathers equal keys. */
export function sortRecords(start: usize, stop: usize): void {
  while (stop - start > 16) {
    const pivot = load<f64>(start + ((<usize>drawBelow(<u32>(stop - start) >> 4)) << 4));
    let below = start;
    let above = stop;
    for (let at = start; at < above; ) {
      const record = v128.load(at);
      const key = f64x2.extract_lane(record, 0);
      if (key > pivot) {
        above -= 16;
        v128.store(at, v128.load(above));
        v128.store(above, record);
        continue;
      }
      if (key < pivot) {
        v128.store(at, v128.load(below));
        v128.store(below, record);
        below += 16;
      }
      at += 16;
    }
    sortRecords(start, below);
    start = above;
  }
}
