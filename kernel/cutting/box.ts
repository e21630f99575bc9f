import { Centre, Conditions } from './conditions';

/** A box of centres: its middle, its axis, and half its sides along that, to the left of it, and in power. */
@unmanaged
export class Box {
  middleX: f64;
  middleY: f64;
  middlePower: f64;
  axisX: f64;
  axisY: f64;
  halfAlong: f64;
  halfAcross: f64;
  halfPower: f64;

  /** Centres lie near a circle about the origin, so the axis points at them. Returns their weight. */
  enclose(start: usize, stop: usize): i32 {
    let x = 0.0;
    let y = 0.0;
    for (let at = start, stride = ((stop - start) >> 3) & ~31; at < stop; at += stride + 32) {
      x += changetype<Centre>(at).x;
      y += changetype<Centre>(at).y;
    }
    const length = sqrt(x * x + y * y);
    this.axisX = length > 1e-9 ? x / length : 1;
    this.axisY = length > 1e-9 ? y / length : 0;
    const byX = f64x2(this.axisX, -this.axisY);
    const byY = f64x2(this.axisY, this.axisX);
    let least = f64x2.splat(Infinity);
    let most = f64x2.neg(least);
    let leastPower = least;
    let mostPower = most;
    let weight = 0;
    for (let at = start; at < stop; at += 32) {
      const centre = changetype<Centre>(at);
      const turned = f64x2.add(f64x2.mul(byX, f64x2.splat(centre.x)), f64x2.mul(byY, f64x2.splat(centre.y)));
      least = f64x2.pmin(least, turned);
      most = f64x2.pmax(most, turned);
      leastPower = f64x2.pmin(leastPower, f64x2.splat(centre.power));
      mostPower = f64x2.pmax(mostPower, f64x2.splat(centre.power));
      weight += centre.weight;
    }
    this.halfAlong = 0.5 * f64x2.extract_lane(f64x2.sub(most, least), 0);
    this.halfAcross = 0.5 * f64x2.extract_lane(f64x2.sub(most, least), 1);
    this.halfPower = 0.5 * f64x2.extract_lane(f64x2.sub(mostPower, leastPower), 0);
    const along = f64x2.extract_lane(least, 0) + this.halfAlong;
    const across = f64x2.extract_lane(least, 1) + this.halfAcross;
    this.middleX = along * this.axisX - across * this.axisY;
    this.middleY = along * this.axisY + across * this.axisX;
    this.middlePower = f64x2.extract_lane(leastPower, 0) + this.halfPower;
    return weight;
  }

  /** Bits 0 and 1: the conditions that certainly hold all over the box. Bits 2 and 3: those that certainly fail. */
  @inline
  signsOf(conditions: Conditions, byPower: v128, tolerance: v128): i32 {
    const value = f64x2.add(
      conditions.at(f64x2.splat(this.middleX), f64x2.splat(this.middleY)),
      f64x2.mul(byPower, f64x2.splat(this.middlePower)),
    );
    const along = f64x2.add(
      f64x2.mul(conditions.byX, f64x2.splat(this.axisX)),
      f64x2.mul(conditions.byY, f64x2.splat(this.axisY)),
    );
    const across = f64x2.sub(
      f64x2.mul(conditions.byY, f64x2.splat(this.axisX)),
      f64x2.mul(conditions.byX, f64x2.splat(this.axisY)),
    );
    const spread = f64x2.add(
      f64x2.add(
        f64x2.mul(f64x2.abs(along), f64x2.splat(this.halfAlong)),
        f64x2.mul(f64x2.abs(across), f64x2.splat(this.halfAcross)),
      ),
      f64x2.add(f64x2.mul(f64x2.abs(byPower), f64x2.splat(this.halfPower)), tolerance),
    );
    return i64x2.bitmask(f64x2.gt(value, spread)) | (i64x2.bitmask(f64x2.lt(value, f64x2.neg(spread))) << 2);
  }
}
