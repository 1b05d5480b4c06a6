/**
 * Hashes a 32-bit integer exactly as `gaborHash` does in the shaders. The constants are Chris Wellons's "lowbias32".
 */
export function hash(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return (value ^ (value >>> 16)) >>> 0;
}

/** Returns a seeded pseudorandom generator of numbers in [0, 1). */
export function randomStream(seed: number): () => number {
  let state = hash(seed);
  return () => hash((state = (state + 0x9e3779b9) | 0)) / 2 ** 32;
}
