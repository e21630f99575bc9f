/** The conditions of @media and @supports, as they stand on a light screen that shows the drawing at its own size. */
import { parseDeclared, propertiesSetBy } from './properties.js';
import { PER_INCH } from './quantities.js';
import { childrenOf, keywordOf, type Node, parseItems, parsePhrase, splitAtCommas } from './syntax.js';

export interface Screen {
  readonly width: number;
  readonly height: number;
}

export interface Ruling {
  readonly holds: boolean;
  /** Whether another screen or another browser could rule otherwise. */
  readonly isAssumed: boolean;
}

const FEATURES: ReadonlyMap<string, string> = new Map(
  Object.entries({
    'prefers-color-scheme': 'light',
    'prefers-reduced-motion': 'no-preference',
    'prefers-contrast': 'no-preference',
    'forced-colors': 'none',
    hover: 'hover',
    pointer: 'fine',
  }),
);

export function judgeMedia(text: string, screen: Screen): Ruling {
  const rulings = splitAtCommas(text).map((query: string): Ruling => {
    const node = parsePhrase(query.toLowerCase(), { context: 'mediaQueryList' })?.[0];
    if (node?.type !== 'MediaQuery') return { holds: text.trim() === '', isAssumed: false };
    const isScreen = [null, 'all', 'screen'].includes(node.mediaType);
    const holds =
      isScreen && (!node.condition || holdsFor(node.condition, (test): boolean => hasFeature(test, screen)));
    return { holds: holds !== (node.modifier === 'not'), isAssumed: isScreen && Boolean(node.condition) };
  });
  return {
    holds: rulings.some(({ holds }): boolean => holds),
    isAssumed: rulings.some(({ isAssumed }): boolean => isAssumed),
  };
}

/** What is not known here is taken to be supported, unless it has another browser's prefix. */
export function judgeSupport(text: string): Ruling {
  const [condition] = parsePhrase(text, { context: 'atrulePrelude', atrule: 'supports', positions: true }) ?? [];
  let isAssumed = false;
  const isSupported = (test: Node): boolean => {
    const inside = text.slice((test.loc?.start.offset ?? 0) + 1, (test.loc?.end.offset ?? 0) - 1);
    const [item] = test.type === 'SupportsDeclaration' ? parseItems(inside, false) : [];
    const [name] = item && 'name' in item ? propertiesSetBy(item.name) : [];
    if (name && 'name' in item && parseDeclared(item.name, name, item.value) !== undefined) return true;
    isAssumed = true;
    return !name && test.type !== 'GeneralEnclosed' && !/-(moz|ms|o)-/.test(inside);
  };
  return { holds: condition !== undefined && holdsFor(condition, isSupported), isAssumed };
}

/** Tests joined by "and" or by "or", or one after "not". */
function holdsFor(node: Node, passes: (test: Node) => boolean): boolean {
  if (node.type !== 'Condition') return passes(node);
  const words = childrenOf(node).map(keywordOf);
  const results = childrenOf(node).flatMap((test, at): boolean[] => (words[at] ? [] : [holdsFor(test, passes)]));
  return words.includes('not') ? !results[0] : words.includes('or') ? results.includes(true) : !results.includes(false);
}

function hasFeature(test: Node, screen: Screen): boolean {
  const pixelsOf = (node: Node | null): number => {
    if (node?.type === 'Identifier')
      return node.name === 'width' || node.name === 'height' ? screen[node.name] : Number.NaN;
    if (node?.type !== 'Dimension') return node?.type === 'Number' ? Number(node.value) : Number.NaN;
    return Number(node.value) * (node.unit.endsWith('em') ? 16 : 96 / (PER_INCH.get(node.unit) ?? Number.NaN));
  };
  const compare = (left: Node | null, sign: string, right: Node | null): boolean => {
    const [a, b] = [pixelsOf(left), pixelsOf(right)];
    return (sign.includes('=') && a === b) || (sign.includes('<') && a < b) || (sign.includes('>') && a > b);
  };
  if (test.type === 'FeatureRange') {
    const { left, middle, right } = test;
    return (
      compare(left, test.leftComparison, middle) &&
      (!test.rightComparison || compare(middle, test.rightComparison, right))
    );
  }
  if (test.type !== 'Feature') return false;
  const [, bound, name] = /^(min-|max-)?(.*)/.exec(test.name) ?? [];
  const value = test.value;
  const state = name === 'orientation' ? (screen.width > screen.height ? 'landscape' : 'portrait') : FEATURES.get(name);
  if (!value) return state !== 'no-preference' && state !== 'none';
  if (state) return keywordOf(value) === state;
  return compare({ type: 'Identifier', name }, bound === 'min-' ? '>=' : bound ? '<=' : '=', value);
}
