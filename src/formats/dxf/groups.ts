/** A DXF file is a list of *groups*, each a code and a value. Both its text and its binary form are read. */
import { InputError } from '../../base/errors.js';
import { BINARY_DXF_MARK } from '../detect.js';
import { show } from '../drawing.js';
import { decodeText } from '../text.js';

export interface GroupSource {
  /** 'line' or 'byte' */
  readonly unit: string;
  /** Where the present group starts, in that unit. Stays 0 in an empty file. */
  position: number;
  code: number;
  value: string | number;
  /** Moves to the next group. False at the end of the file. */
  next(): boolean;
}

const CODE_PAGES: Readonly<Record<string, string | undefined>> = {
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  866: 'ibm866',
};

/** The encoding that a value of $DWGCODEPAGE stands for. */
function encodingOf(name: string | undefined): string | undefined {
  const [, family, number] = /^(ansi_|dos|iso8859[-_])(\d+)/i.exec(name ?? '') ?? [];
  if (number === undefined) return name;
  return /iso/i.test(family) ? `iso-8859-${number}` : (CODE_PAGES[number] ?? `windows-${number}`);
}

function declaredEncoding(text: string): string | undefined {
  return encodingOf(/\$DWGCODEPAGE[\s\0]+(?:3\s+|[^\w\s]\0?)(\w[\w-]*)/i.exec(text.slice(0, 10_000))?.[1]);
}

export function groupsOf(data: Uint8Array | string): GroupSource {
  const isBinary = typeof data !== 'string' && decodeText(data.subarray(0, BINARY_DXF_MARK.length)) === BINARY_DXF_MARK;
  return isBinary ? new BinaryGroups(data) : new TextGroups(decodeText(data, declaredEncoding));
}

class TextGroups implements GroupSource {
  readonly unit: string = 'line';
  position: number = 0;
  code: number = 0;
  value: string = '';
  private readonly text: string;
  private readonly lineEnd: string;
  private at: number = 0;
  private line: number = 0;

  constructor(text: string) {
    this.text = text;
    this.lineEnd = text.slice(0, 10_000).includes('\n') ? '\n' : '\r';
  }

  next(): boolean {
    let code: string | undefined = '';
    // A value may be blank, but a code never is.
    while (code === '') code = this.nextLine();
    if (code === undefined) return false;
    this.position = this.line;
    this.code = Number(code);
    if (!Number.isInteger(this.code)) {
      throw new InputError(`${show(code)} stands where a group code belongs; export the drawing as DXF again`);
    }
    const value = this.nextLine();
    this.value = value ?? '';
    return value !== undefined;
  }

  private nextLine(): string | undefined {
    const { text, at } = this;
    if (at >= text.length) return undefined;
    const end = text.indexOf(this.lineEnd, at);
    this.at = end < 0 ? text.length : end + 1;
    this.line++;
    return text.slice(at, this.at).trim();
  }
}

type ValueType = 'text' | 'double' | 'chunk' | 1 | 2 | 4 | 8;

/** Each entry holds from its code up to the next entry's. A number is the bytes of an integer. */
// biome-ignore format: a table
const VALUE_TYPES: readonly (readonly [from: number, type: ValueType])[] = [
  [0, 'text'], [10, 'double'], [60, 2], [90, 4], [100, 'text'], [110, 'double'], [160, 8], [170, 2], [210, 'double'],
  [270, 2], [290, 1], [300, 'text'], [310, 'chunk'], [320, 'text'], [370, 2], [390, 'text'], [400, 2], [410, 'text'],
  [420, 4], [430, 'text'], [440, 4], [460, 'double'], [470, 'text'], [1004, 'chunk'], [1005, 'text'],
  [1010, 'double'], [1060, 2], [1071, 4],
];

class BinaryGroups implements GroupSource {
  readonly unit: string = 'byte';
  position: number = 0;
  code: number = 0;
  value: string | number = '';
  private readonly bytes: Uint8Array;
  private readonly view: DataView;
  /** Old versions give a code one byte, or 255 and two more. The first code is 0. */
  private readonly hasShortCodes: boolean;
  private readonly encoding: string | undefined;
  private at: number = BINARY_DXF_MARK.length;

  constructor(bytes: Uint8Array) {
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.hasShortCodes = bytes[this.at + 1] !== 0;
    this.encoding = declaredEncoding(decodeText(bytes.subarray(0, 10_000)));
  }

  next(): boolean {
    const { bytes, view } = this;
    this.position = this.at;
    const isShort = this.hasShortCodes && bytes[this.at] !== 255;
    const start = this.at + (isShort ? 1 : this.hasShortCodes ? 3 : 2);
    if (start >= bytes.length) return false;
    const code = isShort ? bytes[start - 1] : view.getUint16(start - 2, true);
    const type = VALUE_TYPES.findLast(([from]: readonly [number, ValueType]): boolean => from <= code)?.[1] ?? 'text';
    this.code = code;
    if (type === 'text') this.at = bytes.indexOf(0, start) + 1 || Infinity;
    else this.at = start + (type === 'double' ? 8 : type === 'chunk' ? 1 + bytes[start] : type);
    if (this.at > bytes.length) return false;
    if (type === 'text')
      this.value = decodeText(bytes.subarray(start, this.at - 1), (): string | undefined => this.encoding).trim();
    else if (type === 'double') this.value = view.getFloat64(start, true);
    else if (type === 2) this.value = view.getInt16(start, true);
    else this.value = type === 4 ? view.getInt32(start, true) : 0;
    return true;
  }
}
