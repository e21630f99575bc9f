/**
 * The filter for pairs with a curve of the Bézier family. It halves pieces until each pair of them is proved to be
 * apart, to cross once, or to have only a shared end in common. It gives up on all else, such as a touch.
 */
import { ROUNDING } from '../../exact/double-double.js';
import type { Point } from '../family.js';
import { isBezier, VALUE_STRIDE } from '../model/curve-table.js';
import { isGivenEnd, type Scene, Shape } from '../model/scene.js';
import { areApartAlongside, areJoined, areMates } from './alongside.js';
import { Motion } from './de-casteljau.js';
import { Departure, isPlain } from './departure.js';
import * as tests from './piece-tests.js';
import {
  claimPool,
  degreeOfPiece,
  halvesOf,
  loadSpans,
  nextPiece,
  Piece,
  pool,
  rangeOfPiece,
  spanCount,
} from './pieces.js';

/** Sets of shared ends. Bit 2i + j says that end i of the first curve or piece is end j of the second. */
enum Shared {
  firstStart = 0b0011,
  firstStop = 0b1100,
  secondStart = 0b0101,
  secondStop = 0b1010,
  startIsStop = 0b0010,
  stopIsStart = 0b0100,
}

/** Pairs of pieces that one search may visit, and its depth. Beyond them, algebra is likely to be quicker. */
const MOST_VISITS = 1 << 14;
const MOST_DEPTH = 160;
/** Mates that are not parted by then are likely to meet. */
const MOST_DEPTH_ALONGSIDE = 6;
/** To tell crossings apart, pieces are halved until their bend is at most so many errors, each in turn. */
const FINENESSES = [2 ** 38, 2 ** 26, 4];

const departures = [new Departure(), new Departure()];
const motions = [new Motion(), new Motion()];

export class CrossingSearch {
  /** The number of crossings found: pairs of parameters, at an end of neither curve. */
  crossings: number = 0;
  /** The ends that the curves share, as a `Shared`. */
  sharedEnds: number = 0;
  private readonly user: symbol = Symbol();
  /** The two pieces of each crossing. */
  private readonly found: number[] = [];
  private first: number = 0;
  private second: number = 0;
  private visits: number = 0;
  private mostBend: number = Number.NaN;

  constructor(private readonly scene: Scene) {}

  /** Whether crossings and shared ends were proved to be all that two curves have in common. */
  search(first: number, second: number, mostBend: number = Number.POSITIVE_INFINITY): boolean {
    const { scene } = this;
    this.begin(first, second, mostBend);
    const firstSpan = loadSpans(scene, first);
    const firstCount = spanCount(first);
    const secondSpan = loadSpans(scene, second);
    const secondCount = spanCount(second);
    if (this.sharedEnds === 0 && areMates(firstSpan, firstCount, secondSpan, secondCount)) {
      return this.visitAlongside(firstSpan, secondSpan, firstSpan, firstCount, 0);
    }
    for (let i = 1, a = firstSpan; i <= firstCount; i++, a = nextPiece(a)) {
      const held = this.sharedEnds & ((i === 1 ? Shared.firstStart : 0) | (i === firstCount ? Shared.firstStop : 0));
      for (let j = 1, b = secondSpan; j <= secondCount; j++, b = nextPiece(b)) {
        const shared = held & ((j === 1 ? Shared.secondStart : 0) | (j === secondCount ? Shared.secondStop : 0));
        if (!this.visit(a, b, shared, 0)) return false;
      }
    }
    return true;
  }

  /** Whether crossings, and equal ends, were proved to be all the points that a curve visits twice. */
  searchLoops(curve: number, mostBend: number = Number.POSITIVE_INFINITY): boolean {
    const form = this.scene.table.forms[curve];
    this.crossings = 0;
    if (!isBezier(form) || this.scene.shapes[curve] === Shape.nothing) return true;
    this.begin(curve, curve, mostBend);
    return this.visitAlone(loadSpans(this.scene, curve), (this.sharedEnds & Shared.startIsStop) !== 0, 0);
  }

