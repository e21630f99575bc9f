/** Each kind of meeting has its own shape and its own colour, so either is enough to tell it. */
import { WHITE } from './colours.js';
import type { Mark } from './findings.js';
import type { Colour, Points, Surface } from './surface.js';
import { pixelX, pixelY, type View } from './view.js';

interface Style {
  readonly colour: Colour;
  /** A regular polygon: its corners, its first corner in turns from the top, and its radius for an even weight. */
  readonly corners: number;
  readonly turn: number;
  readonly radius: number;
}

const STYLES: Readonly<Record<Mark['kind'], Style>> = {
  crossing: { colour: 0xf08a00, corners: 16, turn: 0, radius: 1 },
  tangency: { colour: 0x00996b, corners: 4, turn: 0, radius: 1.4 },
  end: { colour: 0x8a3ffc, corners: 4, turn: 1 / 8, radius: 1.3 },
  overlap: { colour: 0x16181d, corners: 3, turn: 0, radius: 1.6 },
};

export const KINDS: readonly Mark['kind'][] = ['crossing', 'tangency', 'end', 'overlap'];

export function drawMark(surface: Surface, kind: Mark['kind'], x: number, y: number, size: number): void {
  const style = STYLES[kind];
  surface.fill(polygon(style, x, y, 1.3 * size), WHITE);
  surface.fill(polygon(style, x, y, size), style.colour);
}

/** Crossings go first, since the rarer kinds matter more. Marks shrink as they crowd the view. */
export function drawMarks(surface: Surface, marks: readonly Mark[], view: View, unit: number): void {
  const visible = marks
    .map(({ x, y, kind }: Mark): Mark => ({ x: pixelX(view, x), y: pixelY(view, y), kind }))
    .filter(({ x, y }: Mark): boolean => x >= 0 && y >= 0 && x <= view.width && y <= view.height);
  const spacing = Math.sqrt((view.width * view.height) / visible.length);
  const size = Math.max(2.2 * unit, Math.min(5 * unit, spacing / 12));
  for (const kind of KINDS) {
    for (const mark of visible) if (mark.kind === kind) drawMark(surface, kind, mark.x, mark.y, size);
  }
}

function polygon({ corners, turn, radius }: Style, x: number, y: number, size: number): Points {
  return Array.from({ length: corners }, (_: unknown, corner: number): number[] => {
    const angle = 2 * Math.PI * (turn + corner / corners);
    return [x + size * radius * Math.sin(angle), y - size * radius * Math.cos(angle)];
  }).flat();
}
