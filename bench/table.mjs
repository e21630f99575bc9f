// Markdown tables, printed a row at a time so that a long run shows its progress.

export const whole = (number) => Math.round(number).toLocaleString('en-US');
export const rounded = (number) => Number(number.toPrecision(3)).toLocaleString('en-US', { maximumFractionDigits: 6 });
export const duration = (seconds) => (seconds < 0.1 ? `${rounded(1000 * seconds)} ms` : `${rounded(seconds)} s`);
export const megabytes = (bytes) => `${whole(bytes / 1e6)} MB`;
export const inputName = (family, size) => `\`${family}\` ${whole(size)}`;

const verdict = (goal, met) => `${goal}: ${met ? 'met' : '**missed**'}`;
/** Two cells: the figure, and how it stands to its target. */
export const atMost = (value, most) => [rounded(value), verdict(`at most ${whole(most)}`, value <= most)];
export const atLeast = (value, least) => [rounded(value), verdict(`at least ${rounded(least)}`, value >= least)];

/** Prints the head, and returns the function that prints a row. */
export function table(title, ...headings) {
  const row = (...cells) => {
    const texts = headings.map((_, at) => String(cells[at] ?? '').replace(/\s*[\n|]\s*/g, ' '));
    console.log(`| ${texts.join(' | ')} |`);
  };
  console.log(`\n### ${title}\n`);
  row(...headings);
  row(...headings.map(() => '---'));
  return row;
}
