/**
 * The few signs that decide how two curves meet. Each is tried in doubles against `productBound`; then, if it may be 0,
 * by equal numbers in the rows and by the grid; and last in exact numbers. Carriers and their insides are defined in
 * exact-curve.ts.
 */
import { gridForZero } from '../exact/decimal.js';
import { Form, isGivenByEnds, VALUE_STRIDE } from './curve-table.js';
import type { ExactCurve } from './exact-curve.js';
import { exactAhead, exactCrossing, exactHeading, exactNear, exactSide, isSameCircle } from './exact-signs.js';
import { productBound } from './filter.js';
import { isCarrierOnGrid, isEndOnGrid } from './grid.js';
import type { End } from './orientation.js';
import { OUTLINE_STRIDE, Outline, type Scene, Shape } from './scene.js';
import { exactTrimmedCurve } from './trim.js';

const { x1: X1, y1: Y1, x2: X2, y2: Y2, cx: CX, cy: CY, r: R, error: ERROR } = Outline;
const STRIDE = OUTLINE_STRIDE;
const SEGMENT = Shape.segment;

/** The most curves kept in exact numbers. */
const MOST_KEPT = 2048;

export class Signs {
  /** Set whenever exact numbers are asked for; the caller clears it. */
  usedExact: boolean = false;
  private readonly scene: Scene;
  private readonly shapes: Uint8Array;
  private readonly outlines: Float64Array;
  private kept: Map<number, ExactCurve> | undefined;
  /** The bound of the latest filter that could not decide. */
  private doubt: number = Number.NaN;

  constructor(scene: Scene) {
    this.scene = scene;
    this.shapes = scene.shapes;
    this.outlines = scene.outlines;
  }

  exact(curve: number): ExactCurve {
    this.usedExact = true;
    this.kept ??= new Map();
    let exact = this.kept.get(curve);
    if (!exact) {
      if (this.kept.size === MOST_KEPT) this.kept.clear();
      exact = exactTrimmedCurve(this.scene, curve);
      this.kept.set(curve, exact);
    }
    return exact;
  }

  /** 1 if an end of `a` lies inside the carrier of `b`, 0 on it, -1 outside. */
  side(a: number, end: End, b: number): number {
    const { outlines } = this;
    const at = b * STRIDE;
    const x = outlines[a * STRIDE + X1 + 2 * end];
    const y = outlines[a * STRIDE + Y1 + 2 * end];
    let value: number;
    let size: number;
    if (this.shapes[b] === SEGMENT) {
      const alongX = outlines[at + X2] - outlines[at + X1];
      const alongY = outlines[at + Y2] - outlines[at + Y1];
      const dx = x - outlines[at + X1];
      const dy = y - outlines[at + Y1];
      value = alongX * dy - alongY * dx;
      size = Math.abs(alongX) + Math.abs(alongY) + Math.abs(dx) + Math.abs(dy);
    } else {
      const dx = x - outlines[at + CX];
      const dy = y - outlines[at + CY];
      const r = outlines[at + R];
      value = r * r - dx * dx - dy * dy;
      size = 2 * (r + Math.abs(dx) + Math.abs(dy));
    }
    return this.filter(a, b, value, size) || this.settleSide(a, end, b);
  }

  /** 1 if `a`, at one of its ends, runs toward the inside of the carrier of `b`; -1 if away; 0 if neither. */
  heading(a: number, end: End, b: number): number {
    const { outlines } = this;
    const own = a * STRIDE;
    const at = b * STRIDE;
    const x = own + X1 + 2 * end;
    const isStraight = this.shapes[a] === SEGMENT;
    const alongX = isStraight ? outlines[own + X2] - outlines[own + X1] : outlines[own + CY] - outlines[x + 1];
    const alongY = isStraight ? outlines[own + Y2] - outlines[own + Y1] : outlines[x] - outlines[own + CX];
    const isLine = this.shapes[b] === SEGMENT;
    const inwardX = isLine ? outlines[at + Y1] - outlines[at + Y2] : outlines[at + CX] - outlines[x];
    const inwardY = isLine ? outlines[at + X2] - outlines[at + X1] : outlines[at + CY] - outlines[x + 1];
    const size = Math.abs(alongX) + Math.abs(alongY) + Math.abs(inwardX) + Math.abs(inwardY);
    return this.filter(a, b, alongX * inwardX + alongY * inwardY, size) || this.settleHeading(a, end, b);
  }

