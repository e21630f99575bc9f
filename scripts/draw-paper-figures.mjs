// Draws the figures of docs/paper.md. Build first.
// Usage: node scripts/draw-paper-figures.mjs [FOLDER]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cuttingLevelsFigure } from './figures/cutting-levels.mjs';
import { lunesFigure } from './figures/lunes.mjs';

const folder = process.argv[2] ?? 'docs/figures';
writeFileSync(join(folder, 'cutting-levels.svg'), cuttingLevelsFigure());
writeFileSync(join(folder, 'lunes.svg'), lunesFigure());
