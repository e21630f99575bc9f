import { allocate, allocateZeros } from './stack';

// @inline
function countIn(cell: usize): void {
  store<usize>(cell, load<usize>(cell) + 8);
}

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
  // One pass counts all four bytes.
  const allPlaces = allocateZeros(4096);
  for (let at = source; at < source + bytes; at += 8) {
    const key = load<u32>(at, 4);
    countIn(allPlaces + ((key & 255) << 2));
    countIn(allPlaces + 1024 + ((key >> 6) & 1020));
    countIn(allPlaces + 2048 + ((key >> 14) & 1020));
    countIn(allPlaces + 3072 + ((key >> 22) & 1020));
  }
  for (let digit: usize = 4; <i32>digit * 8 < bits + 32; digit++) {
    const places = allPlaces + ((digit - 4) << 10);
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
