// Observations 1 and 5. Each dot is the centre of a unit circle, coloured by its count against one arc.
import { count } from 'arcross';
import { cutting } from 'arcross/cutting';
import { arcPath, BLUE, label, ORANGE, page, short, TEXT } from './style.mjs';

const [SCALE, STEP] = [150, 0.036];
const ARC = { cx: 0, cy: 0, r: 1, start_rad: 1.07, end_rad: Math.PI - 1.07 };

const place = (x, y) => `${short(250 + SCALE * x)} ${short(330 - SCALE * y)}`;

function dots() {
  const circles = [];
  for (let row = -6; row < 58; row++) {
    for (let column = -44; column < 44; column++) circles.push({ cx: STEP * (column + 0.5), cy: STEP * row, r: 1 });
  }
  const { perCurve } = count(circles, { against: [ARC], perCurve: true, method: cutting });
  return [BLUE, ORANGE].map((colour, index) => {
    const marks = circles.filter((_, at) => perCurve[at] === index + 1).map(({ cx, cy }) => `M${place(cx, cy)}h0`);
    return `<path d="${marks.join('')}" stroke="${colour}" stroke-width="3.4" stroke-linecap="round"/>`;
  });
}

/** The curves on which the paper's conditions change. */
function boundaries() {
  const paths = [arcPath({ cx: 0, cy: 0, r: 2, start_rad: 0.85, end_rad: Math.PI - 0.85 }, place, SCALE)];
  for (const angle of [ARC.start_rad, ARC.end_rad]) {
    const [cx, cy] = [Math.cos(angle), Math.sin(angle)];
    paths.push(`M${place(0, 0)}L${place(2.3 * cx, 2.3 * cy)}`);
    for (const start_rad of [0, Math.PI]) {
      paths.push(arcPath({ cx, cy, r: 1, start_rad, end_rad: start_rad + Math.PI }, place, SCALE));
    }
  }
  return `<path d="${paths.join('')}" fill="none" stroke="${TEXT}" stroke-width="0.7"/>`;
}

export function lunesFigure() {
  return page(800, 370, 'The centres of the unit circles that cross an arc once and twice', [
    ...dots(),
    boundaries(),
    `<path d="${arcPath(ARC, place, SCALE)}" fill="none" stroke="${TEXT}" stroke-width="4"/>`,
    label('Twice: in the wedge, outside both', 510, 50, ORANGE),
    label('disks, and within 2 of the centre', 510, 70, ORANGE),
    label('Once: in just one of the unit disks', 510, 190, BLUE),
    label('about the ends of the arc', 510, 210, BLUE),
  ]);
}
