/**
 * The second opinion on Béziers and ellipses. It shares neither code nor method with src. It works to hundreds of digits:
 * it fits a curve's equation through points of it, finds roots between those of derivatives, and compares the points.
 * A pair takes some milliseconds. It does not trim, and the curves of a pair should be of one size.
 */
import type { AnyCurve } from './bezier-curves.js';
import { decimalOf, type FixedPoint, fixedPoint, magnitude } from './fixed-point.js';

type Terms = bigint[];
type Spot = bigint[];
/** x w, y w and w, as polynomials from 0 to 1. */
type Piece = Terms[];

interface Trace {
  pieces: Piece[];
  ends: Spot[];
}

/** An overlap's x and y are NaN. A meeting at a node or a cusp of a carrier is just `inner`. */
export interface BezierMeeting {
  a: number;
  b: number;
  x: number;
  y: number;
  kind: 'crossing' | 'tangency' | 'inner' | 'end' | 'overlap';
  /** The pairs of parameters, at an end of neither, that give this point. */
  visits: number;
}

interface Options {
  open?: boolean;
  against?: readonly AnyCurve[];
}

export function bezierOracleCount(curves: readonly AnyCurve[], options: Options = {}) {
  const perCurve: number[] = new Array(curves.length + (options.against?.length ?? 0)).fill(0);
  const meetings = bezierOracleMeetings(curves, options);
  const points = meetings.filter(({ kind }) => kind !== 'overlap');
  for (const curve of points.flatMap(({ a, b }) => [a, b])) perCurve[curve]++;
  return { intersections: points.length, overlaps: meetings.length - points.length, perCurve };
}

/** In order of a and then b, with a < b. With `against`, the second set's numbers follow on from the first's. */
export function bezierOracleMeetings(curves: readonly AnyCurve[], { open, against }: Options = {}): BezierMeeting[] {
  const all = [...curves, ...(against ?? [])];
  const meetings: BezierMeeting[] = [];
  for (let a = 0; a < curves.length; a++) {
    for (let b = against ? curves.length : a + 1; b < all.length; b++) {
      for (const found of new Pair(all[a], all[b]).meet())
        if (!open || found.kind !== 'end') meetings.push({ a, b, ...found });
    }
  }
  return meetings;
}

class Pair {
  private readonly numbers: FixedPoint;
  private readonly shift: number;
  private readonly traces: Trace[];

  constructor(first: AnyCurve, second: AnyCurve) {
    const lengths = [first, second]
      .flatMap((curve) =>
        Object.entries(curve).filter(([name]) => !/^(id|large|ccw|weights|bulge|.*_(deg|rad))$/.test(name)),
      )
      .flatMap(([, value]) => [value].flat(2) as number[])
      .filter(Boolean);
    const size = Math.max(...lengths.map(Math.abs), 1e-100);
    this.shift = -Math.round(Math.log10(size));
    const others = [first, second].flatMap((curve) =>
      'bulge' in curve ? [curve.bulge] : 'weights' in curve ? (curve.weights ?? []) : [],
    );
    const digits = Math.max(
      ...lengths.map((value) => -decimalOf(value).exponent - this.shift),
      ...others.map((value) => -decimalOf(value).exponent),
      2,
    );
    const degree = Math.max(
      ...[first, second].map((curve) => ('controls' in curve ? curve.controls.length + 1 : 2)),
      3,
    );
    this.numbers = fixedPoint((32 + 10 * digits) * degree ** 2);
    this.traces = [first, second].map((curve) => this.traceOf(curve));
  }

