/**
 * Very many curves as hairlines. They are drawn without smoothing into samples finer than the pixels, front to back,
 * and a pixel is the mean of its samples. That costs a tenth of smooth lines, and among so many the eye sees no loss.
 */
import type { Chords } from './chords.js';
import type { Raster } from './raster.js';
import type { Colour } from './surface.js';

/** A sample holds the colour of the first line through it, and above that the number of lines, up to `deep`. */
enum Sample {
  line = 0x1000000,
  /** Once so many lines have passed through a sample, its surroundings are taken to be covered. */
  deep = 0x6000000,
}

/** By the number of its four samples that are drawn: a pixel's opacity. A lone hairline draws two. */
const OPACITY = [0, 0.45, 0.75, 0.92, 1];

export class Crowd {
  /** Samples along the side of a pixel. A picture of doubled size is fine enough with one. */
  private readonly fineness: number;
  private readonly width: number;
  private readonly height: number;
  private readonly samples: Int32Array;

  constructor(width: number, height: number, ratio: number) {
    this.fineness = ratio < 2 ? 2 : 1;
    this.width = width * this.fineness;
    this.height = height * this.fineness;
    this.samples = new Int32Array(this.width * this.height);
  }

  /** Skips each chord whose ends are both covered, so the samples written are bounded by the picture and not the ink. */
  strokeBehind({ points, length }: Chords, colour: Colour): void {
    const { fineness, samples } = this;
    let x = fineness * points[0];
    let y = fineness * points[1];
    let last = this.sampleAt(x, y);
    let wasCovered = last >= 0 && samples[last] >= Sample.deep;
    this.draw(last, colour);
    for (let at = 2; at < length; at += 2) {
      const nextX = fineness * points[at];
      const nextY = fineness * points[at + 1];
      const end = this.sampleAt(nextX, nextY);
      const isCovered = end >= 0 && samples[end] >= Sample.deep;
      if (!(wasCovered && isCovered)) {
        const steps = Math.ceil(Math.max(Math.abs(nextX - x), Math.abs(nextY - y)));
        const dx = (nextX - x) / steps;
        const dy = (nextY - y) / steps;
        for (let step = 1; step <= steps; step++) {
          const sample = this.sampleAt(x + step * dx, y + step * dy);
          if (sample !== last) this.draw(sample, colour);
          last = sample;
        }
      }
      x = nextX;
      y = nextY;
      wasCovered = isCovered;
    }
  }

  paintBehind(raster: Raster): void {
    const { fineness, samples, width } = this;
    // With one sample to a pixel, the four corners are the same sample.
    const across = fineness - 1;
    for (let row = 0, pixel = 0; row < raster.height; row++) {
      for (let column = 0; column < raster.width; column++, pixel++) {
        const first = fineness * (row * width + column);
        let drawn = 0;
        let redAndBlue = 0;
        let green = 0;
        for (let corner = 0; corner < 4; corner++) {
          const sample = samples[first + across * ((corner >> 1) * width + (corner & 1))];
          drawn += +(sample !== 0);
          redAndBlue += sample & 0xff00ff;
          green += sample & 0xff00;
        }
        if (drawn === 0) continue;
        const share = 1 / drawn;
        const mean =
          (((redAndBlue >> 16) * share) << 16) | ((green * share) & 0xff00) | ((redAndBlue & 0xffff) * share);
        raster.blend(pixel, mean, OPACITY[drawn], true);
      }
    }
  }

  /** -1 outside the picture. */
  private sampleAt(x: number, y: number): number {
    return x >= 0 && y >= 0 && x < this.width && y < this.height ? (y | 0) * this.width + (x | 0) : -1;
  }

  private draw(sample: number, colour: Colour): void {
    if (sample < 0) return;
    const held = this.samples[sample];
    // No branch waits on the sample, which is seldom in the cache.
    this.samples[sample] = held + (colour & -Number(held === 0)) + (Sample.line & -Number(held < Sample.deep));
  }
}
