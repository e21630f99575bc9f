import { type Carrier, Spot } from './carrier.js';

/** The part of a curve in a cell, or one such part. It runs along its carrier, through less than half a turn. */
export interface Piece {
  /** The number of its curve. The pieces of one owner stand together in every list. */
  readonly owner: number;
  readonly carrier: Carrier;
  readonly start: Spot;
  readonly stop: Spot;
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