  meet(): Omit<BezierMeeting, 'a' | 'b'>[] {
    const [a, b] = [...this.traces].sort((one, other) => other.pieces.length - one.pieces.length);
    const found: { spot: Spot; kind: BezierMeeting['kind'] }[] = [];
    const add = (spot: Spot, kind: BezierMeeting['kind']) => {
      if (!found.some((other) => this.isSame(spot, other.spot))) found.push({ spot, kind });
      else for (const other of found) if (kind === 'crossing' && this.isSame(spot, other.spot)) other.kind = kind;
    };
    if (b.pieces.length === 0) {
      if (this.holds(a, b.ends[0])) add(b.ends[0], 'end');
    } else {
      const equation = this.equationOf(b.pieces[0]);
      const gradient = [0, 1].map((axis) =>
        equation.map(({ powers, factor }) => ({
          powers: powers.map((power, at) => Math.max(0, power - Number(at === axis))),
          factor: factor * BigInt(powers[axis]),
        })),
      );
      for (const piece of a.pieces) {
        const along = this.substitute(equation, piece);
        const slopes = gradient.map((part) => this.substitute(part, piece));
        // On one carrier, a can enter or leave b only at an end or a turn of either, or at a node.
        const marks = () => [
          ...b.ends,
          ...b.pieces.flatMap((other) => this.turnsOf(other).map((s) => this.spotOf(other, s))),
        ];
        const breaks = () => [
          0n,
          this.numbers.one,
          ...this.turnsOf(piece),
          ...slopes.flatMap((slope) => this.rootsOf(slope)),
          ...marks().flatMap((mark) => this.visitsOf(piece, mark)),
        ];
        const stops = along.length > 0 ? this.rootsOf(along) : this.distinct(breaks());
        for (const [index, t] of stops.entries()) {
          if (
            along.length === 0 &&
            index > 0 &&
            this.holds(b, this.spotOf(piece, (3n * t + 4n * stops[index - 1]) / 7n))
          ) {
            return [{ x: Number.NaN, y: Number.NaN, kind: 'overlap', visits: 0 }];
          }
          const spot = this.spotOf(piece, t);
          if (!this.holds(b, spot)) continue;
          const isSmooth = along.length > 0 && slopes.some((slope) => this.numbers.sign(this.at(slope, t)) !== 0);
          add(spot, isSmooth ? (this.orderAt(along, t) % 2 ? 'crossing' : 'tangency') : 'inner');
        }
      }
    }
    return found.map(({ spot, kind }) => {
      const [x, y] = spot.map((value) => this.numbers.write(value, this.shift));
      const isEnd = [...a.ends, ...b.ends].some((end) => this.isSame(spot, end));
      return { x, y, kind: isEnd ? 'end' : kind, visits: this.innerVisits(a, spot) * this.innerVisits(b, spot) };
    });
  }

