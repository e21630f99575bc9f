/** One open file, with the controls for how it is read. They go when the file goes. */

import { counted } from '../../src/base/words.js';
import { FORMATS, type Format, type ReadOptions } from '../../src/formats/drawing.js';
import { element, make, numberIn } from '../dom.js';
import type { Facts } from '../worker/load.js';
import { ColumnMatcher } from './columns.js';

const RECORDS: readonly Format[] = ['csv', 'json', 'jsonl', 'geojson'];

/** The formats for which a control is shown. While the format is unknown, all are. */
const FORMATS_OF: Readonly<Record<string, readonly Format[]>> = {
  angles: RECORDS,
  radius: [...RECORDS, 'wkt'],
  pathBy: RECORDS,
  select: ['svg'],
  flatten: ['svg', 'dxf'],
};

export class FileCard {
  readonly file: File;
  readonly form: HTMLFormElement;
  private readonly matcher: ColumnMatcher;
  private layers: HTMLInputElement[] = [];

  constructor(file: File, onChange: () => void, onRemove: () => void) {
    this.file = file;
    this.form = element<HTMLTemplateElement>('file-card').content.children[0].cloneNode(true) as HTMLFormElement;
    this.matcher = new ColumnMatcher(this.part('[data-option=columns]'));
    this.part('.name').textContent = file.name;
    this.part('.remove').addEventListener('click', onRemove);
    this.part('[name=format]').append(...FORMATS.map((format: Format): HTMLElement => new Option(format)));
    this.form.addEventListener('submit', (event: Event): void => event.preventDefault());
    this.form.addEventListener('change', onChange);
  }

  get holdsNodes(): boolean {
    return this.control('role').value === 'nodes';
  }

  set holdsNodes(does: boolean) {
    this.control('role').value = does ? 'nodes' : 'curves';
  }

  get options(): ReadOptions {
    const text = (name: string): string | undefined => this.control(name).value.trim() || undefined;
    const chosen = this.layers.filter((layer: HTMLInputElement): boolean => layer.checked);
    return {
      format: text('format') as ReadOptions['format'],
      angles: text('angles') as ReadOptions['angles'],
      pathBy: text('pathBy'),
      select: text('select'),
      radius: numberIn(this.control('radius')),
      flatten: numberIn(this.control('flatten')),
      columns: this.matcher.columns(text('pathBy')),
      layers:
        chosen.length < this.layers.length ? chosen.map((layer: HTMLInputElement): string => layer.value) : undefined,
    };
  }

  /** `colour` is that of its curves, when there are two inputs. */
  showRole(hasPartner: boolean, colour: string): void {
    this.form.className = `card ${colour}`;
    this.part('[data-option=nodes]').hidden = !hasPartner;
    this.part('details').hidden = this.holdsNodes;
  }

  /** Without facts, as while the file is read, the controls stay as they are. */
  showFacts(facts: Facts | undefined): void {
    const { format, curves, unit, layers, headings } = facts ?? {};
    const words = [format, curves === undefined ? '' : counted(curves, 'curve'), unit];
    this.part('.facts').textContent = [sizeText(this.file.size), ...words.filter(Boolean)].join(' · ');
    // No layer chosen would mean all of them, so the last one stays.
    const chosen = this.layers.filter((layer: HTMLInputElement): boolean => layer.checked);
    for (const layer of this.layers) layer.disabled = layer.checked && chosen.length === 1;
    if (!facts) return;
    this.matcher.show(headings);
    if (layers && layers.length > 1 && this.layers.length === 0) this.addLayers(layers);
    for (const [option, formats] of Object.entries(FORMATS_OF)) {
      const isIdle = format !== undefined && !formats.includes(format) && this.control(option).value === '';
      this.part(`[data-option=${option}]`).hidden = isIdle;
    }
  }

  /** Brings out the controls that an error names. */
  showWanted(options: readonly string[]): void {
    for (const control of this.form.querySelectorAll<HTMLElement>('[data-option]')) {
      const isWanted = options.includes(control.dataset.option ?? '');
      control.classList.toggle('wanted', isWanted);
      if (isWanted) this.part<HTMLDetailsElement>('details').open = true;
    }
  }

  private addLayers(names: readonly string[]): void {
    const box = this.part('[data-option=layers]');
    box.hidden = false;
    this.layers = names.map((name: string): HTMLInputElement => {
      const layer = Object.assign(make('input', ''), { type: 'checkbox', checked: true, value: name });
      box.append(make('label', 'switch', layer, name));
      return layer;
    });
  }

  private control(name: string): HTMLInputElement {
    return this.part(`[name=${name}]`);
  }

  private part<Type extends HTMLElement = HTMLElement>(selector: string): Type {
    return this.form.querySelector(selector) as Type;
  }
}

function sizeText(bytes: number): string {
  if (bytes < 1000) return counted(bytes, 'byte');
  return bytes < 999_500 ? `${Math.round(bytes / 1000)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
