/** A sheet that becomes an SVG file. */
import { dotSize, eachPart, inkOf } from './curves.js';
import { PngSheet } from './png.js';
import { type Colour, cssColour, type Layer, type Points, type Sheet } from './surface.js';
import { partOf, type Track } from './trace.js';

/** Viewers crawl on more paths than this, so more curves are embedded as one image. */
const MOST_PATHS = 50_000;
/** An arc that strays less than this from its chord, in pixels, is written as a line. */
const FLAT = 0.005;

export class SvgSheet implements Sheet<string> {
  private readonly width: number;
  private readonly height: number;
  private readonly elements: string[] = [];

  constructor(width: number, height: number) {
    this.width = width;
    this.height = height;
  }

  async curves(layer: Layer): Promise<void> {
    if (layer.scene.table.count > MOST_PATHS) return this.embed(layer);
    const ink = inkOf(layer);
    const paths: string[] = [];
    eachPart(layer, (part: Track, curve: number): void => {
      const dot = part.length === 0 ? ` stroke-width="${short(dotSize(layer, ink))}"` : '';
      paths.push(`<path d="${pathOf(part)}" stroke="${cssColour(layer.colours[curve])}"${dot}/>`);
    });
    // The first curve goes on top, as it does in pixels.
    const group = `<g id="curves" stroke-width="${short(ink.width)}" stroke-opacity="${short(ink.opacity)}">`;
    this.elements.push(group, paths.reverse().join('\n'), '</g>');
  }

  stroke(points: Points, colour: Colour, width: number): void {
    this.elements.push(
      `<polyline points="${listOf(points)}" stroke="${cssColour(colour)}" stroke-width="${short(width)}"/>`,
    );
  }

  fill(points: Points, colour: Colour, opacity: number = 1): void {
    const faint = opacity < 1 ? ` fill-opacity="${opacity}"` : '';
    this.elements.push(`<polygon points="${listOf(points)}" fill="${cssColour(colour)}"${faint}/>`);
  }

  text(text: string, x: number, y: number, size: number, colour: Colour): void {
    const place = `x="${short(x)}" y="${short(y)}" font-size="${short(size)}"`;
    this.elements.push(`<text ${place} fill="${cssColour(colour)}">${escaped(text)}</text>`);
  }

  finish(description: string): string {
    const { width, height } = this;
    const size = `width="${width}" height="${height}"`;
    const style =
      'fill="none" stroke-linecap="round" stroke-linejoin="round" font-family="Helvetica, Arial, sans-serif"';
    return [
      `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}" role="img" ${style}>`,
      `<title>${escaped(description)}</title>`,
      `<rect ${size} fill="#ffffff"/>`,
      ...this.elements,
      '</svg>\n',
    ].join('\n');
  }

  private async embed(layer: Layer): Promise<void> {
    const sheet = new PngSheet(this.width, this.height);
    sheet.curves(layer);
    const bytes = await sheet.finish('curves');
    const data = btoa(Array.from(bytes, (byte: number): string => String.fromCharCode(byte)).join(''));
    this.elements.push(`<image width="${this.width}" height="${this.height}" href="data:image/png;base64,${data}"/>`);
  }
}

/** An arc is cut into thirds of a turn at most: near a half turn, rounding its ends would move its centre far. */
function pathOf(track: Track): string {
  const { curvature, length } = track;
  const sweep = Math.abs(curvature) * length;
  const isFlat = (sweep * length) / 8 < FLAT;
  const pieces = isFlat ? 1 : Math.ceil(sweep / 2.1);
  const radius = short(1 / Math.abs(curvature));
  const step = isFlat ? 'L' : `A${radius} ${radius} 0 0 ${Number(curvature > 0)} `;
  let path = `M${listOf([track.x, track.y])}`;
  for (let piece = 1; piece <= pieces; piece++) {
    const { x, y } = partOf(track, (length * piece) / pieces, 0);
    path += step + listOf([x, y]);
  }
  return path;
}

function short(value: number): number {
  return Math.round(100 * value) / 100;
}

function listOf(points: Points): string {
  return points.map(short).join(' ');
}

function escaped(text: string): string {
  return text.replace(/[&<>]/g, (character: string): string => `&#${character.charCodeAt(0)};`);
}
