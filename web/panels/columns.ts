/** Matches a table's columns with the fields of a curve. */
import { COLUMN_FIELDS, type Heading } from '../../src/formats/table/headings.js';
import { make } from '../dom.js';

const UNUSED = '_';

export class ColumnMatcher {
  private readonly box: HTMLElement;
  private headings: readonly Heading[] = [];
  private choices: HTMLSelectElement[] = [];

  constructor(box: HTMLElement) {
    this.box = box;
  }

  /** The `columns` option, unless every column is read as the reader chose. It never drops the column `pathBy`. */
  columns(pathBy: string | undefined): string | undefined {
    const { headings } = this;
    const chosen = this.choices.map((choice: HTMLSelectElement): string => choice.value);
    if (headings.every((heading: Heading, at: number): boolean => chosen[at] === this.firstChoice(heading)))
      return undefined;
    const changes = headings.flatMap(({ heading, field = UNUSED }: Heading, at: number): string[] =>
      chosen[at] === field && (this.isUnderstood || heading.toLowerCase() === pathBy?.toLowerCase())
        ? []
        : [`${chosen[at]}=${heading}`],
    );
    // Naming columns by their headings keeps the units in them, but needs headings that can be told apart.
    const names = new Set(headings.map(({ heading }: Heading): string => heading.toLowerCase()));
    const hasNames =
      names.size === headings.length && [...names].every((name: string): boolean => /^[^,=]+$/.test(name));
    return (hasNames ? changes : chosen).join();
  }

  /** A file's headings do not change, so the user's choices stay. */
  show(headings: readonly Heading[] | undefined): void {
    this.box.hidden = !headings;
    if (!headings || this.choices.length > 0) return;
    this.headings = headings;
    this.choices = headings.map(({ heading, field, sample }: Heading, at: number): HTMLSelectElement => {
      const fields = new Set([...COLUMN_FIELDS, ...(field ? [field] : [])]);
      const choice = make(
        'select',
        '',
        new Option('not used', UNUSED),
        ...[...fields].map((name: string) => new Option(name)),
      );
      choice.value = this.firstChoice(headings[at]);
      this.box.append(
        make('label', 'field', make('span', '', heading || `column ${at + 1}`, make('small', '', sample)), choice),
      );
      return choice;
    });
  }

  /** If the reader found no curve in the columns, it tells nothing of any, so each must be named. */
  private get isUnderstood(): boolean {
    return this.headings.some(({ field }: Heading): boolean => field !== undefined);
  }

  private firstChoice({ heading, field }: Heading): string {
    const name = heading.trim().toLowerCase();
    return field ?? (!this.isUnderstood && COLUMN_FIELDS.includes(name) ? name : UNUSED);
  }
}
