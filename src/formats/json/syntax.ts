/** JSON text to values. A text may hold several, as JSON Lines does. */
import { InputError } from '../../base/errors.js';
import { MOST_DEPTH, type ReadOptions, show, TOO_DEEP, withPlace } from '../drawing.js';
import { lineAt } from '../text.js';

export interface JsonValue {
  readonly value: unknown;
  readonly offset: number;
  /** Whether it is the whole text. */
  readonly isAlone: boolean;
}

/** Spaces, record separators and byte-order marks; then comments and the fences of pasted code. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: they separate JSON text sequences and end old text files
const GAP = /[\s\x1a\x1e]+|(?:\/\/|#|```).*|\/\*[\s\S]*?\*\//y;
const SCALAR = /-?(?:\d+(?:\.\d+)?(?:[eE][+-]?\d+)?|Infinity)|NaN|true|false|null/y;
const REST_OF_LINE = /[^\r\n]*/y;
const WORDS: Readonly<Record<string, unknown>> = { true: true, false: false, null: null };

function tryParse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** The engine's parser takes what it can. The rest, and every error, goes to one that knows lines. */
export function* valuesIn(text: string, options: ReadOptions): Iterable<JsonValue> {
  const whole = tryParse(text);
  if (whole !== undefined) {
    yield { value: whole, offset: 0, isAlone: true };
    return;
  }
  const parser = new LenientParser(text);
  const first = parser.skipGap();
  for (let offset = first; offset < text.length; offset = parser.skipGap()) {
    REST_OF_LINE.lastIndex = offset;
    const line = offset === 0 || text[offset - 1] < ' ' ? (REST_OF_LINE.exec(text)?.[0] ?? '') : '';
    let value = line && tryParse(line);
    try {
      if (value) parser.at += line.length;
      else value = parser.takeValue(0);
    } catch (error) {
      throw withPlace(error, options, `line ${lineAt(text, parser.at)}`);
    }
    yield { value, offset, isAlone: offset === first && parser.skipGap() === text.length };
  }
}

/** Also takes Python's NaN and Infinity, comments and trailing commas. */
class LenientParser {
  at: number = 0;
  private readonly text: string;

  constructor(text: string) {
    this.text = text;
  }

  skipGap(): number {
    for (GAP.lastIndex = this.at; GAP.test(this.text); ) this.at = GAP.lastIndex;
    return this.at;
  }

  takeValue(depth: number): unknown {
    if (depth > MOST_DEPTH) throw new InputError(TOO_DEEP);
    if (this.takeSign('[')) {
      const items: unknown[] = [];
      this.takeList(']', (): unknown => items.push(this.takeValue(depth + 1)));
      return items;
    }
    if (this.takeSign('{')) {
      const entries: [string, unknown][] = [];
      this.takeList('}', (): void => {
        const key = this.takeString();
        if (!this.takeSign(':')) throw this.refuse('a colon');
        entries.push([key, this.takeValue(depth + 1)]);
      });
      return Object.fromEntries(entries);
    }
    if (this.text[this.at] === '"') return this.takeString();
    SCALAR.lastIndex = this.at;
    const word = SCALAR.exec(this.text)?.[0];
    if (word === undefined) throw this.refuse('a value');
    this.at += word.length;
    return word in WORDS ? WORDS[word] : Number(word);
  }

  private takeSign(sign: string): boolean {
    const isThere = this.text[this.skipGap()] === sign;
    if (isThere) this.at++;
    return isThere;
  }

  private takeList(closer: string, takeItem: () => void): void {
    while (!this.takeSign(closer)) {
      takeItem();
      if (!this.takeSign(',') && this.text[this.at] !== closer) throw this.refuse(`a comma or ${closer}`);
    }
  }

  private takeString(): string {
    const { text, at } = this;
    let end = at + 1;
    while (end < text.length && text[end] !== '"') end += text[end] === '\\' ? 2 : 1;
    const value = text[at] === '"' ? tryParse(text.slice(at, end + 1)) : undefined;
    if (typeof value !== 'string') throw this.refuse('a string in double quotes, on one line,');
    this.at = end + 1;
    return value;
  }

  private refuse(wanted: string): InputError {
    const { text, at } = this;
    if (at >= text.length)
      return new InputError(`the JSON ends where ${wanted} belongs; copy or export the file again`);
    return new InputError(`the JSON has ${show(text.slice(at, at + 20))} where ${wanted} belongs; mend it there`);
  }
}
