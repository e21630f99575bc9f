/**
 * Lettering in Arimo, whose glyphs scripts/build-font.mjs extracts. Its widths are those of Helvetica and Arial, so one
 * layout serves a PNG, and an SVG in whichever of the three a viewer has.
 */
import { CONTOURS, EM, GLYPHS } from './glyphs.generated.js';
import type { Points } from './surface.js';

/** The advance, then a contour's number and its start x, y for each contour. */
type Glyph = readonly number[];

/** A hollow box. SVG viewers find such characters in other fonts, where they are often an em wide. */
const MISSING: Glyph = [EM];
const BOX: readonly Points[] = [
  [0.15, 0, 0.85, 0, 0.85, 0.7, 0.15, 0.7],
  [0.21, 0.06, 0.21, 0.64, 0.79, 0.64, 0.79, 0.06],
];
const CHORDS_IN_PARABOLA = 5;

let glyphs: Readonly<Record<string, Glyph>> | undefined;
let contours: readonly string[] | undefined;

export function textWidth(text: string, size: number): number {
  return (glyphsOf(text).reduce((sum: number, [advance]: Glyph): number => sum + advance, 0) * size) / EM;
}

/** Sets one line from x, y on its baseline, and returns the rings of each glyph. */
export function letter(text: string, x: number, y: number, size: number): Points[][] {
  let pen = x;
  return glyphsOf(text).map((glyph: Glyph): Points[] => {
    const left = pen;
    pen += (glyph[0] * size) / EM;
    return ringsOf(glyph).map(
      (ring: Points): Points =>
        ring.map((ems: number, at: number): number => (at & 1 ? y - size * ems : left + size * ems)),
    );
  });
}

/** A character that the font lacks is tried as its plain equivalent, such as a letter and an accent. */
function glyphsOf(text: string): Glyph[] {
  glyphs ??= JSON.parse(GLYPHS) as Record<string, Glyph>;
  const known = glyphs;
  return Array.from(text.normalize('NFC'))
    .flatMap((character: string): string[] => (known[character] ? [character] : [...character.normalize('NFKD')]))
    .filter((character: string): boolean => character in known || !/[\p{M}\p{Cf}]/u.test(character))
    .map((character: string): Glyph => known[character] ?? MISSING);
}

/** In ems, with y upward. */
function ringsOf(glyph: Glyph): readonly Points[] {
  if (glyph === MISSING) return BOX;
  contours ??= CONTOURS.split(';');
  const rings: Points[] = [];
  for (let at = 1; at < glyph.length; at += 3) rings.push(ringOf(contours[glyph[at]], glyph[at + 1], glyph[at + 2]));
  return rings;
}

/** A step is a line's end, or a parabola's control point and end, relative to the end of the step before. */
function ringOf(contour: string, startX: number, startY: number): Points {
  const ring = [startX, startY];
  for (const step of contour ? contour.split(',') : []) {
    const [x, y] = ring.slice(-2);
    const [controlX, controlY, endX, endY] = step.split(' ').map(Number);
    if (endX === undefined) ring.push(x + controlX, y + controlY);
    for (let chord = 1; endX !== undefined && chord <= CHORDS_IN_PARABOLA; chord++) {
      const t = chord / CHORDS_IN_PARABOLA;
      ring.push(x + t * (2 * (1 - t) * controlX + t * endX), y + t * (2 * (1 - t) * controlY + t * endY));
    }
  }
  return ring.map((length: number): number => length / EM);
}
