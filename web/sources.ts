/** The controls that bring curves: the families with their slider, and files. Input that fails changes nothing. */
import type { ReadOptions } from '../src/formats/index.js';
import { grouped } from '../src/plot/findings.js';
import { FAMILIES } from '../src/workloads/families.js';
import { element, on, say } from './dom.js';
import type { Model } from './model.js';
import { Remote } from './remote.js';
import { clearError, watch } from './status.js';
import type { Progress } from './worker/index.js';

const SIZES = [10, 20, 50, 100, 200, 500, 1e3, 2e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2e5, 5e5, 1e6];
const FIRST_SIZE = 20;

type Load = (label: string, start: (remote: Remote, report: Progress) => Promise<Model | undefined>) => void;

export function wireSources(onModel: (model: Model) => void): void {
  const remote = new Remote();
  const load: Load = async (label: string, start: Parameters<Load>[1]): Promise<void> => {
    clearError();
    const model = await watch(label, remote, (report: Progress): Promise<Model | undefined> => start(remote, report));
    if (model) onModel(model);
  };
  wireFamilies(load, wireFiles(load));
}

function wireFamilies(load: Load, forgetFiles: () => void): void {
  const family = element<HTMLSelectElement>('family');
  const slider = element<HTMLInputElement>('size');
  family.append(...Object.keys(FAMILIES).map((name: string): HTMLElement => new Option(name)));
  slider.max = String(SIZES.length - 1);
  slider.valueAsNumber = SIZES.indexOf(FIRST_SIZE);

  const showSize = (): void => {
    slider.ariaValueText = grouped(SIZES[slider.valueAsNumber]);
    say('size-text', slider.ariaValueText);
  };
  const generate = (): void => {
    const order = { family: family.value, size: SIZES[slider.valueAsNumber] };
    forgetFiles();
    showSize();
    say('about-family', FAMILIES[family.value].summary);
    load(
      'Generating',
      (remote: Remote, report: Progress): Promise<Model | undefined> => remote.call('generate', order, report),
    );
  };
  on('size', 'input', showSize);
  on('size', 'change', generate);
  on('family', 'change', generate);
  generate();
}

/** Returns a function that forgets the files, so that a change of options no longer reads them again. */
function wireFiles(load: Load): () => void {
  const picker = element<HTMLInputElement>('files');
  let files: File[] = [];
  const read = (): void => {
    if (files.length === 0) return;
    const order = { files, options: readOptions() };
    load(
      'Reading',
      (remote: Remote, report: Progress): Promise<Model | undefined> => remote.call('open', order, report),
    );
  };
  const take = (given: FileList | null | undefined): void => {
    if (!given?.length) return;
    files = [...given];
    // Else choosing the same file again, after it was edited, would go unnoticed.
    picker.value = '';
    read();
  };

  on('choose', 'click', (): void => picker.click());
  on('files', 'change', (): void => take(picker.files));
  for (const id of ['radius', 'angles', 'flatten']) on(id, 'change', read);
  for (const type of ['dragover', 'dragleave', 'drop'] as const) {
    addEventListener(type, (event: DragEvent): void => {
      event.preventDefault();
      document.body.classList.toggle('dropping', type === 'dragover');
      if (type === 'drop') take(event.dataTransfer?.files);
    });
  }
  return (): void => {
    files = [];
  };
}

function readOptions(): ReadOptions {
  const numberIn = (id: string): number | undefined => {
    const { value, valueAsNumber } = element<HTMLInputElement>(id);
    return value === '' ? undefined : valueAsNumber;
  };
  const angles = (element<HTMLSelectElement>('angles').value || undefined) as ReadOptions['angles'];
  return { radius: numberIn('radius'), flatten: numberIn('flatten'), angles };
}
