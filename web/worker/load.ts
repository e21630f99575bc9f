/** Jobs that turn files, or the name of a family, into curves. */
import { InputError } from '../../src/base/errors.js';
import { prepare } from '../../src/count/prepare.js';
import type { Drawing, ReadOptions } from '../../src/formats/index.js';
import { readStream } from '../../src/formats/stream.js';
import { makeScene } from '../../src/geometry/circular/outline.js';
import type { CurveSet } from '../../src/geometry/model/curve-set.js';
import { FAMILIES, workloadLines } from '../../src/workloads/families.js';
import type { Model } from '../model.js';
import type { Progress } from './index.js';

const LINES_IN_CHUNK = 10_000;

export async function generate({ family, size }: { family: string; size: number }, report: Progress): Promise<Model> {
  function* chunks(): Generator<Uint8Array> {
    const encoder = new TextEncoder();
    let text = '';
    let lines = 0;
    for (const line of workloadLines(FAMILIES[family], size)) {
      text += `${line}\n`;
      if (++lines % LINES_IN_CHUNK > 0 && lines <= size) continue;
      yield encoder.encode(text);
      text = '';
      report(lines / (size + 1));
    }
  }
  return modelOf(`the ${family} family`, [await readStream(chunks(), { format: 'csv' })]);
}

export async function open(
  { files, options }: { files: File[]; options: ReadOptions },
  report: Progress,
): Promise<Model> {
  if (files.length > 2) throw new InputError(`${files.length} files were given; give one, or two for red against blue`);
  const total = files.reduce((sum: number, file: File): number => sum + file.size, 0);
  let done = 0;
  async function* chunks(file: File): AsyncGenerator<Uint8Array> {
    const reader = file.stream().getReader();
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      yield next.value;
      done += next.value.length;
      report(done / total);
    }
  }
  const drawings: Drawing[] = [];
  for (const file of files)
    drawings.push(await readStream(chunks(file), { ...options, name: file.name, size: file.size }));
  return modelOf(files.map((file: File): string => file.name).join(' against '), drawings);
}

function modelOf(name: string, drawings: Drawing[]): Model {
  const { table, firstBlue } = prepare(drawings[0].curves, { against: drawings.at(1)?.curves });
  // Each holder of the model moves curves in its own time, so the numbers must not be in shared memory.
  const scene = makeScene({ ...table, values: table.values.slice() });
  return {
    name,
    scene,
    firstBlue,
    ids: drawings.map((drawing: Drawing): string[] => ownIds(drawing.curves)),
    notes: drawings.flatMap((drawing: Drawing): string[] => drawing.notes),
    yDown: drawings[0].yDown,
  };
}

function ownIds(curves: CurveSet): string[] {
  const ids: string[] = [];
  for (let curve = 0; curve < curves.size; curve++) {
    const id = curves.id(curve);
    if (id !== String(curve)) ids[curve] = id;
  }
  return ids;
}
