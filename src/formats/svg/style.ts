/** The CSS properties that decide whether and where an element is drawn, from attributes and style sheets. */
import { show } from '../drawing.js';
import type { SvgElement } from './xml.js';

const PROPERTIES = ['display', 'visibility', 'transform', 'transform-origin', 'transform-box'] as const;

export type Style = Partial<Record<(typeof PROPERTIES)[number], string>>;

/** The tests on one element, as in `g.layer#top`, and whether the step before it must match its very parent. */
interface Step {
  readonly tests: readonly string[];
  readonly isChild: boolean;
}

interface Declarations {
  readonly normal: Style;
  readonly important: Style;
}

interface Rule extends Declarations {
  readonly steps: readonly Step[];
  /** Of two rules, the one of higher rank wins. */
  readonly rank: number;
}

const MENTIONS_PROPERTY = /display|visibility|transform/i;
const COMPOUND = /^(?:\*|[\w-]+)?(?:[.#][\w\u0080-\uffff-]+)*$/;
/** States that a drawing at rest is not in, and parts that are no elements. */
const NEVER = /:(hover|focus|active|target|:?before|:?after)/;

export class StyleSheet {
  /** By the last test of their selector. */
  private readonly rules: Map<string, Rule[]> = new Map();
  private count: number = 0;

  constructor(text: string, notes: Set<string>) {
    for (const [selectors, body] of topLevelRules(text)) {
      const declarations = parseDeclarations(body);
      if (!declarations) continue;
      for (const selector of selectors.split(',')) {
        if (NEVER.test(selector) || this.add(selector.trim(), declarations)) continue;
        notes.add(
          `the style rule ${show(selector.trim())} is not applied, so what it hides or moves is read as it stands`,
        );
      }
    }
  }

  styleOf(element: SvgElement): Style {
    const { attributes } = element;
    const style: Style = {};
    for (const property of PROPERTIES) if (attributes[property] !== undefined) style[property] = attributes[property];
    const inline = parseDeclarations(attributes.style ?? '');
    if (this.count === 0 && !inline) return style;
    const matching: Declarations[] = testsPassedBy(element)
      .flatMap((test: string): Rule[] => this.rules.get(test) ?? [])
      .filter((rule: Rule): boolean => matches(element, rule.steps))
      .sort((a: Rule, b: Rule): number => a.rank - b.rank);
    if (inline) matching.push(inline);
    for (const { normal } of matching) Object.assign(style, normal);
    for (const { important } of matching) Object.assign(style, important);
    return style;
  }

  /** False if the selector needs more than names, classes, ids, children and descendants. */
  private add(selector: string, declarations: Declarations): boolean {
    const steps: Step[] = [];
    let specificity = 0;
    for (const [, combinator, compound] of selector.matchAll(/(>?)\s*([^\s>]+)/g)) {
      if (!COMPOUND.test(compound)) return false;
      const tests = compound.split(/(?=[.#])/);
      for (const test of tests) specificity += { '#': 1e4, '.': 100, '*': 0 }[test[0]] ?? 1;
      steps.push({ tests, isChild: combinator === '>' });
    }
    const key = steps.at(-1)?.tests.at(-1);
    if (key === undefined) return false;
    if (!this.rules.has(key)) this.rules.set(key, []);
    this.rules.get(key)?.push({ ...declarations, steps, rank: specificity * 1e8 + this.count++ });
    return true;
  }
}

/** Rules within at-rules, such as key frames and media queries, are passed over. */
function* topLevelRules(sheet: string): Iterable<[selectors: string, body: string]> {
  const text = sheet.replace(/\/\*[\s\S]*?(?:\*\/|$)|<!--|-->/g, ' ');
  let depth = 0;
  let start = 0;
  let selectors = '';
  for (const { 0: sign, index } of text.matchAll(/[{};]/g)) {
    if (sign === '{' && depth++ === 0) selectors = text.slice(start, index).trim();
    else if (sign === '}' && depth > 0 && --depth === 0) {
      if (!selectors.startsWith('@')) yield [selectors, text.slice(start, index)];
    } else if (depth > 0) continue;
    start = index + 1;
  }
}

/** Undefined if none of the properties is set. */
function parseDeclarations(text: string): Declarations | undefined {
  if (!MENTIONS_PROPERTY.test(text)) return undefined;
  let found: Declarations | undefined;
  for (const declaration of text.replace(/\/\*[\s\S]*?(?:\*\/|$)/g, ' ').split(';')) {
    const [name, value, priority] = declaration.split(/[:!]/).map((part: string): string => part.trim().toLowerCase());
    const property = PROPERTIES.find((known: string): boolean => known === name);
    if (!property || !value) continue;
    found ??= { normal: {}, important: {} };
    found[priority === 'important' ? 'important' : 'normal'][property] = value;
  }
  return found;
}

function testsPassedBy({ name, attributes }: SvgElement): string[] {
  const classes = attributes.class?.match(/\S+/g) ?? [];
  return ['*', name, `#${attributes.id ?? ''}`, ...classes.map((word: string): string => `.${word}`)];
}

function matches(element: SvgElement, steps: readonly Step[]): boolean {
  // The elements that the steps so far, from the last one back, can match: nearest first.
  let candidates = [element];
  for (let at = steps.length - 1; ; at--) {
    const passing = candidates.filter((candidate: SvgElement): boolean => {
      const passed = testsPassedBy(candidate);
      return steps[at].tests.every((test: string): boolean => passed.includes(test));
    });
    if (at === 0 || passing.length === 0) return passing.length > 0;
    candidates = [];
    if (steps[at].isChild)
      candidates = passing.flatMap(({ parent }: SvgElement): SvgElement[] => (parent ? [parent] : []));
    else for (let above = passing[0].parent; above; above = above.parent) candidates.push(above);
  }
}
