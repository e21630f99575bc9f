/** Sorts a DXF file's groups into entities, blocks and spaces. */
import { InputError } from '../../base/errors.js';
import { type ReadOptions, show, withPlace } from '../drawing.js';
import type { GroupSource } from './groups.js';

const DECIMAL = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)(e[+-]?\d+)?$/i;

export class Entity {
  readonly type: string;
  readonly position: number;
  /** Codes and values in turn. */
  readonly groups: (string | number)[] = [];
  /** Those of a POLYLINE. */
  vertices: Entity[] | undefined;

  constructor(type: string, position: number) {
    this.type = type;
    this.position = position;
  }

  text(code: number): string | undefined {
    const value = this.find(code);
    return value === undefined ? undefined : unescapeText(String(value));
  }

  /** Without a fallback, the group must be there. */
  number(code: number, fallback?: number): number {
    const value = this.find(code) ?? fallback;
    if (value === undefined) throw new InputError(`group ${code} is missing; export the drawing as DXF again`);
    return numberIn(code, value);
  }

  /** The values of a group that repeats. */
  numbers(code: number): number[] {
    const { groups } = this;
    const values: number[] = [];
    for (let at = 0; at < groups.length; at += 2) if (groups[at] === code) values.push(numberIn(code, groups[at + 1]));
    return values;
  }

  private find(code: number): string | number | undefined {
    const { groups } = this;
    for (let at = 0; at < groups.length; at += 2) if (groups[at] === code) return groups[at + 1];
    return undefined;
  }
}

/** Programs that follow the locale by mistake write decimal commas. */
export function numberIn(code: number, value: string | number): number {
  const number = typeof value === 'number' ? value : DECIMAL.test(value) ? Number(value.replace(',', '.')) : Number.NaN;
  if (Number.isFinite(number)) return number;
  throw new InputError(`group ${code} is ${show(value)}; give a finite number`);
}

/** Before 2007, a character outside the code page is written as \U+ and four hexadecimal digits. */
function unescapeText(text: string): string {
  return text.replace(/\\U\+([\da-f]{4})/gi, (_: string, code: string): string =>
    String.fromCharCode(Number(`0x${code}`)),
  );
}

export interface Block {
  readonly header: Entity;
  readonly entities: Entity[];
}

export interface DxfDocument {
  /** Of the ENTITIES section: model space and the active sheet of paper space. */
  readonly entities: Entity[];
  /** By their names in capitals. */
  readonly blocks: Map<string, Block>;
  /** The names in the table of layers. */
  readonly layers: string[];
}

export function parseDxf(source: GroupSource, options: ReadOptions): DxfDocument {
  const document: DxfDocument = { entities: [], blocks: new Map(), layers: [] };
  let section: string | undefined;
  let list: Entity[] | undefined;
  try {
    for (const entity of entitiesOf(source)) {
      const { type } = entity;
      if (type === 'SECTION') {
        section = entity.text(2)?.toUpperCase() ?? '';
        list = section === 'ENTITIES' ? document.entities : undefined;
      } else if (type === 'EOF') return document;
      else if (section === undefined) {
        if (type === 'ENDSEC') continue;
        throw new InputError(`${show(type)} stands outside any section; export the drawing as DXF again`);
      } else if (type === 'ENDSEC') section = undefined;
      else if (section === 'TABLES' && type === 'LAYER') document.layers.push(entity.text(2) ?? '0');
      else if (type === 'BLOCK') {
        list = [];
        document.blocks.set((entity.text(2) ?? entity.text(3) ?? '').toUpperCase(), { header: entity, entities: list });
      } else if (type === 'ENDBLK') list = section === 'ENTITIES' ? document.entities : undefined;
      else if (list) addEntity(list, entity);
    }
    // Without the mark, only a file that ends after its entities is known to hold them all.
    const isWhole = section === undefined && (document.entities.length > 0 || source.position === 0);
    if (isWhole) return document;
    throw new InputError('the file ends early, with no EOF mark; copy or export it again');
  } catch (error) {
    throw withPlace(error, options, `${source.unit} ${source.position}`);
  }
}

function addEntity(list: Entity[], entity: Entity): void {
  if (entity.type === 'POLYLINE') entity.vertices = [];
  if (entity.type === 'VERTEX') {
    const vertices = list.at(-1)?.vertices;
    if (!vertices) throw new InputError('a VERTEX follows no POLYLINE; export the drawing as DXF again');
    vertices.push(entity);
  } else if (entity.type !== 'SEQEND') list.push(entity);
}

/** Only the groups that can bear on geometry are kept. */
function* entitiesOf(source: GroupSource): Iterable<Entity> {
  let entity: Entity | undefined;
  /** Within an application's braces or an embedded object, codes have other meanings. */
  let isInBraces = false;
  let isEmbedded = false;
  while (source.next()) {
    const { code, value } = source;
    if (code === 0) {
      if (entity) yield entity;
      entity = new Entity(String(value).toUpperCase(), source.position);
      isInBraces = false;
      isEmbedded = false;
      // What follows the mark is no part of the drawing.
      if (/^EOF\W*$/.test(entity.type)) {
        yield new Entity('EOF', source.position);
        return;
      }
    } else if (code === 100 || code === 102) isInBraces = String(value).startsWith('{');
    else if (code === 101) isEmbedded = true;
    else if (!entity && code !== 999)
      throw new InputError(`the file starts with group ${code}, not a section; give a DXF file`);
    else if (!isInBraces && !isEmbedded && (code < 100 || (code >= 210 && code <= 230)))
      entity?.groups.push(code, value);
  }
  if (entity) yield entity;
}
