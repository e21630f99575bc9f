/** XML text to a tree of the elements in SVG's namespace. No entity outside the file is ever fetched. */
import { SaxesParser, type SaxesTagPlain } from 'saxes';
import { InputError } from '../../base/errors.js';
import { MOST_DEPTH, type ReadOptions, show, TOO_DEEP, withPlace } from '../drawing.js';

export interface SvgElement {
  /** Without its prefix. Empty for an element of another namespace. */
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: SvgElement | undefined;
  readonly children: SvgElement[];
  readonly line: number;
}

export interface SvgDocument {
  readonly root: SvgElement;
  /** Of two elements with one id, the first. */
  readonly byId: ReadonlyMap<string, SvgElement>;
  readonly styleSheet: string;
}

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
/** The characters that entities may add to a file, over ten times its own length. */
const ENTITY_ALLOWANCE = 1_000_000;
const MOST_ENTITY_DEPTH = 20;
/** Slips that leave the meaning plain. HTML's entities turn up in the labels of drawings saved from a page. */
const HARMLESS =
  /undefined entity|must be at the start|must appear at the start|no whitespace between|malformed comment/;

export function parseSvg(text: string, options: ReadOptions): SvgDocument {
  const parser = new SaxesParser();
  const byId = new Map<string, SvgElement>();
  let root: SvgElement | undefined;
  let open: SvgElement | undefined;
  let depth = 0;
  let line = 1;
  let styleSheet = '';
  const takeText = (part: string): void => {
    if (open?.name === 'style') styleSheet += part;
  };
  parser.on('error', ({ message }: Error): void => {
    if (HARMLESS.test(message)) return;
    const fault = message.replace(/^\d+:\d+: |\.$/g, '').slice(0, 100);
    throw new InputError(`the XML is broken (${fault}); mend it, or export the drawing again`);
  });
  parser.on('doctype', (doctype: string): void => {
    declareEntities(parser.ENTITIES, doctype, ENTITY_ALLOWANCE + 10 * text.length);
  });
  parser.on('text', takeText);
  parser.on('cdata', takeText);
  parser.on('opentagstart', (): void => {
    // The parser has read the character after the name, which may be a line end.
    line = parser.column === 0 ? parser.line - 1 : parser.line;
  });
  parser.on('opentag', (tag: SaxesTagPlain): void => {
    if (++depth > MOST_DEPTH) throw new InputError(TOO_DEEP);
    const { attributes } = tag;
    const element: SvgElement = { name: nameOf(tag, open), attributes, parent: open, children: [], line };
    if (!root && element.name !== 'svg') {
      throw new InputError(`the root element is ${show(tag.name)}, not SVG's "svg"; export the drawing as SVG`);
    }
    const id = attributes.id ?? attributes['xml:id'];
    if (id !== undefined && !byId.has(id)) byId.set(id, element);
    open?.children.push(element);
    root ??= element;
    open = element;
  });
  parser.on('closetag', (): void => {
    depth--;
    open = open?.parent;
  });
  try {
    parser.write(text).close();
  } catch (error) {
    throw withPlace(error, options, `line ${text.length > 0 ? parser.line : 1}`);
  }
  return { root: root as SvgElement, byId, styleSheet };
}

/** An element in no namespace is taken for SVG, as it is in an HTML page. */
function nameOf({ name, attributes }: SaxesTagPlain, parent: SvgElement | undefined): string {
  const colon = name.indexOf(':');
  const declaration = colon < 0 ? 'xmlns' : `xmlns:${name.slice(0, colon)}`;
  let namespace: string | undefined = attributes[declaration];
  for (let above = parent; namespace === undefined && above; above = above.parent) {
    namespace = above.attributes[declaration];
  }
  const isSvg = namespace ? namespace === SVG_NAMESPACE : colon < 0 || name.startsWith('svg:');
  return isSvg ? name.slice(colon + 1) : '';
}

/** Illustrator keeps namespaces and styles in entities. Each use is charged, so that a bomb stops early. */
function declareEntities(entities: Record<string, string>, doctype: string, allowance: number): void {
  let left = allowance;
  let depth = 0;
  const expand = (name: string, value: string | undefined): string => {
    if (value === undefined || value.includes('<')) {
      const fault = value === undefined ? 'lies in another file, which is never opened' : 'holds elements';
      throw new InputError(`the entity ${show(name)} ${fault}; write its content in its place`);
    }
    left -= value.length + 10;
    if (left < 0 || ++depth > MOST_ENTITY_DEPTH) {
      throw new InputError(
        `the entity ${show(name)} expands too far or refers to itself; write its content in its place`,
      );
    }
    const expanded = value.replace(/&(#x[\da-f]{1,4}|#\d{1,5}|[^\s&;#]+);/gi, (whole: string, inner: string): string =>
      inner[0] === '#' ? String.fromCharCode(Number(`0${inner.slice(1)}`)) : (entities[inner] ?? whole),
    );
    depth--;
    return expanded;
  };
  const declarations = /<!--[\s\S]*?(?:-->|$)|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)/g;
  for (const [, name, doubleQuoted, singleQuoted] of doctype.matchAll(declarations)) {
    if (name === undefined || name in entities) continue;
    Object.defineProperty(entities, name, { get: (): string => expand(name, doubleQuoted ?? singleQuoted) });
  }
}
