/** Bytes to text. Marked encodings are believed; unmarked bytes are UTF-8 if they can be, else a code page. */

const DEFAULT_CODE_PAGE: string = 'windows-1252';

/** The byte order of UTF-16, from its mark or from the zero halves of two ASCII characters. */
export function findUtf16(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  const [first, second, third, fourth] = head;
  if ((first === 0xff && second === 0xfe) || (first && second === 0 && third && fourth === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second && third === 0 && fourth)) return 'utf-16be';
  return undefined;
}

let strictUtf8: TextDecoder | undefined;

/** Undefined if the bytes are not UTF-8. */
export function decodeUtf8(bytes: Uint8Array): string | undefined {
  strictUtf8 ??= new TextDecoder('utf-8', { fatal: true });
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** A code page that this runtime does not know is read as the default one, which keeps ASCII as it is. */
export function decodeCodePage(bytes: Uint8Array, codePage: string = DEFAULT_CODE_PAGE): string {
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(codePage);
  } catch {
    decoder = new TextDecoder(DEFAULT_CODE_PAGE);
  }
  // Outside streaming mode, some versions of Node read Windows-1252 as Latin-1.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** `declared` finds the code page that the file names for itself, given the file as read in the default one. */
export function decodeText(data: Uint8Array | string, declared?: (text: string) => string | undefined): string {
  if (typeof data === 'string') return data.replace(/^\ufeff/, '');
  const utf16 = findUtf16(data);
  const unicode = utf16 ? new TextDecoder(utf16).decode(data) : decodeUtf8(data);
  if (unicode !== undefined) return unicode;
  const bytes = data.subarray(markLength(data));
  const text = decodeCodePage(bytes);
  const codePage = declared?.(text);
  return codePage ? decodeCodePage(bytes, codePage) : text;
}

/** The length of a UTF-8 byte-order mark, if the bytes start with one. */
export function markLength(bytes: Uint8Array): number {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? 3 : 0;
}

/** The number, from 1, of the line that holds an offset. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    const code = text.charCodeAt(at);
    if (code === 10 || (code === 13 && text.charCodeAt(at + 1) !== 10)) line++;
  }
  return line;
}
