/** The methods that the core import has, by name. */
import { InputError } from '../base/errors.js';
import type { Stats } from '../geometry/model/problem.js';
import { describe, isObject } from '../input/values.js';
import { CHORD_TASKS } from '../methods/chord/index.js';
import { countPairs, PAIRS_TASKS } from '../methods/pairs/index.js';
import type { Method } from '../methods/shared/method.js';
import { SLAB_TASKS } from '../methods/slab/index.js';
import { countAuto, countByChord, countBySlab } from './choice.js';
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

/** For `auto`, the methods that did the work. */
export function nameOfWork(method: Method, { slabCurves = 0, pairsCurves = 0 }: Stats): string {
  if (method !== METHODS.auto) return method.name;
  if (slabCurves === 0) return 'pairs';
  return pairsCurves === 0 ? 'slab' : 'slab+pairs';
}
