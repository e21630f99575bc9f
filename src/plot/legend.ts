/** Gives each curve its colour, and says in a legend what colours and marks mean. */
import {
  BLUE,
  BLUE_RAMP,
  colourOn,
  ONE_RAMP,
  positionOn,
  type Ramp,
  RED,
  RED_RAMP,
  SLATE,
  scaleOf,
} from './colours.js';
import { counted, type Findings, grouped, type Mark } from './findings.js';
import { drawMark, KINDS } from './marks.js';
import { type Colour, rectangle, type Surface } from './surface.js';

export type Swatch = { readonly line: Colour } | { readonly mark: Mark['kind'] } | { readonly ramp: Ramp };

/** Reads as `before`, the swatch, then `after`. */
export interface Key {
  readonly before?: string;
  readonly swatch: Swatch;
  readonly after: string;
}

export interface Colouring {
  readonly colours: Int32Array;
  /** The curves to draw on top of the rest. */
  readonly first?: readonly number[];
  readonly keys: Key[];
}

interface Group {
  readonly from: number;
  readonly to: number;
  readonly name?: string;
  readonly line: Colour;
  readonly ramp: Ramp;
}

/** Colours by input, or by count where there is a count for each curve and no marks. `firstBlue` is -1 for one input. */
export function colourCurves(size: number, firstBlue: number, findings?: Findings): Colouring {
  const groups: Group[] =
    firstBlue < 0
      ? [{ from: 0, to: size, line: SLATE, ramp: ONE_RAMP }]
      : [
          { from: 0, to: firstBlue, name: 'first input', line: RED, ramp: RED_RAMP },
          { from: firstBlue, to: size, name: 'second input', line: BLUE, ramp: BLUE_RAMP },
        ];
  const colours = new Int32Array(size);
  const keys: Key[] = [];
  const counts = findings && !findings.marks ? Int32Array.from(findings.perCurve) : undefined;
  for (const { from, to, name, line, ramp } of groups) {
    if (!counts) {
      colours.fill(line, from, to);
      if (name) keys.push({ swatch: { line }, after: `${name}, ${counted(to - from, 'curve')}` });
      continue;
    }
    const scale = scaleOf(counts.subarray(from, to));
    for (let curve = from; curve < to; curve++) colours[curve] = colourOn(ramp, positionOn(scale, counts[curve]));
    const each = `${counted(scale.most, 'intersection')} on a curve${scale.isLogarithmic ? ' (log scale)' : ''}`;
    const lead = name ? `${name}: ` : '';
    if (scale.least === scale.most) keys.push({ swatch: { line: colourOn(ramp, 0.5) }, after: lead + each });
    else keys.push({ before: lead + grouped(scale.least), swatch: { ramp }, after: each });
  }
  return { colours, keys };
}

/** One key for each kind that occurs. */
export function markKeys(marks: readonly Mark[] = []): Key[] {
  return KINDS.flatMap((kind: Mark['kind']): Key[] => {
    const { length } = marks.filter((mark: Mark): boolean => mark.kind === kind);
    const after = kind === 'end' ? `${grouped(length)} at an end` : counted(length, kind);
    return length > 0 ? [{ swatch: { mark: kind }, after }] : [];
  });
}

export function swatchWidth(swatch: Swatch): number {
  return 'ramp' in swatch ? 120 : 'line' in swatch ? 22 : 14;
}

/** x, y is the middle of the swatch's left side. */
export function drawSwatch(surface: Surface, swatch: Swatch, x: number, y: number, unit: number): void {
  const width = unit * swatchWidth(swatch);
  if ('mark' in swatch) drawMark(surface, swatch.mark, x + width / 2, y, 4.6 * unit);
  else if ('line' in swatch) surface.stroke([x + 2 * unit, y, x + width - 2 * unit, y], swatch.line, 3 * unit);
  else {
    // Each band runs to the right end, under the later ones, so no seam shows.
    const bands = 40;
    for (let band = 0; band < bands; band++) {
      const left = (width * band) / bands;
      surface.fill(
        rectangle(x + left, y - 5 * unit, width - left, 10 * unit),
        colourOn(swatch.ramp, band / (bands - 1)),
      );
    }
  }
}