  /** 1 if two different carriers, not both lines, cross; 0 if they touch; -1 if they miss. */
  crossing(a: number, b: number): number {
    if (this.shapes[a] === SEGMENT) return this.lineCrossing(a, b);
    if (this.shapes[b] === SEGMENT) return this.lineCrossing(b, a);
    const { outlines } = this;
    const dx = outlines[b * STRIDE + CX] - outlines[a * STRIDE + CX];
    const dy = outlines[b * STRIDE + CY] - outlines[a * STRIDE + CY];
    const sum = outlines[b * STRIDE + R] + outlines[a * STRIDE + R];
    const difference = outlines[b * STRIDE + R] - outlines[a * STRIDE + R];
    const apart = dx * dx + dy * dy;
    const size = 2 * (Math.abs(dx) + Math.abs(dy));
    const outer = this.filter(a, b, sum * sum - apart, size + 2 * sum);
    if (outer === 0) return this.settleCrossing(a, b);
    if (outer < 0) return -1;
    const inner = this.filter(a, b, apart - difference * difference, size + 2 * Math.abs(difference));
    return inner || this.settleCrossing(a, b);
  }

  /**
   * For an end of `a` on the carrier of `b`: 1 if it lies ahead of an end of `b`, by less than half a turn; -1 if behind;
   * 0 if at it or opposite.
   */
  ahead(a: number, end: End, b: number, mark: End): number {
    const { outlines } = this;
    const at = b * STRIDE;
    const x = at + X1 + 2 * mark;
    const isLine = this.shapes[b] === SEGMENT;
    const alongX = isLine ? outlines[at + X2] - outlines[at + X1] : outlines[at + CY] - outlines[x + 1];
    const alongY = isLine ? outlines[at + Y2] - outlines[at + Y1] : outlines[x] - outlines[at + CX];
    const dx = outlines[a * STRIDE + X1 + 2 * end] - outlines[x];
    const dy = outlines[a * STRIDE + Y1 + 2 * end] - outlines[x + 1];
    const size = Math.abs(alongX) + Math.abs(alongY) + Math.abs(dx) + Math.abs(dy);
    return this.filter(a, b, alongX * dx + alongY * dy, size) || this.settleAhead(a, end, b, mark);
  }

  /** Where `ahead` gave 0: whether the two ends are opposite on a circle, and not one point. */
  isOpposite(a: number, end: End, b: number, mark: End): boolean {
    if (this.shapes[b] === SEGMENT) return false;
    // They are 0 or 2r apart, and `apart` is off by under 3 errors.
    const { outlines } = this;
    const r = outlines[b * STRIDE + R];
    if (r > 8 * this.errorOf(a, b)) return this.apart(a, end, b, mark) > r;
    return exactNear(this.exact(a).ends[end], this.exact(b).ends[mark], this.exact(b).carrier) < 0;
  }

  /** For two curves that are points. */
  isSamePoint(a: number, b: number): boolean {
    if (this.apart(a, 0, b, 0) > 3 * this.errorOf(a, b)) return false;
    const { forms } = this.scene.table;
    if (isGivenByEnds(forms[b])) return isGivenByEnds(forms[a]) ? this.apart(a, 0, b, 0) === 0 : this.isSamePoint(b, a);
    const [point] = this.exact(a).ends;
    const { carrier, ends } = this.exact(b);
    if (exactSide(point, carrier) !== 0) return false;
    return exactAhead(point, ends[0], carrier) === 0 && exactNear(point, ends[0], carrier) > 0;
  }

