/** Curves that are given by a centre. Each stands alone, and is dropped if it has no length. */
import { CurveBuilder } from '../../geometry/model/curve-builder.js';
import { Form } from '../../geometry/model/curve-table.js';
import { add, type Decimal, directionOf, divide, multiply, subtract, toNumber } from './decimal-math.js';
import { type EllipticArc, pointOnEllipse } from './flatten.js';
import { Pen, STRETCHED } from './pen.js';
import { type Point, rotation, type Similarity, scaleLength, translation } from './transform.js';

const TURN = 2 * Math.PI;
/** An arc this near, in degrees, to none or all of its circle is badly fixed by its ends. */
const LEAST_GAP = 0.01;

export function drawCircle(pen: Pen, cx: Decimal, cy: Decimal, radius: Decimal): void {
  const { similarity } = pen.transform;
  const r = toNumber(radius);
  if (r === 0) return;
  if (!similarity) {
    drawEllipse(pen, STRETCHED, { centre: [toNumber(cx), toNumber(cy)], u: [r, 0], v: [0, r], start: 0, sweep: TURN });
    return;
  }
  pen.sketch.startChain();
  pen.sketch.builder.circle(...pen.place(cx, cy), scaleLength(similarity, radius));
  pen.sketch.record();
  pen.sketch.endPiece();
}

/** Counter-clockwise from `start` to `end` degrees, with the meaning that these have in a table. */
export function drawArc(pen: Pen, cx: number, cy: number, r: Decimal, start: Decimal, end: Decimal): void {
  const { similarity } = pen.transform;
  if (isWholeTurn(toNumber(start), toNumber(end))) {
    drawCircle(pen, cx, cy, r);
    return;
  }
  const difference = subtract(end, start);
  const sweep = toNumber(difference) < 0 ? add(difference, 360) : difference;
  if (r === 0 || sweep === 0) return;
  if (similarity && (similarity.keepsAxes || Math.abs(toNumber(sweep) - 180) > 180 - LEAST_GAP)) {
    drawByAngles(pen, similarity, cx, cy, r, start, end);
    return;
  }
  // Given by its ends, the arc rounds them just as the lines that meet it there do.
  const centred = pen.transform.after(translation(cx, cy));
  const [from, to] = [start, end].map(
    (angle: Decimal): Point => new Pen(pen.sketch, centred.after(rotation(angle))).place(r, 0),
  );
  pen.jumpTo(from);
  if (similarity) {
    const [cosine, sine] = directionOf(multiply(sweep, 0.25));
    pen.bendTo(to, toNumber(divide(sine, cosine)), similarity);
  } else {
    const radius = toNumber(r);
    const [first, through] = [start, sweep].map((angle: Decimal): number => (toNumber(angle) * Math.PI) / 180);
    pen.ellipseTo(to, STRETCHED, { centre: [cx, cy], u: [radius, 0], v: [0, radius], start: first, sweep: through });
  }
  pen.sketch.endPiece();
}

/** Skipped or flattened. A sweep of a turn closes. */
export function drawEllipse(pen: Pen, kind: string, arc: EllipticArc): void {
  const from = pen.place(...pointOnEllipse(arc, arc.start));
  pen.jumpTo(from);
  pen.ellipseTo(arc.sweep >= TURN ? from : pen.place(...pointOnEllipse(arc, arc.start + arc.sweep)), kind, arc);
  pen.finishChain();
  pen.sketch.endPiece();
}

function drawByAngles(
  pen: Pen,
  similarity: Similarity,
  cx: number,
  cy: number,
  r: Decimal,
  start: Decimal,
  end: Decimal,
): void {
  const { sketch } = pen;
  const { turn, mirrors } = similarity;
  const from = toNumber(mirrors ? subtract(turn, end) : add(turn, start));
  const to = toNumber(mirrors ? subtract(turn, start) : add(turn, end));
  if (from === to) return;
  sketch.startChain();
  sketch.builder.arcByAngles(...pen.place(cx, cy), scaleLength(similarity, r), from, to, 'degrees');
  sketch.record();
  sketch.endPiece();
}

/** The builder judges this, and must do so before a transform moves the angles. */
function isWholeTurn(start: number, end: number): boolean {
  if (Math.abs(end - start) < 359) return false;
  const builder = new CurveBuilder(1);
  builder.arcByAngles(0, 0, 1, start, end, 'degrees');
  return builder.finish().forms[0] === Form.circle;
}
