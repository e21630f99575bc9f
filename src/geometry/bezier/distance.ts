/** Least distances, by halving pieces and dropping those that are too far. They are measurements, and decide no count. */
import { ROUNDING } from '../../exact/wide.js';
import type { Gap, Point } from '../family.js';
import type { Scene } from '../model/scene.js';
import { magnitude } from './control-net.js';
import { claimPool, halvesOf, lastPoint, loadPoint, loadSpans, nextPiece, Piece, pool, spanCount } from './pieces.js';

/** Curves that keep one distance for long would take very many pieces. So the tolerance doubles after this many splits. */
const SPLITS_PER_DOUBLING = 128;

/** The nearest points of two chords, and their distance. */
interface Link {
  readonly a: number;
  readonly b: number;
  readonly from: Point;
  readonly to: Point;
  readonly length: number;
}

function footOnChord({ x, y }: Point, piece: number): Point {
  const [start, stop] = endsOf(piece);
  const [dx, dy] = [stop.x - start.x, stop.y - start.y];
  const share = Math.min(Math.max(((x - start.x) * dx + (y - start.y) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return { x: start.x + share * dx, y: start.y + share * dy };
}

function endsOf(piece: number): Point[] {
  return [piece + Piece.points, lastPoint(piece)].map((at): Point => ({ x: pool[at], y: pool[at + 1] }));
}

function linkOf(a: number, b: number): Link {
  const [p, q] = endsOf(a);
  const [r, s] = endsOf(b);
  const share =
    ((r.x - p.x) * (s.y - r.y) - (r.y - p.y) * (s.x - r.x)) / ((q.x - p.x) * (s.y - r.y) - (q.y - p.y) * (s.x - r.x));
  const starts = [p, q, footOnChord(r, a), footOnChord(s, a)];
  // The chords may cross, though the curves do not.
  if (share > 0 && share < 1) starts.push({ x: p.x + share * (q.x - p.x), y: p.y + share * (q.y - p.y) });
  return starts
    .map((from): Link => {
      const to = footOnChord(from, b);
      return { a, b, from, to, length: magnitude(to.x - from.x, to.y - from.y) };
    })
    .reduce((best, link): Link => (link.length < best.length ? link : best));
}

function spansOf(scene: Scene, curve: number): number[] {
  const spans = [loadSpans(scene, curve)];
  while (spans.length < spanCount(curve)) spans.push(nextPiece(spans[spans.length - 1]));
  return spans.slice(0, spanCount(curve));
}

/** A piece and its chord are within its bend of each other. Nearer pieces go first, so the first link found is good. */
function shortestLink(first: number[], second: number[]): Link | undefined {
  let best: Link | undefined;
  let splits = 0;
  const visit = (links: Link[]): void => {
    for (const link of links.sort((one, other): number => one.length - other.length)) {
      const { a, b, length } = link;
      const slack = pool[a + Piece.bend] + pool[b + Piece.bend];
      const rounding = 4 * ROUNDING * (sizeOf(a) + sizeOf(b));
      if (best && !(length - slack < best.length - rounding * 2 ** (splits / SPLITS_PER_DOUBLING))) continue;
      const splitsA = pool[a + Piece.bend] > pool[b + Piece.bend];
      const half = slack > rounding ? halvesOf(splitsA ? a : b) : 0;
      splits++;
      if (half > 0) visit([half, nextPiece(half)].map((part): Link => (splitsA ? linkOf(part, b) : linkOf(a, part))));
      else if (!best || length + slack < best.length) best = link;
    }
  };
  visit(first.flatMap((a): Link[] => second.map((b): Link => linkOf(a, b))));
  return best;
}

function sizeOf(piece: number): number {
  return Math.max(
    -pool[piece + Piece.minX],
    -pool[piece + Piece.minY],
    pool[piece + Piece.maxX],
    pool[piece + Piece.maxY],
  );
}

export function gapBetween(scene: Scene, first: number, second: number): Gap {
  claimPool();
  const link = shortestLink(spansOf(scene, first), spansOf(scene, second));
  if (!link) return { gap: Number.POSITIVE_INFINITY, x: Number.NaN, y: Number.NaN };
  return { gap: link.length, x: (link.from.x + link.to.x) / 2, y: (link.from.y + link.to.y) / 2 };
}

export function project(scene: Scene, curve: number, x: number, y: number, foot: Point): void {
  claimPool();
  Object.assign(foot, shortestLink(spansOf(scene, curve), [loadPoint(x, y)])?.from);
}
