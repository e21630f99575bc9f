/** Round numbers, for axes and scale bars. */

/** The least of 1, 2 and 5 times a power of ten that is no less than `least`. */
export function roundLength(least: number): number {
  const power = Math.floor(Math.log10(least));
  const lengths = [1, 2, 5].map((digit: number): number => Number(`${digit}e${power}`));
  return lengths.find((length: number): boolean => length >= least) ?? Number(`1e${power + 1}`);
}

export function tickText(value: number): string {
  const text = Math.abs(value) >= 1e9 && value.toExponential().length < 10 ? value.toExponential() : String(value);
  return text.replace('+', '').replaceAll('-', '−');
}

/** What follows a number that is in this unit. */
export function unitSuffix(unit: string = ''): string {
  return unit === 'degrees' ? '°' : unit && ` ${[...unit].slice(0, 12).join('')}`;
}
