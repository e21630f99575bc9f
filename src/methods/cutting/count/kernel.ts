/** The kernel, kernel/cutting, which holds the conflict lists. Each thread has one. */
import { instantiate } from '../../../base/webassembly.js';
import { Spot } from '../cells/carrier.js';
import { KERNEL } from '../kernel.generated.js';
import { Place, type Share, type Sum } from '../layout.js';

/** Addresses in the kernel's memory. */
export type List = number;
export type PieceAddress = number;

export interface Kernel {
  configure(margin: number, isStraight: boolean, wantsCredit: boolean): void;
  tune(fewCentres: number, fewRegions: number): void;
  setWall(place: Place, x: number, y: number, offset: number, half: number): void;
  collect(sum: Sum): number;

  newList(size: number): List;
  copyShort(list: List): List;
  drop(list: List): void;
  dropAll(): void;
  sizeOf(list: List): number;
  shortsOf(list: List): number;
  addPiece(list: List, curve: number, carrier: number, weight: number, tags: number, ...shape: number[]): void;
  pieceAt(list: List, index: number): PieceAddress;
  curveOf(piece: PieceAddress): number;
  send(list: List, piece: PieceAddress): void;
  retag(list: List, index: number, removed: number, added: number): void;
  classify(list: List): number;

  divide(list: List, mostHarm: number): number;
  lowList(): List;
  highList(): List;

  countOnRim(list: List, firstTags: number, secondTags: number): void;
  countInRegions(list: List, regionTags: number, centreTags: number, share: Share): void;
  testPairs(list: List, firstTags: number, secondTags: number): void;
}

export interface Host {
  settle(first: PieceAddress, second: PieceAddress, share: Share): void;
  credit(curve: number, amount: number): void;
}

/** A piece as the kernel sends it. (x, y) is the centre of an arc, or the normal of a segment. */
export interface SentPiece {
  readonly x: number;
  readonly y: number;
  readonly start: Spot;
  readonly stop: Spot;
  readonly startsInside: boolean;
}

let kernel: Kernel | undefined;
let host: Host | undefined;
let received: SentPiece | undefined;

const IMPORTS: WebAssembly.ModuleImports = {
  settle: (first: PieceAddress, second: PieceAddress, share: Share): void => host?.settle(first, second, share),
  credit: (curve: number, amount: number): void => host?.credit(curve, amount),
  receive(x: number, y: number, ...ends: number[]): void {
    const start = new Spot(ends[0], ends[1], ends[2]);
    const stop = new Spot(ends[4], ends[5], ends[6]);
    received = { x, y, start, stop, startsInside: ends[3] === Place.inside };
  },
};

/** Lends the kernel, empty, for one call. */
export function withKernel(borrower: Host, use: (kernel: Kernel) => void): void {
  const lent = kernel ?? instantiate<Kernel>(KERNEL, { host: IMPORTS });
  host = borrower;
  try {
    kernel = lent;
    lent.dropAll();
    use(lent);
  } catch (error) {
    releaseKernel();
    throw error;
  } finally {
    host = undefined;
  }
}

/** A kernel's memory never shrinks, so it goes when the count is done. */
export function releaseKernel(): void {
  kernel = undefined;
}

export function readPiece(list: List, piece: PieceAddress): SentPiece {
  kernel?.send(list, piece);
  return received as SentPiece;
}
