/** Curves in pixels: clipped to the view, and cut into chords. */
import { Outline, type Scene, Shape } from '../geometry/model/scene.js';
import { pixelX, pixelY, type View } from './view.js';

/** A curve in pixels, given by its start. Unlike a centre and angles, this stays accurate as an arc flattens. */
export interface Track {
  readonly x: number;
  readonly y: number;
  /** The unit tangent at the start. */
  readonly dx: number;
  readonly dy: number;
  /** Radians turned in a pixel, from +x toward +y. */
  readonly curvature: number;
  readonly length: number;
}

/** How far a chord may stray from its arc, in pixels. */
const SAG = 0.08;
/** Wider than any line, so that a curve just outside the view still shows its edge. */
const BORDER = 16;
/** After so many halvings, doubles no longer tell where a piece lies. */
const MOST_HALVINGS = 52;

/** The track of a curve, unless it was trimmed away. */
export function trackOf({ shapes, outlines }: Scene, curve: number, view: View): Track | undefined {
  const shape = shapes[curve];
  if (shape === Shape.nothing) return undefined;
  const row = curve * Outline.stride;
  const cx = outlines[row + Outline.cx];
  const cy = outlines[row + Outline.cy];
  const r = outlines[row + Outline.r];
  const x = shape === Shape.circle ? cx + r : outlines[row + Outline.x1];
  const y = shape === Shape.circle ? cy : outlines[row + Outline.y1];
  const chordX = outlines[row + Outline.x2] - x;
  const chordY = outlines[row + Outline.y2] - y;
  const chord = Math.sqrt(chordX * chordX + chordY * chordY);
  const flip = view.yDown ? 1 : -1;
  let dx = chord > 0 ? chordX / chord : 1;
  let dy = chord > 0 ? chordY / chord : 0;
  let curvature = 0;
  let length = chord;
  if (shape > Shape.segment) {
    const minor = shape === Shape.circle ? 0 : 2 * Math.asin(Math.min(1, chord / (2 * r)));
    length = r * (shape === Shape.minorArc ? minor : 2 * Math.PI - minor);
    dx = (cy - y) / r;
    dy = (x - cx) / r;
    curvature = flip / (r * view.scale);
  }
  return { x: pixelX(view, x), y: pixelY(view, y), dx, dy: flip * dy, curvature, length: length * view.scale };
}

/** The track of x1, y1, x2, y2, bulge. */
export function trackOfBulge(row: ArrayLike<number>, view: View): Track {
  const x = pixelX(view, row[0]);
  const y = pixelY(view, row[1]);
  const chordX = pixelX(view, row[2]) - x;
  const chordY = pixelY(view, row[3]) - y;
  const half = 2 * Math.atan(view.yDown ? row[4] : -row[4]);
  const heading = Math.atan2(chordY, chordX) - half;
  const length = Math.hypot(chordX, chordY) * (half === 0 ? 1 : half / Math.sin(half));
  return { x, y, dx: Math.cos(heading), dy: Math.sin(heading), curvature: length && (2 * half) / length, length };
}

/** The part of a track that starts `from` pixels along it. */
export function partOf(track: Track, from: number, length: number): Track {
  const { x, y, dx, dy, curvature } = track;
  const half = (curvature * from) / 2;
  const cos = Math.cos(half);
  const sin = Math.sin(half);
  const chord = half === 0 ? from : (from * sin) / half;
  const chordX = dx * cos - dy * sin;
  const chordY = dx * sin + dy * cos;
  return {
    x: x + chord * chordX,
    y: y + chord * chordY,
    dx: chordX * cos - chordY * sin,
    dy: chordX * sin + chordY * cos,
    curvature,
    length,
  };
}

/** Visits parts that cover all of a track in view. None is much longer than the picture, however deep the zoom. */
export function clip(track: Track, view: View, visit: (part: Track) => void, halvings: number = 0): void {
  const half = track.length / 2;
  const middle = partOf(track, half, half);
  const reach = half + BORDER;
  const isNear =
    middle.x > -reach && middle.x < view.width + reach && middle.y > -reach && middle.y < view.height + reach;
  if (!isNear) return;
  if (half <= view.width + view.height) visit(track);
  else if (halvings < MOST_HALVINGS) {
    clip({ ...track, length: half }, view, visit, halvings + 1);
    clip(middle, view, visit, halvings + 1);
  }
}

/** Writes x, y for the corners of equal chords, each at most `longest`, and returns how many numbers it wrote. */
export function writeChords(track: Track, longest: number, out: number[] | Float64Array): number {
  const { curvature, length } = track;
  const chords = Math.max(1, Math.ceil(length * Math.max(1 / longest, Math.sqrt(Math.abs(curvature) / (8 * SAG)))));
  const first = partOf(track, length / chords, 0);
  // Each chord is the last one, turned as the tangent turns.
  const cos = track.dx * first.dx + track.dy * first.dy;
  const sin = track.dx * first.dy - track.dy * first.dx;
  let { x, y } = track;
  let stepX = first.x - x;
  let stepY = first.y - y;
  for (let at = 0; at <= 2 * chords; at += 2) {
    out[at] = x;
    out[at + 1] = y;
    x += stepX;
    y += stepY;
    const turnedX = stepX * cos - stepY * sin;
    stepY = stepX * sin + stepY * cos;
    stepX = turnedX;
  }
  return 2 * chords + 2;
}

/** The visible parts of a track, as lists of x, y. */
export function polylinesOf(track: Track | undefined, view: View): number[][] {
  const polylines: number[][] = [];
  if (!track) return polylines;
  clip(track, view, (part: Track): void => {
    const points: number[] = [];
    writeChords(part, Infinity, points);
    polylines.push(points);
  });
  return polylines;
}

/** The distance from a point to the chord whose ends stand at `at`. */
export function distanceToChord(x: number, y: number, points: ArrayLike<number>, at: number): number {
  const chordX = points[at + 2] - points[at];
  const chordY = points[at + 3] - points[at + 1];
  const toX = x - points[at];
  const toY = y - points[at + 1];
  const dot = toX * chordX + toY * chordY;
  const square = chordX * chordX + chordY * chordY;
  const along = dot <= 0 ? 0 : dot >= square ? 1 : dot / square;
  const offX = toX - along * chordX;
  const offY = toY - along * chordY;
  return Math.sqrt(offX * offX + offY * offY);
}
