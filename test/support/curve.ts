/** Curves as plain objects, with the field names that users write. */

type Circle = { cx: number; cy: number; r: number };
type Segment = { x1: number; y1: number; x2: number; y2: number };

export type Curve =
  | Circle
  | (Circle & { start_deg: number; end_deg: number })
  | (Circle & { start_rad: number; end_rad: number })
  | Segment
  | (Segment & { bulge: number })
  | (Segment & { r: number; large: 0 | 1; ccw: 0 | 1 });
