import { gridForZero, isOnGrid, toFractions } from '../../exact/decimal.js';
import { FilterSign, productBound } from '../../geometry/circular/signs/filter.js';
import { fineReach } from '../../geometry/circular/signs/fine-signs.js';
import { VALUE_STRIDE } from '../../geometry/model/curve-table.js';
import type { Problem } from '../../geometry/model/problem.js';
import { Estimate } from '../../geometry/model/scene.js';
import { PairTest } from '../../geometry/pair-test.js';
import { loggingCount } from './touches.js';

/** What one pair adds to a problem's count, colours aside. */
export class Scorer {
  readonly test: PairTest;
  private readonly countAndLog: ReturnType<typeof loggingCount> | undefined;
  private readonly open: boolean;
  private readonly distance: number | undefined;
  private readonly estimates: Float64Array;
  private readonly values: Float64Array;

  constructor(problem: Problem) {
    this.test = new PairTest(problem.scene);
    this.countAndLog = problem.touches && loggingCount(problem, problem.touches, this.test);
    this.open = problem.open;
    this.distance = problem.distance;
    this.estimates = problem.scene.estimates;
    this.values = problem.scene.table.values;
  }

  /** As PairTest.count; or, for a problem with a distance, 2 if the centres are within it and 0 if not. */
  score(first: number, second: number): number {
    if (this.countAndLog) return this.countAndLog(first, second);
    if (this.distance === undefined) return this.test.count(first, second, this.open);
    return 2 * Number(this.areWithin(first, second, this.distance));
  }

  /** Decided on the decimal of the distance, since that of the rows' radius need not be half of it. */
  private areWithin(first: number, second: number, distance: number): boolean {
    const { estimates } = this;
    const a = first * Estimate.stride;
    const b = second * Estimate.stride;
    const ax = estimates[a + Estimate.cx];
    const ay = estimates[a + Estimate.cy];
    const bx = estimates[b + Estimate.cx];
    const by = estimates[b + Estimate.cy];
    const dx = bx - ax;
    const dy = by - ay;
    if (dx === 0 && dy === 0) return true;
    const room = distance * distance - dx * dx - dy * dy;
    const error = estimates[a + Estimate.error] + estimates[b + Estimate.error];
    const bound = productBound(error, 2 * (distance + Math.abs(dx) + Math.abs(dy)));
    if (Math.abs(room) > bound) return room > 0;
    const grid = gridForZero(2 * bound);
    const areOnGrid = isOnGrid(ax, grid) && isOnGrid(ay, grid) && isOnGrid(bx, grid) && isOnGrid(by, grid);
    if (areOnGrid && isOnGrid(distance, grid)) return true;
    const sign = fineReach(this.values, first * VALUE_STRIDE, second * VALUE_STRIDE, distance, 0);
    if (sign !== FilterSign.unknown) return sign >= 0;
    this.test.exactFallbacks++;
    const [x1, y1, x2, y2, reach] = toFractions([ax, ay, bx, by, distance]).numerators;
    return (x2 - x1) ** 2n + (y2 - y1) ** 2n <= reach * reach;
  }
}
