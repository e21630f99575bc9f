/** What trimming keeps of a curve of the Bézier family. Two doubles say so, and they define the trimmed curve exactly. */
import { Estimate, type Scene } from '../model/scene.js';

/** A Bézier's kept parameters are multiples of 2^-KEPT_BITS, so their differences are exact. */
export const KEPT_BITS: number = 52;

/**
 * For a Bézier, the parameter at which it now starts (end 0) or stops (end 1). For an elliptic arc, the tangent of a
 * quarter of the angle taken off that end. They stand where an arc's centre would.
 */
export function keptOf({ estimates }: Scene, curve: number, end: number): number {
  return estimates[curve * Estimate.stride + Estimate.cx + end];
}

export function setKept({ estimates }: Scene, curve: number, end: number, value: number): void {
  estimates[curve * Estimate.stride + Estimate.cx + end] = value;
}