  private traceOf(curve: AnyCurve): Trace {
    const { numbers } = this;
    const { one, over, times, root } = numbers;
    const read = (...values: number[]) => values.map((value) => numbers.read(value, this.shift));
    const axes =
      'axes' in curve
        ? curve.axes
        : 'rx' in curve
          ? [curve.rx, 0, 0, curve.ry]
          : 'r' in curve
            ? [curve.r, 0, 0, curve.r]
            : [1, 0, 0, 1];
    const [ux, uy, vx, vy] = read(...axes);
    const area = times(ux, vy) - times(uy, vx);
    const fromCircle = ([x, y]: Spot) => [times(ux, x) + times(vx, y), times(uy, x) + times(vy, y)];
    if ('cx' in curve) {
      const centre = read(curve.cx, curve.cy);
      const spotAt = (angle: bigint) => fromCircle(numbers.direction(angle)).map((part, axis) => part + centre[axis]);
      const arc = (start: bigint, sweep: bigint) => {
        const [cosine] = numbers.direction(sweep / 2n);
        const middle = fromCircle(numbers.direction(start + sweep / 2n)).map(
          (part, axis) => part + times(centre[axis], cosine),
        );
        return this.pieceOf([
          [...spotAt(start), one],
          [...middle, cosine],
          [...spotAt(start + sweep), one],
        ]);
      };
      const angles = 'start_deg' in curve ? [curve.start_deg, curve.end_deg] : [0, 360];
      if ('start_rad' in curve) throw new Error('give the angles in degrees');
      if (Math.abs(angles[1] - angles[0]) >= 360)
        return { pieces: [arc(0n, numbers.pi), arc(numbers.pi, numbers.pi)], ends: [] };
      const [start, stop] = angles.map((angle) => times(numbers.read(angle), numbers.pi) / 180n);
      const sweep = stop - start + (stop < start ? 2n * numbers.pi : 0n);
      return { pieces: sweep === 0n ? [] : [arc(start, sweep)], ends: [spotAt(start), spotAt(stop)] };
    }
    const ends = [read(curve.x1, curve.y1), read(curve.x2, curve.y2)];
    const points = [ends[0], ...('controls' in curve ? curve.controls.map(([x, y]) => read(x, y)) : []), ends[1]];
    if (points.every((point) => this.isSame(point, ends[0]))) return { pieces: [], ends };
    if (!('large' in curve) && !('bulge' in curve && curve.bulge !== 0)) {
      const weights = points.map((_, at) => numbers.read(('weights' in curve && curve.weights?.[at]) || 1));
      return {
        pieces: [this.pieceOf(points.map((point, at) => [...point, one].map((part) => times(part, weights[at]))))],
        ends,
      };
    }
    // On the unit circle: half the chord, and the sine and cosine of half the sweep.
    const [dx, dy] = [0, 1].map((axis) => (ends[1][axis] - ends[0][axis]) / 2n);
    const [hx, hy] = [over(times(dx, vy) - times(dy, vx), area), over(times(ux, dy) - times(uy, dx), area)];
    const bulge = 'bulge' in curve ? numbers.read(curve.bulge) : 0n;
    const spare = one - times(hx, hx) - times(hy, hy);
    const cosine =
      'large' in curve
        ? (numbers.sign(spare) > 0 ? root(spare) : 0n) * (curve.large ? -1n : 1n)
        : over(one - times(bulge, bulge), one + times(bulge, bulge));
    const isLeftTurn = ('ccw' in curve ? curve.ccw === 1 : bulge > 0n) === area > 0n;
    const sine = root(one - times(cosine, cosine)) * (isLeftTurn ? 1n : -1n);
    const middle = fromCircle([times(hy, sine), -times(hx, sine)]).map(
      (part, axis) => part + times(ends[0][axis] + ends[1][axis], cosine) / 2n,
    );
    return {
      pieces: [
        this.pieceOf([
          [...ends[0], one],
          [...middle, cosine],
          [...ends[1], one],
        ]),
      ],
      ends,
    };
  }

  private pieceOf(points: bigint[][]): Piece {
    const { one } = this.numbers;
    const blend = (values: bigint[]): Terms =>
      values.length === 1
        ? values
        : this.plus(this.times([one, -one], blend(values.slice(0, -1))), this.times([0n, one], blend(values.slice(1))));
    return [0, 1, 2].map((part) => blend(points.map((point) => point[part])));
  }

  /** The equation of least degree that holds at many points of the piece: the first monomial that depends on earlier ones. */
  private equationOf(piece: Piece) {
    const { one, over, times, sign } = this.numbers;
    const count = piece[2].length ** 2 * 2;
    const spots = Array.from({ length: count }, (_, at) => this.spotOf(piece, (one * BigInt(at)) / BigInt(count)));
    const monomials: number[][] = [];
    const basis: { values: bigint[]; pivot: number }[] = [];
    for (let degree = 0; ; degree++) {
      for (let power = 0; power <= degree; power++) {
        const powers = [power, degree - power];
        // The values at the spots, and then how they were mixed from the monomials.
        let values = spots.map((spot) =>
          powers.flatMap((times, axis) => Array(times).fill(spot[axis])).reduce(times, one),
        );
        values = [...values, ...monomials.map(() => 0n), one];
        monomials.push(powers);
        for (const known of basis) {
          const factor = over(values[known.pivot], known.values[known.pivot]);
          values = values.map((value, at) => value - times(factor, known.values[at] ?? 0n));
        }
        const pivot = values
          .slice(0, count)
          .reduce((best, value, at) => (magnitude(value) > magnitude(values[best]) ? at : best), 0);
        if (sign(values[pivot]) === 0) return monomials.map((powers, at) => ({ powers, factor: values[count + at] }));
        basis.push({ values, pivot });
      }
    }
  }

  private substitute(equation: { powers: number[]; factor: bigint }[], piece: Piece): Terms {
    const degree = Math.max(...equation.map(({ powers }) => powers[0] + powers[1]));
    const terms = equation.map(({ powers: [i, j], factor }) =>
      [i, j, degree - i - j]
        .flatMap((power, part) => Array<Terms>(power).fill(piece[part]))
        .reduce((all, next) => this.times(all, next), [factor]),
    );
    return this.trimmed(terms.reduce((all, next) => this.plus(all, next)));
  }

