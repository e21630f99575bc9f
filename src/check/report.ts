/** A verdict in words, and as a map. */
import { describe } from '../base/errors.js';
import { counted, grouped } from '../base/words.js';
import type { Point } from '../geometry/family.js';
import type { Fault, FaultKind, Source, Verdict } from './verdict.js';

/** What is wrong, if the fault names nothing else, and if it does. */
const PHRASES: Readonly<Record<FaultKind, readonly [alone: string, withOther?: string]>> = {
  crossing: ['crosses itself', 'crosses'],
  overlap: ['runs along itself', 'runs along'],
  unclosed: ['does not end where it starts'],
  collapsed: ['has fewer than three corners'],
  'self-touch': ['touches itself'],
  'hole-outside': ['lies outside its polygon'],
  'nested-hole': ['lies in another hole', 'lies in'],
  'nested-part': ['lies in another part', 'lies in'],
  disconnected: ['cuts the interior in two', 'cuts the interior in two, where it touches'],
  'loose-end': ['from its other end', 'from an end of'],
  branch: ['is one of more than two ends', 'branches from'],
  duplicate: ['repeats itself', 'repeats'],
};

/** One line: the kind, the place, the object and what is wrong with it. */
export function describeFault(fault: Fault): string {
  const { kind, other, nearest } = fault;
  const isPolygon = fault.ring !== undefined;
  const [alone, withOther] = PHRASES[kind];
  const isOwn = !other || (!isPolygon && other.object === fault.object);
  const phrase = isOwn ? alone : `${withOther} ${isPolygon ? ringName(other) : objectName(other, 'object')}`;
  const subject = isPolygon ? `${objectName(fault, 'feature')}, ${ringName(fault)}` : objectName(fault, 'object');
  const predicate = nearest ? `ends ${digits(nearest.distance, 3)} ${phrase}, at ${placeName(nearest)}` : phrase;
  return `${kind} at ${placeName(fault)}: ${subject} ${predicate}`;
}

export function summarize({ sound, rules, judged, gap, totals, complete }: Verdict): string {
  const subject = counted(judged, rules === 'polygons' ? 'feature' : 'outline');
  const scope = gap === undefined ? subject : `${subject}, with ends joined within ${gap}`;
  if (sound) return `sound: no faults in ${scope}`;
  const kinds = Object.entries(totals).sort(([, a], [, b]): number => b - a);
  const total = kinds.reduce((sum, [, count]): number => sum + count, 0);
  const shares = kinds.map(([kind, count]): string => `${grouped(count)} ${kind}`).join(', ');
  return `not sound: ${complete ? '' : 'about '}${counted(total, 'fault')} (${shares}) in ${scope}`;
}

/** At most `limit` faults of each kind, a line each, and then the summary. */
export function reportOf(verdict: Verdict, limit: number): string {
  const shown = new Map<string, number>();
  const lines: string[] = [];
  for (const fault of verdict.faults) {
    const before = shown.get(fault.kind) ?? 0;
    if (before === limit) continue;
    shown.set(fault.kind, before + 1);
    lines.push(describeFault(fault));
  }
  const hidden = Object.values(verdict.totals).reduce((sum, count): number => sum + count, -lines.length);
  if (hidden > 0 && limit > 0) lines.push(`and ${grouped(hidden)} more`);
  return `${[...lines, summarize(verdict)].join('\n')}\n`;
}

/** A point for each fault, with flat properties that a GIS shows as a table. */
export function faultsAsGeoJson({ faults }: Verdict, referenceSystem?: string): string {
  const features = faults.map((fault): object => {
    const { x, y, other, nearest, ...own } = fault;
    const properties = { ...own, other: other?.object, distance: nearest?.distance, description: describeFault(fault) };
    return { type: 'Feature', geometry: { type: 'Point', coordinates: [x, y] }, properties };
  });
  const crs = referenceSystem === undefined ? undefined : { type: 'name', properties: { name: referenceSystem } };
  return `${JSON.stringify({ type: 'FeatureCollection', crs, features })}\n`;
}

function objectName({ object, id, name, layer }: Source, noun: string): string {
  const labels = [id && `id ${describe(id)}`, name && describe(name), layer && `layer ${describe(layer)}`].filter(
    Boolean,
  );
  return labels.length > 0 ? `${noun} ${object} (${labels.join(', ')})` : `${noun} ${object}`;
}

function ringName({ part, ring }: Source): string {
  return `${ring === 0 ? 'the shell' : `hole ${ring}`}${part ? ` of part ${part}` : ''}`;
}

function placeName({ x, y }: Point): string {
  // A coordinate far below the other is the dust of a rounding.
  const least = 1e-12 * Math.max(Math.abs(x), Math.abs(y));
  return `(${[x, y].map((value): number => (Math.abs(value) < least ? 0 : digits(value, 10))).join(', ')})`;
}

function digits(value: number, count: number): number {
  return Number(value.toPrecision(count));
}
