/** The validity of polygons, as the OGC's Simple Feature Access defines it. Each Polygon or MultiPolygon is judged alone. */

import { DisjointSets } from '../../base/disjoint-sets.js';
import type { Point } from '../../geometry/family.js';
import type { Ring } from '../../geometry/model/curve-set.js';
import { type CurveTable, Form } from '../../geometry/model/curve-table.js';
import { pickRows } from '../../geometry/model/curve-table-operations.js';
import { PreparedDrawing } from '../../prepared/drawing.js';
import { pathStarts, runOfEachRow } from '../../prepared/path-index.js';
import { judgeMeetings, type PathMeeting } from '../path-meetings.js';
import { type Details, type FaultKind, type FaultLog, type Source, sourceOf } from '../verdict.js';
import { type Arrangement, NO_RING } from './arrangement.js';
import { arrangeCurved } from './curved.js';
import { Sweep } from './sweep.js';

/** A Polygon or a MultiPolygon. A feature has several only in a GeometryCollection. */
export interface Surface {
  readonly rings: readonly Ring[];
  /** Whether all of its feature is valid. A ring that the reader closed is, if that fault is ignored. */
  isValid: boolean;
}

export interface JudgedPolygons {
  readonly features: number;
  readonly surfaces: readonly Surface[];
}

export function checkPolygons(table: CurveTable, rings: readonly Ring[], log: FaultLog): JudgedPolygons {
  const sweep = new Sweep(table);
  const surfaces: Surface[] = [];
  const invalid = new Set<number>();
  let features = 0;
  let firstPolygon = 0;
  for (let from = 0, to = 1; from < rings.length; from = to++) {
    while (to < rings.length && rings[to].geometry === rings[from].geometry) to++;
    const feature = rings[from].object.number;
    if (from === 0 || feature !== rings[from - 1].object.number) {
      features++;
      firstPolygon = rings[from].polygon;
      log.listNext(true);
    }
    const surface = { rings: rings.slice(from, to), isValid: true };
    surfaces.push(surface);
    if (!new Geometry(table, surface.rings, firstPolygon, log).judge(sweep)) invalid.add(feature);
  }
  log.listNext(false);
  if (invalid.size > 0) for (const surface of surfaces) surface.isValid = !invalid.has(surface.rings[0].object.number);
  return { features, surfaces };
}

class Geometry {
  private readonly table: CurveTable;
  private readonly rings: readonly Ring[];
  /** By ring: the shell of its polygon. */
  private readonly shells: number[] = [];
  /** The number of the feature's first polygon. */
  private readonly firstPolygon: number;
  private readonly log: FaultLog;
  /** The faults so far, ignored or not, but for open rings. */
  private faults: number = 0;

  constructor(table: CurveTable, rings: readonly Ring[], firstPolygon: number, log: FaultLog) {
    this.table = table;
    this.rings = rings;
    this.firstPolygon = firstPolygon;
    this.log = log;
    for (const [ring, { polygon }] of rings.entries()) {
      this.shells.push(ring > 0 && rings[ring - 1].polygon === polygon ? this.shells[ring - 1] : ring);
    }
  }

  /** Says whether it is valid. A later rule has a meaning only where the earlier ones hold. */
  judge(sweep: Sweep): boolean {
    const { rings, log } = this;
    const sizeBefore = log.size;
    this.checkRings();
    if (this.faults === 0) {
      const isStraight = this.isStraight(rings[0].first, rings[rings.length - 1].end);
      const arrangement = (isStraight ? sweep.arrange(rings) : undefined) ?? this.checkMeetings();
      if (arrangement) this.checkNesting(arrangement);
      if (arrangement && this.faults === 0) this.checkConnection(arrangement);
    }
    if (log.size > sizeBefore) return false;
    if (this.faults > 0) log.notes.add('a polygon with an ignored fault is judged no further');
    return this.faults === 0;
  }

  private isStraight(first: number, end: number): boolean {
    for (let row = first; row < end; row++) if (this.table.forms[row] !== Form.segment) return false;
    return true;
  }

  /** A ring that the reader had to close is judged as closed from here on. */
  private checkRings(): void {
    for (const [ring, { first, end, closed }] of this.rings.entries()) {
      if (!closed) this.report('unclosed', ring);
      if (end - first < 3 && this.isStraight(first, end)) this.report('collapsed', ring);
    }
  }

  private checkMeetings(): Arrangement | undefined {
    const { rings, log } = this;
    const { first } = rings[0];
    const rows = new Int32Array(rings[rings.length - 1].end - first).map((_, at): number => first + at);
    const table = pickRows(this.table, rows);
    const ringOf = runOfEachRow(pathStarts(table));
    const tangencies: PathMeeting[] = [];
    judgeMeetings(new PreparedDrawing(table), false, log, 'crossing', (meeting): void => {
      const { kind } = meeting;
      const a = ringOf[Math.min(meeting.first, meeting.second)];
      const b = ringOf[Math.max(meeting.first, meeting.second)];
      if (kind === 'crossing' || kind === 'overlap') this.report(kind, a, meeting, a === b ? NO_RING : b);
      else if (a === b) this.report('self-touch', a, meeting);
      else tangencies.push(meeting);
    });
    return this.faults > 0 ? undefined : arrangeCurved(table, tangencies);
  }

  private checkNesting({ parents }: Arrangement): void {
    const { shells } = this;
    for (const [ring, parent] of parents.entries()) {
      const shell = shells[ring];
      const isInShell = parent !== NO_RING && shells[parent] === parent;
      if (ring === shell) {
        if (isInShell) this.report('nested-part', ring, undefined, parent);
      } else if (parent !== shell && !(isInShell && parents[parent] === shell)) {
        // The second case is a part around the hole, which is reported as that part's fault.
        if (shells[parent] === shell) this.report('nested-hole', ring, undefined, parent);
        else this.report('hole-outside', ring);
      }
    }
  }

  /** The interior falls apart just where a chain of touching rings of one polygon closes. */
  private checkConnection({ touches }: Arrangement): void {
    if (touches.length < 2) return;
    const chains = new DisjointSets(this.rings.length);
    for (const touch of touches) {
      const firstOfShell = new Map<number, number>();
      for (const ring of [...touch.rings].sort((a, b): number => a - b)) {
        const first = firstOfShell.get(this.shells[ring]);
        if (first === undefined) firstOfShell.set(this.shells[ring], ring);
        else if (chains.find(first) === chains.find(ring)) this.report('disconnected', ring, touch, first);
        else chains.join(first, ring);
      }
    }
  }

  private report(kind: FaultKind, ring: number, { x, y }: Point = this.rings[ring], other: number = NO_RING): void {
    if (kind !== 'unclosed') this.faults++;
    this.log.add(
      kind,
      (): Details => ({
        ...this.sourceOf(ring),
        x,
        y,
        ...(other !== NO_RING && { other: this.sourceOf(other) }),
      }),
    );
  }

  private sourceOf(ring: number): Source {
    const { object, polygon } = this.rings[ring];
    return { ...sourceOf(object), part: polygon - this.firstPolygon, ring: ring - this.shells[ring] };
  }
}
