import { hashDouble } from '../../../base/random.js';
import { VALUE_STRIDE } from '../../model/curve-table.js';
import { type Scene, Shape } from '../../model/scene.js';
import { circleHash } from './circle-hash.js';
import { lineHash } from './line-hash.js';

/**
 * 32 bits that are equal for curves on one circle or line, whatever their forms. They are rarely equal otherwise,
 * but for circles that agree to about 11 digits. A curve with no carrier shares its hash with its copies.
 */
export function carrierHash(scene: Scene, curve: number): number {
  const shape = scene.shapes[curve];
  if (shape > Shape.segment) return circleHash(scene, curve);
  const { values } = scene.table;
  const row = curve * VALUE_STRIDE;
  if (shape === Shape.segment) return lineHash(values, row);
  let hash = 0;
  for (let at = row; at < row + VALUE_STRIDE; at++) hash = hashDouble(hash, values[at]);
  return hash;
}