  /** For two arcs or circles. */
  isSameCircle(a: number, b: number): boolean {
    const { outlines, scene } = this;
    const apart =
      Math.abs(outlines[a * STRIDE + CX] - outlines[b * STRIDE + CX]) +
      Math.abs(outlines[a * STRIDE + CY] - outlines[b * STRIDE + CY]) +
      Math.abs(outlines[a * STRIDE + R] - outlines[b * STRIDE + R]);
    const error = this.errorOf(a, b);
    if (apart > 4 * error) return false;
    const { forms } = scene.table;
    if (!isGivenByEnds(forms[a]) && !isGivenByEnds(forms[b])) return apart === 0;
    if (this.isSameRow(a, b)) return true;
    // No true difference exceeds 6 errors. The coarser grid keeps a radius to few enough steps.
    this.doubt = productBound(error, outlines[a * STRIDE + R]);
    return this.areCarriersOnGrid(a, b) || isSameCircle(this.exact(a).carrier, this.exact(b).carrier);
  }

  /** For two segments. */
  isSameLine(a: number, b: number): boolean {
    if (this.shareAxisLine(a, b)) return true;
    return this.side(a, 0, b) === 0 && this.side(a, 1, b) === 0;
  }

  /** The sign of a sum of products; 0 if it is in doubt. */
  private filter(a: number, b: number, value: number, size: number): number {
    const bound = productBound(this.errorOf(a, b), size);
    // Without a branch on the sign, which would be mispredicted half the time.
    if (Math.abs(value) > bound) return 2 * Number(value > 0) - 1;
    this.doubt = bound;
    return 0;
  }

  private errorOf(a: number, b: number): number {
    return this.outlines[a * STRIDE + ERROR] + this.outlines[b * STRIDE + ERROR];
  }

  /** The distance between two ends' outlines, along x plus along y. */
  private apart(a: number, end: End, b: number, mark: End): number {
    const { outlines } = this;
    const first = a * STRIDE + X1 + 2 * end;
    const second = b * STRIDE + X1 + 2 * mark;
    return Math.abs(outlines[first] - outlines[second]) + Math.abs(outlines[first + 1] - outlines[second + 1]);
  }

  private lineCrossing(line: number, circle: number): number {
    const { outlines } = this;
    const at = line * STRIDE;
    const alongX = outlines[at + X2] - outlines[at + X1];
    const alongY = outlines[at + Y2] - outlines[at + Y1];
    const dx = outlines[circle * STRIDE + CX] - outlines[at + X1];
    const dy = outlines[circle * STRIDE + CY] - outlines[at + Y1];
    const r = outlines[circle * STRIDE + R];
    const length = Math.sqrt(alongX * alongX + alongY * alongY);
    const offset = Math.abs(alongX * dy - alongY * dx);
    // The length is off by up to 12 errors, three times a plain factor, so its product counts three times.
    const size = Math.abs(alongX) + Math.abs(alongY) + Math.abs(dx) + Math.abs(dy) + 3 * (r + length);
    const sign = this.filter(line, circle, r * length - offset, size);
    if (sign !== 0) return sign;
    // What lies on the grid is the difference of the squares, of degree four: its square root takes the place of a bound.
    this.doubt = Math.sqrt(this.doubt * (r * length + offset + this.doubt));
    return this.settleCrossing(line, circle);
  }

  /** The grid on which the value in doubt, truly at most twice its bound, must be 0. */
  private grid(): number {
    return gridForZero(2 * this.doubt);
  }

  private areCarriersOnGrid(a: number, b: number): boolean {
    const grid = this.grid();
    return isCarrierOnGrid(this.scene, a, grid) && isCarrierOnGrid(this.scene, b, grid);
  }

