/** Numbers and users' text, as reports, pictures and the page show them. */

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${count === 1 ? noun : pluralOf(noun)}`;
}

function pluralOf(noun: string): string {
  return /(ch|s)$/.test(noun) ? `${noun}es` : `${noun.replace(/y$/, 'ie')}s`;
}

/** A whole number with commas. toLocaleString would first spend longer loading a locale than a small picture takes. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ',');
}

/** One line, without the characters that XML cannot hold. */
export function printable(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, '\uFFFD')
    .trim();
}
