/** A sheet of pixels, and the PNG file that holds it. */
import { paintCurves } from './curves.js';
import { letter, textWidth } from './font.js';
import { Raster } from './raster.js';
import type { Anchor, Colour, Layer, Sheet } from './surface.js';

const SIGNATURE = Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a);
const BIT_DEPTH = 8;
const TRUE_COLOUR = 2;

export class PngSheet extends Raster implements Sheet<Uint8Array> {
  curves(layer: Layer): void {
    paintCurves(this, layer);
  }

  text(text: string, x: number, y: number, size: number, colour: Colour, anchor: Anchor = 0): void {
    for (const rings of letter(text, x - anchor * textWidth(text, size), y, size)) this.fillRings(rings, colour, 1);
  }

  async finish(description: string): Promise<Uint8Array> {
    const header = new Uint8Array(13);
    new DataView(header.buffer).setUint32(0, this.width);
    new DataView(header.buffer).setUint32(4, this.height);
    header.set([BIT_DEPTH, TRUE_COLOUR], 8);
    // After the keyword and its terminator: not compressed (two bytes), no language, no translated keyword.
    const text = new TextEncoder().encode(`Description\0\0\0\0\0${description}`);
    const packed = new Blob([this.scanLines()]).stream().pipeThrough(new CompressionStream('deflate'));
    const pixels = new Uint8Array(await new Response(packed).arrayBuffer());
    const chunks = [
      chunk('IHDR', header),
      chunk('iTXt', text),
      chunk('IDAT', pixels),
      chunk('IEND', new Uint8Array(0)),
    ];
    return new Uint8Array(await new Blob([SIGNATURE, ...chunks]).arrayBuffer());
  }

  /** Each row is a 0, for no filter, and then red, green and blue bytes. */
  private scanLines(): Uint8Array<ArrayBuffer> {
    const bytes = this.toBytes();
    const lines = new Uint8Array((3 * this.width + 1) * this.height);
    for (let row = 0, from = 0, to = 1; row < this.height; row++, to++) {
      for (let column = 0; column < this.width; column++, from++) {
        for (let channel = 0; channel < 3; channel++) lines[to++] = bytes[from++];
      }
    }
    return lines;
  }
}

function chunk(type: string, data: Uint8Array): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(data.length + 12);
  const words = new DataView(bytes.buffer);
  words.setUint32(0, data.length);
  bytes.set(new TextEncoder().encode(type), 4);
  bytes.set(data, 8);
  words.setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

const CRC_OF_BYTE = Uint32Array.from({ length: 256 }, (_: unknown, byte: number): number => {
  let crc = byte;
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}
