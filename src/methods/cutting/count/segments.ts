/** The segment case. It needs no grid: one box holds every segment, and all are short in it. */
import { Outline } from '../../../geometry/model/scene.js';
import type { Work } from '../../../parallel/work.js';
import { ahead, lineThrough } from '../cells/carrier.js';
import { Piece, Place } from '../cells/piece.js';
import { box } from '../cells/trapezoid.js';
import type { Ledger } from '../ledger.js';
import type { CellCounter } from './count-cell.js';
import type { Frame } from './frame.js';
import { placeOutline, type Site } from './site.js';

/** Counts segments whose span is 1 in the frame. */
export function* countSegments(
  curves: readonly number[],
  frame: Frame,
  ledger: Ledger,
  countCell: CellCounter,
  share: number,
): Work<void> {
  const site: Site = {
    ledger,
    frame,
    cornerX: frame.middleX,
    cornerY: frame.middleY,
    isStraight: true,
    isNested: false,
    progressPerEnd: share / (2 * curves.length),
  };
  const pieces = curves.map((curve: number): Piece => {
    const one = placeOutline(site, curve, Outline.x1);
    const other = placeOutline(site, curve, Outline.x2);
    const line = lineThrough(one, other, frame.margin);
    const [start, stop] = ahead(line, one, other) >= 0 ? [one, other] : [other, one];
    return new Piece(curve, line, start, Place.inside, stop, Place.inside);
  });
  const reach = 0.6 * frame.span;
  yield* countCell({ cell: box(-reach, -reach, reach, reach), pieces }, site);
}
