/** Uniform doubles in [0, 1) from a 32-bit seed: a Weyl sequence through an integer mixer. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x85ebca6b);
  const nextWord = (): number => {
    counter = (counter + 0x9e3779b9) | 0;
    return mix(counter);
  };
  return (): number => (nextWord() * 2 ** 21 + (nextWord() >>> 11)) / 2 ** 53;
}

/** A bijection on 32-bit words in which each bit of the input flips about half of the output. */
export function mix(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), 0x21f0aaad);
  const second = Math.imul(first ^ (first >>> 15), 0x735a2d97);
  return (second ^ (second >>> 15)) >>> 0;
}

const double = new Float64Array(1);
const words = new Int32Array(double.buffer);

/** Folds the bits of a double into a hash. */
export function hashDouble(hash: number, value: number): number {
  double[0] = value;
  return mix(mix(hash ^ words[0]) ^ words[1]) | 0;
}

/** Ascending numbers below `limit`, one from each of `size` equal stretches; all of them if there are no more. */
export function sampleBelow(limit: number, size: number): Int32Array {
  const sample = new Int32Array(Math.min(limit, size));
  const stretch = limit / sample.length;
  for (let at = 0; at < sample.length; at++) sample[at] = Math.floor(at * stretch) + (mix(at) % Math.floor(stretch));
  return sample;
}
