/** Walks what a DXF drawing shows in plan: its model space, with every block in its place. */
import { InputError } from '../../base/errors.js';
import { type Drawing, placed, type ReadOptions, show, tallyText, withPlace } from '../drawing.js';
import { multiply } from '../vector/decimal-math.js';
import { type Contents, checkExpansion } from '../vector/expansion.js';
import { Sketch } from '../vector/sketch.js';
import { rotation, scaling } from '../vector/transform.js';
import { type Block, type DxfDocument, type Entity, parseDxf } from './document.js';
import { CURVES } from './entities.js';
import { Frame } from './frame.js';
import { groupsOf } from './groups.js';

/** Annotation, fills and marks, which no one expects to be counted. Any other type that is not read gets a note. */
const NOT_GEOMETRY =
  /TEXT|DIMENSION|LEADER|^(ATTDEF|ATTRIB|HATCH|SOLID|POINT|VIEWPORT|TOLERANCE|ACAD_TABLE|IMAGE|WIPEOUT|OLE2?FRAME)$/;
/** The bit of a block's group 70 that says that it lies in another file. */
const EXTERNAL = 4;

export function readDxf(data: Uint8Array | string, options: ReadOptions): Drawing {
  const groups = groupsOf(data);
  const sketch = new Sketch(options);
  new DxfWalk(parseDxf(groups, options), sketch, groups.unit).drawAll();
  return sketch.finish('dxf');
}

/** The columns and rows of an INSERT. Copies that would all fall in one place are one. */
function gridOf(insert: Entity): number[] {
  return [0, 1].map((axis: number): number =>
    insert.number(44 + axis, 0) === 0 ? 1 : Math.max(Math.floor(insert.number(70 + axis, 1)), 1),
  );
}

/** What the entities of a block take from the INSERT that draws it. */
interface Context {
  readonly frame: Frame;
  /** The handles of the INSERTs that led here, each with a slash after it. */
  readonly prefix: string;
  /** The layer that entities on layer 0 take. */
  readonly layer: string;
}

class DxfWalk {
  private readonly document: DxfDocument;
  private readonly sketch: Sketch;
  private readonly unit: string;
  /** In capitals. Undefined if all are read. */
  private readonly chosen: ReadonlySet<string> | undefined;
  private readonly unread: Map<string, number> = new Map();
  private current: Entity | undefined;
  private objects: number = 0;

  constructor(document: DxfDocument, sketch: Sketch, unit: string) {
    const { layers } = sketch.options;
    this.document = document;
    this.sketch = sketch;
    this.unit = unit;
    this.chosen = layers?.length ? new Set(layers.map((name: string): string => name.trim().toUpperCase())) : undefined;
  }

  drawAll(): void {
    const { sketch, unread } = this;
    this.checkLayers();
    try {
      const entities = this.chooseSpace();
      checkExpansion(entities, this.open.bind(this), (entity: Entity): void => {
        this.current = entity;
      });
      const context = { frame: new Frame(), prefix: '', layer: '0' };
      for (const entity of entities) this.draw(entity, context);
    } catch (error) {
      const { current } = this;
      const name = [current?.type, current?.text(5), current?.type === 'INSERT' && `of ${show(current.text(2))}`];
      throw withPlace(error, sketch.options, `${this.unit} ${current?.position}, ${name.filter(Boolean).join(' ')}`);
    }
    if (unread.size > 0) sketch.notes.add(`these are not curves and are not read: ${tallyText(unread)}`);
  }

  private checkLayers(): void {
    const { chosen, document } = this;
    if (!chosen) return;
    const known = new Set(document.layers);
    for (const { entities } of [document, ...document.blocks.values()]) {
      for (const entity of entities) known.add(entity.text(8) || '0');
    }
    const names = [...known];
    const missing = [...chosen].find(
      (name: string): boolean => !names.some((other: string): boolean => other.toUpperCase() === name),
    );
    if (missing === undefined) return;
    const list = names.slice(0, 40).map(show).join(', ') + (names.length > 40 ? ' and others' : '');
    throw new InputError(
      placed(this.sketch.options, undefined, `no layer is named ${show(missing)}; give one of ${list}`),
    );
  }

