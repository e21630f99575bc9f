// Drops curved wires on a square at random, and compares their junctions with what integral geometry predicts.
// Usage: node examples/wire-network.mjs
import { count } from 'arcross';

const WIRES = 50_000;
const LENGTH = 1;
const SIDE = 50;

// By Poincaré's formula, two curves of length L, placed and turned at random in an area A, meet 2L² / (πA) times on
// average. Their shapes do not matter.
const predicted = ((WIRES - 1) * 2 * LENGTH ** 2) / (Math.PI * SIDE ** 2);

// A seeded generator, so that each run prints the same.
let state = 1;
function random() {
  state = (state * 48271) % 2147483647;
  return state / 2147483647;
}

// An arc of the given length that turns through `bend` radians.
function randomWire(bend) {
  const [x1, y1, heading] = [SIDE * random(), SIDE * random(), 2 * Math.PI * random()];
  const chord = bend === 0 ? LENGTH : (2 * LENGTH * Math.sin(bend / 2)) / bend;
  return { x1, y1, x2: x1 + chord * Math.cos(heading), y2: y1 + chord * Math.sin(heading), bulge: Math.tan(bend / 4) };
}

// A wire near the rim has fewer neighbours. One that starts two lengths inside has them all.
function isInner({ x1, y1 }) {
  return Math.min(x1, y1, SIDE - x1, SIDE - y1) > 2 * LENGTH;
}

console.log(`${WIRES} wires of length ${LENGTH} on a square of side ${SIDE}`);
console.log('bend  junctions  on an inner wire  predicted');
for (const degrees of [0, 90, 180, 270]) {
  const wires = Array.from({ length: WIRES }, () => randomWire((degrees * Math.PI) / 180));
  const { intersections, perCurve } = count(wires, { perCurve: true });
  const inner = perCurve.filter((_, wire) => isInner(wires[wire]));
  const mean = inner.reduce((sum, junctions) => sum + junctions, 0) / inner.length;
  const cells = [degrees, intersections, mean.toFixed(2), predicted.toFixed(2)];
  console.log(cells.map((cell, column) => String(cell).padStart([4, 11, 18, 11][column])).join(''));
}