  /** False only if a curve visits no point twice, equal ends aside. */
  mayLoop(curve: number): boolean {
    return !this.searchLoops(curve) || this.crossings > 0;
  }

  /** After a search: whether its crossings were proved to be different points. A loop can make two of them one. */
  areDistinct(): boolean {
    for (let round = 0; this.crossings > 1 && !this.areApart(); round++) {
      if (round === FINENESSES.length || !this.search(this.first, this.second, FINENESSES[round])) return false;
    }
    return true;
  }

  /** After a search on Béziers: a range of the first curve's parameter that holds a crossing. */
  parametersOf(crossing: number): readonly number[] {
    return rangeOfPiece(loadSpans(this.scene, this.first), this.found[2 * crossing]) as number[];
  }

  /** After a search: sets a point to a crossing, by Newton's method. False if it does not come within rounding of both. */
  place(crossing: number, point: Point): boolean {
    const a = this.found[2 * crossing];
    const b = this.found[2 * crossing + 1];
    const [onA, onB] = motions;
    for (let step = 0, s = 0.5, t = 0.5; step < 16; step++) {
      onA.moveTo(pool, a + Piece.points, degreeOfPiece(a), s);
      onB.moveTo(pool, b + Piece.points, degreeOfPiece(b), t);
      const dx = onB.x - onA.x;
      const dy = onB.y - onA.y;
      const turn = onA.dx * onB.dy - onA.dy * onB.dx;
      const alongA = (dx * onB.dy - dy * onB.dx) / turn;
      const alongB = (dx * onA.dy - dy * onA.dx) / turn;
      // The tangents then stray from the curves by less than a rounding.
      if (Math.max(alongA * alongA, alongB * alongB) < ROUNDING / 256) {
        // A line along an axis keeps its coordinate.
        point.x = onB.dx === 0 ? onB.x : onA.x + alongA * onA.dx;
        point.y = onB.dy === 0 ? onB.y : onA.y + alongA * onA.dy;
        return true;
      }
      s = Math.min(Math.max(s + alongA, 0), 1);
      t = Math.min(Math.max(t + alongB, 0), 1);
    }
    return false;
  }

  /** Starts on a pair, and finds its shared ends. */
  begin(first: number, second: number, mostBend: number = Number.POSITIVE_INFINITY): void {
    const { scene } = this;
    const { values } = scene.table;
    claimPool(this.user);
    this.first = first;
    this.second = second;
    this.mostBend = mostBend;
    this.crossings = 0;
    this.visits = 0;
    this.sharedEnds = 0;
    for (let bit = 0; bit < 4; bit++) {
      const a = first * VALUE_STRIDE + (bit & 2);
      const b = second * VALUE_STRIDE + 2 * (bit & 1);
      if (values[a] !== values[b] || values[a + 1] !== values[b + 1]) continue;
      if (isGivenEnd(scene, first, bit >> 1) && isGivenEnd(scene, second, bit & 1)) this.sharedEnds |= 1 << bit;
    }
  }

  /** For two runs of pieces that share no end, and the mates of the second run on the first curve. */
  private visitAlongside(first: number, second: number, mates: number, count: number, depth: number): boolean {
    for (let i = 0, a = first; i < count; i++, a = nextPiece(a)) {
      for (let j = 0, b = second, mate = mates; j < count; j++, b = nextPiece(b), mate = nextPiece(mate)) {
        const isJoined = areJoined(a, mate);
        if (isJoined && (tests.areBoxesApart(a, b) || areApartAlongside(a, b, mate))) continue;
        const goesOn = isJoined && depth < MOST_DEPTH_ALONGSIDE && halvesOf(a) && halvesOf(b) && halvesOf(mate);
        const isSure = goesOn
          ? this.visitAlongside(halvesOf(a), halvesOf(b), halvesOf(mate), 2, depth + 1)
          : this.visit(a, b, 0, 2 * depth);
        if (!isSure) return false;
      }
    }
    return true;
  }

