// Markdown tables, printed a row at a time so that a long run shows its progress.

export const whole = (number) => Math.round(number).toLocaleString('en-US');
export const rounded = (number) => Number(number.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
export const duration = (seconds) => (seconds < 0.1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`);
export const megabytes = (bytes) => `${whole(bytes / 1e6)} MB`;
export const inputName = (family, size) => `\`${family}\` ${whole(size)}`;

/** How a figure stands to its target. `use` is the share of the allowance that it takes: over 1 is a miss. */
class Verdict {
  constructor(goal, use) {
    this.goal = goal;
    this.use = use;
  }

  toString() {
    return this.use <= 1 ? this.goal : `${this.goal}: **missed**`;
  }
}

/** Two cells: the figure, and its target. */
export const atMost = (value, most) => [rounded(value), new Verdict(`≤${rounded(most)}`, value / most)];
export const atLeast = (value, least) => [rounded(value), new Verdict(`≥${rounded(least)}`, least / value)];

/** For each measure that has a target, the row that does worst. */
const worst = new Map();

/** Prints the head, and returns the function that prints a row. The heading before a target names its measure. */
export function table(title, ...headings) {
  const row = (...cells) => {
    const texts = headings.map((_, at) => String(cells[at] ?? '').replace(/\s*[\n|]\s*/g, ' '));
    console.log(`| ${texts.join(' | ')} |`);
    cells.forEach((verdict, at) => {
      if (!(verdict instanceof Verdict) || worst.get(headings[at - 1])?.verdict.use >= verdict.use) return;
      worst.set(headings[at - 1], { input: cells[0], figure: cells[at - 1], verdict });
    });
  };
  console.log(`\n### ${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}

export function printSummary() {
  const measures = [...worst];
  if (measures.length === 0) return;
  const row = table('Targets', 'measure', 'worst case', 'figure', 'target');
  for (const [measure, { input, figure, verdict }] of measures) row(measure, input, figure, String(verdict));
}
