// Writes the glyphs of Arimo into a module, so that pictures need no font file or font parser when they are drawn.
// src/plot/font.ts reads it.
import { readFileSync, writeFileSync } from 'node:fs';

export const GLYPHS = 'src/plot/glyphs.generated.ts';
const PACKAGE = 'node_modules/@fontsource/arimo';
const SCRIPTS = ['latin', 'latin-ext', 'vietnamese', 'greek', 'greek-ext', 'cyrillic', 'cyrillic-ext'];
/** Phonetic letters, archaic Cyrillic and the like, which would triple the size. */
const RARE = /[\u0250-\u02bb\u0460-\u048f\u0500-\u1dff\u2c00-\uffff]/;
const EM = 1000;

export async function buildFont() {
  const { default: opentype } = await import('opentype.js');
  /** Each distinct contour with its number. Letters share them with their accented forms. */
  const contours = new Map();
  const glyphs = {};
  for (const script of SCRIPTS) {
    const font = opentype.parse(
      Uint8Array.from(readFileSync(`${PACKAGE}/files/arimo-${script}-400-normal.woff`)).buffer,
    );
    const scaled = (length) => Math.round((length * EM) / font.unitsPerEm);
    for (const [code, index] of Object.entries(font.tables.cmap.glyphIndexMap)) {
      const character = String.fromCodePoint(code);
      if (index === 0 || code < 32 || code > 0xffff || RARE.test(character)) continue;
      const glyph = font.glyphs.get(index);
      const parts = contoursOf(glyph.path.commands).flatMap(([[x, y], ...steps]) => {
        const text = textOf(steps.map((step) => step.map((value, at) => scaled(value - (at & 1 ? y : x)))));
        if (!contours.has(text)) contours.set(text, contours.size);
        return [contours.get(text), scaled(x), scaled(y)];
      });
      glyphs[character] ??= [scaled(glyph.advanceWidth), ...parts];
    }
  }
  const licence = readFileSync(`${PACKAGE}/LICENSE`, 'utf8');
  writeFileSync(
    GLYPHS,
    `/*! Glyphs of the font Arimo.\n\n${licence}*/
export const EM: number = ${EM};
export const CONTOURS: string = '${[...contours.keys()].join(';')}';
export const GLYPHS: string = ${JSON.stringify(JSON.stringify(glyphs))};\n`,
  );
}

/** Each contour is its start, then a list of steps: x, y for a line, and a control point before them for a parabola. */
function contoursOf(commands) {
  const contours = [];
  let pen;
  for (const { type, x, y, x1, y1 } of commands) {
    if (type === 'M') contours.push([[x, y]]);
    else if (type === 'Q') contours.at(-1).push([x1, y1, x, y]);
    else if (type === 'C') throw new Error('the font has cubic curves, which src/plot/font.ts does not draw');
    else if (type === 'L' && String([x, y]) !== pen) contours.at(-1).push([x, y]);
    pen = String([x, y]);
  }
  return contours;
}

/** Each step's numbers are written relative to the end of the step before, which keeps them short. */
function textOf(steps) {
  const from = (index) => steps[index - 1]?.slice(-2) ?? [0, 0];
  return steps.map((step, index) => step.map((value, at) => value - from(index)[at & 1]).join(' ')).join();
}
