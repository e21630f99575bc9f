/** Walks what an SVG document draws. Coordinates are in the user units of its outermost element. */
import { type Drawing, type ReadOptions, show, withPlace } from '../drawing.js';
import { decodeText } from '../text.js';
import { type Decimal, toNumber } from '../vector/decimal-math.js';
import { type Contents, checkExpansion } from '../vector/expansion.js';
import type { Source } from '../vector/names.js';
import { Pen } from '../vector/pen.js';
import { emptyDrawing, Sketch } from '../vector/sketch.js';
import { IDENTITY, type Transform, translation } from '../vector/transform.js';
import { countPieces, drawShape, Lengths, SHAPES, SINGLE_SHAPES } from './shapes.js';
import { type Style, StyleSheet } from './style.js';
import { findLength, fitViewBox, parseLength, parseTransform, parseViewBox, type Viewport } from './values.js';
import { parseSvg, type SvgDocument, type SvgElement } from './xml.js';

const GROUPS: readonly string[] = ['svg', 'g', 'a', 'switch'];

/** What an element inherits. */
interface Context {
  readonly transform: Transform;
  readonly viewport: Viewport;
  readonly isVisible: boolean;
  /** The ids of the `use` elements that led here, each with a slash after it. */
  readonly prefix: string;
  /** Names the shapes that have no id. */
  readonly source: Source;
}

