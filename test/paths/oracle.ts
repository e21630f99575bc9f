/** The meetings of walks, straight from the definition: the connected parts of the set of (s, t) with P(s) = Q(t). */
import { isClosed, isSame, pointOn, type Step, type Walk } from './walks.js';

export interface Question {
  open?: boolean;
  scope?: 'all' | 'self' | 'others';
  /** The number of walks in the first of two inputs. */
  reds?: number;
  /** Leave out the meetings of two walks that both start or stop at the point. */
  graph?: boolean;
}

export interface Found {
  a: number;
  b: number;
  kind: string;
  /** Absent for an overlap. */
  at?: string;
}

export function oracleMeetings(walks: readonly Walk[], { open, scope = 'all', reds, graph }: Question): Found[] {
  let object = 0;
  const objects = walks.map(({ continuesObject }) => (continuesObject ? object : ++object));
  const found: Found[] = [];
  for (let a = 0; a < (reds ?? walks.length); a++) {
    for (let b = reds ?? a; b < walks.length; b++) {
      if (scope !== 'all' && (objects[a] === objects[b]) !== (scope === 'self')) continue;
      for (const meeting of meetingsOf(walks[a], walks[b], a === b, graph)) {
        if (!open || meeting.kind !== 'end') found.push({ a, b, ...meeting });
      }
    }
  }
  return found;
}

/** For each node of a walk: the steps that lead away from it, and the places in the walk where they arrive. */
function nodesOf(walk: Walk) {
  const { steps } = walk;
  const count = steps.length + Number(!isClosed(walk));
  return Array.from({ length: count }, (_, index) => {
    const before = (index + count - 1) % count;
    const ways: { step: Step; next: number }[] = [];
    if (steps[before])
      ways.push({ step: { ...steps[before], from: steps[before].to, to: steps[before].from }, next: before });
    if (steps[index]) ways.push({ step: steps[index], next: (index + 1) % count });
    return { spot: ways[0].step.from, ways, isOuter: index === 0 || index === steps.length };
  });
}

function meetingsOf(first: Walk, second: Walk, isSelf: boolean, graph = false) {
  const [ofFirst, ofSecond] = [nodesOf(first), nodesOf(second)];
  const seen = new Set<string>();
  /** Marks all that is connected to (s, t), and tells whether any stretch is. */
  const flood = (s: number, t: number): boolean => {
    const key = isSelf ? `${Math.min(s, t)} ${Math.max(s, t)}` : `${s} ${t}`;
    if (seen.has(key)) return true;
    seen.add(key);
    let isStretch = false;
    ofFirst[s].ways.forEach((own, side) => {
      ofSecond[t].ways.forEach((other, otherSide) => {
        if (own.step.style !== other.step.style || !isSame(own.step.to, other.step.to)) return;
        if (isSelf && s === t && side === otherSide) return;
        isStretch = true;
        flood(own.next, other.next);
      });
    });
    return isStretch;
  };

  const found: Omit<Found, 'a' | 'b'>[] = [];
  ofFirst.forEach((own, s) => {
    ofSecond.forEach((other, t) => {
      if (!isSame(own.spot, other.spot) || (isSelf && t < s) || seen.has(`${s} ${t}`)) return;
      if (flood(s, t)) found.push({ kind: 'overlap' });
      else if (!(isSelf && s === t) && !(graph && own.isOuter && other.isOuter)) {
        const [[a, b], [c, d]] = [own, other].map(({ ways }) => ways.map(({ step }) => bearingOf(step)));
        const crosses = (a - c) * (b - c) * (a - d) * (b - d) < 0;
        const isEnd = own.ways.length === 1 || other.ways.length === 1;
        found.push({ kind: isEnd ? 'end' : crosses ? 'crossing' : 'tangency', at: String(own.spot) });
      }
    });
  });
  return found;
}

/** Where a step leaves the circle of radius 1/2 about its start, which each edge does once. */
function bearingOf(step: Step): number {
  const offsetAt = (share: number) => pointOn(step, share).map((value, axis) => value - step.from[axis]);
  let share = 0;
  for (let stride = 0.5; stride > 1e-6; stride /= 2) if (Math.hypot(...offsetAt(share + stride)) < 0.5) share += stride;
  const [x, y] = offsetAt(share);
  return Math.atan2(y + 0, x);
}
