/**
 * Numbers as people spell them. A point or a comma may be the decimal mark or may group thousands.
 * A number is *doubtful* if it reads either way, like 1,234. It is read as a decimal, and the table is refused
 * if its other numbers say otherwise.
 */
import { describe, InputError } from '../../base/errors.js';
import { SEMICOLON } from './records.js';

type Mark = '.' | ',';

/** Bits for the kinds of number that have been seen with a mark. */
export const SURE = 1;
export const DOUBTFUL = 2;

const PLAIN: RegExp = /^[+-]?(?:\d+(?:([.,])\d*)?|([.,])\d+)(?:e[+-]?\d+)?$/i;
const EITHER_WAY: RegExp = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED: RegExp = /^[+-]?[1-9]\d{0,2}([.,'’ ])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

/** Full-width digits, no-break spaces and the typographic minus become ASCII. */
function toAscii(cell: string): string {
  return cell
    .replace(/[\uff0b-\uff19\u00a0\u2009\u202f]/g, (wide: string): string => wide.normalize('NFKC'))
    .replace(/^[\u2212\u2013]/, '-');
}

export function isNumber(cell: string): boolean {
  const text = toAscii(cell);
  return PLAIN.test(text) || GROUPED.test(text);
}

export class NumberSpelling {
  readonly seen: Record<Mark, number> = { '.': 0, ',': 0 };
  private readonly firstDoubt: Partial<Record<Mark, { cell: string; line: number }>> = {};

  /** Undefined if the cell is no number. */
  parse(cell: string, line: number): number | undefined {
    const text = toAscii(cell);
    const plain = PLAIN.exec(text);
    if (plain) {
      const mark = (plain[1] ?? plain[2]) as Mark | undefined;
      const doubtful = EITHER_WAY.test(text);
      if (mark) this.seen[mark] |= doubtful ? DOUBTFUL : SURE;
      if (mark && doubtful) this.firstDoubt[mark] ??= { cell, line };
      const value = Number(text.replace(',', '.'));
      if (value === 0 && /^[^e]*[1-9]/i.test(text)) {
        throw new InputError(`${describe(cell)} is too small to tell from 0; rescale the input`);
      }
      return value;
    }
    const grouped = GROUPED.exec(text);
    if (!grouped) return undefined;
    const group = grouped[1];
    const mark = (grouped[2] ?? { '.': ',', ',': '.' }[group]) as Mark | undefined;
    if (mark) this.seen[mark] |= SURE;
    return Number(text.replaceAll(group, '').replace(',', '.'));
  }

  /** A doubtful number that the rest of the table does not bear out. Semicolons stand for decimal commas. */
  findDoubt(delimiter: number): { line: number; message: string; fatal: boolean } | undefined {
    for (const [mark, other] of [
      [',', '.'],
      ['.', ','],
    ] as const) {
      const doubt = this.firstDoubt[mark];
      if (!doubt) continue;
      const contradicted = this.seen[other] !== 0;
      const usual = mark === (delimiter === SEMICOLON ? ',' : '.');
      if (!contradicted && (usual || this.seen[mark] & SURE)) continue;
      const { cell, line } = doubt;
      const readings = `${Number(toAscii(cell).replace(',', '.'))} or ${toAscii(cell).replace(mark, '')}`;
      const fatal = contradicted || mark === ',';
      const remedy = fatal
        ? 'save the table with decimal points and no thousands separators'
        : 'it is read as the first';
      return { line, message: `${describe(cell)} could mean ${readings}; ${remedy}`, fatal };
    }
    return undefined;
  }
}
