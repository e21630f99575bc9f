import { ahead, type Carrier, Spot } from './carrier.js';

/** Where an end of a piece lies. The sides of a cell are numbered counter-clockwise. */
export enum Place {
  bottom = 0,
  right = 1,
  top = 2,
  left = 3,
  inside = 4,
}

/** The part of a curve in a cell, or one such part. It runs along its carrier, through less than half a turn. */
export class Piece {
  /** The number of its curve. The pieces of one owner stand together in every list. */
  readonly owner: number;
  readonly carrier: Carrier;
  readonly start: Spot;
  readonly stop: Spot;
  readonly startPlace: number;
  readonly stopPlace: number;
  /** Whether it is part of a piece that was long at the level above: the paper's long-long. */
  wasLong: boolean = false;

  constructor(owner: number, carrier: Carrier, start: Spot, startPlace: number, stop: Spot, stopPlace: number) {
    this.owner = owner;
    this.carrier = carrier;
    this.start = start;
    this.stop = stop;
    this.startPlace = startPlace;
    this.stopPlace = stopPlace;
  }

  part(start: Spot, startPlace: number, stop: Spot, stopPlace: number): Piece {
    const part = new Piece(this.owner, this.carrier, start, startPlace, stop, stopPlace);
    part.wasLong = this.wasLong;
    return part;
  }
}

/** A long piece has both ends on the boundary of its cell. */
export function isLong(piece: Piece): boolean {
  return piece.startPlace !== Place.inside && piece.stopPlace !== Place.inside;
}

/** Whether a spot of the carrier lies on a piece: 1 if it certainly does, -1 if it certainly does not, else 0. */
export function holds({ carrier, start, stop }: Piece, spot: Spot): number {
  const pastStart = ahead(carrier, start, spot);
  const startDoubt = start.slack + spot.slack;
  if (pastStart < -startDoubt) return -1;
  const beforeStop = ahead(carrier, spot, stop);
  const stopDoubt = stop.slack + spot.slack;
  if (beforeStop < -stopDoubt) return -1;
  return pastStart > startDoubt && beforeStop > stopDoubt ? 1 : 0;
}

/** The spot between two others of a carrier that lies over this share of their chord. */
export function spotBetween(carrier: Carrier, start: Spot, stop: Spot, share: number): Spot {
  const x = start.x + share * (stop.x - start.x);
  const y = start.y + share * (stop.y - start.y);
  if (carrier.radius === 0) return new Spot(x, y, 0);
  const dx = x - carrier.x;
  const dy = y - carrier.y;
  const scale = carrier.radius / Math.sqrt(dx * dx + dy * dy);
  return new Spot(carrier.x + dx * scale, carrier.y + dy * scale, 0);
}

export function countOwners(pieces: readonly Piece[]): number {
  let count = 0;
  let owner = -1;
  for (const piece of pieces) {
    if (piece.owner !== owner) count++;
    owner = piece.owner;
  }
  return count;
}