  private settleSide(a: number, end: End, b: number): number {
    const { scene } = this;
    if (this.isSameGivenEnd(a, end, b, 0) || this.isSameGivenEnd(a, end, b, 1)) return 0;
    const grid = this.grid();
    if (isEndOnGrid(scene, a, end, grid) && isCarrierOnGrid(scene, b, grid)) return 0;
    if (this.shapes[b] === SEGMENT && this.isOnAxisLine(a, end, b)) return 0;
    return exactSide(this.exact(a).ends[end], this.exact(b).carrier);
  }

  private settleHeading(a: number, end: End, b: number): number {
    if (isEndOnGrid(this.scene, a, end, this.grid()) && this.areCarriersOnGrid(a, b)) return 0;
    const { ends, carrier } = this.exact(a);
    return exactHeading(ends[end], carrier, this.exact(b).carrier);
  }

  private settleCrossing(a: number, b: number): number {
    return this.areCarriersOnGrid(a, b) ? 0 : exactCrossing(this.exact(a).carrier, this.exact(b).carrier);
  }

  private settleAhead(a: number, end: End, b: number, mark: End): number {
    const { scene } = this;
    if (this.isSameGivenEnd(a, end, b, mark) || this.isSameAngle(a, end, b, mark)) return 0;
    const grid = this.grid();
    if (isEndOnGrid(scene, a, end, grid) && isEndOnGrid(scene, b, mark, grid) && isCarrierOnGrid(scene, b, grid))
      return 0;
    return exactAhead(this.exact(a).ends[end], this.exact(b).ends[mark], this.exact(b).carrier);
  }

  /** Whether two ends stand where their rows put them, at equal coordinates. */
  isSameGivenEnd(a: number, end: End, b: number, mark: End): boolean {
    const { table, trim } = this.scene;
    return (
      this.apart(a, end, b, mark) === 0 && trim === 0 && isGivenByEnds(table.forms[a]) && isGivenByEnds(table.forms[b])
    );
  }

  /** Whether two ends have one centre, one radius and one angle, and trimming has moved them alike. */
  private isSameAngle(a: number, end: End, b: number, mark: End): boolean {
    const { forms, values } = this.scene.table;
    if (forms[a] !== forms[b] || isGivenByEnds(forms[a]) || (this.scene.trim > 0 && end !== mark)) return false;
    return values[a * VALUE_STRIDE + 3 + end] === values[b * VALUE_STRIDE + 3 + mark] && this.startAlike(a, b, 3);
  }

  private isSameRow(a: number, b: number): boolean {
    return this.scene.table.forms[a] === this.scene.table.forms[b] && this.startAlike(a, b, VALUE_STRIDE);
  }

  private startAlike(a: number, b: number, count: number): boolean {
    const { values } = this.scene.table;
    for (let field = 0; field < count; field++) {
      if (values[a * VALUE_STRIDE + field] !== values[b * VALUE_STRIDE + field]) return false;
    }
    return true;
  }

  /** Whether segment `b` is parallel to an axis, and an end of `a` was given on its line. */
  private isOnAxisLine(a: number, end: End, b: number): boolean {
    const { table, trim } = this.scene;
    if (trim > 0) return table.forms[a] === Form.segment && this.shareAxisLine(a, b);
    if (!isGivenByEnds(table.forms[a])) return false;
    const { outlines } = this;
    const x = outlines[a * STRIDE + X1 + 2 * end];
    const y = outlines[a * STRIDE + Y1 + 2 * end];
    const at = b * STRIDE;
    return (x === outlines[at + X1] && x === outlines[at + X2]) || (y === outlines[at + Y1] && y === outlines[at + Y2]);
  }

  /** Whether two segments were given with one x throughout, or one y. */
  private shareAxisLine(a: number, b: number): boolean {
    const { values } = this.scene.table;
    for (let axis = 0; axis < 2; axis++) {
      const first = a * VALUE_STRIDE + axis;
      const second = b * VALUE_STRIDE + axis;
      const level = values[first];
      if (level === values[first + 2] && level === values[second] && level === values[second + 2]) return true;
    }
    return false;
  }
}
