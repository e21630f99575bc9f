/** Counts the input and puts its picture together, on either kind of sheet. */
import { InputError } from '../base/errors.js';
import { prepare } from '../count/prepare.js';
import { makeScene } from '../geometry/circular/outline.js';
import { CurveSet } from '../geometry/model/curve-set.js';
import type { CurveTable } from '../geometry/model/curve-table.js';
import type { CurveInput } from '../input/index.js';
import type { Cell } from '../methods/cutting/cell.js';
import { bordersOf, cellKey, drawCells } from './cells.js';
import { WHITE } from './colours.js';
import { counted, find, MOST_MARKS, summaryOf } from './findings.js';
import { layOutHeading, MARGIN } from './heading.js';
import { colourCurves, markKeys } from './legend.js';
import { drawMarks } from './marks.js';
import { checkOptions, LONGEST_SIDE, type PlotOptions, SHORTEST_SIDE } from './options.js';
import { rectangle, type Sheet } from './surface.js';
import { type Box, boxOf, fitView, planeY, type View } from './view.js';

const WIDTH = 1200;
/** How far the curves fade under the cells of a cutting. */
const VEIL = 0.45;

export async function drawPicture<File>(
  input: CurveInput,
  options: PlotOptions,
  makeSheet: (width: number, height: number) => Sheet<File>,
): Promise<File> {
  checkOptions(options);
  const { open, joints, trim, threads, signal, onProgress, cuttingLevel, width = WIDTH, yDown = false } = options;
  const prepared = prepare(input, { against: options.against, open, joints, trim });
  const { red, blue, table, firstBlue } = prepared;
  const scene = makeScene(table, prepared.trim);
  const cells = cuttingLevel === undefined ? [] : await cellsOf(table, cuttingLevel);
  const question = { against: blue, open, joints, trim, threads, signal, onProgress };
  const findings = await find(red, question, options.mostMarks ?? MOST_MARKS);
  const { colours, keys } = colourCurves(table.count, firstBlue, findings);
  keys.push(...markKeys(findings.marks));
  if (cuttingLevel !== undefined) keys.push(cellKey(cuttingLevel, cells.length));

  // Lettering keeps its size in a smaller picture for as long as it fits, and grows with a larger one.
  const side = Math.min(width, 2 * (options.height ?? Infinity));
  const unit = Math.max(side / WIDTH, Math.min(1, side / 600));
  const title = printable(options.title ?? '');
  const summary = summaryOf(table.count, findings);
  const heading = layOutHeading(title, summary, keys, width, unit);
  const view = viewUnder(heading.height, options.window ?? boxOf(scene), width, options.height, MARGIN * unit, yDown);

  const sheet = makeSheet(width, view.height);
  await sheet.curves({ scene, view, colours, unit });
  if (cells.length > 0) {
    sheet.fill(rectangle(0, 0, width, view.height), WHITE, VEIL);
    drawCells(sheet, bordersOf(cells), view, unit);
  }
  drawMarks(sheet, findings.marks ?? [], view, unit);
  heading.draw(sheet);
  return sheet.finish(title ? `${title}: ${summary}` : summary);
}

/** The cuttings are loaded only for a picture that shows one. */
async function cellsOf(table: CurveTable, level: number): Promise<readonly Cell[]> {
  const deepest = Math.ceil(Math.log2(Math.max(1, table.count)));
  if (level > deepest) {
    throw new InputError(
      `a cutting of ${counted(table.count, 'curve')} has no level ${level}; give a level up to ${deepest}`,
    );
  }
  const { buildCutting } = await import('../methods/cutting/hierarchy.js');
  return buildCutting(new CurveSet(table), { r: 2 ** level }).levels[level];
}

/** The view of a whole picture that has the box below its heading. */
function viewUnder(
  top: number,
  box: Box,
  width: number,
  height: number | undefined,
  margin: number,
  yDown: boolean,
): View {
  const shape = Math.min(1, (box[3] - box[1]) / (box[2] - box[0]));
  const natural = Math.ceil(top + 2 * margin + shape * (width - 2 * margin));
  const whole = height ?? Math.min(LONGEST_SIDE, Math.max(SHORTEST_SIDE, natural));
  const below = fitView(box, width, whole - top, margin, yDown);
  return { ...below, height: whole, y: planeY(below, whole / 2 - top) };
}

/** One line, without the characters that XML cannot hold. */
function printable(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .trim();
}
