/**
 * What the families of benchmark input share. Known answers are tied to their very bytes, so a family must keep the
 * order in which it draws its random numbers, and its rounding.
 */

export type Draw = () => number;

export interface Workload {
  readonly summary: string;
  readonly header: string;
  row(draw: Draw, index: number, size: number): string;
}

export const WHOLE_RANGE: number = 2 ** 24;

function withHeader(header: string): (summary: string, row: Workload['row']) => Workload {
  return (summary: string, row: Workload['row']): Workload => ({ summary, header, row });
}

type Maker = ReturnType<typeof withHeader>;

export const arcs: Maker = withHeader('cx,cy,r,start_deg,end_deg');
export const segments: Maker = withHeader('x1,y1,x2,y2');
export const bulges: Maker = withHeader('x1,y1,x2,y2,bulge');
export const cubics: Maker = withHeader('x1,y1,x2,y2,cp1x,cp1y,cp2x,cp2y');

export function circleText(x: number, y: number, radius: number = 1, places: number = 9): string {
  return `${x.toFixed(places)},${y.toFixed(places)},${radius}`;
}

export function anglesText(draw: Draw, start: number = 360 * draw(), spread: number = 359.98): string {
  const sweep = 0.01 + spread * draw();
  return `${start.toFixed(7)},${(start + sweep).toFixed(7)}`;
}

export function arcAbout(draw: Draw, x: number, y: number, radius?: number, places?: number): string {
  return `${circleText(x, y, radius, places)},${anglesText(draw)}`;
}

export function arcInSquare(draw: Draw, side: number, radius?: number): string {
  return arcAbout(draw, side * draw(), side * draw(), radius);
}

export function wholeBelow(draw: Draw, limit: number): number {
  return Math.floor(draw() * limit);
}
