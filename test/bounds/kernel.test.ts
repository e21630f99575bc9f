/**
 * The kernel's bounds against exact arithmetic. Real errors are far below their bounds, so each true curve is also pushed
 * as far from its span as a larger stated error allows. Then each term of a bound is set to 0 in turn, and must be missed.
 */
import { existsSync, readFileSync } from 'node:fs';
import asc from 'assemblyscript/asc';
import { beforeAll, expect, test } from 'vitest';
import { seededRandom } from '../../src/base/random.js';
import { familyOf, makeScene } from '../../src/geometry/families.js';
import { Span, Spans } from '../../src/geometry/spans.js';
import { Record as Layout, Result, Size } from '../../src/methods/chord/layout.js';
import { anyTableOf } from '../support/bezier-curves.js';
import { runs } from '../support/seed.js';
import {
  exactly,
  figureOf,
  hardCurves,
  type Motion,
  one,
  over,
  Ratios,
  recordedMotion,
  rounded,
  size,
  times,
  trueBezier,
  trueCircular,
} from './exact-spans.js';

const TERMS = {
  fit: 'rounding endError bendError sagError slip tilt restOfArc slack noise noiseOfD restOfSpeed restOfCube restOfD drift lag restOfVelocity restOfBend',
  chord: 'rounding dropped',
  roots: 'originError noise slopeError',
};
/** The same for code that works on lanes. */
const LANE_TERMS = {
  'lane-fits': 'restOfArc floor endError noise',
  'long-chords': 'rounding',
  'lane-cuts': 'originError noise',
};
/** These are only read, to check the steps on the way to a bound. */
const OTHERS = { fit: 't warp r lean w1 w2 w3 u1 skew d0 d1 d2 f1 even rest floor noiseOfSpeed', roots: 'g1 g2 g3' };
const listOf = (names: object) =>
  Object.entries(names).flatMap(([file, all]) => all.split(' ').map((name) => [file, name]));
const ZEROED = [...listOf(TERMS), ...listOf(LANE_TERMS)];
const TAPS = [...ZEROED, ...listOf(OTHERS)];

let kernel: WebAssembly.Exports;
let zeroed = -1;
/** By name: the last value that the kernel gave to a number that is tapped. A file of lanes has one entry, which is set when it runs. */
const seen: Record<string, number> = {};

function tap(index: number, value: number): number {
  const [file, name] = TAPS[index];
  const key = file in LANE_TERMS ? file : name;
  seen[key] = index === zeroed ? 0 : value;
  return seen[key];
}

function readFile(path: string): string | null {
  if (!existsSync(path)) return null;
  let text = readFileSync(path, 'utf8').replaceAll('// @inline', '@inline');
  TAPS.forEach(([file, name], index) => {
    if (path !== `kernel/chord/${file}.ts`) return;
    const before = text;
    const tapped = file in LANE_TERMS ? `v128.and($2, i32x4.splat(-<i32>tap(${index}, 1)))` : `tap(${index}, $2)`;
    text = text.replace(new RegExp(`^( +(?:const |let )?${name} =)([^;]+);`, 'gm'), `$1 ${tapped};`);
    expect(text).not.toBe(before);
  });
  return text.includes('tap(')
    ? `${text}\n@external('test', 'tap') declare function tap(index: i32, value: f64): f64;`
    : text;
}

beforeAll(async () => {
  const binaries = [];
  const flags = '--runtime stub --enable simd --use abort= --disableWarning 112 --outFile probe.wasm'.split(' ');
  const { error, stderr } = await asc.main(['test/bounds/probe.ts', ...flags], {
    readFile,
    writeFile: (_, bytes) => binaries.push(bytes),
  });
  expect(error && stderr.toString()).toBeFalsy();
  kernel = new WebAssembly.Instance(new WebAssembly.Module(binaries[0]), { test: { tap } }).exports;
}, 120_000);

const draw = seededRandom(Number(process.env.ARCROSS_SEED ?? 1));
const pick = <T>(...choices: T[]) => choices[Math.floor(draw() * choices.length)];
const doublesAt = (address, length: number) => new Float64Array(kernel.memory.buffer, Number(address), length);