  /** From 0 to 1. Between two roots of the derivative there is at most one; a multiple root is one of those. */
  private rootsOf(given: Terms): bigint[] {
    const { one, sign, over } = this.numbers;
    const terms = this.trimmed(given);
    if (terms.length < 2) return [];
    const slope = derive(terms);
    const marks = this.distinct([0n, one, ...this.rootsOf(slope)]);
    const sides = marks.map((t) => sign(this.at(terms, t)));
    return marks.flatMap((mark, index) => {
      if (sides[index] === 0) return [mark];
      if (sides[index] !== -sides[index + 1]) return [];
      let [low, high] = [mark, marks[index + 1]];
      for (let t = (low + high) / 2n; ; ) {
        const value = this.at(terms, t);
        if (magnitude(value) < 1n << 32n || high - low < 4n) return [t];
        if (value > 0n === sides[index] > 0) low = t;
        else high = t;
        const next = t - over(value, this.at(slope, t) || 1n);
        t = next > low && next < high ? next : (low + high) / 2n;
      }
    });
  }

  private visitsOf(piece: Piece, spot: Spot): bigint[] {
    const offsets = [0, 1].map((axis) => this.trimmed(this.plus(piece[axis], this.times([-spot[axis]], piece[2]))));
    return this.rootsOf(offsets[0].length > 0 ? offsets[0] : offsets[1]).filter((t) =>
      this.isSame(this.spotOf(piece, t), spot),
    );
  }

  private holds({ pieces, ends }: Trace, spot: Spot): boolean {
    return ends.some((end) => this.isSame(end, spot)) || pieces.some((piece) => this.visitsOf(piece, spot).length > 0);
  }

  private innerVisits({ pieces, ends }: Trace, spot: Spot): number {
    if (ends.length === 0) return 1;
    return pieces.flatMap((piece) => this.visitsOf(piece, spot)).filter((t) => t !== 0n && t !== this.numbers.one)
      .length;
  }

  private turnsOf([x, y, w]: Piece): bigint[] {
    const speedOf = (part: Terms) =>
      this.plus(
        this.times(derive(part), w),
        this.times(part, derive(w)).map((term) => -term),
      );
    return [x, y].flatMap((part) => this.rootsOf(speedOf(part)));
  }

  private orderAt(terms: Terms, t: bigint): number {
    return this.numbers.sign(this.at(terms, t)) === 0 ? 1 + this.orderAt(derive(terms), t) : 0;
  }

  private distinct(values: bigint[]): bigint[] {
    const sorted = values.sort((a, b) => (a < b ? -1 : 1));
    return sorted.filter((value, at) => at === 0 || this.numbers.sign(value - sorted[at - 1]) !== 0);
  }

  private spotOf([x, y, w]: Piece, t: bigint): Spot {
    return [x, y].map((part) => this.numbers.over(this.at(part, t), this.at(w, t)));
  }

  private isSame(a: Spot, b: Spot): boolean {
    return a.every((value, axis) => this.numbers.sign(value - b[axis]) === 0);
  }

  private at(terms: Terms, t: bigint): bigint {
    return terms.reduceRight((value, term) => this.numbers.times(value, t) + term, 0n);
  }

  private plus(a: Terms, b: Terms): Terms {
    return (a.length < b.length ? b : a).map((_, at) => (a[at] ?? 0n) + (b[at] ?? 0n));
  }

  private times(a: Terms, b: Terms): Terms {
    const terms: Terms = [];
    for (const [i, x] of a.entries())
      for (const [j, y] of b.entries()) terms[i + j] = (terms[i + j] ?? 0n) + this.numbers.times(x, y);
    return terms;
  }

  private trimmed(terms: Terms): Terms {
    return terms.length > 0 && this.numbers.sign(terms[terms.length - 1]) === 0
      ? this.trimmed(terms.slice(0, -1))
      : terms;
  }
}

const derive = (terms: Terms) => terms.slice(1).map((term, at) => term * BigInt(at + 1));
