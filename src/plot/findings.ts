/** What a picture shows besides the curves: the count, and either the meetings or a count for each curve. */
import { type AsyncCountOptions, type CurveSet, countAsync, type Meeting, meetings } from '../index.js';

export const MOST_MARKS: number = 3000;

export type Mark = Pick<Meeting, 'x' | 'y' | 'kind'>;

/** Plain data, so that it can be posted from a worker. */
export interface Findings {
  readonly intersections: number;
  readonly overlaps: number;
  readonly perCurve: ArrayLike<number>;
  /** Absent when there are too many to mark. */
  readonly marks?: readonly Mark[];
}

export type Question = Omit<AsyncCountOptions, 'method' | 'perCurve' | 'shard'>;

export async function find(curves: CurveSet, question: Question, mostMarks: number): Promise<Findings> {
  const { intersections, overlaps, perCurve = [] } = await countAsync(curves, { ...question, perCurve: true });
  return withMarks({ intersections, overlaps, perCurve }, curves, question, mostMarks);
}

/** Lists the meetings of curves that have been counted, if they are few enough. */
export function withMarks(sums: Findings, curves: CurveSet, question: Question, mostMarks: number): Findings {
  const total = sums.intersections + sums.overlaps;
  if (total > mostMarks) return { ...sums, marks: undefined };
  const { against, open, joints, trim } = question;
  const found = total === 0 ? [] : meetings(curves, { against, open, joints, trim });
  return { ...sums, marks: Array.from(found, ({ x, y, kind }: Mark): Mark => ({ x, y, kind })) };
}

/** Such as "1,200 curves, 1 intersection". */
export function summaryOf(curves: number, { intersections, overlaps }: Findings): string {
  const parts = [counted(curves, 'curve'), counted(intersections, 'intersection')];
  return [...parts, ...(overlaps > 0 ? [counted(overlaps, 'overlap')] : [])].join(', ');
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${count === 1 ? noun : `${noun.replace(/y$/, 'ie')}s`}`;
}

export function grouped(count: number): string {
  return count.toLocaleString('en-US');
}
