/** Messages name the library's options, and the command shows its flags in their place: --path-by for `pathBy`. */
import { renameOptions } from '../formats/option-names.js';

export function withFlagNames(message: string): string {
  return renameOptions(message, (option: string, value?: string): string => {
    if (option === 'against') return 'a second file';
    if (option === 'angles') return value ? `--${value}` : '--degrees or --radians';
    const flag = option === 'layers' ? 'layer' : option.replace(/[A-Z]/g, '-$&').toLowerCase();
    return value === undefined || value === 'true' ? `--${flag}` : `--${flag} ${value}`;
  });
}
