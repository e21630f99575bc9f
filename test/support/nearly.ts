/** Pairs of curves that are a rounding away from degenerate, as a CAD program exports them. */
import fc from 'fast-check';
import { seededRandom } from '../../src/base/random.js';
import type { Curve } from './curve.js';

type Spot = [x: number, y: number];
type Circle = { cx: number; cy: number; r: number };

/** Constructs in doubles what would be degenerate in exact numbers. */
class Draughtsman {
  readonly random: () => number;
  private readonly digits: number;
  private readonly unit: number;
  private readonly offset: number;

  constructor(seed: number) {
    this.random = seededRandom(seed);
    this.digits = this.pick(17, 17, 17, 17, 16, 15, 12, 6);
    this.unit = this.pick(1, 1, 1, 1e-3, 1e5, 1e-60, 1e60);
    this.offset = this.pick(0, 0, 1, 1e3, 1e8);
  }

  pick = <T>(...values: T[]) => values[Math.floor(this.random() * values.length)];
  angle = () => 2 * Math.PI * this.random();
  length = () => this.unit * (0.1 + 9 * this.random());
  circle = (): Circle => ({ cx: this.offset * this.unit + this.length(), cy: this.length(), r: this.length() });
  at = ({ cx, cy, r }: Circle, angle: number): Spot => [cx + r * Math.cos(angle), cy + r * Math.sin(angle)];
  line = ([x1, y1]: Spot, [x2, y2]: Spot) => ({ x1, y1, x2, y2 });

  /** Counter-clockwise from `start`, in any form and direction. */
  arc(circle: Circle, start: number, sweep: number): Curve {
    const ccw = this.pick<0 | 1>(0, 1);
    const ends = this.line(this.at(circle, start + (1 - ccw) * sweep), this.at(circle, start + ccw * sweep));
    const bulge = (2 * ccw - 1) * (sweep === Math.PI ? 1 : Math.tan(sweep / 4));
    return this.pick<Curve>(
      { ...ends, bulge },
      { ...ends, bulge },
      { ...ends, r: circle.r, large: sweep > Math.PI ? 1 : 0, ccw },
      { ...circle, start_rad: start, end_rad: start + sweep },
      { ...circle, start_deg: (start * 180) / Math.PI, end_deg: ((start + sweep) * 180) / Math.PI },
    );
  }

  /** An arc or a segment that starts at a spot with a heading, or passes through it. */
  through(spot: Spot, heading: number, startsThere: boolean): Curve {
    const ray = (r: number, angle: number) => this.at({ cx: spot[0], cy: spot[1], r }, angle);
    const before = startsThere ? 0 : this.random();
    if (this.random() < 0.3) return this.line(ray(-before * this.length(), heading), ray(this.length(), heading));
    const [r, normal] = [this.length(), heading + this.pick(1, -1) * (Math.PI / 2)];
    const [cx, cy] = ray(-r, normal);
    return this.arc({ cx, cy, r }, normal - 3 * before, 3 * before + 3 * this.random());
  }

  round(curve: Curve): Curve {
    const fields = Object.entries(curve).map(([name, value]) => [name, Number(value.toPrecision(this.digits))]);
    return Object.fromEntries(fields);
  }
}

const CONSTRUCTIONS = {
  'one circle': (d: Draughtsman) => {
    const circle = d.circle();
    return [0, 1].map(() => d.arc(circle, d.angle(), 6 * d.random()));
  },
  'a half turn': (d: Draughtsman) => {
    const circle = d.circle();
    return [0, 1].map(() => d.arc(circle, d.angle(), Math.PI + d.pick(0, 0, 0, 1e-15, -1e-8)));
  },
  tangent: (d: Draughtsman) => {
    const [spot, heading] = [d.at(d.circle(), 0), d.angle()];
    return [0, 1].map(() => d.through(spot, heading, d.random() < 0.2));
  },
  straight: (d: Draughtsman) => {
    const [circle, heading] = [d.circle(), d.angle()];
    return [0, 1].map(() => ({
      ...d.line(d.at({ ...circle, r: -d.length() }, heading), d.at({ ...circle, r: d.length() }, heading)),
      bulge: d.pick(0, 1e-20, 1e-16, 1e-15, 1e-12, 1e-8) * (d.random() - 0.5),
    }));
  },
  'an end on a curve': (d: Draughtsman) => {
    const spot = d.at(d.circle(), 0);
    return [d.through(spot, d.angle(), true), d.through(spot, d.angle(), d.random() < 0.3)];
  },
};

export type Nearly = keyof typeof CONSTRUCTIONS;
export const NEARLY = Object.keys(CONSTRUCTIONS) as Nearly[];

export function nearlyPairs(kind: Nearly): fc.Arbitrary<Curve[]> {
  return fc.noBias(fc.noShrink(fc.integer())).map((seed) => {
    const draughtsman = new Draughtsman(seed);
    return CONSTRUCTIONS[kind](draughtsman).map((curve) => draughtsman.round(curve));
  });
}