  private visit(a: number, b: number, shared: number, depth: number): boolean {
    if (shared === 0) {
      if (tests.areBoxesApart(a, b)) return true;
      const passageOfB = tests.passageOf(b, a);
      if (passageOfB === tests.Passage.clear) return true;
      const passageOfA = tests.passageOf(a, b);
      if (passageOfA === tests.Passage.clear) return true;
      // Each runs across the other's strip within its own, so they meet.
      if ((passageOfA & passageOfB) === tests.Passage.across && this.areFine(a, b) && tests.areTransverse(a, b)) {
        this.found[2 * this.crossings] = a;
        this.found[2 * this.crossings++ + 1] = b;
        return true;
      }
    } else if (this.partAtEnd(a, b, shared)) return true;
    const splitsA = pool[a + Piece.bend] > pool[b + Piece.bend];
    const piece = splitsA ? a : b;
    const isBent = pool[piece + Piece.bend] > pool[piece + Piece.error];
    const half = isBent && ++this.visits < MOST_VISITS && depth < MOST_DEPTH ? halvesOf(piece) : 0;
    if (half === 0) return false;
    return splitsA
      ? this.visit(half, b, shared & Shared.firstStart, depth + 1) &&
          this.visit(nextPiece(half), b, shared & Shared.firstStop, depth + 1)
      : this.visit(a, half, shared & Shared.secondStart, depth + 1) &&
          this.visit(a, nextPiece(half), shared & Shared.secondStop, depth + 1);
  }

  private visitAlone(piece: number, isClosed: boolean, depth: number): boolean {
    if (tests.isMonotone(piece)) return true;
    const half = depth < MOST_DEPTH && pool[piece + Piece.bend] > pool[piece + Piece.error] ? halvesOf(piece) : 0;
    if (half === 0 || !this.visitAlone(half, false, depth + 1)) return false;
    return (
      this.visitAlone(nextPiece(half), false, depth + 1) &&
      this.visit(half, nextPiece(half), Shared.stopIsStart | (isClosed ? Shared.startIsStop : 0), depth)
    );
  }

  /** Whether one of the shared ends is all that two pieces have in common. */
  private partAtEnd(a: number, b: number, shared: number): boolean {
    const { scene, first, second } = this;
    const bit = 31 - Math.clz32(shared);
    const endOfA = bit >> 1;
    const endOfB = bit & 1;
    if (tests.partByDirection(a, endOfA, b, endOfB)) return true;
    if (first === second || !isPlain(scene, first) || !isPlain(scene, second)) return false;
    const [ofA, ofB] = departures;
    if (ofA.load(scene, first, endOfA).turnTo(ofB.load(scene, second, endOfB)) !== 0) return false;
    // No halving parts curves that also have one curvature there, so the search stops at once.
    if (ofA.compare(ofB) === 0) this.visits = MOST_VISITS;
    return tests.partByCurvature(a, endOfA, b, endOfB, ofA);
  }

  private areFine(a: number, b: number): boolean {
    return (
      pool[a + Piece.bend] + pool[b + Piece.bend] <= this.mostBend * (pool[a + Piece.error] + pool[b + Piece.error])
    );
  }

  /** Two crossings differ if their pieces of one curve are apart, or if neither curve visits a point twice. */
  private areApart(): boolean {
    const { found, scene } = this;
    for (let i = 0; i < 2 * this.crossings; i += 2) {
      for (let j = 0; j < i; j += 2) {
        if (tests.areBoxesApart(found[i], found[j]) || tests.areBoxesApart(found[i + 1], found[j + 1])) continue;
        return isSimple(scene, this.first) && isSimple(scene, this.second);
      }
    }
    return true;
  }
}

/** True only if a curve visits no point twice. Only a conic has more than one span. */
function isSimple(scene: Scene, curve: number): boolean {
  const piece = loadSpans(scene, curve);
  return spanCount(curve) > 1 || tests.isMonotone(piece);
}
