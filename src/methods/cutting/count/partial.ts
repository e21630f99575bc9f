import { yOnWall } from '../cells/carrier.js';
import type { Piece } from '../cells/piece.js';
import { clipCarrier, type Trapezoid } from '../cells/trapezoid.js';
import type { HalfPlane } from './observations.js';

/**
 * A long arc is *full* if its circle meets the cell nowhere else, and *partial* if it does so in one coupled arc. For a
 * partial arc this gives its own side of a line that parts the two and, in the cell, stays inside their disk. That is
 * what the proofs of Observations 2 and 3 need of z(s). The paper says that no other kind exists, but a circle can meet
 * a cell three times, or leave it where no such line runs: the arc is then *irregular*.
 */
export function classifyLong(piece: Piece, cell: Trapezoid): 'full' | 'irregular' | HalfPlane {
  const arcs = clipCarrier(piece.carrier, piece.owner, cell);
  if (arcs?.length === 1) return 'full';
  if (arcs?.length !== 2) return 'irregular';
  const apart = ({ start }: Piece): number => Math.hypot(start.x - piece.start.x, start.y - piece.start.y);
  const coupled = apart(arcs[0]) > apart(arcs[1]) ? arcs[0] : arcs[1];
  const half = halfOf(piece);
  const coupledHalf = halfOf(coupled);
  if (half * coupledHalf === 0) return 'irregular';
  return (half === coupledHalf ? sideByX(piece, coupled, cell) : sideByY(piece, half, cell)) ?? 'irregular';
}

/** 1 if a piece certainly lies on the upper half of its circle, -1 on the lower, else 0. */
function halfOf({ carrier, start, stop }: Piece): number {
  const slack = start.slack + stop.slack;
  if (Math.min(start.y, stop.y) > carrier.y + slack) return 1;
  return Math.max(start.y, stop.y) < carrier.y - slack ? -1 : 0;
}

/** Observation 2. The vertical line through the gap meets neither arc, so one of its points shows it to be in the disk. */
function sideByX(piece: Piece, coupled: Piece, { bottom, top }: Trapezoid): HalfPlane | undefined {
  const sign = Math.sign(piece.start.x - coupled.start.x);
  const own = Math.min(sign * piece.start.x, sign * piece.stop.x);
  const other = Math.max(sign * coupled.start.x, sign * coupled.stop.x);
  const slack = piece.start.slack + piece.stop.slack + coupled.start.slack + coupled.stop.slack;
  const x = (sign * (own + other)) / 2;
  const y = (yOnWall(bottom, x) + yOnWall(top, x)) / 2;
  const isInDisk = Math.hypot(x - piece.carrier.x, y - piece.carrier.y) < 1 - slack;
  return own - other > 2 * slack && isInDisk ? [sign, 0, -sign * x] : undefined;
}

/** Observation 3. The horizontal diameter spans the whole width of the cell. */
function sideByY({ carrier }: Piece, half: number, { left, right }: Trapezoid): HalfPlane | undefined {
  const reach = 1 - carrier.margin;
  return carrier.x - reach < left && right < carrier.x + reach ? [0, half, -half * carrier.y] : undefined;
}
