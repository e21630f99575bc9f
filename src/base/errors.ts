/** Bad input or a wrong call. The message names the place, the value and the remedy. */
export class InputError extends Error {
  override name: string = 'InputError';
}
