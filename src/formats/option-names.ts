/**
 * A message names an option as a program writes it, between backticks: `radius`, `pathBy`, `by: 'path'`.
 * The command puts its flags in their place, and the page its controls.
 */

/** Text in double quotes comes from the user, and is matched only so that it is left alone. */
const MENTION = /"(?:[^"\\]|\\.)*"|`([a-z][A-Za-z]*)(?:: '?([^`']+)'?)?`/g;

export function renameOptions(message: string, nameOf: (option: string, value?: string) => string): string {
  return message.replace(MENTION, (whole: string, option?: string, value?: string): string =>
    option === undefined ? whole : nameOf(option, value),
  );
}
