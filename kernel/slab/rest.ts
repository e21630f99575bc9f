import { allocate } from '../shared/stack';
import { cell, itemAt, setItem } from './items';

/** What a sweep leaves of a block: the items of both lists whose weights step. */
export class Rest {
  first: usize = 0;
  firstCount: i32 = 0;
  second: usize = 0;
  secondCount: i32 = 0;

  static withRoom(firstCount: i32, secondCount: i32): Rest {
    const rest = changetype<Rest>(allocate(offsetof<Rest>()));
    rest.first = allocate((<usize>firstCount) << 2);
    rest.second = allocate((<usize>secondCount) << 2);
    return rest;
  }

  keepFirst(list: usize, indices: usize, count: i32): void {
    pick(list, indices, count, this.first);
    this.firstCount = count;
  }

  keepSecond(list: usize, indices: usize, count: i32): void {
    pick(list, indices, count, this.second);
    this.secondCount = count;
  }
}

function pick(list: usize, indices: usize, count: i32, picked: usize): void {
  for (let at = 0; at < count; at++) setItem(picked, at, itemAt(list, load<i32>(cell(indices, at))));
}
