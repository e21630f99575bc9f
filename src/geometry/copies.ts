import { VALUE_STRIDE } from './curve-table.js';
import type { Problem } from './problem.js';

/** Sorts the curves, and parts them into *copies*: curves with equal rows and one colour. */
export function groupCopies({ scene, firstBlue }: Problem, curves: number[]): number[][] {
  const { forms, values } = scene.table;
  const compare = (a: number, b: number): number => {
    for (let field = 0; field < VALUE_STRIDE; field++) {
      const difference = values[a * VALUE_STRIDE + field] - values[b * VALUE_STRIDE + field];
      if (difference !== 0) return difference;
    }
    return forms[a] - forms[b] || Number(a < firstBlue) - Number(b < firstBlue);
  };
  const groups: number[][] = [];
  curves.sort(compare).forEach((curve: number, at: number): void => {
    if (at > 0 && compare(curves[at - 1], curve) === 0) groups[groups.length - 1].push(curve);
    else groups.push([curve]);
  });
  return groups;
}