/** A span with a true curve that is as far from it as its bounds allow, round about a parameter. */
function strain({ curve, trim }, middle: number, mostShare = 1e-5): { span: Float64Array; truth: Motion } | undefined {
  const scene = makeScene(anyTableOf([curve]), trim);
  // A Bézier whose points fall on one line is stored as a segment.
  if ('controls' in curve && !scene.table.controls) return undefined;
  const spans = new Spans();
  if (!familyOf(scene.table, 0).writeSpans(scene, 0, spans) || ('controls' in curve && spans.count > 1))
    return undefined;
  const span = spans.values.slice(0, Span.stride);
  const real =
    'controls' in curve ? trueBezier(scene) : trueCircular(figureOf(curve, trim), span, [true, spans.count === 1]);
  const share = pick(0, 0, 1e-8, mostShare);
  if (span[Span.curvature] !== 0 && draw() < 0.7) {
    // The curvature is misstated, and the noise says so.
    span[Span.curvature] *= 1 + pick(share, -share);
    span[Span.noise] += (share * span[Span.speed]) / 4;
    return { span, truth: real };
  }
  const wobble = share * span[Span.speed];
  span[Span.curvature] = 0;
  span[Span.wobble] += wobble;
  span[Span.speed] += wobble;
  span[middle === 0 ? Span.noise : Span.error] += wobble * spans.sizeOfWeights(0);
  const pushes = [0, 1].map(() => pick([1, 0], [0, 0.5]).map((factor) => exactly(pick(wobble, -wobble) * factor)));
  const truth: Motion = (t) =>
    real(t).map(([value, slope, second], axis) => {
      const [[linear, square], step] = [pushes[axis], t - exactly(middle)];
      return [
        value + times(step, linear + times(square, step)),
        slope + linear + 2n * times(square, step),
        second + 2n * square,
      ];
    });
  return { span, truth };
}

/** Returns the address of a part that is the whole span. */
function loadSpan(span: Float64Array): number {
  const record = kernel.arrivalsAddress();
  doublesAt(record, Span.startBlur).set(span.subarray(0, Span.startBlur));
  doublesAt(record + Layout.higher, Span.stride - Span.higher).set(span.subarray(Span.higher));
  new Uint8Array(kernel.memory.buffer, record + Layout.degree, 1)[0] = span[Span.degree];
  return kernel.addPart(kernel.reset(), record, 0, 1, 0, 0, 0) - Size.part;
}

const packed = (blur: number) => new Uint32Array(Float64Array.of(blur).buffer)[1] + 1;

