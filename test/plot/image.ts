import { inflateSync } from 'node:zlib';
import { expect } from 'vitest';

/** Reads the PNG files that plotPng writes, with Node's own inflate. */
export function decodePng(bytes: Uint8Array) {
  const file = Buffer.from(bytes);
  expect(file.toString('latin1', 0, 8)).toBe('\x89PNG\r\n\x1a\n');
  const chunks: Record<string, Buffer> = {};
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    chunks[file.toString('latin1', at + 4, at + 8)] = file.subarray(at + 8, at + 8 + file.readUInt32BE(at));
  }
  const [width, height] = [chunks.IHDR.readUInt32BE(0), chunks.IHDR.readUInt32BE(4)];
  const lines = inflateSync(chunks.IDAT);
  expect(lines.length).toBe((3 * width + 1) * height);
  const at = (x: number, y: number) => lines.readUIntBE(Math.floor(y) * (3 * width + 1) + 1 + 3 * Math.floor(x), 3);
  const where = (test: (colour: number) => boolean) => {
    const found: [number, number][] = [];
    for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) if (test(at(x, y))) found.push([x, y]);
    return found;
  };
  return { width, height, at, where, description: chunks.iTXt.toString('utf8').split('\0').at(-1) };
}