  /** Model space, or else the first sheet of paper space that has curves or blocks. */
  private chooseSpace(): Entity[] {
    const { entities, blocks } = this.document;
    const isOnPaper = (entity: Entity): boolean => Number(entity.text(67)) === 1;
    const inBlocks = (pattern: RegExp): Entity[][] =>
      [...blocks]
        .filter(([name]: [string, Block]): boolean => pattern.test(name))
        .map(([, block]: [string, Block]): Entity[] => block.entities);
    const hasCurves = (space: Entity[]): boolean =>
      space.some(({ type }: Entity): boolean => type === 'INSERT' || CURVES.has(type));
    const model = entities.filter((entity: Entity): boolean => !isOnPaper(entity));
    const filled = [model, ...inBlocks(/^[*$]MODEL_SPACE$/)].find(hasCurves);
    if (filled) return filled;
    const sheets = [entities.filter(isOnPaper), ...inBlocks(/^[*$]PAPER_SPACE/)].filter(hasCurves);
    const which = sheets.length > 1 ? `the first of ${sheets.length} sheets of paper space` : 'paper space';
    this.sketch.notes.add(
      sheets.length > 0 ? `model space has no curves, so ${which} is read` : 'the drawing has no curves',
    );
    return sheets[0] ?? model;
  }

  private blockOf(insert: Entity): Block | undefined {
    return this.document.blocks.get(insert.text(2)?.toUpperCase() ?? '');
  }

  private open(entity: Entity): Contents<Entity> {
    if (entity.type !== 'INSERT') {
      const pieces = entity.vertices?.length ?? (entity.type === 'LWPOLYLINE' ? entity.groups.length >> 2 : 0);
      return { pieces, parts: [], copies: 1 };
    }
    const [columns, rows] = gridOf(entity);
    return { pieces: 0, parts: this.blockOf(entity)?.entities ?? [], copies: columns * rows };
  }

  private draw(entity: Entity, outer: Context): void {
    this.current = entity;
    const { type } = entity;
    const drawCurve = CURVES.get(type);
    // Dynamic blocks keep the states that are not shown as invisible entities.
    if ((!drawCurve && NOT_GEOMETRY.test(type)) || entity.number(60, 0) === 1) return;
    const own = entity.text(8) || '0';
    const layer = own === '0' ? outer.layer : own;
    if (type === 'INSERT') this.drawInsert(entity, { ...outer, layer });
    else if (this.chosen && !this.chosen.has(layer.toUpperCase())) return;
    else if (drawCurve) {
      const handle = entity.text(5);
      this.sketch.source = {
        label: handle ? outer.prefix + handle : undefined,
        pieces: /POLY/.test(type) ? 0 : undefined,
      };
      this.sketch.startObject({ number: this.objects++, id: this.sketch.source.label, layer });
      drawCurve(this.sketch, entity, outer.frame);
    } else {
      const name = /^\w{1,40}$/.test(type) ? type : show(type);
      this.unread.set(name, (this.unread.get(name) ?? 0) + 1);
    }
  }

  private drawInsert(insert: Entity, context: Context): void {
    const block = this.blockOf(insert);
    if (!block || (block.header.number(70, 0) & EXTERNAL && block.entities.length === 0)) {
      this.sketch.skip(block ? 'external-reference' : 'missing-reference');
      return;
    }
    const [scaleX, scaleY, scaleZ] = [41, 42, 43].map((code: number): number => insert.number(code, 1) || 1);
    const [baseX, baseY, baseZ] = [10, 20, 30].map((code: number): number => 0 - block.header.number(code, 0));
    const turned = context.frame
      .ofEntity(insert)
      .shifted(insert.number(10, 0), insert.number(20, 0), insert.number(30, 0))
      .mapped(rotation(insert.number(50, 0)));
    const [columns, rows] = gridOf(insert);
    const name = insert.text(5) ?? `INSERT@${insert.position}`;
    // The grid turns with the block, but does not scale with it.
    for (let copy = 0; copy < columns * rows; copy++) {
      this.current = insert;
      const [column, row] = [copy % columns, Math.floor(copy / columns)];
      const frame = turned
        .shifted(multiply(column, insert.number(44, 0)), multiply(row, insert.number(45, 0)), 0)
        .mapped(scaling(scaleX, scaleY), scaleZ)
        .shifted(baseX, baseY, baseZ);
      const inner = { ...context, frame, prefix: `${context.prefix}${name}${columns * rows > 1 ? `[${copy}]` : ''}/` };
      for (const entity of block.entities) this.draw(entity, inner);
    }
  }
}
