/**
 * A message names an option as a program writes it, between backticks: `radius`, `pathBy`, `by: 'path'`.
 * The command shows the flag in its place: --radius, --path-by, --by path.
 */

/** Text in double quotes comes from the user, and is matched only so that it is left alone. */
const MENTION = /"(?:[^"\\]|\\.)*"|`([a-z][A-Za-z]*)(?:: '?([^`']+)'?)?`/g;

export function withFlagNames(message: string): string {
  return message.replace(MENTION, (whole: string, option?: string, value?: string): string => {
    if (option === undefined) return whole;
    if (option === 'against') return 'a second file';
    if (option === 'angles') return value ? `--${value}` : '--degrees or --radians';
    const flag = option === 'layers' ? 'layer' : option.replace(/[A-Z]/g, '-$&').toLowerCase();
    return value === undefined || value === 'true' ? `--${flag}` : `--${flag} ${value}`;
  });
}