export function readSvg(data: Uint8Array | string, options: ReadOptions): Drawing {
  const text = decodeText(
    data,
    (head: string): string | undefined => /^\s*<\?xml[^>]*?encoding\s*=\s*["']([\w-]+)/.exec(head)?.[1],
  );
  if (text.trim() === '') return emptyDrawing('svg', options);
  const sketch = new Sketch(options);
  new SvgWalk(parseSvg(text, options), sketch).drawAll();
  return sketch.finish('svg');
}

function referenceOf({ attributes }: SvgElement): string {
  const name = Object.keys(attributes).find((key: string): boolean => key.endsWith(':href'));
  return (attributes.href ?? attributes[name ?? 'href'] ?? '').trim();
}

/** No extension is supported, and the language is English. */
function meetsConditions({ attributes }: SvgElement): boolean {
  return attributes.requiredExtensions === undefined && /(^|,)\s*en\b/i.test(attributes.systemLanguage ?? 'en');
}

class SvgWalk {
  private readonly document: SvgDocument;
  private readonly sketch: Sketch;
  private readonly styles: StyleSheet;
  /** One list for each element that is referred to, since expansion is measured by list. */
  private readonly targets: Map<SvgElement, SvgElement[]> = new Map();
  private current: SvgElement;
  private objects: number = 0;

  constructor(document: SvgDocument, sketch: Sketch) {
    this.document = document;
    this.sketch = sketch;
    this.styles = new StyleSheet(document.styleSheet, sketch.notes);
    this.current = document.root;
  }

  drawAll(): void {
    const { root } = this.document;
    try {
      checkExpansion([root], this.open.bind(this), (element: SvgElement): void => {
        this.current = element;
      });
      this.current = root;
      const box = parseViewBox(root.attributes.viewBox);
      const sideOf = (name: string): Decimal | undefined =>
        findLength(root.attributes[name], 'x', [undefined, undefined]);
      const viewport: Viewport = box ? [box[2], box[3]] : [sideOf('width'), sideOf('height')];
      this.draw(root, { transform: IDENTITY, viewport, isVisible: true, prefix: '', source: { label: undefined } });
    } catch (error) {
      const { name, attributes, line } = this.current;
      const id = attributes.id === undefined ? '' : ` id=${show(attributes.id)}`;
      throw withPlace(error, this.sketch.options, `line ${line}, <${name}${id}>`);
    }
  }

  /** Undefined if the element draws nothing. */
  private styleIfDrawn(element: SvgElement): Style | undefined {
    const { name } = element;
    if (name === 'symbol') return this.styles.styleOf(element);
    if (!(name === 'use' || SHAPES.includes(name) || GROUPS.includes(name)) || !meetsConditions(element))
      return undefined;
    const style = this.styles.styleOf(element);
    return style.display?.trim().toLowerCase() === 'none' ? undefined : style;
  }

  /** A symbol draws only through `use`, so it is no part of its parent. */
  private partsOf(element: SvgElement): readonly SvgElement[] {
    const { name, children } = element;
    if (name === 'use') {
      const target = this.targetOf(element);
      if (target && !this.targets.has(target)) this.targets.set(target, [target]);
      return (target && this.targets.get(target)) ?? [];
    }
    if (SHAPES.includes(name)) return [];
    const parts = children.filter((child: SvgElement): boolean => !/^(|symbol|title|desc|metadata)$/.test(child.name));
    return name === 'switch' ? parts.filter(meetsConditions).slice(0, 1) : parts;
  }

  private targetOf(use: SvgElement): SvgElement | undefined {
    const reference = referenceOf(use);
    if (!reference.startsWith('#')) return undefined;
    const { byId } = this.document;
    try {
      return byId.get(reference.slice(1)) ?? byId.get(decodeURIComponent(reference.slice(1)));
    } catch {
      return undefined;
    }
  }

  private open(element: SvgElement): Contents<SvgElement> {
    if (!this.styleIfDrawn(element)) return { pieces: 0, parts: [], copies: 1 };
    return { pieces: countPieces(element), parts: this.partsOf(element), copies: 1 };
  }

  /** `use` is the element that refers to this one, if any. */
  private draw(element: SvgElement, outer: Context, use?: SvgElement): void {
    this.current = element;
    const style = this.styleIfDrawn(element);
    if (!style) return;
    const { name, attributes, parent } = element;
    const own = parseTransform(style, outer.viewport);
    if (own !== IDENTITY && own.isSingular) return;
    const visibility = style.visibility?.trim().toLowerCase() ?? '';
    const isVisible = visibility === 'visible' || (outer.isVisible && !/^(hidden|collapse)$/.test(visibility));
    const id = parent && attributes.id;
    const source = id
      ? {
          label: outer.prefix + id,
          pieces: SINGLE_SHAPES.includes(name) ? undefined : 0,
          isShared: !SHAPES.includes(name),
        }
      : outer.source;
    let context: Context | undefined = { ...outer, transform: outer.transform.after(own), isVisible, source };

    if (SHAPES.includes(name)) {
      this.sketch.source = source;
      this.sketch.startObject({ number: this.objects++, id: source.label });
      if (isVisible) drawShape(new Pen(this.sketch, context.transform), element, context.viewport);
      return;
    }
    if (name === 'use') context = this.enterUse(element, context);
    else if (name === 'symbol' || (name === 'svg' && parent)) context = enterViewport(element, context, use);
    if (!context) return;
    for (const part of this.partsOf(element)) this.draw(part, context, name === 'use' ? element : undefined);
  }

  private enterUse(use: SvgElement, context: Context): Context | undefined {
    if (!this.targetOf(use)) {
      if (referenceOf(use) !== '')
        this.sketch.skip(referenceOf(use)[0] === '#' ? 'missing-reference' : 'external-reference');
      return undefined;
    }
    const shift = translation(...new Lengths(use, context.viewport).point('x', 'y'));
    const prefix = `${context.prefix}${use.attributes.id ?? `use@${use.line}`}/`;
    return { ...context, transform: context.transform.after(shift), prefix };
  }
}

/** Undefined if the viewport has no area. The sizes on a `use` override those of what it refers to. */
function enterViewport(element: SvgElement, context: Context, use: SvgElement | undefined): Context | undefined {
  const { viewport } = context;
  const lengths = new Lengths(element, viewport);
  const box = parseViewBox(element.attributes.viewBox);
  const [width, height] = (['x', 'y'] as const).map((axis: 'x' | 'y'): Decimal | undefined => {
    const name = axis === 'x' ? 'width' : 'height';
    // Without a view box the size moves nothing, so it need not be known.
    if (!box) return findLength(use?.attributes[name] ?? element.attributes[name] ?? '100%', axis, viewport);
    const given = (use && new Lengths(use, viewport).size(name, axis)) ?? lengths.size(name, axis);
    return given ?? parseLength(name, '100%', axis, viewport);
  });
  const isZero = (side: Decimal | undefined): boolean => side !== undefined && toNumber(side) === 0;
  if ([width, height, box?.[2], box?.[3]].some(isZero)) return undefined;
  const moved = context.transform.after(translation(...lengths.point('x', 'y')));
  if (!box || !width || !height) return { ...context, transform: moved, viewport: [width, height] };
  const transform = moved.after(fitViewBox(box, width, height, element.attributes.preserveAspectRatio));
  return { ...context, transform, viewport: [box[2], box[3]] };
}
