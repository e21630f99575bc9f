/** A spreadsheet runs a cell that starts so, unless it is just a number. */
const FORMULA = /^(?:[\t\r]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])/;
const NUMBER = /^-\d+(?:\.\d+)?$/;
/** Some spreadsheets split at semicolons and tabs too. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

/** Any text as one cell of CSV, which is never run as a formula. */
export function escapeCell(value: string): string {
  const text = FORMULA.test(value) && !NUMBER.test(value) ? `'${value}` : value;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
