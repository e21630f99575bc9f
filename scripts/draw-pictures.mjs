// Draws the README's picture and the figure of the gap formula. Build first.
// Usage: node scripts/draw-pictures.mjs [FOLDER]
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gapFormulaFigure } from './figures/gap-formula.mjs';
import { overviewFigure } from './figures/overview.mjs';

const folder = process.argv[2] ?? 'docs/figures';
writeFileSync(join(folder, 'overview.svg'), await overviewFigure());
writeFileSync(join(folder, 'gap-formula.svg'), gapFormulaFigure());
