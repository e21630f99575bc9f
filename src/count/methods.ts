/** The methods that the core import has, by name. */
import { describe, InputError } from '../base/errors.js';
import type { Stats } from '../geometry/model/problem.js';
import { isObject } from '../input/values.js';
import { CHORD_TASKS } from '../methods/chord/index.js';
import { countPairs, PAIRS_TASKS } from '../methods/pairs/index.js';
import type { Method } from '../methods/shared/method.js';
import { SLAB_TASKS } from '../methods/slab/index.js';
import { countAuto } from './choice.js';
import { countByChord, countBySlab } from './combine.js';
import { crowdTask } from './crowding.js';

export type MethodName = 'auto' | 'slab' | 'chord' | 'pairs';
export type MethodChoice = MethodName | Method;

export const METHODS: Readonly<Record<MethodName, Method>> = {
  auto: { name: 'auto', tasks: [crowdTask], solve: countAuto },
  slab: { name: 'slab', tasks: SLAB_TASKS, solve: countBySlab },
  chord: { name: 'chord', tasks: CHORD_TASKS, solve: countByChord },
  pairs: { name: 'pairs', tasks: PAIRS_TASKS, solve: countPairs },
};

export function methodOf(value: unknown = 'auto'): Method {
  if (typeof value === 'string' && Object.hasOwn(METHODS, value)) return METHODS[value as MethodName];
  if (isObject(value) && typeof value.solve === 'function') return value as unknown as Method;
  const names = Object.keys(METHODS).map((name: string): string => `'${name}'`);
  throw new InputError(
    `method is ${describe(value)}; give ${names.join(', ')}, or a method imported from 'arcross/cutting'`,
  );
}

/** The methods that did the work. Under its own name the slab method leaves only a few curves to pairs. */
export function nameOfWork(
  method: Method,
  { slabCurves = 0, chordCurves = 0, pairsCurves = 0, cells = 0 }: Stats,
): string {
  if (method === METHODS.chord) return pairsCurves > 0 ? 'chord+pairs' : 'chord';
  if (method !== METHODS.auto) return method.name;
  const used = Object.entries({ slab: slabCurves, chord: chordCurves + cells, pairs: pairsCurves }).filter(
    ([, amount]: [string, number]): boolean => amount > 0,
  );
  return used.map(([name]: [string, number]): string => name).join('+') || 'pairs';
}