/** A cell with one end on each of two walls, which are opposite or meet in a corner; and its flat or steep axes. */
function cellAround([x1, y1, x2, y2]: number[]) {
  const isSteep = Math.abs(y2 - y1) > Math.abs(x2 - x1);
  const [u1, v1, u2, v2] = isSteep ? [y1, x1, y2, x2] : [x1, y1, x2, y2];
  const run = Math.abs(u2 - u1) * pick(1, 1, 1.5, 30);
  const height = run * pick(1, 1.9);
  const isAcross = run === Math.abs(u2 - u1);
  const us = isAcross ? [u1, u2] : [u1, u1 + Math.sign(u2 - u1) * run];
  const middle = (v1 + v2) / 2 + (draw() - 0.5) * (height - Math.abs(v2 - v1));
  const vs = isAcross ? [middle - height / 2, middle + height / 2] : [v2, v2 - Math.sign(v2 - v1) * height];
  const [xs, ys] = (isSteep ? [vs, us] : [us, vs]).map((walls) => walls.toSorted((a, b) => a - b));
  const axes = [Number(isSteep), (xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2, 2 / (xs[1] - xs[0]), 2 / (ys[1] - ys[0])];
  return { box: [xs[0], ys[0], xs[1], ys[1]], axes };
}

/** A part in some axes, or in a cell, with u, v, the slope and the bend at true points of it. */
function aimFit(given, isInCell = false) {
  const length = pick(0.9, 0.3, 0.1, 0.03, 1e-3, 1e-6) * (0.5 + draw() / 2);
  const from = draw() * (1 - length);
  const strained = strain(given, from + length / 2, isInCell ? pick(1e-5, 2e-3) : 1e-5);
  if (!strained) return [];
  const { span, truth } = strained;
  const chord = truth(exactly(from + length)).map(([value], axis) => rounded(value - truth(exactly(from))[axis][0]));
  const width = Math.hypot(chord[0], chord[1]);
  const shake = pick(0, 0, 1e-6, isInCell ? 2e-5 : 2e-3) * width;
  const ends = [from, from + length].map((t) => exactly(t) + exactly((pick(shake, -shake) * 0.999) / span[Span.speed]));
  const exact = ends.flatMap((t) => truth(t).map(([value]) => value));
  const points = exact.map((value) => rounded(value) + pick(shake, -shake));
  const blur = Math.max(shake, ...points.map((value, at) => size(exactly(value) - exact[at])));
  const [angle, stretch] = [Math.atan2(chord[1], chord[0]) + pick(0, 0.3, -0.8) * draw(), pick(1, 0.1) / width];
  const origin = [0, 1].map((axis) => (points[axis] + points[axis + 2]) / 2 + (0.4 * draw()) / stretch);
  const cell = isInCell ? cellAround(points) : undefined;
  const axes =
    cell?.axes ??
    pick(
      [2, ...origin, stretch * Math.cos(angle), stretch * Math.sin(angle)],
      [pick(0, 1), ...origin, stretch, stretch * pick(1, 0.6)],
    );
  // A part may be too short for its ends to differ as doubles.
  if (!axes.every(Number.isFinite)) return [];
  kernel.setAxes(...axes);
  const [originX, originY, ux, vx, uy, vy] = [...doublesAt(kernel.axes, 6)].map(exactly);
  const samples = [0n, 4n, 10n, 15n, 16n, 17n, 22n, 28n, 32n].map((step) => {
    const t = ends[0] + ((ends[1] - ends[0]) * step) / 32n;
    const [x, y] = truth(t);
    [x[0], y[0]] = [x[0] - originX, y[0] - originY];
    const [u, v] = [
      [ux, uy],
      [vx, vy],
    ].map(([a, b]) => x.map((value, order) => times(a, value) + times(b, y[order])));
    return [
      u[0],
      v[0],
      over(v[1], u[1]),
      over(times(u[1], v[2]) - times(v[1], u[2]), 2n * times(u[1], times(u[1], u[1]))),
      u[1],
      t,
    ];
  });
  return [{ span, numbers: [...points, from, from + length], blur, axes, samples, box: cell?.box }];
}

function loadPart({ span, numbers, blur }): number {
  const part = loadSpan(span);
  doublesAt(part, 6).set(numbers);
  new Uint32Array(kernel.memory.buffer, part + Size.part - 8, 2).fill(packed(blur));
  return part;
}

/** How far a cubic's value, slope and bend at x are from those of a sample. */
const errorsOf = ([a, b, c, d], x, [, v, slope, bend]) => [
  size(v - a - times(x, b + times(x, c + times(x, d)))),
  size(slope - b - times(x, 2n * c + 3n * times(x, d))),
  size(bend - c - 3n * times(x, d)),
];

/** Returns whether the part has a long chord that was fitted in floats. */
function checkLanes(aimed, ratios: Ratios): boolean {
  [seen['long-chords'], seen.endError] = [undefined, undefined];
  const chord = kernel.longChordAt(loadPart(aimed), ...aimed.box);
  if (chord === 0 || seen['long-chords'] === undefined || seen.endError !== undefined) return false;
  const floats = new Float32Array(kernel.memory.buffer, chord, 10);
  const [c0, c1, c2, c3] = [...floats.subarray(0, 4)].map(exactly);
  const kind = aimed.span[Span.curvature] === 0 ? 'cubic' : 'arc';
  for (const sample of aimed.samples) {
    errorsOf([c0, c1 - (3n * c3) / 4n, c2, c3], sample[0], sample).forEach((error, order) => {
      ratios.note(`${kind} in floats: ${['value', 'slope', 'bend'][order]}`, error, floats[4 + order]);
    });
    ratios.note('steepest', size(sample[2]), floats[7]);
    ratios.note(
      'outside its interval',
      2 * Number(rounded(sample[0]) < floats[8] || rounded(sample[0]) > floats[9]),
      1,
    );
  }
  return true;
}

/** Returns whether the part has a fit. */
function checkFit(aimed, ratios: Ratios): boolean {
  const { span, axes, samples } = aimed;
  const part = loadPart(aimed);
  kernel.setAxes(...axes);
  seen.drift = -1;
  const hasFit = kernel.fitAt(part);
  const [startU, startV, stopU, stopV, fitBlur, radius, middle, half, ...rest] = doublesAt(kernel.fit, 16);
  const [endError, sagError, slopeError, bendError] = rest.slice(4);
  [startU, startV, stopU, stopV].forEach((value, at) => {
    ratios.note('blur', size(samples[8 * (at >> 1)][at & 1] - exactly(value)), fitBlur);
  });
  for (const [u, v] of samples)
    ratios.note('radius', Math.max(size(u - exactly(startU)), size(v - exactly(startV))), radius);
  // Without a term, a fit may be NaN. That is not the failure that is asked for.
  if (
    !hasFit ||
    (zeroed >= 0 &&
      ![...new Float32Array(kernel.memory.buffer, Number(kernel.chord), 4), ...rest].every(Number.isFinite))
  )
    return false;
  const kind = span[Span.curvature] === 0 ? 'any' : 'arc';
  const floats = new Float32Array(kernel.memory.buffer, Number(kernel.chord), 10);
  const [[c0, c1, c2, c3], [d0, d1, d2, d3]] = [rest, [...floats]].map((terms) => terms.slice(0, 4).map(exactly));
  for (const sample of samples) {
    const x = sample[0] - exactly(middle);
    if (seen.drift >= 0) checkSteps(sample, rounded(x) / half, ratios);
    const ofFit = errorsOf([c0, c1, c2, c3], x, sample);
    const bounds = [endError + sagError * Math.abs(half ** 2 - rounded(x) ** 2), slopeError, bendError];
    const ofChord = errorsOf([d0, d1 - (3n * d3) / 4n, d2, d3], sample[0], sample);
    ['value', 'slope', 'bend'].forEach((name, order) => {
      ratios.note(`${kind}: ${name}`, ofFit[order], bounds[order]);
      if (size(sample[0]) <= 1) ratios.note(`chord: ${name}`, ofChord[order], floats[4 + order]);
    });
  }
  return true;
}

/** Steps 8, 10 and 11 at one point, in doubles. Their noise covers the rounding here too. */
function checkSteps([, , , bend, speed, at]: bigint[], y: number, ratios: Ratios): void {
  const { t, warp, r, lean, w1, w2, w3, u1, skew, d0, d1, d2, f1, even, rest, floor } = seen;
  const step = rounded(at - exactly(t));
  const z = step / (r * (1 + warp * step));
  const du = (rounded(speed) * r) / (1 - lean * z) ** 2;
  ratios.note('step 8', Math.abs(du / u1 - 1 - 2 * skew * z), seen.restOfSpeed * z * z + seen.noiseOfSpeed);
  const d = 2 * rounded(bend) * (du * (1 + z * (w1 + z * (w2 + z * w3)))) ** 3;
  ratios.note('step 10', Math.abs(d - d0 - z * (d1 + z * d2)), seen.restOfD * Math.abs(z) ** 3 + seen.noiseOfD);
  const square = Math.min(y * y, 1);
  const expected = d0 + f1 * (skew + Math.sign(u1) * y) + even * square;
  ratios.note('step 11', Math.abs(2 * rounded(bend) * u1 ** 3 - expected), rest * square + floor);
}

/** A wall that passes a point of the true curve, an end or an extreme of it, or misses that by about its errors. */
function aimWall(given) {
  const axis = pick(0, 1);
  const strained = strain(given, pick(0, 0.5));
  if (!strained) return [];
  const { span, truth } = strained;
  const at = (t: bigint) => truth(t)[axis];
  const steps = Array.from({ length: 17 }, (_, step) => (BigInt(step) * one) / 16n);
  const turning = steps.findIndex((t, step) => step > 0 && at(t)[1] > 0n !== at(steps[step - 1])[1] > 0n);
  if (turning > 0) {
    let [low, high] = [steps[turning - 1], steps[turning]];
    for (let halving = 0; halving < 40; halving++) {
      if (at((low + high) / 2n)[1] > 0n === at(low)[1] > 0n) low = (low + high) / 2n;
      else high = (low + high) / 2n;
    }
    steps.splice(turning, 0, low);
  }
  const aim = turning > 0 && draw() < 0.7 ? steps[turning] : exactly(pick(draw(), 1e-9));
  const miss = at(aim)[0] - recordedMotion(span)(aim)[axis][0];
  const wall = rounded(at(aim)[0] - times(miss, exactly(pick(0, 0.5, -3, 3, 1e3))));
  return [{ span, truth, axis, wall, places: steps.map((t) => [rounded(t), ...at(t)]) }];
}

/** A part is cut in lanes once an earlier wall, here one far off, has shown it to be monotone. Returns whether it was. */
function checkSingleCut(aimed, ratios: Ratios): boolean {
  return checkWall(aimed, ratios, true) > 0 && seen.slopeError < 0;
}

/** Returns the number of cuts. */
function checkWall({ span, truth, axis, wall, places }, ratios: Ratios, hasMetWall = false): number {
  const start = loadSpan(span);
  if (hasMetWall) kernel.split(start, start + Size.part, axis, span[axis] + 2 * span[Span.speed], false);
  seen.slopeError = -1;
  kernel.split(start, start + Size.part, axis, wall, false);
  for (const [t, value, slope] of seen.slopeError < 0 || span[Span.degree] > 3 ? [] : places) {
    const [w1, w2, w3] = [...span.subarray(Span.weights, Span.error)].map(exactly);
    const at = exactly(t);
    const [w, dw] = [one + times(at, w1 + times(at, w2 + times(at, w3))), w1 + times(at, 2n * w2 + 3n * times(at, w3))];
    const inDoubles = seen.g1 + t * (2 * seen.g2 + 3 * t * seen.g3);
    ratios.note(
      'slope of G',
      size(times(w, slope) + times(dw, value - exactly(wall)) - exactly(inDoubles)),
      seen.slopeError,
    );
  }
  const results = doublesAt(kernel.resultsAddress(), Result.count);
  let cuts = 0;
  [
    [start, results[Result.keptStop]],
    [results[Result.movedStart], results[Result.movedStop]],
  ].forEach(([first, stop], side) => {
    for (let part = first; part < stop; part += Size.part) {
      const numbers = doublesAt(part, 6);
      const [, flags, startBlur] = new Uint32Array(kernel.memory.buffer, part + Size.toSpan, 4);
      if (flags & 4) continue;
      const blur = new Float64Array(Uint32Array.of(0, startBlur).buffer)[0];
      const [from, to] = numbers.subarray(4);
      const inner = places.filter(([t]) => (from === 0 || t > from + 1e-3) && (to === 1 || t < to - 1e-3));
      ratios.note('wrong sides', 2 * inner.filter(([, value]) => value > exactly(wall) !== (side === 1)).length, 1);
      if (flags & (1 << axis))
        ratios.note('wrong ways', 2 * (new Set(places.slice(1, -1).map(([, , slope]) => slope > 0n)).size - 1), 1);
      if (from === 0) continue;
      cuts++;
      let crossing = exactly(from);
      for (let step = 0; step < 8; step++)
        crossing -= over(truth(crossing)[axis][0] - exactly(wall), truth(crossing)[axis][1]);
      ratios.note('cut: parameter', size(crossing - exactly(from)) * span[Span.speed], blur);
      ratios.note('cut: point', size(truth(crossing)[1 - axis][0] - exactly(numbers[1 - axis])), blur);
    }
  });
  return cuts;
}

let [fits, walls, cells] = [[], [], []];
beforeAll(() => {
  fits = hardCurves(runs(3000).numRuns, 2).flatMap((given) => aimFit(given));
  walls = hardCurves(runs(900).numRuns, 3).flatMap(aimWall);
  cells = hardCurves(runs(3000).numRuns, 4).flatMap((given) => aimFit(given, true));
}, 600_000);

test('a fit and its chord hold the true part within their bounds', () => {
  const ratios = new Ratios();
  expect(fits.filter((aimed) => checkFit(aimed, ratios)).length).toBeGreaterThan(fits.length / 2);
  expect(ratios.report().broken).toEqual([]);
});

test('a cut at a wall is within its blur of the true one, and leaves each part on its true side', () => {
  const ratios = new Ratios();
  expect(walls.filter((aimed) => checkWall(aimed, ratios) > 0).length).toBeGreaterThan(walls.length / 4);
  expect(ratios.report().broken).toEqual([]);
});

test('a long chord that was fitted in floats holds the true part within its bounds', () => {
  const ratios = new Ratios();
  expect(cells.filter((aimed) => checkLanes(aimed, ratios)).length).toBeGreaterThan(cells.length / 8);
  expect(ratios.report().broken).toEqual([]);
});

test('a cut in lanes is within its blur of the true one', () => {
  const ratios = new Ratios();
  expect(walls.filter((aimed) => checkSingleCut(aimed, ratios)).length).toBeGreaterThan(walls.length / 16);
  expect(ratios.report().broken).toEqual([]);
});

test.each(ZEROED.map((term, index) => [...term, index]))('in %s.ts, a bound fails without %s', (file, _, index) => {
  const ratios = new Ratios();
  zeroed = index;
  const ofFits = file in LANE_TERMS ? [cells, checkLanes] : [fits, checkFit];
  const [cases, check] = { roots: [walls, checkWall], 'lane-cuts': [walls, checkSingleCut] }[file] ?? ofFits;
  const fails = cases.some((aimed) => [check(aimed, ratios), ratios.broken.length > 0][1]);
  zeroed = -1;
  expect(fails).toBe(true);
});
