/** What `check` answers, and the log in which the rules gather it. */
import type { ObjectLabel } from '../geometry/model/curve-set.js';

export type FaultKind =
  | 'crossing'
  | 'overlap'
  // Of polygons.
  | 'unclosed'
  | 'collapsed'
  | 'self-touch'
  | 'hole-outside'
  | 'nested-hole'
  | 'nested-part'
  | 'disconnected'
  // Of outlines.
  | 'loose-end'
  | 'branch'
  | 'duplicate';

/** Where in the file to look. */
export interface Source {
  /** The number of the feature, element or entity, from 0. */
  object: number;
  id?: string;
  name?: string;
  layer?: string;
  /** The polygon's number in its feature and the ring's in its polygon, from 0. Ring 0 is the shell. */
  part?: number;
  ring?: number;
}

export interface Fault extends Source {
  kind: FaultKind;
  x: number;
  y: number;
  /** What it meets, repeats or lies in. For a loose end, the owner of the nearest other end. */
  other?: Source;
  /** For a loose end: the nearest other end. */
  nearest?: { x: number; y: number; distance: number };
}

export interface Verdict {
  sound: boolean;
  rules: 'polygons' | 'outlines';
  /** The number of features with polygons, or of outlines. */
  judged: number;
  /** For outlines: ends within this distance were joined. */
  gap?: number;
  /** The number of faults of each kind that occurs, listed or not. */
  totals: Partial<Record<FaultKind, number>>;
  /** False if there were too many meetings to look at. The totals then count them all as crossings. */
  complete: boolean;
  /** By object. They are at most `limit` of each kind, and the first of each feature. */
  faults: Fault[];
}

export const DEFAULT_LIMIT: number = 10_000;

/** A label's fields, without those that the file leaves out. */
export function sourceOf({ number, id, name, layer }: ObjectLabel): Source {
  return { object: number, ...(id && { id }), ...(name && { name }), ...(layer && { layer }) };
}

export class FaultLog {
  /** The faults so far, listed or not. */
  size: number = 0;
  private readonly limit: number;
  private readonly faults: Fault[] = [];
  private readonly totals: Verdict['totals'] = {};
  private complete: boolean = true;
  private listsNext: boolean = false;

  constructor(limit: number) {
    this.limit = limit;
  }

  /** `details` is asked only if the fault is listed. */
  add(kind: FaultKind, details: () => Omit<Fault, 'kind'>): void {
    const before = this.totals[kind] ?? 0;
    if (before < this.limit || this.listsNext) this.faults.push({ kind, ...details() });
    this.totals[kind] = before + 1;
    this.listsNext = false;
    this.size++;
  }

  /** Lists the next fault, whatever the limit. */
  startFeature(): void {
    this.listsNext = true;
  }

  /** For meetings that were counted and not looked at. */
  addUnseen(crossings: number): void {
    if (crossings > 0) this.totals.crossing = (this.totals.crossing ?? 0) + crossings;
    this.complete = false;
  }

  verdict(scope: Pick<Verdict, 'rules' | 'judged' | 'gap'>): Verdict {
    const { totals, complete } = this;
    const faults = this.faults.sort((a, b): number => a.object - b.object || a.x - b.x || a.y - b.y);
    return { sound: this.size === 0, ...scope, totals, complete, faults };
  }
}
