import { allocate } from '../shared/stack';

/** Sorts 64-bit words by `bits` bits of their upper halves, a byte at a time. Returns where the result lies. */
export function sortWords(words: usize, count: i32, bits: i32): usize {
  const bytes = (<usize>count) << 3;
  if (count <= 24) {
    for (let at: usize = 8; at < bytes; at += 8) {
      const word = load<u64>(words + at);
      let place = words + at;
      for (; place > words && load<u64>(place - 8) > word; place -= 8) store<u64>(place, load<u64>(place - 8));
      store<u64>(place, word);
    }
    return words;
  }
  let source = words;
  let target = allocate(bytes + 8);
  const places = allocate(1024);
  for (let digit: usize = 4; <i32>digit * 8 < bits + 32; digit++) {
    memory.fill(places, 0, 1024);
    for (let at = source; at < source + bytes; at += 8) {
      const cell = places + ((<usize>load<u8>(at + digit)) << 2);
      store<usize>(cell, load<usize>(cell) + 8);
    }
    for (let cell = places, place = target; cell < places + 1024; cell += 4) {
      const size = load<usize>(cell);
      store<usize>(cell, place);
      place += size;
    }
    for (let at = source; at < source + bytes; at += 8) {
      const cell = places + ((<usize>load<u8>(at + digit)) << 2);
      const place = load<usize>(cell);
      store<u64>(place, load<u64>(at));
      store<usize>(cell, place + 8);
    }
    const done = target;
    target = source;
    source = done;
  }
  return source;
}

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
